//! Sentences in any format, told apart by content.

use super::quote::shorten;
use super::{Kind, Lines, conll, cyro};
use crate::limits::CORPUS_SENTENCE_WORDS;
use crate::syntax::{Sentence, Tree, TreeFault, Word};
use crate::{Error, Result};

/// Streams a file's sentences. A bad sentence gives an error in its place, so numbering never
/// slips.
pub struct Sentences<'a> {
    lines: Lines<'a>,
    kind: Kind,
    word_limit: usize,
    count: usize,
}

impl<'a> Sentences<'a> {
    /// Fails if the file is plainly something else, such as a model.
    pub fn new(mut lines: Lines<'a>) -> Result<Self> {
        // Comments and an opening tag tell nothing yet.
        let is_lone_tag = |line: &str| {
            line.trim_ascii().rfind('<') == Some(0) && line.trim_ascii().ends_with('>')
        };
        let is_content = |line: &str| {
            !line.trim_ascii().is_empty() && !line.starts_with('#') && !is_lone_tag(line)
        };
        let is_enough = |head: &str| head.lines().any(is_content);
        let kind = match Kind::of_text(&lines.peek(is_enough)?) {
            kind if kind.is_sentences() => kind,
            kind if kind.is_distinctive() => {
                return Err(kind.mistaken_for("sentences").in_file(lines.name()));
            }
            _ => Kind::Text,
        };
        Ok(Self { lines, kind, word_limit: CORPUS_SENTENCE_WORDS, count: 0 })
    }

    /// Makes an error of any sentence longer than this.
    #[must_use]
    pub fn limit_words(mut self, limit: usize) -> Self {
        self.word_limit = limit;
        self
    }

    /// [`Kind::Conll`], [`Kind::Cyro`] or [`Kind::Text`].
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The file's name.
    pub fn name(&self) -> &str {
        self.lines.name()
    }
}

/// Every sentence of a file, or its first error.
pub fn read(lines: Lines) -> Result<Vec<Sentence>> {
    Sentences::new(lines)?.collect()
}

impl Iterator for Sentences<'_> {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Result<Sentence>> {
        let mut draft =
            Draft { sentence: Sentence::default(), fault: None, word_limit: self.word_limit };
        match self.kind {
            Kind::Conll => conll::read_sentence(&mut self.lines, &mut draft),
            Kind::Cyro => cyro::read_sentence(&mut self.lines, &mut draft),
            _ => read_plain(&mut self.lines, &mut draft),
        }
        let Draft { sentence, fault, .. } = draft;
        self.count += 1;
        match fault {
            None => (sentence.line > 0).then_some(Ok(sentence)),
            Some(fault) if self.lines.has_failed() => Some(Err(fault)),
            Some(fault) => {
                let located = about_sentence(&fault, self.count, &sentence);
                Some(Err(located.in_file(self.lines.name())))
            }
        }
    }
}

/// Says which sentence, counted from 1, an error is about.
pub fn about_sentence(error: &Error, number: usize, sentence: &Sentence) -> Error {
    let id = sentence.id.as_ref().map(|id| format!(" ({})", shorten(id))).unwrap_or_default();
    Error::new(format!("sentence {number}{id}: {}", error.problem()), error.cure())
        .at_line(error.line().unwrap_or(sentence.line))
}

fn read_plain(lines: &mut Lines, draft: &mut Draft) {
    match lines.advance() {
        Ok(false) => {}
        Ok(true) => {
            draft.begin(lines);
            for form in lines.current().split_ascii_whitespace() {
                if let Err(fault) = draft.push(Word::new(form)) {
                    return draft.fail(lines, fault);
                }
            }
        }
        Err(fault) => draft.fail(lines, fault),
    }
}

/// A sentence that is being read. The reader goes on to the sentence's end even after a fault.
pub(super) struct Draft {
    /// The sentence's `line` stays 0 until the sentence has begun.
    pub sentence: Sentence,
    fault: Option<Error>,
    word_limit: usize,
}

impl Draft {
    pub fn begin(&mut self, lines: &Lines) {
        if !self.has_begun() {
            self.sentence.line = lines.number();
        }
    }

    pub fn has_begun(&self) -> bool {
        self.sentence.line > 0
    }

    pub fn is_sound(&self) -> bool {
        self.fault.is_none()
    }

    /// Keeps the first fault, unless a later fault ended the file.
    pub fn fail(&mut self, lines: &Lines, fault: Error) {
        if self.is_sound() || lines.has_failed() {
            self.fault = Some(lines.locate(fault));
        }
    }

    pub fn push(&mut self, word: Word) -> Result<()> {
        if self.sentence.words.len() == self.word_limit {
            let problem =
                format!("it passes the limit on sentence length, {} words", self.word_limit);
            return Err(Error::new(problem, "split it, or check where sentences end")
                .at_line(self.sentence.line));
        }
        self.sentence.words.push(word);
        Ok(())
    }

    /// The tree over the words so far. `word_lines` says where each word stood.
    pub fn tree(
        &self,
        governors: Vec<Option<usize>>,
        labels: Vec<String>,
        word_lines: &[usize],
    ) -> Result<Tree> {
        let name =
            |word: usize| format!("{} `{}`", word + 1, shorten(&self.sentence.words[word].form));
        let heads = governors.clone();
        Tree::new(governors, labels).map_err(|fault| match &fault {
            &TreeFault::GovernorOutOfRange { word } => Error::new(
                format!(
                    "the head of word {} is {}, which is out of range",
                    name(word),
                    heads[word].map_or(0, |g| g + 1)
                ),
                format!("give 0 for the root, or a word from 1 to {}", heads.len()),
            )
            .at_line(word_lines[word]),
            TreeFault::Cycle { words } => {
                let names: Vec<String> = words.iter().take(10).map(|&word| name(word)).collect();
                let problem = match &names[..] {
                    [only] => format!("word {only} is its own head, which is a cycle"),
                    _ => format!("words {} form a cycle", names.join(", ")),
                };
                Error::new(problem, "attach one of them elsewhere, or to 0 as the root")
                    .at_line(word_lines[words[0]])
            }
            TreeFault::LabelCount => Error::new(fault.to_string(), "give each word one of each"),
        })
    }
}
