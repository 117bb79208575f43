//! Sentences, bitexts and alignments from other tools. Whatever the bytes, the outcome is a message
//! that names the file, or a corpus whose links lie within their pairs.

use pleach::Result;
use pleach::format::bitext::Bitext;
use pleach::format::{Lines, Sentences};
use pleach::train::Corpus;

macro_rules! fixtures {
    ($($name:literal),*) => { [$(include_bytes!(concat!("../fixtures/corpora/", $name))),*] };
}

pub const SENTENCES: [&[u8]; 4] =
    fixtures!["test-set.sgm", "spacy.conllu", "plus.conllup", "2009.conll"];
pub const BITEXTS: [&[u8]; 3] = fixtures!["pairs.txt", "pairs.tsv", "pairs.tmx"];
pub const ALIGNMENTS: [&[u8]; 2] = fixtures!["links.txt", "giza.A3"];

fn is_accepted<T>(outcome: Result<T>) -> bool {
    outcome.inspect_err(|error| assert_eq!(error.file(), Some("file"), "{error}")).is_ok()
}

/// Each of the checks returns whether `bytes` were accepted whole.
pub fn check_sentences(bytes: &[u8]) -> bool {
    let read = || {
        let sentences: Vec<_> =
            Sentences::new(Lines::new("file", bytes)?)?.limit_words(255).collect();
        for sentence in sentences.iter().flatten() {
            sentence.check(false).unwrap();
        }
        sentences.into_iter().collect::<Result<Vec<_>>>()
    };
    is_accepted(read())
}

pub fn check_bitext(bytes: &[u8]) -> bool {
    let read = |languages: &str| {
        let bitext = Bitext::new(Lines::new("file", bytes)?, languages.parse().ok())?;
        Corpus::new(true).read_bitext(bitext)
    };
    is_accepted(read("de,en")) | is_accepted(read(""))
}

pub fn check_alignments(bytes: &[u8]) -> bool {
    let mut corpus = Corpus::new(true);
    let bitext = Bitext::new(Lines::new("pairs", BITEXTS[0]).unwrap(), None).unwrap();
    corpus.read_bitext(bitext).unwrap();
    let alignments =
        Lines::new("file", bytes).and_then(|mut lines| corpus.read_alignments(&mut lines, None));
    for (pair, alignment) in alignments.iter().flatten().enumerate() {
        let (sources, targets) = corpus.lengths(pair);
        assert!(alignment.pairs().all(|(source, target)| source < sources && target < targets));
    }
    is_accepted(alignments)
}

/// A code page changes no line's number.
pub fn check_code_pages(bytes: &[u8]) -> bool {
    let count = |label: &str| {
        let mut lines = Lines::in_code_page("file", bytes, label.parse().ok()).ok()?;
        while lines.advance() != Ok(false) {}
        (!lines.has_failed()).then(|| lines.number())
    };
    let counts = ["utf-8", "latin1", "shift_jis", "gb18030", "iso-2022-jp"].map(count);
    if bytes.ends_with(b"\n") && counts.iter().all(Option::is_some) {
        assert_eq!(counts, [counts[0]; 5]);
    }
    counts[1].is_some()
}
