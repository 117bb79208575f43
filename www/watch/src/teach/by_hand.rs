//! The user is the decoder.

use std::rc::Rc;

use pleach::search::Path;
use pleach::syntax::Span;
use pleach::{Decoder, Result, Translation};
use serde::{Deserialize, Serialize};

use super::Sheet;
use super::sheet::UNSEEN;
use crate::backend::{Backend, Recorded, Request};
use crate::chart::ChartRun;
use crate::data::{Snapshot, figure};
use crate::document::{Attempts, Derivation};
use crate::run::Run;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ByHand {
    pub attempts: Attempts,
    /// A span that the user has pointed out, whether or not it may come next.
    pub picked: Option<Span>,
}

/// The user's derivations, each cut short at the first phrase that the system forbids.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ByHandState {
    pub snapshot: Rc<Snapshot>,
    /// Why the derivation on show was cut short.
    pub fault: Option<String>,
    /// Each branch, its score so far, and whether it covers every word.
    pub branches: Vec<(Derivation, f64, bool)>,
    /// The comparison with the decoder, once every word is covered.
    pub ending: Option<Ending>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ending {
    pub verdict: String,
    pub decoders: Rc<Snapshot>,
    pub features: Rc<Sheet>,
}

impl Request for ByHand {
    const NAME: &'static str = "by-hand";
    type Response = ByHandState;

    fn respond(self, backend: &mut Backend) -> Result<ByHandState> {
        match backend.recorded()? {
            Recorded::Phrases(run) => self.with_phrases(run),
            Recorded::Chart(run) => Ok(self.with_rules(run)),
        }
    }
}

impl ByHand {
    fn with_rules(&self, run: &ChartRun) -> ByHandState {
        let (pieces, fault) = run.pieces(&self.attempts.shown);
        let branch = |branch: &Derivation| {
            let (pieces, _) = run.pieces(branch);
            let (score, is_whole) = (run.score(&pieces), pieces.whole.is_some());
            (!pieces.choices.choices.is_empty()).then_some((pieces.choices, score, is_whole))
        };
        let ending = pieces.whole.as_ref().map(|own| {
            let (decoder, decoders) = (run.space().decoder(), run.snapshot_of_whole(&run.winner));
            Ending::new(decoder, [own, &run.winner], *own == run.winner, decoders)
        });
        ByHandState {
            snapshot: Rc::new(run.snapshot_of_pieces(&pieces, self.picked)),
            fault,
            branches: self.attempts.branches.iter().filter_map(branch).collect(),
            ending,
        }
    }

    fn with_phrases(&self, run: &mut Run) -> Result<ByHandState> {
        let inspector = &mut run.inspector;
        let (path, fault) = inspector.allowed(&self.attempts.shown);
        let mut snapshot = inspector.snapshot(&path, usize::MAX);
        self.picked.into_iter().for_each(|span| inspector.list_blocked(&mut snapshot, &path, span));

        let branch = |branch: &Derivation| {
            let (path, _) = inspector.allowed(branch);
            let (derivation, words) = (inspector.derivation(&path), inspector.scene.words.len());
            let covered: usize = derivation.choices.iter().map(|choice| choice.span.len()).sum();
            (covered > 0).then(|| (derivation, inspector.outcome(&path).score, covered == words))
        };
        let branches = self.attempts.branches.iter().filter_map(branch).collect();
        Ok(ByHandState {
            ending: snapshot.is_complete().then(|| ending(run, &path)).transpose()?,
            snapshot: Rc::new(snapshot),
            fault: fault.map(|fault| fault.problem().to_owned()),
            branches,
        })
    }
}

fn ending(run: &mut Run, path: &Path) -> Result<Ending> {
    let (best_path, best) = run.winner()?;
    let own = run.inspector.search.space_mut().translation(path);
    let decoders = run.inspector.snapshot(&best_path, 0);
    let decoder = run.inspector.search.space().decoder();
    Ok(Ending::new(decoder, [&own, &best], *path == best_path, decoders))
}

impl Ending {
    fn new(
        decoder: &Decoder,
        [own, best]: [&Translation; 2],
        is_same: bool,
        decoders: Snapshot,
    ) -> Self {
        let parts = if decoder.settings().grammar.needs_chart() { "rules" } else { "phrases" };
        let (lead, by) = (own.score - best.score, figure((own.score - best.score).abs(), 2));
        let verdict = if is_same {
            "You chose just as the decoder did.".to_owned()
        } else if lead >= UNSEEN {
            format!("You beat the decoder by {by}: its search lost this path.")
        } else if lead > -UNSEEN {
            format!("You tie with the decoder, by other {parts}.")
        } else if own.words == best.words {
            format!("These are the decoder's words, but its {parts} score {by} higher.")
        } else {
            format!("The decoder's translation scores {by} higher.")
        };
        let features = Rc::new(Sheet::of_rivals(["Yours", "Decoder"], decoder, [own, best]));
        Self { verdict, features, decoders: Rc::new(decoders) }
    }
}
