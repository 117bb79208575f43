//! Where a chart search lost a derivation that would have won.

use crate::Result;
use crate::feature::WeightedSum;
use crate::search::chart::{CellId, ChartEvent, ChartObserver, ChartSearch, Closing, RuleTree};
use crate::search::explain::{Fate, Investigation, Loss, ROUNDING};
use crate::search::{Decoder, StackId};

/// The first part of a derivation that has no equal or better hypothesis with its summaries.
struct Break {
    /// How many of the derivation's table rules are in place with that part.
    rules: usize,
    cell: CellId,
}

impl Investigation<'_> {
    /// `None` if the derivation survives to the end.
    pub(in super::super) fn find_loss_in_chart(&self, tree: &RuleTree) -> Result<Option<Loss>> {
        let mut events = Vec::new();
        let (search, found) = self.search_chart_along(self.decoder, tree, &mut events)?;
        let Some(Break { rules, cell: lost_in }) = found else { return Ok(None) };
        let stack = StackId { words: search.space()[lost_in].span.len() as u8, dependencies: 0 };
        Ok(events.iter().enumerate().find_map(|(event, closing)| match *closing {
            ChartEvent::Closed { cell, cause } if cell == lost_in => {
                let fate =
                    if cause == Closing::Threshold { Fate::Threshold } else { Fate::Untried };
                Some(Loss { phrases: rules, stack, fate, event, hypothesis: None })
            }
            _ => None,
        }))
    }

    /// What `decoder` gives, if its search keeps the derivation.
    pub(in super::super) fn chart_winner_keeping(
        &self,
        decoder: &Decoder,
        tree: &RuleTree,
    ) -> Option<String> {
        let (search, None) = self.search_chart_along(decoder, tree, &mut ()).ok()? else {
            return None;
        };
        Some(search.n_best(1, false)[0].1.text())
    }

    /// Searches with `decoder`, and finds where the search loses `tree`, if anywhere.
    fn search_chart_along(
        &self,
        decoder: &Decoder,
        tree: &RuleTree,
        observer: &mut impl ChartObserver,
    ) -> Result<(ChartSearch, Option<Break>)> {
        let mut search = ChartSearch::new(decoder, self.sentence, self.pins_and_bans)?;
        search.run(observer)?;
        let (space, forest, mut rules) = (search.space(), search.forest(), 0);
        let found = tree.bottom_up().into_iter().find_map(|part| {
            rules += usize::from(!space.placement(part.option).is_glue);
            let (cell, mut score) = (space.cell_of(part.option), WeightedSum::default());
            let summaries = space.score_tree(part, &mut score)?;
            let mut kept = forest.survivors(cell).iter().map(|&id| &forest[id]);
            let is_kept =
                kept.any(|kept| kept.summaries == summaries && kept.score >= score.0 - ROUNDING);
            (!is_kept).then_some(Break { rules, cell })
        });
        Ok((search, found))
    }
}
