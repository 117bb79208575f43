//! Collects phrase pairs in any order, and lays out the trie.

use std::iter::repeat_n;

use super::{Pairs, PhraseTable, Trie, log_score};
use crate::hash::HashMap;
use crate::model::{Vocabulary, WordId};

/// Makes a [`PhraseTable`]. If the pairs of each source phrase are added one after another, the
/// `n`th pair added is entry `n`.
#[derive(Clone, Debug)]
pub struct PhraseTableBuilder {
    pub source_vocabulary: Vocabulary,
    pub target_vocabulary: Vocabulary,
    /// From a node and a word to the child. Nodes are numbered as they come; the root is 0.
    children: HashMap<(u32, WordId), u32>,
    /// The last source phrase with the node at each word: sorted tables repeat most of the previous
    /// phrase.
    path: Vec<(WordId, u32)>,
    /// The node of each pair's source phrase.
    nodes: Vec<u32>,
    pairs: Pairs,
}

impl PhraseTableBuilder {
    pub fn new(columns: usize) -> Self {
        Self {
            source_vocabulary: Vocabulary::default(),
            target_vocabulary: Vocabulary::default(),
            children: HashMap::default(),
            path: Vec::new(),
            nodes: Vec::new(),
            pairs: Pairs::new(columns),
        }
    }

    pub fn columns(&self) -> usize {
        self.pairs.columns
    }

    /// Adds columns up to this number, in which the pairs so far score 0.
    pub(in crate::model) fn widen(&mut self, columns: usize) {
        let Some(added @ 1..) = columns.checked_sub(self.columns()) else { return };
        let widened = |pair| self.pairs.scores(pair).iter().copied().chain(repeat_n(0.0, added));
        self.pairs.scores = (0..self.pairs.len() as u32).flat_map(widened).collect();
        self.pairs.columns = columns;
    }

    /// Adds a pair whose words are in this builder's vocabularies, and whose scores are logs.
    ///
    /// # Panics
    /// If the source phrase is empty, or there is not one score for each column.
    pub fn add(&mut self, source: &[WordId], target: &[WordId], logs: &[f32], links: &[[u8; 2]]) {
        assert!(!source.is_empty() && logs.len() == self.columns());
        let shared = self.path.iter().zip(source).take_while(|(step, word)| step.0 == **word);
        self.path.truncate(shared.count());
        let mut node = self.path.last().map_or(0, |step| step.1);
        for &word in &source[self.path.len()..] {
            let fresh = self.children.len() as u32 + 1;
            node = *self.children.entry((node, word)).or_insert(fresh);
            self.path.push((word, node));
        }
        self.nodes.push(node);
        self.pairs.push(target, logs, links);
    }

    /// Like [`Self::add`], from plain words with spaces between them, and probabilities.
    pub fn add_text(&mut self, source: &str, target: &str, scores: &[f64], links: &[[u8; 2]]) {
        let intern = |vocabulary: &mut Vocabulary, text: &str| -> Vec<WordId> {
            text.split_ascii_whitespace().map(|word| vocabulary.intern(word)).collect()
        };
        let source = intern(&mut self.source_vocabulary, source);
        let target = intern(&mut self.target_vocabulary, target);
        let logs: Vec<f32> = scores.iter().copied().map(log_score).collect();
        self.add(&source, &target, &logs, links);
    }

    pub fn finish(self) -> PhraseTable {
        self.finish_with_order().0
    }

    /// The table, and for each of its entries, how many pairs were added before that one.
    pub(in crate::model) fn finish_with_order(self) -> (PhraseTable, Vec<u32>) {
        let (entries, order) = group(&self.nodes, self.children.len() + 1);
        let table = PhraseTable {
            source_vocabulary: self.source_vocabulary,
            target_vocabulary: self.target_vocabulary,
            trie: lay_out(self.children, &entries),
            pairs: in_order(self.pairs, &order),
        };
        (table, order)
    }
}

/// Each node's range of entries, and the order of pairs that brings those of each node together.
fn group(nodes: &[u32], node_count: usize) -> (Vec<[u32; 2]>, Vec<u32>) {
    let mut counts = vec![0; node_count];
    nodes.iter().for_each(|&node| counts[node as usize] += 1);
    let mut entries = vec![[0, 0]; node_count];
    let mut order = vec![0; nodes.len()];
    let mut free = 0;
    for (pair, &node) in (0..).zip(nodes) {
        let [start, end] = &mut entries[node as usize];
        if *end == 0 {
            (*start, *end) = (free, free);
            free += counts[node as usize];
        }
        order[*end as usize] = pair;
        *end += 1;
    }
    (entries, order)
}

fn in_order(pairs: Pairs, order: &[u32]) -> Pairs {
    if order.is_sorted() {
        return pairs;
    }
    let mut grouped = Pairs::new(pairs.columns);
    for &pair in order {
        grouped.push(pairs.target(pair), pairs.scores(pair), pairs.alignment(pair));
    }
    grouped
}

fn lay_out(children: HashMap<(u32, WordId), u32>, entries: &[[u32; 2]]) -> Trie {
    let mut edges: Vec<((u32, WordId), u32)> = children.into_iter().collect();
    edges.sort_unstable_by_key(|&((parent, word), _)| u64::from(parent) << 32 | u64::from(word.0));
    let mut first_edges = vec![0; entries.len() + 1];
    edges.iter().for_each(|&((parent, _), _)| first_edges[parent as usize + 1] += 1);
    (0..entries.len()).for_each(|node| first_edges[node + 1] += first_edges[node]);

    let mut queue = vec![0];
    let mut last_words = vec![WordId::default()];
    let mut first_children = vec![1];
    for place in 0..entries.len() {
        for &((_, word), child) in &edges[super::run(&first_edges, queue[place])] {
            queue.push(child);
            last_words.push(word);
        }
        first_children.push(queue.len() as u32);
    }
    let entries = queue.iter().map(|&node| entries[node as usize]).collect();
    Trie { last_words, first_children, entries }
}
