//! Reads sentences to score or to score against, which must line up file for file.

use std::path::{Path, PathBuf};

use pleach::Result;
use pleach::format::{Kind, sentences};
use pleach::limits::SENTENCE_WORDS;
use pleach::syntax::Sentence;

use super::files;

/// A line for each sentence of plain text or of a treebank.
pub fn texts(path: &Path) -> Result<Vec<String>> {
    let mut lines = files::open(path)?;
    match Kind::of_lines(&mut lines)? {
        Kind::Conll | Kind::Cyro => Ok(sentences::read(lines)?.iter().map(text_of).collect()),
        kind if kind.is_distinctive() => {
            Err(kind.mistaken_for("plain text or a treebank").in_file(lines.name()))
        }
        _ => {
            let mut texts = Vec::new();
            while let Some(line) = lines.next_line()? {
                texts.push(line.to_owned());
            }
            Ok(texts)
        }
    }
}

pub fn text_of(sentence: &Sentence) -> String {
    sentence.model_forms(false).join(" ")
}

/// The texts of a file that must have one for each of the `count` sentences of `beside`.
pub fn texts_beside(path: &Path, beside: &Path, count: usize) -> Result<Vec<String>> {
    if count == 0 {
        return Err(files::error(beside, "it has no sentences", "check that it is the right file"));
    }
    let texts = texts(path)?;
    if texts.len() != count {
        let (found, other) = (texts.len(), files::name(beside));
        let problem = format!("it has {found} sentences, and {other} has {count}");
        let cure = "give files that line up, sentence for sentence";
        return Err(files::error(path, problem, cure));
    }
    Ok(texts)
}

/// For each of the `count` sentences of `beside`, its reference in each of `paths`.
pub fn read(paths: &[PathBuf], beside: &Path, count: usize) -> Result<Vec<Vec<String>>> {
    let mut references = vec![Vec::new(); count];
    for path in paths {
        let texts = texts_beside(path, beside, count)?;
        references.iter_mut().zip(texts).for_each(|(known, text)| known.push(text));
    }
    Ok(references)
}

/// Sentences to translate.
pub fn sources(path: &Path) -> Result<Vec<Sentence>> {
    files::sentences(Some(path))?.limit_words(SENTENCE_WORDS).collect()
}
