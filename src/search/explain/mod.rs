//! Why a translation won or lost, found by forced decoding.
//!
//! When a decoder misses the right translation, there are three possible culprits.
//! **Forced decoding** tells them apart: it searches only among the derivations that
//! spell the wanted **target**.
//!
//! - The target is reachable and scores worse than the winner: a **model error**. The features
//!   are set side by side.
//! - The target is reachable and scores better: a **search error**. The search is watched to see
//!   where it lost the target, and is widened until the target survives.
//! - The target is not reachable. The table limit, the constraints on order and the span rule are
//!   lifted in turn, and the first lifting that makes the target reachable names the cause.
//!
//! The files here do that for phrases, and those in `chart` for rules.
//!
//! ```
//! use pleach::search::{PinsAndBans, explain::explain};
//!
//! let table = "der ||| the ||| 1\nHund ||| dog ||| 0.6\nHund ||| hound ||| 0.4";
//! let (decoder, _) = pleach::Builder::new().file("phrase-table", table).build()?;
//! let sentence = pleach::Sentence::from_text("der Hund");
//! let why_not = |target| explain(&decoder, &sentence, &PinsAndBans::default(), target);
//! assert_eq!(why_not("the hound")?.verdict.name(), "outscored");
//! assert_eq!(why_not("the cat")?.verdict.name(), "no-phrase");
//! # Ok::<(), pleach::Error>(())
//! ```

mod chart;
mod forced;
mod loss;
mod nearest;
mod obstacle;
mod prose;
mod table_gaps;
mod target;

use serde::{Deserialize, Serialize};

pub use loss::{Fate, Loss, Remedy};
pub use nearest::Nearest;

use self::forced::Forced;
use self::table_gaps::TableGaps;
use self::target::Target;
use super::chart::RuleTree;
use super::{Blocked, Choice, Decoder, Path, PinsAndBans, Search, SearchSpace, Translation};
use crate::Result;
use crate::feature::Score;
use crate::syntax::{Sentence, Span};

/// Sums of the same terms in another order differ by less than this.
const ROUNDING: Score = 1e-7;

/// Positions are counted from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    #[serde(flatten)]
    pub verdict: Verdict,
    /// The verdict in plain words.
    pub summary: String,
    /// The words asked for, as the model spells them.
    pub target: Vec<String>,
    /// What the decoder gave.
    pub best: Derivation,
    /// The target's best derivation, if the system can reach it.
    pub forced: Option<Derivation>,
    /// The log of the sum of exp(score) over every derivation of the target that the settings allow.
    /// `None` if there is no such derivation, or there are too many to sum exactly.
    pub marginal: Option<Score>,
    /// Phrases that spell the target, in its order, whether or not the system allows them. Under a
    /// chart system, the rules instead, each after those in its gaps, with texts such as `saw [1]`.
    pub phrases: Vec<Choice>,
    /// The parse that those phrases follow.
    pub parse: usize,
    /// If the target cannot be reached, the closest translation found that can.
    pub nearest: Option<Nearest>,
    /// False if the target has so many partial derivations that some were dropped. The target may
    /// then score better, or be easier to reach, than is reported.
    pub exhaustive: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Derivation {
    pub translation: Translation,
    /// Empty under a chart system, which has a `tree` instead.
    pub path: Path,
    pub tree: Option<RuleTree>,
}

impl Derivation {
    fn along(path: Path, space: &mut SearchSpace) -> Self {
        Self { translation: space.translation(&path), path, tree: None }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "verdict", rename_all = "kebab-case")]
pub enum Verdict {
    Best,
    /// No phrases make the target. Both lists are empty if each word has a phrase, but the
    /// phrases do not fit together.
    NoPhrase {
        /// Target words that no phrase gives.
        missing: Vec<usize>,
        /// Source words that have no translation in the target.
        unmatched: Vec<usize>,
    },
    TableLimit {
        cut: Vec<Cut>,
    },
    /// These spans are too long, or the span rule does not admit them.
    Unlicensed {
        spans: Vec<Span>,
    },
    /// Of [`Explanation::phrases`], this is the first that cannot come where it does.
    OrderForbidden {
        phrase: usize,
        blocked: Blocked,
    },
    /// Of [`Explanation::phrases`], this is the first rule whose fillers make no well-formed target tree.
    IllFormed {
        phrase: usize,
    },
    /// The target scores better than the winner, so the search is at fault.
    Pruned {
        loss: Loss,
        remedy: Option<Remedy>,
    },
    /// The target scores no better than the winner, so the model is at fault.
    Outscored {
        differences: Vec<FeatureDifference>,
    },
}

/// A phrase past the table limit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cut {
    /// Which of [`Explanation::phrases`].
    pub phrase: usize,
    /// Among its span's translations, from 1: the table limit that would keep it.
    pub rank: usize,
}

/// One feature's weighted score for the target and for the winner.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FeatureDifference {
    pub feature: String,
    pub target: Score,
    pub best: Score,
}

/// Explains why `decoder` does or does not translate `sentence` as the words of `target`.
pub fn explain(
    decoder: &Decoder,
    sentence: &Sentence,
    pins_and_bans: &PinsAndBans,
    target: &str,
) -> Result<Explanation> {
    let sentence = &*decoder.parsed(sentence)?;
    let investigation = Investigation { decoder, sentence, pins_and_bans };
    let target = Target::new(target, decoder.settings().lowercase)?;
    if decoder.settings().grammar.needs_chart() {
        investigation.explain_in_chart(target)
    } else {
        investigation.explain_with_phrases(target)
    }
}

/// A derivation in terms that hold in any space: its parse and its phrases.
type Spelling = (usize, Vec<Choice>);

fn spelling(space: &SearchSpace, path: &Path) -> Spelling {
    (path.parse, space.choices_on(path))
}

impl Verdict {
    /// The verdict's name in JSON.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::NoPhrase { .. } => "no-phrase",
            Self::TableLimit { .. } => "table-limit",
            Self::Unlicensed { .. } => "unlicensed",
            Self::OrderForbidden { .. } => "order-forbidden",
            Self::IllFormed { .. } => "ill-formed",
            Self::Pruned { .. } => "pruned",
            Self::Outscored { .. } => "outscored",
        }
    }
}

/// The search that is in question.
struct Investigation<'a> {
    decoder: &'a Decoder,
    sentence: &'a Sentence,
    pins_and_bans: &'a PinsAndBans,
}

impl Investigation<'_> {
    fn explain_with_phrases(&self, mut target: Target) -> Result<Explanation> {
        let mut search = Search::new(self.decoder, self.sentence, self.pins_and_bans)?;
        search.run(&mut ())?;
        let (path, translation) = search.n_best(1, false).swap_remove(0);
        let (space, best) = (search.space_mut(), Derivation { translation, path, tree: None });
        let Forced { path, marginal } = target.decode(space);
        let forced = if target.is(&best.translation.words) {
            // No derivation that the pass may have dropped could change this verdict.
            target.is_exhaustive = true;
            Some(best.clone())
        } else {
            path.map(|path| Derivation::along(path, space))
        };
        let (verdict, (parse, phrases), nearest) = match &forced {
            Some(forced) => (self.compare(forced, &best)?, spelling(space, &forced.path), None),
            None => {
                let (verdict, phrases) = self.find_obstacle(space, &mut target)?;
                (verdict, phrases, Some(nearest::find(space, &target, &best)))
            }
        };
        let gaps = TableGaps::find(space.source(), self.decoder.settings(), &target);
        let (exhaustive, target, summary) = (target.is_exhaustive, target.words, String::new());
        let mut explanation = Explanation {
            verdict,
            summary,
            target,
            best,
            forced,
            marginal,
            phrases,
            parse,
            nearest,
            exhaustive,
        };
        explanation.summary = prose::summary(&explanation, self, space.source(), Some(space));
        explanation.summary += &prose::table_gaps(&explanation, space.source(), &gaps);
        Ok(explanation)
    }

    fn compare(&self, forced: &Derivation, best: &Derivation) -> Result<Verdict> {
        let (target, winner) = (&forced.translation, &best.translation);
        if forced == best {
            return Ok(Verdict::Best);
        }
        if target.score > winner.score + ROUNDING
            && let Some(loss) = self.find_loss(forced)?
        {
            let remedy = (loss.fate != Fate::Unlisted).then(|| self.find_remedy(forced));
            return Ok(Verdict::Pruned { loss, remedy: remedy.flatten() });
        }
        let features = self.decoder.features().iter().map(|feature| FeatureDifference {
            feature: feature.name.clone(),
            target: feature.score(&target.values),
            best: feature.score(&winner.values),
        });
        let mut differences: Vec<FeatureDifference> =
            features.filter(|one| (one.target - one.best).abs() > ROUNDING).collect();
        differences.sort_by(|a, b| (a.target - a.best).total_cmp(&(b.target - b.best)));
        Ok(Verdict::Outscored { differences })
    }
}
