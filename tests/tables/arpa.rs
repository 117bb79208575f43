//! ARPA files as people save them.

use pleach::format::{Lines, arpa};
use pleach::model::LanguageModel;

use crate::{assert_refused, read, score_sentence, written};

pub const CLEAN: &str = "\\data\\
ngram 1=5
ngram 2=3

\\1-grams:
-2\t<unk>
-99\t<s>\t-0.5
-1\t</s>
-0.75\tthe\t-0.25
-1.5\tcafé\t-0.125

\\2-grams:
-0.25\t<s> the
-0.5\tthe café
-0.125\tcafé </s>

\\end\\
";

const SCORES: [f64; 3] = [-0.875, -4.125, -3.5];

fn scores(model: &LanguageModel) -> [f64; 3] {
    ["the café", "café the", "unseen"].map(|text| score_sentence(model, text.split(' ')))
}

/// The scores and warnings of the clean file with one change.
fn changed(from: &str, to: &str) -> ([f64; 3], Vec<String>) {
    assert!(CLEAN.contains(from));
    let (model, warnings) = read(&CLEAN.replace(from, to), arpa::read).unwrap();
    (scores(&model), warnings)
}

#[track_caller]
fn assert_warns(from: &str, to: &str, expected: [f64; 3], words: &str) {
    let (scores, warnings) = changed(from, to);
    assert_eq!(scores, expected);
    assert!(warnings.iter().any(|warning| warning.contains(words)), "{warnings:?}");
}

#[test]
fn harmless_variations_read_as_the_clean_file() {
    let variations = [
        ("ngram 1=5", "ngram  1=       5"),
        ("ngram 2=3", "NGRAM 2 = 3 "),
        ("\t", " "),
        ("\t", "  \t "),
        ("\\data\\", "Made on Monday\n-1 is a number\n\n\\data\\"),
        ("\\data\\\nngram 1=5\nngram 2=3\n", ""),
        ("\n\n", "\n"),
        ("\n", "\r\n"),
        ("\n", " \n\n  "),
        ("\\end\\\n", "\\END\\"),
        ("-99", "-inf"),
        ("-99", "-Infinity"),
        ("the café", "the café\t-0.7"),
        (".", ","),
        ("-0.75", "-7.5E-1"),
        ("é", "e\u{301}"),
        ("<unk>", "<UNK>"),
        ("\\2-grams:", "\u{feff}\\2-grams:"),
    ];
    for (from, to) in variations {
        assert_eq!(changed(from, to), (SCORES, vec![]), "{from:?} as {to:?}");
    }
}

#[test]
fn utf16_reads_as_the_clean_file() {
    let bytes: Vec<u8> =
        format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let model = arpa::read(&mut Lines::new("model", &bytes[..]).unwrap()).unwrap();
    assert_eq!(scores(&model), SCORES);
}

#[test]
fn an_empty_top_order_counts() {
    let text = CLEAN.replace("2=3", "2=3\nngram 3=0").replace("the café", "the café\t-1");
    for text in [text.replace("\\end", "\\3-grams:\n\\end"), text] {
        let (model, warnings) = read(&text, arpa::read).unwrap();
        assert_eq!((model.order(), scores(&model)[0], warnings.len()), (3, -1.875, 0));
    }
}

#[test]
fn minus_infinity_stays_finite() {
    assert_eq!(changed("-2\t<unk>", "-inf\t<unk>\t-inf").0[2], -201.5);
}

#[test]
fn what_is_missing_has_a_fallback_and_a_warning() {
    assert_warns("-2\t<unk>\n", "", [-0.875, -4.125, -101.5], "no `<unk>`");
    assert_warns("-99\t<s>\t-0.5\n", "", [-0.875, -3.625, -3.0], "no `<s>`");
    assert_warns("-1\t</s>\n", "", [-0.875, -5.125, -4.5], "no `</s>`");
    assert_warns(
        "-1.5\tcafé\t-0.125\n",
        "",
        [-0.875, -4.5, -3.5],
        "model:13: `café` has no unigram",
    );
    assert_warns("\\end\\\n", "", SCORES, "is missing");
}

#[test]
fn disagreements_are_warned_of() {
    assert_warns("-0.5\tthe", "0.5\tthe", [0.125, -4.125, -3.5], "model:14: 0.5 is not the log10");
    assert_warns("2=3", "2=4", SCORES, "counts 4 2-grams, and there are 3");
    assert_warns("1=5", "1=150000000", SCORES, "counts 150000000 1-grams, and there are 5");
    assert_warns("the café\n", "the café\n-3\tthe café\n", SCORES, "repeat an earlier one: 1");
    assert_warns("\\end\\\n", "\\end\\\n\\data\\", SCORES, "model:18: text after");
}

#[test]
fn odd_words_are_ordinary() {
    let spellings = [
        ("10\u{a0}000", "10\u{a0}000"),
        ("&lt;s&gt;", "<s>"),
        ("&#124;", "|"),
        ("|", "|"),
        ("&apos;s", "'s"),
        ("&amp;apos;", "&apos;"),
        ("[REPORT]", "[REPORT]"),
        ("<b>", "<b>"),
        ("-0.5", "-0.5"),
        ("\\end\\", "\\end\\"),
    ];
    for (token, word) in spellings {
        let (model, _) = read(&CLEAN.replace("café", token), arpa::read).unwrap();
        let (again, _) = read(&written(|out| arpa::write(&model, out)), arpa::read).unwrap();
        assert_eq!(
            [model, again].map(|model| score_sentence(&model, ["the", word])),
            [SCORES[0]; 2]
        );
    }
    let (model, _) = read(CLEAN, arpa::read).unwrap();
    assert_eq!(["<s>", "</s>"].map(|word| score_sentence(&model, [word])), [SCORES[2]; 2]);
}

#[test]
fn faults_are_located() {
    let faults = [
        ("-0.75", "nan", 9, "`nan` is not a log10 weight"),
        ("-0.75", "0.75", 9, "not the log10 of a probability"),
        ("-0.125\n", "inf\n", 10, "`inf` is not"),
        ("the café", "the", 14, "too few fields for a 2-gram"),
        ("the café", "the café au lait", 14, "too many fields"),
        ("the café", "the the café", 14, "`café` is not a log10 weight"),
        ("\\1-grams:\n", "", 5, "`\\1-grams:`"),
        ("\\2-grams:", "\\bigrams:", 12, "not a section heading"),
        ("\\2-grams:", "\\0-grams:", 12, "limit on n-gram order"),
        ("ngram 2", "ngram 17", 3, "limit on n-gram order"),
        ("2=3", "2=1000000000", 3, "limit of 200 million n-grams"),
        ("2=3", "2=99999999999999999999999", 3, "limit of 200 million n-grams"),
        ("-0.125\tcafé </s>\n\n\\end\\\n", "", 14, "cut short"),
        ("\\data\\", "iARPA\n\\data\\", 1, "compile-lm"),
    ];
    for (from, to, line, words) in faults {
        assert_refused(read(&CLEAN.replace(from, to), arpa::read), Some(line), words);
    }
    assert_refused(read("\\data\\\n\\end\\", arpa::read), Some(2), "no unigrams");
    assert_refused(read("", arpa::read), None, "ARPA");
    assert_refused(read(crate::pairs::PHRASES, arpa::read), None, "ARPA");
    assert_refused(Lines::new("model", &b"mmap lm http://kheafield"[..]), None, "binary KenLM");
}

#[test]
fn a_class_model_may_list_more_words_than_a_preamble_has_lines() {
    let words: String = (0..20_000).map(|number| format!("w{number} the\n")).collect();
    let text = format!("pleach-classes 1\n{words}\n{CLEAN}");
    let (model, _) = read(&text, pleach::format::classes::read).unwrap();
    assert_eq!((model.classes.len(), scores(&model.language)), (20_000, SCORES));
}
