//! Phrase and reordering tables, in memory and as people save them.

use std::collections::BTreeMap;

use pleach::format::{phrase_table, reordering};
use pleach::model::{PhraseTable, PhraseTableBuilder, log_score};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::{assert_refused, data, read, written};

pub const PHRASES: &str = "\
malý ||| small ||| 0.5 0.25 ||| 0-0
malý ||| little ||| 0.125 1 ||| 0-0
malý dům ||| a cottage ||| 0.75 1e-7 ||| 0-1 1-1
dům ||| house ||| 0 2.718
";

pub const ORIENTATIONS: &str = "\
malý ||| small ||| 0.5 0.25 0.25 0.6 0.2 0.2
malý ||| little ||| 0.2 0.2 0.6 0.1 0.1 0.8
dům ||| house ||| 1 0 0 0.3 0.3 0.4
";

fn table(text: &str) -> PhraseTable {
    read(text, phrase_table::read).unwrap().0
}

/// The table as we write it, and the warnings.
fn rewritten(text: &str) -> (String, Vec<String>) {
    let (table, warnings) = read(text, phrase_table::read).unwrap();
    (written(|out| phrase_table::write(&table, out)), warnings)
}

fn rewritten_orientations(text: &str, phrases: &PhraseTable) -> (String, Vec<String>) {
    let (table, warnings) = read(text, |lines| reordering::read(lines, phrases)).unwrap();
    (written(|out| reordering::write(&table, phrases, out)), warnings)
}

#[test]
fn entries_hold_targets_logs_and_links() {
    let table = table(PHRASES);
    assert_eq!((table.len(), table.columns()), (4, 2));
    assert_eq!([table.lookup(["malý"]), table.lookup(["malý", "dům"])], [0..2, 2..3]);
    assert!(table.lookup(["dům", "malý"]).is_empty() && table.lookup(["house"]).is_empty());
    assert_eq!(table.target_vocabulary().phrase(table.target(2)), "a cottage");
    assert_eq!((table.alignment(2), table.alignment(3)), (&[[0, 1], [1, 1]][..], &[][..]));
    assert_eq!(table.scores(1), [-3.0 * std::f32::consts::LN_2, 0.0]);
    assert_eq!(table.scores(3)[0], -100.0);
}

#[test]
fn an_empty_table_is_valid() {
    for table in [PhraseTable::default(), table(""), table("\n# nothing yet\n")] {
        assert_eq!((table.len(), table.columns(), table.sources().count()), (0, 4, 0));
        assert!(table.lookup(["a"]).is_empty() && table.entries(table.root()).is_empty());
    }
}

#[test]
fn pairs_in_any_order_are_grouped_and_keep_their_order() {
    for seed in 0..50 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let mut builder = PhraseTableBuilder::new(1);
        let mut expected: BTreeMap<String, Vec<(String, f32)>> = BTreeMap::new();
        for pair in 0..rng.random_range(1..200) {
            let words = (0..rng.random_range(1..5)).map(|_| rng.random_range(0..4).to_string());
            let source = words.collect::<Vec<_>>().join(" ");
            let (target, score) = (format!("t{pair} x"), rng.random::<f64>().powi(20));
            builder.add_text(&source, &target, &[score], &[]);
            expected.entry(source).or_default().push((target, log_score(score)));
        }
        let built = builder.finish();
        for table in [table(&written(|out| phrase_table::write(&built, out))), built] {
            let pair = |e| (table.target_vocabulary().phrase(table.target(e)), table.scores(e)[0]);
            let mut found = BTreeMap::new();
            for (source, entries) in table.sources() {
                let source = table.source_vocabulary().phrase(&source);
                assert_eq!(table.lookup(source.split(' ')), entries);
                found.insert(source, entries.map(pair).collect());
            }
            assert_eq!(found, expected);
        }
    }
}

#[test]
fn harmless_variations_read_as_the_clean_table() {
    let variations = [
        ("0-0\n", "0-0 ||| 3 4 1 ||| |||\n"),
        ("2.718\n", "2.718 ||| ||| 3 4 1 ||| ||| {{Key value}}\n"),
        ("2.718\n", "2.718 |||"),
        (" ||| ", "|||"),
        (" ", " \t "),
        ("\n", "\r\n\r\n"),
        ("\n", "\n# a comment\n"),
        ("\n", "\n\u{feff}"),
        (".", ","),
        ("1e-7", "+1.0E-07"),
        ("ý", "y\u{301}"),
    ];
    for (from, to) in variations {
        assert_eq!(rewritten(&PHRASES.replace(from, to)), (PHRASES.into(), vec![]), "{to:?}");
    }
    let lines: Vec<&str> = PHRASES.lines().collect();
    assert_eq!(rewritten(&[0, 2, 3, 1].map(|line| lines[line]).join("\n")).0, PHRASES);
}

#[test]
fn odd_words_are_ordinary() {
    let plain = ["|", "[REPORT]", "[X]", "<b>", "<s>", "#", "10\u{a0}000", "a|b", "&"];
    let escaped = [("&apos;", "'"), ("&amp;apos;", "&apos;"), ("&#124;&#124;&#124;", "|||")];
    for (token, word) in plain.map(|word| (word, word)).into_iter().chain(escaped) {
        let text = format!("{token} ||| {token} {token} ||| 0.5 ||| 0-1");
        for table in [table(&text), table(&rewritten(&text).0)] {
            assert_eq!(table.lookup([word]), 0..1, "{token}");
            assert_eq!(table.target_vocabulary().phrase(table.target(0)), [word; 2].join(" "));
        }
    }
}

#[test]
fn doubtful_pairs_are_warned_of() {
    let (text, warnings) = rewritten(&format!("{PHRASES} ||| a ||| 1 1"));
    assert_eq!((text.as_str(), warnings.len()), (PHRASES, 1));
    assert!(warnings[0].starts_with("model:5: a pair with an empty source"));
    assert!(rewritten("").1[0].contains("no pairs"));
    let warnings = rewritten("a ||| b ||| 0.3\na ||| c ||| 7.5\na ||| d ||| 9").1;
    assert!(matches!(&warnings[..], [one] if one.contains(":2:") && one.contains("negated log")));
}

#[test]
fn faults_are_located() {
    let faults = [
        ("0.125 1", "-2.07 0", 2, "look like logarithms"),
        ("0.125 1", "-inf 0", 2, "look like logarithms"),
        ("0.125 1", "nan 1", 2, "`nan` is not a score"),
        ("0.125 1", "inf 1", 2, "`inf` is not a score"),
        ("0.125 1", "0.125,1.0", 2, "is not a score"),
        ("0.125 1", "0.125\u{a0}1", 2, "`0.125\\u{a0}1` is not a score"),
        ("0.125 1", "0.125", 2, "has 1 scores, and those before it have 2"),
        ("0.5 0.25", "", 1, "no scores"),
        ("0.5 0.25", "(0) ||| (0) ||| 0.5", 1, "early Moses table"),
        ("0.5 0.25", &"1 ".repeat(101), 1, "limit of 100 scores"),
        ("a cottage", &"a ".repeat(256), 3, "limit of 255 words"),
        ("0-1 1-1", "1-2 2-2", 3, "`1-2` is outside phrases of 2 and 2 words"),
        ("0-1 1-1", "3 4 1", 3, "`3` is not an alignment link"),
        ("dům ||| house |||", "dům\thouse\t", 4, "three fields"),
    ];
    for (from, to, line, words) in faults {
        assert_refused(read(&PHRASES.replace(from, to), phrase_table::read), Some(line), words);
    }
    let rule = "a [X][X] [X] ||| [X][X] b [X] ||| 0.5 ||| 1-0";
    assert_refused(read(rule, phrase_table::read), Some(1), "a rule table");
    assert_refused(read(ORIENTATIONS, phrase_table::read), None, "looks like a reordering table");
}

#[test]
fn orientations_meet_their_entries_in_any_order() {
    let phrases = table(PHRASES);
    let mut lines: Vec<&str> = ORIENTATIONS.lines().rev().collect();
    lines.extend(["malý ||| house ||| 1 1 1 1 1 1", "velký ||| big ||| 1 1 1 1 1 1"]);
    for text in [ORIENTATIONS, &lines.join("\n")] {
        assert_eq!(rewritten_orientations(text, &phrases), (ORIENTATIONS.into(), vec![]));
    }
    let line = |target: usize| format!("a ||| t{target} ||| {target} 1 1 1 1 1\n");
    let many = table(&(0..40).map(|target| format!("a ||| t{target} ||| 1\n")).collect::<String>());
    let backwards: String = (0..50).rev().map(line).collect();
    assert_eq!(rewritten_orientations(&backwards, &many).0, (0..40).map(line).collect::<String>());
    let twice = table("a ||| t1 ||| 1\na ||| t2 ||| 1\na ||| t1 ||| 0.5");
    assert_eq!(rewritten_orientations(&line(1), &twice).0, line(1).repeat(2));
}

#[test]
fn a_reordering_table_that_does_not_fit_says_so() {
    let phrases = table(PHRASES);
    let refused = |text: &str| read(text, |lines| reordering::read(lines, &phrases));
    assert_refused(refused(PHRASES), Some(1), "looks like a phrase table");
    assert_refused(refused("\na ||| b ||| 0.2 0.2 0.6"), Some(2), "has 3 scores");
    let warnings = rewritten_orientations("a ||| b ||| 1 0 0 1 0 0", &phrases).1;
    assert!(warnings[0].contains("no pair is in the phrase table"));
}

#[test]
fn the_reference_tables_hold_what_their_lines_say() {
    let Some(mut lines) = data("moses-tr-en/phrase-table.gz") else { return };
    let phrases = phrase_table::read(&mut lines).unwrap();
    assert_eq!(lines.take_warnings(), []);
    let orientations = || data("moses-tr-en/reordering-table.gz").unwrap();
    let reordering = reordering::read(&mut orientations(), &phrases).unwrap();
    let (mut pairs, mut orientations) =
        (data("moses-tr-en/phrase-table.gz").unwrap(), orientations());
    let agree = |field: &str, logs: &[f32]| {
        let expected = field.split(' ').map(|score| score.parse::<f32>().unwrap().ln());
        expected.zip(logs).filter(|(expected, log)| (expected - *log).abs() < 1e-5).count()
    };
    for entry in 0..phrases.len() as u32 {
        let fields: Vec<&str> = pairs.next_line().unwrap().unwrap().split(" ||| ").collect();
        assert!(phrases.lookup(fields[0].split(' ')).contains(&entry));
        assert_eq!(phrases.target_vocabulary().phrase(phrases.target(entry)), fields[1]);
        assert_eq!(agree(fields[2], phrases.scores(entry)), 4);
        let scores = orientations.next_line().unwrap().unwrap().rsplit(" ||| ").next().unwrap();
        assert_eq!(agree(scores, reordering.scores(entry).unwrap()), 6);
    }
    assert_eq!(pairs.next_line().unwrap(), None);
}
