//! Undo and redo.

use std::rc::Rc;

use pleach_watch::Document;
use serde::{Deserialize, Serialize};

const MOST_STEPS: usize = 200;
/// Changes of one gesture that follow each other this closely are undone together.
const GESTURE_MILLISECONDS: f64 = 1200.0;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct History {
    past: Vec<Rc<Document>>,
    future: Vec<Rc<Document>>,
    /// The last change's gesture, such as the dragging of one slider, and its time.
    #[serde(skip)]
    gesture: Option<(String, f64)>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Notes a change, unless it only looks elsewhere in the same run.
    pub fn record(&mut self, before: &Rc<Document>, after: &Document, gesture: Option<String>) {
        let (mode, step, selection) = (after.mode.clone(), after.step, after.selection.clone());
        if (Document { mode, step, selection, ..Document::clone(before) }) == *after {
            return;
        }
        let now = js_sys::Date::now();
        let goes_on = self
            .gesture
            .take()
            .is_some_and(|(last, time)| Some(last) == gesture && now - time < GESTURE_MILLISECONDS);
        if !goes_on {
            self.put_behind(before.clone());
        }
        self.gesture = gesture.map(|gesture| (gesture, now));
        self.future.clear();
    }

    /// Makes a document the last that undo reaches.
    pub fn put_first(&mut self, document: Document) {
        self.past.insert(0, Rc::new(document));
    }

    fn put_behind(&mut self, document: Rc<Document>) {
        if self.past.len() >= MOST_STEPS {
            self.past.remove(0);
        }
        self.past.push(document);
    }

    /// Exchanges `current` for the document before it, or for the one after it.
    pub fn travel(&mut self, current: &mut Rc<Document>, back: bool) {
        let Self { past, future, gesture } = self;
        let (from, to) = if back { (past, future) } else { (future, past) };
        to.extend(from.pop().map(|other| std::mem::replace(current, other)));
        *gesture = None;
    }
}
