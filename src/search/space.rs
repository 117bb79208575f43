//! The search space of one sentence: from any partial translation, what may come next and at what
//! score. Both searches, forced decoding and decoding by hand all move through it.
//!
//! All that depends on coverage alone is worked out once for each place, on the first visit.

use std::ops::Range;

use super::{
    Blocked, CoverageId, Decoder, OptionId, PinsAndBans, StackId, TranslationOptions,
    menu::{Candidate, SpanIndex},
    places::{PlaceRecord, Places},
    rules::OrderConstraints,
};
use crate::{
    Result,
    feature::{Accumulator, Coverage, FeatureStates, Features, Score, SourceSentence, Weighted},
    settings::OffsetRule,
    syntax::{Sentence, Span, TreeState, admitted_spans, all_spans},
};

/// All that the future depends on. Hypotheses at one node recombine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecombinationState {
    pub coverage: CoverageId,
    pub features: FeatureStates,
}

/// A span that may follow a place, if the jump to it is short enough.
#[derive(Clone, Copy, Debug)]
pub struct NextSpan {
    pub(super) via: Candidate,
    pub(super) to: CoverageId,
    /// What covering the span scores, whatever its translation.
    pub(super) score: Score,
    /// A guess at all that the move adds to a hypothesis's score, future cost included, apart
    /// from the option's estimate and the hypothesis's state.
    pub(super) outlook: Score,
}

/// The result of adding one phrase.
#[derive(Clone, Copy, Debug)]
pub struct Extension {
    pub state: RecombinationState,
    /// What it adds to the score.
    pub gain: Score,
    pub future: Score,
}

#[derive(Debug)]
pub struct SearchSpace {
    decoder: Decoder,
    pub(super) rules: OrderConstraints,
    pub(super) features: Features,
    pub(super) source: SourceSentence,
    pub(super) options: TranslationOptions,
    /// By parse.
    pub(super) menus: Vec<SpanIndex>,
    pub(super) coverages: Places,
    moves: Vec<NextSpan>,
}

impl NextSpan {
    pub fn span(&self) -> Span {
        self.via.span
    }

    /// Best first.
    #[inline]
    pub fn options(&self) -> impl ExactSizeIterator<Item = OptionId> + use<> {
        (self.via.first.0..self.via.end.0).map(OptionId)
    }
}

impl SearchSpace {
    pub fn new(decoder: &Decoder, sentence: &Sentence, steering: &PinsAndBans) -> Result<Self> {
        let mut space = Self::idle(decoder);
        space.load(sentence, steering)?;
        Ok(space)
    }

    pub(super) fn idle(decoder: &Decoder) -> Self {
        Self {
            decoder: decoder.clone(),
            rules: OrderConstraints::new(decoder.settings()),
            features: decoder.fresh_features(),
            source: SourceSentence::empty(decoder.model()),
            options: TranslationOptions::default(),
            menus: Vec::new(),
            coverages: Places::default(),
            moves: Vec::new(),
        }
    }

    /// Turns to another sentence, and keeps the memory.
    pub(super) fn load(&mut self, sentence: &Sentence, steering: &PinsAndBans) -> Result<()> {
        let settings = self.decoder.settings();
        let sentence = self.decoder.preordered(sentence)?;
        self.source = SourceSentence::new(self.decoder.model(), settings, &sentence)?;
        let Self { source, features, options, .. } = self;
        features.load(source);
        let admitted: Vec<Vec<Span>> = match &source.analyses[..] {
            [] => vec![all_spans(source.len(), settings.longest_span())],
            analyses => {
                analyses.iter().map(|a| admitted_spans(&a.constituents, settings)).collect()
            }
        };
        let mut under_any_parse = admitted.concat();
        if admitted.len() > 1 {
            under_any_parse.sort();
            under_any_parse.dedup();
        }
        options.collect(source, features, &under_any_parse, steering, settings.table_limit)?;
        let menu = |(parse, admitted)| SpanIndex::new(source, parse, admitted, options);
        self.menus = admitted.into_iter().enumerate().map(menu).collect();
        self.coverages.clear();
        self.moves.clear();
        Ok(())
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
        &self.menus[parse].admitted
    }

    #[inline]
    pub fn coverage(&self, id: CoverageId) -> &Coverage {
        &self.coverages[id].coverage
    }

    #[inline]
    pub fn stack_of(&self, id: CoverageId) -> StackId {
        let record = &self.coverages[id];
        StackId { words: record.coverage.words, dependencies: record.dependencies }
    }

    /// The places and moves made so far, as a measure of the memory in use.
    pub(super) fn size(&self) -> usize {
        2 * self.coverages.len() + self.moves.len() / 2
    }

    /// The empty translation under one parse.
    pub fn start(&mut self, parse: usize) -> Extension {
        let mut gain = Weighted::default();
        let state = self.start_with(parse, &mut gain);
        Extension { state, gain: gain.0, future: self.future(state) }
    }

    pub(super) fn start_with(
        &mut self,
        parse: usize,
        tally: &mut impl Accumulator,
    ) -> RecombinationState {
        let features = self.features.start(&self.source, parse, tally);
        RecombinationState {
            coverage: self.intern(Coverage { parse: parse as u8, ..Coverage::default() }),
            features,
        }
    }

    /// The numbers of the moves from a place.
    #[inline]
    pub fn moves(&mut self, from: CoverageId) -> Range<u32> {
        if self.coverages[from].moves.is_empty() {
            self.find_moves(from);
        }
        self.coverages[from].moves.clone()
    }

    #[inline]
    pub fn get_move(&self, number: u32) -> &NextSpan {
        &self.moves[number as usize]
    }

    /// Whether a move from the node's place is within the distortion limit of its last span.
    #[inline]
    pub fn reaches(&self, state: RecombinationState, next: &NextSpan) -> bool {
        self.rules.check_jump(state.features.distortion, next.via.span).is_ok()
    }

    /// `next` must be a move that `node` reaches, and `option` one of its options.
    #[inline]
    pub fn extend(
        &mut self,
        state: RecombinationState,
        next: &NextSpan,
        option: OptionId,
    ) -> Extension {
        let option = self.options[option];
        let mut gain = Weighted(next.score + option.score);
        let step = self.coverages.step(&self.source, state.coverage, next.to, next.via);
        let features = self.features.append(state.features, &step, option.phrase, &mut gain);
        let state = RecombinationState { coverage: next.to, features };
        Extension { state, gain: gain.0, future: self.future(state) }
    }

    /// What the node's state adds to a move's outlook.
    #[inline]
    pub(super) fn guess(&self, state: RecombinationState, next: &NextSpan) -> Score {
        let step = self.coverages.step(&self.source, state.coverage, next.to, next.via);
        self.features.guess_state(state.features, &step, self.options[next.via.first].phrase)
    }

    /// Replaces `estimates` with those of a move's options, knowing what comes before them.
    #[inline]
    pub(super) fn estimate_after(
        &self,
        context: FeatureStates,
        next: &NextSpan,
        estimates: &mut Vec<f32>,
    ) {
        let options = self.options.between(next.via.first, next.via.end);
        estimates.clear();
        estimates.extend(options.iter().map(|option| option.estimate as f32));
        self.features.guess_after(context, &self.source, |index| options[index].phrase, estimates);
    }

    #[inline]
    fn future(&self, state: RecombinationState) -> Score {
        let record = &self.coverages[state.coverage];
        let mut future = Weighted(record.future);
        self.features.future_of_state(state.features, &self.source, &record.coverage, &mut future);
        future.0
    }

    fn find_moves(&mut self, id: CoverageId) {
        let (from, first) = (*self.coverage(id), self.moves.len() as u32);
        let (parse, horizon) = (usize::from(from.parse), self.rules.horizon(&from));
        for gap in
            from.tree_state.covered.gaps(self.source.len()).take_while(|gap| gap.start() < horizon)
        {
            let first_from = &self.menus[parse].first_from;
            for index in first_from[gap.start()]..first_from[gap.end().min(horizon)] {
                let via = self.menus[parse].candidates[index];
                if via.span.end() <= gap.end()
                    && let Ok(to) = self.cover(&from, via.span)
                {
                    let step = self.coverages.step(&self.source, id, to, via);
                    let mut score = Weighted::default();
                    self.features.cover(&step, &mut score);
                    let guess = self.features.guess_step(&step, self.options[via.first].phrase);
                    let outlook = score.0 + guess + self.coverages[to].future;
                    self.moves.push(NextSpan { via, to, score: score.0, outlook });
                }
            }
        }
        self.coverages[id].moves = first..self.moves.len() as u32;
    }

    /// The place after an uncovered span, if the rules of coverage allow it.
    #[inline]
    pub(super) fn cover(&mut self, from: &Coverage, span: Span) -> Result<CoverageId, Blocked> {
        self.rules.check_subtrees(&self.source, from, span)?;
        self.rules.check_gap(from, span)?;
        let covered = from.tree_state.covered | span.into();
        let id = match self.coverages.find(covered, from.parse) {
            Some(id) => id,
            None => {
                let tree_state = match self.source.analyses.get(usize::from(from.parse)) {
                    Some(analysis) => from.tree_state.after(span, &analysis.constituents),
                    None => TreeState { covered, ..TreeState::default() },
                };
                let (words, first_gap) =
                    (from.words + span.len() as u8, covered.next_absent(0) as u8);
                let coverage = Coverage { tree_state, parse: from.parse, words, first_gap };
                self.rules.check_way_on(&self.source, &coverage)?;
                self.insert(coverage)
            }
        };
        let is_possible = self.coverages[id].future > Score::NEG_INFINITY;
        if is_possible { Ok(id) } else { Err(Blocked::Strands) }
    }

    fn intern(&mut self, coverage: Coverage) -> CoverageId {
        self.coverages
            .find(coverage.tree_state.covered, coverage.parse)
            .unwrap_or_else(|| self.insert(coverage))
    }

    fn insert(&mut self, coverage: Coverage) -> CoverageId {
        let Self { source, features, menus, coverages, .. } = self;
        let gaps = coverage.tree_state.covered.gaps(source.len());
        let mut future =
            Weighted(gaps.map(|gap| menus[usize::from(coverage.parse)].gaps.of(gap)).sum());
        features.future_of_place(source, &coverage, &mut future);
        // Only offsets make hypotheses with different numbers of dependencies hard to compare.
        let dependencies = match self.decoder.settings().offsets {
            OffsetRule::Off => 0,
            _ => coverage.tree_state.dependencies_covered(source.constituents(&coverage)) as u8,
        };
        coverages.insert(PlaceRecord { coverage, future: future.0, moves: 0..0, dependencies })
    }
}
