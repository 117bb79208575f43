//! Sentence pairs, with their words as numbers and their trees where they have any.

use std::borrow::Cow;
use std::sync::Arc;

use super::Alignment;
use crate::hash::HashMap;
use crate::parse::{CasingCounts, Parser, Tokeniser, WrittenTokens};
use crate::syntax::token::unescape;
use crate::syntax::{Sentence, Tree, model_form};

/// Sentence pairs, numbered from 0 as in their files. A pair that cannot be used keeps its number
/// and has no words, so alignments always go pair for pair with the corpus.
#[derive(Clone, Debug, Default)]
pub struct Corpus {
    lowercase: bool,
    source: Side,
    target: Side,
    /// By pair, for the pairs that had any: see [`Self::markers`].
    markers: HashMap<usize, [[usize; 2]; 2]>,
    /// For the source and the target, if the text that is being read is raw.
    pub(super) tokenisers: Option<[Tokeniser; 2]>,
    rule_inputs: Option<Vec<Sentence>>,
}

/// One language's half of a corpus.
#[derive(Clone, Debug, Default)]
pub struct Side {
    spellings: Vec<String>,
    numbers: HashMap<String, u32>,
    words: Vec<u32>,
    ends: Vec<usize>,
    pub(super) parsed: Vec<Option<Box<Sentence>>>,
    /// More trees of this language, which belong to no pair.
    pub(super) treebank: Vec<Sentence>,
    /// The parser that gave trees to the sentences which came without.
    pub(super) parser: Option<Arc<Parser>>,
    pub(super) written: WrittenTokens,
    /// Only of a target that is lower-cased.
    pub(super) capitals: CasingCounts,
}

impl Corpus {
    pub fn new(lowercase: bool) -> Self {
        Self { lowercase, ..Self::default() }
    }

    /// Adds a pair, with Moses's escapes undone. Neither sentence may pass
    /// [`crate::limits::SENTENCE_WORDS`].
    pub fn push(&mut self, source: Sentence, target: Sentence) {
        let usable = !source.words.is_empty() && !target.words.is_empty();
        let (source, target) = if usable { (source, target) } else { Default::default() };
        if self.lowercase {
            self.target.capitals.add(&target.words);
        }
        self.source.push(source, self.lowercase);
        self.target.push(target, self.lowercase);
    }

    /// Of the source and the target, how many `<s>` and how many `</s>` were stripped. An aligner
    /// that was given the same files has counted the markers as words.
    pub(super) fn markers(&self, pair: usize) -> [[usize; 2]; 2] {
        self.markers.get(&pair).copied().unwrap_or_default()
    }

    /// Notes the markers of the last pair.
    pub(super) fn note_markers(&mut self, markers: [[usize; 2]; 2]) {
        if markers != [[0; 2]; 2] {
            self.markers.insert(self.len() - 1, markers);
        }
    }

    /// Asks for only the rules that these source sentences can use. Their scores stay the same.
    pub fn filter_rules(&mut self, inputs: Vec<Sentence>) {
        self.rule_inputs = Some(inputs);
    }

    pub(super) fn rule_inputs(&self) -> Option<&[Sentence]> {
        self.rule_inputs.as_deref()
    }

    /// Puts the words of a pair's source in another order.
    pub(super) fn permute_source(&mut self, pair: usize, order: &[usize]) {
        let (range, given) = (self.source.range(pair), self.source.words(pair));
        let words: Vec<u32> = order.iter().map(|&word| given[word]).collect();
        self.source.words[range].copy_from_slice(&words);
        if let Some(sentence) = &mut self.source.parsed[pair] {
            **sentence = sentence.permuted(order);
        }
    }

    pub fn len(&self) -> usize {
        self.source.len()
    }

    pub fn is_empty(&self) -> bool {
        self.source.is_empty()
    }

    /// Whether words are lower-cased as they are added.
    pub fn lowercase(&self) -> bool {
        self.lowercase
    }

    pub fn source(&self) -> &Side {
        &self.source
    }

    pub fn target(&self) -> &Side {
        &self.target
    }

    /// The source and the target.
    pub fn sides_mut(&mut self) -> [&mut Side; 2] {
        [&mut self.source, &mut self.target]
    }

    /// The number of words in a pair's source and in its target.
    #[inline]
    pub fn lengths(&self, pair: usize) -> (usize, usize) {
        (self.source.range(pair).len(), self.target.range(pair).len())
    }

    /// Each source sentence that has a tree, as it was read, with its alignment.
    pub fn parsed_sources<'a>(
        &'a self,
        alignments: &'a [Alignment],
    ) -> impl Iterator<Item = (&'a Sentence, &'a Alignment)> + Clone {
        let pairs = self.source.parsed.iter().zip(alignments);
        pairs.filter_map(|(sentence, alignment)| Some((sentence.as_deref()?, alignment)))
    }
}

impl Side {
    fn intern(&mut self, spelling: String) -> u32 {
        *self.numbers.entry(spelling).or_insert_with_key(|spelling| {
            self.spellings.push(spelling.clone());
            self.spellings.len() as u32 - 1
        })
    }

    fn push(&mut self, mut sentence: Sentence, lowercase: bool) {
        for word in &mut sentence.words {
            if let Cow::Owned(plain) = unescape(&word.form) {
                word.form = plain;
            }
            let number = self.intern(model_form(&word.form, lowercase));
            self.words.push(number);
        }
        self.ends.push(self.words.len());
        self.parsed.push(sentence.tree().is_some().then(|| Box::new(sentence)));
    }

    /// These sentences and then the treebank's, for the models that need no pairs.
    pub(super) fn with_treebank(&self, lowercase: bool) -> Cow<'_, Self> {
        let mut side = Cow::Borrowed(self);
        self.treebank.iter().for_each(|sentence| side.to_mut().push(sentence.clone(), lowercase));
        side
    }

    /// The same sentences, unparsed, with each word under the name that `name` gives the word.
    pub fn respelt<'a>(&self, name: impl Fn(u32) -> &'a str) -> Self {
        let mut side =
            Self { ends: self.ends.clone(), parsed: vec![None; self.len()], ..Self::default() };
        let words = 0..self.spellings.len() as u32;
        let numbers: Vec<u32> = words.map(|word| side.intern(name(word).to_owned())).collect();
        side.words = self.words.iter().map(|&word| numbers[word as usize]).collect();
        side
    }

    /// The number of sentences.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Where a sentence lies in [`Self::text`].
    #[inline]
    pub fn range(&self, sentence: usize) -> std::ops::Range<usize> {
        sentence.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[sentence]
    }

    /// All the sentences end to end, as indexes into [`Self::spellings`].
    #[inline]
    pub fn text(&self) -> &[u32] {
        &self.words
    }

    /// A sentence, as indexes into [`Self::spellings`].
    #[inline]
    pub fn words(&self, sentence: usize) -> &[u32] {
        &self.words[self.range(sentence)]
    }

    /// Each distinct word as models spell it, in order of first use.
    pub fn spellings(&self) -> &[String] {
        &self.spellings
    }

    /// A word's index in [`Self::spellings`].
    pub(super) fn number_of(&self, spelling: &str) -> Option<u32> {
        self.numbers.get(spelling).copied()
    }

    /// A sentence as models spell it.
    pub fn forms(&self, sentence: usize) -> Vec<&str> {
        self.words(sentence).iter().map(|&word| self.spellings[word as usize].as_str()).collect()
    }

    /// A sentence as it was read, if it came with a tree.
    pub fn parsed(&self, sentence: usize) -> Option<&Sentence> {
        self.parsed[sentence].as_deref()
    }

    /// A sentence's first tree, not lifted.
    pub fn tree(&self, sentence: usize) -> Option<&Tree> {
        self.parsed(sentence)?.tree()
    }

    pub fn has_trees(&self) -> bool {
        self.parsed.iter().any(Option::is_some)
    }
}
