//! One plain sentence for each step: what it did, and why.

use pleach::search::{Event, HypothesisId, Pruning, StackId};
use pleach::settings::Algorithm;
use pleach::syntax::Span;

use super::Run;
use crate::data::{Concept, Dependency, Piece, Prose, Snapshot, Stacks, StepKind, counted, figure};
use crate::prose;

/// More dependencies than this are counted, not named.
const NAMED_DEPENDENCIES: usize = 2;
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
        match self.recording.events[step] {
            Event::Arrived { hypothesis } => match self.entry(hypothesis).origin {
                None => (StepKind::Start, self.start(hypothesis, shown)),
                Some((parent, _)) => (StepKind::Arrive, self.arrival(parent, hypothesis, shown)),
            },
            Event::Expanding { hypothesis } => {
                let opening =
                    prose![hypothesis, " is ", Concept::Expansion.called("expanded"), ": "];
                (StepKind::Expand, opening.then(self.inspector.prospects(shown)))
            }
            Event::Recombined { loser, winner } => {
                (StepKind::Recombine, self.recombination(loser, winner))
            }
            Event::Pruned { hypothesis, cause } => {
                (StepKind::Prune, self.pruning(hypothesis, cause))
            }
            Event::Closed { stack } => (StepKind::Stack, self.closing(stack, step, shown)),
            Event::Filling { words } => {
                let words = counted(words.into(), "word");
                let tries = format!(
                    " now tries only the most promising ways to cover {words}, starting from "
                );
                let name = Concept::CubePruning.called("Cube pruning");
                (StepKind::Stack, prose![name, tries, HypothesisId(shown.id()), "."])
            }
            Event::Finished { best } => (StepKind::Finish, self.ending(best, shown)),
        }
    }

    fn start(&self, id: HypothesisId, shown: &Snapshot) -> Prose {
        let under = match self.inspector.search.space().source().parse_count() {
            1 => String::new(),
            _ => format!(" under parse {}", shown.parse + 1),
        };
        let opening = format!("Decoding{under} starts from ");
        let hypothesis = Concept::Hypothesis.called("hypothesis");
        prose![opening, id, ", a ", hypothesis, " with nothing translated yet. "]
            .then(self.inspector.prospects(shown).capitalised())
    }

    fn arrival(&self, parent: HypothesisId, id: HypothesisId, shown: &Snapshot) -> Prose {
        let last = &shown.phrases[shown.phrases.len() - 1];
        let source = self.inspector.scene.quote(last.span);
        let target = Piece::Target(last.target.join(" "));
        let total = format!(" of {}.", figure(self.entry(id).rank, 2));
        prose![id, " extends ", parent, " by translating ", source, " as ", target]
            .then(prose![", for a ", Concept::Total.called("total"), total])
            .then(self.consequences(shown, last.span))
    }

    /// The offsets that the last phrase has settled, or else the dependencies that it has begun.
    fn consequences(&self, shown: &Snapshot, last: Span) -> Prose {
        let scene = &self.inspector.scene;
        let (mut settled, mut begun) = (Vec::new(), Vec::new());
        for (word, (node, state)) in
            scene.nodes(shown.parse).iter().zip(&shown.dependencies).enumerate()
        {
            let Some(governor) = node.governor else { continue };
            let (dependent, head) = (scene.quote_word(word), scene.quote_word(governor));
            match *state {
                Dependency::Completed { offset: Some(offset), fresh: true } => {
                    let distance = counted(offset.unsigned_abs() as usize, "word");
                    let side = if offset < 0 { "before" } else { "after" };
                    let offset = Concept::Offset.called(&format!("{distance} {side}"));
                    // A subtree's first word to be translated settles the offset.
                    let part = if shown.covered[word] { "" } else { "the subtree of " };
                    settled.push(prose![part, dependent, " lands ", offset, " its head ", head]);
                }
                Dependency::HalfTranslated { distance: Some(_), .. } if last.contains(word) => {
                    begun.push(prose![dependent, " ", waits(), " for its head ", head]);
                }
                Dependency::HalfTranslated { distance: Some(_), .. } if last.contains(governor) => {
                    begun.push(prose![head, " ", waits(), " for its dependent ", dependent]);
                }
                _ => {}
            }
        }
        match (settled.len(), begun.len()) {
            (0, 0) => Prose::default(),
            (1..=NAMED_DEPENDENCIES, _) => {
                prose![" In the translation,"].then(sentence_of(settled))
            }
            (0, 1..=NAMED_DEPENDENCIES) => sentence_of(begun),
            (0, count) => {
                let half = Concept::HalfTranslated.called("half-translated");
                prose![format!(" That leaves {count} more dependencies "), half, "."]
            }
            (count, _) => {
                let offsets = Concept::Offset.called("offsets");
                prose![" That settles the ", offsets, format!(" of {count} dependents.")]
            }
        }
    }

    fn recombination(&self, loser: HypothesisId, winner: HypothesisId) -> Prose {
        let space = self.inspector.search.space();
        let last_word = |id| space.text(&self.path(id)).rsplit(' ').next().map(str::to_owned);
        // A language model keeps no context that it cannot use, so different endings may recombine.
        let likeness = if usize::from(self.entry(loser).stack.words)
            == self.inspector.scene.words.len()
        {
            ": both are complete, so only their scores matter. "
        } else if last_word(loser) == last_word(winner) {
            ": both cover the same words and end alike, so whatever follows scores the same for both. "
        } else {
            ": both cover the same words, and nothing that follows can tell them apart. "
        };
        let lead = match figure(self.entry(winner).score - self.entry(loser).score, 2).as_str() {
            "0.00" => " scores as well, and only it goes on.".to_owned(),
            lead => format!(" scores {lead} higher, so only it goes on."),
        };
        let recombined = Concept::Recombination.called("recombined");
        prose![loser, " is ", recombined, " into ", winner, likeness, winner, lead]
    }

    fn pruning(&self, id: HypothesisId, cause: Pruning) -> Prose {
        let (stack, total) = (Concept::Stack.called("stack"), Concept::Total.called("total"));
        let value = format!(" of {} (score plus future cost)", figure(self.entry(id).rank, 2));
        let why = match cause {
            Pruning::Histogram => {
                let size = format!(" has room for only {}, and its ", self.settings().stack);
                prose![stack, size, total, value, " is the lowest there."]
            }
            Pruning::Threshold => {
                let beam = self.settings().beam.unwrap_or_default();
                prose![
                    total,
                    value,
                    format!(" is more than {beam} below the best in its "),
                    stack,
                    "."
                ]
            }
        };
        prose![id, " is ", Concept::Pruning.called("pruned"), ": its "].then(why)
    }

    fn closing(&self, stack: StackId, step: usize, shown: &Snapshot) -> Prose {
        let counts = self.recording.counts(stack, step);
        let kept = counted(counts.hypotheses - counts.recombined - counts.pruned, "hypothesis");
        let sequel = match (shown.is_complete(), self.settings().search) {
            (true, _) => "to choose the translation from",
            (false, Algorithm::Stack) => "to expand, best first",
            (false, Algorithm::Cube) => "to go on from",
        };
        let rest = format!(" “{}”, which has {kept} {sequel}.", Stacks::name(self.extent(), stack));
        prose!["Nothing more can reach the ", Concept::Stack.called("stack"), rest]
    }

    fn ending(&self, best: HypothesisId, shown: &Snapshot) -> Prose {
        let score = format!(" of {}", figure(shown.breakdown.score, 2));
        let told = prose!["The best hypothesis that covers every word is ", best, ", with a "]
            .then(prose![Concept::Score.called("score"), score]);
        let reranks = self.inspector.search.space().decoder().reranks();
        told.then(match shown.text() {
            text if reranks && text == self.best().text => prose![", and reranking keeps it."],
            _ if reranks => prose![", but reranking prefers the starred translation."],
            text if text.chars().count() > QUOTED_LETTERS => prose!["."],
            text => prose![": ", Piece::Target(text), "."],
        })
    }
}

fn waits() -> Piece {
    Concept::HalfTranslated.called("waits")
}

/// Clauses joined by "and", as a sentence to follow another.
fn sentence_of(clauses: Vec<Prose>) -> Prose {
    let joined =
        clauses.into_iter().reduce(|earlier, next| earlier.then(prose![", and "]).then(next));
    prose![" "].then(joined.unwrap_or_default()).then(prose!["."])
}
