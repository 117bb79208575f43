//! Cuts a stream of bytes into blocks of whole, valid lines. Checking lines together is much faster
//! than one by one.

use memchr::{memchr, memrchr};

use super::bytes::{self, Source};
use crate::limits::LINE_BYTES;
use crate::{Error, Result};

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";
const BLOCK_BYTES: usize = 1 << 16;
/// What DOS put at the end of a file.
const END_OF_FILE: u8 = 0x1a;

pub(super) struct Blocks<'a> {
    /// `None` once the source has ended or failed.
    source: Option<Source<'a>>,
    /// Bytes that are read and not yet in a block.
    pending: Vec<u8>,
    /// Whether lines end in a bare carriage return; unknown until the first line end.
    bare_returns: Option<bool>,
    failed: bool,
    /// The last line that could not be decoded, as far as it can be.
    pub skipped: String,
}

impl<'a> Blocks<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let (pending, skipped) = Default::default();
        Self { source: Some(source), pending, bare_returns: None, failed: false, skipped }
    }

    /// Fills the empty `block` with the next valid lines, or at the end of the text with nothing.
    /// An error concerns the next line, which is then skipped.
    pub fn fill(&mut self, block: &mut String) -> Result<()> {
        let whole = self.read_whole_lines().inspect_err(|_| self.stop())?;
        let bytes = &self.pending[..whole];
        let valid = str::from_utf8(bytes)
            .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
        let fault = memchr(0, valid.as_bytes()).unwrap_or(valid.len());
        let good = if fault == whole { whole } else { through_last_line_end(&bytes[..fault]) };
        if good == 0 && whole > 0 {
            return Err(self.skip_bad_line(fault));
        }
        block.push_str(&valid[..good]);
        self.pending.drain(..good);
        Ok(())
    }

    /// The text ahead, roughly cleaned, as soon as the text `is_enough` or fills a block.
    pub fn peek(&mut self, is_enough: impl Fn(&str) -> bool) -> Result<String> {
        loop {
            let ended = self.source.is_none() || self.pending.len() >= BLOCK_BYTES;
            let whole = through_last_line_end(&self.pending);
            let takes_all = self.source.is_none() || ended && whole == 0;
            let head = if takes_all { &self.pending } else { &self.pending[..whole] };
            let head = String::from_utf8_lossy(head).replace(BYTE_ORDER_MARK, "");
            let head = head.replace("\r\n", "\n").replace('\r', "\n");
            if ended || is_enough(&head) {
                return Ok(head);
            }
            self.read_more().inspect_err(|_| self.stop())?;
        }
    }

    /// Ends the text early.
    pub fn stop(&mut self) {
        (self.source, self.pending, self.failed) = (None, Vec::new(), true);
        self.skipped.clear();
    }

    pub fn has_failed(&self) -> bool {
        self.failed
    }

    /// Reads until `pending` starts with whole lines, and returns their length.
    fn read_whole_lines(&mut self) -> Result<usize> {
        let mut searched = 0;
        loop {
            self.convert_bare_returns(searched);
            if let Some(end) = memrchr(b'\n', &self.pending[searched..]) {
                return Ok(searched + end + 1);
            }
            searched = if self.bare_returns.is_none() { 0 } else { self.pending.len() };
            if self.pending.len() > LINE_BYTES {
                let problem =
                    format!("it passes the limit on line length, {} MiB", LINE_BYTES >> 20);
                return Err(Error::new(problem, "check the kind of file and its line ends"));
            }
            if self.source.is_none() {
                self.pending.pop_if(|last| *last == END_OF_FILE);
                let only_marks =
                    self.pending.chunks(3).all(|mark| mark == BYTE_ORDER_MARK.as_bytes());
                return Ok(if only_marks { 0 } else { self.pending.len() });
            }
            self.read_more()?;
        }
    }

    fn read_more(&mut self) -> Result<()> {
        let Some(source) = &mut self.source else { return Ok(()) };
        if bytes::read_more(source, &mut self.pending, BLOCK_BYTES).map_err(Error::from_read)? == 0
        {
            self.source = None;
        }
        Ok(())
    }

    /// A carriage return ends lines only in a text that starts with no line feed in sight.
    /// Elsewhere a stray carriage return must not shift the numbering of a parallel file.
    fn convert_bare_returns(&mut self, from: usize) {
        if self.bare_returns.is_none() {
            if memchr(b'\n', &self.pending).is_some() {
                self.bare_returns = Some(false);
            } else if memchr(b'\r', &self.pending).is_some()
                && (self.source.is_none() || self.pending.len() > 2 * BLOCK_BYTES)
            {
                self.bare_returns = Some(true);
            }
        }
        if self.bare_returns == Some(true) {
            for byte in self.pending[from..].iter_mut().filter(|byte| **byte == b'\r') {
                *byte = b'\n';
            }
        }
    }

    #[cold]
    fn skip_bad_line(&mut self, fault: usize) -> Error {
        let end = memchr(b'\n', &self.pending).map_or(self.pending.len(), |end| end + 1);
        let byte = self.pending[fault];
        self.skipped = String::from_utf8_lossy(&self.pending[..end]).into_owned();
        if self.pending.drain(..end).any(|byte| byte == 0) {
            self.stop();
            let problem =
                "this looks like binary data, or text in mixed encodings: it has a NUL byte";
            return Error::new(problem, "give a text file in UTF-8");
        }
        Error::new(
            format!("the encoding is not UTF-8 or UTF-16 (byte {} is 0x{byte:02X})", fault + 1),
            "name the file's code page, as in `--encoding latin1`, or save the file as UTF-8",
        )
    }
}

fn through_last_line_end(bytes: &[u8]) -> usize {
    memrchr(b'\n', bytes).map_or(0, |end| end + 1)
}
