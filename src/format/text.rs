//! The one way that text comes in, however the file was saved.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::io::Read;
use std::ops::Range;

use memchr::memchr;

use super::blocks::{BYTE_ORDER_MARK, Blocks};
use super::bytes::{self, Source};
use super::{CodePage, nfc};
use crate::limits::{BLANK_LINES, LINE_BYTES, WARNINGS};
use crate::{Error, Result};

/// UTF-8 without a byte this high has no character from U+0300 on, so such text is already
/// composed.
const FIRST_COMBINING_BYTE: u8 = 0xcc;

/// The lines of a file, streamed: inflated, in composed Unicode (NFC), and without byte-order
/// marks or line ends.
///
/// A badly encoded line is an error that can be read past. After any other error the text ends.
pub struct Lines<'a> {
    name: String,
    blocks: Blocks<'a>,
    block: String,
    block_is_composed: bool,
    /// Where the block's next line starts.
    position: usize,
    /// The current line in the block, unless the line had to be rewritten into `composed`.
    line: Option<Range<usize>>,
    composed: String,
    repeat: bool,
    blank_run: usize,
    number: usize,
    first_decomposed: Option<usize>,
    warnings: RefCell<Vec<Error>>,
    warning_count: Cell<usize>,
    listener: Option<fn(&Error)>,
}

impl<'a> Lines<'a> {
    /// Fails if the bytes are plainly not text. `name` is for messages.
    pub fn new(name: &str, bytes: impl Read + 'a) -> Result<Self> {
        Self::in_code_page(name, bytes, None)
    }

    /// As [`Self::new`], with the code page for any text that is not Unicode.
    pub fn in_code_page(name: &str, bytes: impl Read + 'a, page: Option<CodePage>) -> Result<Self> {
        let source = bytes::to_utf8(Box::new(bytes), page).map_err(|error| error.in_file(name))?;
        Ok(Self::over(name, source))
    }

    pub fn from_str(name: &str, text: &'a str) -> Self {
        Self::over(name, Box::new(text.as_bytes()))
    }

    fn over(name: &str, source: Source<'a>) -> Self {
        Self {
            name: name.to_owned(),
            blocks: Blocks::new(source),
            block: String::new(),
            block_is_composed: true,
            position: 0,
            line: None,
            composed: String::new(),
            repeat: false,
            blank_run: 0,
            number: 0,
            first_decomposed: None,
            warnings: RefCell::default(),
            warning_count: Cell::new(0),
            listener: None,
        }
    }

    /// Gives each warning to `listener` at once, and keeps none. A stream may have no end at which
    /// to take the warnings.
    #[must_use]
    pub fn warn_through(mut self, listener: fn(&Error)) -> Self {
        self.listener = Some(listener);
        self
    }

    #[inline]
    pub fn next_line(&mut self) -> Result<Option<&str>> {
        Ok(if self.advance()? { Some(self.current()) } else { None })
    }

    /// Moves to the next line, if there is one. Unlike [`Self::next_line`], this lets a reader hold
    /// the [current](Self::current) line while calling [`Self::error`] or [`Self::warn`].
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        if std::mem::take(&mut self.repeat) {
            return Ok(true);
        }
        if self.position == self.block.len() && !self.fill()? {
            return Ok(false);
        }
        let (start, bytes) = (self.position, self.block.as_bytes());
        let mut end = memchr(b'\n', &bytes[start..]).map_or(bytes.len(), |length| start + length);
        self.position = bytes.len().min(end + 1);
        while end > start && bytes[end - 1] == b'\r' {
            end -= 1;
        }
        self.number += 1;
        self.line = Some(start..end);
        self.blank_run = if start == end { self.blank_run + 1 } else { 0 };
        if self.blank_run > BLANK_LINES {
            return Err(self.refuse_blank_lines());
        }
        if !self.block_is_composed {
            self.compose(start..end);
        }
        Ok(true)
    }

    /// Moves to the next line that is neither blank nor a `#` comment, if there is one.
    pub fn advance_to_row(&mut self) -> Result<bool> {
        while self.advance()? {
            if !matches!(self.current().trim_ascii().bytes().next(), None | Some(b'#')) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The line last moved to.
    #[inline]
    pub fn current(&self) -> &str {
        self.line.clone().map_or(&self.composed, |line| &self.block[line])
    }

    /// After an error that can be read past, what can be read of the badly encoded line.
    pub fn unreadable(&self) -> &str {
        self.blocks.skipped.trim_ascii()
    }

    /// The first line whose accents had to be composed.
    pub fn first_decomposed(&self) -> Option<usize> {
        self.first_decomposed
    }

    /// Makes the current line also the next one.
    pub fn put_back(&mut self) {
        self.repeat = true;
    }

    /// The start of the text, roughly cleaned, for telling its kind before any line is read. No
    /// more input is awaited than `is_enough` asks for: someone may be typing.
    pub fn peek(&mut self, is_enough: impl Fn(&str) -> bool) -> Result<String> {
        self.blocks.peek(is_enough).map_err(|error| error.in_file(&self.name))
    }

    /// Whether an error has ended the text early.
    pub fn has_failed(&self) -> bool {
        self.blocks.has_failed()
    }

    /// All remaining lines, each with a line feed, for formats that are parsed whole.
    pub fn rest(&mut self) -> Result<String> {
        let mut text = String::new();
        while let Some(line) = self.next_line()? {
            text.extend([line, "\n"]);
            if text.len() > LINE_BYTES {
                let problem = format!("it passes the limit of {} MiB", LINE_BYTES >> 20);
                return Err(self.error(problem, "check that this is the file you meant"));
            }
        }
        Ok(text)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The current line's number, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// An error at the current line.
    #[cold]
    pub fn error(&self, problem: impl Into<String>, cure: impl Into<String>) -> Error {
        self.locate(Error::new(problem, cure))
    }

    /// Puts `error` at the current line, unless the error has a place already.
    pub fn locate(&self, error: Error) -> Error {
        let error = error.in_file(&self.name);
        if self.number == 0 { error } else { error.at_line(self.number) }
    }

    /// Notes a warning at the current line. Only the first few are kept.
    #[cold]
    pub fn warn(&self, problem: impl Into<String>, cure: impl Into<String>) {
        self.note(self.error(problem, cure));
    }

    /// Notes a warning at an earlier line.
    #[cold]
    pub fn warn_at(&self, line: usize, problem: impl Into<String>, cure: impl Into<String>) {
        self.note(self.locate(Error::new(problem, cure).at_line(line)));
    }

    fn note(&self, warning: Error) {
        let warning = match self.warning_count.replace(self.warning_count.get() + 1) {
            ..WARNINGS => warning,
            WARNINGS => self.error("further warnings are left out", "put these right first"),
            _ => return,
        };
        match self.listener {
            Some(listener) => listener(&warning),
            None => self.warnings.borrow_mut().push(warning),
        }
    }

    pub fn take_warnings(&mut self) -> Vec<Error> {
        self.warnings.take()
    }

    fn compose(&mut self, range: Range<usize>) {
        let saved = &self.block[range.clone()];
        if is_surely_composed(saved) {
            return;
        }
        let line = saved.trim_start_matches(BYTE_ORDER_MARK);
        // A byte-order mark between spaces stays: some models have the mark as a word, and their
        // lines would lose a field.
        let kept = line.split_inclusive([' ', '\t']).flat_map(|token| {
            let is_word = token.trim_ascii() == BYTE_ORDER_MARK;
            token.chars().filter(move |&character| is_word || !BYTE_ORDER_MARK.contains(character))
        });
        let unmarked: Cow<str> =
            if line.contains(BYTE_ORDER_MARK) { kept.collect() } else { line.into() };
        self.composed = nfc::compose(&unmarked).into_owned();
        if self.composed != unmarked {
            self.first_decomposed.get_or_insert(self.number);
        }
        self.line = None;
    }

    /// Replaces the block with the next; false at the end of the text.
    fn fill(&mut self) -> Result<bool> {
        self.block.clear();
        (self.position, self.line) = (0, None);
        if let Err(error) = self.blocks.fill(&mut self.block) {
            self.number += 1;
            return Err(self.locate(error));
        }
        self.block_is_composed = is_surely_composed(&self.block);
        Ok(!self.block.is_empty())
    }

    #[cold]
    fn refuse_blank_lines(&mut self) -> Error {
        self.blocks.stop();
        self.position = self.block.len();
        let problem = format!("it passes the limit on blank lines in a row, {BLANK_LINES}");
        self.error(problem, "check that this is the file you meant")
    }
}

fn is_surely_composed(text: &str) -> bool {
    // Unlike `all`, a maximum is vectorised.
    text.is_ascii() || text.bytes().fold(0, u8::max) < FIRST_COMBINING_BYTE
}

/// The fields of a line of a table or a language model. As in Moses and KenLM, only spaces and tabs
/// part fields, so a form feed can be a word.
#[inline]
pub(super) fn fields(mut line: &str) -> impl Iterator<Item = &str> {
    let is_gap = |byte: u8| matches!(byte, b' ' | b'\t' | b'\r');
    std::iter::from_fn(move || {
        let rest = &line[line.bytes().position(|byte| !is_gap(byte))?..];
        let field;
        (field, line) = rest.split_at(rest.bytes().position(is_gap).unwrap_or(rest.len()));
        Some(field)
    })
}
