//! The command line against Moses's own best lines for the Turkish development set.

use std::fs;

use crate::common;

/// The text, the features and the total of an n-best line.
fn fields(line: &str) -> (&str, Vec<&str>, f64) {
    let fields: Vec<&str> = line.split("|||").map(str::trim).collect();
    (fields[1], fields[2].split(' ').collect(), fields[3].parse().unwrap())
}

/// How many of our lines have Moses's text and score, and how many a lower score.
fn count_same_and_lower<'a>(ours: &str, moses: impl Iterator<Item = &'a str>) -> (usize, usize) {
    let (mut same, mut lower) = (0, 0);
    for (ours, theirs) in ours.lines().map(fields).zip(moses.map(fields)) {
        same += usize::from(ours.0 == theirs.0 && (ours.2 - theirs.2).abs() <= 0.005);
        lower += usize::from(ours.2 < theirs.2 - 0.005);
    }
    (same, lower)
}

fn assert_parity(config: &str, best: &str, options: &[&str]) {
    let Some(folder) = common::data("moses-tr-en") else { return };
    let mut command = common::pleach();
    command
        .current_dir(&folder)
        .args(["decode", "dev.tr", "--format", "nbest", "--config", config]);
    let run = common::run(command.args(options), "");
    assert!(run.succeeded, "{}", run.stderr);
    let moses = fs::read_to_string(folder.join(best)).unwrap();
    assert_eq!((run.stdout.lines().count(), moses.lines().count()), (572, 572));
    let (same, lower) = count_same_and_lower(&run.stdout, moses.lines());
    for (ours, theirs) in run.stdout.lines().map(fields).zip(moses.lines().map(fields)) {
        let names = |features: &[&str]| {
            features.iter().map(|f| if f.ends_with('=') { f } else { "_" }).collect::<String>()
        };
        assert_eq!(names(&ours.1), names(&theirs.1));
    }
    println!("{config} {options:?}: {same} of 572 as Moses, {lower} lower");
    assert!(same * 100 >= 97 * 572 && lower * 100 <= 572, "{same} the same, {lower} lower");
}

#[test]
fn cube_pruning_finds_what_moses_finds() {
    assert_parity("moses.ini", "dev.best", &["--stack", "500"]);
}

#[test]
fn the_plain_search_finds_what_moses_finds() {
    assert_parity("moses.ini", "dev.best", &["--stack", "250", "--search", "stack"]);
}

#[test]
fn lexical_reordering_finds_what_moses_finds() {
    assert_parity("moses-msd.ini", "dev.msd.best", &["--stack", "500"]);
}

/// Compares with Moses2's chart decoder, at its pop limit, on the sentences of up to `longest` words.
fn assert_chart_parity(longest: usize) {
    let Some(folder) = common::data("moses-tr-en") else { return };
    let [source, moses] =
        ["dev.tr", "dev.hiero.best"].map(|name| fs::read_to_string(folder.join(name)).unwrap());
    let pairs = source.lines().zip(moses.lines());
    let (source, moses): (Vec<&str>, Vec<&str>) =
        pairs.filter(|(sentence, _)| sentence.split(' ').count() <= longest).unzip();
    let mut command = common::pleach();
    command.current_dir(&folder).args(["decode", "--config", "moses-hiero.ini"]);
    let run =
        common::run(command.args(["--format", "nbest", "--stack", "10000"]), source.join("\n"));
    assert!(run.succeeded, "{}", run.stderr);
    let (same, lower) = count_same_and_lower(&run.stdout, moses.iter().copied());
    let count = moses.len();
    println!("{same} of {count} as Moses2, {lower} lower");
    assert!(count > 100 && same * 100 >= 90 * count && lower * 100 <= 2 * count);
}

#[test]
fn the_chart_search_finds_what_moses_finds_for_short_sentences() {
    assert_chart_parity(6);
}

#[test]
#[ignore = "takes minutes"]
fn the_chart_search_finds_what_moses_finds() {
    assert_chart_parity(usize::MAX);
}
