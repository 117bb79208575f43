//! Where a search lost a derivation that would have won, and what would have kept it.

use serde::{Deserialize, Serialize};

use super::{Derivation, Investigation, ROUNDING};
use crate::Result;
use crate::feature::Score;
use crate::search::{
    Decoder, Event, HypothesisId, Observer, Path, Pruning, RecombinationState, Search, StackId,
};
use crate::settings::Settings;

/// The widest stack that is tried as a remedy.
pub const WIDEST_STACK: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loss {
    /// How many of the derivation's phrases were in place when it was lost.
    pub phrases: usize,
    /// Under a chart system, the number of words in the cell.
    pub stack: StackId,
    pub fate: Fate,
    /// The event of the search that shows the loss, counted from 0.
    pub event: usize,
    /// The hypothesis that was pruned, if there was one.
    pub hypothesis: Option<HypothesisId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    Histogram,
    Threshold,
    /// Cube pruning reached its pop limit on extensions that looked better.
    Untried,
    /// The derivation survived the search, but was not among the translations that were reranked.
    Unlisted,
}

/// Settings under which the derivation survives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remedy {
    /// The derivation survives with this stack size, and not with one less.
    pub stack: usize,
    /// Whether threshold pruning must be turned off too.
    pub without_beam: bool,
    /// What wins then, which may be a third translation that is better still.
    pub winner: String,
}

/// The first prefix of a derivation that has no equal or better hypothesis with its state.
struct Break {
    phrases: usize,
    state: RecombinationState,
    score: Score,
}

impl Investigation<'_> {
    /// `None` if the derivation survives to the end, and nothing reranks the survivors.
    pub fn find_loss(&self, Derivation { path, tree, .. }: &Derivation) -> Result<Option<Loss>> {
        if let Some(tree) = tree {
            return self.find_loss_in_chart(tree);
        }
        let mut events = Vec::new();
        let (search, found) = self.search_along(self.decoder, path, &mut events)?;
        let Some(Break { phrases, state, score }) = found else {
            let stack =
                search.space().stack_of(search.lattice()[search.finished()[0]].state.coverage);
            let (phrases, event) = (path.options.len(), events.len() - 1);
            let loss = Loss { phrases, stack, fate: Fate::Unlisted, event, hypothesis: None };
            return Ok(self.decoder.reranks().then_some(loss));
        };
        let (lattice, stack) = (search.lattice(), search.space().stack_of(state.coverage));
        let loss = |event, fate, hypothesis| Loss { phrases, stack, fate, event, hypothesis };
        let pruned = events.iter().enumerate().rev().find_map(|(index, event)| match *event {
            Event::Pruned { hypothesis: id, cause }
                if lattice[id].state == state && lattice[id].score >= score - ROUNDING =>
            {
                let fate =
                    if cause == Pruning::Histogram { Fate::Histogram } else { Fate::Threshold };
                Some(loss(index, fate, Some(id)))
            }
            _ => None,
        });
        let is_too_late =
            |event: &Event| matches!(event, Event::Closed { stack: closed } if *closed >= stack);
        let closing = events.iter().position(is_too_late).unwrap_or(events.len() - 1);
        Ok(pruned.or(Some(loss(closing, Fate::Untried, None))))
    }

    /// Doubles the stack size until the derivation survives, and then bisects.
    pub fn find_remedy(&self, derivation: &Derivation) -> Option<Remedy> {
        let own = self.decoder.settings();
        let attempt = |stack: usize, without_beam: bool| {
            let settings =
                Settings { stack, beam: own.beam.filter(|_| !without_beam), ..own.clone() };
            let decoder = Decoder::new(self.decoder.model().clone(), settings).ok()?;
            let winner = match &derivation.tree {
                Some(tree) => self.chart_winner_keeping(&decoder, tree),
                None => self.winner_keeping(&decoder, &derivation.path),
            }?;
            Some(Remedy { stack, without_beam, winner })
        };
        let wider = |&stack: &usize| (stack < WIDEST_STACK).then(|| (2 * stack).min(WIDEST_STACK));
        let mut too_small = 0;
        for stack in std::iter::successors(Some(own.stack.max(1)), wider) {
            let Some(mut remedy) = attempt(stack, true) else {
                too_small = stack;
                continue;
            };
            remedy = attempt(stack, false).unwrap_or(remedy);
            while remedy.stack - too_small > 1 {
                let middle = too_small.midpoint(remedy.stack);
                match attempt(middle, remedy.without_beam) {
                    Some(smaller) => remedy = smaller,
                    None => too_small = middle,
                }
            }
            return Some(remedy);
        }
        None
    }

    /// What `decoder` gives, if its search keeps the derivation.
    fn winner_keeping(&self, decoder: &Decoder, path: &Path) -> Option<String> {
        let (mut search, None) = self.search_along(decoder, path, &mut ()).ok()? else {
            return None;
        };
        Some(search.n_best(1, false)[0].1.text())
    }

    /// Searches with `decoder`, and finds where the search loses `path`, if anywhere.
    fn search_along(
        &self,
        decoder: &Decoder,
        path: &Path,
        observer: &mut impl Observer,
    ) -> Result<(Search, Option<Break>)> {
        let mut search = Search::new(decoder, self.sentence, self.pins_and_bans)?;
        search.run(observer)?;
        let prefixes = search.space_mut().follow(path);
        let lattice = search.lattice();
        let hypotheses = || (0..lattice.len() as u32).map(|id| &lattice[HypothesisId(id)]);
        let mut breaks = prefixes.into_iter().enumerate().map(|(phrases, (state, score))| Break {
            phrases,
            state,
            score,
        });
        let found = breaks.find(|at| {
            !hypotheses().any(|kept| {
                kept.kept && kept.state == at.state && kept.score >= at.score - ROUNDING
            })
        });
        Ok((search, found))
    }
}
