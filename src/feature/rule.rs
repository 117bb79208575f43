//! What a feature is shown of a chart search: a rule, and the place where the rule applies.

use serde::{Deserialize, Serialize};

use super::SourceSentence;
use crate::limits::RULE_GAPS;
use crate::model::{Head, Label, Symbol, WordId};
use crate::syntax::Span;

/// A rule of the table, or one that the decoder adds. `S` is a translation of the sentence's first words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Rule {
    Entry(u32),
    /// Copies the unknown source word at this position.
    Copy(u8),
    /// `S → <s>`
    Start,
    /// `S → S X`
    Join(Joining),
    /// `S → S </s>`
    End,
    /// `S → <s> TOP </s>`
    Top(Label),
}

/// What the glue rule `S → S X` does with two dependency structures. Strings are only concatenated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Joining {
    /// Neither depends on the other.
    Concatenate,
    /// The structure that ends `S` becomes a left dependent of `X`'s head.
    AdjoinLeft,
    /// `X` becomes a right dependent of the head that ends `S`.
    AdjoinRight,
}

/// The source words that a rule covers, and those of them that fall in its gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Placement {
    pub span: Span,
    pub parse: u8,
    /// Whether the rule is one of the glue rules.
    pub is_glue: bool,
    gaps: [Span; RULE_GAPS],
    gap_count: u8,
}

impl Placement {
    pub fn new(span: Span, parse: u8, is_glue: bool, gaps: impl Iterator<Item = Span>) -> Self {
        let mut placement = Self { span, parse, is_glue, ..Self::default() };
        for (place, gap) in placement.gaps.iter_mut().zip(gaps) {
            *place = gap;
            placement.gap_count += 1;
        }
        placement
    }

    /// From left to right.
    #[inline]
    pub fn gaps(&self) -> &[Span] {
        &self.gaps[..self.gap_count.into()]
    }

    /// The number of the gap that `word` falls in; `None` for a word outside the gaps.
    #[inline]
    pub fn gap_of(&self, word: usize) -> Option<usize> {
        self.gaps().iter().position(|gap| gap.contains(word))
    }

    /// The first source word of each symbol of a table rule's source side.
    #[inline]
    pub fn symbol_starts(&self) -> impl Iterator<Item = usize> {
        self.span
            .words()
            .filter(|&word| self.gap_of(word).is_none_or(|gap| self.gaps[gap].start() == word))
    }
}

const FIRST: WordId = Symbol::Gap(0).id();
const SECOND: WordId = Symbol::Gap(1).id();
const BEGIN: WordId = Symbol::Begin.id();
const END: WordId = Symbol::End.id();
const COPY: WordId = Symbol::Copy.id();

impl SourceSentence {
    /// A rule's target side, for [`Symbol::of`] to read.
    #[inline]
    pub fn target_side(&self, rule: Rule) -> &[WordId] {
        match rule {
            Rule::Entry(entry) => self.table().target(entry),
            Rule::Copy(_) => &[COPY],
            Rule::Start => &[BEGIN],
            Rule::Join(_) => &[FIRST, SECOND],
            Rule::End => &[FIRST, END],
            Rule::Top(_) => &[BEGIN, FIRST, END],
        }
    }

    #[inline]
    pub fn target_symbols(&self, rule: Rule) -> impl Iterator<Item = Symbol> {
        self.target_side(rule).iter().map(|&word| Symbol::of(word))
    }

    /// A rule's target side for people, as in `saw the [1]`.
    pub fn target_side_text(&self, rule: Rule) -> String {
        match rule {
            Rule::Copy(word) => self.forms[usize::from(word)].clone(),
            _ => self.rules().target_text(self.target_side(rule)),
        }
    }

    /// The head of each symbol of a rule's target side, under a dependency grammar.
    #[inline]
    pub fn target_heads(&self, rule: Rule) -> &[Head] {
        match rule {
            Rule::Entry(entry) => self.rules().heads(entry),
            Rule::Join(Joining::AdjoinLeft) => &[Head::Symbol(1), Head::Root],
            Rule::Join(Joining::AdjoinRight) => &[Head::Root, Head::Symbol(0)],
            _ => &[Head::Root; 3][..self.target_side(rule).len()],
        }
    }

    /// A rule's word alignment, as pairs of a word of the sentence and a position in the target side.
    #[inline]
    pub fn rule_links(
        &self,
        rule: Rule,
        placement: &Placement,
    ) -> impl Iterator<Item = (usize, usize)> + Clone {
        let links = match rule {
            Rule::Entry(entry) => self.table().alignment(entry),
            Rule::Copy(_) => &[[0, 0]],
            _ => &[],
        };
        let word_at = |position: u8| placement.symbol_starts().nth(position.into());
        links.iter().filter_map(move |&[from, to]| Some((word_at(from)?, to.into())))
    }
}
