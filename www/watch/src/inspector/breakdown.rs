//! Puts the features' terms into words.

use pleach::feature::{FeatureInfo, Note, Orientation, Term};
use pleach::search::RecombinationState;
use pleach::settings::weights;

use super::Inspector;
use crate::data::{ExplainedTerm, FeatureEntry, ScoreBreakdown, counted, signed};

/// More estimates of one kind than this are summed into one.
const LISTED_ESTIMATES: usize = 5;

/// What the page calls a feature.
pub fn feature_title(key: &str) -> &str {
    match key {
        weights::DISTORTION => "Distortion",
        weights::LANGUAGE_MODEL => "Language model",
        weights::LEXICAL_REORDERING => "Orientation",
        weights::OFFSET => "Offsets",
        weights::PAIR_ORDER => "Pair order",
        weights::WORD_CHOICE => "Word choice",
        weights::CLASS_MODEL => "Class model",
        weights::UNLICENSED_SPAN => "Unlicensed spans",
        weights::INTERRUPTION => "Interruptions",
        weights::SISTER_LM => "Sister model",
        weights::GOVERNOR_LM => "Governor model",
        weights::PARSE => "Parse",
        weights::WORD_PENALTY => "Word penalty",
        weights::PHRASE_PENALTY => "Phrase penalty",
        weights::TRANSLATION_MODEL => "Phrase table",
        weights::UNKNOWN_WORD => "Unknown words",
        _ => key,
    }
}

impl Inspector {
    /// `steps` holds the terms of the start and of each phrase.
    pub(super) fn breakdown(
        &self,
        state: RecombinationState,
        parse: usize,
        steps: &[Vec<Term>],
    ) -> ScoreBreakdown {
        let space = self.search.space();
        let (last, earlier) = steps.split_last().expect("there is always a start");
        let entry = |feature: &FeatureInfo| {
            let is_its = |term: &&Term| feature.columns.contains(&term.column);
            let value = |column| {
                last.iter().filter(|term| term.column == column).map(|term| term.value).sum()
            };
            let told = |term: &Term| {
                Some(ExplainedTerm { what: self.reason(&term.note, parse)?, value: term.value })
            };
            FeatureEntry {
                name: feature.name.clone(),
                title: feature_title(feature.key).to_owned(),
                terms: last.iter().filter(is_its).filter_map(told).collect(),
                weights: feature.weights.clone(),
                values: feature.columns.clone().map(value).collect(),
                gain: last.iter().filter(is_its).map(Term::score).sum(),
                total: steps.iter().flatten().filter(is_its).map(Term::score).sum(),
            }
        };
        let future = space.explain_future(state);
        let gap = |&(span, value)| ExplainedTerm {
            what: format!("best for {}", self.brief(span)),
            value,
        };
        let mut estimates: Vec<ExplainedTerm> = future.gaps.iter().map(gap).collect();
        for feature in space.decoder().features() {
            let terms = future.terms.iter().filter(|term| feature.columns.contains(&term.column));
            estimates.extend(self.estimates(feature, terms.collect(), parse));
        }
        ScoreBreakdown {
            before: earlier.iter().flatten().map(Term::score).sum(),
            features: space.decoder().features().iter().map(entry).collect(),
            score: steps.iter().flatten().map(Term::score).sum(),
            estimates,
            future: future.total(),
        }
    }

    fn estimates(
        &self,
        feature: &FeatureInfo,
        mut terms: Vec<&Term>,
        parse: usize,
    ) -> Vec<ExplainedTerm> {
        let title = feature_title(feature.key).to_lowercase();
        let mut summed = Vec::new();
        if terms.len() > LISTED_ESTIMATES {
            let is_under_way =
                |term: &Term| matches!(term.note, Note::BestOffset { nearest: Some(_), .. });
            summed.extend(terms.extract_if(.., |term| !is_under_way(term)));
        }
        let one = |term: &Term| ExplainedTerm {
            what: self.reason(&term.note, parse).unwrap_or_else(|| title.clone()),
            value: term.score(),
        };
        let rest = (!summed.is_empty()).then(|| ExplainedTerm {
            what: format!("{title} at best, {}", counted(summed.len(), "term")),
            value: summed.iter().map(|term| term.score()).sum(),
        });
        terms.into_iter().map(one).chain(rest).collect()
    }

    fn brief(&self, span: pleach::syntax::Span) -> String {
        let text = match &self.scene.words[span.words()] {
            [first, _, _, .., last] => format!("{first} … {last}"),
            words => words.join(" "),
        };
        if self.scene.right_to_left { format!("\u{2068}{text}\u{2069}") } else { text }
    }

    /// `None` where the feature's own name says it all.
    fn reason(&self, note: &Note, parse: usize) -> Option<String> {
        let word = |word: usize| self.brief(pleach::syntax::Span::word(word));
        let label = |dependent: usize| &self.scene.parses[parse].nodes[dependent].label;
        Some(match note {
            Note::Ngram { word } => word.as_deref().unwrap_or("</s>").to_owned(),
            Note::Orientation { orientation, by_previous } => {
                let how = match orientation {
                    Orientation::Monotone => "monotone",
                    Orientation::Swap => "swap",
                    Orientation::Discontinuous => "discontinuous",
                };
                format!("{how}, by {} phrase", if *by_previous { "the last" } else { "this" })
            }
            Note::Offset { dependent, offset, words: [None, None] } => {
                format!("ln P({} | {})", signed(*offset), label(*dependent))
            }
            Note::Offset { dependent, offset, words } => {
                let [governor, below] = words.each_ref().map(|word| word.as_deref().unwrap_or("*"));
                format!("ln P({} | {}, {governor}, {below})", signed(*offset), label(*dependent))
            }
            Note::PairOrder { left, right, kept, .. } => {
                let (first, second) = if *kept { (left, right) } else { (right, left) };
                format!("{} before {}", word(*first), word(*second))
            }
            Note::WordChoice { source, word: target } => format!("{target} for {}", word(*source)),
            Note::Interruption { heads } => {
                let heads: Vec<String> = heads.iter().map(|&head| word(head)).collect();
                format!("leaves {} unfinished", heads.join(", "))
            }
            Note::JumpsAhead => "jumps ahead".to_owned(),
            Note::BestOffset { dependent, nearest: None } => format!("best {}", label(*dependent)),
            Note::BestOffset { dependent, nearest: Some(nearest) } => {
                let side = if *nearest < 0 { '≤' } else { '≥' };
                format!("best {} {side} {}", label(*dependent), signed(*nearest))
            }
            Note::BestPairOrder { left, right } => {
                format!("best order of {}, {}", word(*left), word(*right))
            }
            _ => return None,
        })
    }
}
