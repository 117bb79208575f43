//! Finds the next step of a kind, or the next breakpoint.

use pleach::Result;
use pleach::search::{Event, Path};
use pleach::settings::Algorithm;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::Breakpoint;
use crate::run::Run;

/// The step that lies one unit away, or a breakpoint on the way there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Seek {
    pub from: usize,
    pub unit: Unit,
    pub forward: bool,
    pub breakpoints: Vec<Breakpoint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    Event,
    /// The plain search's next expansion, or the next hypothesis that cube pruning makes.
    Hypothesis,
    Stack,
    Breakpoint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SeekResult {
    pub step: usize,
    pub at_breakpoint: bool,
}

impl Request for Seek {
    const NAME: &'static str = "seek";
    type Response = SeekResult;

    fn respond(self, backend: &mut Backend) -> Result<SeekResult> {
        let run = backend.run()?;
        let watched = |breakpoint: &Breakpoint| match breakpoint {
            Breakpoint::Lost(derivation) => run.inspector.resolve(derivation).ok(),
            _ => None,
        };
        let paths: Vec<Option<Path>> = self.breakpoints.iter().map(watched).collect();
        let stop = |step: usize| {
            let event = run.recording.events[step];
            let mut breakpoints = self.breakpoints.iter().zip(&paths);
            let at_breakpoint =
                breakpoints.any(|(point, path)| breaks(run, event, point, path.as_ref()));
            (at_breakpoint || begins(run, event, self.unit))
                .then_some(SeekResult { step, at_breakpoint })
        };
        let (from, last) = (self.from.min(run.last_step()), run.last_step());
        let (found, end) = match self.forward {
            true => ((from + 1..=last).find_map(stop), last),
            false => ((0..from).rev().find_map(stop), 0),
        };
        Ok(found.unwrap_or(SeekResult { step: end, at_breakpoint: false }))
    }
}

fn begins(run: &Run, event: Event, unit: Unit) -> bool {
    let search = run.inspector.search.space().decoder().settings().search;
    match (unit, event) {
        (Unit::Breakpoint, _) => false,
        (Unit::Event, _)
        | (Unit::Hypothesis, Event::Expanding { .. })
        | (Unit::Stack, Event::Closed { .. }) => true,
        (Unit::Hypothesis, Event::Arrived { .. }) if search == Algorithm::Cube => true,
        _ => run.recording.is_walk_through(),
    }
}

/// `watched` is the path of a breakpoint on one hypothesis.
fn breaks(run: &Run, event: Event, breakpoint: &Breakpoint, watched: Option<&Path>) -> bool {
    let space = run.inspector.search.space();
    let last_option = |id| run.entry(id).origin.map(|(_, option)| option);
    match (breakpoint, event) {
        (Breakpoint::Stack(wanted), Event::Closed { stack }) => stack == *wanted,
        (Breakpoint::Phrase { span, target }, Event::Arrived { hypothesis }) => {
            last_option(hypothesis).map(|option| space.options()[option].phrase).is_some_and(
                |phrase| {
                    let is_it = |target: &String| *target == space.source().target_text(phrase);
                    phrase.span == *span && target.as_ref().is_none_or(is_it)
                },
            )
        }
        (
            Breakpoint::Lost(_),
            Event::Pruned { hypothesis: id, .. } | Event::Recombined { loser: id, .. },
        ) => watched.is_some_and(|path| {
            last_option(id) == path.options.last().copied() && run.path(id) == *path
        }),
        _ => false,
    }
}
