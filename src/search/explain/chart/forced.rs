//! Forced decoding in a chart: parsing the source and the target at once.
//!
//! An **item** is a cell's translation that equals a stretch of the target. The cells are visited in
//! their usual order. Each rule's target side is laid against the target at every position: a word
//! must match, and a gap takes any item of its cell that starts there. Items with the same stretch
//! and the same summaries merge, keeping the best score and the sum over all (the inside algorithm).

use super::super::forced::log_add;
use super::super::target::Target;
use crate::feature::{FeatureSummaries, Score};
use crate::hash::HashMap;
use crate::limits::{CHART_HYPOTHESES, RULE_GAPS};
use crate::model::Symbol;
use crate::search::chart::{ChartSpace, RuleOptionId, RuleTree};
use crate::{Error, Result};

/// The target's best derivation, and the log of the sum of exp(score) over all its derivations.
pub struct ForcedTree {
    pub tree: RuleTree,
    pub marginal: Score,
}

/// Says what an option adds to its fillers' scores, and sums up the result, or forbids the combination.
pub trait Scorer:
    Fn(RuleOptionId, &[FeatureSummaries]) -> Option<(Score, FeatureSummaries)>
{
}

impl<F: Fn(RuleOptionId, &[FeatureSummaries]) -> Option<(Score, FeatureSummaries)>> Scorer for F {}

/// A rule, with an item in each of the gaps that lie before the target position `end`.
#[derive(Clone, Copy)]
struct Match {
    option: RuleOptionId,
    fillers: [usize; RULE_GAPS],
    end: usize,
}

struct Item {
    best: Match,
    summaries: FeatureSummaries,
    score: Score,
    log_sum: Score,
}

struct Parser<'a> {
    space: &'a ChartSpace,
    target: &'a Target,
    items: Vec<Item>,
    /// Places in `items`, by cell and by the target position at which they start.
    starting: Vec<Vec<Vec<usize>>>,
    matches_made: usize,
}

/// `None` if no derivation spells the target.
pub fn force(
    space: &ChartSpace,
    target: &Target,
    score: impl Scorer,
) -> Result<Option<ForcedTree>> {
    let (items, starting) = Default::default();
    let mut parser = Parser { space, target, items, starting, matches_made: 0 };
    for cell in space.cells() {
        let fill = |start: usize| parser.make_items(space.options_of(cell), start, &score);
        let by_start = (0..=target.words.len()).map(fill).collect::<Result<_>>()?;
        parser.starting.push(by_start);
    }
    let wholes = parser.starting[space.goal().index()][0].iter().map(|&item| &parser.items[item]);
    let best = wholes.clone().min_by(|a, b| b.score.total_cmp(&a.score));
    let marginal = wholes.map(|whole| whole.log_sum).reduce(log_add);
    Ok(best.zip(marginal).map(|(best, marginal)| ForcedTree { tree: parser.tree(best), marginal }))
}

impl Parser<'_> {
    /// Makes the items that one cell's options give from the target position `start`.
    fn make_items(
        &mut self,
        options: impl Iterator<Item = RuleOptionId>,
        start: usize,
        score: &impl Scorer,
    ) -> Result<Vec<usize>> {
        let (first, mut places) = (self.items.len(), HashMap::default());
        for option in options {
            for found in self.matches(option, start)? {
                let fillers = || self.fillers(&found);
                let below: Vec<FeatureSummaries> = fillers().map(|item| item.summaries).collect();
                let Some((gain, summaries)) = score(option, &below) else { continue };
                let score = gain + fillers().map(|item| item.score).sum::<Score>();
                let log_sum = gain + fillers().map(|item| item.log_sum).sum::<Score>();
                let place = *places.entry((found.end, summaries)).or_insert(self.items.len());
                let Some(rival) = self.items.get_mut(place) else {
                    self.items.push(Item { best: found, summaries, score, log_sum });
                    continue;
                };
                rival.log_sum = log_add(rival.log_sum, log_sum);
                if score > rival.score {
                    (rival.best, rival.score) = (found, score);
                }
            }
        }
        Ok((first..self.items.len()).collect())
    }

    /// Every way to lay an option's target side against the target, from `start`.
    fn matches(&mut self, option: RuleOptionId, start: usize) -> Result<Vec<Match>> {
        let (space, mut found) = (self.space, Vec::new());
        let side = space.source().target_side(space[option].rule);
        let mut open = vec![(side, Match { option, fillers: [0; _], end: start })];
        while let Some((rest, so_far)) = open.pop() {
            let Some((&next, rest)) = rest.split_first() else {
                found.push(so_far);
                continue;
            };
            let (symbol, at) = (Symbol::of(next), so_far.end);
            if let Symbol::Gap(gap) = symbol {
                let cell = space[space[option].bundle].gaps()[gap];
                for &item in &self.starting[cell.index()][at] {
                    let mut longer = Match { end: self.items[item].best.end, ..so_far };
                    longer.fillers[gap] = item;
                    open.push((rest, longer));
                    self.matches_made += 1;
                }
            } else if let Some(word) = space.word_of(option, symbol) {
                let longer = Match { end: at + 1, ..so_far };
                open.extend(self.target.has(at, word).then_some((rest, longer)));
            } else {
                let edge = if symbol == Symbol::Begin { 0 } else { self.target.words.len() };
                open.extend((at == edge).then_some((rest, so_far)));
            }
            if self.matches_made > CHART_HYPOTHESES {
                let problem = "the translation has too many derivations to follow";
                return Err(Error::new(problem, "use a smaller max-span or table-limit (not 0)"));
            }
        }
        Ok(found)
    }

    fn fillers(&self, found: &Match) -> impl Iterator<Item = &Item> {
        let gaps = self.space[self.space[found.option].bundle].gaps().len();
        found.fillers.into_iter().take(gaps).map(|item| &self.items[item])
    }

    fn tree(&self, item: &Item) -> RuleTree {
        let fillers = self.fillers(&item.best).map(|filler| self.tree(filler)).collect();
        RuleTree { option: item.best.option, fillers }
    }
}
