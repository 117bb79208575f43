//! CoNLL-U, CoNLL-X, Cyro and plain text.

use pleach::Result;
use pleach::format::{Lines, Sentences, conll, cyro};
use pleach::syntax::Sentence;

use crate::{assert_says, common, fixture_text};

pub fn read(text: &str) -> Vec<Result<Sentence>> {
    Sentences::new(Lines::from_str("in", text)).unwrap().collect()
}

/// Each sentence as `form/head/label …`, with each parse's head and label.
pub fn brief(text: &str) -> Vec<String> {
    let spell = |sentence: Result<Sentence>| {
        let sentence = sentence.unwrap();
        let word = |index: usize| {
            let trees = sentence.parses.iter().map(|parse| &parse.tree);
            let arcs = trees.map(|tree| format!("/{}/{}", tree.heads()[index], tree.label(index)));
            sentence.words[index].form.clone() + &arcs.collect::<String>()
        };
        (0..sentence.words.len()).map(word).collect::<Vec<_>>().join(" ")
    };
    read(text).into_iter().map(spell).collect()
}

pub fn row(id: &str, form: &str, head: &str) -> String {
    format!("{id}\t{form}\t_\tX\t_\t_\t{head}\tdep\t_\t_\n")
}

fn rows(rows: &[[&str; 3]]) -> String {
    rows.iter().map(|[id, form, head]| row(id, form, head)).collect()
}

#[test]
fn ranges_and_empty_nodes_stay_out_of_the_tree() {
    let text = rows(&[
        ["0.1", "none", "_"],
        ["1-2", "zum", "_"],
        ["1", "zu", "3"],
        ["2", "dem", "3"],
        ["2.1", "ghost", "_"],
        ["3", "Haus", "0"],
    ]);
    let expected = "zu/3/dep dem/3/dep Haus/0/dep";
    assert_eq!(brief(&format!("# newdoc\n# a remark\n{text}\n\n\n# the end\n")), [expected]);
    assert_eq!(brief(&text.repeat(2)), [expected; 2]);
}

#[test]
fn odd_forms_are_words() {
    for form in ["_", "#", "10 000", "a\u{a0}b", "|", "[REPORT]", "<b>", "&apos;", "<s>", "\""] {
        let text = rows(&[["1", form, "2"], ["2", "x", "0"]]);
        for text in [text.clone(), text.replace('\t', " "), text.replace('\t', "   ")] {
            assert_eq!(brief(&text), [format!("{form}/2/dep x/0/dep")]);
        }
    }
}

#[test]
fn a_pasted_line_with_spaces_in_a_column_is_read_only_if_it_is_certain() {
    assert_eq!(brief("1 geh gehen X _ _ 0 root _ Gloss=go away"), ["geh/0/root"]);
    assert_eq!(
        read("1 New York new york X _ _ 0 root _ _")[0].clone().unwrap().words[0].form,
        "New York"
    );
    assert_says(
        read("1 New York NYC X _ _ 0 root _ _")[0].clone().unwrap_err(),
        &["11 columns", "tabs"],
    );
}

#[test]
fn ids_that_restart_begin_a_sentence() {
    let text = format!(
        "{}# sent_id = b\n{}{}",
        row("1", "a", "0"),
        row("1", "b", "0"),
        row("1", "c", "0")
    );
    let places: Vec<_> = read(&text).into_iter().flatten().map(|s| (s.line, s.id)).collect();
    assert_eq!(places, [(1, None), (2, Some("b".into())), (4, None)]);
}

#[test]
fn conll_x_gives_its_coarse_tag_and_may_lack_the_last_columns() {
    let text =
        "1\tKatze\tKatze\tN\tNN\tnom|sg\t2\tSB\t2\tSB\n2\tschläft\t_\t_\tVVFIN\t_\t0\tROOT\n";
    assert_eq!(brief(text), ["Katze/2/SB schläft/0/ROOT"]);
    let words = read(text).remove(0).unwrap().words;
    assert_eq!(
        [&words[0].tag, &words[0].morphology, &words[1].tag, &words[1].lemma],
        ["N", "nom|sg", "VVFIN", ""]
    );
}

#[test]
fn a_bad_tree_is_named_and_the_others_go_on() {
    let cases: [(String, &[&str]); 7] = [
        (
            rows(&[["1", "a", "0"], ["2", "b", "3"], ["3", "c", "2"]]),
            &["in:5: ", "cycle", "2 `b`, 3 `c`"],
        ),
        (rows(&[["1", "a", "1"]]), &["in:4: ", "cycle", "`a`"]),
        (rows(&[["1", "a", "0"], ["2", "b", "9"]]), &["in:5: ", "out of range", "2 `b`", "9"]),
        (rows(&[["1", "a", "_"], ["2", "b", "0"]]), &["in:4: ", "head", "1 `a`", "`_`"]),
        (rows(&[["1", "a", "0"], ["3", "b", "1"]]), &["in:5: ", "`b`", "id 3"]),
        ("1\ta\t_\tX\n".to_owned(), &["in:4: ", "4 columns"]),
        (String::new(), &["in:3: ", "no words"]),
    ];
    for (bad, parts) in cases {
        let good = row("1", "fine", "0");
        let sentences = read(&format!("{good}\n# sent_id = s2\n{bad}\n# sent_id = s3\n{good}"));
        assert_eq!(sentences.iter().map(Result::is_ok).collect::<Vec<_>>(), [true, false, true]);
        assert_says(sentences[1].clone().unwrap_err(), &[parts, &["sentence 2 (s2)"]].concat());
    }
}

#[test]
fn a_title_does_not_turn_a_treebank_into_plain_text() {
    let sentences = read(&format!("My trees\n{}", row("1", "a", "0")));
    assert_eq!(sentences.len(), 1);
    assert_says(sentences[0].clone().unwrap_err(), &["in:1: ", "`My trees`", "`#`"]);
}

#[test]
fn a_treebank_from_a_spreadsheet_is_not_taken_for_plain_text() {
    for mark in [";", ",", "\u{a0}"] {
        let sentences = read(&row("1", "a", "0").replace('\t', mark));
        assert_says(sentences[0].clone().unwrap_err(), &["in:1: ", "tab"]);
    }
}

#[test]
fn plain_text_keeps_every_line() {
    let lines = [
        "# 1 is free",
        "",
        "1 flight from boston to denver 5 pm on monday",
        "<s> a\u{a0}b ||| <b> |||",
        "<sent> it",
    ];
    for first in 0..lines.len() {
        assert_eq!(brief(&lines[first..].join("\n")), lines[first..]);
    }
}

#[test]
fn cyro_is_read_on_one_line_or_many() {
    let text = fixture_text("input.cyro");
    let expected = ["kedi/3/nesne/3/özne sütü/3/özne/3/nesne içti/0/*/0/*", "kedi/2/özne içti/0/*"];
    let wrapped = format!("<?xml version=\"1.0\"?>\n<corpus>\n{text}\n</corpus>\n");
    let on_one_line = text.replace(">\n<word", "><word").replace("\n</sent>", "</sent>");
    for text in [
        text.replace('"', "'"),
        text.replace('"', "”"),
        text.replace('"', ""),
        wrapped,
        on_one_line,
        text.clone(),
    ] {
        assert_eq!(brief(&text), expected, "{text}");
    }
    let parses = read(&text).remove(0).unwrap().parses;
    assert_eq!([parses[0].log_probability, parses[1].log_probability], [-2.0, -0.5]);
}

#[test]
fn cyro_keeps_a_lone_parse_s_colon_and_bare_markup() {
    for (written, form) in [
        ("&lt;b&gt;", "<b>"),
        ("<b>", "<b>"),
        ("R&D", "R&D"),
        ("&amp;apos;", "&apos;"),
        ("&#x7c;", "|"),
        ("<", "<"),
    ] {
        let text = format!(
            r#"<sent numparses="1"><word id="1" govid="0" dep="nmod:poss">{written}</word></sent>"#
        );
        assert_eq!(brief(&text), [format!("{form}/0/nmod:poss")]);
    }
}

#[test]
fn a_bad_cyro_sentence_is_named_and_the_others_go_on() {
    let changes: [(&str, &str, &[&str]); 8] = [
        (r#"id="2" govid="3:3""#, r#"id="2" govid="3:9""#, &["in:3: ", "`sütü`", "out of range"]),
        (r#"govid="0:0""#, r#"govid="0:1""#, &["in:2: ", "cycle"]),
        (r#"id="2""#, r#"id="1""#, &["in:3: ", "id `1`"]),
        ("özne:nesne", "nmod:poss:nesne", &["in:3: ", "3 values", "&#58;"]),
        ("-2:-0.5", "0.4:0.6", &["in:1: ", "logprob"]),
        (r#"numparses="2""#, r#"numparses="101""#, &["in:1: ", "limit on parses"]),
        ("\n</sent>", "", &["in:4: ", "no </sent>"]),
        ("sütü</word>", "sütü", &["in:3: ", "no </word>"]),
    ];
    for (from, to, parts) in changes {
        let sentences = read(&fixture_text("input.cyro").replacen(from, to, 1));
        assert_eq!(sentences.iter().map(Result::is_ok).collect::<Vec<_>>(), [false, true], "{to}");
        assert_says(sentences[0].clone().unwrap_err(), parts);
    }
}

/// Written as CoNLL-U (the first parse) and as Cyro (all), a sentence reads back the same.
pub fn assert_survives_writing(sentence: &Sentence) {
    let same = |text: Vec<u8>, parses: usize| {
        let text = String::from_utf8(text).unwrap();
        let back = read(&text).remove(0).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!((&back.words, &back.id), (&sentence.words, &sentence.id));
        let trees = |sentence: &Sentence| {
            sentence.parses[..parses].iter().map(|parse| parse.tree.clone()).collect::<Vec<_>>()
        };
        assert_eq!(trees(&back), trees(sentence));
        back
    };
    let mut text = Vec::new();
    conll::write(&mut text, sentence).unwrap();
    same(text, 1);
    for spread in [false, true] {
        let mut text = Vec::new();
        cyro::write(&mut text, sentence, spread).unwrap();
        assert_eq!(same(text, sentence.parses.len()).parses, sentence.parses);
    }
}

#[test]
fn what_is_written_reads_back() {
    let text = fixture_text("input.cyro")
        .replace("nesne", "obl&#58;tmod")
        .replace("sütü", "&lt;/word> “a” &amp;lt;");
    read(&text).iter().for_each(|sentence| assert_survives_writing(sentence.as_ref().unwrap()));
}

#[test]
fn every_tree_of_the_treebanks_loads() {
    let Some(folder) = common::data("ud") else { return };
    let entries = |folder| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = entries(folder).filter(|path| path.is_dir()).flat_map(entries);
    let mut total = 0;
    for path in files.filter(|path| path.to_string_lossy().contains(".conllu")) {
        let sentences = common::sentences(&path);
        let (mut lines, mut words) = (common::lines(&path), 0);
        while let Some(line) = lines.next_line().unwrap() {
            words += usize::from(line.split('\t').next().unwrap().parse::<u32>().is_ok());
        }
        assert_eq!(sentences.iter().map(|s| s.tree().unwrap().len()).sum::<usize>(), words);
        sentences.iter().step_by(7).for_each(assert_survives_writing);
        total += sentences.len();
    }
    assert_eq!(total, 2 * (4274 + 572 + 586) + 3 * 1000);
}
