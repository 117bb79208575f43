//! A derivation in a chart, and the translation that it spells.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{ChartSpace, RuleOptionId};
use crate::feature::{
    Accumulator, FeatureSummaries, FeatureValues, Joining, Rule, Term, Terms, target_tree,
};
use crate::model::{Head, Symbol};
use crate::search::{AppliedRule, Segment, Translation};

/// A derivation of one cell: a rule, and a derivation for each of its gaps, in their source order.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RuleTree {
    pub option: RuleOptionId,
    pub fillers: Vec<RuleTree>,
}

/// Where the words of one symbol, or of a whole rule, lie in a translation.
#[derive(Clone, Default)]
struct Spelt {
    words: Range<usize>,
    /// The words that await a head, under a dependency grammar.
    roots: Vec<usize>,
}

impl RuleTree {
    /// Every part of the derivation, each after those in its gaps, and so the whole last.
    pub fn bottom_up(&self) -> Vec<&Self> {
        self.fillers.iter().flat_map(Self::bottom_up).chain([self]).collect()
    }
}

impl ChartSpace {
    /// Whether `tree`, which may come from another chart, is a derivation in this one.
    pub fn has(&self, tree: &RuleTree) -> bool {
        let Some(option) = self.option(tree.option) else { return false };
        let gaps = self[option.bundle].gaps();
        let fits =
            |(filler, &gap): (&RuleTree, _)| self.has(filler) && self.cell_of(filler.option) == gap;
        tree.fillers.len() == gaps.len() && tree.fillers.iter().zip(gaps).all(fits)
    }

    /// Scores every rule of a derivation afresh; `None` if a feature forbids one of its combinations.
    pub fn score_tree(
        &self,
        tree: &RuleTree,
        scores: &mut impl Accumulator,
    ) -> Option<FeatureSummaries> {
        let fillers = tree.fillers.iter().map(|filler| self.score_tree(filler, scores));
        let fillers: Vec<FeatureSummaries> = fillers.collect::<Option<_>>()?;
        self.score_afresh(tree.option, &fillers, scores)
    }

    /// The terms that a derivation's top rule adds to its fillers' scores, by column.
    pub fn explain(&self, tree: &RuleTree) -> Option<Vec<Term>> {
        let fillers =
            tree.fillers.iter().map(|filler| self.score_tree(filler, &mut Terms::default()));
        let mut terms = Terms::default();
        self.score_afresh(tree.option, &fillers.collect::<Option<Vec<_>>>()?, &mut terms)?;
        terms.0.retain(|term| term.value != 0.0);
        terms.0.sort_by_key(|term| term.column);
        Some(terms.0)
    }

    fn score_afresh(
        &self,
        option: RuleOptionId,
        fillers: &[FeatureSummaries],
        scores: &mut impl Accumulator,
    ) -> Option<FeatureSummaries> {
        let (rule, placement) = (self[option].rule, self.placement(option));
        self.features.score_rule(&self.source, rule, scores);
        self.features.score_placement(&self.source, placement, scores);
        self.features.score_placed_rule(&self.source, rule, placement, scores);
        self.combine(option, |gap| &fillers[gap], scores)
    }

    /// Spells and scores a derivation of any cell; `None` if a feature forbids one of its combinations.
    /// The translation's phrases are the spans that glue joins.
    pub fn translation(&self, tree: &RuleTree) -> Option<Translation> {
        let layout = self.decoder.layout();
        let mut values = FeatureValues(vec![0.0; layout.width()]);
        self.score_tree(tree, &mut values)?;
        let mut translation = Translation {
            score: layout.total(&values.0),
            values: values.0,
            parse: self.placement(tree.option).parse.into(),
            order: self.source.origins.clone(),
            ..Translation::empty()
        };
        self.spell(tree, None, &mut translation);
        if !self.decoder.settings().switches[target_tree::SWITCH] {
            translation.heads.clear();
        }
        Some(translation)
    }

    /// Appends a derivation's words. `parent` is the table rule whose gap it fills, if there is one.
    fn spell(&self, tree: &RuleTree, parent: Option<usize>, into: &mut Translation) -> Spelt {
        let (rule, placement) = (self[tree.option].rule, self.placement(tree.option));
        let own = (!placement.is_glue).then_some(into.rules.len());
        if own.is_some() {
            let (source, text) = (placement.span.words(), self.rule_text(tree.option));
            into.rules.push(AppliedRule { source, target: 0..0, parent, rule: text });
        }
        let first = into.words.len();
        let mut symbols = Vec::new();
        for symbol in self.source.target_symbols(rule) {
            symbols.push(match (symbol, self.word_of(tree.option, symbol)) {
                (Symbol::Gap(gap), _) => self.spell(&tree.fillers[gap], own, into),
                (_, Some(word)) => push_word(word, into),
                (_, None) => Spelt::default(),
            });
        }
        for (word, position) in self.source.rule_links(rule, placement) {
            let given = self.source.origins.get(word).copied().unwrap_or(word);
            into.alignment.push((given, symbols[position].words.start));
        }
        let words = first..into.words.len();
        if let Some(own) = own {
            into.rules[own].target = words.clone();
            if parent.is_none() {
                into.phrases
                    .push(Segment { source: placement.span.words(), target: words.clone() });
            }
        }
        Spelt { words, roots: self.attach(rule, symbols, &mut into.heads) }
    }

    /// Records the heads that a rule gives its symbols' roots, and returns the roots that are left.
    fn attach(
        &self,
        rule: Rule,
        mut symbols: Vec<Spelt>,
        heads: &mut [Option<usize>],
    ) -> Vec<usize> {
        if rule == Rule::Join(Joining::Concatenate) {
            return symbols.swap_remove(1).roots;
        }
        let mut roots = Vec::new();
        for (symbol, &head) in symbols.iter().zip(self.source.target_heads(rule)) {
            let Head::Symbol(head) = head else {
                roots.extend(&symbol.roots);
                continue;
            };
            for &root in &symbol.roots {
                heads[root] = symbols[usize::from(head)].roots.first().copied();
            }
        }
        roots
    }

    /// The word that a symbol of an option's target side spells; `None` for a gap, `<s>` or `</s>`.
    pub fn word_of(&self, option: RuleOptionId, symbol: Symbol) -> Option<&str> {
        match symbol {
            Symbol::Word(word) => Some(self.source.table().target_vocabulary().word(word)),
            Symbol::Copy => Some(&self.source.forms[self.placement(option).span.start()]),
            Symbol::Gap(_) | Symbol::Begin | Symbol::End => None,
        }
    }

    /// An option's source side for people, as in `[1] THE SAW`.
    pub fn source_side_text(&self, option: RuleOptionId) -> String {
        let placement = self.placement(option);
        let gap_text = |gap: usize| format!("[{}]", gap + 1);
        let symbols: Vec<String> = if placement.is_glue {
            (0..placement.gaps().len()).map(gap_text).collect()
        } else {
            let spell = |word: usize| {
                placement.gap_of(word).map_or_else(|| self.source.forms[word].clone(), gap_text)
            };
            placement.symbol_starts().map(spell).collect()
        };
        symbols.join(" ")
    }

    /// Both sides of an option, as in `[1] THE SAW → saw the [1]`.
    pub fn rule_text(&self, option: RuleOptionId) -> String {
        format!(
            "{} → {}",
            self.source_side_text(option),
            self.source.target_side_text(self[option].rule)
        )
    }
}

fn push_word(word: &str, into: &mut Translation) -> Spelt {
    let position = into.words.len();
    into.words.push(word.to_owned());
    into.heads.push(None);
    Spelt { words: position..position + 1, roots: vec![position] }
}
