use std::collections::{BTreeMap, BTreeSet};

use pleach::search::{Event, HypothesisId, StackId};
use pleach::settings::{Algorithm, System};
use pleach::syntax::Span;
use pleach_watch::{
    At, Derivation, Fate, NextAbout, Obstacle, Pick, Request, RunSetup, Seek, Selection, Show,
    StackPage, StepKind, Unit,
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
            for column in &stacks.columns {
                let (stack, kept) = (column.cell.key, &alive[&column.cell.key]);
                let run = backend.run().unwrap();
                let total = |&id: &u32| run.entry(HypothesisId(id)).rank;
                let mut best_first: Vec<u32> = kept.iter().copied().collect();
                best_first.sort_by(|a, b| total(b).total_cmp(&total(a)));
                let page = StackPage { stack, step, first: 0 }.respond(&mut backend).unwrap();
                for card in column.cards.iter().chain(&page) {
                    let token = card.row.token;
                    assert_eq!(card.place, best_first.iter().position(|&id| id == token.id));
                    assert_eq!(token.fate == Fate::Alive, card.place.is_some());
                }
                assert_eq!(page.iter().filter(|card| card.place.is_some()).count(), kept.len());
            }
            assert_eq!(stacks.columns[0].cards[0].row.token.id, stacks.chain.last().unwrap().1);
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
            stack: Some(StackId { words: 200, dependencies: 200 }),
        };
        assert_eq!(at.respond(&mut backend).unwrap().snapshot.text(), overview.best.text);
    }
    assert!(Show(foreign).respond(&mut backend).is_err());
    assert!(Show(Derivation { parse: 7, choices: Vec::new() }).respond(&mut backend).is_err());
}

#[test]
fn a_lost_hypothesis_is_compared_with_one_that_is_kept_and_no_worse() {
    for setup in setups() {
        let (mut backend, overview) = open(&setup);
        for step in 0..overview.steps {
            let frame = frame(&mut backend, step);
            if matches!(frame.kind, StepKind::Recombine | StepKind::Prune) {
                let (own, rival) = (&frame.snapshot.breakdown, frame.rival.as_ref().unwrap());
                let features = own.features.iter().zip(&rival.breakdown.features);
                let lead: f64 = features.map(|(own, other)| other.total - own.total).sum();
                assert!(lead + rival.breakdown.future - own.future > -1e-9, "step {step}");
                let card = &frame.stacks.columns[0].cards[1];
                assert_eq!((card.row.token.id, card.row.token.fate), (rival.id, Fate::Alive));
            }
        }
    }
}

#[test]
fn the_winners_marks_spell_the_winner_and_the_story_holds_them() {
    for setup in setups() {
        let (mut backend, overview) = open(&setup);
        let (marks, best) = (&overview.marks, &overview.best.derivation);
        let grown =
            marks.winner.iter().map(|&step| frame(&mut backend, step).snapshot.derivation());
        assert!(grown.eq((0..=best.choices.len()).map(|phrases| best.prefix(phrases))));
        assert!(marks.winner.iter().all(|step| marks.story.contains(step)));
        assert_eq!((marks.story[0], marks.story[marks.story.len() - 1]), (0, overview.steps - 1));
        assert!(marks.story.len() <= overview.scene.words.len() + 8);
    }
}

#[test]
fn following_a_word_or_a_hypothesis_visits_the_steps_about_it() {
    let (mut backend, overview) = open(&example("paper"));
    let frames: Vec<_> = (0..overview.steps).map(|step| frame(&mut backend, step)).collect();
    let mut next = |from, pick| NextAbout { from, pick }.respond(&mut backend).unwrap();

    let arrivals = frames.iter().filter(|frame| frame.kind == StepKind::Arrive);
    let with_tall = arrivals.filter(|frame| frame.snapshot.last_span().unwrap().contains(3));
    let steps: Vec<usize> = with_tall.map(|frame| frame.step).collect();
    for (index, &step) in steps.iter().enumerate() {
        assert_eq!(next(step, Pick::Word(3)), Some(steps[(index + 1) % steps.len()]));
    }
    assert_eq!(next(0, Pick::Span(Span::new(3, 6))), None);

    let pruning = frames.iter().find(|frame| frame.kind == StepKind::Prune).unwrap();
    let pruned = Pick::Hypothesis(pruning.snapshot.id());
    assert_eq!(next(pruning.step - 1, pruned), Some(pruning.step));
    assert_eq!(next(overview.steps, pruned), Some(pruning.step));
}
