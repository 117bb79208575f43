//! Why a translation won or lost, found by forced decoding.
//!
//! If the system can reach the translation, its score is set beside the winner's. If not, the
//! table limit, the rules of order and the span rule are lifted in turn, and the first lifting
//! that makes it reachable names the cause.

mod forced;
mod loss;
mod nearest;
mod obstacle;
mod prose;

use serde::{Deserialize, Serialize};

pub use loss::{Fate, Loss, Remedy};
pub use nearest::Nearest;

use self::forced::Target;
use super::{Blocked, Choice, Decoder, Path, PinsAndBans, Search, SearchSpace, Translation};
use crate::{
    Result,
    feature::Score,
    syntax::{Sentence, Span},
};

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
    /// Phrases that spell the target, in its order, whether or not the system allows them.
    pub phrases: Vec<Choice>,
    /// The parse that those phrases follow.
    pub parse: usize,
    /// If the target cannot be reached, the closest translation found that can.
    pub nearest: Option<Nearest>,
    /// False if the target has so many partial derivations that some were dropped. It may then
    /// score better, or be easier to reach, than is reported.
    pub exhaustive: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Derivation {
    pub translation: Translation,
    pub path: Path,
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
    /// It scores better than the winner, so the search is at fault.
    Pruned {
        loss: Loss,
        remedy: Option<Remedy>,
    },
    /// It scores no better than the winner, so the model is.
    Outscored {
        differences: Vec<Difference>,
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
pub struct Difference {
    pub feature: String,
    pub target: Score,
    pub best: Score,
}

/// Explains why `decoder` does or does not translate `sentence` as the words of `target`.
pub fn explain(
    decoder: &Decoder,
    sentence: &Sentence,
    steering: &PinsAndBans,
    target: &str,
) -> Result<Explanation> {
    let question = Question { decoder, sentence, steering };
    let mut target = Target::new(target, decoder.settings().lowercase)?;
    let mut search = Search::new(decoder, sentence, steering)?;
    search.finish(&mut ())?;
    let (path, translation) = search.n_best(1, false).swap_remove(0);
    let (space, best) = (search.space_mut(), Derivation { translation, path });
    let forced = if target.is(&best.translation.words) {
        Some(best.clone())
    } else {
        let path = target.force(space, |_, _, _| 0.0);
        path.map(|path| Derivation { translation: space.translation(&path), path })
    };
    let (verdict, (parse, phrases), nearest) = match &forced {
        Some(forced) => (question.compare(forced, &best)?, spelling(space, &forced.path), None),
        None => {
            let (verdict, phrases) = question.find_obstacle(space, &mut target)?;
            (verdict, phrases, Some(nearest::find(space, &target, &best)))
        }
    };
    let (exhaustive, target, summary) = (target.is_exhaustive, target.words, String::new());
    let mut explanation =
        Explanation { verdict, summary, target, best, forced, phrases, parse, nearest, exhaustive };
    explanation.summary = prose::summary(&explanation, space, steering);
    Ok(explanation)
}

/// A derivation in terms that hold in any space: its parse and its phrases.
type Spelling = (usize, Vec<Choice>);

fn spelling(space: &SearchSpace, path: &Path) -> Spelling {
    (path.parse, space.choices_on(path))
}

impl Verdict {
    /// As JSON has it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::NoPhrase { .. } => "no-phrase",
            Self::TableLimit { .. } => "table-limit",
            Self::Unlicensed { .. } => "unlicensed",
            Self::OrderForbidden { .. } => "order-forbidden",
            Self::Pruned { .. } => "pruned",
            Self::Outscored { .. } => "outscored",
        }
    }
}

/// The search that is in question.
struct Question<'a> {
    decoder: &'a Decoder,
    sentence: &'a Sentence,
    steering: &'a PinsAndBans,
}

impl Question<'_> {
    fn compare(&self, forced: &Derivation, best: &Derivation) -> Result<Verdict> {
        let (target, winner) = (&forced.translation, &best.translation);
        if forced == best {
            return Ok(Verdict::Best);
        }
        if target.score > winner.score + ROUNDING
            && let Some(loss) = self.find_loss(&forced.path)?
        {
            let remedy = (loss.fate != Fate::Unlisted).then(|| self.find_remedy(&forced.path));
            return Ok(Verdict::Pruned { loss, remedy: remedy.flatten() });
        }
        let features = self.decoder.features().iter().map(|feature| Difference {
            feature: feature.name.clone(),
            target: feature.score(&target.values),
            best: feature.score(&winner.values),
        });
        let mut differences: Vec<Difference> =
            features.filter(|one| (one.target - one.best).abs() > ROUNDING).collect();
        differences.sort_by(|a, b| (a.target - a.best).total_cmp(&(b.target - b.best)));
        Ok(Verdict::Outscored { differences })
    }
}
