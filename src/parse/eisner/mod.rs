//! Exact search over all projective trees with one root: Eisner's algorithm, with siblings.
//!
//! A head collects its left and its right dependents separately. So a piece of a tree needs only
//! two positions to describe it, the head at one end and a word at the other, and there are only
//! O(n²) such **items**. Each item is made of at most two narrower items, in O(n) **ways**. Every
//! tree is made in exactly one way, so the same chart serves for three questions:
//!
//! - [`best_trees`] keeps the K best derivations of each item.
//! - [`log_partition`] sums over the derivations, which turns a score into a log probability.
//! - [`marginals`] gives each factor's probability, which training compares with the treebank.
//!
//! ```
//! use pleach::parse::{Factor, FactorTable, eisner};
//!
//! // the dog barks
//! let scores = FactorTable::from_fn(3, |factor| match factor {
//!     Factor::Arc { head: 1, dependent: 0 } | Factor::Arc { head: 2, dependent: 1 } => 2.0,
//!     _ => 0.0,
//! });
//! let trees = eisner::best_trees(&scores, 100);
//! assert_eq!(trees.len(), 7); // three words have no more projective trees
//! assert_eq!(trees[0].governors, [Some(1), Some(2), None]);
//!
//! let total = eisner::log_partition(&scores);
//! let sum: f32 = trees.iter().map(|tree| (tree.score - total).exp()).sum();
//! assert!((sum - 1.0).abs() < 1e-5);
//! ```

mod k_best;
mod sums;

use std::ops::{Index, IndexMut};

pub use k_best::{ScoredTree, best_trees};
pub use sums::{log_partition, marginals};

use super::factor::Direction::{self, Left, Right};
use super::factor::{Factor, FactorTable};

#[derive(Clone, Copy)]
enum Item {
    /// A head with all that lies under it on one side, as far as `edge`.
    Half { head: usize, edge: usize, side: Direction },
    /// An arc, with all that lies between its two words.
    Arc { head: usize, dependent: usize },
    /// The facing halves of two neighbouring dependents of one head.
    Between { left: usize, right: usize },
    /// A whole tree.
    Tree,
}

/// One way to make an item.
#[derive(Clone, Copy)]
struct Way {
    children: [Option<Item>; 2],
    /// The factor that this way adds, besides the item's own.
    factor: Option<Factor>,
}

impl Item {
    /// Every item of a sentence, each after the items that make it.
    fn bottom_up(words: usize) -> Vec<Self> {
        let mut items = Vec::new();
        for width in 0..words {
            for (left, right) in (0..words).zip(width..words) {
                if width > 0 {
                    items.push(Self::Between { left, right });
                    items.push(Self::Arc { head: left, dependent: right });
                    items.push(Self::Arc { head: right, dependent: left });
                }
                items.push(Self::Half { head: left, edge: right, side: Right });
                items.push(Self::Half { head: right, edge: left, side: Left });
            }
        }
        items.push(Self::Tree);
        items
    }

    /// The factor that the item has however it is made.
    #[inline]
    fn factor(self) -> Option<Factor> {
        match self {
            Self::Half { head, edge, side } => Some(Factor::Edge { head, edge, side }),
            Self::Arc { head, dependent } => Some(Factor::Arc { head, dependent }),
            Self::Between { .. } | Self::Tree => None,
        }
    }

    fn way_count(self, words: usize) -> usize {
        match self {
            Self::Half { head, edge, .. } => head.abs_diff(edge).max(1),
            Self::Arc { head, dependent } => head.abs_diff(dependent),
            Self::Between { left, right } => right - left,
            Self::Tree => words,
        }
    }

    /// The way with this number, which says where the item is cut in two. This is all the grammar.
    #[inline(always)]
    fn way(self, number: usize, words: usize) -> Way {
        let half = |head, edge, side| Some(Self::Half { head, edge, side });
        let arc = |head, dependent| Some(Self::Arc { head, dependent });
        let towards = |from: usize, to, steps| if to < from { from - steps } else { from + steps };
        match self {
            Self::Half { head, edge, .. } if head == edge => {
                Way { children: [None, None], factor: None }
            }
            Self::Half { head, edge, side } => {
                let dependent = towards(head, edge, number + 1);
                Way {
                    children: [arc(head, dependent), half(dependent, edge, side)],
                    factor: Some(Factor::Outermost { head, dependent }),
                }
            }
            Self::Arc { head, dependent: outer } => {
                let inner = towards(head, outer, number);
                let children = if inner == head {
                    [half(outer, towards(head, outer, 1), Direction::of(outer, head)), None]
                } else {
                    let (left, right) = (inner.min(outer), inner.max(outer));
                    [arc(head, inner), Some(Self::Between { left, right })]
                };
                Way { children, factor: Some(Factor::Siblings { head, inner, outer }) }
            }
            Self::Between { left, right } => {
                let cut = left + number;
                Way { children: [half(left, cut, Right), half(right, cut + 1, Left)], factor: None }
            }
            Self::Tree => Way {
                children: [half(number, 0, Left), half(number, words - 1, Right)],
                factor: Some(Factor::Root { word: number }),
            },
        }
    }

    /// The score of the factors that `way` adds to its children.
    #[inline(always)]
    fn own_score(self, way: &Way, scores: &FactorTable) -> f32 {
        let score = |factor: Option<Factor>| factor.map_or(0.0, |factor| scores[factor]);
        score(self.factor()) + score(way.factor)
    }
}

/// A value for each item.
struct ItemTable<T> {
    words: usize,
    values: Vec<T>,
}

impl<T: Clone + Default> ItemTable<T> {
    fn new(words: usize) -> Self {
        Self { words, values: vec![T::default(); 4 * words * words + 1] }
    }
}

impl<T> ItemTable<T> {
    #[inline(always)]
    fn place(&self, item: Item) -> usize {
        let (plane, row, column) = match item {
            Item::Half { head, edge, side } => (side as usize, head, edge),
            Item::Arc { head, dependent } => (2, head, dependent),
            Item::Between { left, right } => (3, left, right),
            Item::Tree => (4, 0, 0),
        };
        (plane * self.words + row) * self.words + column
    }
}

impl<T> Index<Item> for ItemTable<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, item: Item) -> &T {
        &self.values[self.place(item)]
    }
}

impl<T> IndexMut<Item> for ItemTable<T> {
    #[inline(always)]
    fn index_mut(&mut self, item: Item) -> &mut T {
        let place = self.place(item);
        &mut self.values[place]
    }
}
