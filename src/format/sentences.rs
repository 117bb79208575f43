//! Sentences in any format, told apart by content.

use super::quote::shorten;
use super::{Foreign, Kind, Lines, conll, cyro, foreign, sgml};
use crate::limits::CORPUS_SENTENCE_WORDS;
use crate::parse::WrittenTokens;
use crate::syntax::{Sentence, Tree, TreeFault, Word};
use crate::{Error, Result};

/// The cure for text whose punctuation is still joined to its words.
pub(crate) const TOKENISE: &str = "add --raw, or part the punctuation from the words first";

/// Streams a file's sentences. A bad sentence gives an error in its place, so numbering never
/// slips.
pub struct Sentences<'a> {
    lines: Lines<'a>,
    reader: Reader,
    word_limit: usize,
    count: usize,
}

enum Reader {
    Conll(conll::Reader),
    Cyro,
    Sgml(sgml::Reader),
    Plain { has_warned: bool },
}

impl<'a> Sentences<'a> {
    /// Fails if the file is plainly something else, such as a model or an n-best list.
    pub fn new(mut lines: Lines<'a>) -> Result<Self> {
        // Comments and an opening tag tell nothing yet.
        let is_lone_tag = |line: &str| {
            line.trim_ascii().rfind('<') == Some(0) && line.trim_ascii().ends_with('>')
        };
        let is_content = |line: &str| {
            !line.trim_ascii().is_empty() && !line.starts_with('#') && !is_lone_tag(line)
        };
        let head = lines.peek(|head| head.lines().any(is_content))?;
        Self::of_kind(Kind::of_text(&head), &head, lines)
    }

    /// Translations or references to score. Here tab-separated columns only get a warning, since
    /// other scorers accept such lines.
    pub fn to_score(mut lines: Lines<'a>) -> Result<Self> {
        let head = lines.peek(|_| false)?;
        match Kind::of_text(&head) {
            Kind::Foreign(Foreign::Columns) => Self::of_kind(Kind::Text, &head, lines),
            kind => Self::of_kind(kind, &head, lines),
        }
    }

    fn of_kind(kind: Kind, head: &str, lines: Lines<'a>) -> Result<Self> {
        let reader = match kind {
            Kind::Conll => Reader::Conll(conll::Reader::new(head)),
            Kind::Cyro => Reader::Cyro,
            Kind::Sgml => Reader::Sgml(sgml::Reader::default()),
            _ if kind.is_distinctive() => {
                return Err(kind.mistaken_for("sentences").in_file(lines.name()));
            }
            _ => Reader::Plain { has_warned: false },
        };
        Ok(Self { lines, reader, word_limit: CORPUS_SENTENCE_WORDS, count: 0 })
    }

    /// Makes an error of any sentence longer than this.
    #[must_use]
    pub fn limit_words(mut self, limit: usize) -> Self {
        self.word_limit = limit;
        self
    }

    /// Gathers how a treebank's words were written, for [`Self::take_written_tokens`].
    #[must_use]
    pub fn noting_tokens(mut self) -> Self {
        if let Reader::Conll(reader) = &mut self.reader {
            reader.spacing = Some(Box::default());
        }
        self
    }

    pub fn take_written_tokens(&mut self) -> WrittenTokens {
        match &mut self.reader {
            Reader::Conll(reader) => reader.spacing.take().unwrap_or_default().written,
            _ => WrittenTokens::default(),
        }
    }

    pub fn kind(&self) -> Kind {
        match self.reader {
            Reader::Conll(_) => Kind::Conll,
            Reader::Cyro => Kind::Cyro,
            Reader::Sgml(_) => Kind::Sgml,
            Reader::Plain { .. } => Kind::Text,
        }
    }

    /// The file's name.
    pub fn name(&self) -> &str {
        self.lines.name()
    }

    pub fn lines(&self) -> &Lines<'a> {
        &self.lines
    }

    /// The warnings about the sentences read so far.
    pub fn take_warnings(&mut self) -> Vec<Error> {
        self.lines.take_warnings()
    }
}

/// Every sentence of a file, or its first error.
pub fn read(lines: Lines) -> Result<Vec<Sentence>> {
    Sentences::new(lines)?.collect()
}

impl Iterator for Sentences<'_> {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Result<Sentence>> {
        let (lines, mut draft) = (&mut self.lines, Draft::new(self.word_limit));
        match &mut self.reader {
            Reader::Conll(reader) => reader.read_sentence(lines, &mut draft),
            Reader::Cyro => cyro::read_sentence(lines, &mut draft),
            Reader::Sgml(reader) => reader.read_sentence(lines, &mut draft),
            Reader::Plain { has_warned } => {
                let outcome = read_plain(lines, &mut draft, has_warned);
                outcome.unwrap_or_else(|fault| draft.fail(lines, fault));
            }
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

fn read_plain(lines: &mut Lines, draft: &mut Draft, has_warned: &mut bool) -> Result<()> {
    if !lines.advance()? {
        return Ok(());
    }
    draft.begin(lines);
    let line = lines.current().trim_ascii();
    if !*has_warned && let Some((problem, cure)) = doubt_about(line) {
        *has_warned = true;
        lines.warn(problem, cure);
    }
    draft.push_text(line)
}

/// The problem and the cure, if this line of plain text may be something else.
fn doubt_about(line: &str) -> Option<(&'static str, &'static str)> {
    if line.contains('\t') && line.contains(' ') || line.contains(" ||| ") {
        Some((
            "a tab or `|||` parts this line into fields, which are read as one sentence",
            "give each reference in a file of its own, and a bitext to train on as `--bitext`",
        ))
    } else {
        let problem = "this looks like tagged text, and each tag is read as part of its word";
        foreign::is_tagged(line)
            .then_some((problem, "remove the tags, unless the model has them too"))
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
    pub fn new(word_limit: usize) -> Self {
        Self { sentence: Sentence::default(), fault: None, word_limit }
    }

    /// Starts afresh, when what was read proves to be no sentence.
    pub fn clear(&mut self) {
        *self = Self::new(self.word_limit);
    }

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

    /// Adds the words between ASCII white space.
    pub fn push_text(&mut self, text: &str) -> Result<()> {
        text.split_ascii_whitespace().try_for_each(|form| self.push(Word::new(form)))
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
