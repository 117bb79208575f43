//! Menus that change how a sentence is decoded. Compare and Methods share them.

use pleach::feature::distortion;
use pleach::settings::{Algorithm, OffsetRule, Settings, SpanRule, System};
use pleach_watch::{Concept, Variant};
use yew::prelude::*;

use super::systems::system_menu;
use crate::widgets::{Chooser, Draft, fields};

const SEARCHES: &[(Algorithm, &str)] = &[(Algorithm::Stack, "plain"), (Algorithm::Cube, "cube")];
const SPAN_RULES: &[(SpanRule, &str)] = &[
    (SpanRule::All, "all"),
    (SpanRule::WellFormed, "well-formed"),
    (SpanRule::Licensed, "licensed"),
    (SpanRule::Random, "random"),
];

pub const SPANS_TIP: &str = "Which runs of words may be one phrase.\nAll: any.\nLicensed: a head word with \
    whole subtrees.\nWell-formed: also sister subtrees without their head.\nRandom: a control.";
pub const SEARCH_TIP: &str = "The plain search tries every extension of every hypothesis. Cube pruning \
    tries only the most promising ones.";
pub const STACK_TIP: &str = "How many hypotheses each stack keeps. A larger stack is slower, and less \
    likely to lose the best translation. 0 keeps all.";

pub struct Menus<'a> {
    pub variant: Variant,
    /// What the variant comes to.
    pub settings: &'a Settings,
    pub on_change: Callback<Variant>,
}

impl Menus<'_> {
    /// A callback that changes the variant.
    fn varying<T>(&self, change: impl Fn(&mut Variant, T) + 'static) -> Callback<T> {
        let variant = self.variant.clone();
        self.on_change.reform(move |input| {
            let mut variant = variant.clone();
            change(&mut variant, input);
            variant
        })
    }

    /// A callback that changes the settings.
    pub fn setting<T>(&self, change: impl Fn(&mut Settings, T) + 'static) -> Callback<T> {
        let settings = self.settings.clone();
        self.varying(move |variant, input| change(variant.settings.insert(settings.clone()), input))
    }

    pub fn system(&self, system: Option<System>) -> Html {
        let choose = self.varying(|variant, system| {
            (variant.system, variant.settings) = (Some(system), None);
        });
        system_menu(system, false, &choose)
    }

    /// Offsets need licensed spans, so under another rule linear distortion stands in for them.
    pub fn spans(&self) -> Html {
        let choose = self.setting(|settings, spans| {
            settings.spans = spans;
            if settings.spans != SpanRule::Licensed && settings.offsets != OffsetRule::Off {
                (settings.offsets, settings.switches[distortion::SWITCH]) = (OffsetRule::Off, true);
            }
        });
        fields::explained(SPANS_TIP, fields::menu("Spans", SPAN_RULES, self.settings.spans, choose))
    }

    pub fn search(&self) -> Html {
        let choose = self.varying(|variant, search| variant.search = Some(search));
        let resize = self.varying(|variant, size: String| {
            variant.stack = size.trim().parse().ok().or(variant.stack);
        });
        let stack = self.variant.stack.unwrap_or(self.settings.stack).to_string();
        html! {<>
            if self.settings.grammar.needs_chart() {
                {fields::explained(Concept::PopLimit.meaning(), html!(<Draft label="Pop limit" value={stack} on_enter={resize} />))}
            } else {
                {fields::explained(SEARCH_TIP, fields::menu("Search", SEARCHES, self.settings.search, choose))}
                {fields::explained(STACK_TIP, html!(<Draft label="Stack" value={stack} on_enter={resize} />))}
            }
        </>}
    }
}

pub fn menu(
    label: &'static str,
    options: Vec<&str>,
    chosen: usize,
    on_choose: Callback<usize>,
) -> Html {
    let options: Vec<String> = options.into_iter().map(str::to_owned).collect();
    html!(<Chooser {label} {options} {chosen} {on_choose} />)
}
