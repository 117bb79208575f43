//! The parser's file.

use pleach::format::{Kind, Lines, parser};
use pleach::parse::Parser;
use pleach::syntax::Sentence;

/// Each is trained on `treebank.conllu`, beside it.
const VERSION_1: &str = include_str!("../fixtures/parser/version-1.txt");
const VERSION_2: &str = include_str!("../fixtures/parser/version-2.txt");

fn read(text: &str) -> pleach::Result<Parser> {
    parser::read(&mut Lines::from_str("parser", text))
}

#[test]
fn a_parser_reads_back_exactly_and_training_repeats_itself() {
    let train = || Parser::train(&crate::sample("dev.tr.conllu")).unwrap();
    let mut text = Vec::new();
    parser::write(&train(), &mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    assert_eq!(Kind::of_text(&text), Kind::Parser);
    assert!(read(&text).unwrap() == train());
}

#[test]
fn training_gives_the_newest_version_so_no_feature_has_changed_since() {
    let treebank = crate::read(include_str!("../fixtures/parser/treebank.conllu"));
    assert!(Parser::train(&treebank).unwrap() == read(VERSION_2).unwrap());
}

/// The score depends on every hash of the trees' features, so this fails if one of those changes.
#[test]
fn version_1_parses_as_it_did_when_it_was_written() {
    let parsed = read(VERSION_1).unwrap().parse(&Sentence::from_text("Birds see the dog"), 1);
    let Sentence { words, parses, .. } = parsed.unwrap();
    assert_eq!((&*words[0].lemma, &*words[0].morphology), ("bird", "Number=Plur"));
    assert_eq!(parses[0].tree.heads(), [2, 0, 4, 2]);
    assert_eq!(parses[0].tree.labels(), ["nsubj", "root", "det", "obj"]);
    assert_eq!(parses[0].log_probability, -0.12625360488891602);
}

#[test]
fn damage_is_refused_with_its_line() {
    let rows: Vec<&str> = VERSION_1.lines().collect();
    let (count, without) = (rows.len(), |at: usize| [&rows[..at], &rows[at + 1..]].concat());
    for (text, line, problem) in [
        (VERSION_1.replace("parser 1", "parser 3"), 1, "version 3"),
        (VERSION_1.replacen("classes", "glasses", 1), 2, "no row of a parser"),
        (without(count - 1).join("\n"), count - 1, "cut short"),
        (without(count - 2).join("\n"), count - 1, "weights, not"),
        (without(1).join("\n"), count - 1, "lacks its classes"),
        (VERSION_1.replace("[\"labels\",\"", "[\"labels\",\"!"), count - 1, "base 64"),
        (VERSION_1.repeat(2), count + 1, "more after"),
    ] {
        let error = read(&text).unwrap_err();
        assert!(error.problem().contains(problem), "{error}");
        assert_eq!((error.file(), error.line()), (Some("parser"), Some(line)), "{error}");
    }
}
