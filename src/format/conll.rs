//! CoNLL-U and CoNLL-X, which agree in the eight columns that we use.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Lines;
use super::quote::shorten;
use super::sentences::Draft;
use crate::syntax::{Sentence, Word};
use crate::{Error, Result};

const COLUMNS: usize = 10;
const ID: usize = 0;
const FORM: usize = 1;
const LEMMA: usize = 2;
const TAG: usize = 3;
const OWN_TAG: usize = 4;
const MORPHOLOGY: usize = 5;
const HEAD: usize = 6;
const LABEL: usize = 7;

/// The first column.
#[derive(Clone, Copy, PartialEq)]
enum Id {
    Word(usize),
    /// A multiword token (`11-12`) or an empty node (`8.1`), which stays out of the tree.
    Aside {
        before: usize,
    },
}

impl Id {
    fn of(line: &str) -> Option<Self> {
        let id = line.split_ascii_whitespace().next()?;
        let Some((first, last)) = id.split_once(['-', '.', ',', '–']) else {
            return id.parse().ok().map(Self::Word);
        };
        let (first, _): (usize, usize) = (first.parse().ok()?, last.parse().ok()?);
        Some(Self::Aside { before: first.saturating_add(id.contains(['.', ',']).into()) })
    }
}

/// Whether a file that starts with these lines is CoNLL, however badly saved.
pub(super) fn is_recognised(lines: &[&str]) -> bool {
    let is_tabbed = |line: &str| line.matches('\t').count() >= 3 && Id::of(line).is_some();
    // A sentence of plain text could pass for a row without tabs, so only the first rows count.
    let is_untabbed = |line: &&str| {
        let looks_right = |fields: Vec<&str>| {
            let is_head = |field: &&str| *field == "_" || field.parse::<usize>().is_ok();
            let id = fields.first().and_then(|id| Id::of(id));
            let starts = matches!(id, Some(Id::Word(1) | Id::Aside { before: 1 }));
            (starts && fields.len() > LABEL || id.is_some() && fields.len() == COLUMNS)
                && fields.contains(&"_")
                && fields[HEAD..=HEAD.max(fields.len() - 4)].iter().any(is_head)
        };
        [';', ',', '\u{a0}'].iter().any(|&mark| looks_right(line.split(mark).collect()))
            || looks_right(line.split_ascii_whitespace().collect())
    };
    lines.iter().any(|line| is_tabbed(line) || comment(line, "sent_id").is_some())
        || lines.iter().filter(|line| !line.starts_with('#')).take(3).any(is_untabbed)
}

/// The value in `# key = value`.
fn comment<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (name, value) = line.strip_prefix('#')?.split_once('=')?;
    name.trim().eq_ignore_ascii_case(key).then(|| value.trim())
}

pub(super) fn read_sentence(lines: &mut Lines, draft: &mut Draft) {
    let (mut governors, mut labels, mut word_lines) = (Vec::new(), Vec::new(), Vec::new());
    let mut has_words = false;
    loop {
        match lines.advance() {
            Ok(true) => {}
            Ok(false) => break,
            Err(fault) => {
                draft.begin(lines);
                draft.fail(lines, fault);
                continue;
            }
        }
        let line = lines.current().trim_ascii();
        if line.trim().is_empty() {
            if draft.has_begun() {
                break;
            }
            continue;
        }
        let (id, sentence_id) = (Id::of(line), comment(line, "sent_id"));
        let restarts = matches!(id, Some(Id::Word(1) | Id::Aside { before: 1 }));
        if has_words && (restarts || sentence_id.is_some()) {
            lines.put_back();
            break;
        }
        if line.starts_with('#') {
            if let Some(sentence_id) = sentence_id {
                draft.begin(lines);
                draft.sentence.id = Some(sentence_id.to_owned());
            }
            continue;
        }
        draft.begin(lines);
        has_words |= matches!(id, Some(Id::Word(_)));
        if draft.is_sound() && !matches!(id, Some(Id::Aside { .. })) {
            match read_word(line, draft) {
                Ok((governor, label)) => {
                    governors.push(governor);
                    labels.push(label);
                    word_lines.push(lines.number());
                }
                Err(fault) => draft.fail(lines, fault),
            }
        }
    }
    if draft.has_begun() && draft.is_sound() {
        let empty = || Error::new("it has no words", "add them, or remove its comments");
        let tree = if has_words {
            draft.tree(governors, labels, &word_lines)
        } else {
            Err(empty().at_line(draft.sentence.line))
        };
        match tree {
            Ok(tree) => draft.sentence.parses.push(tree.into()),
            Err(fault) => draft.fail(lines, fault),
        }
    }
}

/// Adds the word on this line, and returns its governor and label.
fn read_word(line: &str, draft: &mut Draft) -> Result<(Option<usize>, String)> {
    let expected = draft.sentence.words.len() + 1;
    if Id::of(line).is_none() {
        let problem = format!("`{}` is not a word line or a comment", shorten(line));
        return Err(Error::new(
            problem,
            "start a comment with `#`, and a word line with its number and a tab",
        ));
    }
    let columns = columns(line);
    if !(LABEL + 1..=COLUMNS).contains(&columns.len()) {
        return Err(Error::new(
            format!("word {expected} has {} columns, not {COLUMNS}", columns.len()),
            "part the columns with tabs, and write `_` in empty ones",
        ));
    }
    let named = || format!("`{}`", shorten(&columns[FORM]));
    if columns[ID].parse() != Ok(expected) {
        let problem = format!("{} has the id {}, not {expected}", named(), shorten(&columns[ID]));
        return Err(Error::new(problem, "number each sentence's words from 1, with no gap"));
    }
    if columns[FORM].is_empty() {
        return Err(Error::new(format!("word {expected} is empty"), "put it in the second column"));
    }
    let head: usize = columns[HEAD].parse().map_err(|_| {
        Error::new(
            format!("the head of word {expected} {} is `{}`", named(), shorten(&columns[HEAD])),
            "give its governor's id, or 0 for the root; unparsed sentences can go in as plain text",
        )
    })?;
    let known = |column: usize| Some(columns[column].as_ref()).filter(|text| *text != "_");
    draft.push(Word {
        form: columns[FORM].to_string(),
        lemma: known(LEMMA).unwrap_or_default().to_owned(),
        tag: known(TAG).or(known(OWN_TAG)).unwrap_or_default().to_owned(),
        morphology: known(MORPHOLOGY).unwrap_or_default().to_owned(),
    })?;
    Ok((head.checked_sub(1), columns[LABEL].to_string()))
}

/// Splits at tabs, or where pasting has lost them, at spaces.
fn columns(line: &str) -> Vec<Cow<'_, str>> {
    let fits = |count: usize| (LABEL + 1..=COLUMNS).contains(&count);
    let tabbed: Vec<Cow<str>> = line.split('\t').map(|field| field.trim_ascii().into()).collect();
    if fits(tabbed.len()) {
        return tabbed;
    }
    let padded = line.split("  ").map(str::trim_ascii).filter(|field| !field.is_empty());
    if tabbed.len() == 1 && padded.clone().count() == COLUMNS {
        return padded.map(Cow::from).collect();
    }
    let fields: Vec<&str> = line.split_ascii_whitespace().collect();
    let spare = fields.len().saturating_sub(COLUMNS);
    if spare > 0 && tabbed.len() == 1 {
        // The last column may have spaces.
        if fields[HEAD].parse::<usize>().is_ok() && fields[COLUMNS - 1].contains('=') {
            return fields.into_iter().take(COLUMNS).map(Cow::from).collect();
        }
        // The form may have spaces too. The form's end is certain if the lemma is absent or repeats
        // the form.
        let middle = &fields[FORM..=LEMMA + spare];
        let split = if middle.ends_with(&["_"]) { middle.len() - 1 } else { middle.len() / 2 };
        let (form, lemma) = (middle[..split].join(" "), middle[split..].join(" "));
        let is_certain = lemma == "_" || lemma.to_lowercase() == form.to_lowercase();
        if is_certain && fields[HEAD + spare].parse::<usize>().is_ok() {
            let rest = fields[TAG + spare..].iter().copied().map(Cow::from);
            return [fields[ID].into(), form.into(), lemma.into()]
                .into_iter()
                .chain(rest)
                .collect();
        }
    }
    fields.into_iter().map(Cow::from).collect()
}

/// Writes CoNLL-U with the first parse; an unparsed sentence gets `_` for its heads.
pub fn write(out: &mut impl Write, sentence: &Sentence) -> io::Result<()> {
    let cell = |text: &str| match text.trim_ascii() {
        "" => "_".to_owned(),
        text => text.replace(['\t', '\n', '\r'], " "),
    };
    if let Some(id) = &sentence.id {
        writeln!(out, "# sent_id = {}", cell(id))?;
    }
    let forms: Vec<String> = sentence.words.iter().map(|word| cell(&word.form)).collect();
    writeln!(out, "# text = {}", forms.join(" "))?;
    let heads = sentence.tree().map(|tree| tree.heads());
    for (index, (word, form)) in sentence.words.iter().zip(&forms).enumerate() {
        let [lemma, tag, morphology] =
            [&word.lemma, &word.tag, &word.morphology].map(|text| cell(text));
        let head = heads.as_ref().map_or("_".to_owned(), |heads| heads[index].to_string());
        let label = cell(sentence.tree().map_or("", |tree| tree.label(index)));
        writeln!(
            out,
            "{}\t{form}\t{lemma}\t{tag}\t_\t{morphology}\t{head}\t{label}\t_\t_",
            index + 1
        )?;
    }
    writeln!(out)
}
