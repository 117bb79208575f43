//! A control for every setting but the weights and the stack size.

use pleach::feature::{all_switches, left_to_right_switches, target_tree};
use pleach::settings::{
    Algorithm, Grammar, LabelMixture, OffsetRule, Preorder, Settings, SpanRule,
};
use yew::prelude::*;

use super::{adjust, settings};
use crate::modes::variant::{SEARCH_TIP, SPANS_TIP};
use crate::session::{Session, use_session};
use crate::widgets::fields::{explained, menu, number, tick, with_tips};
use crate::widgets::{Panel, dom};

const GRAMMARS: &[(Grammar, &str)] = &[
    (Grammar::Phrases, "phrases"),
    (Grammar::Hiero, "rules with gaps"),
    (Grammar::Dependency, "rules with trees"),
];
const SPANS: &[(SpanRule, &str)] = &[
    (SpanRule::All, "all"),
    (SpanRule::Licensed, "licensed"),
    (SpanRule::WellFormed, "well-formed"),
    (SpanRule::Random, "random"),
];
const OFFSETS: &[(OffsetRule, &str)] =
    &[(OffsetRule::Off, "off"), (OffsetRule::Label, "by label"), (OffsetRule::Lexical, "lexical")];
const MIXTURES: &[(LabelMixture, &str)] = &[(LabelMixture::Sum, "sum"), (LabelMixture::Max, "max")];
const SEARCHES: &[(Algorithm, &str)] =
    &[(Algorithm::Stack, "plain"), (Algorithm::Cube, "cube pruning")];
pub const PREORDERS: &[(Preorder, &str)] = &[
    (Preorder::Off, "off"),
    (Preorder::Offsets, "by offsets"),
    (Preorder::PairOrder, "by pair order"),
    (Preorder::Rules, "by rules"),
];

/// A tick box's label, its explanation, and its setting.
type Switch = (&'static str, &'static str, fn(&mut Settings) -> &mut bool);

const INPUT: &[Switch] = &[
    ("Lower-case", "Lower-case the sentence, for a model that was trained so.", |s| {
        &mut s.lowercase
    }),
    (
        "Stand-ins for unknown words",
        "Translate an unknown word as a known word that is like it.",
        |s| &mut s.stand_ins,
    ),
];

/// What each of the constraints, the offsets' settings and the search's settings means, in order.
const CONSTRAINT_TIPS: [&str; 4] = [
    SPANS_TIP,
    "The most source words in one phrase.",
    "A subtree that is begun must be finished before any word outside it is translated.",
    "The most words that the decoder may jump over between one phrase and the next.",
];
const OFFSET_TIPS: [&str; 4] = [
    "Score where each dependent lands beside its head: by the arc's label, or by the two words too.",
    "A source label may stand for several target labels. Add their shares up, or take the largest.",
    "With fewer observations than this, the counts for two words give way to more general ones.",
    "The probability of an offset that was never observed.",
];
const SEARCH_TIPS: [&str; 5] = [
    SEARCH_TIP,
    "Prune a hypothesis that falls this far below the best of its stack.",
    "The most translations of one span that the search considers.",
    "How many of the best translations the dependency language models score again.",
    "The search gives up after trying this many extensions.",
];
const GRAMMAR_TIP: &str = "Phrases are put in order from left to right. Rules are combined in a chart, and may \
    build the translation's tree.";
const SEED_TIP: &str = "Decides which spans the random rule picks.";
const PREORDER_TIP: &str = "Put the source words into the target's order before the search begins.";

#[component]
pub fn Switches() -> Html {
    let session = use_session();
    let shown = settings(&session);
    // With no `..`, a new setting cannot be forgotten here.
    #[rustfmt::skip]
    let Settings {
        spans, max_span, contiguous, distortion_limit, offsets, label_mixture, lexical_threshold,
        offset_floor, rerank, preorder, ref preorder_rules, search, beam, table_limit, search_limit,
        seed, stack: _, weights: _, ref switches, lowercase: _, stand_ins: _, parses: _, grammar,
    } = shown;
    let ticks = |switches: &'static [Switch]| {
        let mut shown = shown.clone();
        let one = |&(label, tip, field): &Switch| {
            explained(
                tip,
                tick(label, *field(&mut shown), setter(&session, move |s, on| *field(s) = on)),
            )
        };
        switches.iter().map(one).collect::<Html>()
    };
    let features = all_switches().map(|switch| {
        let set = setter(&session, move |s, on| s.switches[switch] = on);
        explained(switch.help, tick(switch.title, switches[switch], set))
    });
    let limit = |label, value: Option<f64>, blank, set: fn(&mut Settings, Option<f64>)| {
        number(
            label,
            value,
            blank,
            setter(&session, move |s, to: Option<f64>| set(s, to.filter(|to| *to >= 0.0))),
        )
    };
    let count = |label, value: f64, set: fn(&mut Settings, f64)| {
        let set =
            move |s: &mut Settings, to: Option<f64>| set(s, to.unwrap_or(value).clamp(0.0, 1e15));
        number(label, Some(value), "", setter(&session, set))
    };
    let real = |value: Option<usize>| value.map(|value| value as f64);
    let usual_span = match shown.default_max_span() {
        4 => "4",
        7 => "7",
        _ => "20",
    };
    let grammar = menu("Translate by", GRAMMARS, grammar, setter(&session, set_grammar));

    let constraints = [
        menu("Spans", SPANS, spans, setter(&session, |s, spans| relax(s, spans, s.contiguous))),
        limit("Longest phrase", real(max_span), usual_span, |s, to| {
            s.max_span = to.map(|to| to as usize)
        }),
        tick("Contiguous subtrees", contiguous, setter(&session, |s, on| relax(s, s.spans, on))),
        limit("Distortion limit", real(distortion_limit), "none", |s, to| {
            s.distortion_limit = to.map(|to| to as usize)
        }),
    ];
    let seed =
        (spans == SpanRule::Random).then(|| count("Seed", seed as f64, |s, to| s.seed = to as u64));
    let offsets = [
        menu("Offsets", OFFSETS, offsets, setter(&session, set_offsets)),
        menu(
            "Label mixture",
            MIXTURES,
            label_mixture,
            setter(&session, |s, to| s.label_mixture = to),
        ),
        count("Back off below", lexical_threshold.into(), |s, to| s.lexical_threshold = to as u32),
        count("Least probability", offset_floor, |s, to| s.offset_floor = to),
    ];
    let preordering =
        menu("Pre-ordering", PREORDERS, preorder, setter(&session, |s, to| s.preorder = to));
    let rules = (preorder == Preorder::Rules)
        .then(|| rules_field(preorder_rules, setter(&session, |s, to| s.preorder_rules = to)));
    let search = [
        menu("Search", SEARCHES, search, setter(&session, |s, to| s.search = to)),
        limit("Beam", beam, "none", |s, to| s.beam = to),
        count("Table limit", table_limit as f64, |s, to| s.table_limit = to as usize),
        count("Rerank the best", rerank as f64, |s, to| s.rerank = to as usize),
        count("Most extensions", search_limit as f64, |s, to| s.search_limit = to as u64),
    ];
    let group = |legend: &'static str, fields: Html| html!(<fieldset class="fields"><legend>{legend}</legend>{fields}</fieldset>);
    html! {
        <Panel name="switches" title="Switches">
            {group("Constraints", html!(<>{explained(GRAMMAR_TIP, grammar)}{with_tips(CONSTRAINT_TIPS, constraints)}{for seed.map(|seed| explained(SEED_TIP, seed))}</>))}
            {group("Features", features.collect())}
            {group("Dependency offsets", with_tips(OFFSET_TIPS, offsets))}
            {group("Input", [ticks(INPUT), explained(PREORDER_TIP, preordering)].into_iter().chain(rules).collect())}
            {group("Search", with_tips(SEARCH_TIPS, search))}
        </Panel>
    }
}

/// The text of pre-ordering rules.
pub fn rules_field(rules: &str, on_input: Callback<String>) -> Html {
    html! {
        <textarea class="rules" aria-label="Pre-ordering rules" rows="3" spellcheck="false"
            placeholder="VERB: nsubj < head < obj" value={rules.to_owned()}
            oninput={on_input.reform(|event: InputEvent| dom::value(&event))} />
    }
}

fn setter<T: 'static>(
    session: &Session,
    set: impl Fn(&mut Settings, T) + Copy + 'static,
) -> Callback<T> {
    let session = session.clone();
    Callback::from(move |to| adjust(&session, None, move |settings| set(settings, to)))
}

/// Offsets need licensed spans and contiguous subtrees, so they bring both with them.
pub(super) fn set_offsets(settings: &mut Settings, offsets: OffsetRule) {
    settings.offsets = offsets;
    if offsets != OffsetRule::Off {
        (settings.spans, settings.contiguous) = (SpanRule::Licensed, true);
    }
}

/// Turns off what has no meaning under the new grammar.
fn set_grammar(settings: &mut Settings, grammar: Grammar) {
    settings.grammar = grammar;
    settings.switches[target_tree::SWITCH] = grammar == Grammar::Dependency;
    if grammar.needs_chart() {
        relax(settings, settings.spans, false);
        left_to_right_switches().for_each(|switch| settings.switches[switch] = false);
    }
}

/// Offsets go when either of those does.
fn relax(settings: &mut Settings, spans: SpanRule, contiguous: bool) {
    (settings.spans, settings.contiguous) = (spans, contiguous);
    if spans != SpanRule::Licensed || !contiguous {
        settings.offsets = OffsetRule::Off;
    }
}
