//! Moses's lexicalised reordering, `msd-bidirectional-fe`. How one phrase follows another is
//! scored twice: by what the new phrase expects before it, and by what the old expects after.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    Accumulator, Feature, Layout, Note, Phrase, Score, Slot, SourceSentence, Step, Weighted,
};
use crate::{
    Error, Result,
    hash::Interner,
    model::{Model, ReorderingTable},
    settings::{Settings, weights::LEXICAL_REORDERING},
    syntax::Span,
};

/// In the order of the table's columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Orientation {
    Monotone,
    Swap,
    Discontinuous,
}

#[derive(Clone, Debug)]
pub struct Orientations {
    table: Arc<ReorderingTable>,
    slots: Vec<Slot>,
    /// Each distinct three scores for what follows, as bits. Phrases that share them recombine.
    expectations: Interner<[u32; 3]>,
}

/// The last phrase. The default stands for the start of the sentence, which expects nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Previous {
    span: Span,
    expectation: u32,
}

impl Orientation {
    #[inline]
    fn between(previous: Span, next: Span) -> Self {
        if next.start() == previous.end() {
            Self::Monotone
        } else if next.end() == previous.start() {
            Self::Swap
        } else {
            Self::Discontinuous
        }
    }
}

impl Orientations {
    /// A phrase that the table lacks scores 0, as in Moses.
    #[inline]
    fn scores(&self, phrase: Phrase) -> &[f32; 6] {
        phrase.entry.and_then(|entry| self.table.scores(entry)).unwrap_or(&[0.0; 6])
    }

    #[inline]
    fn score(&self, previous: Previous, phrase: Phrase, tally: &mut impl Accumulator) {
        let orientation = Orientation::between(previous.span, phrase.span);
        let column = orientation as usize;
        let note = |by_previous: bool| move || Note::Orientation { orientation, by_previous };
        tally.add(self.slots[column], self.scores(phrase)[column].into(), note(false));
        if !previous.span.is_empty() {
            let expected = f32::from_bits(self.expectations[previous.expectation as usize][column]);
            tally.add(self.slots[3 + column], expected.into(), note(true));
        }
    }
}

impl Feature for Orientations {
    type State = Previous;

    fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        if !settings.lexical_reordering {
            return Ok(None);
        }
        let table = model.parts().reordering.clone().ok_or_else(|| {
            let cure = "give one, or turn lexical reordering off";
            Error::new("lexical reordering is on, but the model has no reordering table", cure)
        })?;
        let slots = layout.claim_many(LEXICAL_REORDERING, 6)?;
        Ok(Some(Self { table, slots, expectations: Interner::default() }))
    }

    fn load(&mut self, _: &SourceSentence) {
        self.expectations.clear();
    }

    #[inline]
    fn append(
        &mut self,
        previous: Previous,
        _: &Step,
        phrase: Phrase,
        tally: &mut impl Accumulator,
    ) -> Previous {
        self.score(previous, phrase, tally);
        let [_, _, _, after @ ..] = *self.scores(phrase);
        let (expectation, _) = self.expectations.insert_full(after.map(f32::to_bits));
        Previous { span: phrase.span, expectation: expectation as u32 }
    }

    #[inline]
    fn guess_state(&self, previous: Previous, _: &Step, best: Phrase) -> Score {
        let mut sum = Weighted::default();
        self.score(previous, best, &mut sum);
        sum.0
    }
}
