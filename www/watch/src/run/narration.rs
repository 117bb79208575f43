//! One plain sentence for each step: what it did, and why.

use pleach::search::{Event, HypothesisId, Pruning};
use pleach::settings::Algorithm;

use super::Run;
use crate::data::{Dependency, Piece, Prose, Snapshot, Stacks, StepKind, counted, figure, signed};
use crate::prose;

/// More dependencies than this are counted, not named.
const NAMED_DEPENDENCIES: usize = 3;
/// A longer translation is left to the views.
const QUOTED_LETTERS: usize = 60;

impl From<HypothesisId> for Piece {
    fn from(id: HypothesisId) -> Self {
        Self::Hypothesis(id.0)
    }
}

impl Run {
    /// `shown` is the step's own hypothesis.
    pub(super) fn narrate(&self, step: usize, shown: &Snapshot) -> (StepKind, Prose) {
        let settings = self.inspector.search.space().decoder().settings();
        let rank = |id| figure(self.entry(id).rank, 2);
        match self.recording.events[step] {
            Event::Arrived { hypothesis } => match self.entry(hypothesis).origin {
                None => (StepKind::Start, self.start(hypothesis, shown)),
                Some((previous, _)) => {
                    (StepKind::Arrive, self.arrival(previous, hypothesis, shown))
                }
            },
            Event::Expanding { hypothesis } => {
                let opening = prose![hypothesis, " is expanded: "];
                (StepKind::Expand, opening.then(self.inspector.prospects(shown)))
            }
            Event::Recombined { loser, winner } => {
                let lead = self.entry(winner).score - self.entry(loser).score;
                let why = match figure(lead, 2).as_str() {
                    "0.00" => " scores as well.".to_owned(),
                    lead => format!(" scores {lead} higher."),
                };
                let same = ": no later step can tell them apart, and ";
                (
                    StepKind::Recombine,
                    prose![loser, " is recombined into ", winner, same, winner, why],
                )
            }
            Event::Pruned { hypothesis, cause } => {
                let why = match cause {
                    Pruning::Histogram => format!(
                        "its stack keeps only {}, and its rank of {} is the worst there.",
                        settings.stack,
                        rank(hypothesis)
                    ),
                    Pruning::Threshold => format!(
                        "its rank of {} is more than {} below the best in its stack.",
                        rank(hypothesis),
                        settings.beam.unwrap_or_default()
                    ),
                };
                (StepKind::Prune, prose![hypothesis, " is pruned: ", why])
            }
            Event::Closed { stack } => {
                let counts = self.recording.counts(stack, step);
                let kept =
                    counted(counts.hypotheses - counts.recombined - counts.pruned, "hypothesis");
                let sequel = match (shown.is_complete(), settings.search) {
                    (true, _) => "to choose the translation from",
                    (false, Algorithm::Stack) => "to expand, best first",
                    (false, Algorithm::Cube) => "whose extensions are queued by their promise",
                };
                let name = Stacks::name(self.extent(), stack);
                let text = format!(
                    "Nothing more can reach the stack “{name}”, which has {kept} {sequel}."
                );
                (StepKind::Stack, prose![text])
            }
            Event::Filling { words } => {
                let words = counted(words.into(), "word");
                let text = format!(
                    "Cube pruning now tries only the most promising ways to cover {words}, starting from "
                );
                (StepKind::Stack, prose![text, HypothesisId(shown.id()), "."])
            }
            Event::Finished { best } => {
                let score = format!(", with a score of {}", figure(shown.breakdown.score, 2));
                let told = prose!["The best hypothesis that covers every word is ", best, score];
                let reranks = self.inspector.search.space().decoder().reranks();
                let ending = match shown.text() {
                    text if reranks && text == self.best().text => {
                        prose![", and reranking keeps it."]
                    }
                    _ if reranks => prose![", but reranking prefers the starred translation."],
                    text if text.chars().count() > QUOTED_LETTERS => prose!["."],
                    text => prose![": ", Piece::Target(text), "."],
                };
                (StepKind::Finish, told.then(ending))
            }
        }
    }

    fn start(&self, id: HypothesisId, shown: &Snapshot) -> Prose {
        let under = match self.inspector.search.space().source().parse_count() {
            1 => String::new(),
            _ => format!(" under parse {}", shown.parse + 1),
        };
        let opening = format!("Decoding{under} starts from ");
        prose![opening, id, ", the empty hypothesis: "].then(self.inspector.prospects(shown))
    }

    fn arrival(&self, previous: HypothesisId, id: HypothesisId, shown: &Snapshot) -> Prose {
        let last = &shown.phrases[shown.phrases.len() - 1];
        let (source, target) = (self.inspector.scene.quote(last.span), last.target.join(" "));
        let opening = prose![id, " extends ", previous, " by translating ", source, " as "];
        opening.then(prose![Piece::Target(target), self.consequences(shown), "."])
    }

    /// What the last phrase did to the dependencies, or else to the score.
    fn consequences(&self, shown: &Snapshot) -> String {
        let nodes =
            self.inspector.scene.parses.get(shown.parse).map_or(&[][..], |parse| &parse.nodes);
        let (mut completed, mut halves) = (Vec::new(), Vec::new());
        for (node, dependency) in nodes.iter().zip(&shown.dependencies) {
            match *dependency {
                Dependency::Completed { offset: Some(offset), fresh: true } => {
                    completed.push(format!("{} at offset {}", node.label, signed(offset)));
                }
                Dependency::HalfTranslated { distance: Some(_), .. } => {
                    halves.push(node.label.clone())
                }
                _ => {}
            }
        }
        let list = |names: &[String]| match names {
            _ if names.len() > NAMED_DEPENDENCIES => counted(names.len(), "dependency"),
            [earlier @ .., _, last] if !earlier.is_empty() => {
                format!("{} and {last}", names[..names.len() - 1].join(", "))
            }
            _ => names.join(" and "),
        };
        match (&completed[..], &halves[..]) {
            ([], []) => format!(", which brings the score to {}", figure(shown.breakdown.score, 2)),
            (_, []) => format!(", which completes {}", list(&completed)),
            ([], _) => format!(", which leaves {} half-translated", list(&halves)),
            _ => format!(
                ", which completes {} and leaves {} half-translated",
                list(&completed),
                list(&halves)
            ),
        }
    }
}
