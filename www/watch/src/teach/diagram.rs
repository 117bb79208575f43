//! A picture of words: a tree over them, bars under their spans, and links to a second row.

use pleach::syntax::{Sentence, Span, Tree};
use serde::{Deserialize, Serialize};

use crate::data::TreeNode;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub title: String,
    /// The diagram's point, in one line.
    pub note: String,
    pub upper: Tier,
    /// The second row of words, which may be empty.
    pub lower: Tier,
    pub bars: Vec<(Span, Tone)>,
    /// From a word of `upper` to a word of `lower`.
    pub links: Vec<(usize, usize, Tone)>,
    pub key: Vec<(Tone, String)>,
    /// Each upper word's position in the sentence, for highlighting. Empty if no other view shows
    /// these words.
    pub origins: Vec<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tier {
    pub words: Vec<String>,
    /// Empty without a tree.
    pub nodes: Vec<TreeNode>,
    /// The words that stand out, as [`Tone::Other`].
    pub odd_words: Vec<usize>,
    /// The dependents whose arcs stand out, as [`Tone::Good`].
    pub good_arcs: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    Plain,
    Good,
    Bad,
    Other,
}

impl Tier {
    pub(super) fn new(words: Vec<String>, tree: Option<&Tree>) -> Self {
        let nodes = |tree: &Tree| {
            let node = |word: usize| TreeNode {
                governor: tree.governor(word),
                lifted_from: None,
                label: tree.label(word).to_owned(),
                subtree: Span::default(),
            };
            (0..tree.len()).map(node).collect()
        };
        Self { words, nodes: tree.map(nodes).unwrap_or_default(), ..Self::default() }
    }
}

impl Diagram {
    /// A sentence under one of its trees.
    pub(super) fn new(title: &str, sentence: &Sentence, tree: Option<&Tree>) -> Self {
        let words: Vec<String> = sentence.words.iter().map(|word| word.form.clone()).collect();
        let origins = (0..words.len()).collect();
        Self { title: title.to_owned(), upper: Tier::new(words, tree), origins, ..Self::default() }
    }

    pub(super) fn linked_to(self, words: &[String], links: &[(usize, usize)]) -> Self {
        let links = links.iter().map(|&(from, to)| (from, to, Tone::Plain)).collect();
        Self { lower: Tier::new(words.to_vec(), None), links, ..self }
    }

    pub(super) fn keyed(self, key: &[(Tone, &str)]) -> Self {
        Self {
            key: key.iter().map(|&(tone, meaning)| (tone, meaning.to_owned())).collect(),
            ..self
        }
    }
}
