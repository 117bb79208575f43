//! The parser's file is refused by name, or gives a parser that works.

use pleach::format::{Lines, parser};
use pleach::syntax::Sentence;

pub const PARSER: &[u8] = include_bytes!("../fixtures/parser/version-1.txt");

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
