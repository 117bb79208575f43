//! The observer that keeps a search's events, and reports progress as each column begins.

use pleach::limits;
use pleach::search::{Event, Observer};

use crate::host::{Host, Progress};

pub struct Recorder<'a> {
    host: &'a dyn Host,
    events: Vec<Event>,
    columns: usize,
    /// The column whose stacks are closing, and the number of events before it.
    column: usize,
    column_start: usize,
    hypotheses_expected: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(host: &'a dyn Host, words: usize) -> Self {
        host.report(Progress::searching(0.0));
        Self {
            host,
            events: Vec::new(),
            columns: words + 1,
            column: 0,
            column_start: 0,
            hypotheses_expected: 0,
        }
    }

    pub fn into_events(mut self) -> Vec<Event> {
        self.events.shrink_to_fit();
        self.events
    }

    /// When two more columns like the last would not fit, makes room for all that are left. To grow
    /// by doubling would leave as much again in holes, and WebAssembly never gives memory back.
    fn begin_column(&mut self, column: usize) {
        self.host.report(Progress::searching(column as f64 / self.columns as f64));
        let (added, columns_left) = (self.events.len() - self.column_start, self.columns - column);
        (self.column, self.column_start) = (column, self.events.len());
        if self.events.capacity() - self.events.len() < added * columns_left.min(2) {
            // Nearly every hypothesis makes two events: it arrives, and it is lost.
            self.hypotheses_expected =
                (added / 2).saturating_mul(columns_left).min(limits::HYPOTHESES);
            self.events.reserve_exact(2 * self.hypotheses_expected);
        }
    }
}

impl Observer for Recorder<'_> {
    fn see(&mut self, event: Event) {
        if let Event::Closed { stack } = event
            && usize::from(stack.words) > self.column
        {
            self.begin_column(stack.words.into());
        }
        self.events.push(event);
    }

    fn hypotheses_expected(&mut self) -> usize {
        std::mem::take(&mut self.hypotheses_expected)
    }
}
