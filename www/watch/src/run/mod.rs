//! One recorded search, and the [`Frame`] of any of its steps.
//!
//! The search runs to its end before anything is shown, and each of its events is one step of the
//! page's timeline. A frame is built on demand from three things: the recording gives the stacks,
//! the inspector describes the step's hypothesis, and the narration says what happened.

mod marks;
mod narration;
mod recorder;
mod recording;
mod rival;
mod stacks;

use std::rc::Rc;

use pleach::search::{Event, HypothesisId, Path, StackId};
use pleach::settings::{Settings, System};
use pleach::{Decoder, Result};

use crate::data::{
    At, FeatureWeights, Frame, HypothesisCounts, Marks, Outcome, Overview, Snapshot, StepKind,
};
use crate::document::{Derivation, Selection};
use crate::host::Host;
use crate::inspector::Inspector;
pub(crate) use marks::spread;
use recorder::Recorder;
pub use recording::{RecordedHypothesis, Recording};

/// How many translations a frame lists for each open span.
const TRANSLATIONS_SHOWN: usize = 4;

pub struct Run {
    pub inspector: Inspector,
    pub recording: Recording,
    system: Option<System>,
    best: Outcome,
    /// The chain of the best translation, from the start; empty in a walk-through.
    pub(crate) best_chain: Vec<HypothesisId>,
    pub(crate) marks: Marks,
}

impl Run {
    pub(crate) fn record(
        mut inspector: Inspector,
        system: Option<System>,
        walk_through: Option<&Derivation>,
        host: &dyn Host,
    ) -> Result<Self> {
        let mut recorder = Recorder::new(host, inspector.scene.words.len());
        inspector.search.run(&mut recorder)?;
        let events = recorder.into_events();
        let winner = inspector.search.finished()[0];
        // Under a system that reranks, this may not be the search's own winner.
        let (path, _) = inspector.search.n_best(1, false).swap_remove(0);
        let best = inspector.outcome(&path);
        let recording = match walk_through {
            Some(derivation) => {
                Recording::of_walk(&inspector.resolve(derivation)?, &mut inspector.search)
            }
            None => Recording::of_search(events, &inspector.search),
        };
        let (best_chain, marks) = Default::default();
        let mut run = Self { inspector, recording, system, best, best_chain, marks };
        if walk_through.is_none() {
            run.best_chain = run.chain(winner);
        }
        run.marks = run.find_marks();
        Ok(run)
    }

    pub fn best(&self) -> &Outcome {
        &self.best
    }

    fn settings(&self) -> &Settings {
        self.inspector.search.space().decoder().settings()
    }

    pub fn last_step(&self) -> usize {
        self.recording.events.len() - 1
    }

    pub fn overview(&self) -> Overview {
        let decoder = self.inspector.search.space().decoder();
        let mut counts = HypothesisCounts {
            hypotheses: self.recording.hypotheses(),
            ..HypothesisCounts::default()
        };
        for &stack in self.recording.stacks.keys() {
            let lost = self.recording.counts(stack, self.last_step());
            counts.recombined += lost.recombined;
            counts.pruned += lost.pruned;
        }
        Overview {
            scene: self.inspector.scene.clone(),
            settings: decoder.settings().clone(),
            system: self.system,
            features: feature_weights(decoder),
            steps: self.recording.events.len(),
            marks: self.marks.clone(),
            counts,
            best: self.best.clone(),
        }
    }

    pub fn entry(&self, id: HypothesisId) -> RecordedHypothesis {
        self.recording.entry(id, &self.inspector.search)
    }

    /// From an initial hypothesis to `id`.
    pub fn chain(&self, id: HypothesisId) -> Vec<HypothesisId> {
        let previous = |&id: &HypothesisId| Some(self.entry(id).origin?.0);
        let mut chain: Vec<_> = std::iter::successors(Some(id), previous).collect();
        chain.reverse();
        chain
    }

    pub fn path(&self, id: HypothesisId) -> Path {
        let option = |id| Some(self.entry(id).origin?.1);
        let options = self.chain(id).into_iter().filter_map(option).collect();
        Path { parse: self.entry(id).parse, options }
    }

    pub fn extent(&self) -> StackId {
        self.recording.extent(self.inspector.scene.words.len())
    }

    /// The hypothesis that a step is about.
    pub fn protagonist(&self, step: usize) -> HypothesisId {
        match self.recording.events[step] {
            Event::Arrived { hypothesis }
            | Event::Pruned { hypothesis, .. }
            | Event::Expanding { hypothesis }
            | Event::Recombined { loser: hypothesis, .. }
            | Event::Finished { best: hypothesis } => hypothesis,
            Event::Closed { stack } => self.ranked(stack, step, 1)[0],
            // The first extension that is tried follows at once.
            Event::Filling { .. } => {
                let first = self.protagonist(step + 1);
                self.entry(first).origin.map_or(first, |(previous, _)| previous)
            }
        }
    }

    pub fn snapshot(&mut self, id: HypothesisId) -> Snapshot {
        let mut snapshot = self.inspector.snapshot(&self.path(id), TRANSLATIONS_SHOWN);
        let chain = self.chain(id);
        (snapshot.start, snapshot.recorded) = (chain[0].0, true);
        for (phrase, id) in snapshot.phrases.iter_mut().zip(&chain[1..]) {
            phrase.hypothesis = id.0;
        }
        snapshot
    }

    /// A step past the end is the last, and a selection that this run lacks is passed over.
    pub fn frame(&mut self, at: &At) -> Frame {
        let step = at.step.min(self.last_step());
        let protagonist = self.protagonist(step);
        let own = self.snapshot(protagonist);
        let (kind, narration) = self.narrate(step, &own);
        let snapshot = match &at.selection {
            Some(Selection::Hypothesis(id)) if (*id as usize) < self.recording.hypotheses() => {
                self.snapshot(HypothesisId(*id))
            }
            Some(Selection::Derivation(derivation)) => match self.inspector.resolve(derivation) {
                Ok(path) => self.inspector.snapshot(&path, TRANSLATIONS_SHOWN),
                Err(_) => own,
            },
            _ => own,
        };
        let is_contest = at.selection.is_some()
            || !matches!(kind, StepKind::Start | StepKind::Expand | StepKind::Arrive);
        let shown = snapshot.recorded.then(|| HypothesisId(snapshot.id()));
        let rival = shown.filter(|_| is_contest).and_then(|id| self.rival_of(id, step));
        let stacks = Rc::new(self.stacks(step, shown, rival, at.stack));
        let rival = rival.map(|id| Rc::new(self.describe_rival(id)));
        Frame { step, kind, narration, snapshot: Rc::new(snapshot), stacks, rival, cube: None }
    }
}

pub(crate) fn feature_weights(decoder: &Decoder) -> Vec<FeatureWeights> {
    let features = decoder.features().iter().map(|feature| FeatureWeights {
        name: feature.key.to_owned(),
        title: feature.title.to_owned(),
        help: feature.help.to_owned(),
        weights: feature.weights.clone(),
    });
    features.collect()
}
