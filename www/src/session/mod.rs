//! The state that the whole page shares: the user's [`Document`], and the run that came of it.
//!
//! Data flows one way. A component calls [`Session::change`] to edit the document, and the history
//! notes the edit for undo. If the document's setup changed, [`SessionProvider`] has the worker
//! decode it, and raises [`State::revision`] when the run is ready. Every [`use_request`] then sends
//! its request again, and its component is drawn from the response.
//!
//! A failed run replaces nothing: the last run that worked stays on show, beside the error.

mod history;
pub mod intake;
mod kept;
pub mod lessons;
mod provider;
pub mod ready;
mod request;
pub mod storage;
mod typing;

use std::collections::BTreeMap;
use std::rc::Rc;

use pleach::Error;
use pleach_watch::{
    Document, FileHandle, Inventory, Mode, Overview, Progress, Reading, ReadyModel, slug,
};
use yew::prelude::*;

use crate::bridge::{Bridge, Job};
use history::History;
pub use kept::KeptWork;
pub use provider::SessionProvider;
pub use request::use_request;
pub use typing::Typing;

#[derive(Clone, Default)]
pub struct State {
    pub document: Rc<Document>,
    pub history: History,
    /// The user's own sentences and models, which the menu lists until the user removes them.
    pub kept: Rc<Vec<KeptWork>>,
    /// How far the user has read each lesson of this visit, by the lesson's slug.
    pub readings: Rc<BTreeMap<String, Reading>>,
    /// The document that comes back when the user leaves a lesson.
    before_lesson: Option<Rc<Document>>,
    /// Whether a link or earlier work may yet replace the first document. Nothing runs meanwhile.
    pub restoring: bool,
    pub status: Status,
    pub inventory: Rc<Inventory>,
    /// The last run that succeeded. It stays on show when a later one fails.
    pub run: Option<Rc<Overview>>,
    /// Goes up whenever the worker may respond differently.
    pub revision: u32,
    /// Goes up to run the same setup again.
    pub attempt: u32,
    /// Messages that stay until they are dismissed.
    pub notices: Vec<Error>,
    /// The training that is under way, and the warnings of the last one.
    pub training: Option<(Job, Progress)>,
    pub training_warnings: Vec<Error>,
    pub typing: Typing,
    /// The ready models that this visit has fetched or trained.
    ready_files: Rc<Vec<(ReadyModel, Vec<FileHandle>)>>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Status {
    #[default]
    Ready,
    Working(Progress),
    /// The document's setup gave no run.
    Failed(Error),
    /// The run was cancelled, or the worker crashed. Another attempt may succeed.
    Stopped(Error),
}

pub type Action = Box<dyn FnOnce(&mut State)>;

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        let before = state.document.clone();
        action(&mut state);
        let has_moved = |now: &Document| now.setup != before.setup || now.mode != before.mode;
        if !Rc::ptr_eq(&before, &state.document) && has_moved(&state.document) {
            state.typing = Typing::default();
        }
        Rc::new(state)
    }
}

impl State {
    fn change(&mut self, gesture: Option<String>, edit: impl FnOnce(&mut Document)) {
        let mut document = (*self.document).clone();
        edit(&mut document);
        // A selected hypothesis belongs to one run, and means nothing in the next.
        if document.setup != self.document.setup && document.selection == self.document.selection {
            document.selection = None;
        }
        self.put(document, gesture);
    }

    /// Turns to another document, and keeps any of the user's own work that would be lost.
    fn turn_to(&mut self, document: Document) {
        if self.document.setup.is_lost_in(&document.setup) {
            self.keep(self.document.clone());
        }
        self.put(document, None);
    }

    /// Every change to the document, undo and redo aside, goes through here.
    fn put(&mut self, document: Document, gesture: Option<String>) {
        match &self.document.lesson {
            None if document.is_in_lesson() => self.before_lesson = Some(self.document.clone()),
            Some(reading) if self.document.lesson != document.lesson => {
                Rc::make_mut(&mut self.readings).insert(slug(&reading.name), reading.clone());
            }
            _ => {}
        }
        self.history.record(&self.document, &document, gesture);
        self.document = Rc::new(document);
    }
}

/// The state as it was at this render, and the means to change it.
#[derive(Clone)]
pub struct Session {
    state: Rc<State>,
    dispatcher: UseReducerDispatcher<State>,
    pub bridge: Bridge,
}

impl PartialEq for Session {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl std::ops::Deref for Session {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl Session {
    /// Edits the latest document. If its setup changes, the decoder runs again.
    pub fn change(&self, edit: impl FnOnce(&mut Document) + 'static) {
        self.change_in(None, edit);
    }

    /// [`change`](Self::change), as part of a named gesture. One undo takes back a whole gesture.
    pub fn change_in(&self, gesture: Option<String>, edit: impl FnOnce(&mut Document) + 'static) {
        self.update(|state| state.change(gesture, edit));
    }

    /// [`change`](Self::change), for an edit that turns to another sentence or model.
    pub fn turn(&self, edit: impl FnOnce(&mut Document) + 'static) {
        self.update(|state| {
            let mut document = Document::clone(&state.document);
            edit(&mut document);
            state.turn_to(document);
        });
    }

    /// Opens another document, just as it is.
    pub fn replace(&self, document: Document) {
        self.update(|state| state.turn_to(document));
    }

    /// Goes to a mode. From a lesson, that brings back what was open before the lesson.
    pub fn show(&self, mode: Mode) {
        self.update(move |state| {
            let earlier = state.before_lesson.take().filter(|_| state.document.is_in_lesson());
            let shown = earlier.as_deref().unwrap_or(&state.document);
            let mut document = Document { lesson: None, ..shown.clone() };
            if shown.is_in_lesson() {
                document.setup.walk_through = None;
            }
            document.set_mode(mode);
            state.put(document, None);
        });
    }

    /// A callback that goes to a mode.
    pub fn way_to<T>(&self, mode: Mode) -> Callback<T> {
        let session = self.clone();
        Callback::from(move |_| session.show(mode))
    }

    pub fn undo(&self) {
        self.update(|state| state.history.undo(&mut state.document));
    }

    pub fn redo(&self) {
        self.update(|state| state.history.redo(&mut state.document));
    }

    /// A callback that edits the document.
    pub fn changer<T: 'static>(&self, edit: impl Fn(&mut Document, T) + 'static) -> Callback<T> {
        let (session, edit) = (self.clone(), Rc::new(edit));
        Callback::from(move |input| {
            let edit = edit.clone();
            session.change(move |document| edit(document, input));
        })
    }

    /// Changes any part of the state, with no entry in the history.
    pub fn update(&self, action: impl FnOnce(&mut State) + 'static) {
        self.dispatcher.dispatch(Box::new(action));
    }

    /// Shows a message until the user dismisses it.
    pub fn notify(&self, notice: Error) {
        self.update(|state| {
            state.notices.retain(|earlier| *earlier != notice);
            state.notices.push(notice);
        });
    }

    pub fn cancel(&self) {
        self.bridge.stop(&Error::new("the run was cancelled", "change something, or run it again"));
    }
}

#[hook]
pub fn use_session() -> Session {
    use_context().expect("the page is inside a SessionProvider")
}
