//! The lazy k-best algorithm (Huang and Chiang 2005; Williams et al. 2016, section 3.2.4).
//!
//! A derivation of a vertex is one of its edges, with the j-th best derivation in each gap. The next
//! best is either another edge with the best fillers, or a derivation already listed with one filler
//! made one worse. So each vertex keeps a queue, and asks the vertices below for more only when
//! it must.
//!
//! Many derivations spell the same words. For a list of distinct texts, each vertex lists only its
//! best derivation of each text, since no other can be part of a text's best derivation.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::{ChartSpace, Forest, RuleTree};
use crate::feature::{Rule, Score};
use crate::hash::{HashMap, HashSet};
use crate::limits::RULE_GAPS;
use crate::model::{Symbol, WordId};
use crate::search::HypothesisId;
use crate::search::lattice::OrderedScore;

/// The derivations of the vertices of a forest, found as they are asked for.
#[derive(Debug)]
pub struct KBest<'a> {
    space: &'a ChartSpace,
    forest: &'a Forest,
    is_distinct: bool,
    vertices: HashMap<HypothesisId, Vertex>,
}

/// An edge, and which derivation fills each of its gaps, from 0 for the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    edge: HypothesisId,
    ranks: [u32; RULE_GAPS],
}

#[derive(Debug)]
struct Listed {
    choice: Choice,
    score: Score,
    /// The target words, if the list is distinct.
    words: Rc<[WordId]>,
}

#[derive(Debug, Default)]
struct Vertex {
    listed: Vec<Listed>,
    queue: BinaryHeap<(OrderedScore, Reverse<Choice>)>,
    /// The choice popped last, whose neighbours are not queued yet.
    latest: Option<Choice>,
    texts: HashSet<Rc<[WordId]>>,
}

impl<'a> KBest<'a> {
    pub fn new(space: &'a ChartSpace, forest: &'a Forest, is_distinct: bool) -> Self {
        Self { space, forest, is_distinct, vertices: HashMap::default() }
    }

    /// A winner's derivation of this rank, from 0 for the best; `None` if it has no more.
    pub fn tree(&mut self, winner: HypothesisId, rank: u32) -> Option<RuleTree> {
        let Choice { edge, ranks } = self.find(winner, rank)?.choice;
        let edge = &self.forest[edge];
        let fillers =
            edge.fillers().iter().zip(ranks).map(|(&filler, rank)| self.tree(filler, rank));
        Some(RuleTree { option: edge.option, fillers: fillers.collect::<Option<_>>()? })
    }

    fn find(&mut self, winner: HypothesisId, rank: u32) -> Option<&Listed> {
        let rank = rank as usize;
        if self.vertices.get(&winner).is_none_or(|vertex| vertex.listed.len() <= rank) {
            // The forest has no cycle, so nothing below asks for this vertex while it is out.
            let mut vertex = self.vertices.remove(&winner).unwrap_or_else(|| self.open(winner));
            while vertex.listed.len() <= rank && self.advance(&mut vertex).is_some() {}
            self.vertices.insert(winner, vertex);
        }
        self.vertices[&winner].listed.get(rank)
    }

    fn open(&self, winner: HypothesisId) -> Vertex {
        let best_of =
            |edge| (OrderedScore(self.forest[edge].score), Reverse(Choice { edge, ranks: [0; _] }));
        Vertex { queue: self.forest.edges(winner).map(best_of).collect(), ..Vertex::default() }
    }

    /// Pops a vertex's next derivation, and lists it unless its text is listed already.
    fn advance(&mut self, vertex: &mut Vertex) -> Option<()> {
        if let Some(latest) = vertex.latest.take() {
            // As in cube pruning, each choice is queued from only one of its neighbours.
            let last_moved = latest.ranks.iter().rposition(|&rank| rank > 0).unwrap_or(0);
            for gap in last_moved..self.forest[latest.edge].fillers().len() {
                let mut next = latest;
                next.ranks[gap] += 1;
                vertex
                    .queue
                    .extend(self.score(next).map(|score| (OrderedScore(score), Reverse(next))));
            }
        }
        let (OrderedScore(score), Reverse(choice)) = vertex.queue.pop()?;
        vertex.latest = Some(choice);
        let words = if self.is_distinct { self.words(choice)? } else { Rc::default() };
        if !self.is_distinct || vertex.texts.insert(words.clone()) {
            vertex.listed.push(Listed { choice, score, words });
        }
        Some(())
    }

    /// The edge's own score, less what each filler loses against the best in its gap.
    fn score(&mut self, choice: Choice) -> Option<Score> {
        let (forest, mut score) = (self.forest, self.forest[choice.edge].score);
        for (&filler, rank) in forest[choice.edge].fillers().iter().zip(choice.ranks) {
            score -= forest[filler].score - self.find(filler, rank)?.score;
        }
        Some(score)
    }

    fn words(&mut self, choice: Choice) -> Option<Rc<[WordId]>> {
        let (source, edge) = (self.space.source(), &self.forest[choice.edge]);
        let rule = self.space[edge.option].rule;
        let mut words = Vec::new();
        for symbol in source.target_symbols(rule) {
            match (symbol, rule) {
                (Symbol::Gap(gap), _) => {
                    words.extend(&*self.find(edge.fillers()[gap], choice.ranks[gap])?.words)
                }
                (_, Rule::Copy(word)) => words.push(self.space.copied_word(word.into())),
                _ => words.push(symbol.id()),
            }
        }
        Some(words.into())
    }
}
