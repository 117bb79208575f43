//! The requests of the modes that teach: By hand, Why not, Compare, Methods and Lessons.

mod by_hand;
mod compare;
mod diagram;
mod lesson;
mod methods;
mod sheet;
mod why_not;

use pleach::search::{Path, Translation};
use pleach::syntax::Span;
use pleach::{Error, Result};

use crate::data::Snapshot;
use crate::document::Derivation;
use crate::inspector::Inspector;
use crate::run::Run;
pub use by_hand::*;
pub use compare::*;
pub use diagram::*;
pub use lesson::*;
pub use methods::*;
pub use sheet::{Line, Sheet};
pub use why_not::*;

impl Inspector {
    /// As much of a derivation as the system allows, and what stops the rest.
    fn allowed(&mut self, derivation: &Derivation) -> (Path, Option<Error>) {
        let (mut prefix, mut fault) = (derivation.clone(), None);
        loop {
            match self.resolve(&prefix) {
                Ok(path) => return (path, fault),
                Err(error) if prefix.choices.pop().is_none() => {
                    return (Path::default(), Some(error));
                }
                Err(error) => fault = Some(error),
            }
        }
    }

    /// Lists a blocked span with its reason, even if it is too long to be listed otherwise.
    fn list_blocked(&mut self, snapshot: &mut Snapshot, path: &Path, span: Span) {
        let listed = &mut snapshot.next.blocked;
        let is_sound = span.start() < span.end() && span.end() <= self.scene.words.len();
        if is_sound && listed.iter().all(|blocked| blocked.span != span) {
            let (state, _) = self.replay(path);
            if let Err(blocked) = self.search.space_mut().check(state, span) {
                listed.push(self.blocked(span, blocked, path.parse));
                listed.sort_by_key(|blocked| blocked.obstacle);
            }
        }
    }
}

impl Run {
    fn winner(&mut self) -> Result<(Path, Translation)> {
        let derivation = self.best().derivation.clone();
        let path = self.inspector.resolve(&derivation)?;
        let translation = self.inspector.search.space_mut().translation(&path);
        Ok((path, translation))
    }
}
