//! `--table-scores` and `--encoding`, and the warnings about input that does not suit the model.

use pleach::format::Lines;
use pleach::{Builder, Scratch, Sentence};

use crate::sentences::row;
use crate::{Folder, assert_says};

const LOGS: &str =
    "Hund ||| hound ||| -2\nHund ||| dog ||| -1\nbellt ||| barks ||| 0\nx ||| y ||| -inf\n";

#[test]
fn logarithms_are_read_to_the_base_that_is_named() {
    let config = |place: &str| {
        format!("version = 1\n{place}\ntable-scores = \"log10\"\n")
            + if place == "[models]" { "" } else { "[models]\n" }
            + "phrase-table = \"logs\"\n"
    };
    let [top, models, settings] = ["", "[models]", "[settings]"].map(config);
    let files = [("top", &*top), ("models", &models), ("settings", &settings)];
    let folder = Folder::with(&[&files[..], &[("logs", LOGS), ("in", "Hund bellt\n")]].concat());
    assert_says(folder.refusal("decode --phrase-table logs in"), &["logs:1: ", "--table-scores"]);
    folder.run("pack --phrase-table logs --table-scores log10 --out packed");
    for (flags, score) in [
        ("--phrase-table logs --table-scores log10", "-2.302585"),
        ("--phrase-table logs --table-scores ln", "-1"),
        ("--config top", "-2.302585"),
        ("--config models", "-2.302585"),
        ("--config settings", "-2.302585"),
        ("--config models --table-scores ln", "-1"),
        ("--config packed", "-2.302585"),
    ] {
        let run = folder.run(&format!("decode {flags} --format nbest in"));
        assert_says(run.stdout, &["||| dog barks |||", &format!("TranslationModel0= {score} ")]);
        assert_eq!(run.stderr, "");
    }
    let run = folder.run("decode --config models --phrase-table table in");
    assert_says(run.stderr, &["no score is below 0", "--table-scores prob"]);
}

#[test]
fn a_program_is_told_which_choice_is_missing_and_can_make_it() {
    let table = [b"Fu\xdf ||| foot ||| -0.5\n", LOGS.as_bytes()].concat();
    let mut builder = Builder::new().file("table", table);
    for (name, value) in [("encoding", "latin1"), ("table-scores", "ln")] {
        assert_eq!(builder.clone().build().err().unwrap().missing_choice(), Some(name));
        builder = builder.set(name, value);
    }
    let (decoder, _) = builder.clone().build().unwrap();
    let best = decoder.translate(&Sentence::from_text("Fuß"), 1, &mut Scratch::default()).unwrap();
    assert_eq!(best[0].text(), "foot");
    let error = builder.set("encoding", "klingon").build().err().unwrap();
    assert_eq!(error.missing_choice(), None);
    assert_says(error, &["`klingon`", "WHATWG"]);
}

#[test]
fn a_code_page_applies_only_to_text_that_is_not_unicode() {
    let samples: [(&str, &[u8], &str); 7] = [
        ("latin-1", b"plain\nk\xfcche \x80\n", "plain\nküche €\n"),
        ("cp1250", b"k\xf9\xf2\r\n", "kůň\n"),
        ("koi8-r", b"\xcb\xcf\xd4", "кот\n"),
        ("shift_jis", b"\x94\x4c\n", "猫\n"),
        ("iso-2022-jp", b"\x1b$BG-\x1b(B\n", "猫\n"),
        // The first line would pass for UTF-8.
        ("gbk", b"\xc3\xa8\n\xb9\xb7\n\xb9\xb7\n", "猫\n狗\n狗\n"),
        ("latin1", b"k\xc3\xbcche\nf\xc3\xbcr\nm\xfcde\n", "küche\nfür\nmüde\n"),
    ];
    for (label, bytes, text) in samples {
        let utf16: Vec<u8> =
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [bytes, &crate::saving::gzip(bytes), text.as_bytes(), &utf16] {
            let mut lines = Lines::in_code_page("file", bytes, label.parse().ok()).unwrap();
            assert_eq!(lines.rest().unwrap(), text, "{label}");
        }
    }
}

#[test]
fn every_command_takes_the_encoding() {
    let folder = Folder::with(&[("utf8", "fuß\n"), ("en", "foot\n")]);
    folder.write("old-table", b"fu\xdf ||| foot ||| 1\n");
    folder.write("old", b"fu\xdf\n");
    for (command, output) in [
        ("decode --phrase-table old-table utf8", "foot\n"),
        ("decode --phrase-table old-table old", "foot\n"),
        ("inspect --spans all old", "fuß"),
        ("eval --reference old utf8", "chrF = 100.00"),
        ("train --source old --target en --out m", ""),
        ("pack --phrase-table old-table --out packed", ""),
    ] {
        assert_says(crate::common::attempt(&folder.0, command).stderr, &[":1: ", "--encoding"]);
        assert_says(folder.run(&format!("{command} --encoding latin1")).stdout, &[output]);
    }
    for model in ["m/pleach.toml", "packed"] {
        assert_eq!(folder.run(&format!("decode --config {model} utf8")).stdout, "foot\n");
    }
}

#[test]
fn input_that_the_model_spells_otherwise_gets_one_warning() {
    for (input, warning) in [
        ("<s> Hund </s>\n", "`<s>` or `</s>`"),
        ("Hund bellt.\n", "untokenised, so words such as `bellt.`"),
        ("Hund, Maus\n", "untokenised, so words such as `Hund,`"),
        ("Hund. bellt . Dr. usw.\n", ""),
    ] {
        let stderr =
            Folder::with(&[("in", &input.repeat(2))]).run("decode --phrase-table table in").stderr;
        assert_says(&stderr, &[warning]);
        assert_eq!(stderr.lines().count(), usize::from(!warning.is_empty()), "{stderr}");
    }
}

#[test]
fn typed_counts_that_miss_their_mark_are_warned_of() {
    let tree = row("1", "Hund", "2") + &row("2", "bellt", "0");
    for (offsets, labels, warning) in [
        ("DEP -1 7\n", "", "`DEP` in the offset counts does not match the label `dep`"),
        ("sb -1 7\n", "Dep sb 3\n", "`Dep` in the label counts"),
        ("sb -1 7\n", "dep SB 3\n", "`sb` in the offset counts does not match the label `SB`"),
        ("dep -1 7\ndep 1 12.500\n", "", "offsets:2: the count `12.500` is read as a decimal"),
        ("dep -1 7.5\ndep 1 12.500\ndep 2 3\nDEP 1 1\n", "", ""),
    ] {
        let labels = format!("# none\n{labels}");
        let folder = Folder::with(&[("in", &tree), ("offsets", offsets), ("labels", &labels)]);
        let flags = "--system dep --offsets offsets --labels labels";
        let stderr = folder.run(&format!("decode --phrase-table table {flags} in")).stderr;
        assert_says(&stderr, &[warning]);
        assert_eq!(stderr.is_empty(), warning.is_empty(), "{stderr}");
    }
}
