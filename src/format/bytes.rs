//! The layers under the text: gzip, encodings, and files that are not text at all.

use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;

use super::CodePage;
use super::encoding::{Encoding, Transcoder};
use crate::limits::{INFLATED_BYTES, INFLATION_RATIO};
use crate::{Error, Result};

pub(super) type Source<'a> = Box<dyn Read + 'a>;

/// How a packed model starts, even if it was copied as text.
pub(super) const PACKED: &[u8] = b"\x89Pleach pack";
const GZIP: &[u8] = b"\x1f\x8b";
const UNPACK: &str = "unpack it first, or compress it with gzip";
const SAVE_AS_TEXT: &str = "give a text file";

/// How a file starts, what kind of file starts so, and the cure.
const NOT_TEXT: &[(&[u8], &str, &str)] = &[
    (b"mmap lm ", "a binary KenLM model", "give the ARPA file that it was built from"),
    (b"blmt ", "a binary IRSTLM model", "convert it with `compile-lm --text=yes`"),
    (b"SRILM_BINARY_NGRAM", "a binary SRILM model", "convert it with `ngram -write-lm`"),
    (PACKED, "a packed model", "give it as `--config`"),
    (b"PK\x03\x04", "a zip archive or an office document", "unpack it, or save it as plain text"),
    (b"\xd0\xcf\x11\xe0", "an office document", "save it as plain text"),
    (b"{\\rtf", "rich text", "save it as plain text"),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"%PDF-", "a PDF document", SAVE_AS_TEXT),
    (b"\x89PNG", "a picture", SAVE_AS_TEXT),
    (b"\xff\xd8\xff", "a picture", SAVE_AS_TEXT),
    (b"\x7fELF", "a program", SAVE_AS_TEXT),
    (b"version https://git-lfs", "a Git LFS pointer", "fetch the file itself with `git lfs pull`"),
];

/// Takes off any gzip, and returns the first bytes and the rest.
pub(super) fn inflate(mut source: Source<'_>) -> Result<(Vec<u8>, Source<'_>)> {
    let mut head = read_head(&mut source)?;
    // A download is sometimes compressed a second time on its way.
    let mut allowance = INFLATION_RATIO;
    for _ in 0..2 {
        if head.starts_with(GZIP) {
            source = Box::new(Inflater::new(Box::new(Cursor::new(head).chain(source)), allowance));
            head = read_head(&mut source)?;
            allowance = INFLATION_RATIO / 5;
        }
    }
    Ok((head, source))
}

/// Unwraps `source` into a stream that should be UTF-8.
pub(super) fn to_utf8(source: Source<'_>, page: Option<CodePage>) -> Result<Source<'_>> {
    let (head, source) = inflate(source)?;
    if let Some((what, cure)) = not_text(&head) {
        return Err(Error::new(format!("this looks like {what}"), cure));
    }
    let encoding = Encoding::detect(&head);
    let source = Box::new(Cursor::new(head).chain(source));
    Ok(match (encoding, page) {
        (Some(encoding), _) => Box::new(Transcoder::new(source, encoding)),
        (None, Some(page)) => page.recode(source),
        (None, None) => source,
    })
}

/// Reads once, again if a signal interrupts, onto the end of `bytes`. Returns the number of bytes
/// read.
pub(super) fn read_more(
    source: &mut Source,
    bytes: &mut Vec<u8>,
    most: usize,
) -> io::Result<usize> {
    let start = bytes.len();
    bytes.resize(start + most, 0);
    let outcome = loop {
        match source.read(&mut bytes[start..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => break outcome,
        }
    };
    bytes.truncate(start + outcome.as_ref().map_or(0, |&count| count));
    outcome
}

/// Enough bytes to tell the kind, but never waits past a whole line: someone may be typing.
fn read_head(source: &mut Source) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    while head.len() < 64 && !head.contains(&b'\n') {
        if read_more(source, &mut head, 1 << 16).map_err(Error::from_read)? == 0 {
            break;
        }
    }
    Ok(head)
}

fn not_text(head: &[u8]) -> Option<(&'static str, &'static str)> {
    if head.starts_with(b"BZh") && head.get(4..10) == Some(b"1AY&SY") {
        return Some(("compressed with bzip2", UNPACK));
    }
    if head.get(257..262) == Some(b"ustar") && head.contains(&0) {
        return Some(("a tar archive", "unpack it, and give the file inside"));
    }
    let known = NOT_TEXT.iter().find(|(magic, ..)| head.starts_with(magic));
    known.map(|&(_, what, cure)| (what, cure))
}

struct Counted<'a> {
    source: Source<'a>,
    count: u64,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted => error,
            _ => io::Error::other(Error::from_read(error)),
        })?;
        self.count += count as u64;
        Ok(count)
    }
}

/// Inflates gzip members, and refuses a bomb.
struct Inflater<'a> {
    decoder: MultiGzDecoder<Counted<'a>>,
    inflated: u64,
    ratio: u64,
}

impl<'a> Inflater<'a> {
    fn new(source: Source<'a>, ratio: u64) -> Self {
        Self { decoder: MultiGzDecoder::new(Counted { source, count: 0 }), inflated: 0, ratio }
    }
}

impl Read for Inflater<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let refuse = |problem: &str, cure| io::Error::other(Error::new(problem, cure));
        let again = "download or compress it again";
        let count = self.decoder.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted | io::ErrorKind::Other => error,
            io::ErrorKind::UnexpectedEof => refuse("the gzip file is truncated", again),
            _ => refuse("the gzip file is damaged", again),
        })?;
        self.inflated += count as u64;
        if self.inflated > INFLATED_BYTES.max(self.decoder.get_ref().count * self.ratio) {
            let problem = format!(
                "it passes the limit on inflated size: {} MiB or {} times the gzip file",
                INFLATED_BYTES >> 20,
                self.ratio
            );
            return Err(refuse(&problem, "if it is what you meant, unpack it first"));
        }
        Ok(count)
    }
}
