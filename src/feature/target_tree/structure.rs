//! A well-formed dependency structure, cut down to the words that can still matter
//! (Shen, Xu and Weischedel 2010, section 5.4).

use crate::limits::FLOATING_SISTERS;
use crate::model::WordId;
use crate::model::dependency_lm::{TreeTable, TreeToken};

pub type Token = TreeToken<WordId>;

/// Where a dependent stands beside its head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HeadSide {
    Left,
    Right,
}

impl HeadSide {
    pub fn table(self) -> TreeTable {
        match self {
            Self::Left => TreeTable::Left,
            Self::Right => TreeTable::Right,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Structure {
    /// No word awaits a head: `<s>` alone, or a finished sentence.
    #[default]
    Empty,
    /// One head, which may take more dependents. Each is predicted from the `outermost` dependent
    /// so far on its [`HeadSide`], which is [`TreeToken::Start`] while the side has none.
    Fixed { head: Token, outermost: [Token; 2] },
    /// Whole sisters, from left to right, which can only become dependents on `side`.
    Floating { side: HeadSide, sisters: [Token; FLOATING_SISTERS], count: u8 },
}

impl Structure {
    pub fn word(head: Token) -> Self {
        Self::Fixed { head, outermost: [TreeToken::Start; 2] }
    }

    pub fn no_sisters(side: HeadSide) -> Self {
        Self::Floating { side, sisters: [TreeToken::Absent; FLOATING_SISTERS], count: 0 }
    }

    /// The words that await a head, from left to right.
    pub fn roots(&self) -> &[Token] {
        match self {
            Self::Empty => &[],
            Self::Fixed { head, .. } => std::slice::from_ref(head),
            Self::Floating { sisters, count, .. } => &sisters[..usize::from(*count)],
        }
    }

    /// The roots, if they may become dependents on `side`. Shen calls it *raising* when a fixed
    /// structure is so taken to be whole.
    pub fn raised(&self, side: HeadSide) -> Option<&[Token]> {
        match self {
            Self::Empty => None,
            Self::Floating { side: own, .. } if *own != side => None,
            _ => Some(self.roots()),
        }
    }

    /// This floating structure, with the roots of `next` as further sisters.
    pub fn concatenated(self, next: &Self) -> Option<Self> {
        let Self::Floating { side, mut sisters, count } = self else { return None };
        let (added, first) = (next.raised(side)?, usize::from(count));
        sisters.get_mut(first..first + added.len())?.copy_from_slice(added);
        Some(Self::Floating { side, sisters, count: count + added.len() as u8 })
    }
}
