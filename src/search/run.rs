//! One search of one sentence: it chooses the engine, and holds what the engine leaves behind.

use super::beam::Stacks;
use super::cube::CubePruning;
use super::{
    Decoder, Event, HypothesisId, Lattice, Observer, Path, Paths, PinsAndBans, SearchSpace, stack,
};
use crate::settings::Algorithm;
use crate::syntax::Sentence;
use crate::{Error, Result};

#[derive(Debug)]
pub struct Search {
    space: SearchSpace,
    stacks: Stacks,
    cube: CubePruning,
    /// The whole translations that survived, best first; empty until the search has run.
    finished: Vec<HypothesisId>,
}

impl Search {
    /// A search that has not run yet, and that will keep its whole lattice.
    pub fn new(
        decoder: &Decoder,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
    ) -> Result<Self> {
        let mut search = Self::empty(decoder);
        search.begin_sentence(sentence, pins_and_bans, true)?;
        Ok(search)
    }

    pub(super) fn empty(decoder: &Decoder) -> Self {
        Self {
            space: SearchSpace::empty(decoder),
            stacks: Stacks::new(decoder.settings()),
            cube: CubePruning::default(),
            finished: Vec::new(),
        }
    }

    /// Turns to another sentence, and keeps the memory.
    pub(super) fn begin_sentence(
        &mut self,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
        keeps_losers: bool,
    ) -> Result<()> {
        self.space.begin_sentence(sentence, pins_and_bans)?;
        self.stacks.reset(self.space.source().len(), keeps_losers);
        self.finished.clear();
        Ok(())
    }

    /// Searches, and tells `observer` each event. Pass `&mut ()` to watch nothing. A search runs once.
    pub fn run(&mut self, observer: &mut impl Observer) -> Result<()> {
        let Self { space, stacks, cube, finished } = self;
        let settings = space.decoder().settings();
        // With nothing to prune, cube pruning would try the same extensions, only more slowly.
        if settings.search == Algorithm::Stack || settings.stack == 0 {
            stack::search(space, stacks, observer)?;
        } else {
            cube.search(space, stacks, observer)?;
        }
        *finished = stacks.close_last(observer);
        let best = *finished.first().ok_or_else(|| {
            let cure = "remove a pin or a ban, or allow more reordering";
            Error::new("the pins and bans leave no way to translate the sentence", cure)
        })?;
        observer.see(Event::Finished { best });
        Ok(())
    }

    pub fn space(&self) -> &SearchSpace {
        &self.space
    }

    pub fn space_mut(&mut self) -> &mut SearchSpace {
        &mut self.space
    }

    pub fn lattice(&self) -> &Lattice {
        &self.stacks.lattice
    }

    /// The whole translations that survived, best first; none until the search has run.
    pub fn finished(&self) -> &[HypothesisId] {
        &self.finished
    }

    /// The derivation of a hypothesis.
    pub fn path(&self, id: HypothesisId) -> Path {
        let lattice = self.lattice();
        let mut options: Vec<_> =
            lattice.chain(id).filter_map(|id| Some(lattice[id].origin()?.1)).collect();
        options.reverse();
        Path { parse: self.parse_of(id), options }
    }

    /// Every whole derivation in the lattice, best first, and the space that can spell each one.
    pub fn paths(&mut self) -> (&mut SearchSpace, Paths<'_>) {
        let ends = self.finished.iter().map(|&id| (id, self.parse_of(id))).collect();
        (&mut self.space, Paths::new(&self.stacks.lattice, ends))
    }

    fn parse_of(&self, id: HypothesisId) -> usize {
        self.space.coverage(self.lattice()[id].state.coverage).parse.into()
    }
}
