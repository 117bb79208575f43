//! Files that would pass for plain text are read rightly, or refused by name.

use pleach::format::load::LooseFiles;
use pleach::format::{Kind, Lines, Sentences};

use crate::{Folder, assert_says};

/// Each sentence's words, or its error.
fn read(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let sentences = pleach::read_sentences("in", bytes.as_ref()).unwrap();
    let text = |sentence: pleach::Sentence| sentence.model_forms(false).join(" ");
    sentences.map(|sentence| sentence.map_or_else(|error| error.to_string(), text)).collect()
}

const FOREIGN: [(&str, &str); 30] = [
    ("0 ||| the dog ||| LM0= -4 ||| -2\n0 ||| a dog ||| LM0= -5 ||| -3\n", "an n-best list"),
    ("7 ||| the dog ||| -4.1 -1 ||| -2.5\n", "an n-best list"),
    ("12 ||| der Hund\n13 ||| bellt\n", "an id"),
    ("12\tder Hund\n13\tdie Katze\n", "an id"),
    ("12\tdeu\tder Hund\t40\tthe dog\n", "an id"),
    ("S-0\tder Hund\nH-0\t-0.3\tthe dog\n", "an id"),
    ("der Hund ||| the dog\n", "`--bitext`"),
    ("Gleis 9|||platform 9\num 5 ||| 5\n", "`--bitext`"),
    ("der Hund\tthe dog\nbellt\tbarks\n", "`--bitext`"),
    ("Hund\tdog\nMaus\tmouse\nIgel\thedgehog\n", "`--bitext`"),
    (
        "<tmx version=\"1.4\">\n<body><tu><tuv lang=\"de\"><seg>a</seg></tuv></tu></body></tmx>",
        "TMX",
    ),
    ("de,en\nder Hund,the dog\n\"ja, gut\",\"yes, fine\"\n", "CSV"),
    ("1,der Hund,the dog\n2,bellt,barks\n3,\"1,5 m\",1.5 m\n", "CSV"),
    ("der Hund;the dog\nja, gut;yes, fine\nbellt;barks\n", "CSV"),
    ("der|ART|der Hund|NN|Hund\n", "factored"),
    ("der￨D Hund￨N\nbellt￨V\n", "factored"),
    ("Hund|NN ||PUNCT a|b|c\nbellt|V\n", "factored"),
    ("Hund|NN\n", "factored"),
    ("nsubj(bellt-2, Hund-1)\nroot(ROOT-0, bellt-2)\n", "typed dependencies"),
    ("der ART B-NP\nHund NN I-NP\nbellt V O\n", "tagged words"),
    ("msgid \"dog\"\nmsgstr \"Hund\"\n", "gettext"),
    ("the dog |0-1| barks |2-2|\n", "segmentation"),
    ("0-0 1-2 2-1\n0-0\n", "word alignments"),
    ("{\"index\":0,\"text\":\"the dog\"}\n", "JSON"),
    ("[\n  {\n    \"de\": \"Hund\"\n  }\n]\n", "JSON"),
    ("(ROOT (S (NP (NN dog)) (VP (VBZ barks))))\n", "constituency trees"),
    ("((('der',1.0,1),),(('Hund',1.0,1),),)\n", "lattices"),
    ("1\n00:00:01,000 --> 00:00:02,500\nder Hund\n", "subtitles"),
    ("<?xml version=\"1.0\"?>\n<text>\n<s>der Hund</s>\n</text>\n", "an XML document"),
    ("<dataset id=\"t\">\n<doc>\n<src lang=\"de\">\n<seg id=\"1\">a</seg>\n</src>\n", "wmt-unwrap"),
];

#[test]
fn each_foreign_kind_is_named() {
    for (text, name) in FOREIGN {
        let error = Sentences::new(Lines::from_str("in", text)).err().expect(text);
        assert_says(error, &["in: this looks like", name]);
        assert_says(LooseFiles::sort(&[("in", text)]).unwrap_err(), &[name]);
    }
}

#[test]
fn every_command_names_a_foreign_kind() {
    let folder = Folder::with(&[("list", FOREIGN[0].0), ("text", "a\nb\n")]);
    for command in [
        "decode --phrase-table table list",
        "inspect list",
        "explain --phrase-table table --targets list text",
        "eval --reference text list",
        "eval --reference list text",
        "train --source text --target list --out model",
        "train --bitext list --out model",
        "oracle --source list --target text",
        "experiment --source list --target text",
    ] {
        assert_says(folder.refusal(command), &["list: this looks like an n-best list"]);
    }
}

#[test]
fn ordinary_text_with_such_marks_is_still_text() {
    for text in [
        "a|b",
        "yes, sir\nno , sir\n\"well,\" he said",
        "it is 1,200\nor 3,5 m\nor 4,000 more",
        "it &apos;s\nhe &apos;s\nshe &apos;d",
        "你好,世界\n是,不是\n好,走",
        "a slip,here\nand,here\nbut not here",
        "home | news | sport\nyes|no answers",
        "2-1\n3-0",
        "type O\nplan B-2\nwe won (3-1, 2-0) twice",
        "1 dog\n2 cats\n3 mice",
        "( a ) the dog ( NP )",
        "(A) first (B) second",
        "{ \"quoted\" } words",
        "[ 1 ] a note\n[\"sic\"] he said",
        "<b> bold </b> words\n<s> marked </s>",
        "a < b --> c",
        "the <seg> tag\nis markup",
        "one ||| two\nplain\nplain too",
    ] {
        assert_eq!(read(text), text.lines().collect::<Vec<_>>());
    }
    assert_eq!(read("a\tb\tc\nd\te\nf\tg\th\ti"), ["a b c", "d e", "f g h i"]);
    assert_eq!(read("\ta b\t\n\tc d\t\n"), ["a b", "c d"]);
}

#[test]
fn a_foreign_file_beside_a_model_is_passed_over() {
    let files = [("table", crate::TABLE), ("list", FOREIGN[0].0), ("links", "0-0 1-1 2-2\n")];
    let sorted = LooseFiles::sort(&files).unwrap();
    assert_eq!((sorted.sentences.len(), sorted.warnings.len()), (0, 1));
    assert_says(&sorted.warnings[0], &["list: ", "n-best"]);
}

#[test]
fn a_line_with_a_tab_is_read_with_a_warning() {
    let references = "the old dog barks\tthe hound is barking\nit rains a lot\tit pours\n";
    let folder = Folder::with(&[("references", references), ("output", "the old dog barks\nx\n")]);
    let run = folder.run("eval --reference references output");
    assert_says(&run.stderr, &["warning: references:1: a tab", "file of its own"]);
    assert_eq!(run.stderr.lines().count(), 1);
}

#[test]
fn tagged_text_is_read_with_a_warning() {
    let folder = Folder::with(&[("in", "TCP/IP\nyes and/OR no\nder/ART Hund_NN ./$.\n")]);
    let run = folder.run("decode --phrase-table table in");
    assert_says(run.stderr, &["warning: in:3: this looks like tagged text"]);
}

const TEST_SET: &str = "<srcset setid=\"t\" srclang=\"de\">\n<DOC docid=\"a\" sysid=\"ref\">\n<p>\n\
    <seg id=\"1\"> Hund &amp; <b> </seg>\n<seg id=2></seg><seg id=\"3\"/>\n</p>\n</DOC>\n\
    <DOC docid=\"b\" sysid=\"ref\">\n<seg id=\"1\">Maus\nbellt</seg>\n</DOC>\n</srcset>\n";

#[test]
fn a_test_set_s_segments_are_its_sentences() {
    let expected = ["Hund & <b>", "", "", "Maus bellt"];
    let as_xml = format!("<?xml version=\"1.0\"?>\n<mteval>\n{TEST_SET}</mteval>");
    for text in [TEST_SET, &as_xml, &TEST_SET.replace(">\n", ">")] {
        assert_eq!(
            (Kind::of_text(text), read(text)),
            (Kind::Sgml, expected.map(String::from).into())
        );
    }
    let folder = Folder::with(&[("set", TEST_SET), ("same", "Hund & <b>\n\n\nMaus bellt\n")]);
    assert_eq!(
        folder.run("decode --phrase-table table set").stdout,
        "dog & <b>\n\n\nmouse barks\n"
    );
    assert_says(folder.run("eval --reference set same").stdout, &["chrF = 100.00"]);
    assert_says(folder.run("train --source set --target same --out m").stderr, &["on 2 sentence"]);
}

#[test]
fn a_bad_segment_fails_alone() {
    let unclosed = read(TEST_SET.replace("<b> </seg>", ""));
    assert_says(&unclosed[0], &["in:4: sentence 1 (a-1)", "no </seg>"]);
    assert_eq!(unclosed[1..], ["", "", "Maus bellt"]);

    let lines: [&[u8]; 4] =
        [b"<refset>", b"<doc docid=\"\xfc\">", b"<seg id=1>\xfc</seg>", b"<seg id=2>gut</seg>"];
    let badly_encoded = read(lines.join(&b'\n'));
    assert_says(&badly_encoded[0], &["in:3: sentence 1", "--encoding"]);
    assert_eq!(badly_encoded[1..], ["gut"]);
}

#[test]
fn a_set_with_two_references_is_not_read_as_one_long_one() {
    let sentences = read(TEST_SET.replace("\"b\" sysid=\"ref\"", "\"a\" sysid=\"other\""));
    assert_eq!(sentences.len(), 4);
    assert_says(&sentences[3], &["second translation", "file of its own"]);
}
