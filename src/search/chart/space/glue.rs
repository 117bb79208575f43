//! The glue cells: translations of the sentence's first words, which grow by one cell at a time.

use super::cyk_plus::BySpan;
use super::{Category, CellId, ChartSpace};
use crate::feature::{Joining, Rule, target_tree};
use crate::syntax::Span;

const CONCATENATE: Rule = Rule::Join(Joining::Concatenate);
const JOIN_TREES: [Rule; 3] =
    [CONCATENATE, Rule::Join(Joining::AdjoinLeft), Rule::Join(Joining::AdjoinRight)];

impl ChartSpace {
    /// Adds a parse's glue cells. Returns the cells over the whole sentence, from which a last rule
    /// may lead to the goal.
    pub(super) fn add_glue_cells(&mut self, parse: u8, cells: &BySpan<CellId>) -> Vec<CellId> {
        let builds_tree = self.decoder.settings().switches[target_tree::SWITCH];
        let mut prefixes: Vec<Option<CellId>> = Vec::new();
        for end in 0..=self.source.len() {
            let span = Span::new(0, end);
            if end == 0 {
                self.add_own_bundle(span, parse, &[], &[Rule::Start]);
            }
            for (middle, prefix) in prefixes.iter().enumerate() {
                let Some(prefix) = *prefix else { continue };
                let joins =
                    if builds_tree && middle > 0 { &JOIN_TREES[..] } else { &[CONCATENATE] };
                for &cell in cells.list(Span::new(middle, end)) {
                    self.add_own_bundle(span, parse, &[prefix, cell], joins);
                }
            }
            prefixes.push(self.close_cell(span, Category::Glue, parse));
        }
        let whole = Span::new(0, self.source.len());
        let labelled = if whole.is_empty() { &[] } else { cells.list(whole) };
        prefixes.pop().flatten().into_iter().chain(labelled.iter().copied()).collect()
    }

    pub(super) fn add_goal(&mut self, endings: &[CellId]) {
        let whole = Span::new(0, self.source.len());
        for &cell in endings {
            let rule = match self[cell].category {
                Category::Label(label) => {
                    let name = self.source.rules().label_name(label);
                    let mut tops = self.source.model.parts().glue.iter().flat_map(|glue| &glue.top);
                    tops.any(|(top, _)| top == name).then_some(Rule::Top(label))
                }
                _ => Some(Rule::End),
            };
            self.add_own_bundle(whole, self[cell].parse, &[cell], rule.as_slice());
        }
        self.close_cell(whole, Category::Goal, 0);
    }
}
