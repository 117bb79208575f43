//! The requests that every mode uses: open a run, show a step, move in time, choose a sentence.

mod editing;
mod seek;
mod sentences;
mod survey;

use pleach::Result;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::data::{At, Frame, Opened, Snapshot};
use crate::document::{Derivation, RunSetup};
pub use editing::*;
pub use seek::*;
pub use sentences::*;
pub use survey::*;

/// Loads, decodes and records. Later requests are about this run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Open(pub RunSetup);

impl Request for Open {
    const NAME: &'static str = "open";
    type Response = Opened;

    fn respond(self, backend: &mut Backend) -> Result<Opened> {
        Ok(backend.open(&self.0))
    }
}

impl Request for At {
    const NAME: &'static str = "at";
    const BINARY_RESPONSE: bool = true;
    type Response = Frame;

    fn respond(self, backend: &mut Backend) -> Result<Frame> {
        Ok(backend.run()?.frame(&self))
    }
}

/// Asks for the hypothesis of any derivation, whole or partial, whether or not the search made it.
/// The snapshot lists every translation of every open span.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Show(pub Derivation);

impl Request for Show {
    const NAME: &'static str = "show";
    type Response = Snapshot;

    fn respond(self, backend: &mut Backend) -> Result<Snapshot> {
        let inspector = &mut backend.run()?.inspector;
        let path = inspector.resolve(&self.0)?;
        Ok(inspector.snapshot(&path, usize::MAX))
    }
}
