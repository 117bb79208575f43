//! The sentence in other orders, with the links that cross: pre-ordering, and the oracles.

use pleach::Result;
use pleach::order::{
    ENGLISH_RULES, OrderComparison, OrderMethod, PreorderRules, Preorderer, ScoredOrder,
    crossed_links,
};
use pleach::settings::Preorder;
use pleach::syntax::positions_in;

use super::Case;
use crate::data::{counted, figure};
use crate::prose;
use crate::teach::{Diagram, Line, Sheet, Tone};

/// While pre-ordering is off, the diagrams show what the rules would do.
pub(super) fn preordering(case: &mut Case, typed: Option<String>) -> Result<(Vec<Diagram>, Sheet)> {
    let rules = &mut case.settings.preorder_rules;
    match typed {
        Some(typed) => *rules = typed,
        None if rules.is_empty() => ENGLISH_RULES.clone_into(rules),
        None => {}
    }
    PreorderRules::parse(rules)?;
    let preorderers = Preorderer::all(case.parts, &case.settings);
    let comparison = OrderComparison::new(case.sentence, &case.links, &preorderers);
    let after = match case.settings.preorder {
        Preorder::Off | Preorder::Rules => OrderMethod::Rules,
        Preorder::Offsets => OrderMethod::Offsets,
        Preorder::PairOrder => OrderMethod::PairOrder,
    };
    Ok((diagrams(case, &comparison, &[OrderMethod::Source, after], true), figures(&comparison)))
}

pub(super) fn oracles(case: &Case) -> (Vec<Diagram>, Sheet) {
    let comparison = OrderComparison::new(case.sentence, &case.links, &[]);
    let methods = [OrderMethod::Source, OrderMethod::Contiguous, OrderMethod::Free];
    (diagrams(case, &comparison, &methods, false), figures(&comparison))
}

fn diagrams(
    case: &Case,
    all: &OrderComparison,
    methods: &[OrderMethod],
    with_trees: bool,
) -> Vec<Diagram> {
    let draw = |ScoredOrder { method, order, crossings, .. }: &ScoredOrder| {
        let (sentence, positions) = (case.sentence.permuted(order), positions_in(order));
        let link = |(&(from, to), is_crossed): (&(usize, usize), bool)| {
            (positions[from], to, if is_crossed { Tone::Bad } else { Tone::Plain })
        };
        let title = prose![method.title()].capitalised().to_string();
        let diagram = Diagram::new(&title, &sentence, sentence.tree().filter(|_| with_trees));
        Diagram {
            note: counted(*crossings, "crossing"),
            links: case.links.iter().zip(crossed_links(order, &case.links)).map(link).collect(),
            origins: order.clone(),
            ..diagram.linked_to(&case.target, &[]).keyed(&[(Tone::Bad, "a link that is crossed")])
        }
    };
    methods.iter().filter_map(|&method| all.get(method)).map(draw).collect()
}

fn figures(comparison: &OrderComparison) -> Sheet {
    let line = |scored: &ScoredOrder| {
        let is_oracle = matches!(scored.method, OrderMethod::Contiguous | OrderMethod::Free);
        let doubt = if is_oracle && !comparison.exact { " (the best found)" } else { "" };
        let cells = [scored.crossings.to_string(), figure(scored.tau, 2)];
        Line::new(prose![scored.method.title(), doubt].capitalised(), cells)
    };
    Sheet::new(
        &["Order", "Crossings", "Kendall's tau"],
        comparison.orders.iter().map(line).collect(),
    )
    .explaining(
        "Crossings",
        "The pairs of links that cross. With none, the source is in the target's order.",
    )
    .explaining(
        "Kendall's tau",
        "How well the two orders agree. Higher is better, and 1 is the same order.",
    )
}
