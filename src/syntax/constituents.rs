//! The lifted tree that decoding runs on, in which every subtree is a span.

use super::{Span, Tree, WordSet};

#[derive(Clone, Debug)]
pub struct Constituents {
    tree: Tree,
    subtrees: Vec<Span>,
    dependents: Vec<WordSet>,
    lineages: Vec<WordSet>,
}

impl Constituents {
    /// Lifts `tree`, which must be within [`crate::limits::SENTENCE_WORDS`].
    pub fn new(tree: &Tree) -> Self {
        let tree = tree.lifted();
        let words = 0..tree.len();
        let mut subtrees: Vec<Span> = words.clone().map(Span::word).collect();
        let mut dependents = vec![WordSet::default(); tree.len()];
        for word in words.clone() {
            for ancestor in tree.lineage(word) {
                subtrees[ancestor] = subtrees[ancestor].join(Span::word(word));
            }
            if let Some(governor) = tree.governor(word) {
                dependents[governor].insert(word);
            }
        }
        let lineages = words.map(|word| tree.lineage(word).collect()).collect();
        Self { tree, subtrees, dependents, lineages }
    }

    /// The lifted tree.
    #[inline]
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    #[inline]
    pub fn subtree(&self, word: usize) -> Span {
        self.subtrees[word]
    }

    #[inline]
    pub fn dependents(&self, word: usize) -> WordSet {
        self.dependents[word]
    }

    /// `word` and its ancestors.
    #[inline]
    pub fn lineage(&self, word: usize) -> WordSet {
        self.lineages[word]
    }

    /// The head word of a licensed span; `None` if the span is not licensed.
    pub fn head(&self, span: Span) -> Option<usize> {
        let head = self.tops(span).next()?;
        let is_in_whole_subtree = |word: usize| {
            self.tree.governor(word).is_some_and(|governor| span.contains(governor))
                && span.encloses(self.subtree(word))
        };
        span.words().all(|word| word == head || is_in_whole_subtree(word)).then_some(head)
    }

    /// Whether the span is a run of two or more whole sister subtrees (Shen, Xu and Weischedel).
    pub fn is_floating(&self, span: Span) -> bool {
        let sisters: Vec<usize> = self.tops(span).collect();
        sisters.len() > 1
            && sisters.iter().all(|&sister| {
                self.tree.governor(sister) == self.tree.governor(sisters[0])
                    && span.encloses(self.subtree(sister))
            })
    }

    /// The words of `span` whose governors are outside it.
    pub fn tops(&self, span: Span) -> impl Iterator<Item = usize> {
        span.words().filter(move |&word| self.tree.governor(word).is_none_or(|g| !span.contains(g)))
    }

    /// The licensed spans of up to `longest` words that `head` heads. A span has no holes, so on
    /// each side it takes the dependents' subtrees from the nearest outwards.
    pub fn phrases(&self, head: usize, longest: usize) -> Vec<Span> {
        let (mut starts, mut ends) = (vec![head], vec![head + 1]);
        for dependent in self.dependents(head).iter() {
            if dependent < head {
                starts.push(self.subtree(dependent).start());
            } else {
                ends.push(self.subtree(dependent).end());
            }
        }
        let mut spans: Vec<Span> = (starts.iter())
            .flat_map(|&start| ends.iter().map(move |&end| Span::new(start, end)))
            .filter(|span| span.len() <= longest)
            .collect();
        spans.sort_by_key(|span| (span.len(), span.start()));
        spans
    }
}
