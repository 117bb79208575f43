//! The search space of one sentence: from any hypothesis, what may come next, and at what score
//! (Hunter and Resnik, section 4.1).
//!
//! Before the search, the sentence's **translation options** are collected: for each span that may
//! be a phrase, its best entries in the phrase table. A hypothesis has then three parts that matter:
//!
//! - Its **coverage**: the source words that it has translated, and the parse that it follows.
//!   The coverage decides which spans may come next, and most of the future cost. Many hypotheses
//!   share a coverage, so all that is worked out once, on the first visit.
//! - Its **recombination state**: the coverage, with every feature's state. The state decides the
//!   score of every continuation, so of two hypotheses with one state, only the better can win.
//! - Its score so far, which the space does not keep: an [`Extension`] says only what is added.
//!
//! Decoding by hand takes the same steps as an engine. This is the paper's section 4.1.2:
//!
//! ```
//! use pleach::search::{Blocked, PinsAndBans, SearchSpace};
//! use pleach::syntax::Span;
//!
//! let files = pleach::examples::named("paper")?.files;
//! let builder = files.iter().fold(pleach::Builder::new(), |all, &(name, text)| all.file(name, text));
//! let (decoder, _) = builder.system("dep").build()?;
//! let input = files.iter().find(|(name, _)| *name == "input.xml").unwrap().1;
//! let sentence = pleach::read_sentences("input", input.as_bytes())?.next().unwrap()?;
//! let mut space = SearchSpace::new(&decoder, &sentence, &PinsAndBans::default())?;
//!
//! // MAN THE WOMAN TALL THE SAW: translate WOMAN TALL first.
//! let empty = space.start(0).state;
//! let woman_tall = space.check(empty, Span::new(2, 4)).unwrap();
//! let h1 = space.extend(empty, &woman_tall, woman_tall.best_option()).state;
//!
//! // WOMAN's subtree must now be finished, so its THE is the only valid next phrase.
//! let valid: Vec<Span> = space.valid_next_spans(h1).iter().map(|next| next.span()).collect();
//! assert_eq!(valid, [Span::word(4)]);
//! assert_eq!(space.check(h1, Span::word(5)).unwrap_err(), Blocked::Splits { head: 2 });
//! # Ok::<(), pleach::Error>(())
//! ```

mod breakdown;
mod constraints;
mod coverages;
mod future_cost;
mod next_spans;
mod options;
mod pins_and_bans;
mod reasons;
mod span_index;
mod translation;

pub use breakdown::FutureCost;
pub use constraints::Blocked;
pub use coverages::CoverageId;
pub use next_spans::NextSpan;
pub use options::{OptionId, TranslationOption, TranslationOptions};
pub use pins_and_bans::{Choice, PinsAndBans};
pub(super) use reasons::list;
pub use translation::Path;

use self::constraints::OrderConstraints;
use self::coverages::Coverages;
use self::span_index::SpanIndex;
use super::{Decoder, StackId};
use crate::feature::{
    Accumulator, Coverage, FeatureStates, Features, Score, SourceSentence, Step, WeightedSum,
};
use crate::syntax::{Sentence, Span, all_spans};
use crate::{Error, Result};

/// All of a hypothesis that its future depends on. Hypotheses with equal states recombine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecombinationState {
    pub coverage: CoverageId,
    /// Where the last span ended, which the distortion limit needs; always 0 with no limit.
    last_end: u8,
    pub features: FeatureStates,
}

/// The result of adding one phrase to a hypothesis.
#[derive(Clone, Copy, Debug)]
pub struct Extension {
    pub state: RecombinationState,
    /// What the phrase adds to the score.
    pub gain: Score,
    /// The new hypothesis's future cost.
    pub future: Score,
}

#[derive(Debug)]
pub struct SearchSpace {
    decoder: Decoder,
    constraints: OrderConstraints,
    features: Features,
    source: SourceSentence,
    options: TranslationOptions,
    /// By parse.
    span_indexes: Vec<SpanIndex>,
    coverages: Coverages,
    /// The next spans of every coverage visited, one coverage after another.
    next_spans: Vec<NextSpan>,
}

impl SearchSpace {
    pub fn new(
        decoder: &Decoder,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
    ) -> Result<Self> {
        let mut space = Self::empty(decoder);
        space.begin_sentence(sentence, pins_and_bans)?;
        Ok(space)
    }

    pub(super) fn empty(decoder: &Decoder) -> Self {
        Self {
            decoder: decoder.clone(),
            constraints: OrderConstraints::new(decoder.settings()),
            features: decoder.fresh_features(),
            source: SourceSentence::empty(decoder.model()),
            options: TranslationOptions::default(),
            span_indexes: Vec::new(),
            coverages: Coverages::default(),
            next_spans: Vec::new(),
        }
    }

    /// Turns to another sentence, and keeps the memory.
    pub(super) fn begin_sentence(
        &mut self,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
    ) -> Result<()> {
        let Self { decoder, source, features, options, .. } = self;
        let settings = decoder.settings();
        if settings.grammar.needs_chart() {
            return Err(Error::new("this system has no phrases", "use a phrase-based system"));
        }
        *source = SourceSentence::new(
            decoder.model(),
            &settings.for_features(),
            &*decoder.preordered(sentence)?,
        )?;
        features.begin_sentence(source);

        let admitted_by_parse: Vec<Vec<Span>> = match &source.parses[..] {
            [] => vec![all_spans(source.len(), settings.longest_span())],
            parses => {
                parses.iter().map(|parse| settings.admitted_spans(&parse.constituents)).collect()
            }
        };
        let mut spans = admitted_by_parse.concat();
        spans.sort();
        spans.dedup();
        options.collect(source, features, &spans, pins_and_bans, settings.table_limit)?;

        let index = |(parse, admitted)| SpanIndex::new(source, parse, admitted, options);
        self.span_indexes = admitted_by_parse.into_iter().enumerate().map(index).collect();
        self.coverages.clear();
        self.next_spans.clear();
        Ok(())
    }

    /// The empty hypothesis of one parse.
    pub fn start(&mut self, parse: usize) -> Extension {
        let mut gain = WeightedSum::default();
        let state = self.score_start(parse, &mut gain);
        Extension { state, gain: gain.0, future: self.future(state) }
    }

    /// Adds a phrase. `next` must be a valid next span of `state`, and `option` one of its options.
    #[inline]
    pub fn extend(
        &mut self,
        state: RecombinationState,
        next: &NextSpan,
        option: OptionId,
    ) -> Extension {
        // The option and the span were scored once, for all the hypotheses that use them.
        let mut gain = WeightedSum(next.score + self.options[option].score);
        let state = self.score_extension(state, next, option, &mut gain);
        Extension { state, gain: gain.0, future: self.future(state) }
    }

    fn score_start(&mut self, parse: usize, scores: &mut impl Accumulator) -> RecombinationState {
        let features = self.features.score_start(&self.source, parse, scores);
        RecombinationState { coverage: self.empty_coverage(parse), last_end: 0, features }
    }

    #[inline]
    fn score_extension(
        &mut self,
        state: RecombinationState,
        next: &NextSpan,
        option: OptionId,
        scores: &mut impl Accumulator,
    ) -> RecombinationState {
        let step = next.step(state.coverage, &self.coverages, &self.source);
        let phrase = self.options[option].phrase;
        RecombinationState {
            coverage: next.to,
            last_end: self.constraints.last_end(next.span()),
            features: self.features.score_extension(state.features, &step, phrase, scores),
        }
    }

    #[inline]
    fn future(&self, state: RecombinationState) -> Score {
        let record = &self.coverages[state.coverage];
        let mut future = WeightedSum(record.future);
        self.features.future_of_state(state.features, &self.source, &record.coverage, &mut future);
        future.0
    }

    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    #[inline]
    pub fn source(&self) -> &SourceSentence {
        &self.source
    }

    #[inline]
    pub fn options(&self) -> &TranslationOptions {
        &self.options
    }

    /// The spans that the span rule admits under a parse, in order.
    pub fn admitted(&self, parse: usize) -> &[Span] {
        &self.span_indexes[parse].admitted
    }

    #[inline]
    pub fn coverage(&self, id: CoverageId) -> &Coverage {
        &self.coverages[id].coverage
    }

    #[inline]
    pub fn stack_of(&self, id: CoverageId) -> StackId {
        self.coverages[id].stack
    }

    #[inline]
    pub(super) fn features(&self) -> &Features {
        &self.features
    }

    /// What features are shown of covering `next` after the coverage `from`.
    #[inline]
    pub(super) fn step(&self, from: CoverageId, next: &NextSpan) -> Step<'_> {
        next.step(from, &self.coverages, &self.source)
    }

    /// The part of the future cost that depends only on which words are covered.
    #[inline]
    pub(super) fn future_of_coverage(&self, id: CoverageId) -> Score {
        self.coverages[id].future
    }

    /// The memory in use, in units of about one hypothesis.
    pub(super) fn size(&self) -> usize {
        2 * self.coverages.len() + self.next_spans.len() / 2
    }
}
