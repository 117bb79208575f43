//! The phrase pairs of one aligned sentence pair, and how each follows its neighbours.

use serde::{Deserialize, Serialize};

use crate::syntax::Span;
use crate::train::{Alignment, Link};

/// A source span and a target span that are linked to each other and to nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct SpanPair {
    pub source: Span,
    pub target: Span,
}

/// Every consistent pair of spans of at most `longest` words, in a sentence pair of these
/// (source, target) lengths, in the order of their source spans.
pub fn extract(alignment: &Alignment, lengths: (usize, usize), longest: usize) -> Vec<SpanPair> {
    let mut targets_of: Vec<Option<Span>> = vec![None; lengths.0];
    let mut sources_of: Vec<Option<Span>> = vec![None; lengths.1];
    let word = |position: usize| Some(Span::new(position, position + 1));
    for link in alignment.links() {
        targets_of[link.source()] = join(targets_of[link.source()], word(link.target()));
        sources_of[link.target()] = join(sources_of[link.target()], word(link.source()));
    }
    let mut pairs = Vec::new();
    for start in 0..lengths.0 {
        let mut linked = None;
        for end in start + 1..=lengths.0.min(start + longest) {
            linked = join(linked, targets_of[end - 1]);
            let source = Span::new(start, end);
            let Some(core) = linked.filter(|core| core.len() <= longest) else { continue };
            if !sources_of[core.words()].iter().flatten().all(|&span| source.encloses(span)) {
                continue;
            }
            let unaligned = |word: &usize| sources_of[*word].is_none();
            let first =
                (0..core.start()).rev().take_while(unaligned).last().unwrap_or(core.start());
            let last = core.end() + (core.end()..lengths.1).take_while(unaligned).count();
            for from in first..=core.start() {
                let ends = core.end()..=last.min(from + longest);
                pairs.extend(ends.map(|to| SpanPair { source, target: Span::new(from, to) }));
            }
        }
    }
    pairs
}

fn join(a: Option<Span>, b: Option<Span>) -> Option<Span> {
    a.zip(b).map(|(a, b)| a.join(b)).or(a).or(b)
}

/// Moses's word-based orientations, in the order of a reordering table's columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Orientation {
    Monotone,
    Swap,
    Discontinuous,
}

impl SpanPair {
    /// The links inside the pair, counted from its own first words.
    pub(super) fn links(self, alignment: &Alignment) -> impl Iterator<Item = Link> + Clone {
        let first = alignment.links().partition_point(|link| link.source() < self.source.start());
        let inside = move |link: &&Link| link.source() < self.source.end();
        alignment.links()[first..].iter().take_while(inside).map(move |link| {
            Link::new(link.source() - self.source.start(), link.target() - self.target.start())
        })
    }

    /// How the pair lies towards the previous target word, and towards the next.
    pub(super) fn orientations(
        self,
        alignment: &Alignment,
        lengths: (usize, usize),
    ) -> [Orientation; 2] {
        // The two sentences' beginnings count as linked, and so do their ends.
        let linked = |source: Option<usize>, target: Option<usize>| match (source, target) {
            (Some(source), Some(target)) => {
                (source, target) == lengths || alignment.contains(source, target)
            }
            _ => source == target,
        };
        let orientation =
            |in_order, swapped, target| match (linked(in_order, target), linked(swapped, target)) {
                (true, false) => Orientation::Monotone,
                (false, true) => Orientation::Swap,
                _ => Orientation::Discontinuous,
            };
        let (left, right) = (self.source.start().checked_sub(1), Some(self.source.end()));
        [
            orientation(left, right, self.target.start().checked_sub(1)),
            orientation(right, left, Some(self.target.end())),
        ]
    }
}
