//! Tells a treebank's lines apart: rows of words, comments, and anything else.

use super::columns::{self, CONLL_U, Columns};
use crate::format::foreign::most;

/// The first column.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowId {
    Word(usize),
    /// A multiword token (`11-12`) or an empty node (`8.1`), which stays out of the tree.
    Aside {
        before: usize,
    },
}

impl RowId {
    pub fn of(text: &str) -> Option<Self> {
        let id = text.split_ascii_whitespace().next()?;
        let Some((first, last)) = id.split_once(['-', '.', ',', '–']) else {
            return id.parse().ok().map(Self::Word);
        };
        let (first, _): (usize, usize) = (first.parse().ok()?, last.parse().ok()?);
        Some(Self::Aside { before: first.saturating_add(id.contains(['.', ',']).into()) })
    }

    /// The number of this row's word, or of the next word.
    pub fn word(self) -> usize {
        match self {
            Self::Word(number) | Self::Aside { before: number } => number,
        }
    }
}

/// The value in `# key = value`.
pub(super) fn comment<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (name, value) = line.strip_prefix('#')?.split_once('=')?;
    name.trim().eq_ignore_ascii_case(key).then(|| value.trim())
}

/// Whether a file that starts with these lines, trimmed, is a treebank, however badly saved.
pub(in crate::format) fn is_recognised(lines: &[&str]) -> bool {
    let is_ours = |line: &&str| {
        is_tabbed(line) || ["sent_id", "global.columns"].iter().any(|k| comment(line, k).is_some())
    };
    lines.iter().any(is_ours)
        // A sentence of plain text could pass for a row without tabs, so only the first rows count.
        || lines.iter().filter(|line| !line.starts_with('#')).take(3).any(|line| is_untabbed(line))
        || is_malt_tab(lines)
}

/// Whether the line is meant as a word's row, even if the row is faulty.
pub(super) fn is_row(line: &str) -> bool {
    let has_head =
        || line.split_ascii_whitespace().nth(columns::HEAD).is_some_and(columns::is_number);
    line.matches('\t').count() >= 3
        || RowId::of(line).is_some() && (line.contains('\t') || has_head())
        || is_untabbed(line)
}

/// Malt-TAB has no ids: `form tag head label`.
pub(super) fn is_malt_tab(lines: &[&str]) -> bool {
    let fits = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [_, tag, head, label] => {
            columns::is_number(head) && !columns::is_number(label) && !tag.contains(' ')
        }
        _ => false,
    };
    most(lines, |line| fits(line) && RowId::of(line).is_none())
}

/// A numbered row of a few columns could also be a sentence with its id, its language and so on.
fn is_tabbed(line: &str) -> bool {
    let cells: Vec<&str> = line.split('\t').collect();
    let is_wordy = |cell: &&str| cell.trim_ascii().contains(' ');
    let is_text = Columns::infer(line).is_none() && cells.iter().any(is_wordy);
    cells.len() > 3 && RowId::of(line).is_some() && !is_text
}

/// Whether the line is a row of CoNLL-U with another mark for its tabs.
fn is_untabbed(line: &str) -> bool {
    let looks_right = |cells: Vec<&str>| {
        let is_head = |cell: &&str| *cell == "_" || columns::is_number(cell);
        let id = cells.first().and_then(|id| RowId::of(id));
        let starts = id.is_some_and(|id| id.word() == 1) && cells.len() >= CONLL_U.least;
        (starts || id.is_some() && cells.len() == CONLL_U.usual)
            && cells.contains(&"_")
            && cells[columns::HEAD..=columns::HEAD.max(cells.len() - 4)].iter().any(is_head)
    };
    [';', ',', '\u{a0}'].iter().any(|&mark| looks_right(line.split(mark).collect()))
        || looks_right(line.split_ascii_whitespace().collect())
}
