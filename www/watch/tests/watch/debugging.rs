use std::collections::BTreeSet;

use pleach::search::{Choice, HypothesisId, StackId};
use pleach::syntax::Span;
use pleach_watch::{
    Backend, BestList, Breakpoint, Derivation, Fate, Find, LatticeOf, OffsetChartOf, Request, Seek,
    Show, StepKind, Unit, Wanted,
};

use crate::backend::{assert_near, example, frame, open};

fn stops(backend: &mut Backend, breakpoint: Breakpoint) -> Vec<usize> {
    let next = |&from: &usize| {
        let seek = Seek {
            from,
            unit: Unit::Breakpoint,
            forward: true,
            breakpoints: vec![breakpoint.clone()],
        };
        Some(seek.respond(backend).unwrap())
            .filter(|found| found.at_breakpoint)
            .map(|found| found.step)
    };
    std::iter::successors(Some(0), next).skip(1).collect()
}

#[test]
fn each_kind_of_breakpoint_stops_where_it_says() {
    let (mut backend, overview) = open(&example("paper"));
    let frames: Vec<_> = (0..overview.steps).map(|step| frame(&mut backend, step)).collect();
    let of_kind = |kind| frames.iter().filter(move |frame| frame.kind == kind);

    let guy = of_kind(StepKind::Arrive).filter(|frame| frame.snapshot.text().ends_with("guy"));
    let guy: Vec<usize> = guy.map(|frame| frame.step).collect();
    assert!(guy.len() > 1);
    assert_eq!(
        stops(&mut backend, Breakpoint::Phrase { span: Span::word(0), target: Some("guy".into()) }),
        guy
    );

    let stack = StackId { words: 3, dependencies: 2 };
    let closing = of_kind(StepKind::Stack).find(|frame| frame.snapshot.stack == stack).unwrap();
    assert_eq!(stops(&mut backend, Breakpoint::Stack(stack)), [closing.step]);

    for loss in [StepKind::Prune, StepKind::Recombine].map(|kind| of_kind(kind).nth(2).unwrap()) {
        assert_eq!(stops(&mut backend, Breakpoint::Lost(loss.snapshot.derivation())), [loss.step]);
    }
}

#[test]
fn finding_agrees_with_reading_every_hypothesis() {
    let (mut backend, overview) = open(&example("paper"));
    let run = backend.run().unwrap();
    let ids = (0..overview.counts.hypotheses as u32).map(HypothesisId);
    let rows: Vec<_> = ids.map(|id| run.row(id, run.last_step())).collect();
    for (text, wanted) in [
        ("the man the", Wanted::Any),
        ("Man saw the", Wanted::Any),
        ("tall", Wanted::Pruned),
        ("", Wanted::Kept),
    ] {
        let matching = rows.iter().filter(|row| {
            let has_fate = wanted == Wanted::Any
                || row.token.fate
                    == if wanted == Wanted::Kept { Fate::Alive } else { Fate::Pruned };
            has_fate
                && (text.is_empty()
                    || format!(" {} ", row.text).contains(&format!(" {} ", text.to_lowercase())))
        });
        let matching: Vec<_> = matching.cloned().collect();
        let found = Find { text: text.into(), wanted, first: 0 }.respond(&mut backend).unwrap();
        assert!(found.total == matching.len() && found.total > 0, "{text}");
        assert_eq!(found.rows, matching[..found.total.min(Find::PAGE)]);
    }
    let named =
        Find { text: "h7".into(), wanted: Wanted::Any, first: 0 }.respond(&mut backend).unwrap();
    assert_eq!(named.rows, rows[7..8]);
}

#[test]
fn the_whole_lattice_has_as_many_paths_as_the_whole_list() {
    let (mut backend, overview) = open(&example("czech"));
    let list = BestList { count: 1000, distinct: false }.respond(&mut backend).unwrap();
    assert_eq!(list[0].outcome, overview.best);
    assert!(list.is_sorted_by(|a, b| a.outcome.score >= b.outcome.score - 1e-9));
    list.iter().for_each(|entry| assert_near(entry.features.iter().sum(), entry.outcome.score));

    let lattice = LatticeOf { arcs: 1000 }.respond(&mut backend).unwrap();
    let mut ways: Vec<usize> = Vec::new();
    for node in &lattice.nodes {
        ways.push(node.arcs.iter().map(|arc| arc.from.map_or(1, |from| ways[from])).sum());
    }
    let whole = lattice.nodes.iter().zip(ways).filter(|(node, _)| node.words == 5);
    assert_eq!((whole.map(|(_, ways)| ways).sum::<usize>(), lattice.is_whole), (list.len(), true));

    let distinct = BestList { count: 1000, distinct: true }.respond(&mut backend).unwrap();
    let texts: BTreeSet<_> = list.iter().map(|entry| &entry.outcome.text).collect();
    assert!(distinct.len() == texts.len() && texts.len() < list.len());

    let least = LatticeOf { arcs: 1 }.respond(&mut backend).unwrap();
    let arcs = least.nodes.iter().flat_map(|node| &node.arcs).filter(|arc| arc.from.is_some());
    assert_eq!(
        arcs.map(|arc| arc.target.as_str()).collect::<Vec<_>>().join(" "),
        overview.best.text
    );
}

#[test]
fn pins_and_bans_change_the_translation() {
    let choice = |start, end, text: &str| Choice { span: Span::new(start, end), text: text.into() };
    let mut setup = example("paper");
    setup.pins_and_bans.pins.push(choice(0, 1, "guy"));
    assert_eq!(open(&setup).1.best.text, "the guy saw the tall woman");
    let mut setup = example("czech");
    setup.pins_and_bans.bans.push(choice(2, 3, "chases"));
    assert_eq!(open(&setup).1.best.text, "our cat hunts the old dog");
}

#[test]
fn an_offset_chart_shows_appendix_cs_mixture_and_back_off() {
    let (mut backend, _) = open(&example("appendix-c"));
    let choice = |(word, text): (usize, &str)| Choice { span: Span::word(word), text: text.into() };
    let choices = [(0, "the"), (1, "man"), (2, "saw")].map(choice).to_vec();
    let derivation = Derivation { parse: 0, choices };
    let request = OffsetChartOf { derivation: derivation.clone(), dependent: Some(1) };
    let chart = request.respond(&mut backend).unwrap();

    assert_eq!((chart.condition.as_str(), chart.taken), ("fsubj | saw | man", Some(-1)));
    let at = |offset| chart.mixture[chart.offsets.iter().position(|&o| o == offset).unwrap()];
    for (offset, printed) in [(-2, 0.056), (-1, 0.713), (1, 0.175), (2, 0.056)] {
        assert!((at(offset) - printed).abs() < 0.001);
    }
    let tried = |part: usize| {
        let tries = chart.parts[part].back_off.iter();
        tries.map(|(condition, seen)| format!("{condition}: {seen}")).collect::<Vec<_>>()
    };
    assert_eq!(tried(0), ["esubj | saw | man: 180"]);
    assert_eq!(
        tried(1),
        ["edet | saw | man: 0", "edet | * | man: 0", "edet | saw | *: 0", "edet | * | *: 160"]
    );

    let features = Show(derivation).respond(&mut backend).unwrap().breakdown.features;
    let offsets = features.iter().find(|feature| feature.title == "Word order (offsets)").unwrap();
    assert_near(offsets.values[0], at(-1).ln());
}
