//! Gives trees to a parallel text that has none, by way of a treebank of one of its languages.

use std::sync::Arc;

use super::executor::{self, ProgressMeter};
use super::{Executor, Side, TrainedFile};
use crate::format::{Lines, Sentences};
use crate::limits::{SENTENCE_WORDS, WARNINGS};
use crate::parse::Parser;
use crate::syntax::{Sentence, Word};
use crate::{Error, Result};

/// Sentences that are parsed in one job.
const BATCH: usize = 256;

impl Side {
    /// Adds more trees of this side's language. Returns a warning for each unreadable sentence.
    pub fn read_treebank(&mut self, lines: Lines) -> Result<Vec<Error>> {
        let mut sentences = Sentences::new(lines)?.limit_words(SENTENCE_WORDS).noting_tokens();
        let mut warnings = Vec::new();
        for sentence in sentences.by_ref() {
            match sentence {
                Ok(sentence) if sentence.tree().is_none() => {}
                Ok(sentence) => {
                    self.capitals.add(&sentence.words);
                    self.treebank.push(sentence);
                }
                Err(fault) => warnings.push(fault),
            }
        }
        if sentences.lines().has_failed() || self.treebank.is_empty() {
            let no_trees = Error::new("this treebank has no trees", "give CoNLL-U with heads");
            return Err(warnings.pop().unwrap_or(no_trees).in_file(sentences.name()));
        }
        self.written.extend(sentences.take_written_tokens());
        warnings.truncate(WARNINGS);
        Ok([warnings, sentences.take_warnings()].concat())
    }

    /// If there is a treebank, parses each sentence that has no tree. The parser learns from the
    /// treebank and from this side's own trees.
    pub fn parse_by_treebank(&mut self, executor: &dyn Executor) -> Result<()> {
        let parser = (!self.treebank.is_empty()).then(|| self.train_parser(executor));
        let Some(parser) = parser.flatten() else { return Ok(()) };
        let lacks_tree = |&at: &usize| self.tree(at).is_none() && !self.words(at).is_empty();
        let unparsed: Vec<usize> = (0..self.len()).filter(lacks_tree).collect();
        let parse = |&at: &usize| {
            let words = self.forms(at).into_iter().map(Word::new).collect();
            parser.parse(&Sentence { words, ..Sentence::default() }, 1)
        };
        let batches: Vec<&[usize]> = unparsed.chunks(BATCH).collect();
        let parsed: Vec<Vec<Result<Sentence>>> =
            executor::map(executor, &batches, |batch| batch.iter().map(parse).collect());
        for (at, sentence) in unparsed.into_iter().zip(parsed.into_iter().flatten()) {
            self.parsed[at] = Some(Box::new(sentence?));
        }
        self.parser = Some(parser.into());
        Ok(())
    }

    /// A parser of this side's language. A parser never learns from another parser's trees, so
    /// after [`Self::parse_by_treebank`] this is the parser that made them.
    pub(super) fn parser(&self, executor: &dyn Executor) -> Option<Arc<Parser>> {
        self.parser.clone().or_else(|| self.train_parser(executor).map(Into::into))
    }

    fn train_parser(&self, executor: &dyn Executor) -> Option<Parser> {
        let meter = ProgressMeter::new(executor, TrainedFile::Parser, 1);
        let own = (0..self.len()).filter_map(|sentence| self.parsed(sentence));
        let parser = Parser::train(self.treebank.iter().chain(own));
        meter.advance(1);
        parser
    }
}
