//! The requests that every mode uses: open a run, show a step, move in time, choose a sentence.

mod editing;
mod parses;
mod seek;
mod sentences;
mod survey;
mod typing;

use pleach::Result;
use pleach::search::StackId;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Recorded, Request};
use crate::data::{At, Card, Frame, Opened, Snapshot};
use crate::document::{Derivation, RunSetup};
pub use editing::*;
pub use parses::*;
pub use seek::*;
pub use sentences::*;
pub use survey::*;
pub use typing::*;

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
        Ok(backend.recorded()?.frame(&self))
    }
}

/// A page of all the hypotheses that have reached a stack by a step: the kept ones, best first, and
/// then the lost ones, latest first. In a chart, the stack is always the step's own cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StackPage {
    pub stack: StackId,
    pub step: usize,
    pub first: usize,
}

impl StackPage {
    pub const LENGTH: usize = 12;
}

impl Request for StackPage {
    const NAME: &'static str = "stack-page";
    type Response = Vec<Card>;

    fn respond(self, backend: &mut Backend) -> Result<Vec<Card>> {
        let run = backend.recorded()?;
        let step = self.step.min(run.last_step());
        let places = self.first..self.first.saturating_add(Self::LENGTH);
        Ok(match run {
            Recorded::Phrases(run) => run.listed(self.stack, step, places),
            Recorded::Chart(run) => run.listed(step, places),
        })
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
