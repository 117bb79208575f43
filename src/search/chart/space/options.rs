//! The options of each bundle: its best rules, scored at their place in the sentence.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Bundle, BundleId, CellId, ChartSpace};
use crate::feature::{Placement, Rule, Score, WeightedSum};
use crate::hash::HashMap;
use crate::limits::RULE_GAPS;
use crate::model::{Label, Prefix};
use crate::search::Choice;
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct RuleOptionId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct RuleOption {
    pub rule: Rule,
    pub bundle: BundleId,
    /// The least table limit that keeps this option.
    pub rank: u32,
    /// What the rule scores whatever fills its gaps.
    pub score: Score,
    /// `score`, plus the language model's score for the rule's words with no context.
    pub estimate: Score,
}

#[derive(Debug, Default)]
pub(super) struct RuleOptions {
    /// By bundle, best first.
    all: Vec<RuleOption>,
    /// Common source sides have thousands of rules, so their ranking is kept from sentence to sentence.
    ranked: HashMap<Prefix, BestRules>,
}

/// The rules of one source side that are within the table limit: by the label that they give, best first.
pub(super) type BestRules = Vec<(Label, Arc<[RuleOption]>)>;

impl RuleOptions {
    pub fn clear(&mut self) {
        self.all.clear();
    }

    #[inline]
    pub fn all(&self) -> &[RuleOption] {
        &self.all
    }
}

impl ChartSpace {
    /// Adds a bundle of rules that share a source side and a label.
    pub(super) fn add_table_bundle(
        &mut self,
        span: Span,
        parse: u8,
        gaps: &[CellId],
        rules: &[RuleOption],
    ) {
        let first = self.options.all.len();
        self.options.all.extend_from_slice(rules);
        self.close_bundle(first, span, parse, gaps);
    }

    /// Adds a bundle of rules that the decoder supplies.
    pub(super) fn add_own_bundle(
        &mut self,
        span: Span,
        parse: u8,
        gaps: &[CellId],
        rules: &[Rule],
    ) {
        let first = self.options.all.len();
        for &rule in rules {
            self.options.all.push(self.score_alone(rule));
        }
        self.close_bundle(first, span, parse, gaps);
    }

    /// Ranks a source side's rules, unless an earlier place or sentence has.
    pub(super) fn best_rules(&mut self, side: Prefix) -> &BestRules {
        if !self.options.ranked.contains_key(&side) {
            self.options.ranked.insert(side, self.rank_rules(side));
        }
        &self.options.ranked[&side]
    }

    /// Ties go to the earlier entry.
    fn rank_rules(&self, side: Prefix) -> BestRules {
        let score =
            |entry| (self.source.rules().label(entry), self.score_alone(Rule::Entry(entry)));
        let mut options: Vec<_> = self.source.table().entries(side).map(score).collect();
        options.sort_by(|(_, a), (_, b)| b.estimate.total_cmp(&a.estimate));
        let limit = self.decoder.settings().table_limit;
        if limit > 0 {
            options.truncate(limit);
        }
        let mut by_label: BTreeMap<Label, Vec<RuleOption>> = BTreeMap::new();
        for ((label, option), rank) in options.into_iter().zip(1..) {
            by_label.entry(label).or_default().push(RuleOption { rank, ..option });
        }
        by_label.into_iter().map(|(label, options)| (label, options.into())).collect()
    }

    #[inline]
    fn score_alone(&self, rule: Rule) -> RuleOption {
        let mut score = WeightedSum::default();
        self.features.score_rule(&self.source, rule, &mut score);
        let estimate = score.0 + self.features.estimate_rule(&self.source, rule);
        RuleOption { rule, bundle: BundleId(0), rank: 1, score: score.0, estimate }
    }

    /// Makes a bundle of the options from `first` on, for the cell that will be closed next. Adds
    /// what they score at this place, and puts the best first again.
    fn close_bundle(&mut self, first: usize, span: Span, parse: u8, gaps: &[CellId]) {
        let Some(any) = self.options.all.get(first) else { return };
        let is_glue = !matches!(any.rule, Rule::Entry(_) | Rule::Copy(_));
        let placement =
            Placement::new(span, parse, is_glue, gaps.iter().map(|&gap| self[gap].span));
        if !self.pins_and_bans.is_empty() {
            let mut allowed = self.options.all.split_off(first);
            allowed.retain(|option| self.is_allowed(option.rule, &placement));
            self.options.all.append(&mut allowed);
        }
        let options = &mut self.options.all[first..];
        if options.is_empty() {
            return;
        }
        let mut for_place = WeightedSum::default();
        self.features.score_placement(&self.source, &placement, &mut for_place);
        for option in options.iter_mut() {
            let mut in_context = for_place;
            self.features.score_placed_rule(&self.source, option.rule, &placement, &mut in_context);
            option.bundle = BundleId(self.bundles.len() as u32);
            option.score += in_context.0;
            option.estimate += in_context.0;
        }
        options.sort_by(|a, b| b.estimate.total_cmp(&a.estimate));

        let (cell, options) =
            (CellId(self.cells.len() as u32), first as u32..self.options.all.len() as u32);
        let mut bundle = Bundle { cell, placement, gaps: [CellId::default(); RULE_GAPS], options };
        bundle.gaps[..gaps.len()].copy_from_slice(gaps);
        self.bundles.push(bundle);
    }

    /// A pin or a ban names a rule by its span and its target side, such as `saw [1]`. To reach a
    /// pinned rule, every rule above it must have the pinned span within one gap.
    fn is_allowed(&self, rule: Rule, placement: &Placement) -> bool {
        let span = placement.span;
        let is = |choice: &Choice| {
            !placement.is_glue
                && choice.span == span
                && choice.text == self.source.target_side_text(rule)
        };
        let respects = |pin: &Choice| {
            let is_below = !placement.is_glue && pin.span != span && pin.span.encloses(span);
            let is_above = placement.gaps().iter().any(|gap| gap.encloses(pin.span));
            !pin.span.overlaps(span) || is_below || is_above || is(pin)
        };
        self.pins_and_bans.pins.iter().all(respects) && !self.pins_and_bans.bans.iter().any(is)
    }
}
