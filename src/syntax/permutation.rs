//! A sentence with its words in another order, which remembers the order that it was given in.

use std::borrow::Cow;

use super::{Parse, Sentence, Tree};

/// For each word, where it stands in `order`, which lists every word once.
pub fn positions_in(order: &[usize]) -> Vec<usize> {
    let mut positions = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &word)| positions[word] = position);
    positions
}

impl Sentence {
    /// The same words and dependencies, with the words that `order` lists first coming first.
    #[must_use]
    pub fn permuted(&self, order: &[usize]) -> Self {
        let positions = positions_in(order);
        let permute = |parse: &Parse| {
            let governors = order.iter().map(|&word| Some(positions[parse.tree.governor(word)?]));
            let labels = order.iter().map(|&word| parse.tree.label(word).to_owned());
            let tree = Tree::new(governors.collect(), labels.collect());
            Parse { tree: tree.expect("a permuted tree is a tree"), ..*parse }
        };
        Self {
            id: self.id.clone(),
            line: self.line,
            words: order.iter().map(|&word| self.words[word].clone()).collect(),
            parses: self.parses.iter().map(permute).collect(),
            origins: order.iter().map(|&word| self.origin(word)).collect(),
        }
    }

    /// The sentence as it was given.
    pub fn restored(&self) -> Cow<'_, Self> {
        if self.origins.is_empty() {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self { origins: Vec::new(), ..self.permuted(&positions_in(&self.origins)) })
    }

    /// Where a word stood in the sentence as it was given.
    pub fn origin(&self, word: usize) -> usize {
        self.origins.get(word).copied().unwrap_or(word)
    }

    pub(super) fn has_sound_origins(&self) -> bool {
        let mut sorted = self.origins.clone();
        sorted.sort();
        sorted.is_empty() || sorted.into_iter().eq(0..self.words.len())
    }
}
