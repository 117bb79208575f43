use pleach::examples::ALL;
use pleach::settings::System;
use pleach_watch::WALK_THROUGHS;
use pleach_watch::{Backend, Dependency, RunSetup, Snapshot};

use crate::backend::{Memory, example, frame, open};

#[test]
fn every_example_opens_cleanly_and_shows_recombination_and_pruning() {
    for built_in in ALL {
        let opened = Backend::new(Memory::default()).open(&example(built_in.name));
        assert_eq!(opened.inventory.warnings, []);
        assert!(opened.inventory.files.iter().all(|file| file.kind.is_some()));
        let counts = opened.run.unwrap().counts;
        assert!(counts.recombined > 0 && counts.pruned > 0, "{}: {counts:?}", built_in.name);
    }
}

#[test]
fn the_tree_matters() {
    for (name, right) in [
        ("paper", "the man saw the tall woman"),
        ("czech", "our cat chases the old dog"),
        ("arabic", "the small boy saw the big dog"),
        ("turkish", "the small child gave the old book to the teacher"),
        ("german", "she has read the letter that he wrote"),
    ] {
        // Also with no pruning, so that the difference is the model's and not the search's.
        for stack in [None, Some(0)] {
            let best =
                |system| open(&RunSetup { system, stack, ..example(name) }).1.best.text.clone();
            assert_eq!(best(None), right);
            assert_ne!(best(Some(System::Phrase)), right);
        }
    }
}

#[test]
fn the_likelier_of_two_parses_wins() {
    let best = open(&example("two-parses")).1.best.clone();
    assert_eq!((best.text.as_str(), best.derivation.parse), ("the tall woman saw the man", 1));
}

#[test]
fn german_has_a_lifted_arc_and_arabic_runs_leftwards() {
    let german = open(&example("german")).1.scene.clone();
    let wrote = &german.parses[0].nodes[7];
    assert_eq!((wrote.lifted_from, wrote.governor), (Some(1), Some(4)));
    assert!(!german.right_to_left && open(&example("arabic")).1.scene.right_to_left);
}

/// The paper's box, and then the open spans, with words counted from 1.
fn summary(snapshot: &Snapshot) -> String {
    let covered: Vec<usize> = (1..=6).filter(|word| snapshot.covered[word - 1]).collect();
    let half = |(word, state): (usize, &Dependency)| match state {
        Dependency::HalfTranslated { distance, .. } => Some((word + 1, distance.unwrap())),
        _ => None,
    };
    let halves: Vec<_> = snapshot.dependencies.iter().enumerate().filter_map(half).collect();
    let open = snapshot.next.open.iter().map(|open| (open.span.start() + 1, open.span.end()));
    let (count, open) = (snapshot.stack.dependencies, open.collect::<Vec<_>>());
    format!("{covered:?} {count} {halves:?} {} {open:?}", snapshot.text())
}

#[test]
fn the_walk_throughs_give_the_papers_hypotheses() {
    let expected: [&[&str]; 2] = [
        &[
            "[1, 2] 1 [(1, 1)] he [(3, 3), (3, 4), (3, 5), (3, 6), (4, 4), (5, 5), (6, 6)]",
            "[1, 2, 3, 4, 5, 6] 5 [] he saw the tall woman []",
        ],
        &[
            "[3, 4] 1 [(5, 1)] tall lady [(5, 5)]",
            "[3, 4, 5] 2 [(3, 1)] tall lady the [(1, 1), (1, 2), (2, 2), (6, 6)]",
            "[2, 3, 4, 5] 2 [(2, 1), (3, 2)] tall lady the the [(1, 1)]",
            "[1, 2, 3, 4, 5] 3 [(1, 1), (3, 3)] tall lady the the guy [(6, 6)]",
            "[1, 2, 3, 4, 5, 6] 5 [] tall lady the the guy saw []",
        ],
    ];
    for (walk, boxes) in WALK_THROUGHS.iter().zip(expected) {
        let (mut backend, overview) =
            open(&RunSetup { walk_through: Some(walk.derivation()), ..example("paper") });
        let shown = (1..overview.steps).map(|step| summary(&frame(&mut backend, step).snapshot));
        assert_eq!(shown.collect::<Vec<_>>(), boxes);
    }
}

#[test]
fn the_last_step_of_section_4_1_2_is_told_with_its_offsets() {
    let walk_through = Some(WALK_THROUGHS[1].derivation());
    let (mut backend, _) = open(&RunSetup { walk_through, ..example("paper") });
    assert_eq!(
        frame(&mut backend, 5).narration.to_string(),
        "h5 extends h4 by translating SAW as “saw”, for a total of −18.98. In the translation, MAN \
         lands 1 word before its head SAW, and WOMAN lands 3 words before its head SAW."
    );
    let estimates = frame(&mut backend, 4).snapshot.breakdown.estimates.clone();
    let told: Vec<&str> = estimates.iter().map(|term| term.what.as_str()).collect();
    assert_eq!(
        told,
        [
            "translating “SAW”, at best",
            "MAN (subj), 1 or more words before SAW",
            "WOMAN (obj), 3 or more words before SAW"
        ]
    );
}

#[test]
fn every_example_runs_under_every_system() {
    for (built_in, system) in ALL.iter().flat_map(|one| System::ALL.map(|system| (one, system))) {
        let setup = RunSetup { system: Some(system), ..example(built_in.name) };
        let opened = Backend::new(Memory::default()).open(&setup);
        assert_eq!(opened.inventory.warnings, [], "{}, {system}", built_in.name);
        assert_eq!(opened.run.unwrap().system, Some(system), "{}", built_in.name);
    }
}

/// Links into an example store a step's number, so an example's searches may never change.
#[test]
fn the_examples_search_as_they_did_in_version_1() {
    for line in include_str!("examples-v1.tsv").lines() {
        let [name, system, steps, score, text] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let run = open(&RunSetup { system: system.parse().ok(), ..example(name) }).1;
        let found = (run.steps, run.best.score, run.best.text.as_str());
        assert_eq!(found, (steps.parse().unwrap(), score.parse().unwrap(), text), "{line}");
    }
}

#[test]
fn an_example_with_another_phrase_table_opens_cleanly() {
    let mut setup = example("paper");
    setup.inputs.edits.insert(pleach::format::Kind::PhraseTable, "MAN ||| homme ||| 1".into());
    assert_eq!(Backend::new(Memory::default()).open(&setup).inventory.warnings, []);
}
