//! The paper's reordering model: each dependency between two phrases scores its offset, the
//! distance from the governor's anchor to the nearest word of the dependent's subtree.

mod conditions;
mod pending;

use serde::{Deserialize, Serialize};

use self::{
    conditions::{Condition, Conditions, End, Words},
    pending::{Pending, PendingSet, PendingSets},
};
use super::{
    Accumulator, Coverage, Feature, Layout, Note, Phrase, Score, Slot, SourceSentence, Step,
};
use crate::{
    Error, Result,
    hash::HashMap,
    model::{Model, OffsetMixture, OffsetWord},
    settings::{OffsetRule, Settings, weights::OFFSET},
    syntax::{DependencyState, Span, WordSet},
};

#[derive(Clone, Debug)]
pub struct Offsets {
    slot: Slot,
    lexical: bool,
    conditions: Conditions,
    sets: PendingSets,
    /// By parse and by dependent.
    dependencies: Vec<Vec<Dependency>>,
    /// By phrase and its head word.
    heads: HashMap<(Phrase, u8), Head>,
    next: Vec<Pending>,
}

/// A half-translated dependency, as the paper's box lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HalfTranslated {
    pub dependent: usize,
    /// The offset if the other half came next: positive if the governor is the half in place.
    pub offset: i32,
}

/// What is known of a dependency before either end is translated.
#[derive(Clone, Copy, Debug)]
struct Dependency {
    condition: Condition,
    best_before: f64,
    best_after: f64,
}

/// How a phrase translates its head word.
#[derive(Clone, Copy, Debug)]
struct Head {
    anchor: i16,
    /// By [`End`].
    words: [Words; 2],
}

/// What a step does to a pending dependency.
enum Outcome {
    /// It is completed, with this offset, by translating this end.
    Completed(i32, End),
    Pending(Pending),
}

impl Offsets {
    pub fn half_translated(&self, set: PendingSet) -> impl Iterator<Item = HalfTranslated> {
        let halves = self.sets.get(set).iter().filter(|pending| pending.offset != 0);
        halves.map(|half| HalfTranslated {
            dependent: half.dependent.into(),
            offset: half.offset.into(),
        })
    }

    pub fn mixture(&self) -> &OffsetMixture {
        self.conditions.mixture()
    }

    #[inline]
    fn head(&mut self, source: &SourceSentence, phrase: Phrase, head: u8) -> Head {
        *self.heads.entry((phrase, head)).or_insert_with(|| {
            let word = |index: usize| match phrase.entry {
                Some(entry) => {
                    source.model.offset_word(source.model.parts().phrases.target(entry)[index])
                }
                None => self.conditions.mixture().offsets.word(&source.forms[usize::from(head)]),
            };
            let aligned = source.aligned_to(phrase, head.into()).filter(|_| self.lexical);
            let aligned: Vec<Option<OffsetWord>> = aligned.map(word).collect();
            let anchor = source.anchor(phrase, head.into()).min(i16::MAX as usize) as i16;
            Head { anchor, words: self.conditions.words(&aligned) }
        })
    }

    /// The dependencies that the step's own head word makes pending.
    #[inline]
    fn opened(step: &Step, head: usize, after_anchor: i16, mut open: impl FnMut(usize, i16, End)) {
        let (constituents, tree_state) = (step.constituents(), &step.to.tree_state);
        for dependent in (constituents.dependents(head) - tree_state.covered).iter() {
            open(dependent, after_anchor, End::Governor);
        }
        if constituents.tree().governor(head).is_some_and(|g| !tree_state.covered.contains(g)) {
            open(head, if tree_state.is_finished(head) { -1 } else { 0 }, End::Dependent);
        }
    }
}

#[inline]
fn outcome(pending: Pending, step: &Step, length: u16, anchor: i16) -> Outcome {
    let (dependent, tree_state) = (usize::from(pending.dependent), &step.to.tree_state);
    let offset = i32::from(pending.offset);
    let governor = || step.constituents().tree().governor(dependent);
    if offset > 0 && tree_state.is_begun(dependent) {
        Outcome::Completed(offset, End::Dependent)
    } else if offset < 0 && governor().is_some_and(|governor| step.span.contains(governor)) {
        Outcome::Completed(offset - i32::from(anchor), End::Governor)
    } else if offset == 0 && tree_state.is_finished(dependent) {
        Outcome::Pending(Pending { offset: -1, ..pending })
    } else {
        Outcome::Pending(pending.further(length))
    }
}

/// The offset of a word placed straight after the phrase. An empty phrase still takes a place.
#[inline]
fn after_anchor(phrase: Phrase, anchor: i16) -> i16 {
    (i16::try_from(phrase.length).unwrap_or(i16::MAX) - anchor).max(1)
}

impl Feature for Offsets {
    type State = PendingSet;

    fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        if settings.offsets == OffsetRule::Off {
            return Ok(None);
        }
        let offsets = model.parts().offsets.clone().ok_or_else(|| {
            let cure =
                "give an offsets file, or choose a system without offsets, such as `licensed`";
            Error::new("this system scores offsets, but the model has none", cure)
        })?;
        let mixture = OffsetMixture::new(offsets, model.parts().labels.clone(), settings);
        Ok(Some(Self {
            slot: layout.claim(OFFSET)?,
            lexical: settings.offsets == OffsetRule::Lexical,
            conditions: Conditions::new(mixture),
            sets: PendingSets::default(),
            dependencies: Vec::new(),
            heads: HashMap::default(),
            next: Vec::new(),
        }))
    }

    fn load(&mut self, source: &SourceSentence) {
        self.conditions.trim();
        self.sets.clear();
        self.heads.clear();
        let mut dependency = |label: &String| {
            let condition = self.conditions.of_label(label);
            let [best_before, best_after] =
                [-1, 1].map(|n| self.conditions.best_from(condition, n));
            Dependency { condition, best_before, best_after }
        };
        self.dependencies = (source.analyses.iter())
            .map(|analysis| {
                analysis.constituents.tree().labels().iter().map(&mut dependency).collect()
            })
            .collect();
    }

    #[inline]
    fn append(
        &mut self,
        state: PendingSet,
        step: &Step,
        phrase: Phrase,
        tally: &mut impl Accumulator,
    ) -> PendingSet {
        let Some(head_word) = step.head else { return state };
        let head = self.head(step.source, phrase, head_word);
        let Self { conditions, sets, dependencies, next, slot, .. } = self;
        next.clear();
        for &pending in sets.get(state) {
            match outcome(pending, step, phrase.length, head.anchor) {
                Outcome::Pending(pending) => next.push(pending),
                Outcome::Completed(offset, end) => {
                    // A subtree can be begun before its head is translated.
                    let is_known = end == End::Governor || pending.dependent == head_word;
                    let words = if is_known { head.words[end as usize] } else { Words::ANY };
                    let condition = conditions.with(pending.condition, end, words);
                    tally.add(*slot, conditions.log_probability(condition, offset), || {
                        let words = conditions.spellings(condition, offset);
                        Note::Offset { dependent: pending.dependent.into(), offset, words }
                    });
                }
            }
        }
        let dependencies = &dependencies[usize::from(step.from.parse)];
        let after_anchor = after_anchor(phrase, head.anchor);
        Self::opened(step, head_word.into(), after_anchor, |dependent, offset, end| {
            let condition = dependencies[dependent].condition;
            let condition = conditions.with(condition, end, head.words[end as usize]);
            next.push(Pending { dependent: dependent as u8, offset, condition });
        });
        next.sort_unstable_by_key(|pending| pending.dependent);
        sets.intern(next)
    }

    /// Section 4.2, for the dependencies that are not yet half-translated.
    #[inline]
    fn future_of_place(
        &self,
        source: &SourceSentence,
        coverage: &Coverage,
        tally: &mut impl Accumulator,
    ) {
        let (constituents, tree_state) = (source.constituents(coverage), &coverage.tree_state);
        let dependencies = &self.dependencies[usize::from(coverage.parse)];
        let finished = tree_state.covered - tree_state.open;
        for dependent in (WordSet::from(Span::new(0, source.len())) - finished).iter() {
            let Dependency { best_before, best_after, .. } = dependencies[dependent];
            let (value, nearest) = match tree_state.dependency(dependent, constituents) {
                Some(DependencyState::Untouched) => (best_before.max(best_after), None),
                Some(DependencyState::Begun) => (best_before, Some(-1)),
                _ => continue,
            };
            tally.add(self.slot, value, || Note::BestOffset { dependent, nearest });
        }
    }

    /// Section 4.2, for the half-translated dependencies.
    #[inline]
    fn future_of_state(
        &self,
        state: PendingSet,
        _: &SourceSentence,
        _: &Coverage,
        tally: &mut impl Accumulator,
    ) {
        for half in self.sets.get(state).iter().filter(|pending| pending.offset != 0) {
            let (dependent, nearest) = (half.dependent.into(), half.offset.into());
            let note = || Note::BestOffset { dependent, nearest: Some(nearest) };
            tally.add(self.slot, self.conditions.best_from(half.condition, nearest), note);
        }
    }

    #[inline]
    fn guess_step(&mut self, step: &Step, _: Phrase) -> Score {
        let Some(head) = step.head else { return 0.0 };
        let dependencies = &self.dependencies[usize::from(step.from.parse)];
        let mut sum = 0.0;
        Self::opened(step, head.into(), 1, |dependent, offset, _| match offset {
            0 => {}
            1 => sum += dependencies[dependent].best_after,
            _ => sum += dependencies[dependent].best_before,
        });
        self.slot.weight * sum
    }

    #[inline]
    fn guess_state(&self, state: PendingSet, step: &Step, best: Phrase) -> Score {
        let guess = |&pending: &Pending| match outcome(pending, step, best.length, 0) {
            Outcome::Completed(offset, _) => {
                self.conditions.log_probability(pending.condition, offset)
            }
            Outcome::Pending(Pending { offset: 0, .. }) => 0.0,
            Outcome::Pending(half) => self.conditions.best_from(half.condition, half.offset.into()),
        };
        self.slot.weight * self.sets.get(state).iter().map(guess).sum::<f64>()
    }
}
