//! Legacy code pages, which the user must name, since no content tells a code page for certain.
//!
//! One name serves all of a command's files, and some of those files are usually UTF-8. So the code
//! page is applied only to text that is not UTF-8.

use std::fmt;
use std::io::{self, Cursor, Read};
use std::str::FromStr;

use encoding_rs::{Encoding, ISO_2022_JP};
use memchr::memrchr2;
use serde::{Deserialize, Serialize};

use super::bytes::{Source, read_more};
use super::encoding::INVALID;
use super::quote::quote;
use crate::limits::LINE_BYTES;
use crate::{Error, Result};

/// Switches character sets in ISO-2022-JP, whose bytes would all pass for ASCII.
const ESCAPE: u8 = 0x1b;

/// An encoding of the WHATWG standard, parsed from any of its labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct CodePage(&'static Encoding);

impl CodePage {
    /// Reads `source` as UTF-8. Unicode is recognised without a name, so its labels change nothing.
    pub(super) fn recode(self, source: Source<'_>) -> Source<'_> {
        if self.0.output_encoding() == encoding_rs::UTF_8 {
            return source;
        }
        let (undecoded, decoded) = Default::default();
        Box::new(Recoder { source, page: self.0, undecoded, decoded, lead: 0, has_ended: false })
    }
}

impl FromStr for CodePage {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        // Python's `latin-1` and `euc_kr` are not quite WHATWG's `latin1` and `euc-kr`.
        let spellings = [label.to_owned(), label.replace('_', "-"), label.replace(['-', '_'], "")];
        let known = spellings.iter().find_map(|s| Encoding::for_label_no_replacement(s.as_bytes()));
        known.map(Self).ok_or_else(|| {
            let cure = "give a WHATWG label, such as latin1, windows-1250, koi8-r or gbk";
            Error::new(format!("there is no encoding {}", quote(label)), cure)
        })
    }
}

impl TryFrom<String> for CodePage {
    type Error = Error;

    fn try_from(label: String) -> Result<Self> {
        label.parse()
    }
}

impl From<CodePage> for String {
    fn from(page: CodePage) -> Self {
        page.to_string()
    }
}

impl fmt::Display for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

struct Recoder<'a> {
    source: Source<'a>,
    page: &'static Encoding,
    undecoded: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
    /// The lines so far that need the code page, less the lines of UTF-8 beyond ASCII. A short line
    /// in a code page can pass for UTF-8 by chance, so the majority decides such lines.
    lead: isize,
    has_ended: bool,
}

impl Recoder<'_> {
    fn needs_page(&self, line: &[u8]) -> bool {
        str::from_utf8(line).is_err() || self.page == ISO_2022_JP && line.contains(&ESCAPE)
    }

    fn recode(&mut self, bytes: &[u8]) -> Vec<u8> {
        let lines = || bytes.split_inclusive(|byte| b"\n\r".contains(byte));
        for line in lines() {
            self.lead += if self.needs_page(line) { 1 } else { -isize::from(!line.is_ascii()) };
        }
        let mut text = Vec::new();
        for line in lines() {
            if self.lead <= 0 && !self.needs_page(line) {
                text.extend(line);
                continue;
            }
            match self.page.decode_without_bom_handling_and_without_replacement(line) {
                Some(decoded) => text.extend(decoded.as_bytes()),
                None => text.extend([INVALID].iter().chain(line)),
            }
        }
        text
    }
}

impl Read for Recoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.has_ended && self.decoded.position() == self.decoded.get_ref().len() as u64 {
            self.has_ended = read_more(&mut self.source, &mut self.undecoded, 1 << 16)? == 0;
            let whole = match memrchr2(b'\n', b'\r', &self.undecoded) {
                _ if self.has_ended || self.undecoded.len() > 2 * LINE_BYTES => {
                    self.undecoded.len()
                }
                end => end.map_or(0, |end| end + 1),
            };
            let lines: Vec<u8> = self.undecoded.drain(..whole).collect();
            self.decoded = Cursor::new(self.recode(&lines));
        }
        self.decoded.read(buffer)
    }
}
