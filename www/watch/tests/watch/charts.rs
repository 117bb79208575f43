//! A chart search as the page is told it, against the search's own events and against itself.

use std::collections::BTreeSet;

use pleach::examples::ALL;
use pleach::search::chart::{ChartEvent, ChartSearch};
use pleach::search::{Choice, PinsAndBans};
use pleach::settings::System;
use pleach::syntax::Span;
use pleach_watch::export::{dot, tikz};
use pleach_watch::share::Trace;
use pleach_watch::*;

use crate::backend::{assert_near, example, frame, open};
use crate::teaching::derivation;

const RIGHT: &str = "the man saw the tall woman";

fn setup(name: &str, system: System) -> RunSetup {
    RunSetup { system: Some(system), ..example(name) }
}

fn every_setup() -> impl Iterator<Item = RunSetup> {
    ALL.iter().flat_map(|one| System::CHART.map(|system| setup(one.name, system)))
}

pub fn by_hand(backend: &mut Backend, shown: Derivation) -> ByHandState {
    let mut attempts = Attempts::default();
    attempts.go_to(shown);
    ByHand { attempts, picked: None }.respond(backend).unwrap()
}

/// Each choice that By hand offers.
pub fn offered(state: &ByHandState) -> Vec<Choice> {
    let groups = state.snapshot.chart.iter().flat_map(|chart| &chart.groups);
    let open = groups.filter(|group| group.state == GroupState::Fits);
    open.flat_map(|group| {
        group.targets.iter().map(|one| Choice { span: group.span, text: one.target.clone() })
    })
    .collect()
}

#[test]
fn every_example_is_right_under_every_chart_system() {
    for (name, right) in [
        ("paper", RIGHT),
        ("two-parses", RIGHT),
        ("appendix-c", "the man saw"),
        ("czech", "our cat chases the old dog"),
        ("arabic", "the small boy saw the big dog"),
        ("turkish", "the small child gave the old book to the teacher"),
        ("german", "she has read the letter that he wrote"),
        ("split", "the child read the same book as the teacher"),
    ] {
        for (system, stack) in
            System::CHART.into_iter().flat_map(|system| [(system, None), (system, Some(0))])
        {
            assert_eq!(
                open(&RunSetup { stack, ..setup(name, system) }).1.best.text,
                right,
                "{system}"
            );
        }
    }
}

#[test]
fn each_frame_agrees_with_a_replay_of_the_events() {
    let mut kinds = BTreeSet::new();
    for setup in every_setup() {
        let (mut backend, run) = open(&setup);
        let recorded = backend.recorded().unwrap();
        let mut search =
            ChartSearch::new(recorded.decoder(), recorded.sentence(), &PinsAndBans::default())
                .unwrap();
        let mut events = Vec::new();
        search.run(&mut events).unwrap();

        let (mut step, mut kept, mut waiting) = (0, BTreeSet::new(), 0);
        for (index, &event) in events.iter().enumerate() {
            match event {
                ChartEvent::Opened { .. } => (kept, waiting) = (BTreeSet::new(), 0),
                ChartEvent::Queued { .. } => waiting += 1,
                ChartEvent::Popped { hypothesis, .. } => {
                    (_, waiting) = (kept.insert(hypothesis.0), waiting - 1)
                }
                ChartEvent::Forbidden { .. } => waiting -= 1,
                ChartEvent::Recombined { loser, .. } => assert!(kept.remove(&loser.0)),
                _ => {}
            }
            match event {
                ChartEvent::Queued { .. } => continue,
                ChartEvent::Opened { cell } | ChartEvent::Closed { cell, .. }
                    if search.space()[cell].span.is_empty() =>
                {
                    continue;
                }
                _ => step += 1,
            }
            let shown = frame(&mut backend, step);
            kinds.insert(format!("{:?}", shown.kind));
            let listed = StackPage { stack: Default::default(), step, first: 0 }
                .respond(&mut backend)
                .unwrap();
            let alive = listed.iter().filter(|card| card.place.is_some());
            assert_eq!(
                alive.map(|card| card.row.token.id).collect::<BTreeSet<_>>(),
                kept,
                "step {step}"
            );

            // A step also scores the points that it leads to.
            let sequel = events[index + 1..]
                .iter()
                .filter(|event| !matches!(event, ChartEvent::Recombined { .. }));
            let scored =
                sequel.take_while(|event| matches!(event, ChartEvent::Queued { .. })).count();
            let cube = shown.cube.unwrap();
            assert_eq!(cube.frontier, waiting + scored, "step {step}");
            if let ChartEvent::Popped { hypothesis, .. } = event {
                let (made, sums) = (&search.forest()[hypothesis], &shown.snapshot.breakdown);
                assert_eq!(
                    cube.squares[cube.point.0][cube.point.1],
                    Square::Popped { total: made.rank, hypothesis: hypothesis.0 }
                );
                assert_near(sums.score, made.score);
                assert_near(
                    sums.before,
                    made.fillers().iter().map(|&id| search.forest()[id].score).sum(),
                );
                assert_near(
                    sums.before + sums.features.iter().map(|feature| feature.gain).sum::<f64>(),
                    made.score,
                );
            }
        }
        assert_eq!(step + 1, run.steps);
        assert_eq!(frame(&mut backend, Document::END).snapshot.text(), run.best.text);
    }
    assert_eq!(
        Vec::from_iter(kinds),
        ["Build", "Close", "Finish", "Forbid", "Open", "Prune", "Recombine"]
    );
}

#[test]
fn stepping_along_the_winner_tells_its_derivation() {
    let (mut backend, run) = open(&setup("paper", System::Hiero));
    let steps = StepsBetween { first: 0, last: run.steps, unit: Unit::Winner, most: 99 }
        .respond(&mut backend)
        .unwrap();
    let told: Vec<String> =
        steps.iter().map(|&step| frame(&mut backend, step).narration.to_string()).collect();
    assert_eq!(
        told[1..],
        [
            "h0 translates MAN as “man”, for a score of −1.31.",
            "h3 translates WOMAN as “woman”, for a score of −1.20.",
            "h11 fills the gap of [1] TALL → tall [1] with h3, which gives “tall woman”, for a score of −1.60.",
            "h19 fills the gap of [1] THE → the [1] with h11, which gives “the tall woman”, for a score of −1.64.",
            "h28 fills the gaps of [1] THE [2] SAW → the [1] saw [2] with h0 and h19, which gives “the man saw the tall woman”, for a score of −3.52.",
            "h46 glues h28 “the man saw the tall woman” to the start of the sentence, for a score of −3.64.",
            "h49 ends the sentence after h46: “the man saw the tall woman”, for a score of −3.84.",
            "The best complete hypothesis is h49, with a score of −3.84: “the man saw the tall woman”."
        ]
    );
}

#[test]
fn a_cell_is_a_stop_and_a_click_leads_to_it() {
    let (mut backend, run) = open(&setup("paper", System::Hiero));
    let boxes = run.scene.chart.clone().unwrap();
    let mut from = 0;
    for one in &boxes {
        from = Seek { from, unit: Unit::Stack, forward: true, breakpoints: Vec::new() }
            .respond(&mut backend)
            .unwrap()
            .step;
        let shown = frame(&mut backend, from);
        assert_eq!(
            (from, shown.snapshot.text(), shown.stacks.cells[0].alive),
            (one.closes, one.best.clone(), one.kept)
        );
        assert_eq!(
            NextAbout { from: one.opens, pick: Pick::Span(one.span) }.respond(&mut backend),
            Ok(Some(from))
        );
    }
}

#[test]
fn the_tree_grows_by_the_arcs_of_each_rule() {
    let (mut backend, run) = open(&setup("paper", System::StringToDep));
    let mut arcs = Vec::new();
    for &step in &run.marks.winner {
        let words = frame(&mut backend, step).snapshot.chart.clone().unwrap().words;
        let new = words.iter().filter(|word| word.is_newly_attached);
        arcs.extend(new.map(|word| format!("{} {}", word.form, words[word.head.unwrap()].form)));
    }
    arcs.sort();
    assert_eq!(arcs, ["man saw", "tall woman", "the man", "the woman", "woman saw"]);
}

#[test]
fn by_hand_reaches_just_the_translations_that_an_exact_search_lists() {
    for system in System::CHART {
        let (mut backend, _) = open(&RunSetup { stack: Some(0), ..setup("appendix-c", system) });
        let (mut unexplored, mut ends) = (vec![Derivation::default()], Vec::new());
        while let Some(shown) = unexplored.pop() {
            let state = by_hand(&mut backend, shown.clone());
            assert_eq!((&state.fault, state.snapshot.derivation()), (&None, shown.clone()));
            assert_eq!(state.ending.is_some(), offered(&state).is_empty(), "a dead end: {shown:?}");
            ends.extend(state.ending.iter().map(|_| (state.snapshot.text(), state.branches[0].1)));
            for choice in offered(&state) {
                unexplored.push(Derivation {
                    parse: 0,
                    choices: [&shown.choices[..], &[choice]].concat(),
                });
            }
        }
        let recorded = backend.recorded().unwrap();
        let listed = recorded
            .decoder()
            .translate(recorded.sentence(), 10_000, &mut Default::default())
            .unwrap();
        let key = |text: String, score: f64| format!("{text} {score:.5}");
        let listed: BTreeSet<_> = listed.iter().map(|one| key(one.text(), one.score)).collect();
        assert!(listed.len() > 5);
        assert_eq!(
            ends.into_iter().map(|(text, score)| key(text, score)).collect::<BTreeSet<_>>(),
            listed
        );
    }
}

#[test]
fn by_hand_ends_beside_the_decoder_and_stops_at_a_rule_that_does_not_fit() {
    let (mut backend, _) = open(&setup("paper", System::Hiero));
    let rules = [
        (1, 1, "man"),
        (3, 3, "woman"),
        (3, 4, "tall [1]"),
        (3, 5, "the [1]"),
        (1, 6, "the [1] saw [2]"),
    ];
    let ending = by_hand(&mut backend, derivation(&rules)).ending.unwrap();
    assert_eq!(
        (&*ending.verdict, ending.decoders.text()),
        ("You chose just as the decoder did.", RIGHT.to_owned())
    );

    let early = by_hand(&mut backend, derivation(&[(1, 1, "man"), (3, 4, "tall [1]")]));
    assert_eq!(early.fault.unwrap(), "no rule “WOMAN TALL” → “tall [1]” fits there");
    assert_eq!(early.snapshot.derivation(), derivation(&rules[..1]));
    let groups = &early.snapshot.chart.as_ref().unwrap().groups;
    assert!(
        groups
            .iter()
            .any(|group| group.span == Span::new(2, 4) && group.state == GroupState::Waits)
    );
    for wild in [Derivation { parse: 7, choices: Vec::new() }, derivation(&[(40, 90, "man")])] {
        assert!(by_hand(&mut backend, wild).fault.is_some());
    }
}

#[test]
fn why_not_leads_to_the_cell_that_lost_a_translation() {
    let mut losses = 0;
    for setup in every_setup() {
        let exact = open(&RunSetup { stack: Some(0), ..setup.clone() }).1.best.clone();
        let (mut backend, narrow) = open(&RunSetup { stack: Some(1), ..setup.clone() });
        let finding = WhyNot(exact.text.clone()).respond(&mut backend).unwrap();
        assert_eq!(finding.reached.text(), exact.text);
        assert_eq!(finding.verdict, if narrow.best.text == exact.text { "best" } else { "pruned" });
        if let Some(step) = finding.step {
            assert_eq!(frame(&mut backend, step).kind, StepKind::Prune);
            let mut cured = setup.clone();
            cured.vary(finding.cure.unwrap().1);
            assert_eq!(open(&cured).1.best.text, exact.text);
            losses += 1;
        }
    }
    assert!(losses > 0);
    let (mut backend, _) = open(&setup("paper", System::Hiero));
    let verdict = |target: &str| WhyNot(target.to_owned()).respond(&mut backend).unwrap().verdict;
    assert_eq!(["the guy saw the tall woman", "a dog"].map(verdict), ["outscored", "no-phrase"]);
}

#[test]
fn compare_sets_phrases_beside_rules() {
    let (mut backend, _) = open(&setup("czech", System::Hiero));
    let contrast = Compare(None).respond(&mut backend).unwrap();
    let rival = contrast.rival.unwrap();
    assert_eq!(
        (contrast.own.best.text(), rival.best.text()),
        ("our cat chases the old dog".into(), "the old dog chases our cat".into())
    );
    assert!(
        contrast.own.best.chart.is_some()
            && rival.best.chart.is_none()
            && !contrast.are_scores_comparable
    );
    assert!(contrast.own.opinion.unwrap().contains("lower"));
    // Of the 15 spans, rules fit the five words, `starého psa`, `naše kočka`, and four spans around `honí`.
    assert_eq!([0, 1].map(|line| &contrast.figures.lines[line].cells[0]), ["15", "11"]);
}

#[test]
fn the_exports_hold_the_derivation_and_the_trace_holds_every_step() {
    let (mut backend, run) = open(&setup("paper", System::StringToDep));
    let snapshot = frame(&mut backend, Document::END).snapshot;
    let latex = tikz::derivation(&run.scene, &snapshot);
    let count = |text: &str, part: &str| text.matches(part).count();
    assert_eq!(
        ["\\node[word", "fit=", "\\draw (", "\\draw[->]"].map(|part| count(&latex, part)),
        [12, 10, 4, 5]
    );
    let graph = dot::forest(&run.scene, &snapshot);
    assert!(
        graph
            .contains("style=bold, label=\"[1] THE [2] SAW → the [1] saw [2]\"];\n  or0_6 -> and0"),
        "{graph}"
    );
    assert!(graph.contains("and0 -> or0_1;\n  and0 -> or2_5;"));

    let trace: serde_json::Value =
        serde_json::from_str(&Trace.respond(&mut backend).unwrap()).unwrap();
    let length = |field: &str| trace[field].as_array().unwrap().len();
    assert_eq!([length("events"), length("hypotheses")], [run.steps, run.counts.hypotheses]);
    let best = trace["events"][run.steps - 1]["hypothesis"].as_u64().unwrap();
    assert_near(trace["hypotheses"][best as usize]["score"].as_f64().unwrap(), run.best.score);
}

#[test]
fn a_request_of_another_run_or_engine_gets_an_answer() {
    let (mut backend, run) = open(&RunSetup {
        walk_through: Some(WALK_THROUGHS[0].derivation()),
        ..setup("paper", System::Hiero)
    });
    let at = At { step: usize::MAX, selection: Some(Selection::Hypothesis(u32::MAX)), stack: None };
    assert_eq!(at.respond(&mut backend).unwrap().snapshot.text(), run.best.text);
    assert_eq!(
        NextAbout { from: usize::MAX, pick: Pick::Hypothesis(u32::MAX) }.respond(&mut backend),
        Ok(None)
    );
    assert!(
        LatticeOf { arcs: 9 }.respond(&mut backend).unwrap_err().cure().contains("phrase-based")
    );
}
