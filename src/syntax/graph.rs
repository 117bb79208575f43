//! The and-or graph of a tree's compressions: the paper's Figure 4, with its nodes shared.
//!
//! There is one "or" node for each word: its subtree is covered by any one of the phrases that the
//! word heads. Each phrase is an "and" node: every dependent that it leaves out is covered too.

use std::ops::Range;

use super::{Constituents, Span, WordSet};

#[derive(Clone, Debug)]
pub struct AndOrGraph {
    phrases: Vec<PhraseNode>,
    /// For each word, the phrases that the word heads.
    alternatives: Vec<Range<usize>>,
    roots: Vec<usize>,
    subtrees: Vec<Span>,
}

/// An "and" node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PhraseNode {
    pub span: Span,
    pub head: usize,
    /// The head's dependents outside the span. Each names an "or" node.
    pub remaining: Vec<usize>,
}

/// The upward walk of section 4.1.2. Phrases are indices into [`AndOrGraph::phrases`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Walk {
    /// The phrases that the walk went through, nearest first, because their subtrees are covered.
    pub passed: Vec<usize>,
    /// The phrases where the walk stopped. With none, the walk passed the root, and any subtree may
    /// be begun.
    pub stops: Vec<usize>,
    /// The valid next phrases.
    pub choices: Vec<usize>,
}

impl AndOrGraph {
    /// The graph of the compressions whose phrases have up to `longest` words.
    pub fn new(constituents: &Constituents, longest: usize) -> Self {
        let tree = constituents.tree();
        let (mut phrases, mut alternatives) = (Vec::new(), Vec::new());
        for head in 0..tree.len() {
            let first = phrases.len();
            phrases.extend(constituents.phrases(head, longest).into_iter().map(|span| {
                let remaining = (constituents.dependents(head) - span.into()).iter().collect();
                PhraseNode { span, head, remaining }
            }));
            alternatives.push(first..phrases.len());
        }
        let roots = (0..tree.len()).filter(|&word| tree.governor(word).is_none()).collect();
        let subtrees = (0..tree.len()).map(|word| constituents.subtree(word)).collect();
        Self { phrases, alternatives, roots, subtrees }
    }

    pub fn phrases(&self) -> &[PhraseNode] {
        &self.phrases
    }

    /// The children of `word`'s "or" node.
    pub fn alternatives(&self, word: usize) -> Range<usize> {
        self.alternatives[word].clone()
    }

    /// The "or" nodes under the virtual root.
    pub fn roots(&self) -> &[usize] {
        &self.roots
    }

    pub fn find(&self, span: Span) -> Option<usize> {
        self.phrases.iter().position(|phrase| phrase.span == span)
    }

    /// The phrases above `word`'s "or" node.
    pub fn parents(&self, word: usize) -> impl Iterator<Item = usize> {
        (0..self.phrases.len())
            .filter(move |&phrase| self.phrases[phrase].remaining.contains(&word))
    }

    /// Walks up from the `last` phrase translated to the nodes that dominate an uncovered word.
    pub fn walk(&self, last: Option<usize>, covered: WordSet) -> Walk {
        let mut walk = Walk::default();
        let mut queue: Vec<usize> = last.into_iter().collect();
        while let Some(&phrase) = queue.get(walk.passed.len() + walk.stops.len()) {
            let head = self.phrases[phrase].head;
            if covered.includes(self.subtrees[head]) {
                walk.passed.push(phrase);
                let unseen: Vec<usize> =
                    self.parents(head).filter(|p| !queue.contains(p)).collect();
                queue.extend(unseen);
            } else {
                walk.stops.push(phrase);
            }
        }
        let mut below = walk.stops.clone();
        if below.is_empty() {
            below.extend(self.roots.iter().flat_map(|&root| self.alternatives(root)));
        }
        let mut entered = WordSet::default();
        while let Some(phrase) = below.pop() {
            if !covered.meets(self.phrases[phrase].span) {
                walk.choices.push(phrase);
            }
            for &dependent in &self.phrases[phrase].remaining {
                if !entered.contains(dependent) {
                    entered.insert(dependent);
                    below.extend(self.alternatives(dependent));
                }
            }
        }
        walk.choices.sort();
        walk
    }
}
