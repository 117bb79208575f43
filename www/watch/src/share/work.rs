//! Saved work and traces: a JSON object that names its kind and version, and holds a document.

use std::io::Read;

use pleach::format::Lines;
use pleach::format::quote::quote;
use pleach::limits::{LINE_BYTES, WORK_BYTES};
use pleach::{Error, Result};
use serde::Deserialize;

use crate::document::Document;

/// The version of saved work and traces that this release writes, and the newest that it reads.
pub const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Header {
    pleach: String,
    version: u64,
}

#[derive(Deserialize)]
struct Body {
    document: Document,
}

/// Whether a file that starts with these bytes is saved work or a trace.
pub fn is_work(head: impl Read) -> bool {
    let head = Lines::new("", head).and_then(|mut lines| lines.peek(|_| false));
    head.is_ok_and(|head| head.trim_start().starts_with('{') && head.contains("\"pleach\""))
}

/// Writes saved work. Given `run`, the response to a [`Trace`](super::Trace), it writes a trace.
pub fn write(document: &Document, run: Option<&str>) -> Result<String> {
    let kind = if run.is_some() { "trace" } else { "work" };
    let document = serde_json::to_string_pretty(document).expect("a document is plain data");
    let run = run.map(|run| format!(",\n\"run\": {run}")).unwrap_or_default();
    let text = format!(
        "{{\n\"pleach\": \"{kind}\",\n\"version\": {VERSION},\n\"document\": {document}{run}\n}}\n"
    );
    // Nothing is written that could not be read again.
    if text.len() > WORK_BYTES || document.lines().any(|line| line.len() >= LINE_BYTES) {
        let cure = "use a smaller stack or table limit, or keep long texts in files of their own";
        return Err(Error::new(format!("this {kind} is too large to save"), cure));
    }
    Ok(text)
}

/// The document of saved work or of a trace.
pub fn read(lines: &mut Lines) -> Result<Document> {
    let mut text = String::new();
    while let Some(line) = lines.next_line()? {
        text.extend([line, "\n"]);
        if text.len() > WORK_BYTES {
            let problem = format!("it passes the limit of {} MiB", WORK_BYTES >> 20);
            return Err(lines.error(problem, "check that this is the file you meant"));
        }
    }
    parse(&text).map_err(|error| error.in_file(lines.name()))
}

fn parse(text: &str) -> Result<Document> {
    let damaged = |error: serde_json::Error| {
        let problem = format!("this saved work is damaged: {error}");
        Error::new(problem, "check that it was saved whole").at_line(error.line())
    };
    // The version is read first, since a newer file may differ in any other way.
    let Header { pleach, version } = serde_json::from_slice(text.as_bytes()).map_err(damaged)?;
    let what = match pleach.as_str() {
        "work" => "saved work",
        "trace" => "trace",
        other => {
            let problem = format!("it calls itself {}, not `work` or `trace`", quote(other));
            return Err(Error::new(problem, "check that this is the file you meant"));
        }
    };
    if version > VERSION {
        let problem = format!(
            "this {what} has version {version}, and this Pleach reads up to version {VERSION}"
        );
        return Err(Error::new(problem, "open it in a newer Pleach"));
    }
    serde_json::from_slice(text.as_bytes()).map(|body: Body| body.document).map_err(damaged)
}
