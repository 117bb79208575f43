//! Property tests over damaged copies of a good file. proptest shrinks a failure to the fewest
//! edits that cause it. The runs are seeded; `PLEACH_FUZZ_ROUNDS` sets the cases for each file.

use std::cell::Cell;
use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Odd numbers, and the marks that mean something in one format or another.
#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "", "0", "-1", "1-2", "255-0", "0.1", "255", "4294967296", "18446744073709551615", "1e39",
    "1e308", "1e-320", "1e-400", "nan", "inf", "-inf", "1,5", "_", "#", "*", ":", "=", "-", "|",
    " ||| ", "\t", " ", "\n", "\n\n", "\r", "\0", "\"", "'", "”", "&", "&lt;", "&#0;", "&#x110000;",
    "<", ">", "/>", "<s>", "</s>", "<unk>", "<sent>", "</sent>", "<word", "</word>", "[", "]", "[[",
    "[X]", "{", ".", "\\", "\\end\\\n", "\n\\4-grams:\n", "ngram 9=9\n", "İ", "é", "\u{301}",
    "\u{feff}", "\u{a0}",
];

#[derive(Clone, Debug)]
pub enum Edit {
    Insert(&'static str),
    /// Replaces the text up to the next blank, quote or colon.
    ReplaceField(&'static str),
    /// Replaces the value on a line of indented JSON, and leaves the JSON valid.
    ReplaceJsonValue(&'static str),
    DeleteRestOfLine,
    RepeatRestOfLine,
    Truncate,
    SetByte(u8),
    AddToByte(i8),
    /// Overwrites four bytes, the size of a packed number, with four from elsewhere.
    CopyWord(Index),
}

pub fn text_edits() -> impl Strategy<Value = Edit> {
    prop_oneof![
        5 => select(TOKENS).prop_map(Edit::ReplaceField),
        3 => select(TOKENS).prop_map(Edit::Insert),
        3 => select(&[Edit::DeleteRestOfLine, Edit::RepeatRestOfLine, Edit::Truncate]),
        1 => any::<u8>().prop_map(Edit::SetByte),
    ]
}

pub fn binary_edits() -> impl Strategy<Value = Edit> {
    prop_oneof![
        1 => any::<Index>().prop_map(Edit::CopyWord),
        1 => select(&[0, 0x7f, 0x80, 0xff]).prop_map(Edit::SetByte),
        1 => any::<u8>().prop_map(Edit::SetByte),
        2 => (-4..=4_i8).prop_map(Edit::AddToByte),
    ]
}

impl Edit {
    fn apply(&self, bytes: &mut Vec<u8>, at: usize) {
        let next = |ends: &[u8]| {
            bytes[at..].iter().position(|byte| ends.contains(byte)).map_or(bytes.len(), |n| at + n)
        };
        let line_end = next(b"\n");
        let (replaced, new): (_, Vec<u8>) = match *self {
            Self::Insert(token) => (at..at, token.into()),
            Self::ReplaceField(token) => (at..next(b" \t\n\":"), token.into()),
            Self::ReplaceJsonValue(value) => {
                let start = bytes[..at].iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
                let line = &bytes[start..line_end];
                let line = line.strip_suffix(b",").unwrap_or(line);
                if line.last().is_none_or(|last| b"{[}]".contains(last)) {
                    return;
                }
                let key = line.windows(3).position(|three| three == b"\": ").map_or(1, |n| n + 3);
                (start + key..start + line.len(), value.into())
            }
            Self::DeleteRestOfLine => (at..line_end, Vec::new()),
            Self::RepeatRestOfLine => (line_end..line_end, [b"\n", &bytes[at..line_end]].concat()),
            Self::Truncate => (at..bytes.len(), Vec::new()),
            Self::SetByte(byte) => (at..at + 1, vec![byte]),
            Self::AddToByte(change) => (at..at + 1, vec![bytes[at].wrapping_add_signed(change)]),
            Self::CopyWord(from) => {
                let from = from.index(bytes.len());
                let length = 4.min(bytes.len() - from.max(at));
                (at..at + length, bytes[from..from + length].to_vec())
            }
        };
        bytes.splice(replaced, new);
    }
}

/// A damaged file, which a failure shows as text.
struct Mutant(Vec<u8>);

impl fmt::Debug for Mutant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.0.escape_ascii())
    }
}

/// Gives `check` copies of `clean` with one to three edits. `check` panics on a fault, and returns
/// whether the copy was accepted. The result is the share of copies that were accepted: if that is
/// small, the run has tried little beyond the reader's first checks.
pub fn check_mutants(
    cases: u32,
    clean: &[u8],
    edits: impl Strategy<Value = Edit>,
    check: impl Fn(&[u8]) -> bool,
) -> f64 {
    assert!(check(clean), "the undamaged file is refused");
    let cases = std::env::var("PLEACH_FUZZ_ROUNDS").map_or(cases, |text| text.parse().unwrap());
    let mutants = vec((any::<Index>(), edits), 1..=3).prop_map(|edits| {
        let mut bytes = clean.to_vec();
        for (at, edit) in edits {
            if !bytes.is_empty() {
                let at = at.index(bytes.len());
                edit.apply(&mut bytes, at);
            }
        }
        Mutant(bytes)
    });
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let accepted = Cell::new(0);
    let outcome = TestRunner::new(config).run(&mutants, |Mutant(bytes)| {
        accepted.set(accepted.get() + u32::from(check(&bytes)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(accepted.get() < cases, "no damage was noticed");
    f64::from(accepted.get()) / f64::from(cases)
}
