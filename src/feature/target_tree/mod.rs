//! The target tree: Shen, Xu and Weischedel's dependency language model, scored during the search.
//!
//! Each rule's target side is a dependency [`Structure`], so a translation grows its tree as it
//! grows. A word is scored at the moment that it gets its head: given that head, and the sister
//! just nearer to it. Filling `[1] will find it` with `the boy` scores `boy` to the left of `will`
//! and `find`. `the` was scored before, when it was put under `boy`.
//!
//! A combination that would not be well-formed is forbidden. Only a fixed structure has a head to
//! take dependents, and sisters that await a head on their right cannot have one on their left.
//! The glue rules can always leave a structure with no head. Its words then count as roots of the
//! sentence, and each root has a cost.

mod structure;

use std::f64::consts::LN_10;
use std::sync::Arc;

pub use structure::{HeadSide, Structure, Token};

use super::*;
use crate::model::dependency_lm::{DependencyLm, TreeNgram, TreeTable, TreeToken};
use crate::model::{Grammar, Head, Model, Symbol};
use crate::syntax::token::unescape;
use crate::{Error, Result};

pub const SWITCH: Switch = Switch {
    name: "target-tree",
    title: "Target tree",
    help: "Build the translation's dependency tree from the rules, and score it during the search",
    default: false,
    needs_tree: false,
};

pub const WEIGHT: Weight = Weight {
    name: "DependencyLM0",
    title: "Dependency model",
    help: "The log probability of each output word, given its head and its nearer sister.",
    default: 0.1,
};

pub const ROOTS: Weight = Weight {
    name: "TargetRoots0",
    title: "Words with no head",
    help: "Minus the number of output words that are left with no head. A whole tree has one.",
    default: 0.1,
};

#[derive(Clone, Debug)]
pub struct TargetTree {
    model: Arc<DependencyLm>,
    /// The model's token for each target word of the rule table.
    table_words: Arc<[Token]>,
    /// The model's token for each source word, in case the word is copied through.
    copied_words: Vec<Token>,
    slot: Slot,
    roots: Slot,
}

impl Feature for TargetTree {
    type State = ();

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[WEIGHT, ROOTS];

    fn new(model: &Model, settings: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        if settings.grammar != Grammar::Dependency {
            let problem = "the target tree is built from dependency rules, which this system lacks";
            return Err(Error::new(
                problem,
                "use the system string-to-dep, or turn target-tree off",
            ));
        }
        let words = model.parts().table(settings.grammar).target_vocabulary().iter();
        let model = model.parts().dependency_lm.clone().ok_or_else(|| {
            let cure = "train on a target treebank with `pleach train`, or turn target-tree off";
            Error::new("the target tree needs a dependency language model, but there is none", cure)
        })?;
        let table_words = words.map(|(_, word)| model.token(&unescape(word))).collect();
        let (slot, roots) = (layout.claim(WEIGHT)?, layout.claim(ROOTS)?);
        Ok(Some(Self { model, table_words, copied_words: Vec::new(), slot, roots }))
    }

    fn begin_sentence(&mut self, source: &SourceSentence) {
        self.copied_words =
            source.forms.iter().map(|form| self.model.token(&unescape(form))).collect();
    }
}

impl RuleFeature for TargetTree {
    type Summary = Structure;

    fn score_combination<'a>(
        &self,
        source: &SourceSentence,
        rule: Rule,
        filler: impl Fn(usize) -> &'a Structure,
        scores: &mut impl Accumulator,
    ) -> Option<Structure> {
        match rule {
            Rule::Start => Some(Structure::Empty),
            Rule::Copy(word) => Some(Structure::word(self.copied_words[usize::from(word)])),
            Rule::End | Rule::Top(_) => {
                self.score_roots(filler(0), scores);
                Some(Structure::Empty)
            }
            Rule::Join(Joining::Concatenate) => {
                self.score_roots(filler(0), scores);
                Some(*filler(1))
            }
            Rule::Entry(_) | Rule::Join(_) => {
                let target = source.target_side(rule);
                let part = |position: usize| match Symbol::of(target[position]) {
                    Symbol::Gap(gap) => *filler(gap),
                    _ => Structure::word(self.table_words[target[position].index()]),
                };
                self.assemble(source.target_heads(rule), &part, scores)
            }
        }
    }

    /// Each of the rule's words, given its head if that is a word of the rule too.
    fn estimate_rule(&self, source: &SourceSentence, rule: Rule) -> Score {
        let target = source.target_side(rule);
        let token = |position: usize| match Symbol::of(target[position]) {
            Symbol::Word(word) => Some(self.table_words[word.index()]),
            _ => None,
        };
        let mut log10 = 0.0;
        for (position, &head) in source.target_heads(rule).iter().enumerate() {
            let Some(word) = token(position) else { continue };
            let (side, head) = match head {
                Head::Symbol(head) if position < head.into() => {
                    (HeadSide::Left, token(head.into()))
                }
                Head::Symbol(head) => (HeadSide::Right, token(head.into())),
                Head::Root | Head::ToLeft | Head::ToRight => {
                    log10 += self.unattached(word);
                    continue;
                }
            };
            let context = [TreeToken::Absent, head.unwrap_or(TreeToken::Absent)];
            log10 += self.model.log10(TreeNgram { table: side.table(), context, word });
        }
        self.slot.weight * LN_10 * log10
    }

    fn estimate_summary(&self, structure: &Structure) -> Score {
        let roots = structure.roots().iter().map(|&word| self.unattached(word));
        self.slot.weight * LN_10 * roots.sum::<f64>()
    }
}

impl TargetTree {
    /// Builds a rule's structure, where `part(position)` is that of one symbol by itself.
    fn assemble(
        &self,
        heads: &[Head],
        part: &impl Fn(usize) -> Structure,
        scores: &mut impl Accumulator,
    ) -> Option<Structure> {
        let mut whole = None;
        for (position, &head) in heads.iter().enumerate() {
            let grown = self.adjoin_dependents(position, heads, part, scores)?;
            let side = match head {
                Head::Symbol(_) => continue,
                Head::Root => {
                    whole = Some(grown);
                    continue;
                }
                Head::ToRight => HeadSide::Left,
                Head::ToLeft => HeadSide::Right,
            };
            whole = Some(whole.unwrap_or(Structure::no_sisters(side)).concatenated(&grown)?);
        }
        whole
    }

    /// The symbol at `position` with its dependents in the rule, which are scored from the nearest outwards.
    fn adjoin_dependents(
        &self,
        position: usize,
        heads: &[Head],
        part: &impl Fn(usize) -> Structure,
        scores: &mut impl Accumulator,
    ) -> Option<Structure> {
        let depends = |&other: &usize| heads[other] == Head::Symbol(position as u8);
        let mut grown = part(position);
        for left in (0..position).rev().filter(depends) {
            for &word in part(left).raised(HeadSide::Left)?.iter().rev() {
                self.adjoin(&mut grown, HeadSide::Left, word, scores)?;
            }
        }
        for right in (position + 1..heads.len()).filter(depends) {
            for &word in part(right).raised(HeadSide::Right)? {
                self.adjoin(&mut grown, HeadSide::Right, word, scores)?;
            }
        }
        Some(grown)
    }

    /// Makes `word` the outermost dependent on one side of a fixed structure's head.
    fn adjoin(
        &self,
        structure: &mut Structure,
        side: HeadSide,
        word: Token,
        scores: &mut impl Accumulator,
    ) -> Option<()> {
        let Structure::Fixed { head, outermost } = structure else { return None };
        let sister = std::mem::replace(&mut outermost[side as usize], word);
        let log10 =
            self.model.log10(TreeNgram { table: side.table(), context: [sister, *head], word });
        scores.add(self.slot, log10 * LN_10, || {
            Note::new(format!("{} under {}", self.model.spelling(word), self.model.spelling(*head)))
        });
        Some(())
    }

    fn score_roots(&self, structure: &Structure, scores: &mut impl Accumulator) {
        for &word in structure.roots() {
            let root = TreeNgram { table: TreeTable::Root, context: [TreeToken::Absent; 2], word };
            let note = || Note::new(format!("{} as a root", self.model.spelling(word)));
            scores.add(self.slot, self.model.log10(root) * LN_10, note);
            scores.add(self.roots, -1.0, || Note::new(self.model.spelling(word)));
        }
    }

    /// The log10 probability of a word whose head is not known yet, in its likeliest role.
    fn unattached(&self, word: Token) -> f64 {
        let as_any =
            |table| self.model.log10(TreeNgram { table, context: [TreeToken::Absent; 2], word });
        as_any(TreeTable::Root).max(as_any(TreeTable::Left)).max(as_any(TreeTable::Right))
    }
}
