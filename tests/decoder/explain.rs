//! Each verdict of `explain`: on a case built for it, against brute force, and on real references.

use std::collections::BTreeMap;

use pleach::feature::offset;
use pleach::search::explain::{Cut, Explanation, Fate, Verdict, explain};
use pleach::search::{Blocked, Event, PinsAndBans, Search};
use pleach::settings::{Algorithm, Settings, System};
use pleach::syntax::Span;
use serde_json::Value;

use crate::paper::paper;
use crate::toy::Toy;
use crate::{assert_close, common, oracle};

fn ask(toy: &Toy, settings: &Settings, target: &str) -> Explanation {
    explain(&toy.decoder(settings), &toy.sentence, &PinsAndBans::default(), target).unwrap()
}

fn ask_paper(target: &str) -> Explanation {
    ask(&paper(), &System::Dep.settings(), target)
}

fn edits(a: &[&str], b: &[&str]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let mut next = vec![i + 1];
        for (j, y) in b.iter().enumerate() {
            next.push((row[j] + usize::from(x != y)).min(row[j + 1] + 1).min(next[j] + 1));
        }
        row = next;
    }
    row[b.len()]
}

#[test]
fn the_decoders_own_translation_is_best() {
    assert_eq!(ask_paper("he  saw the tall lady").verdict, Verdict::Best);
}

#[test]
fn a_word_that_no_phrase_gives_is_named_and_the_nearest_shown() {
    let answer = ask_paper("the guy saw the tall giraffe");
    assert_eq!(answer.verdict, Verdict::NoPhrase { missing: vec![5], unmatched: vec![2] });
    assert_eq!(
        answer.summary,
        "No phrase of this sentence gives “giraffe”. Nothing in the target translates “WOMAN”."
    );
    let nearest = answer.nearest.unwrap();
    assert_eq!(
        (nearest.derivation.translation.text().as_str(), nearest.edits),
        ("the guy saw the tall lady", 1)
    );
    assert_eq!(
        ask_paper("he he saw the tall lady").verdict,
        Verdict::NoPhrase { missing: vec![], unmatched: vec![] }
    );
    assert_eq!(ask_paper("").verdict.name(), "no-phrase");
}

#[test]
fn an_option_past_the_table_limit_gives_its_rank() {
    let mut toy = paper();
    toy.entries.push(crate::toy::entry("SAW", "spotted", 0.01, &[[0, 0]]));
    let answer = ask(
        &toy,
        &Settings { table_limit: 1, ..System::Dep.settings() },
        "he spotted the tall lady",
    );
    assert_eq!(answer.verdict, Verdict::TableLimit { cut: vec![Cut { phrase: 1, rank: 2 }] });
}

#[test]
fn an_unknown_word_and_a_junk_entry_are_named_plainly() {
    let mut toy = paper();
    toy.entries.retain(|entry| !entry.source.contains("TALL"));
    toy.entries.push(crate::toy::entry("SAW", "please", 1e-6, &[[0, 0]]));
    let summary = ask(&toy, &System::Dep.settings(), "he saw the tall lady").summary;
    assert!(summary.contains("“TALL” is unknown") && !summary.contains("junk"), "{summary}");
    let summary = ask(&toy, &System::Dep.settings(), "he please the TALL lady").summary;
    assert!(
        summary.contains("Only a junk entry gives “please”: the table rates “SAW” → “please”"),
        "{summary}"
    );
}

#[test]
fn an_unlicensed_span_is_named() {
    let mut toy = paper();
    toy.entries.push(crate::toy::entry("THE SAW", "glimpsed a", 0.5, &[]));
    let answer = ask(&toy, &System::Dep.settings(), "he glimpsed a tall lady");
    assert_eq!(answer.verdict, Verdict::Unlicensed { spans: vec![Span::new(4, 6)] });
    assert!(
        answer.summary.ends_with("“THE SAW” as one phrase, but it has two heads, THE and SAW.")
    );
    toy.entries.push(crate::toy::entry("TALL THE SAW", "spied a big", 0.5, &[]));
    let summary = ask(&toy, &System::Dep.settings(), "he spied a big lady").summary;
    assert!(summary.ends_with("it has three heads, TALL, THE and SAW."), "{summary}");
}

#[test]
fn a_split_subtree_and_a_long_jump_are_forbidden_orders() {
    // Section 3.2.3's ordering.
    let split = ask_paper("tall lady saw the he").verdict;
    assert_eq!(split, Verdict::OrderForbidden { phrase: 1, blocked: Blocked::Splits { head: 2 } });
    let settings = Settings { distortion_limit: Some(3), ..System::Licensed.settings() };
    let jump = ask(&paper(), &settings, "saw he the tall lady").verdict;
    assert_eq!(
        jump,
        Verdict::OrderForbidden { phrase: 0, blocked: Blocked::Jump { length: 5, limit: 3 } }
    );
}

#[test]
fn a_worse_order_is_outscored_by_its_offsets() {
    let answer = ask_paper("the tall lady he saw");
    let Verdict::Outscored { differences } = &answer.verdict else { panic!("{answer:?}") };
    assert_eq!(differences[0].feature, offset::WEIGHT.name);
    let margin = answer.forced.unwrap().translation.score - answer.best.translation.score;
    assert_close(differences.iter().map(|one| one.target - one.best).sum(), margin, 1e-6);
}

#[test]
fn a_pruned_translation_names_its_step_and_a_stack_that_keeps_it() {
    let mut fates = Vec::new();
    for (seed, search) in (0..60).zip([Algorithm::Stack, Algorithm::Cube].into_iter().cycle()) {
        let (toy, base) = (
            Toy::random(seed, 9),
            Settings {
                search,
                stack: 20,
                ..System::PHRASE_BASED[seed as usize / 2 % 6].settings()
            },
        );
        let narrow = if seed % 3 == 0 {
            Settings { beam: Some(0.1), ..base }
        } else {
            Settings { stack: 1, ..base }
        };
        let better = &toy.translate(&Settings { stack: 20, beam: None, ..narrow.clone() }, 1)[0];
        let Verdict::Pruned { loss, remedy } = ask(&toy, &narrow, &better.text()).verdict else {
            assert!(
                toy.translate(&narrow, 1)[0].text() == better.text()
                    || toy.translate(&narrow, 1)[0].score > better.score - 1e-6
            );
            continue;
        };
        let mut events = Vec::new();
        Search::new(&toy.decoder(&narrow), &toy.sentence, &PinsAndBans::default())
            .unwrap()
            .run(&mut events)
            .unwrap();
        match events[loss.event] {
            Event::Pruned { hypothesis, .. } => assert_eq!(Some(hypothesis), loss.hypothesis),
            _ => assert_eq!(loss.fate, Fate::Untried),
        }
        let remedy = remedy.unwrap();
        let wide = Settings {
            stack: remedy.stack,
            beam: narrow.beam.filter(|_| !remedy.without_beam),
            ..narrow
        };
        assert!(toy.translate(&wide, 1)[0].score > better.score - 1e-6);
        fates.push(loss.fate);
    }
    assert!(
        [Fate::Histogram, Fate::Threshold, Fate::Untried].iter().all(|fate| fates.contains(fate)),
        "{fates:?}"
    );
}

#[test]
fn reach_scores_and_nearness_equal_brute_force() {
    let (mut unreachable, mut nearest_found) = (0, 0);
    for seed in 0..40 {
        let (toy, settings) =
            (Toy::random(seed, 4), Settings { stack: 0, ..System::DepLex.settings() });
        let reachable = oracle::derivations(&toy, &settings);
        let freer = oracle::derivations(&toy, &Settings::default());
        for target in freer.iter().step_by(freer.len().div_ceil(5)) {
            let answer = ask(&toy, &settings, &target.text);
            if let Some(best) = reachable.iter().find(|other| other.text == target.text) {
                assert_close(answer.forced.unwrap().translation.score, best.score, 1e-4);
                continue;
            }
            assert!(
                ["order-forbidden", "unlicensed"].contains(&answer.verdict.name()),
                "{answer:?}"
            );
            let distance = |text: &str| {
                edits(
                    &text.split(' ').collect::<Vec<_>>(),
                    &target.text.split(' ').collect::<Vec<_>>(),
                )
            };
            let nearest = answer.nearest.unwrap();
            let text = nearest.derivation.translation.text();
            assert!(
                reachable.iter().any(|other| other.text == text)
                    && distance(&text) == nearest.edits
            );
            unreachable += 1;
            nearest_found +=
                usize::from(reachable.iter().all(|other| distance(&other.text) >= nearest.edits));
        }
    }
    assert!(unreachable > 30 && nearest_found == unreachable, "{nearest_found} of {unreachable}");
}

#[test]
fn every_verdict_on_the_turkish_references_holds() {
    let Some(folder) = common::data("moses-tr-en") else { return };
    let pleach = |arguments: &[&str], input: &str| -> Vec<Value> {
        let mut command = common::pleach();
        let command = command.current_dir(&folder).args(arguments).args([
            "--config",
            "moses.ini",
            "--format",
            "json",
        ]);
        let run = common::run(command, input);
        assert!(run.succeeded, "{}", run.stderr);
        run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    let score = |translation: &Value| translation["score"].as_f64().unwrap();
    // So narrow a search loses some references that should have won.
    let answers = pleach(&["explain", "dev.tr", "--targets", "dev.en", "--stack", "3"], "");
    let decoded = pleach(&["decode", "dev.tr", "--stack", "3"], "");
    let sources = std::fs::read_to_string(folder.join("dev.tr")).unwrap();
    let references = std::fs::read_to_string(folder.join("dev.en")).unwrap();
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    let mut to_widen: BTreeMap<(u64, bool), Vec<(&str, f64)>> = BTreeMap::new();
    for ((answer, winner), (source, reference)) in
        answers.iter().zip(&decoded).zip(sources.lines().zip(references.lines()))
    {
        let (verdict, forced) = (answer["verdict"].as_str().unwrap(), &answer["forced"]);
        *counts.entry(verdict).or_default() += 1;
        assert_eq!(verdict == "best", winner["text"] == reference);
        assert_eq!(answer["exhaustive"], true);
        match verdict {
            "best" => {}
            "outscored" => {
                assert!(forced["text"] == reference && score(forced) <= score(winner) + 1e-6)
            }
            "pruned" => {
                assert!(forced["text"] == reference && score(forced) > score(winner));
                let remedy = (
                    answer["remedy"]["stack"].as_u64().unwrap(),
                    answer["remedy"]["without_beam"] == true,
                );
                to_widen.entry(remedy).or_default().push((source, score(forced)));
            }
            _ => assert!(forced.is_null() && answer["edits"].as_u64() > Some(0)),
        }
    }
    for ((stack, without_beam), cases) in to_widen {
        let input: String = cases.iter().map(|(source, _)| format!("{source}\n")).collect();
        let wider = pleach(
            &[
                "decode",
                "--stack",
                &stack.to_string(),
                "--beam",
                if without_beam { "-1" } else { "11.5" },
            ],
            &input,
        );
        assert!(wider.iter().zip(&cases).all(|(found, (_, wanted))| score(found) >= wanted - 1e-6));
    }
    println!("{counts:?}");
    assert_eq!(counts.values().sum::<usize>(), 572);
    assert!(
        ["best", "no-phrase", "order-forbidden", "pruned", "outscored"]
            .iter()
            .all(|verdict| counts.contains_key(verdict))
    );
}
