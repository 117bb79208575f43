//! The SGML of the NIST, WMT and IWSLT test sets, whose `<seg>` elements are the sentences.
//!
//! Real files have bare `&` and `<` in their text, so the markup is read as loosely as Cyro's.

use super::markup::{self, Tag};
use super::sentences::Draft;
use super::{Lines, nfc};
use crate::limits::LINE_BYTES;
use crate::{Error, Result};

const SETS: [&str; 4] = ["srcset", "refset", "tstset", "mteval"];

/// Whether only a test set would have this line.
pub(super) fn is_recognised(line: &str) -> bool {
    let is_segment = markup::find(line, "seg").is_some_and(|at| {
        at == 0 && markup::find(line, "/seg").is_some()
            || line[at + "<seg".len()..].starts_with(" id")
    });
    line.starts_with('<')
        && (is_segment || SETS.iter().any(|set| markup::find(line, set).is_some()))
}

#[derive(Default)]
pub(super) struct Reader {
    /// The current line, of which the first `position` bytes have been read.
    line: String,
    position: usize,
    document: Option<String>,
    /// Whose text the set holds: the first `refid`, and the first `sysid`.
    authors: [Option<String>; 2],
    has_ended: bool,
}

impl Reader {
    pub fn read_sentence(&mut self, lines: &mut Lines, draft: &mut Draft) {
        if !self.has_ended
            && let Err(fault) = self.read_segment(lines, draft)
        {
            draft.begin(lines);
            draft.fail(lines, fault);
        }
    }

    fn read_segment(&mut self, lines: &mut Lines, draft: &mut Draft) -> Result<()> {
        if !self.find_segment(lines)? {
            return Ok(());
        }
        draft.begin(lines);
        let start = self.position;
        // If the tag is broken, the search for the next segment must not find this one again.
        self.position += 1;
        let mut rest = &self.line[start..];
        let Some(tag) = Tag::take(&mut rest, "seg")? else { return Ok(()) };
        let id = self.document.as_ref().zip(tag.get(&["id"]));
        draft.sentence.id = id.map(|(document, segment)| format!("{document}-{segment}"));
        let is_empty = tag.is_empty;
        self.position = self.line.len() - rest.len();
        if is_empty {
            return Ok(());
        }
        let text = self.read_text(lines).map_err(|fault| fault.at_line(draft.sentence.line))?;
        draft.push_text(&nfc::compose(&markup::unescape(&text)))
    }

    /// Moves to the next `<seg>`, if there is one, and notes the tags on the way.
    fn find_segment(&mut self, lines: &mut Lines) -> Result<bool> {
        loop {
            while let Some(offset) = self.line[self.position..].find('<') {
                self.position += offset;
                if markup::after_start(&self.line[self.position..], "seg").is_some() {
                    return Ok(true);
                }
                self.note_tag().inspect_err(|_| self.has_ended = true)?;
                self.position += 1;
            }
            match self.next_line(lines) {
                Ok(true) => {}
                // An unreadable line of other markup holds no sentence.
                Err(fault) if !lines.has_failed() && !is_recognised(lines.unreadable()) => {
                    lines.warn(fault.problem(), fault.cure());
                }
                outcome => return outcome,
            }
        }
    }

    fn note_tag(&mut self) -> Result<()> {
        let take = |name| Tag::take(&mut &self.line[self.position..], name).ok().flatten();
        let Some(tag) = ["doc", "refset", "tstset"].into_iter().find_map(take) else {
            return Ok(());
        };
        self.document = tag.get(&["docid"]).map(markup::unescape);
        for (attribute, first) in ["refid", "sysid"].into_iter().zip(&mut self.authors) {
            let author = tag.get(&[attribute]);
            if author.is_some_and(|author| first.get_or_insert(author.to_owned()) != author) {
                return Err(Error::new(
                    format!(
                        "the SGML set goes on with a second translation, of another {attribute}"
                    ),
                    "put each reference or system in a file of its own",
                ));
            }
        }
        Ok(())
    }

    /// The text up to `</seg>`, still escaped.
    fn read_text(&mut self, lines: &mut Lines) -> Result<String> {
        let unclosed =
            || Error::new("it has no </seg>", "close it, or check that the file is whole");
        let mut text = String::new();
        loop {
            let rest = &self.line[self.position..];
            let is_tag = |at: usize, name| markup::after_start(&rest[at..], name).is_some();
            let mut tags = rest.match_indices('<').map(|(at, _)| at);
            if let Some(end) = tags.find(|&at| is_tag(at, "/seg") || is_tag(at, "seg")) {
                self.position += end;
                return if is_tag(end, "/seg") { Ok(text + &rest[..end]) } else { Err(unclosed()) };
            }
            text.extend([rest, " "]);
            if !self.next_line(lines)? || text.len() > LINE_BYTES {
                return Err(unclosed());
            }
        }
    }

    fn next_line(&mut self, lines: &mut Lines) -> Result<bool> {
        self.line.clear();
        self.position = 0;
        Ok(lines.next_line()?.map(|line| self.line.push_str(line)).is_some())
    }
}
