//! One chart search of one sentence.

use super::cube_pruning::CubePruner;
use super::k_best::KBest;
use super::{ChartEvent, ChartObserver, ChartSpace, Forest, RuleTree};
use crate::search::{Decoder, HypothesisId, PinsAndBans, Translation};
use crate::syntax::Sentence;
use crate::{Error, Result};

#[derive(Debug)]
pub struct ChartSearch {
    space: ChartSpace,
    forest: Forest,
    pruner: CubePruner,
    /// The best whole translation; `None` until the search has run.
    best: Option<HypothesisId>,
}

impl ChartSearch {
    /// A search that has not run yet, and that will keep its whole forest.
    pub fn new(
        decoder: &Decoder,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
    ) -> Result<Self> {
        let mut search = Self::empty(decoder);
        search.begin_sentence(sentence, pins_and_bans, true)?;
        Ok(search)
    }

    pub(in crate::search) fn empty(decoder: &Decoder) -> Self {
        let (space, pruner) = (ChartSpace::empty(decoder), CubePruner::new(decoder.settings()));
        Self { space, forest: Forest::default(), pruner, best: None }
    }

    /// Turns to another sentence, and keeps the memory.
    pub(in crate::search) fn begin_sentence(
        &mut self,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
        keeps_losers: bool,
    ) -> Result<()> {
        self.best = None;
        self.forest.clear();
        self.pruner.begin_sentence(keeps_losers);
        self.space.begin_sentence(sentence, pins_and_bans)
    }

    /// Searches, and tells `observer` each event. Pass `&mut ()` to watch nothing. A search runs once.
    pub fn run(&mut self, observer: &mut impl ChartObserver) -> Result<()> {
        for cell in self.space.cells() {
            self.pruner.fill(cell, &self.space, &mut self.forest, observer)?;
        }
        let best = *self.forest.survivors(self.space.goal()).first().ok_or_else(|| {
            Error::new(
                "the pins and bans leave no way to translate the sentence",
                "remove a pin or a ban",
            )
        })?;
        self.best = Some(best);
        observer.see(ChartEvent::Finished { best });
        Ok(())
    }

    pub fn space(&self) -> &ChartSpace {
        &self.space
    }

    pub fn forest(&self) -> &Forest {
        &self.forest
    }

    pub fn best(&self) -> Option<HypothesisId> {
        self.best
    }

    /// Up to `count` translations with their derivations, best first; with `distinct`, only the
    /// best derivation of each text.
    pub fn n_best(&self, count: usize, distinct: bool) -> Vec<(RuleTree, Translation)> {
        let Some(best) = self.best else { return Vec::new() };
        let mut k_best = KBest::new(&self.space, &self.forest, distinct);
        let trees = (0..).map_while(|rank| match rank {
            0 => Some(self.forest.tree(best)),
            _ => k_best.tree(best, rank),
        });
        let spell = |tree: RuleTree| {
            let translation =
                self.space.translation(&tree).expect("the search allowed the derivation");
            (tree, translation)
        };
        trees.take(count).map(spell).collect()
    }
}
