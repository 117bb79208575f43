//! Lines, numbers and tokens.

use std::io::Read;

use pleach::format::{Lines, number};
use pleach::syntax::token;
use rand::{SeedableRng, seq::IndexedRandom};

use crate::assert_says;
use crate::saving::ways;

fn read_all(bytes: impl Read) -> Vec<Result<String, String>> {
    let mut lines = Lines::new("file", bytes).unwrap();
    let next = || {
        lines.next_line().map(|line| line.map(str::to_owned)).map_err(|e| e.to_string()).transpose()
    };
    std::iter::from_fn(next).collect()
}

/// Gives a few bytes at a time, as a pipe may.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let most = buffer.len().min(self.1);
        self.0.read(&mut buffer[..most])
    }
}

#[test]
fn lines_do_not_depend_on_how_the_bytes_arrive() {
    let short = "žluťoučký kůň\n\n𝒳 قطة 猫\nend\n";
    for (text, step) in [(short.to_owned(), 1), (short.to_owned(), 3), (short.repeat(5000), 70_001)]
    {
        let expected: Vec<_> = text.lines().map(|line| Ok(line.to_owned())).collect();
        for (way, bytes) in ways(&text).into_iter().filter(|(way, _)| *way != "trailing blanks") {
            assert!(read_all(Trickle(&bytes, step)) == expected, "{way}, {step} at a time");
        }
    }
}

#[test]
fn only_line_ends_end_lines() {
    let line = "a\rb\u{2028}c\u{85}d\u{a0}e";
    assert_eq!(read_all(format!("{line}\nf").as_bytes()), [Ok(line.into()), Ok("f".into())]);
}

#[test]
fn a_byte_order_mark_inside_a_line_goes_unless_it_is_a_word() {
    assert_eq!(read_all("a\u{feff}b \u{feff} \u{feff}c".as_bytes()), [Ok("ab \u{feff} c".into())]);
}

#[test]
fn a_badly_encoded_line_keeps_its_place() {
    let lines = read_all(&b"one\nk\xfc\xe7\xfck\nthree\n"[..]);
    assert_eq!((lines.len(), &lines[2]), (3, &Ok("three".into())));
    assert_says(lines[1].clone().unwrap_err(), &["file:2: ", "encoding", "0xFC"]);

    let lone_surrogate = read_all(&b"\xff\xfe\x00\xd8\n\0b\0"[..]);
    assert_says(lone_surrogate[0].clone().unwrap_err(), &["file:1: ", "encoding"]);
    assert_eq!(lone_surrogate[1], Ok("b".into()));

    for cut_short in [&b"\xff\xfea\0\n\0b"[..], b"\xff\xfe\0\0a\0\0\0\n\0\0\0b\0"] {
        let lines = read_all(cut_short);
        assert_eq!((lines.len(), &lines[0]), (2, &Ok("a".into())));
        assert_says(lines[1].clone().unwrap_err(), &["file:2: ", "encoding"]);
    }
}

#[test]
fn what_is_not_text_is_named() {
    let samples: [(&[u8], &str); 6] = [
        (b"mmap lm http://kheafield.com/code format version 5\n\0", "binary KenLM"),
        (b"PK\x03\x04\x14\0", "zip"),
        (b"BZh91AY&SY", "bzip2"),
        (b"\xfd7zXZ\0", "xz"),
        (b"{\\rtf1\\ansi", "rich text"),
        (b"version https://git-lfs.github.com/spec/v1\n", "LFS"),
    ];
    for (bytes, name) in samples {
        assert_says(Lines::new("file", bytes).err().unwrap(), &["file: ", name]);
    }
    assert_says(read_all(&b"\x01\x02\0\0\x03\n\x04\n"[..])[0].clone().unwrap_err(), &["binary"]);
}

#[test]
fn a_stray_nul_is_not_taken_for_utf_16() {
    assert_says(read_all(&b"ab\0 cd ef\n"[..])[0].clone().unwrap_err(), &["file:1: ", "binary"]);
}

#[test]
fn numbers_are_right_or_refused() {
    let right = [
        ("+2", 2.0),
        ("0,25", 0.25),
        ("-1,5e-1", -0.15),
        ("−3", -3.0),
        ("1E2", 100.0),
        (".5", 0.5),
        ("-inf", f64::NEG_INFINITY),
    ];
    for (text, value) in right {
        assert_eq!(
            (number::parse(text), number::parse_f32(text)),
            (Some(value), Some(value as f32))
        );
    }
    for text in ["", "nan", "-NaN", "1,", ",5", "1,2,3", "1.234,5", "1,234.5", "0x10", "1 2", "5%"]
    {
        assert_eq!(number::parse(text), None, "{text}");
    }
    let counts = ["1,234", "0,125", "2,5", "-1", "inf"].map(number::count);
    assert_eq!(counts, [None, Some(0.125), Some(2.5), None, None]);
}

#[test]
fn any_word_comes_back_from_either_escaping() {
    let pieces = ["&", "amp;", "&apos;", "'", "|", "<", ">", "[", "]", "s", "#124;", "\"", "é"];
    let random = &mut rand_pcg::Pcg32::seed_from_u64(1);
    for length in (0..5000).map(|round| 1 + round % 5) {
        let word: String = (0..length).map(|_| *pieces.choose(random).unwrap()).collect();
        let escaped = token::escape(&word);
        assert!(!escaped.contains('|') && escaped != "<s>");
        assert_eq!(token::unescape(&escaped), word);
        assert_eq!(token::unescape(&token::escape_as_moses(&word)), word);
    }
    assert_eq!(token::escape_as_moses("<'&|[]\">"), "&lt;&apos;&amp;&#124;&#91;&#93;&quot;&gt;");
}
