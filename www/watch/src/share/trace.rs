//! A run as JSON, for other programs. The trace is a stored format, so it has types of its own,
//! which stay the same when the search's types change.

use pleach::Result;
use pleach::search::chart::Closing;
use pleach::search::{Event, HypothesisId, Pruning};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::backend::{Backend, Recorded, Request};
use crate::chart::{ChartRun, ChartStep};
use crate::run::Run;

/// Asks for the open run as the `run` field of a trace, with one hypothesis or event on each line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace;

impl Request for Trace {
    const NAME: &'static str = "trace";
    type Response = String;

    fn respond(self, backend: &mut Backend) -> Result<String> {
        let run = match backend.recorded()? {
            Recorded::Phrases(run) => run,
            Recorded::Chart(run) => return Ok(traced_chart(run)),
        };
        let ids = (0..run.recording.hypotheses() as u32).map(HypothesisId);
        Ok(format!(
            "{{\n\"words\": {},\n\"best\": {},\n\"hypotheses\": {},\n\"events\": {}\n}}",
            json!(run.inspector.scene.words),
            json!({ "text": run.best().text, "score": run.best().score }),
            one_on_each_line(ids.map(|id| traced_hypothesis(run, id))),
            one_on_each_line(run.recording.events.iter().map(traced_event)),
        ))
    }
}

#[derive(Serialize)]
struct TracedHypothesis {
    id: u32,
    parse: usize,
    stack: [u8; 2],
    score: f64,
    future: f64,
    /// `None` for an empty hypothesis.
    #[serde(flatten)]
    extension: Option<TracedExtension>,
}

#[derive(Serialize)]
struct TracedExtension {
    previous: u32,
    span: [usize; 2],
    target: String,
}

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
enum TracedEvent {
    Arrived { hypothesis: u32 },
    Expanding { hypothesis: u32 },
    Finished { hypothesis: u32 },
    Recombined { hypothesis: u32, winner: u32 },
    Pruned { hypothesis: u32, cause: &'static str },
    Closed { stack: [u8; 2] },
    Filling { words: u8 },
}

fn one_on_each_line(items: impl Iterator<Item = impl Serialize>) -> String {
    let mut text = "[".to_owned();
    for (index, item) in items.enumerate() {
        text += if index == 0 { "\n" } else { ",\n" };
        text += &serde_json::to_string(&item).expect("a trace is plain data");
    }
    text + "\n]"
}

fn traced_hypothesis(run: &Run, id: HypothesisId) -> TracedHypothesis {
    let (entry, space) = (run.entry(id), run.inspector.search.space());
    let extension = entry.origin.map(|(previous, option)| {
        let phrase = space.options()[option].phrase;
        TracedExtension {
            previous: previous.0,
            span: [phrase.span.start(), phrase.span.end()],
            target: space.source().target_text(phrase),
        }
    });
    TracedHypothesis {
        id: id.0,
        parse: entry.parse,
        stack: [entry.stack.words, entry.stack.dependencies],
        score: entry.score,
        future: entry.rank - entry.score,
        extension,
    }
}

/// A chart's trace has cells in place of stacks, and its hypotheses have rules and fillers.
fn traced_chart(run: &ChartRun) -> String {
    let (space, forest) = (run.space(), run.forest());
    let cells = space.cells().map(|id| {
        let cell = &space[id];
        json!({ "id": id.0, "parse": cell.parse, "span": [cell.span.start(), cell.span.end()], "glue": run.is_glue(id) })
    });
    let hypotheses = (0..forest.len() as u32).map(|id| {
        let (one, cell) = (&forest[HypothesisId(id)], run.cell_of(HypothesisId(id)));
        let fillers: Vec<u32> = one.fillers().iter().map(|filler| filler.0).collect();
        json!({ "id": id, "cell": cell.0, "rule": space.rule_text(one.option), "fillers": fillers,
            "score": one.score, "future": one.rank - one.score })
    });
    let events = run.steps().iter().map(|step| match *step {
        ChartStep::Start => json!({ "event": "started" }),
        ChartStep::Opened(cell) => json!({ "event": "opened", "cell": cell.0 }),
        ChartStep::Popped(_, id) => json!({ "event": "arrived", "hypothesis": id.0 }),
        ChartStep::Forbidden(point) => {
            json!({ "event": "forbidden", "cell": space[point.bundle].cell.0 })
        }
        ChartStep::Recombined { loser, winner } => {
            json!({ "event": "recombined", "hypothesis": loser.0, "winner": winner.0 })
        }
        ChartStep::Closed(cell, closing) => {
            let cause = match closing {
                Closing::Exhausted => "exhausted",
                Closing::PopLimit => "pop-limit",
                Closing::Threshold => "threshold",
            };
            json!({ "event": "closed", "cell": cell.0, "cause": cause })
        }
        ChartStep::Finished(best) => json!({ "event": "finished", "hypothesis": best.0 }),
    });
    format!(
        "{{\n\"words\": {},\n\"best\": {},\n\"cells\": {},\n\"hypotheses\": {},\n\"events\": {}\n}}",
        json!(run.scene.words),
        json!({ "text": run.best.text, "score": run.best.score }),
        one_on_each_line(cells),
        one_on_each_line(hypotheses),
        one_on_each_line(events),
    )
}

fn traced_event(event: &Event) -> TracedEvent {
    match *event {
        Event::Arrived { hypothesis } => TracedEvent::Arrived { hypothesis: hypothesis.0 },
        Event::Expanding { hypothesis } => TracedEvent::Expanding { hypothesis: hypothesis.0 },
        Event::Finished { best } => TracedEvent::Finished { hypothesis: best.0 },
        Event::Recombined { loser, winner } => {
            TracedEvent::Recombined { hypothesis: loser.0, winner: winner.0 }
        }
        Event::Pruned { hypothesis, cause } => {
            let cause = if cause == Pruning::Histogram { "histogram" } else { "threshold" };
            TracedEvent::Pruned { hypothesis: hypothesis.0, cause }
        }
        Event::Closed { stack } => TracedEvent::Closed { stack: [stack.words, stack.dependencies] },
        Event::Filling { words } => TracedEvent::Filling { words },
    }
}
