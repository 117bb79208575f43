//! The user is the decoder.

use std::rc::Rc;

use pleach::Result;
use pleach::search::Path;
use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use super::Sheet;
use super::sheet::UNSEEN;
use crate::backend::{Backend, Request};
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
        let run = backend.run()?;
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
    let space = run.inspector.search.space_mut();
    let own = space.translation(path);
    let (lead, by) = (own.score - best.score, figure((own.score - best.score).abs(), 2));
    let verdict = if *path == best_path {
        "You chose just as the decoder did.".to_owned()
    } else if lead >= UNSEEN {
        format!("You beat the decoder by {by}: its search lost this path.")
    } else if lead > -UNSEEN {
        "You tie with the decoder, by other phrases.".to_owned()
    } else if own.words == best.words {
        format!("These are the decoder's words, but its phrases score {by} higher.")
    } else {
        format!("The decoder's translation scores {by} higher.")
    };
    let features = Rc::new(Sheet::of_rivals(["Yours", "Decoder"], space.decoder(), [&own, &best]));
    Ok(Ending { verdict, features, decoders: Rc::new(run.inspector.snapshot(&best_path, 0)) })
}
