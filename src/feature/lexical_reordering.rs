//! Moses's lexicalised reordering, `msd-bidirectional-fe`.
//!
//! In the source, a phrase comes straight after the previous phrase (monotone), straight before it
//! (swap), or elsewhere (discontinuous). That orientation is scored twice: by how often the new
//! phrase follows another so, and by how often the previous phrase is followed so.

use std::sync::Arc;

use super::*;
use crate::hash::Interner;
use crate::model::{Model, ReorderingTable};
use crate::syntax::Span;
use crate::{Error, Result};

pub const SWITCH: Switch = Switch {
    name: "lexical-reordering",
    title: "Lexical reordering",
    help: "Score with the reordering table",
    default: false,
    needs_tree: false,
};

pub const WEIGHT: Weight = Weight {
    name: "LexicalReordering0",
    title: "Orientation",
    help: "How often these phrases were seen in order (monotone), swapped, or apart (discontinuous).",
    default: 0.3,
};

/// In the order of the table's columns.
const ORIENTATIONS: [&str; 3] = ["monotone", "swap", "discontinuous"];

#[derive(Clone, Debug)]
pub struct LexicalReordering {
    table: Arc<ReorderingTable>,
    /// Three towards the previous phrase, then three towards the next.
    slots: Vec<Slot>,
    /// Numbers each distinct triple of scores towards the next phrase, as bits. The state keeps
    /// that number rather than the phrase, so that phrases with equal scores recombine.
    forward_scores: Interner<[u32; 3]>,
}

/// The default stands for the start of the sentence, which has no scores of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PreviousPhrase {
    span: Span,
    forward_scores: u32,
}

impl Feature for LexicalReordering {
    type State = PreviousPhrase;

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[WEIGHT];

    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let table = model.parts().reordering.clone().ok_or_else(|| {
            let cure = "give one, or turn lexical reordering off";
            Error::new("lexical reordering is on, but the model has no reordering table", cure)
        })?;
        let slots = layout.claim_many(WEIGHT, 6)?;
        Ok(Some(Self { table, slots, forward_scores: Interner::default() }))
    }

    fn begin_sentence(&mut self, _: &SourceSentence) {
        self.forward_scores.clear();
    }

    #[inline]
    fn score_extension(
        &mut self,
        previous: PreviousPhrase,
        _: &Step,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) -> PreviousPhrase {
        self.score_orientation(previous, phrase, scores);
        let [_, _, _, forward @ ..] = *self.table_scores(phrase);
        let (number, _) = self.forward_scores.insert_full(forward.map(f32::to_bits));
        PreviousPhrase { span: phrase.span, forward_scores: number as u32 }
    }
}

impl CubeEstimate for LexicalReordering {
    #[inline]
    fn estimate_state(&self, previous: PreviousPhrase, _: &Step, best: Phrase) -> Score {
        let mut sum = WeightedSum::default();
        self.score_orientation(previous, best, &mut sum);
        sum.0
    }
}

impl LexicalReordering {
    /// A phrase that the table lacks scores 0, as in Moses.
    #[inline]
    fn table_scores(&self, phrase: Phrase) -> &[f32; 6] {
        phrase.entry.and_then(|entry| self.table.scores(entry)).unwrap_or(&[0.0; 6])
    }

    #[inline]
    fn score_orientation(
        &self,
        previous: PreviousPhrase,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) {
        let column = orientation(previous.span, phrase.span);
        let note = |whose: &str| Note::new(format!("{}, by {whose} phrase", ORIENTATIONS[column]));
        scores.add(self.slots[column], self.table_scores(phrase)[column].into(), || note("this"));
        if !previous.span.is_empty() {
            let forward =
                f32::from_bits(self.forward_scores[previous.forward_scores as usize][column]);
            scores.add(self.slots[3 + column], forward.into(), || note("the last"));
        }
    }
}

/// An index into [`ORIENTATIONS`].
#[inline]
fn orientation(previous: Span, next: Span) -> usize {
    if next.start() == previous.end() {
        0
    } else if next.end() == previous.start() {
        1
    } else {
        2
    }
}
