//! Both sides of a parallel text in one file: parted by `|||` or by tabs, or as TMX.

use std::str::FromStr;

use super::foreign::{Foreign, most};
use super::quote::quote;
use super::sentences::{Draft, about_sentence};
use super::{Kind, Lines, number, tmx};
use crate::limits::SENTENCE_WORDS;
use crate::syntax::Sentence;
use crate::{Error, Result};

/// A source and its target. A side that cannot be read is an error, so numbering never slips.
pub type SentencePair = [Result<Sentence>; 2];

/// The source's and the target's language in a TMX file, parsed from `es,en`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Languages(pub [String; 2]);

impl FromStr for Languages {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let codes: Vec<&str> = text.split([',', ' ']).filter(|code| !code.is_empty()).collect();
        match codes[..] {
            [source, target] if !source.eq_ignore_ascii_case(target) => {
                Ok(Self([source, target].map(str::to_owned)))
            }
            _ => Err(Error::new(
                format!("{} is not two languages", quote(text)),
                "give the source's code and the target's, as in es,en",
            )),
        }
    }
}

/// The text of a pair's sides, as a format gives it, and the pair's first line.
pub(super) struct PairText {
    pub line: usize,
    pub sides: Result<[String; 2]>,
}

/// Streams a file's pairs. An error ends the file.
pub struct Bitext<'a> {
    name: String,
    format: Format<'a>,
    count: usize,
    has_ended: bool,
}

enum Format<'a> {
    Rows(Box<Rows<'a>>),
    Tmx(Box<tmx::Reader<'a>>),
}

impl<'a> Bitext<'a> {
    /// Fails if the file is plainly something else. Only TMX takes `languages`.
    pub fn new(mut lines: Lines<'a>, languages: Option<Languages>) -> Result<Self> {
        let (name, head) = (lines.name().to_owned(), lines.peek(|_| false)?);
        let format = match Kind::of_text(&head) {
            Kind::Foreign(Foreign::Tmx) => {
                Ok(Format::Tmx(tmx::Reader::new(lines, languages).into()))
            }
            _ if languages.is_some() => {
                Err(Error::new("only a TMX file names its languages", "leave out the languages"))
            }
            Kind::Foreign(Foreign::Bitext | Foreign::Columns | Foreign::Numbered)
            | Kind::Text
            | Kind::Labels => Rows::new(lines, &head).map(|rows| Format::Rows(rows.into())),
            kind => Err(kind.mistaken_for("a bitext")),
        };
        let format = format.map_err(|error| error.in_file(&name))?;
        Ok(Self { name, format, count: 0, has_ended: false })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn take_warnings(&mut self) -> Vec<Error> {
        match &mut self.format {
            Format::Rows(rows) => rows.lines.take_warnings(),
            Format::Tmx(_) => Vec::new(),
        }
    }

    fn sentence(&self, line: usize, text: Result<&str>) -> Result<Sentence> {
        let mut draft = Draft::new(SENTENCE_WORDS);
        draft.sentence.line = line;
        match text.and_then(|text| draft.push_text(text)) {
            Ok(()) => Ok(draft.sentence),
            Err(fault) => {
                Err(about_sentence(&fault, self.count, &draft.sentence).in_file(&self.name))
            }
        }
    }
}

impl Iterator for Bitext<'_> {
    type Item = Result<SentencePair>;

    fn next(&mut self) -> Option<Result<SentencePair>> {
        let text = match &mut self.format {
            _ if self.has_ended => return None,
            Format::Rows(rows) => rows.next_pair(),
            Format::Tmx(reader) => reader.next_pair(),
        };
        self.has_ended = !matches!(text, Ok(Some(_)));
        self.count += 1;
        Some(text.transpose()?.map(|PairText { line, sides }| {
            let side =
                |side: usize| sides.as_ref().map(|sides| &*sides[side]).map_err(Error::clone);
            [0, 1].map(|index| self.sentence(line, side(index)))
        }))
    }
}

/// A pair on each line. The first two fields are the sides; any others, such as credits or word
/// links, are passed over.
struct Rows<'a> {
    lines: Lines<'a>,
    separator: &'static str,
    /// The number of fields that most lines have. With another number, a stray separator could have
    /// cut a side short.
    width: usize,
    /// Whether the fields are in quotes, as a spreadsheet may save them.
    is_quoted: bool,
}

impl<'a> Rows<'a> {
    fn new(lines: Lines<'a>, head: &str) -> Result<Self> {
        let rows: Vec<&str> = head.lines().filter(|row| !row.trim_ascii().is_empty()).collect();
        if rows.is_empty() {
            return Err(Error::new("it has no sentence pairs", "check that it was saved whole"));
        }
        let separator =
            ["|||", "\t"].into_iter().find(|mark| most(&rows, |row| row.contains(mark)));
        let separator = separator.ok_or_else(|| {
            let problem = "most of its lines have no `|||` or tab between a source and a target";
            Error::new(problem, "give one side as --source and the other as --target")
        })?;
        let is_no_text = |field: &str| number::parse(field).is_some() || field.starts_with("http");
        for column in 0..2 {
            let field = |row: &str| row.split(separator).nth(column).map(str::trim).map(is_no_text);
            if most(&rows, |row| field(row) == Some(true)) {
                return Err(Error::new(
                    format!("field {} holds ids, scores or addresses, not sentences", column + 1),
                    "keep only the source and the target, as with `cut -f 2,3`",
                ));
            }
        }
        let mut widths: Vec<usize> = rows.iter().map(|row| row.split(separator).count()).collect();
        widths.sort_unstable();
        let is_quoted =
            most(&rows, |row| row.split(separator).all(|field| unquoted(field).is_some()));
        Ok(Self { lines, separator, is_quoted, width: widths[(widths.len() - 1) / 2].max(2) })
    }

    fn next_pair(&mut self) -> Result<Option<PairText>> {
        let sides = match self.lines.advance() {
            Ok(false) => return Ok(None),
            Ok(true) => self.sides(self.lines.current()),
            Err(fault) if self.lines.has_failed() => return Err(fault),
            Err(fault) => Err(fault),
        };
        Ok(Some(PairText { line: self.lines.number(), sides }))
    }

    fn sides(&self, line: &str) -> Result<[String; 2]> {
        match line.split(self.separator).collect::<Vec<_>>()[..] {
            _ if line.trim_ascii().is_empty() => Ok(Default::default()),
            [source, target, ref rest @ ..]
                if rest.iter().skip(self.width - 2).all(|spare| spare.trim().is_empty()) =>
            {
                Ok([source, target].map(|side| {
                    unquoted(side).filter(|_| self.is_quoted).unwrap_or_else(|| side.to_owned())
                }))
            }
            ref fields => Err(Error::new(
                format!("its line has {} fields, and most have {}", fields.len(), self.width),
                format!("put one {} between the source and the target", quote(self.separator)),
            )),
        }
    }
}

fn unquoted(field: &str) -> Option<String> {
    Some(field.strip_prefix('"')?.strip_suffix('"')?.replace("\"\"", "\""))
}
