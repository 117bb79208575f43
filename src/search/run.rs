//! One search, from the initial hypotheses to the last stack, a column at a time.

use std::cmp::Reverse;

use super::{
    Decoder, Event, Hypothesis, HypothesisId, Lattice, Observer, Path, Paths, PinsAndBans,
    SearchSpace,
    cube::Cube,
    plain,
    stack::{Width, rank},
    stacks::Stacks,
};
use crate::{
    Error, Result, limits,
    settings::{Algorithm, Settings},
    syntax::Sentence,
};

#[derive(Debug)]
pub struct Search {
    space: SearchSpace,
    stacks: Stacks,
    cube: Cube,
    /// The number of words covered by the stacks that close next.
    column: usize,
    /// Of the stack that closed last, best first. At the end they are the whole translations.
    survivors: Vec<HypothesisId>,
}

impl Search {
    /// A search that has not begun, and that keeps its lattice.
    pub fn new(decoder: &Decoder, sentence: &Sentence, steering: &PinsAndBans) -> Result<Self> {
        let mut search = Self::idle(decoder);
        search.restart(sentence, steering, true)?;
        Ok(search)
    }

    pub(super) fn idle(decoder: &Decoder) -> Self {
        let (space, stacks) =
            (SearchSpace::idle(decoder), Stacks::new(Width::new(decoder.settings())));
        Self { space, stacks, cube: Cube::default(), column: 0, survivors: Vec::new() }
    }

    pub(super) fn restart(
        &mut self,
        sentence: &Sentence,
        steering: &PinsAndBans,
        keep_lattice: bool,
    ) -> Result<()> {
        self.space.load(sentence, steering)?;
        let length = self.space.source().len();
        self.stacks.reset(length, keep_lattice);
        self.cube.reset(&self.space, self.stacks.width.capacity);
        self.column = 0;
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

    /// Makes room for this many more hypotheses.
    pub fn reserve(&mut self, hypotheses: usize) {
        self.stacks.lattice.0.reserve_exact(hypotheses);
    }

    pub fn is_finished(&self) -> bool {
        self.column > self.space.source().len()
    }

    /// The whole translations that survived, best first; none until the search is finished.
    pub fn finished(&self) -> &[HypothesisId] {
        if self.is_finished() { &self.survivors } else { &[] }
    }

    /// The derivation of a hypothesis.
    pub fn path(&self, id: HypothesisId) -> Path {
        let lattice = self.lattice();
        let mut options: Vec<_> =
            lattice.chain(id).filter_map(|id| Some(lattice[id].origin()?.1)).collect();
        options.reverse();
        Path { parse: self.space.coverage(lattice[id].state.coverage).parse.into(), options }
    }

    /// Every whole derivation in the lattice, best first, and the space that can spell them.
    pub fn paths(&mut self) -> (&mut SearchSpace, Paths<'_>) {
        let parse =
            |&id: &HypothesisId| self.space.coverage(self.lattice()[id].state.coverage).parse;
        let ends = self.finished().iter().map(|id| (*id, parse(id).into())).collect();
        (&mut self.space, Paths::new(&self.stacks.lattice, ends))
    }

    pub fn finish<O: Observer>(&mut self, observer: &mut O) -> Result<()> {
        while !self.is_finished() {
            self.advance(observer)?;
        }
        Ok(())
    }

    /// Closes and expands the stacks that cover one more word.
    pub fn advance<O: Observer>(&mut self, observer: &mut O) -> Result<()> {
        if self.is_finished() {
            return Ok(());
        }
        let Self { space, stacks, cube, survivors, .. } = self;
        let (words, length) = (self.column, space.source().len());
        let Settings { search, stack, search_limit: limit, .. } = *space.decoder().settings();
        // With nothing to prune, cube pruning would try the same extensions, only more slowly.
        let is_plain = search == Algorithm::Stack || stack == 0;
        if words == 0 {
            for parse in 0..space.source().parses() {
                let start = space.start(parse);
                let hypothesis = Hypothesis::new(start.state, start.gain, start.future, None);
                stacks.add(hypothesis, space.stack_of(start.state.coverage), observer);
            }
        }
        let elsewhere = space.size() + cube.size();
        let is_within = |stacks: &Stacks| check_size(stacks, elsewhere, limit).is_ok();
        cube.fill(space, stacks, words, is_within, observer);
        check_size(stacks, elsewhere, limit)?;
        survivors.clear();
        while words < length && stacks.close_next(words, survivors, observer) {
            if is_plain {
                check_work(plain::foresee(space, stacks, survivors, limit), limit)?;
            }
            for hypothesis in survivors.drain(..) {
                if is_plain {
                    plain::expand(space, stacks, hypothesis, observer);
                } else {
                    cube.expand(space, stacks, hypothesis);
                }
                check_size(stacks, space.size() + cube.size(), limit)?;
            }
        }
        if words == length {
            // Parses with different numbers of roots end in different stacks.
            while stacks.close_next(words, survivors, observer) {}
            survivors.sort_by_key(|&id| Reverse(rank(&stacks.lattice, id)));
            let best = *survivors.first().ok_or_else(|| {
                let cure = "remove a pin or a ban, or allow more reordering";
                Error::new("the pins and bans leave no way to translate the sentence", cure)
            })?;
            observer.see(Event::Finished { best });
        }
        self.column += 1;
        Ok(())
    }
}

/// `elsewhere` is what the search holds besides its hypotheses, in units of about their size.
#[inline]
fn check_size(stacks: &Stacks, elsewhere: usize, limit: u64) -> Result<()> {
    check_work(stacks.work, limit)?;
    if stacks.lattice.len() + elsewhere > limits::HYPOTHESES {
        let problem = format!("the search passed the limit of {} hypotheses", limits::HYPOTHESES);
        return Err(Error::new(problem, "use a smaller stack (not 0) or a distortion limit"));
    }
    Ok(())
}

#[inline]
fn check_work(extensions: u64, limit: u64) -> Result<()> {
    if extensions > limit {
        let problem = format!("the search would pass its limit of {limit} extensions");
        let cure = "use a smaller stack (not 0) or a distortion limit, or raise search-limit";
        return Err(Error::new(problem, cure));
    }
    Ok(())
}
