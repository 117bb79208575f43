//! The files of a parser and of an orthography. Each is refused by name, or works.

use pleach::format::{Lines, orthography, parser};
use pleach::syntax::Sentence;

pub const PARSER: &[u8] = include_bytes!("../fixtures/parser/version-2.txt");
pub const ORTHOGRAPHY: &[u8] = include_bytes!("../fixtures/parser/orthography-1.txt");

/// Returns whether `bytes` were accepted.
pub fn check_parser(bytes: &[u8]) -> bool {
    let read = Lines::new("parser", bytes).and_then(|mut lines| parser::read(&mut lines));
    let Ok(parser) = read.inspect_err(|error| assert_eq!(error.file(), Some("parser"))) else {
        return false;
    };
    let parsed = parser.parse(&Sentence::from_text("The flies see é"), 3).unwrap();
    assert_eq!((parsed.parses.len(), parsed.check(true)), (3, Ok(())));
    true
}

/// Takes `bytes` as an orthography and as raw text, and returns whether they were an orthography.
pub fn check_orthography(bytes: &[u8]) -> bool {
    let read =
        |bytes| Lines::new("file", bytes).and_then(|mut lines| orthography::read(&mut lines));
    let outcome = read(bytes).inspect_err(|error| assert_eq!(error.file(), Some("file")));
    let text = Sentence::from_text(&String::from_utf8_lossy(bytes));
    for orthography in outcome.iter().chain(&read(ORTHOGRAPHY)) {
        let source = orthography.source.tokenise(&text);
        assert!(source.sentence.words.iter().all(|word| !word.form.is_empty()));
        let words = source.sentence.model_forms(true);
        assert!(!orthography.write(&words, &source).contains('\n'));
    }
    outcome.is_ok()
}
