//! Treebanks as parsers and shared tasks write them.

use pleach::format::{Lines, Sentences, conll};
use pleach::syntax::Sentence;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::sentences::{brief, read, row};
use crate::{Folder, assert_says};

/// What spacy_conll writes for "Hund", a token of white space, and "bellt" below that token.
fn with_space(space: &str, comments: bool) -> String {
    let comments =
        if comments { format!("# sent_id = 1\n# text = Hund{space}bellt\n") } else { "".into() };
    let token = format!("2\t{space}\t{space}\tSPACE\t_SP\t_\t1\t\t_\tSpaceAfter=No\n");
    format!("{comments}{}{token}{}\n", row("1", "Hund", "0"), row("3", "bellt", "2"))
}

#[test]
fn a_token_of_any_white_space_is_no_word() {
    for space in
        [" ", "   ", "\n", "\n\n", " \n ", "\t", "\n\t", "\r\n", "\u{a0}", "\u{c}", "\n\n\n "]
    {
        for comments in [false, true] {
            let text = with_space(space, comments).repeat(2) + &row("1", "Maus", "0");
            let expected = ["Hund/0/dep bellt/1/dep", "Hund/0/dep bellt/1/dep", "Maus/0/dep"];
            assert_eq!(brief(&text), expected, "{text:?}");
        }
    }
}

#[test]
fn a_sentence_of_white_space_is_empty_and_keeps_its_place() {
    let text =
        format!("# text = \n\n1\t\n\t_\tSPACE\t_\t_\t0\tROOT\t_\t_\n\n{}", row("1", "a", "0"));
    assert_eq!(brief(&text), ["", "a/0/dep"]);

    let mut written = Vec::new();
    conll::write(&mut written, &Sentence::default()).unwrap();
    assert_eq!(brief(&String::from_utf8(written).unwrap().repeat(2)), ["", ""]);
}

#[test]
fn line_ends_as_tokens_do_not_shift_the_pairs_of_a_corpus() {
    let single =
        |words: &str| words.split(' ').map(|w| row("1", w, "0") + "\n").collect::<String>();
    let source = with_space("\n", false) + &single("Maus Igel Baum");
    let target = single("dog mouse hedgehog") + &with_space("\n\n", false);
    let folder = Folder::with(&[("de", &source), ("en", &target), ("in", "maus\nigel\n")]);
    assert_says(
        folder.run("train --source de --target en --out m").stderr,
        &["on 4 sentence pairs"],
    );
    assert_eq!(folder.run("decode --config m/pleach.toml in").stdout, "mouse\nhedgehog\n");
}

#[test]
fn stray_lines_and_split_sentences_add_no_sentence() {
    let (first, rest) = (row("1", "a", "0"), row("2", "b", "1") + &row("3", "c", "1"));
    let text = format!("{first}\n{rest}\nparsed 2 sentences\n\n# sent_id = z\n\n{first}");
    let mut sentences = Sentences::new(Lines::from_str("in", &text)).unwrap();
    let ids: Vec<_> = sentences.by_ref().map(|sentence| sentence.unwrap().id).collect();
    assert_eq!(ids, [None, Some("z".into())]);
    let warnings = sentences.take_warnings();
    assert_says(&warnings[0], &["in:3: ", "carry on the sentence before"]);
    assert_says(&warnings[1], &["in:6: ", "belongs to no sentence"]);
}

#[test]
fn a_stray_line_among_cyro_sentences_adds_none() {
    let sentence = "<sent><word id=\"1\" govid=\"0\" dep=\"*\">a</word></sent>\n";
    assert_eq!(brief(&format!("{sentence}parsed 1 sentence\n{sentence}")), ["a/0/*"; 2]);
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(2000) })]

    /// The damage spares each row's id, without which nothing tells where a sentence starts.
    #[test]
    fn damage_inside_one_sentence_never_shifts_the_next(
        line in 0..3_usize,
        column in 1..10_usize,
        damage in prop::collection::vec(prop::sample::select(&["\n", "\t", " ", "x", "#", "_"][..]), 0..5),
        has_ids: bool,
    ) {
        let mut rows = [row("1", "a", "2"), row("2", "b", "0"), row("3", "c", "2")];
        let mut cells: Vec<String> = rows[line].trim_end().split('\t').map(String::from).collect();
        cells[column] = damage.concat();
        rows[line] = cells.join("\t") + "\n";
        let id = |id: &str| if has_ids { format!("# sent_id = {id}\n") } else { String::new() };
        let good = |form: &str| id(form) + &row("1", form, "0") + "\n";
        let text = format!("{}{}{}\n{}", good("before"), id("it"), rows.concat(), good("after"));
        let sentences = read(&text);
        prop_assert_eq!(sentences.len(), 3, "{:?}", text);
        prop_assert_eq!(&sentences[2].as_ref().unwrap().words[0].form, "after");
    }
}

#[test]
fn words_counted_from_zero_fail_as_one_sentence() {
    let text = [row("0", "a", "0"), row("1", "b", "0"), "\n".into(), row("1", "c", "0")].concat();
    assert_eq!(read(&text).iter().map(Result::is_ok).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn every_layout_with_heads_gives_the_same_tree() {
    let layouts = [
        ("# global.columns = ID FORM UPOS HEAD DEPREL\n", "I F T H L"),
        ("# global.columns = DEPREL HEAD FORM XPOS\n", "L H F T"),
        (
            "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC NER\n",
            "I F _ T _ _ H L _ _ O",
        ),
        ("", "I F _ T _ _ H L _ _ O extra"),
        // CoNLL-2009, with gold columns and with predicted ones; CoNLL-2008.
        ("", "I F _ _ T _ _ _ H _ L _ _ _"),
        ("", "I F _ _ _ T _ _ _ H _ L _ _ A0"),
        ("", "I F _ T T F _ T H L _ _"),
        // CoreNLP, shorter layouts, and Malt-TAB.
        ("", "I F _ T O H L"),
        ("", "I F _ T H L"),
        ("", "I F T H L"),
        ("", "F T H L"),
    ];
    for (heading, layout) in layouts {
        let line = |[id, form, head, label]: [&str; 4]| {
            let cell = |name| match name {
                "I" => id,
                "F" => form,
                "T" => "TAG",
                "H" => head,
                "L" => label,
                other => other,
            };
            layout.split(' ').map(cell).collect::<Vec<_>>().join("\t") + "\n"
        };
        let sentence = line(["1", "Hund", "2", "sb"]) + &line(["2", "bellt", "0", "root"]) + "\n";
        let text = heading.to_owned() + &sentence.repeat(2);
        assert_eq!(brief(&text), ["Hund/2/sb bellt/0/root"; 2], "{layout}");
        assert_eq!(read(&text)[0].as_ref().unwrap().words[0].tag, "TAG", "{layout}");
    }
}

#[test]
fn a_sentence_without_heads_serves_where_no_tree_is_needed() {
    let folder = Folder::with(&[("in", &(row("1", "Hund", "_") + &row("2", "bellt", "_")))]);
    assert_eq!(folder.run("decode --phrase-table table in").stdout, "dog barks\n");
    let refusal = folder.refusal("decode --phrase-table table --system licensed in");
    assert_says(refusal, &["in:1: sentence 1", "with heads"]);
}
