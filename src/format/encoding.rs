//! Turns UTF-16 and UTF-32 into UTF-8, as a stream.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE};

use super::bytes::{Source, read_more};

/// Stands for a malformed character. UTF-8 never has this byte, so the character's line is
/// reported like any other badly encoded line.
pub(super) const INVALID: u8 = 0xff;

pub(super) enum Encoding {
    Utf16(Decoder),
    /// `encoding_rs` leaves UTF-32 out. The function reads a code point in the file's byte order.
    Utf32(fn([u8; 4]) -> u32),
}

impl Encoding {
    /// The encoding of a file that starts with `head`, or `None` for UTF-8.
    pub fn detect(head: &[u8]) -> Option<Self> {
        let zeros = head.iter().filter(|&&byte| byte == 0).count();
        let encoding = match head {
            [0xff, 0xfe, 0, 0, ..] => return Some(Self::Utf32(u32::from_le_bytes)),
            [0, 0, 0xfe, 0xff, ..] => return Some(Self::Utf32(u32::from_be_bytes)),
            [0xff, 0xfe, ..] => UTF_16LE,
            [0xfe, 0xff, ..] => UTF_16BE,
            _ if zeros < 2.max(head.len() / 64) => return None,
            _ if is_utf16_text(head, u16::from_le_bytes) => UTF_16LE,
            _ if is_utf16_text(head, u16::from_be_bytes) => UTF_16BE,
            _ => return None,
        };
        Some(Self::Utf16(encoding.new_decoder_without_bom_handling()))
    }

    /// Uses up `bytes`, apart from an unfinished character that later bytes may complete.
    fn decode(&mut self, bytes: &mut Vec<u8>, is_last: bool) -> Vec<u8> {
        let mut text = Vec::new();
        match self {
            Self::Utf16(decoder) => loop {
                let mut buffer = [0; 4096];
                let (result, read, written) =
                    decoder.decode_to_utf8_without_replacement(bytes, &mut buffer, is_last);
                bytes.drain(..read);
                text.extend(&buffer[..written]);
                match result {
                    DecoderResult::InputEmpty => break,
                    DecoderResult::OutputFull => {}
                    DecoderResult::Malformed(..) => text.push(INVALID),
                }
            },
            Self::Utf32(code_point) => {
                let (units, unfinished) = bytes.as_chunks();
                for &unit in units {
                    match char::from_u32(code_point(unit)) {
                        Some(valid) => text.extend(valid.encode_utf8(&mut [0; 4]).as_bytes()),
                        None => text.push(INVALID),
                    }
                }
                text.extend((is_last && !unfinished.is_empty()).then_some(INVALID));
                *bytes = unfinished.to_vec();
            }
        }
        text
    }
}

/// With no byte-order mark, only the right byte order shows spaces or line ends, and no other
/// control characters.
fn is_utf16_text(head: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let units = || head.as_chunks().0.iter().map(|&bytes| unit(bytes));
    let is_space = |unit: u16| matches!(unit, 9 | 10 | 13 | 32);
    units().any(is_space) && units().all(|unit| unit >= 32 || is_space(unit))
}

/// Reads a source in some encoding as UTF-8.
pub(super) struct Transcoder<'a> {
    source: Source<'a>,
    encoding: Encoding,
    undecoded: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
    has_ended: bool,
}

impl<'a> Transcoder<'a> {
    pub fn new(source: Source<'a>, encoding: Encoding) -> Self {
        let (undecoded, decoded) = Default::default();
        Self { source, encoding, undecoded, decoded, has_ended: false }
    }
}

impl Read for Transcoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.has_ended && self.decoded.position() == self.decoded.get_ref().len() as u64 {
            self.has_ended = read_more(&mut self.source, &mut self.undecoded, 1 << 16)? == 0;
            self.decoded = Cursor::new(self.encoding.decode(&mut self.undecoded, self.has_ended));
        }
        self.decoded.read(buffer)
    }
}
