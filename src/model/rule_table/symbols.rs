//! What the sides of a rule are made of.

use serde::{Deserialize, Serialize};

use crate::limits::{FLOATING_SISTERS, RULE_GAPS};
use crate::model::WordId;
use crate::{Error, Result};

/// A non-terminal's name, as its number in one [`super::RuleTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Label(pub u32);

impl Label {
    /// Hiero's one label, which every table has, and which a copied word gets.
    pub const X: Self = Self(0);
}

/// One item of a target side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Word(WordId),
    /// The translation of the source side's gap with this number, from 0 at the left.
    Gap(usize),
    /// `<s>`, `</s>` and an unknown source word. Only the decoder's own rules have these three.
    Begin,
    End,
    Copy,
}

/// The first words of every table's target vocabulary, which stand for the symbols that are no words.
pub(super) const RESERVED: [&str; RULE_GAPS + 3] =
    [" [1]", " [2]", " [3]", " [4]", " <s>", " </s>", " <unk>"];

impl Symbol {
    #[inline]
    pub fn of(word: WordId) -> Self {
        match word.index().checked_sub(RULE_GAPS) {
            None => Self::Gap(word.index()),
            Some(0) => Self::Begin,
            Some(1) => Self::End,
            Some(2) => Self::Copy,
            Some(_) => Self::Word(word),
        }
    }

    /// The inverse of [`Self::of`].
    pub const fn id(self) -> WordId {
        match self {
            Self::Word(word) => word,
            Self::Gap(gap) => WordId(gap as u32),
            Self::Begin => WordId(RULE_GAPS as u32),
            Self::End => WordId(RULE_GAPS as u32 + 1),
            Self::Copy => WordId(RULE_GAPS as u32 + 2),
        }
    }
}

/// What a symbol of a target side depends on (Shen, Xu and Weischedel 2010, section 4.1).
///
/// A **fixed** structure, such as `the boy will find`, has one `Root`. A **floating** structure,
/// such as `the red`, is two or more whole sisters, which all await a head on the same side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Head {
    /// Another symbol of the target side, by its position from 0.
    Symbol(u8),
    Root,
    /// A word that will come to the left of the whole target side.
    ToLeft,
    ToRight,
}

impl Head {
    /// Fails unless a target side's heads make a fixed or a floating structure.
    pub fn check_structure(heads: &[Self]) -> Result<()> {
        let refuse = |problem: &str, cure: &str| Err(Error::new(problem, cure));
        for &head in heads {
            let mut above = std::iter::successors(Some(head), |&head| match head {
                Self::Symbol(position) => heads.get(usize::from(position)).copied(),
                _ => None,
            });
            if matches!(head, Self::Symbol(position) if usize::from(position) >= heads.len()) {
                return refuse("a head lies outside the target side", "count positions from 1");
            } else if above.nth(heads.len()).is_some() {
                return refuse("the heads make a cycle", "let every chain of heads end at a root");
            }
        }
        let count = |kind: Self| heads.iter().filter(|&&head| head == kind).count();
        match [Self::Root, Self::ToLeft, Self::ToRight].map(count) {
            [1, 0, 0] | [0, 1..=FLOATING_SISTERS, 0] | [0, 0, 1..=FLOATING_SISTERS] => Ok(()),
            [0, sisters, 0] | [0, 0, sisters] if sisters > 0 => refuse(
                &format!("{sisters} floating sisters pass the limit of {FLOATING_SISTERS}"),
                "remove the rule",
            ),
            _ => refuse(
                "the heads make neither a fixed nor a floating structure",
                "give one root, as `0`, or else sisters that are all `<` or all `>`",
            ),
        }
    }
}
