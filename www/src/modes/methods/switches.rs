//! What the user can switch and type for each method.

use pleach::feature::dependency_lm;
use pleach::settings::Preorder;
use pleach_watch::{Study, Topic};
use yew::prelude::*;

use crate::modes::variant::{Menus, menu};
use crate::session::Session;
use crate::widgets::fields::tick;
use crate::widgets::{Draft, dom};

const PREORDERS: [(Preorder, &str, &str); 4] = [
    (Preorder::Off, "nothing", ""),
    (Preorder::Rules, "these rules", ""),
    (Preorder::Offsets, "offsets", "offsets"),
    (Preorder::PairOrder, "pair order", "pair-order"),
];

pub fn switches(session: &Session, study: Option<&Study>) -> Html {
    let Some(run) = &session.run else { return Html::default() };
    let on_change = session.changer(|document, variant| document.setup.vary(variant));
    let menus =
        Menus { variant: session.document.setup.variant(), settings: &run.settings, on_change };
    let training = |flag: &'static str| html!(<p>{"It acts in training: tick it under Train, or give "}<code>{flag}</code>{" to "}<code>{"pleach train"}</code>{"."}</p>);
    match session.document.methods.topic {
        Topic::Spans => html!(<div class="menus">{menus.spans()}</div>),
        Topic::DependencyLms => rerankers(&menus, lacks(study, "dependency-lm")),
        Topic::Preordering => preordering(session, &menus, study),
        Topic::Oracles => pair(session, study),
        Topic::Filter => html!(<>{training("--extraction-filter")}{pair(session, study)}</>),
        Topic::Prior => training("--dependency-prior"),
    }
}

fn lacks(study: Option<&Study>, model: &str) -> bool {
    study.is_some_and(|study| study.lacking.iter().any(|own| own == model))
}

fn rerankers(menus: &Menus, is_lacking: bool) -> Html {
    let ticks = [dependency_lm::SISTER_SWITCH, dependency_lm::GOVERNOR_SWITCH].map(|switch| {
        let set = menus.setting(move |settings, on| settings.switches[switch] = on);
        tick(switch.title, menus.settings.switches[switch], set)
    });
    html! {
        if is_lacking {
            <p>{"These files have neither model. The example “Turkish: a split subtree” has both, and so has any model that you train."}</p>
        } else {
            <div class="menus">
                {for ticks}
            </div>
        }
    }
}

fn preordering(session: &Session, menus: &Menus, study: Option<&Study>) -> Html {
    // The last rules that were sound.
    let sound = study.map(|study| study.rules.clone()).unwrap_or_default();
    let value = session.document.methods.rules.clone().unwrap_or(sound.clone());
    let ways: Vec<_> = PREORDERS.into_iter().filter(|way| !lacks(study, way.2)).collect();
    let chosen = ways.iter().position(|way| way.0 == menus.settings.preorder).unwrap_or(0);
    let is_stale =
        menus.settings.preorder == Preorder::Rules && menus.settings.preorder_rules != sound;
    let (titles, can_apply) = (ways.iter().map(|way| way.1).collect(), value == sound);
    let choose = menus.setting(move |settings, index: usize| {
        settings.preorder = ways[index].0;
        settings.preorder_rules =
            if settings.preorder == Preorder::Rules { sound.clone() } else { String::new() };
    });
    let oninput = {
        let session = session.clone();
        move |event: InputEvent| {
            let rules = Some(dom::value(&event));
            session.change_in(Some("rules".to_owned()), |document| document.methods.rules = rules);
        }
    };
    html! {<>
        <div class="menus">
            {menu("Pre-order by", titles, chosen, choose.clone())}
            if is_stale && can_apply {
                <button class="primary" onclick={choose.reform(move |_| chosen)}>{"Decode by the new rules"}</button>
            }
        </div>
        <textarea aria-label="Rules" rows="9" spellcheck="false" {value} {oninput} />
        {pair(session, study)}
    </>}
}

/// The translation and its links, which are the decoder's until the user types others.
fn pair(session: &Session, study: Option<&Study>) -> Html {
    let typed = &session.document.methods.pair;
    let Some(pair) = typed.as_ref().or(study.map(|study| &study.pair)) else {
        return Html::default();
    };
    let field = |index: usize, label: &'static str| {
        let both = pair.clone();
        let on_enter = session.changer(move |document, text| {
            document.methods.pair.insert(both.clone())[index] = text;
        });
        html!(<Draft {label} value={pair[index].clone()} {on_enter} />)
    };
    html! {<>
        {field(0, "Translation")}
        {field(1, "Links")}
        if typed.is_some() {
            <button onclick={session.changer(|document, _| document.methods.pair = None)}>
                {"Go back to the decoder's translation"}
            </button>
        }
    </>}
}

/// A choice among the sample's sentence pairs.
pub fn pairs(studies: &[Study], chosen: usize, on_choose: Callback<usize>) -> Html {
    let words = |study: &Study| study.diagrams[0].lower.words.join(" ");
    let texts: Vec<String> = studies.iter().map(words).collect();
    menu("Pairs that it changes", texts.iter().map(String::as_str).collect(), chosen, on_choose)
}
