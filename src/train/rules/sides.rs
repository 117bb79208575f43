//! A rule's parts as small values of a fixed size, since a corpus has millions of each.

use super::extract::{GappedSpan, LONGEST_SPAN, RuleSpans, SOURCE_SYMBOLS};
use super::structure;
use crate::model::Head;
use crate::syntax::Tree;
use crate::train::Alignment;

/// Stands for any gap. As in Moses, a side alone does not say which gap is which.
pub const GAP: u32 = u32::MAX - 1;
const PADDING: u32 = u32::MAX;

/// Up to `N` gaps and words, as the corpus numbers them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbols<const N: usize>([u32; N]);

pub type SourceSide = Symbols<SOURCE_SYMBOLS>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TargetSide {
    pub symbols: Symbols<LONGEST_SPAN>,
    heads: Option<[Head; LONGEST_SPAN]>,
}

/// A bit for each source symbol and target symbol, which is set if they are linked words.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LinkMatrix(u64);

const _: () = assert!(SOURCE_SYMBOLS * LONGEST_SPAN <= 64);

impl<const N: usize> Symbols<N> {
    #[inline]
    fn of(side: GappedSpan, words: &[u32]) -> Self {
        let mut symbols = [PADDING; N];
        for (place, symbol) in symbols.iter_mut().zip(side.symbols()) {
            *place = if symbol.is_gap { GAP } else { words[symbol.span.start()] };
        }
        Self(symbols)
    }

    pub fn as_slice(&self) -> &[u32] {
        &self.0[..self.0.partition_point(|&symbol| symbol != PADDING)]
    }

    pub fn gap_positions(&self) -> impl Iterator<Item = usize> {
        (0..N).filter(|&position| self.0[position] == GAP)
    }
}

impl SourceSide {
    pub fn new(rule: &RuleSpans, words: &[u32]) -> Self {
        Self::of(rule.source(), words)
    }
}

impl TargetSide {
    /// With a tree, the same words under other heads are another side.
    pub fn new(rule: &RuleSpans, words: &[u32], tree: Option<&Tree>) -> Self {
        let heads = tree.map(|tree| {
            let mut heads = structure::heads(tree, rule.target());
            std::array::from_fn(|_| heads.next().unwrap_or(Head::Root))
        });
        Self { symbols: Symbols::of(rule.target(), words), heads }
    }

    pub fn heads(&self) -> Option<&[Head]> {
        Some(&self.heads.as_ref()?[..self.symbols.as_slice().len()])
    }
}

impl LinkMatrix {
    pub fn new(rule: &RuleSpans, alignment: &Alignment) -> Self {
        let (source, target) = (rule.source(), rule.target());
        let first = alignment.links().partition_point(|link| link.source() < source.whole.start());
        let links = alignment.links()[first..].iter();
        let inside = links.take_while(|link| link.source() < source.whole.end());
        Self(inside.filter(|link| source.has_word(link.source())).fold(0, |bits, link| {
            let (from, to) = (source.position_of(link.source()), target.position_of(link.target()));
            bits | 1 << (from * LONGEST_SPAN + to)
        }))
    }

    /// As `[source, target]` positions, in order.
    pub fn iter(self) -> impl Iterator<Item = [usize; 2]> {
        let bits = (0..SOURCE_SYMBOLS * LONGEST_SPAN).filter(move |bit| self.0 >> bit & 1 == 1);
        bits.map(|bit| [bit / LONGEST_SPAN, bit % LONGEST_SPAN])
    }
}
