//! Files that are common in the field and would pass for plain text: each line would be taken for a
//! sentence, markup and all. Pleach recognises these kinds so as to refuse them by name.

use serde::{Deserialize, Serialize};

use super::number;
use crate::syntax::token::unescape;

/// A kind of file that is neither a model nor one side's sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Foreign {
    NBestList,
    Tmx,
    /// The XML of WMT's test sets from 2021 on, which holds sources and references together.
    WmtXml,
    Xml,
    /// Lines with an id or a score in front.
    Numbered,
    /// Fields parted by `|||`.
    Bitext,
    /// Fields parted by tabs.
    Columns,
    /// Fields parted by commas or semicolons.
    Csv,
    Factored,
    /// Moses's output with `|0-1|` after each phrase.
    Segmented,
    Alignments,
    Json,
    BracketedTrees,
    /// `nsubj(barks-2, dog-1)`
    TypedDependencies,
    /// A word a line, with a chunk or entity tag such as `B-NP`.
    TaggedRows,
    Gettext,
    Lattices,
    Subtitles,
}

impl Foreign {
    /// Recognises the kind that could also pass for a phrase table. `rows` are the first lines that
    /// are neither blank nor comments, trimmed.
    pub(super) fn of_table(rows: &[&str]) -> Option<Self> {
        most(rows, is_n_best_row).then_some(Self::NBestList)
    }

    /// Recognises the kinds of XML, whatever their text holds.
    pub(super) fn of_markup(rows: &[&str]) -> Option<Self> {
        let first = rows.first().filter(|first| first.starts_with('<'))?;
        let has = |tag: &str| rows.iter().any(|row| row.starts_with('<') && row.contains(tag));
        let opens = |tag: &str| first.starts_with(tag);
        if has("<tmx") || has("<tuv ") {
            Some(Self::Tmx)
        } else if has("<dataset") && has("<src ") {
            Some(Self::WmtXml)
        } else {
            ["<?xml", "<!DOCTYPE", "<xliff", "<doc ", "<DOC>", "<s id=", "<document"]
                .into_iter()
                .any(opens)
                .then_some(Self::Xml)
        }
    }

    /// Recognises the kinds that would otherwise be plain text.
    pub(super) fn of_text(rows: &[&str]) -> Option<Self> {
        let first = *rows.first()?;
        let dashes: usize = rows.iter().map(|row| row.matches('-').count()).sum();
        Some(if most(rows, is_numbered) {
            Self::Numbered
        } else if most(rows, has_two_sides) {
            Self::Bitext
        } else if are_factored(rows) {
            Self::Factored
        } else if most(rows, is_segmented) {
            Self::Segmented
        } else if most(rows, is_links) && dashes > 2 || rows.iter().any(|row| is_giza(row)) {
            Self::Alignments
        } else if most(rows, is_json) || matches!(rows, ["{" | "[", next, ..] if is_in_json(next)) {
            Self::Json
        } else if is_bracketed(first) {
            Self::BracketedTrees
        } else if most(rows, is_typed_dependency) {
            Self::TypedDependencies
        } else if rows.len() > 1 && most(rows, is_tagged_row) {
            Self::TaggedRows
        } else if rows.iter().any(|row| row.starts_with("msgstr \"")) {
            Self::Gettext
        } else if first.starts_with("((('") {
            Self::Lattices
        } else if rows.iter().take(3).any(|row| is_time_span(row)) {
            Self::Subtitles
        } else if are_columns(rows) {
            Self::Columns
        } else if is_csv(rows, ',') || is_csv(rows, ';') {
            Self::Csv
        } else {
            return None;
        })
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::NBestList => "an n-best list",
            Self::Tmx => "a bitext in TMX",
            Self::WmtXml => "a WMT test set in XML, with sources and references together",
            Self::Xml => "an XML document",
            Self::Numbered => "lines with an id or a score in front",
            Self::Bitext => "a bitext, with `|||` between its sides",
            Self::Columns => "tab-separated columns, as a bitext has",
            Self::Csv => "CSV, with commas or semicolons between its columns",
            Self::Factored => "factored text, with `|` inside every word",
            Self::Segmented => "Moses's output with its segmentation",
            Self::Alignments => "word alignments",
            Self::Json => "JSON",
            Self::BracketedTrees => "bracketed constituency trees",
            Self::TypedDependencies => "Stanford typed dependencies",
            Self::TaggedRows => "tagged words, one a line",
            Self::Gettext => "a gettext catalogue",
            Self::Lattices => "word lattices",
            Self::Subtitles => "subtitles",
        }
    }

    pub(super) fn cure(self) -> &'static str {
        match self {
            Self::NBestList => "give the text of each sentence's best entry, one a line",
            Self::Tmx | Self::Bitext | Self::Columns => {
                "to train on it, give it as `--bitext`; otherwise keep one side"
            }
            Self::Csv => "save one column as text, or for `--bitext` save the columns with tabs",
            Self::WmtXml => "take out each side with `wmt-unwrap`",
            Self::Numbered => "remove the first field, so that only the text is left",
            Self::Factored => {
                "keep each word's first factor, or write a word's own `|` as `&#124;`"
            }
            Self::Segmented => "remove the marks such as `|0-1|`",
            Self::Alignments => "give them as `--alignments`",
            Self::Xml | Self::Json | Self::Gettext | Self::Lattices | Self::Subtitles => {
                "take out the sentences, one a line"
            }
            Self::BracketedTrees | Self::TypedDependencies | Self::TaggedRows => {
                "convert them to CoNLL-U, or give the words alone, a sentence a line"
            }
        }
    }

    /// Whether a damaged table or file of counts could have this look too.
    pub(super) fn resembles_a_damaged_model(self) -> bool {
        matches!(self, Self::Numbered | Self::Bitext | Self::Columns | Self::Factored)
    }
}

/// Whether more than half of the rows pass.
pub(super) fn most(rows: &[&str], test: impl Fn(&str) -> bool) -> bool {
    2 * rows.iter().filter(|row| test(row)).count() > rows.len()
}

fn fields(row: &str) -> Vec<&str> {
    row.split("|||").map(str::trim_ascii).collect()
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `0 ||| text ||| features ||| total`
fn is_n_best_row(row: &str) -> bool {
    match fields(row)[..] {
        [id, _, _, total, ..] if number::parse(total).is_some() => is_digits(id),
        [id, _, features] => is_digits(id) && features.contains('='),
        _ => false,
    }
}

/// `501 ||| text`, `501<tab>text`, or fairseq's `H-501<tab>…`.
fn is_numbered(row: &str) -> bool {
    let Some((id, text)) = row.split_once("|||").or(row.split_once('\t')) else { return false };
    let id = id.trim_ascii();
    let id = ["S-", "T-", "H-", "D-", "P-"].iter().find_map(|p| id.strip_prefix(p)).unwrap_or(id);
    id.starts_with(|first: char| first.is_ascii_digit())
        && number::parse(id).is_some()
        && !text.trim_ascii().is_empty()
}

fn has_two_sides(row: &str) -> bool {
    row.contains("|||") && !fields(row).contains(&"")
}

/// Whether the text is spelt as tags such as `NN` and `PRP$` are.
fn is_tag(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_uppercase()) && !text.contains(char::is_lowercase)
}

/// Nearly every word has factors, parted as Moses or OpenNMT parts them. A lone word must end in a tag.
fn are_factored(rows: &[&str]) -> bool {
    let words: Vec<&str> = rows.iter().flat_map(|row| row.split_ascii_whitespace()).collect();
    let splits = words.iter().filter_map(|word| word.rsplit_once(['|', '￨']));
    let last_factors: Vec<&str> = splits
        .filter(|(rest, last)| !rest.is_empty() && !last.is_empty())
        .map(|(_, last)| last)
        .collect();
    4 * last_factors.len() > 3 * words.len() && (last_factors.len() > 1 || is_tag(last_factors[0]))
}

/// Whether a line is a tagger's output, as in `the/DT dog_NN`. Such a line is only warned of, since
/// some people train on words with their tags.
pub(super) fn is_tagged(line: &str) -> bool {
    let mut words = line.split_ascii_whitespace().filter(|word| word.contains(char::is_alphabetic));
    let has_tag = |word: &str| {
        word.rsplit_once(['/', '_']).is_some_and(|(form, tag)| !form.is_empty() && is_tag(tag))
    };
    words.by_ref().take(2).take_while(|word| has_tag(word)).count() == 2 && words.all(has_tag)
}

fn is_link(text: &str) -> bool {
    text.split_once(['-', 'p', '?']).is_some_and(|(from, to)| is_digits(from) && is_digits(to))
}

fn is_segmented(row: &str) -> bool {
    row.rsplit_once(" |").and_then(|(_, last)| last.strip_suffix('|')).is_some_and(is_link)
}

fn is_links(row: &str) -> bool {
    row.split_ascii_whitespace().all(is_link)
}

fn is_giza(row: &str) -> bool {
    row.starts_with("NULL ({")
}

fn is_json(row: &str) -> bool {
    let is_opened = row.starts_with("{\"") || row.starts_with("[{") || row.starts_with("[\"");
    // A long line may have been cut short, and is then not valid.
    is_opened && (row.contains("\":") || serde_json::from_str::<serde_json::Value>(row).is_ok())
}

fn is_in_json(row: &str) -> bool {
    row.starts_with(['"', '{'])
}

/// `(S (NP …`, in any of the usual wrappings.
fn is_bracketed(row: &str) -> bool {
    let Some(tree) = row.strip_prefix('(') else { return false };
    let mut tokens = tree.trim_start_matches([' ', '(']).split_ascii_whitespace();
    let is_label = |text: &str| text.starts_with(|first: char| first.is_ascii_uppercase());
    match (tokens.next(), tokens.next()) {
        (Some(label), Some(child)) => {
            is_label(label) && !label.contains(')') && child.strip_prefix('(').is_some_and(is_label)
        }
        (label, _) => matches!(label, Some("ROOT" | "TOP" | "S")),
    }
}

fn is_typed_dependency(row: &str) -> bool {
    let is_numbered = |word: &str| word.rsplit_once('-').is_some_and(|(_, id)| is_digits(id));
    let ends = row.strip_suffix(')').and_then(|row| row.split_once('(')?.1.split_once(", "));
    ends.is_some_and(|(governor, dependent)| is_numbered(governor) && is_numbered(dependent))
}

fn is_tagged_row(row: &str) -> bool {
    let is_iob = |tag: &str| {
        tag == "O"
            || tag
                .strip_prefix(['B', 'I'])
                .is_some_and(|rest| rest.strip_prefix('-').is_some_and(is_tag))
    };
    matches!(row.split_ascii_whitespace().collect::<Vec<_>>()[..], [_, ref more @ .., last] if more.len() < 3 && is_iob(last))
}

/// `00:00:01,000 --> 00:00:04,000`
fn is_time_span(row: &str) -> bool {
    row.split_once(" --> ").is_some_and(|(start, _)| {
        start.contains(':') && start.split([':', ',', '.']).all(is_digits)
    })
}

/// One line with a tab is no proof. Nor are tabs that stand for all the spaces, whose number varies.
fn are_columns(rows: &[&str]) -> bool {
    let tabs = |row: &str| row.matches('\t').count();
    let has_phrases = rows.iter().any(|row| row.contains('\t') && row.contains(' '));
    let is_regular = rows.len() > 2 && rows.iter().all(|row| tabs(row) == tabs(rows[0]));
    rows.len() > 1 && most(rows, |row| tabs(row) > 0) && (has_phrases || is_regular)
}

/// Prose has commas too, but their number varies, and a space follows. Text with no spaces at all,
/// such as Chinese, proves nothing.
fn is_csv(rows: &[&str], separator: char) -> bool {
    let widths: Vec<usize> = rows.iter().map(|row| csv_width(row, separator)).collect();
    let usual = widths.iter().filter(|&&width| width > 1 && width == widths[0]).count();
    // The last row may have been cut short.
    usual >= 3.max(rows.len() - 1) && rows.iter().any(|row| row.contains(' '))
}

/// The number of fields. A separator in quotes, beside a space or inside a number parts none.
fn csv_width(row: &str, separator: char) -> usize {
    // The semicolon that ends one of Moses's escapes, such as `&apos;s`, is no separator.
    let letters: Vec<char> = unescape(row).chars().collect();
    let (mut width, mut is_quoted) = (1, false);
    for (at, &letter) in letters.iter().enumerate() {
        is_quoted ^= letter == '"';
        if letter == separator && !is_quoted && at > 0 {
            let sides = [letters[at - 1], letters.get(at + 1).copied().unwrap_or(' ')];
            width += usize::from(!sides.contains(&' ') && !sides.iter().all(char::is_ascii_digit));
        }
    }
    width
}
