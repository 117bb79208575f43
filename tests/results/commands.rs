//! `pleach eval`, `tune` and `experiment`, as a user runs them.

use std::fs;

use tempfile::TempDir;

use crate::common::{attempt, succeed};

const QUICK: &str = "--stack 5 --rounds 2 --restarts 2 --n-best 10";

/// A folder with these files, and with the sample's first 60 sentences as `tr` and `en`.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for language in ["tr", "en"] {
        let is_wanted = |file: &&(&str, &str)| file.0 == format!("train.{language}.conllu");
        let text = pleach::train::data::SAMPLE.iter().find(is_wanted).unwrap().1;
        let head: String = text.split_inclusive("\n\n").take(60).collect();
        fs::write(folder.path().join(language), head).unwrap();
    }
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

/// The BLEU, as printed, of what a config makes of a source.
fn bleu(folder: &TempDir, decode: &str, reference: &str) -> String {
    let output = succeed(folder, &format!("decode {decode}")).stdout;
    fs::write(folder.path().join("output"), output).unwrap();
    let scores = succeed(folder, &format!("eval --reference {reference} output")).stdout;
    scores.split(' ').nth(2).unwrap().to_owned()
}

fn translation_in_link(fragment: &str) -> String {
    use serde_json::{Value, from_value};
    let setup = &pleach::format::link::read::<Value>(fragment).unwrap()["setup"];
    let edits: std::collections::BTreeMap<_, String> =
        from_value(setup["source"]["edits"].clone()).unwrap();
    let mut parts = Default::default();
    for (kind, text) in &edits {
        pleach::format::load::read_part(*kind, "link", text.as_bytes(), &mut parts).unwrap();
    }
    let model = pleach::model::Model::new(parts).into();
    let decoder =
        pleach::Decoder::new(model, from_value(setup["settings"].clone()).unwrap()).unwrap();
    let sentence = from_value(setup["edited"].clone()).unwrap();
    decoder.translate(&sentence, 1, &mut Default::default()).unwrap()[0].text()
}

#[test]
fn an_experiment_compares_the_chart_systems_and_links_to_one() {
    let folder = folder(&[]);
    let flags = format!("--source tr --target en --sweeps 4 --seeds 1 --systems chart {QUICK}");
    let tables = ["--out whole", "--out filtered --filter-rules"]
        .map(|more| succeed(&folder, &format!("experiment {flags} {more}")).stdout);
    assert_eq!(tables[0], tables[1]);
    for name in ["hiero-tree", "no-source-tree", "string-to-dep", "no-target-tree"] {
        let decode =
            format!("decode --config whole/{name}/seed-1.toml whole/split/test.source.conllu");
        assert_eq!(
            succeed(&folder, &decode).stdout,
            read(&folder, &format!("whole/{name}/seed-1.txt"))
        );
    }
    let (report, outputs) =
        (read(&folder, "whole/report.html"), read(&folder, "whole/hiero/seed-1.txt"));
    let links =
        report.split("#v1.").skip(1).map(|rest| format!("v1.{}", rest.split('"').next().unwrap()));
    let mut linked: Vec<String> = links.map(|link| translation_in_link(&link)).collect();
    let mut outputs: Vec<&str> = outputs.lines().collect();
    linked.sort_unstable();
    outputs.sort_unstable();
    assert_eq!(linked, outputs);
}

#[test]
fn eval_prints_both_metrics_and_the_comparison() {
    let reference = "The hedge grows along the garden wall\nthe gardener bends every branch flat\n\
                     in spring birds nest there\n";
    let output = "the hedge grows along the old wall\na gardener bends each branch flat\n\
                  birds nest there in spring\n";
    let folder = folder(&[("reference", reference), ("output", output), ("short", "a\n")]);
    let text = succeed(&folder, "eval --reference reference --baseline output output").stdout;
    assert!(text.starts_with("BLEU = 43.87 ") && text.contains("chrF = 74.43\n"), "{text}");
    assert!(text.contains("BLEU +0.00 from 43.87, p = 1.000"), "{text}");
    let error = attempt(&folder, "eval --reference short output").stderr;
    assert!(error.contains("short: it has 1 sentences, and output has 3"), "{error}");
}

#[test]
fn tune_stores_weights_that_give_the_bleu_it_reports_whatever_the_threads() {
    let folder = folder(&[("moses.ini", "[feature]\nWordPenalty\n")]);
    succeed(&folder, "train --source tr --target en --sweeps 4 --out .");
    let config = read(&folder, "pleach.toml") + "\n# mine\n[weights]\nWordPenalty0 = -4\n";
    let tune = |threads: usize| {
        fs::write(folder.path().join("pleach.toml"), &config).unwrap();
        let flags = format!("--system best --threads {threads} {QUICK}");
        let run = succeed(
            &folder,
            &format!("tune --config pleach.toml --source tr --reference en {flags}"),
        );
        (run.stderr, read(&folder, "pleach.toml"))
    };
    let (log, stored) = tune(1);
    assert_eq!((log.clone(), stored.clone()), tune(3));
    assert!(stored.contains("# mine") && stored.contains("UnknownWordPenalty0 = 1.0"), "{stored}");
    let figures: Vec<&str> = log.lines().map(|line| line.rsplit(' ').next().unwrap()).collect();
    let [first, last] = [figures[0], figures[figures.len() - 1]];
    assert!(last.parse::<f64>().unwrap() > first.parse::<f64>().unwrap() + 5.0, "{log}");
    assert_eq!(bleu(&folder, "--config pleach.toml --system best --stack 5 tr", "en"), last);

    let failed = attempt(&folder, "tune --config pleach.toml --source tr --reference moses.ini");
    assert!(!failed.succeeded && read(&folder, "pleach.toml") == stored);
    let error = attempt(&folder, "tune --config moses.ini --source tr --reference en").stderr;
    assert!(error.contains("which a moses.ini cannot do"), "{error}");
}

#[test]
fn an_experiment_redoes_only_what_changed_and_keeps_text_as_text() {
    let folder = folder(&[]);
    let marked = read(&folder, "en").replace("\t.\t", "\t<script>\t");
    fs::write(folder.path().join("en"), marked).unwrap();
    let experiment = |more: &str| {
        let flags = format!("--split 4,1,1 --sweeps 4 --seeds 1 {QUICK} {more}");
        succeed(&folder, &format!("experiment --source tr --target en {flags}"))
    };
    let first = experiment("--systems main");
    assert_eq!(first.stderr.matches("tuned and decoded").count(), 8);
    assert!(first.stdout.contains("Licensing keeps"));
    let decode = "--config experiment/best/seed-1.toml experiment/split/test.source.conllu";
    let row = first.stdout.lines().find(|line| line.starts_with("| best")).unwrap();
    let scored = bleu(&folder, decode, "experiment/split/test.target.conllu");
    assert_eq!(row.split('|').nth(4).unwrap().trim(), scored);
    let report = read(&folder, "experiment/report.html");
    assert!(report.contains("&lt;script&gt;") && !report.contains("<script"));
    assert_eq!(report.matches("<article>").count(), 10);
    let outputs = read(&folder, "experiment/best/seed-1.txt");
    for article in report.split("<h3>Sentence ").skip(1) {
        let number: usize = article.split(' ').next().unwrap().parse().unwrap();
        let fragment = article.split(['#', '"']).nth(2).unwrap();
        assert_eq!(translation_in_link(fragment), outputs.lines().nth(number - 1).unwrap());
    }

    let again = experiment("--systems main");
    assert!(again.stdout == first.stdout && again.stderr.matches("unchanged").count() == 8);
    let wider = experiment("--systems no-msd").stderr;
    assert!(wider.contains("best, seed 1: unchanged") && wider.contains("no-msd, seed 1: tuned"));
    let shorter = experiment("--systems phrase --order 2").stderr;
    assert!(shorter.contains("training lm.arpa.gz\n") && shorter.contains("tuned"), "{shorter}");
}

#[test]
fn an_experiment_refuses_at_once_what_cannot_run() {
    let folder = folder(&[("text", &"a b\n".repeat(60))]);
    for (arguments, problem) in [
        ("--source tr --target en --systems bets", "there is no system `bets`"),
        ("--source text --target en", "`random-spans` needs dependency trees in --source"),
        ("--source tr --target text", "`dep` needs dependency trees in --target"),
        ("--source tr --target en --split 59,1,1", "leave none to score on"),
        ("--source tr --target en --rounds 0", "--rounds is 0"),
    ] {
        let run = attempt(&folder, &format!("experiment {arguments}"));
        assert!(!run.succeeded && run.stderr.contains(problem), "{}", run.stderr);
    }
}

#[test]
fn licensing_is_counted_over_spans_and_entries() {
    use pleach::experiment::{KeptShare, Licensing};
    use pleach::format::{Lines, phrase_table};
    use pleach::syntax::{Sentence, Tree};

    // Of the six spans of subject, object and verb, only `a b` is not licensed.
    let tree = Tree::new(vec![Some(2), Some(2), None], vec![String::new(); 3]).unwrap();
    let sentence = Sentence { parses: vec![tree.into()], ..Sentence::from_text("A b c") };
    let text = "a ||| x ||| 1\na b ||| x ||| 1\na b ||| y ||| 1\nb c ||| x ||| 1\n";
    let table = phrase_table::read(&mut Lines::from_str("table", text)).unwrap();
    let [spans, entries, longer_entries] =
        [(5, 6), (2, 4), (1, 3)].map(|(kept, all)| KeptShare { kept, all });
    assert_eq!(
        Licensing::measure(&table, &[sentence], true),
        Some(Licensing { spans, entries, longer_entries })
    );
}

#[test]
fn a_report_holds_its_first_links_and_forwards_the_others() {
    let fragment = |sentence: usize| Some(format!("v1.{sentence}-{}", "A".repeat(40_000)));
    let fragments: Vec<_> = (0..600).map(fragment).collect();
    let order: Vec<usize> = (0..600).rev().collect();
    let links =
        pleach::experiment::report::ReportLinks::new("best", "http://a/?b&c", &fragments, &order);
    // 37 links fit into 1.5 million characters.
    assert_eq!(links.forwarding_pages.len(), 600 - 37);
    let (path, page) = &links.forwarding_pages[0];
    assert_eq!(path, "links/563.html");
    assert!(page.contains(&format!("url=http://a/?b&amp;c#{}\"", fragment(562).unwrap())));
}
