//! CYK+ (Williams et al. 2016, section 5.5.1): finding every place where a rule's source side fits.
//!
//! A **dotted rule** is the start of some source sides, matched to a span: `[1] THE ·` over
//! `WOMAN TALL THE`, say. The source sides lie in a trie, so one dotted rule stands for all that
//! start alike. A span's dotted rules come from those of shorter spans with the same start, by moving
//! the dot over the span's last word, or over a cell that ends the span. Where the dot has reached
//! the end of a source side, its rules apply.
//!
//! A unary rule, whose source side is one gap, makes a cell from another cell of the same span. So a
//! span's cells are made in the order of [`crate::model::RuleTable::unary_rank`].

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Category, CellId, ChartSpace, RuleOption};
use crate::feature::Rule;
use crate::limits::{CHART_RULES, RULE_GAPS};
use crate::model::{Label, Prefix, WordId};
use crate::syntax::{Span, all_spans};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, Default)]
struct DottedRule {
    prefix: Prefix,
    gaps: [CellId; RULE_GAPS],
    gap_count: usize,
}

/// A list for each span of a sentence.
pub(super) struct BySpan<T> {
    length: usize,
    lists: Vec<Vec<T>>,
}

/// The finished dotted rules that give each label over one span, each with its best rules. The labels are
/// in the order in which their cells are made.
type Waiting = BTreeMap<(u32, Label), Vec<(DottedRule, Arc<[RuleOption]>)>>;

impl ChartSpace {
    /// Adds the cells that rules of the table give under one parse, and returns them.
    pub(super) fn parse_with_rules(&mut self, parse: u8) -> Result<BySpan<CellId>> {
        let (settings, length) = (self.decoder.settings(), self.source.len());
        let admitted = self.admitted(parse.into());
        let mut spans = all_spans(length, settings.longest_span());
        spans.sort_by_key(|span| span.len());

        let words = self.source.word_ids();
        let (mut dotted, mut cells) = (BySpan::new(length), BySpan::new(length));
        let mut dotted_count = 0;
        for span in spans {
            let mut matched = self.move_dots(span, words[span.end() - 1], &dotted, &cells);
            if admitted.binary_search(&span).is_ok() {
                *cells.list_mut(span) = self.add_cells(span, parse, &mut matched);
            }
            matched.retain(|rule| self.source.table().continues(rule.prefix));
            dotted_count += matched.len();
            if dotted_count + self.options.all().len() > CHART_RULES {
                let problem = format!("the chart would pass its limit of {CHART_RULES} rules");
                return Err(Error::new(problem, "use a smaller max-span or table-limit (not 0)"));
            }
            *dotted.list_mut(span) = matched;
        }
        Ok(cells)
    }

    /// The dotted rules of a span, apart from those that are a lone gap.
    fn move_dots(
        &self,
        span: Span,
        last_word: Option<WordId>,
        dotted: &BySpan<DottedRule>,
        cells: &BySpan<CellId>,
    ) -> Vec<DottedRule> {
        let (start, end) = (span.start(), span.end());
        let before_word = match span.len() {
            1 => &[DottedRule::default()],
            _ => dotted.list(Span::new(start, end - 1)),
        };
        let over_word = |rule: &DottedRule| {
            Some(DottedRule { prefix: self.source.table().step(rule.prefix, last_word?)?, ..*rule })
        };
        let mut matched: Vec<DottedRule> = before_word.iter().filter_map(over_word).collect();
        for middle in start + 1..end {
            for &cell in cells.list(Span::new(middle, end)) {
                let before_gap = dotted.list(Span::new(start, middle)).iter();
                matched.extend(before_gap.filter_map(|rule| self.over_gap(rule, cell)));
            }
        }
        matched
    }

    #[inline]
    fn over_gap(&self, rule: &DottedRule, cell: CellId) -> Option<DottedRule> {
        let Category::Label(label) = self[cell].category else { return None };
        let prefix = self.source.rules().step_over_gap(rule.prefix, label)?;
        let mut moved = DottedRule { prefix, gap_count: rule.gap_count + 1, ..*rule };
        *moved.gaps.get_mut(rule.gap_count)? = cell;
        Some(moved)
    }

    /// Makes a span's cells from its dotted rules, and adds the dotted rules that start with those cells.
    fn add_cells(&mut self, span: Span, parse: u8, matched: &mut Vec<DottedRule>) -> Vec<CellId> {
        let mut waiting = Waiting::new();
        for &rule in matched.iter() {
            self.sort_by_label(rule, &mut waiting);
        }
        let mut cells = Vec::new();
        let mut may_copy = span.len() == 1;
        loop {
            let label = if let Some(((_, label), rules)) = waiting.pop_first() {
                for (dotted, options) in rules {
                    self.add_table_bundle(span, parse, &dotted.gaps[..dotted.gap_count], &options);
                }
                label
            } else if cells.is_empty() && std::mem::take(&mut may_copy) {
                // An unknown word is copied through, so that every sentence has a translation.
                self.add_own_bundle(span, parse, &[], &[Rule::Copy(span.start() as u8)]);
                Label::X
            } else {
                return cells;
            };
            let Some(cell) = self.close_cell(span, Category::Label(label), parse) else { continue };
            cells.push(cell);
            if let Some(unary) = self.over_gap(&DottedRule::default(), cell) {
                self.sort_by_label(unary, &mut waiting);
                matched.push(unary);
            }
        }
    }

    /// Files a dotted rule under each label that its finished rules give.
    fn sort_by_label(&mut self, rule: DottedRule, waiting: &mut Waiting) {
        if self.source.table().entries(rule.prefix).is_empty() {
            return;
        }
        for (label, options) in self.best_rules(rule.prefix).clone() {
            let order = (self.source.rules().unary_rank(label), label);
            waiting.entry(order).or_default().push((rule, options));
        }
    }
}

impl<T: Clone> BySpan<T> {
    fn new(length: usize) -> Self {
        Self { length, lists: vec![Vec::new(); length * length] }
    }

    /// `span` must not be empty.
    #[inline]
    pub fn list(&self, span: Span) -> &[T] {
        &self.lists[span.start() * self.length + span.end() - 1]
    }

    fn list_mut(&mut self, span: Span) -> &mut Vec<T> {
        &mut self.lists[span.start() * self.length + span.end() - 1]
    }
}
