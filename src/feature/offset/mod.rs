//! Hunter and Resnik's reordering model (section 3): each dependency between two phrases is scored
//! by where its dependent lands, relative to its governor.
//!
//! The **offset** is counted in target words, from the governor's **anchor** (the word that
//! translates the governor) to the nearest word of the dependent's subtree:
//!
//! ```text
//! [the man] [saw] [the tall woman]     saw is the anchor
//!   −2  −1    0    +1   +2    +3       so subj has the offset −1, and obj +1
//! ```
//!
//! Translations grow left to right, so one end of a dependency is written before the other. In
//! between, the dependency is **half-translated**, and its distance grows with each word written
//! (section 4.1.2). The set of those dependencies is this feature's state. The future cost assumes
//! that every dependency gets the likeliest offset that it can still have (section 4.2).

mod open_dependency;
mod probabilities;

use serde::{Deserialize, Serialize};

use self::open_dependency::{AfterPhrase, OpenDependency, OpenSetId, OpenSets, Placed};
use self::probabilities::{AlignedWords, Condition, End, OffsetProbabilities};
use super::*;
use crate::hash::HashMap;
use crate::model::{Model, OffsetMixture, OffsetWord};
use crate::syntax::DependencyState;
use crate::{Error, Result};

pub const WEIGHT: Weight = Weight {
    name: "DependencyOffset0",
    title: "Word order (offsets)",
    help: "The log probability of how far each dependent lands before (−) or after (+) its governor.",
    default: 0.3,
};

/// What a dependency's offset is conditioned on. This setting is the feature's switch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OffsetRule {
    Off,
    Label,
    /// The label and the target words at both ends, with back-off (section 3.2.5).
    Lexical,
}

#[derive(Clone, Debug)]
pub struct DependencyOffsets {
    slot: Slot,
    is_lexical: bool,
    probabilities: OffsetProbabilities,
    open_sets: OpenSets,
    /// By parse and by dependent.
    dependencies: Vec<Vec<Dependency>>,
    /// A cache, by phrase and its head word.
    head_translations: HashMap<(Phrase, u8), HeadTranslation>,
    /// The set being built, kept for its memory.
    next_set: Vec<OpenDependency>,
}

/// A half-translated dependency, as the paper's boxes list it.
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
    /// The log probabilities of the likeliest negative offset, and of the likeliest positive one.
    best_before: f64,
    best_after: f64,
}

/// How a phrase translates its head word.
#[derive(Clone, Copy, Debug)]
struct HeadTranslation {
    /// The anchor's position among the phrase's target words.
    anchor: u16,
    /// By [`End`].
    words: [AlignedWords; 2],
}

impl Feature for DependencyOffsets {
    type State = OpenSetId;

    const WEIGHTS: &[Weight] = &[WEIGHT];

    fn new(model: &Model, settings: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        if settings.offsets == OffsetRule::Off {
            return Ok(None);
        }
        let offsets = model.parts().offsets.clone().ok_or_else(|| {
            let cure =
                "give an offsets file, or choose a system without offsets, such as `licensed`";
            Error::new("this system scores offsets, but the model has none", cure)
        })?;
        let mixture =
            OffsetMixture::new(offsets, model.parts().labels.clone(), settings.offset_smoothing);
        Ok(Some(Self {
            slot: layout.claim(WEIGHT)?,
            is_lexical: settings.offsets == OffsetRule::Lexical,
            probabilities: OffsetProbabilities::new(mixture),
            open_sets: OpenSets::default(),
            dependencies: Vec::new(),
            head_translations: HashMap::default(),
            next_set: Vec::new(),
        }))
    }

    fn begin_sentence(&mut self, source: &SourceSentence) {
        self.probabilities.trim();
        self.open_sets.clear();
        self.head_translations.clear();
        self.dependencies.clear();
        for parse in &source.parses {
            let dependency = |label: &String| {
                let condition = self.probabilities.label_condition(label);
                let best_before = self.probabilities.best_from(condition, -1);
                Dependency {
                    condition,
                    best_before,
                    best_after: self.probabilities.best_from(condition, 1),
                }
            };
            self.dependencies
                .push(parse.constituents.tree().labels().iter().map(dependency).collect());
        }
    }

    #[inline]
    fn score_extension(
        &mut self,
        state: OpenSetId,
        step: &Step,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) -> OpenSetId {
        let Some(head_word) = step.head else { return state };
        let head = self.head_translation(step.source, phrase, head_word);
        let Self { probabilities, open_sets, dependencies, next_set, slot, .. } = self;
        next_set.clear();

        // Score the dependencies that the phrase completes, and lengthen the others.
        for &open in open_sets.get(state) {
            match open.after_phrase(step, phrase.length, head.anchor) {
                AfterPhrase::StillOpen(open) => next_set.push(open),
                AfterPhrase::Completed { offset, end } => {
                    // A subtree can be begun before its head is translated.
                    let is_translated = end == End::Governor || open.dependent == head_word;
                    let words =
                        if is_translated { head.words[end as usize] } else { AlignedWords::ANY };
                    let condition = probabilities.with_words(open.condition, end, words);
                    scores.add(*slot, probabilities.log_probability(condition, offset), || {
                        offset_note(
                            step,
                            open.dependent.into(),
                            offset,
                            probabilities.spellings(condition, offset),
                        )
                    });
                }
            }
        }

        // Open the dependencies from the phrase's head word to the words that are still to come.
        let dependencies = &dependencies[usize::from(step.from.parse)];
        for_each_opened(step, head_word.into(), |dependent, placed| {
            let (end, distance) = match placed {
                // An empty phrase still counts as a word, since an offset is never 0.
                Placed::Governor => {
                    (End::Governor, phrase.length.saturating_sub(head.anchor).max(1))
                }
                Placed::Subtree => (End::Dependent, 1),
                Placed::Dependent => (End::Dependent, 0),
            };
            let condition = dependencies[dependent].condition;
            let condition = probabilities.with_words(condition, end, head.words[end as usize]);
            next_set.push(OpenDependency {
                dependent: dependent as u8,
                placed,
                distance,
                condition,
            });
        });
        next_set.sort_unstable_by_key(|open| open.dependent);
        open_sets.intern(next_set)
    }

    /// The dependencies that are not yet half-translated.
    #[inline]
    fn future_of_coverage(
        &self,
        source: &SourceSentence,
        coverage: &Coverage,
        scores: &mut impl Accumulator,
    ) {
        let (constituents, tree_state) = (source.constituents(coverage), &coverage.tree_state);
        let dependencies = &self.dependencies[usize::from(coverage.parse)];
        for dependent in (coverage.uncovered(source) | tree_state.open).iter() {
            let Dependency { best_before, best_after, .. } = dependencies[dependent];
            let (value, nearest) = match tree_state.dependency(dependent, constituents) {
                Some(DependencyState::Untouched) => (best_before.max(best_after), None),
                Some(DependencyState::Begun) => (best_before, Some(-1)),
                _ => continue,
            };
            scores.add(self.slot, value, || future_note(source, coverage, dependent, nearest));
        }
    }

    /// The half-translated dependencies.
    #[inline]
    fn future_of_state(
        &self,
        state: OpenSetId,
        source: &SourceSentence,
        coverage: &Coverage,
        scores: &mut impl Accumulator,
    ) {
        for open in self.open_sets.get(state) {
            if let Some(nearest) = open.nearest_offset() {
                let note = || future_note(source, coverage, open.dependent.into(), Some(nearest));
                scores.add(self.slot, self.probabilities.best_from(open.condition, nearest), note);
            }
        }
    }
}

impl CubeEstimate for DependencyOffsets {
    /// The future cost of the dependencies that the step makes half-translated.
    #[inline]
    fn estimate_step(&self, step: &Step) -> Score {
        let Some(head) = step.head else { return 0.0 };
        let dependencies = &self.dependencies[usize::from(step.from.parse)];
        let mut sum = 0.0;
        for_each_opened(step, head.into(), |dependent, placed| match placed {
            Placed::Governor => sum += dependencies[dependent].best_after,
            Placed::Subtree => sum += dependencies[dependent].best_before,
            Placed::Dependent => {}
        });
        self.slot.weight * sum
    }

    /// The score or new future cost of each open dependency, without the phrase's own words.
    #[inline]
    fn estimate_state(&self, state: OpenSetId, step: &Step, best: Phrase) -> Score {
        let estimate = |open: &OpenDependency| match open.after_phrase(step, best.length, 0) {
            AfterPhrase::Completed { offset, .. } => {
                self.probabilities.log_probability(open.condition, offset)
            }
            AfterPhrase::StillOpen(open) => match open.nearest_offset() {
                Some(nearest) => self.probabilities.best_from(open.condition, nearest),
                None => 0.0,
            },
        };
        self.slot.weight * self.open_sets.get(state).iter().map(estimate).sum::<f64>()
    }
}

impl DependencyOffsets {
    pub fn half_translated(&self, state: OpenSetId) -> impl Iterator<Item = HalfTranslated> {
        self.open_sets.get(state).iter().filter_map(|open| {
            Some(HalfTranslated {
                dependent: open.dependent.into(),
                offset: open.nearest_offset()?,
            })
        })
    }

    pub fn mixture(&self) -> &OffsetMixture {
        self.probabilities.mixture()
    }

    #[inline]
    fn head_translation(
        &mut self,
        source: &SourceSentence,
        phrase: Phrase,
        head: u8,
    ) -> HeadTranslation {
        *self.head_translations.entry((phrase, head)).or_insert_with(|| {
            let word = |index: usize| match phrase.entry {
                Some(entry) => {
                    source.model.offset_word(source.model.parts().phrases.target(entry)[index])
                }
                None => self.probabilities.mixture().offsets.word(&source.forms[usize::from(head)]),
            };
            let aligned = source.aligned_to(phrase, head.into()).filter(|_| self.is_lexical);
            let aligned: Vec<Option<OffsetWord>> = aligned.map(word).collect();
            let anchor = source.anchor(phrase, head.into()) as u16;
            HeadTranslation { anchor, words: self.probabilities.aligned_words(&aligned) }
        })
    }
}

/// Calls `open` with each dependency between the step's `head` word and an uncovered word.
#[inline]
fn for_each_opened(step: &Step, head: usize, mut open: impl FnMut(usize, Placed)) {
    let (constituents, covered) = (step.constituents(), step.to.covered());
    for dependent in (constituents.dependents(head) - covered).iter() {
        open(dependent, Placed::Governor);
    }
    if constituents.tree().governor(head).is_some_and(|governor| !covered.contains(governor)) {
        let is_whole = step.to.tree_state.is_finished(head);
        open(head, if is_whole { Placed::Subtree } else { Placed::Dependent });
    }
}

/// As in "ln P(−1 | subj, saw, *)".
fn offset_note(step: &Step, dependent: usize, offset: i32, words: [Option<String>; 2]) -> Note {
    let mut condition = vec![step.constituents().tree().label(dependent)];
    if words != [None, None] {
        condition.extend(words.iter().map(|word| word.as_deref().unwrap_or("*")));
    }
    let text = format!("{offset:+}").replace('-', "−");
    Note::new(format!("ln P({text} | {})", condition.join(", "))).with_mark(Mark::Offset {
        dependent,
        offset,
        words,
    })
}

/// As in "WOMAN (obj), 3 or more words before SAW". With no `nearest` offset, any is still possible.
fn future_note(
    source: &SourceSentence,
    coverage: &Coverage,
    dependent: usize,
    nearest: Option<i32>,
) -> Note {
    let tree = source.constituents(coverage).tree();
    let subject = format!("{} ({})", source.spelling(dependent), tree.label(dependent));
    let (Some(nearest), Some(governor)) = (nearest, tree.governor(dependent)) else {
        return Note::new(format!("{subject} at its likeliest offset"));
    };
    let (distance, side) = (nearest.abs(), if nearest < 0 { "before" } else { "after" });
    let text = format!("{subject}, {distance} or more words {side} {}", source.spelling(governor));
    Note::new(text).with_mark(Mark::BegunDependency)
}
