//! Forced decoding: a search among only the derivations that spell a given translation.
//!
//! The search goes through the target from left to right, and keeps the partial derivations of each
//! prefix. Two with the same recombination state are merged. Keeping the better score gives the best
//! derivation (the Viterbi algorithm), and adding their probabilities gives the **marginal**: the
//! total over all derivations (the forward algorithm). One pass does both, unless a
//! reranking feature or too many derivations leave that pass with only a part of the sum.

use super::target::Target;
use crate::feature::Score;
use crate::hash::HashMap;
use crate::search::{OptionId, Path, RecombinationState, SearchSpace};
use crate::syntax::{Span, WordSet};

/// Partial derivations kept for each prefix of the target. Only many repeated words come near it.
const WIDTH: usize = 2000;
/// The marginal is exact or absent, so nothing is dropped. It is given up past this many partial
/// derivations in all.
const MARGINAL_LIMIT: usize = 500_000;

#[derive(Clone, Copy)]
struct Partial {
    state: RecombinationState,
    /// The score of the best derivation that was merged here, and that score plus the future cost.
    score: Score,
    total: Score,
    /// The log of the sum of exp(score) over all the derivations that were merged here.
    log_sum: Score,
    /// The partial derivation that the best one extends, by its number, and with what.
    origin: Option<(usize, OptionId)>,
}

/// What a pass is for.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// Drops the worst of more than [`WIDTH`].
    Best,
    /// Drops nothing, and past [`MARGINAL_LIMIT`] gives up with no derivation at all.
    Sum,
    /// The same, but merges nothing either.
    Enumerate,
}

/// The partial derivations of one prefix that are still to be extended.
#[derive(Clone, Default)]
struct Prefix {
    waiting: Vec<Partial>,
    by_state: HashMap<RecombinationState, usize>,
}

/// What a pass leaves.
#[derive(Default)]
struct Pass {
    partials: Vec<Partial>,
    whole: Vec<Partial>,
    is_cut_short: bool,
}

/// What forced decoding finds under the system's own scores.
pub struct Forced {
    /// The target's best derivation.
    pub path: Option<Path>,
    /// The log of the sum of exp(score) over every derivation of the target. `None` if there is no
    /// derivation, or there are too many to sum exactly.
    pub marginal: Option<Score>,
}

impl Target {
    pub fn decode(&mut self, space: &mut SearchSpace) -> Forced {
        let no_penalty = |_: &SearchSpace, _, _| 0.0;
        let pass = self.search(space, Goal::Best, no_penalty);
        self.is_exhaustive &= !pass.is_cut_short;
        let path = pass.best_path(space);
        let marginal = if path.is_none() {
            None
        } else if space.decoder().reranks() {
            // A feature that scores whole translations tells apart derivations that share a state.
            self.search(space, Goal::Enumerate, no_penalty).reranked_marginal(space)
        } else if pass.is_cut_short {
            self.search(space, Goal::Sum, no_penalty).marginal()
        } else {
            pass.marginal()
        };
        Forced { path, marginal }
    }

    /// The best derivation of the target once `penalty(space, parse, option)` is taken from the
    /// score of each option.
    pub fn force(
        &mut self,
        space: &mut SearchSpace,
        penalty: impl Fn(&SearchSpace, usize, OptionId) -> Score,
    ) -> Option<Path> {
        let pass = self.search(space, Goal::Best, penalty);
        self.is_exhaustive &= !pass.is_cut_short;
        pass.best_path(space)
    }

    fn search(
        &self,
        space: &mut SearchSpace,
        goal: Goal,
        penalty: impl Fn(&SearchSpace, usize, OptionId) -> Score,
    ) -> Pass {
        let (matches, end) = (self.matches(space), self.words.len());
        let overdue = overdue_words(space, &matches);
        let mut prefixes = vec![Prefix::default(); end + 1];
        for parse in (0..space.source().parse_count()).filter(|_| overdue[0].is_empty()) {
            let start = space.start(parse);
            let (state, score, total) = (start.state, start.gain, start.gain + start.future);
            prefixes[0].add(Partial { state, score, total, log_sum: score, origin: None }, goal);
        }
        let (mut pass, mut position, mut made) = (Pass::default(), 0, 0);
        while position <= end {
            // A phrase with no target words leads back to the same prefix, for another round.
            let mut round = std::mem::take(&mut prefixes[position]).waiting;
            if round.is_empty() {
                position += 1;
            }
            round.sort_by(|a, b| b.total.total_cmp(&a.total));
            if goal == Goal::Best && round.len() > WIDTH {
                round.truncate(WIDTH);
                pass.is_cut_short = true;
            }
            for partial in round {
                let coverage = *space.coverage(partial.state.coverage);
                if position == end && usize::from(coverage.words) == space.source().len() {
                    pass.whole.push(partial);
                }
                for &option in &matches[position] {
                    let phrase = space.options()[option].phrase;
                    let after = position + usize::from(phrase.length);
                    if !(overdue[after] - coverage.covered() - phrase.span.into()).is_empty() {
                        continue;
                    }
                    let Ok(next) = space.check(partial.state, phrase.span) else { continue };
                    let to = space.extend(partial.state, &next, option);
                    let score =
                        partial.score + to.gain - penalty(space, coverage.parse.into(), option);
                    let (total, log_sum) = (score + to.future, partial.log_sum + to.gain);
                    let origin = Some((pass.partials.len(), option));
                    let is_new = prefixes[after]
                        .add(Partial { state: to.state, score, total, log_sum, origin }, goal);
                    made += usize::from(is_new);
                }
                pass.partials.push(partial);
                if goal != Goal::Best && made > MARGINAL_LIMIT {
                    return Pass { is_cut_short: true, ..Pass::default() };
                }
            }
        }
        pass
    }
}

impl Prefix {
    /// Returns whether `new` stays apart, rather than merging with an earlier partial derivation.
    fn add(&mut self, new: Partial, goal: Goal) -> bool {
        let index = *self.by_state.entry(new.state).or_insert(self.waiting.len());
        let Some(rival) = self.waiting.get_mut(index).filter(|_| goal != Goal::Enumerate) else {
            self.waiting.push(new);
            return true;
        };
        let better = if new.score > rival.score { new } else { *rival };
        *rival = Partial { log_sum: log_add(rival.log_sum, new.log_sum), ..better };
        false
    }
}

impl Pass {
    fn best_path(&self, space: &SearchSpace) -> Option<Path> {
        let best = self.whole.iter().min_by(|a, b| b.total.total_cmp(&a.total))?;
        Some(self.path(space, best))
    }

    fn marginal(&self) -> Option<Score> {
        self.whole.iter().map(|whole| whole.log_sum).reduce(log_add)
    }

    /// The marginal of a pass that merged nothing, with each derivation scored as a whole.
    fn reranked_marginal(&self, space: &mut SearchSpace) -> Option<Score> {
        let score = |whole: &Partial| space.translation(&self.path(space, whole)).score;
        self.whole.iter().map(score).reduce(log_add)
    }

    fn path(&self, space: &SearchSpace, last: &Partial) -> Path {
        let origins = std::iter::successors(last.origin, |&(from, _)| self.partials[from].origin);
        let mut options: Vec<OptionId> = origins.map(|(_, option)| option).collect();
        options.reverse();
        Path { parse: space.coverage(last.state.coverage).parse.into(), options }
    }
}

/// For each target position, the source words that no phrase from there on can cover. A partial
/// derivation that has not covered them by then leads nowhere.
fn overdue_words(space: &SearchSpace, matches: &[Vec<OptionId>]) -> Vec<WordSet> {
    let mut words = WordSet::from(Span::new(0, space.source().len()));
    let mut overdue = vec![words; matches.len()];
    for (position, options) in matches.iter().enumerate().rev() {
        for &option in options {
            words = words - space.options()[option].phrase.span.into();
        }
        overdue[position] = words;
    }
    overdue
}

/// ln(exp(a) + exp(b)), without underflow.
pub fn log_add(a: Score, b: Score) -> Score {
    a.max(b) + libm::log1p(libm::exp(-(a - b).abs()))
}
