use std::io::Write;

use pleach::format::Lines;
use pleach::train::Corpus;

use crate::{corpus, treebank};

pub fn read(source: &str, target: &str) -> Result<(Corpus, Vec<String>), String> {
    let mut corpus = Corpus::new(true);
    match corpus.read(Lines::from_str("source", source), Lines::from_str("target", target)) {
        Ok(warnings) => Ok((corpus, warnings.iter().map(ToString::to_string).collect())),
        Err(error) => Err(error.to_string()),
    }
}

#[track_caller]
fn assert_starts(message: &str, start: &str) {
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn files_of_different_lengths_are_refused() {
    let error = read("a\nb\nc", "x\ny").unwrap_err();
    assert_starts(&error, "source:3: sentence 3 has no partner: target ends after 2");
    assert_starts(&read("a", "x\n\ny").unwrap_err(), "target:2: sentence 2 has no partner");
    assert_eq!(read("a\n\n\n", "x").unwrap().0.len(), 1);
}

#[test]
fn a_truncated_gzip_is_named_rather_than_the_lengths() {
    let text: String = (0..100_000).map(|line| format!("{line}\n")).collect();
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_bytes()).unwrap();
    let packed = packer.finish().unwrap();
    let cut = Lines::new("cut.gz", &packed[..packed.len() * 9 / 10]).unwrap();
    let error = Corpus::new(true).read(Lines::from_str("whole", &text), cut).unwrap_err();
    assert_eq!(error.file(), Some("cut.gz"));
    assert!(error.problem().contains("gzip"), "{error}");
}

#[test]
fn different_ids_are_refused() {
    let with_ids = |ids: [&str; 2]| {
        ids.map(|id| format!("# sent_id = {id}\n{}", treebank("a/0/root"))).concat()
    };
    let error = read(&with_ids(["1", "2"]), &with_ids(["1", "3"])).unwrap_err();
    assert_starts(&error, "source:4: sentence 2 has the sent_id `2`, but `3` at target:4");
}

#[test]
fn a_useless_pair_keeps_its_number() {
    let source = treebank("a/0/root; b/2/x c/1/x; d/0/root; e/0/root; İki/0/root");
    let (corpus, warnings) = read(&source, &format!("v\nw\n\n{}\nTwo", "y ".repeat(256))).unwrap();
    assert_eq!(warnings.len(), 3);
    assert_starts(
        &warnings[0],
        "source:3: sentence 2: words 1 `b`, 2 `c` form a cycle, so the pair is left out",
    );
    assert_starts(&warnings[1], "target:3: sentence 3 is empty, so the pair is left out");
    assert_starts(
        &warnings[2],
        "target:4: sentence 4: it passes the limit on sentence length, 255",
    );
    assert_eq!((corpus.source().forms(4), corpus.target().forms(4)), (vec!["iki"], vec!["two"]));
    let alignments =
        corpus.read_alignments(&mut Lines::from_str("links", "\n1-0\n\n0-255\n0-0"), None);
    let printed: Vec<String> = alignments.unwrap().iter().map(ToString::to_string).collect();
    assert_eq!(printed, ["", "", "", "", "0-0"]);
}

#[test]
fn alignments_that_do_not_fit_are_refused() {
    let corpus = corpus("a b\nc", "x\ny z");
    let cases = [
        ("1-0\n1-0", "links:2: the link 1-0 is out of range: the pair has 1 source words and 2"),
        ("0-256\n\n", "links:1: the link 0-256 is out of range"),
        ("0-0\n0:1", "links:2: `0:1` is not a link"),
        ("0-0", "links:1: there are 1 lines for 2 sentence pairs"),
        ("0-0\n0-0\n\n0-0", "links:4: there are more lines than the 2 sentence pairs"),
    ];
    for (text, start) in cases {
        let error = corpus.read_alignments(&mut Lines::from_str("links", text), None).unwrap_err();
        assert_starts(&error.to_string(), start);
    }
}
