//! Gives trees to a parallel text that has none, by way of a treebank of one of its languages.

use super::executor::{self, ProgressMeter};
use super::{Executor, Side, TrainedFile};
use crate::parse::Parser;
use crate::syntax::{Sentence, Word};
use crate::{Error, Result};

/// Sentences that are parsed in one job.
const BATCH: usize = 256;

impl Side {
    /// Trains a parser on the treebank and on this side's own trees, and then parses each of this
    /// side's sentences that has no tree. The side must have all its sentences already.
    pub fn add_treebank(&mut self, treebank: Vec<Sentence>, executor: &dyn Executor) -> Result<()> {
        self.treebank.extend(treebank.into_iter().filter(|sentence| sentence.tree().is_some()));
        let no_trees = || Error::new("this treebank has no trees", "give CoNLL-U with heads");
        if self.treebank.is_empty() {
            return Err(no_trees());
        }
        let parser = self.train_parser(executor).ok_or_else(no_trees)?;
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
    /// after [`Self::add_treebank`] this is the parser that made them.
    pub(super) fn parser(&self, executor: &dyn Executor) -> Option<std::sync::Arc<Parser>> {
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
