//! Reads sentences to score or to score against, which must line up file for file.

use std::mem::take;
use std::path::{Path, PathBuf};

use pleach::eval::{Tokenizer, spelling};
use pleach::format::Sentences;
use pleach::limits::SENTENCE_WORDS;
use pleach::output::TextStyle;
use pleach::syntax::Sentence;
use pleach::{Error, Result};

use super::{files, report};

/// One file of translations or references.
pub struct ScoredFile {
    pub name: String,
    /// A line for each sentence.
    pub texts: Vec<String>,
    /// The first line whose accents had to be composed.
    pub first_decomposed: Option<usize>,
}

impl ScoredFile {
    pub fn read(path: &Path) -> Result<Self> {
        let mut sentences = Sentences::to_score(files::open(path)?)?.limit_words(usize::MAX);
        let texts = sentences.by_ref().map(|sentence| Ok(text_of(&sentence?)));
        let texts = texts.collect::<Result<_>>()?;
        let first_decomposed = sentences.lines().first_decomposed();
        Ok(Self { name: sentences.name().to_owned(), texts, first_decomposed })
    }

    /// Reads a file that must have a text for each of the `count` sentences of `beside`.
    pub fn read_beside(path: &Path, beside: &Path, count: usize) -> Result<Self> {
        if count == 0 {
            let cure = "check that it is the right file";
            return Err(files::error(beside, "it has no sentences", cure));
        }
        let file = Self::read(path)?;
        if file.texts.len() != count {
            let (found, other) = (file.texts.len(), files::name(beside));
            let problem = format!("it has {found} sentences, and {other} has {count}");
            let cure = "give files that line up, sentence for sentence";
            return Err(files::error(path, problem, cure));
        }
        Ok(file)
    }

    pub fn warn(&self, warning: Error) {
        report::warn(&warning.in_file(&self.name));
    }

    /// Warns of what would make the scores mislead.
    pub fn check(&self, tokenizer: Tokenizer) {
        let warnings =
            [spelling::unsegmented(&self.texts, tokenizer), spelling::marked(&self.texts)];
        warnings.into_iter().flatten().for_each(|warning| self.warn(warning));
    }
}

pub fn text_of(sentence: &Sentence) -> String {
    sentence.model_forms(false).join(" ")
}

/// For each sentence, its text in each of the files, which line up.
pub fn by_sentence(files: &[ScoredFile]) -> Vec<Vec<String>> {
    let count = files.first().map_or(0, |file| file.texts.len());
    (0..count).map(|at| files.iter().map(|file| file.texts[at].clone()).collect()).collect()
}

/// Sentences to translate, and for each sentence, its references.
pub struct TestSet {
    pub sentences: Vec<Sentence>,
    pub texts: Vec<Vec<String>>,
}

impl TestSet {
    pub fn read(source: &Path, references: &[PathBuf]) -> Result<Self> {
        let sentences = files::sentences(Some(source))?.limit_words(SENTENCE_WORDS);
        let sentences: Vec<Sentence> = sentences.collect::<Result<_>>()?;
        let read = |path: &PathBuf| ScoredFile::read_beside(path, source, sentences.len());
        let files = references.iter().map(read).collect::<Result<Vec<_>>>()?;
        files.iter().for_each(|file| file.check(Tokenizer::None));
        Ok(Self { sentences, texts: by_sentence(&files) })
    }

    /// The same set in a model's words.
    pub fn in_words(mut self, style: &TextStyle) -> Self {
        for sentence in &mut self.sentences {
            *sentence = style.source(take(sentence)).sentence;
        }
        for text in self.texts.iter_mut().flatten() {
            *text = style.reference(take(text));
        }
        self
    }
}
