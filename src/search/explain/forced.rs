//! Forced decoding: the best derivation of a given translation.

use crate::feature::Score;
use crate::hash::HashMap;
use crate::search::{OptionId, Path, RecombinationState, SearchSpace};
use crate::syntax::token::unescape;
use crate::syntax::{Span, WordSet, model_form};
use crate::{Error, Result, limits};

/// Partial derivations kept for each prefix of the target. Only many repeated words come near it.
const WIDTH: usize = 2000;

pub struct Target {
    pub words: Vec<String>,
    /// With Moses's escapes undone, as the model's words are.
    plain: Vec<String>,
    pub is_exhaustive: bool,
}

#[derive(Clone, Copy)]
struct Partial {
    state: RecombinationState,
    score: Score,
    total: Score,
    /// The prefix and the partial derivation that it extends, and with what.
    origin: Option<(usize, usize, OptionId)>,
}

impl Target {
    pub fn new(text: &str, lowercase: bool) -> Result<Self> {
        let words = text.split_ascii_whitespace().map(|word| model_form(word, lowercase));
        let words: Vec<String> = words.collect();
        if words.len() > limits::TARGET_WORDS {
            let (count, limit) = (words.len(), limits::TARGET_WORDS);
            let problem = format!("the translation has {count} words, past the limit of {limit}");
            return Err(Error::new(problem, "give the translation of one sentence"));
        }
        let plain = words.iter().map(|word| unescape(word).into_owned()).collect();
        Ok(Self { words, plain, is_exhaustive: true })
    }

    /// Whether the word at `position` is `word`, as the model spells it.
    pub fn has(&self, position: usize, word: &str) -> bool {
        self.words.get(position).is_some_and(|own| own == word || self.plain[position] == word)
    }

    pub fn is(&self, words: &[String]) -> bool {
        words.len() == self.words.len()
            && words.iter().enumerate().all(|(at, word)| self.has(at, word))
    }

    /// By position: the options whose words are the target's from there on, in order.
    pub fn matches(&self, space: &SearchSpace) -> Vec<Vec<OptionId>> {
        let options = || (0..space.options().len() as u32).map(OptionId);
        let starting_at = |start: usize| {
            let fits = |&option: &OptionId| {
                let words = space.source().target_words(space.options()[option].phrase);
                words.zip(start..).all(|(word, at)| self.has(at, word))
            };
            options().filter(fits).collect()
        };
        (0..self.words.len()).map(starting_at).collect()
    }

    /// The best derivation of the target once `penalty(space, parse, option)` is taken from the
    /// score of each option.
    pub fn force(
        &mut self,
        space: &mut SearchSpace,
        penalty: impl Fn(&SearchSpace, usize, OptionId) -> Score,
    ) -> Option<Path> {
        let (matches, end) = (self.matches(space), self.words.len());
        // By position: the source words that no later phrase can cover, so they must be covered.
        let mut overdue = vec![WordSet::from(Span::new(0, space.source().len())); end + 1];
        for position in (0..end).rev() {
            let spans = matches[position].iter().map(|&option| space.options()[option].phrase.span);
            overdue[position] = spans.fold(overdue[position + 1], |left, span| left - span.into());
        }
        let mut prefixes: Vec<Vec<Partial>> = vec![Vec::new(); end + 1];
        let mut known: Vec<HashMap<RecombinationState, usize>> = vec![HashMap::default(); end + 1];
        for parse in (0..space.source().parse_count()).filter(|_| overdue[0].is_empty()) {
            let start = space.start(parse);
            let total = start.gain + start.future;
            prefixes[0].push(Partial {
                state: start.state,
                score: start.gain,
                total,
                origin: None,
            });
        }
        for position in 0..=end {
            let mut here = std::mem::take(&mut prefixes[position]);
            here.sort_by(|a, b| b.total.total_cmp(&a.total));
            self.is_exhaustive &= here.len() <= WIDTH;
            here.truncate(WIDTH);
            for (index, partial) in here.iter().enumerate() {
                let parse = space.coverage(partial.state.coverage).parse.into();
                for &option in matches.get(position).into_iter().flatten() {
                    let phrase = space.options()[option].phrase;
                    let after = position + usize::from(phrase.length);
                    let covered =
                        space.coverage(partial.state.coverage).covered() | phrase.span.into();
                    if !(overdue[after] - covered).is_empty() {
                        continue;
                    }
                    let Ok(next) = space.check(partial.state, phrase.span) else { continue };
                    let to = space.extend(partial.state, &next, option);
                    let score = partial.score + to.gain - penalty(space, parse, option);
                    let origin = Some((position, index, option));
                    let longer =
                        Partial { state: to.state, score, total: score + to.future, origin };
                    let slot = *known[after].entry(to.state).or_insert(prefixes[after].len());
                    match prefixes[after].get_mut(slot) {
                        Some(rival) if rival.score >= score => {}
                        Some(rival) => *rival = longer,
                        None => prefixes[after].push(longer),
                    }
                }
            }
            prefixes[position] = here;
        }
        let last = prefixes[end].first()?;
        let origins =
            std::iter::successors(last.origin, |&(at, index, _)| prefixes[at][index].origin);
        let mut options: Vec<OptionId> = origins.map(|(_, _, option)| option).collect();
        options.reverse();
        Some(Path { parse: space.coverage(last.state.coverage).parse.into(), options })
    }
}
