//! The oracles and pre-orderings over a corpus: what the contiguity constraint costs.

use serde::{Deserialize, Serialize};

use super::oracle::tau;
use super::{OrderComparison, OrderMethod};

/// Sums over sentences that all have a tree.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OracleSummary {
    pub sentences: usize,
    /// The pairs of links that could cross.
    pub pairs: usize,
    /// The sentences in which an oracle may have missed the best order.
    pub inexact: usize,
    pub lines: Vec<MethodTotals>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MethodTotals {
    pub method: OrderMethod,
    pub crossings: usize,
    /// The sentences in which the method has no more crossings than the best free order.
    pub at_best: usize,
}

impl OracleSummary {
    /// Each column's heading, and whether it holds numbers.
    pub const COLUMNS: [(&str, bool); 4] = [
        ("order", false),
        ("crossings a sentence", true),
        ("Kendall's tau", true),
        ("sentences at their best", true),
    ];

    /// Every comparison must have the same methods.
    pub fn add(&mut self, comparison: &OrderComparison) {
        if self.lines.is_empty() {
            let zero = |method| MethodTotals { method, crossings: 0, at_best: 0 };
            self.lines = comparison.orders.iter().map(|scored| zero(scored.method)).collect();
        }
        let fewest = comparison.get(OrderMethod::Free).map(|free| free.crossings);
        for (line, scored) in self.lines.iter_mut().zip(&comparison.orders) {
            line.crossings += scored.crossings;
            line.at_best += usize::from(Some(scored.crossings) == fewest);
        }
        self.sentences += 1;
        self.pairs += comparison.pairs;
        self.inexact += usize::from(!comparison.exact);
    }

    /// A row under [`Self::COLUMNS`] for each method.
    pub fn rows(&self) -> Vec<[String; 4]> {
        let each = |count: usize| count as f64 / self.sentences as f64;
        let row = |line: &MethodTotals| {
            [
                line.method.title().to_owned(),
                format!("{:.2}", each(line.crossings)),
                format!("{:.3}", tau(line.crossings, self.pairs)),
                format!("{:.1}%", 100.0 * each(line.at_best)),
            ]
        };
        self.lines.iter().map(row).collect()
    }

    /// What the constraint costs, in words.
    pub fn verdict(&self) -> String {
        let line = |method| self.lines.iter().find(|line| line.method == method);
        let [Some(source), Some(contiguous), Some(free)] =
            [OrderMethod::Source, OrderMethod::Contiguous, OrderMethod::Free].map(line)
        else {
            return "No sentence has a tree.".to_owned();
        };
        let mut text = format!(
            "Contiguous subtrees rule out the best order in {} of {} sentences, and leave {} of \
             the {} crossings that a free order undoes.",
            self.sentences - contiguous.at_best,
            self.sentences,
            contiguous.crossings - free.crossings,
            source.crossings - free.crossings,
        );
        if self.inexact > 0 {
            text += &format!(" In {}, too many words are entangled to be sure.", self.inexact);
        }
        text
    }
}
