//! A hypothesis's score and future cost, feature by feature, in the features' own words.

use pleach::Decoder;
use pleach::feature::{FeatureInfo, Mark, Term};
use pleach::search::RecombinationState;

use super::Inspector;
use crate::data::{ExplainedTerm, FeatureEntry, ScoreBreakdown, counted};

/// More estimates of one kind than this are summed into one.
const LISTED_ESTIMATES: usize = 5;

impl Inspector {
    /// `steps` holds the terms of the start and of each phrase.
    pub(super) fn breakdown(
        &self,
        state: RecombinationState,
        steps: &[Vec<Term>],
    ) -> ScoreBreakdown {
        let space = self.search.space();
        let future = space.explain_future(state);
        let gap = |&(span, value)| ExplainedTerm {
            what: format!("translating “{}”, at best", self.brief(span)),
            value,
        };
        let mut estimates: Vec<ExplainedTerm> = future.gaps.iter().map(gap).collect();
        for feature in space.decoder().features() {
            let terms = future.terms.iter().filter(|term| feature.columns.contains(&term.column));
            estimates.extend(future_terms(feature, terms.collect()));
        }
        ScoreBreakdown { estimates, future: future.total(), ..sums(space.decoder(), steps) }
    }

    fn brief(&self, span: pleach::syntax::Span) -> String {
        let text = match &self.scene.words[span.words()] {
            [first, _, _, .., last] => format!("{first} … {last}"),
            words => words.join(" "),
        };
        if self.scene.right_to_left { format!("\u{2068}{text}\u{2069}") } else { text }
    }
}

/// The arithmetic of some steps' terms, with the last step's working and with no future cost.
pub fn sums(decoder: &Decoder, steps: &[Vec<Term>]) -> ScoreBreakdown {
    let (last, earlier) = steps.split_last().expect("there is always a start");
    let entry = |feature: &FeatureInfo| {
        let is_its = |term: &&Term| feature.columns.contains(&term.column);
        let value =
            |column| last.iter().filter(|term| term.column == column).map(|term| term.value).sum();
        let told = |term: &Term| {
            let what = term.note.text.clone();
            (!what.is_empty()).then_some(ExplainedTerm { what, value: term.value })
        };
        FeatureEntry {
            name: feature.name.clone(),
            title: feature.title.to_owned(),
            help: feature.help.to_owned(),
            terms: last.iter().filter(is_its).filter_map(told).collect(),
            weights: feature.weights.clone(),
            values: feature.columns.clone().map(value).collect(),
            gain: last.iter().filter(is_its).map(Term::score).sum(),
            total: steps.iter().flatten().filter(is_its).map(Term::score).sum(),
        }
    };
    ScoreBreakdown {
        before: earlier.iter().flatten().map(Term::score).sum(),
        features: decoder.features().iter().map(entry).collect(),
        score: steps.iter().flatten().map(Term::score).sum(),
        ..ScoreBreakdown::default()
    }
}

/// A feature's share of the future cost. A long list is summed, but for the dependencies under way.
fn future_terms(feature: &FeatureInfo, mut terms: Vec<&Term>) -> Vec<ExplainedTerm> {
    let title = feature.title.to_lowercase();
    let mut summed = Vec::new();
    if terms.len() > LISTED_ESTIMATES {
        summed.extend(terms.extract_if(.., |term| term.note.mark != Some(Mark::BegunDependency)));
    }
    let one = |term: &Term| ExplainedTerm {
        what: if term.note.text.is_empty() { title.clone() } else { term.note.text.clone() },
        value: term.score(),
    };
    let rest = (!summed.is_empty()).then(|| ExplainedTerm {
        what: format!("{title} of {} still to come, at best", counted(summed.len(), "choice")),
        value: summed.iter().map(|term| term.score()).sum(),
    });
    terms.into_iter().map(one).chain(rest).collect()
}
