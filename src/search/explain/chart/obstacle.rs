//! What keeps a chart system from reaching a translation. The table limit, the need for a
//! well-formed target tree and the limits on spans are lifted in turn.

use super::forced::force;
use super::{ruled_parts, spelling, true_score};
use crate::Result;
use crate::feature::{FeatureSummaries, Score, WeightedSum};
use crate::search::Decoder;
use crate::search::chart::{ChartSpace, RuleOptionId, RuleTree};
use crate::search::explain::obstacle::BREACH;
use crate::search::explain::target::Target;
use crate::search::explain::{Cut, Investigation, Spelling, Verdict};
use crate::settings::{Settings, SpanRule};
use crate::syntax::WordSet;

impl Investigation<'_> {
    /// `real` is the system's own chart, in which the target cannot be reached.
    pub(super) fn find_obstacle_in_chart(
        &self,
        real: &ChartSpace,
        target: &Target,
    ) -> Result<(Verdict, Spelling)> {
        let own = self.decoder.settings();
        let mut settings = Settings { table_limit: 0, ..own.clone() };
        let unlimited = self.chart(&settings)?;
        let rank = |option: RuleOptionId| unlimited[option].rank as usize;
        let is_cut = |option: RuleOptionId| own.table_limit > 0 && rank(option) > own.table_limit;
        let with_few_cuts = |option, fillers: &[FeatureSummaries]| {
            let (score, summaries) = true_score(&unlimited, option, fillers)?;
            Some((score - breach(is_cut(option)), summaries))
        };
        if let Some(found) = force(&unlimited, target, with_few_cuts)? {
            let options = ruled_parts(&unlimited, &found.tree).into_iter().map(|part| part.option);
            let cut = options.enumerate().filter(|&(_, option)| is_cut(option));
            let cut = cut.map(|(phrase, option)| Cut { phrase, rank: rank(option) }).collect();
            return Ok((Verdict::TableLimit { cut }, spelling(&unlimited, &found.tree)));
        }

        if let Some(tree) = force_words(&unlimited, target, is_cut)? {
            let is_forbidden = |part: &&RuleTree| {
                unlimited.score_tree(part, &mut WeightedSum::default()).is_none()
            };
            let phrase = ruled_parts(&unlimited, &tree).iter().position(is_forbidden).unwrap_or(0);
            return Ok((Verdict::IllFormed { phrase }, spelling(&unlimited, &tree)));
        }

        (settings.spans, settings.max_span) = (SpanRule::All, Some(real.source().len().max(1)));
        let free = self.chart(&settings)?;
        let admitted: Vec<_> =
            (0..real.source().parse_count()).map(|parse| real.admitted(parse)).collect();
        let is_refused = |option: RuleOptionId| {
            let placement = free.placement(option);
            !placement.is_glue && !admitted[usize::from(placement.parse)].contains(&placement.span)
        };
        let Some(tree) = force_words(&free, target, is_refused)? else {
            return Ok((no_rule(&free, target), Spelling::default()));
        };
        let refused = tree.bottom_up().into_iter().filter(|part| is_refused(part.option));
        let spans = refused.map(|part| free.placement(part.option).span).collect();
        Ok((Verdict::Unlicensed { spans }, spelling(&free, &tree)))
    }

    fn chart(&self, settings: &Settings) -> Result<ChartSpace> {
        let decoder = Decoder::new(self.decoder.model().clone(), settings.clone())?;
        ChartSpace::new(&decoder, self.sentence, self.pins_and_bans)
    }
}

fn breach(is_breach: bool) -> Score {
    if is_breach { BREACH } else { 0.0 }
}

/// A derivation that spells the target with the fewest breaches, whatever a feature may forbid.
fn force_words(
    space: &ChartSpace,
    target: &Target,
    is_breach: impl Fn(RuleOptionId) -> bool,
) -> Result<Option<RuleTree>> {
    let score = |option: RuleOptionId, _: &[FeatureSummaries]| {
        Some((space[option].score - breach(is_breach(option)), FeatureSummaries::default()))
    };
    Ok(force(space, target, score)?.map(|found| found.tree))
}

/// Goes by the rules whose words are all in the target, wherever they stand.
fn no_rule(space: &ChartSpace, target: &Target) -> Verdict {
    let (mut given, mut matched) = (vec![false; target.words.len()], WordSet::default());
    for option in space.cells().flat_map(|cell| space.options_of(cell)) {
        let (placement, rule) = (space.placement(option), space[option].rule);
        let words =
            space.source().target_symbols(rule).filter_map(|one| space.word_of(option, one));
        let positions = |word| (0..given.len()).filter(|&at| target.has(at, word)).collect();
        let positions: Vec<Vec<usize>> = words.map(positions).collect();
        if !placement.is_glue && positions.iter().all(|found| !found.is_empty()) {
            positions.concat().into_iter().for_each(|at| given[at] = true);
            let gaps = placement.gaps().iter().map(|&gap| WordSet::from(gap));
            matched = matched | gaps.fold(placement.span.into(), |own: WordSet, gap| own - gap);
        }
    }
    Verdict::NoPhrase {
        missing: (0..given.len()).filter(|&word| !given[word]).collect(),
        unmatched: (0..space.source().len()).filter(|&word| !matched.contains(word)).collect(),
    }
}
