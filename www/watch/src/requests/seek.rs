//! Finds steps: the next of a kind, the next breakpoint, or the next about a word or a hypothesis.

use pleach::Result;
use pleach::search::{Event, HypothesisId, Path};
use pleach::settings::Algorithm;
use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Recorded, Request};
use crate::chart::{ChartRun, ChartStep};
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
    /// The making of the winner's next ancestor.
    Winner,
    /// The next step of [`Marks::story`](crate::Marks::story).
    Story,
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
        let run = backend.recorded()?;
        let watched = |breakpoint: &Breakpoint| match breakpoint {
            Breakpoint::Lost(derivation) => run.phrases().ok()?.inspector.resolve(derivation).ok(),
            _ => None,
        };
        let paths: Vec<Option<Path>> = self.breakpoints.iter().map(watched).collect();
        let stop = |step: usize| {
            let mut breakpoints = self.breakpoints.iter().zip(&paths);
            let at_breakpoint = matches!(&*run, Recorded::Phrases(run)
                if breakpoints.any(|(point, path)| breaks(run, step, point, path.as_ref())));
            (at_breakpoint || begins(run, step, self.unit))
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

/// The ends of a range of steps, and the steps between that begin a unit; at most `most` of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepsBetween {
    pub first: usize,
    pub last: usize,
    pub unit: Unit,
    pub most: usize,
}

impl Request for StepsBetween {
    const NAME: &'static str = "steps-between";
    type Response = Vec<usize>;

    fn respond(self, backend: &mut Backend) -> Result<Vec<usize>> {
        let run = backend.recorded()?;
        let (first, last) = (self.first, self.last.min(run.last_step()));
        let is_wanted =
            |&step: &usize| step == first || step == last || begins(run, step, self.unit);
        Ok((first..=last).filter(is_wanted).take(self.most).collect())
    }
}

/// The next step about what the user has picked, if there is any. After the last, the search starts over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NextAbout {
    pub from: usize,
    pub pick: Pick,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pick {
    /// A hypothesis is made by translating a phrase that holds this word.
    Word(usize),
    /// A hypothesis is made by translating just this span.
    Span(Span),
    /// This hypothesis is made, expanded, extended, recombined, pruned or chosen. Once it is lost,
    /// its next step is its loss.
    Hypothesis(u32),
}

impl Request for NextAbout {
    const NAME: &'static str = "next-about";
    type Response = Option<usize>;

    fn respond(self, backend: &mut Backend) -> Result<Option<usize>> {
        let run = &*backend.recorded()?;
        let from = self.from.min(run.last_step());
        let loss = |id: HypothesisId| match run {
            Recorded::Phrases(run) if id.0 as usize >= run.recording.hypotheses() => None,
            Recorded::Phrases(run) => run.recording.loss(id),
            Recorded::Chart(run) => run.loss(id),
        };
        if let Pick::Hypothesis(id) = self.pick
            && let Some(loss) = loss(HypothesisId(id)).filter(|&loss| loss < from)
        {
            return Ok(Some(loss));
        }
        let mut steps = (from + 1..=run.last_step()).chain(0..=from);
        Ok(steps.find(|&step| match run {
            Recorded::Phrases(run) => is_about(run, run.recording.events[step], self.pick),
            Recorded::Chart(run) => is_about_in_chart(run, step, self.pick),
        }))
    }
}

/// A word or a span leads to the closing of a cell, which then has all its hypotheses to show.
fn is_about_in_chart(run: &ChartRun, step: usize, pick: Pick) -> bool {
    match (run.steps()[step], pick) {
        (ChartStep::Closed(..), Pick::Word(word)) => run.span_at(step).contains(word),
        (ChartStep::Closed(..), Pick::Span(span)) => run.span_at(step) == span,
        (ChartStep::Popped(_, made), Pick::Hypothesis(id)) => {
            made.0 == id || run.forest()[made].fillers().contains(&HypothesisId(id))
        }
        (ChartStep::Recombined { loser, winner }, Pick::Hypothesis(id)) => {
            loser.0 == id || winner.0 == id
        }
        (ChartStep::Finished(best), Pick::Hypothesis(id)) => best.0 == id,
        _ => false,
    }
}

fn is_about(run: &Run, event: Event, pick: Pick) -> bool {
    let options = run.inspector.search.space().options();
    match (event, pick) {
        (Event::Arrived { hypothesis }, _) => {
            let origin = run.entry(hypothesis).origin;
            let span = origin.map(|(_, option)| options[option].phrase.span);
            match pick {
                Pick::Word(word) => span.is_some_and(|span| span.contains(word)),
                Pick::Span(wanted) => span == Some(wanted),
                Pick::Hypothesis(id) => {
                    hypothesis.0 == id || origin.is_some_and(|(parent, _)| parent.0 == id)
                }
            }
        }
        (Event::Recombined { loser, winner }, Pick::Hypothesis(id)) => {
            loser.0 == id || winner.0 == id
        }
        (
            Event::Expanding { hypothesis }
            | Event::Pruned { hypothesis, .. }
            | Event::Finished { best: hypothesis },
            Pick::Hypothesis(id),
        ) => hypothesis.0 == id,
        _ => false,
    }
}

fn begins(run: &Recorded, step: usize, unit: Unit) -> bool {
    match run {
        Recorded::Phrases(run) => begins_among_stacks(run, step, unit),
        Recorded::Chart(run) => match unit {
            Unit::Event => true,
            Unit::Hypothesis => matches!(run.steps()[step], ChartStep::Popped(..)),
            Unit::Stack => matches!(run.steps()[step], ChartStep::Closed(..)),
            Unit::Winner => run.marks().winner.binary_search(&step).is_ok(),
            Unit::Story => run.marks().story.binary_search(&step).is_ok(),
            Unit::Breakpoint => false,
        },
    }
}

fn begins_among_stacks(run: &Run, step: usize, unit: Unit) -> bool {
    let search = run.inspector.search.space().decoder().settings().search;
    match (unit, run.recording.events[step]) {
        (Unit::Breakpoint, _) => false,
        (Unit::Winner, _) => run.marks.winner.binary_search(&step).is_ok(),
        (Unit::Story, _) => run.marks.story.binary_search(&step).is_ok(),
        (Unit::Event, _)
        | (Unit::Hypothesis, Event::Expanding { .. })
        | (Unit::Stack, Event::Closed { .. }) => true,
        (Unit::Hypothesis, Event::Arrived { .. }) if search == Algorithm::Cube => true,
        _ => run.recording.is_walk_through(),
    }
}

/// `watched` is the path of a breakpoint on one hypothesis.
fn breaks(run: &Run, step: usize, breakpoint: &Breakpoint, watched: Option<&Path>) -> bool {
    let space = run.inspector.search.space();
    let last_option = |id| run.entry(id).origin.map(|(_, option)| option);
    match (breakpoint, run.recording.events[step]) {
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
