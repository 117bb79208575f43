//! Undo and redo, as two stacks of whole documents.

use std::rc::Rc;

use pleach_watch::Document;

const MOST_STEPS: usize = 200;
/// Changes of one gesture that follow each other this closely are undone together.
const GESTURE_MILLISECONDS: f64 = 1200.0;

#[derive(Clone, Default)]
pub struct History {
    past: Vec<Rc<Document>>,
    future: Vec<Rc<Document>>,
    /// The last change's gesture, such as the dragging of one slider, and its time.
    gesture: Option<(String, f64)>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Notes a change, unless only the mode, the step or the selection changed.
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
            if self.past.len() >= MOST_STEPS {
                self.past.remove(0);
            }
            self.past.push(before.clone());
        }
        self.gesture = gesture.map(|gesture| (gesture, now));
        self.future.clear();
    }

    /// Makes a document the last that undo reaches.
    pub fn put_first(&mut self, document: Document) {
        self.past.insert(0, Rc::new(document));
    }

    pub fn undo(&mut self, current: &mut Rc<Document>) {
        if let Some(earlier) = self.past.pop() {
            self.future.push(std::mem::replace(current, earlier));
        }
        self.gesture = None;
    }

    pub fn redo(&mut self, current: &mut Rc<Document>) {
        if let Some(later) = self.future.pop() {
            self.past.push(std::mem::replace(current, later));
        }
        self.gesture = None;
    }
}
