//! Corpora and alignments as other tools write them.

use pleach::format::Lines;
use pleach::format::bitext::Bitext;
use pleach::train::Corpus;

use crate::common::{attempt, succeed};
use crate::reading::read;
use crate::{corpus, treebank};

/// Each pair as `source=target`.
fn pairs(corpus: &Corpus) -> Vec<String> {
    let pair =
        |at| [corpus.source(), corpus.target()].map(|side| side.forms(at).join(" ")).join("=");
    (0..corpus.len()).map(pair).collect()
}

fn bitext(text: &str, languages: &str) -> pleach::Result<(Vec<String>, Vec<String>)> {
    let mut corpus = Corpus::new(true);
    let bitext = Bitext::new(Lines::from_str("pairs", text), languages.parse().ok())?;
    let warnings = corpus.read_bitext(bitext)?;
    Ok((pairs(&corpus), warnings.iter().map(ToString::to_string).collect()))
}

#[track_caller]
fn assert_says(message: impl ToString, part: &str) {
    assert!(message.to_string().contains(part), "{:?} does not say {part:?}", message.to_string());
}

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn tmx(header: &str, units: &[&[(&str, &str)]]) -> String {
    let variant =
        |(code, text): &(&str, &str)| format!("<tuv xml:lang=\"{code}\"><seg>{text}</seg></tuv>");
    let unit = |unit: &&[(&str, &str)]| {
        format!("<tu>{}</tu>\n", unit.iter().map(variant).collect::<String>())
    };
    let units: String = units.iter().map(unit).collect();
    format!("<?xml version=\"1.0\"?>{header}\n<tmx version=\"1.4\"><body>\n{units}</body></tmx>\n")
}

#[test]
fn escaped_text_is_escaped_once_in_the_model() {
    let folder = folder(&[
        ("fr", "l&apos; eau\nl&apos; air\neau\n"),
        ("en", "&quot; water\n&quot; air\nwater\n"),
        ("in", "l' eau\nl&apos; eau\n"),
    ]);
    succeed(&folder, "train --source fr --target en --out m");
    assert_eq!(succeed(&folder, "decode --config m/pleach.toml in").stdout, "\" water\n".repeat(2));
}

#[test]
fn markers_are_stripped_and_links_that_count_them_still_fit() {
    let (corpus, warnings) = read("<s> a b </s>\n<s> c </s>", "x y </s>\nz <s> </s>").unwrap();
    assert_eq!(pairs(&corpus), ["a b=x y", "c=z <s>"]);
    assert_eq!(warnings.len(), 2);
    assert_says(&warnings[0], "source:1: `<s>` and `</s>` are stripped");
    for text in ["0-1 1-0\n0-0", "1-1 2-0 3-2\n0-0 1-0 2-2"] {
        assert_eq!(links(&corpus, text, None), Ok(("0-1 1-0, 0-0".into(), 0)));
    }
}

#[test]
fn untokenised_text_is_warned_of() {
    let (_, warnings) =
        read("Es regnet.\nWer kommt?\nja", "it rains .\nsee the u.s.\ncats etc.").unwrap();
    assert_eq!(warnings.len(), 1);
    assert_says(&warnings[0], "source:1: the text looks untokenised, so `regnet.` is one word");
}

#[test]
fn running_numbers_say_nothing_about_the_pairing() {
    let with_ids = |ids: &str| {
        ids.split(' ')
            .map(|id| format!("# sent_id = {id}\n{}", treebank("a/0/root")))
            .collect::<String>()
    };
    for (source, target, is_read) in [
        ("0 1 2 3", "1 2 3 4", true),
        ("0 1 0 1", "1 2 3 1", true),
        ("1 2 1 2", "w1 w2 w5 w9", true),
        ("1 2 3 4", "1 2 4 5", false),
        ("w1 w2 w3 w4", "w1 w3 w2 w4", false),
    ] {
        assert_eq!(read(&with_ids(source), &with_ids(target)).is_ok(), is_read, "{target}");
    }
}

/// The alignments, and the number of warnings.
fn links(corpus: &Corpus, text: &str, base: Option<usize>) -> Result<(String, usize), String> {
    let mut lines = Lines::from_str("links", text);
    let alignments = corpus.read_alignments(&mut lines, base).map_err(|error| error.to_string())?;
    let printed: Vec<String> = alignments.iter().map(ToString::to_string).collect();
    Ok((printed.join(", "), lines.take_warnings().len()))
}

#[test]
fn every_dialect_of_alignments_gives_the_same_links() {
    let corpus = corpus("Es hat geregnet\nja", "it rained\nyes");
    let record = |number, other, listed| {
        format!("# Sentence pair ({number}) source length 0\n{other} \n{listed} \n")
    };
    let forward = [
        record(1, "it rained", "NULL ({ }) Es ({ 1 }) hat ({ }) geregnet ({ 2 })"),
        record(2, "yes", "NULL ({ }) ja ({ 1 })"),
    ];
    let backward = record(2, "ja", "NULL ({ }) yes ({ 1 })")
        + &record(1, "es hat geregnet", "NULL ({ 2 }) it ({ 1 }) rained ({ 3 })");
    for text in ["0-0 2p1\n0?0", "0-0-S 2-1-P\n0s0", "1-1 3-2\n1-1", &forward.concat(), &backward] {
        assert_eq!(links(&corpus, text, None), Ok(("0-0 2-1, 0-0".into(), 0)), "{text}");
    }
    assert_says(links(&corpus, &forward[0], None).unwrap_err(), "pair 2 has no record");
    let other_corpus = forward.concat().replace("hat", "hatte");
    assert_says(
        links(&corpus, &other_corpus, None).unwrap_err(),
        "links:3: these are not the words",
    );
}

#[test]
fn links_that_could_count_from_either_number_take_a_flag() {
    let corpus = corpus("a b c", "x y z");
    assert_eq!(links(&corpus, "1-2 2-1", None), Ok(("1-2 2-1".into(), 1)));
    assert_eq!(links(&corpus, "1-2 2-1", Some(0)), Ok(("1-2 2-1".into(), 0)));
    assert_says(links(&corpus, "0-1", Some(1)).unwrap_err(), "count from 1");

    let folder = folder(&[("de", "a b c"), ("en", "x y z"), ("links", "1-2 2-1")]);
    let train = "train --source de --target en --alignments links --out m";
    assert_says(succeed(&folder, train).stderr, "--alignment-base 1");
    succeed(&folder, &format!("{train} --alignment-base 1"));
    assert_eq!(
        std::fs::read_to_string(folder.path().join("m/alignments.txt")).unwrap(),
        "0-1 1-0\n"
    );
}

#[test]
fn a_bitext_in_each_form_trains_and_is_no_source() {
    let words = [
        ["ein hund", "a dog"],
        ["ein igel", "a hedgehog"],
        ["mein hund", "my dog"],
        ["mein kind", "my child"],
    ];
    let rows = |mark: &str, end: &str| words.map(|pair| pair.join(mark) + end).concat();
    let units = words.map(|[de, en]| [("de", de), ("en", en)]);
    let memory = tmx("", &units.each_ref().map(|unit| &unit[..]));
    for text in [rows(" ||| ", "\n"), rows("\t", "\n"), rows("\t", "\tCC-BY #12\n"), memory] {
        let folder = folder(&[("pairs", &text), ("in", "mein igel\n")]);
        assert_says(
            attempt(&folder, "train --source pairs --target pairs --out m").stderr,
            "`--bitext`",
        );
        succeed(&folder, "train --bitext pairs --out m");
        assert_eq!(succeed(&folder, "decode --config m/pleach.toml in").stdout, "my hedgehog\n");
        let quick = "--split 2,1,1 --systems phrase --seeds 1 --rounds 1";
        succeed(&folder, &format!("experiment --bitext pairs {quick}"));
        let held_out =
            std::fs::read_to_string(folder.path().join("experiment/split/test.target.txt"));
        assert_eq!(held_out.unwrap(), "my child\n");
    }
}

#[test]
fn a_bad_line_of_a_bitext_keeps_its_number() {
    let (pairs, warnings) = bitext("a\tx\nb\n\nc\td\ty\ne\tz\nf\t\n\n\n", "").unwrap();
    assert_eq!(pairs, ["a=x", "=", "=", "=", "e=z", "="]);
    assert_eq!(warnings.len(), 4);
    assert_says(&warnings[2], "pairs:4: sentence 4: its line has 3 fields, and most have 2");
}

#[test]
fn a_spreadsheet_s_quotes_are_no_part_of_the_words() {
    assert_eq!(bitext("\"a \"\" b\"\t\"x\"\n", "").unwrap().0, ["a \" b=x"]);
    assert_eq!(bitext("\"a\"\t\"x\"\nb\ty\n", "").unwrap().0, ["\"a\"=\"x\"", "b=y"]);
}

#[test]
fn what_is_no_bitext_is_refused() {
    for (text, problem) in [
        ("\n", "no sentence pairs"),
        ("just text\nmore text\n", "no `|||` or tab"),
        ("1.07\tein hund\ta dog\n", "field 1 holds ids, scores"),
        ("5 ||| ein hund ||| a dog\n", "field 1 holds ids"),
        ("hund ||| dog ||| 0.5\n", "a phrase table"),
    ] {
        assert_says(bitext(text, "").unwrap_err(), problem);
    }
}

#[test]
fn tmx_is_paired_by_language() {
    let units: [&[_]; 3] = [
        &[
            ("EN-GB", "a <bpt i=\"1\">&lt;b></bpt><hi>dog</hi><ph/>"),
            ("de", "k&#246;ter &amp; <![CDATA[<co>]]>"),
        ],
        &[("de", "allein")],
        &[("de-AT", "ja"), ("fr", "oui"), ("en", "yes")],
    ];
    let (by_order, warnings) = bitext(&tmx("", &units), "").unwrap();
    assert_eq!(by_order, ["a dog=köter & <co>", "=", "yes=ja"]);
    assert_says(&warnings[0], "pairs:4: sentence 2: it has no text in `EN-GB`");
    let with_header = tmx("", &units).replace("<body>", "<header srclang=\"de\"/><body>");
    assert_eq!(bitext(&with_header, "").unwrap().0[2], "ja=yes");
    assert_eq!(bitext(&with_header, "fr,en").unwrap().0, ["=", "=", "oui=yes"]);

    for (units, languages) in [(&units[2..], ""), (&units[..], "es,en")] {
        let error = bitext(&tmx("", units), languages).unwrap_err();
        assert_eq!(error.missing_choice(), Some("languages"), "{error}");
    }
}

#[test]
fn tmx_resolves_no_entity_of_its_own_and_has_limits() {
    let folder = folder(&[("other", "outside")]);
    let path = folder.path().join("other");
    let header =
        format!("<!DOCTYPE tmx [<!ENTITY file SYSTEM \"{}\"><!ENTITY own \"x\">]>", path.display());
    let units: [&[_]; 3] = [
        &[("de", "&file;"), ("en", "a")],
        &[("de", "b"), ("en", "&own;")],
        &[("de", "c"), ("en", "z")],
    ];
    let text = tmx(&header, &units);
    let (pairs, warnings) = bitext(&text, "").unwrap();
    assert_eq!(pairs, ["=", "=", "c=z"]);
    assert_says(&warnings[0], "does not resolve the entity `&file;`");

    for (text, problem) in [
        (text.replace("</body></tmx>", ""), "cut short"),
        (text.replace("c</seg>", "c"), "pairs:5: the TMX is not valid XML"),
        (text.replace("&own;", &"<hi>".repeat(200)), "limit of 100 elements"),
        (text.replace("&own;", &"some words\n".repeat(500_000)), "limit of 4 MiB"),
    ] {
        assert_says(bitext(&text, "").unwrap_err(), problem);
    }
}
