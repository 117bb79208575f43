use std::collections::{BTreeMap, BTreeSet};

use pleach::search::{Event, HypothesisId};
use pleach::settings::{Algorithm, System};
use pleach::syntax::Span;
use pleach_watch::{
    At, Derivation, Fate, Obstacle, Request, RunSetup, Seek, Selection, Show, StepKind, Unit,
};

use crate::backend::{assert_near, example, frame, open};

fn setups() -> Vec<RunSetup> {
    let mut setups = Vec::new();
    for search in [Algorithm::Stack, Algorithm::Cube].map(Some) {
        setups.extend(["two-parses", "german"].map(|name| RunSetup { search, ..example(name) }));
        setups.push(RunSetup { search, system: Some(System::Phrase), ..example("czech") });
    }
    setups
}

#[test]
fn every_step_shows_the_stacks_that_replaying_the_events_gives() {
    for setup in setups() {
        let (mut backend, overview) = open(&setup);
        let mut alive: BTreeMap<_, BTreeSet<u32>> = BTreeMap::new();
        for step in 0..overview.steps {
            let run = backend.run().unwrap();
            match run.recording.events[step] {
                Event::Arrived { hypothesis: id } => {
                    alive.entry(run.entry(id).stack).or_default().insert(id.0);
                }
                Event::Pruned { hypothesis: id, .. } | Event::Recombined { loser: id, .. } => {
                    assert!(alive.get_mut(&run.entry(id).stack).unwrap().remove(&id.0));
                }
                _ => {}
            }
            let stacks = frame(&mut backend, step).stacks;
            let counts = stacks.cells.iter().map(|cell| (cell.key, cell.alive));
            assert!(counts.eq(alive.iter().map(|(&key, ids)| (key, ids.len()))));
            if stacks.listing.first == 0 {
                let rows = stacks.listing.rows.iter().filter(|row| row.token.fate == Fate::Alive);
                assert_eq!(
                    rows.map(|row| row.token.id).collect::<BTreeSet<_>>(),
                    alive[&stacks.listing.key]
                );
            }
            let shown = stacks.chain.last().unwrap().1;
            assert!(stacks.listing.rows.iter().any(|row| row.token.id == shown));
        }
    }
}

#[test]
fn every_breakdown_adds_up_to_the_searchs_own_scores() {
    for setup in setups() {
        let (mut backend, overview) = open(&setup);
        let run = backend.run().unwrap();
        for id in (0..overview.counts.hypotheses as u32).map(HypothesisId) {
            let (breakdown, entry) = (run.snapshot(id).breakdown, run.entry(id));
            let gains: f64 = breakdown.features.iter().map(|feature| feature.gain).sum();
            assert_near(breakdown.before + gains, entry.score);
            assert_near(breakdown.score + breakdown.future, entry.rank);
            assert_near(breakdown.estimates.iter().map(|term| term.value).sum(), breakdown.future);
        }
    }
}

#[test]
fn the_open_phrases_of_an_expansion_are_those_that_then_arrive() {
    let (mut backend, overview) = open(&example("paper"));
    let frames: Vec<_> = (0..overview.steps).map(|step| frame(&mut backend, step)).collect();
    for expansion in frames.iter().filter(|frame| frame.kind == StepKind::Expand) {
        let from = &expansion.snapshot;
        let offered = from.next.open.iter().flat_map(|open| {
            open.translations.iter().map(|candidate| (open.span, candidate.target.clone()))
        });
        let arrivals = frames.iter().filter(|frame| frame.kind == StepKind::Arrive);
        let made = arrivals
            .filter(|frame| frame.stacks.chain[frame.stacks.chain.len() - 2].1 == from.id())
            .map(|frame| frame.snapshot.derivation().choices.pop().unwrap());
        let made: BTreeSet<_> = made.map(|choice| (choice.span, choice.text)).collect();
        assert_eq!(made, offered.collect());
    }
}

#[test]
fn a_blocked_span_says_why() {
    let (mut backend, _) = open(&example("paper"));
    let mut why = |choices: &[_], start, end| {
        let derivation = Derivation { parse: 0, choices: choices.to_vec() };
        let blocked = Show(derivation).respond(&mut backend).unwrap().next.blocked;
        let found = blocked.into_iter().find(|one| one.span == Span::new(start, end)).unwrap();
        (found.obstacle, found.why)
    };
    let tall_lady = &pleach_watch::WALK_THROUGHS[1].derivation().choices[..1];
    let said = |obstacle, why: &str| (obstacle, why.to_owned());
    assert_eq!(why(&[], 4, 6), said(Obstacle::Unlicensed, "it has two heads, THE and SAW"));
    assert_eq!(why(tall_lady, 3, 5), said(Obstacle::Covered, "TALL is covered already"));
    assert_eq!(
        why(tall_lady, 5, 6),
        said(Obstacle::SplitsSubtree, "the subtree of WOMAN must be finished first")
    );
}

#[test]
fn seeking_visits_the_same_steps_both_ways() {
    let (mut backend, overview) = open(&example("paper"));
    let last = overview.steps - 1;
    for (unit, kind) in [(Unit::Hypothesis, StepKind::Expand), (Unit::Stack, StepKind::Stack)] {
        let mut expected = vec![0];
        expected.extend((0..last).filter(|&step| frame(&mut backend, step).kind == kind));
        expected.push(last);
        let mut seek = |from, forward| {
            Seek { from, unit, forward, breakpoints: Vec::new() }
                .respond(&mut backend)
                .unwrap()
                .step
        };
        for pair in expected.windows(2) {
            assert_eq!((seek(pair[0], true), seek(pair[1], false)), (pair[1], pair[0]));
        }
    }
}

#[test]
fn a_request_meant_for_another_run_succeeds_or_fails_cleanly() {
    let (mut backend, overview) = open(&example("czech"));
    let foreign = pleach_watch::WALK_THROUGHS[0].derivation();
    for selection in [Selection::Hypothesis(u32::MAX), Selection::Derivation(foreign.clone())] {
        let at = At {
            step: usize::MAX,
            selection: Some(selection),
            listing: Some((Default::default(), usize::MAX)),
        };
        assert_eq!(at.respond(&mut backend).unwrap().snapshot.text(), overview.best.text);
    }
    assert!(Show(foreign).respond(&mut backend).is_err());
    assert!(Show(Derivation { parse: 7, choices: Vec::new() }).respond(&mut backend).is_err());
}
