//! A run as JSON, for other programs. Its fields are a stored format, so they are spelt out here
//! and not derived from the search's types.

use pleach::Result;
use pleach::search::{Event, HypothesisId, Pruning};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::backend::{Backend, Request};
use crate::run::Run;

/// The open run, as the `run` of a trace: a hypothesis or an event a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace;

impl Request for Trace {
    const NAME: &'static str = "trace";
    type Response = String;

    fn respond(self, backend: &mut Backend) -> Result<String> {
        let run = &*backend.run()?;
        let ids = (0..run.recording.hypotheses() as u32).map(HypothesisId);
        Ok(format!(
            "{{\n\"words\": {},\n\"best\": {},\n\"hypotheses\": {},\n\"events\": {}\n}}",
            json!(run.inspector.scene.words),
            json!({ "text": run.best().text, "score": run.best().score }),
            list(&mut ids.map(|id| hypothesis(run, id))),
            list(&mut run.recording.events.iter().map(event)),
        ))
    }
}

fn list(items: &mut dyn Iterator<Item = String>) -> String {
    let mut text = "[".to_owned();
    for (index, item) in items.enumerate() {
        text.extend([if index == 0 { "\n" } else { ",\n" }, &item]);
    }
    text + "\n]"
}

fn hypothesis(run: &Run, id: HypothesisId) -> String {
    let (entry, space) = (run.entry(id), run.inspector.search.space());
    let origin = entry.origin.map_or_else(String::new, |(previous, option)| {
        let phrase = space.options()[option].phrase;
        format!(
            r#","previous":{},"span":[{},{}],"target":{}"#,
            previous.0,
            phrase.span.start(),
            phrase.span.end(),
            Value::from(space.source().target_text(phrase)),
        )
    });
    format!(
        r#"{{"id":{},"parse":{},"stack":[{},{}],"score":{},"future":{}{origin}}}"#,
        id.0,
        entry.parse,
        entry.stack.words,
        entry.stack.dependencies,
        Value::from(entry.score),
        Value::from(entry.rank - entry.score),
    )
}

fn event(event: &Event) -> String {
    let about = |id: HypothesisId| format!(r#""hypothesis":{}"#, id.0);
    let (name, fields) = match *event {
        Event::Arrived { hypothesis } => ("arrived", about(hypothesis)),
        Event::Expanding { hypothesis } => ("expanding", about(hypothesis)),
        Event::Finished { best } => ("finished", about(best)),
        Event::Recombined { loser, winner } => {
            ("recombined", format!(r#"{},"winner":{}"#, about(loser), winner.0))
        }
        Event::Pruned { hypothesis, cause } => {
            let cause = if cause == Pruning::Histogram { "histogram" } else { "threshold" };
            ("pruned", format!(r#"{},"cause":"{cause}""#, about(hypothesis)))
        }
        Event::Closed { stack } => {
            ("closed", format!(r#""stack":[{},{}]"#, stack.words, stack.dependencies))
        }
        Event::Filling { words } => ("filling", format!(r#""words":{words}"#)),
    };
    format!(r#"{{"event":"{name}",{fields}}}"#)
}
