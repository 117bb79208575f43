//! [`explain`](super::explain) for the chart systems. The culprits are the same as for phrases, and
//! a derivation's rules, from the inside out, stand in for its phrases.

mod forced;
mod loss;
mod obstacle;

use self::forced::force;
use super::table_gaps::TableGaps;
use super::target::Target;
use super::{Derivation, Explanation, Investigation, Nearest, nearest, prose};
use crate::Result;
use crate::feature::{FeatureSummaries, Score, WeightedSum};
use crate::search::chart::{ChartSearch, ChartSpace, RuleOptionId, RuleTree};
use crate::search::{Choice, Path, Translation};

/// The nearest reachable translation is sought among this many of the best.
const NEAREST_AMONG: usize = 1000;

impl Investigation<'_> {
    pub(super) fn explain_in_chart(&self, target: Target) -> Result<Explanation> {
        let mut search = ChartSearch::new(self.decoder, self.sentence, self.pins_and_bans)?;
        search.run(&mut ())?;
        let (space, best) = (search.space(), derivation(search.n_best(1, false).swap_remove(0)));
        let found = force(space, &target, |option, fillers| true_score(space, option, fillers))?;
        let marginal = found.as_ref().map(|found| found.marginal);
        let forced = match found {
            _ if target.is(&best.translation.words) => Some(best.clone()),
            Some(found) => space.translation(&found.tree).map(|one| derivation((found.tree, one))),
            None => None,
        };
        let (verdict, (parse, phrases), nearest) = match &forced {
            Some(forced @ Derivation { tree: Some(tree), .. }) => {
                (self.compare(forced, &best)?, spelling(space, tree), None)
            }
            _ => {
                let (verdict, phrases) = self.find_obstacle_in_chart(space, &target)?;
                (verdict, phrases, find_nearest(&search, &target))
            }
        };
        let gaps = TableGaps::find(space.source(), self.decoder.settings(), &target);
        let mut explanation = Explanation {
            verdict,
            summary: String::new(),
            target: target.words,
            best,
            forced,
            marginal,
            phrases,
            parse,
            nearest,
            exhaustive: true,
        };
        explanation.summary = prose::summary(&explanation, self, space.source(), None);
        explanation.summary += &prose::table_gaps(&explanation, space.source(), &gaps);
        Ok(explanation)
    }
}

fn derivation((tree, translation): (RuleTree, Translation)) -> Derivation {
    Derivation { translation, path: Path::default(), tree: Some(tree) }
}

/// What the search would add for an option with these fillers.
fn true_score(
    space: &ChartSpace,
    option: RuleOptionId,
    fillers: &[FeatureSummaries],
) -> Option<(Score, FeatureSummaries)> {
    let mut score = WeightedSum(space[option].score);
    let summaries = space.combine(option, |gap| &fillers[gap], &mut score)?;
    Some((score.0, summaries))
}

/// The parts of a derivation that a table rule or a copied word heads, each after those in its gaps.
fn ruled_parts<'a>(space: &ChartSpace, tree: &'a RuleTree) -> Vec<&'a RuleTree> {
    let mut parts = tree.bottom_up();
    parts.retain(|part| !space.placement(part.option).is_glue);
    parts
}

fn spelling(space: &ChartSpace, tree: &RuleTree) -> super::Spelling {
    let choice = |part: &RuleTree| Choice {
        span: space.placement(part.option).span,
        text: space.source().target_side_text(space[part.option].rule),
    };
    let parse = space.placement(tree.option).parse.into();
    (parse, ruled_parts(space, tree).into_iter().map(choice).collect())
}

fn find_nearest(search: &ChartSearch, target: &Target) -> Option<Nearest> {
    let measure = |derivation: Derivation| {
        let edits = nearest::edits_between(&derivation.translation.words, target);
        Nearest { derivation, edits }
    };
    let listed = search.n_best(NEAREST_AMONG, true).into_iter().map(derivation);
    listed.map(measure).min_by_key(|nearest| nearest.edits)
}
