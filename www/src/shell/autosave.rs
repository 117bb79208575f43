//! Opens the page on a link or on the last visit's work, and keeps the work as it changes.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use pleach::Error;
use pleach_watch::Document;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::handover::{Handover, use_handover};
use super::intake::open_served;
use super::is_embedded;
use crate::errand::courier::Stored;
use crate::session::storage::{self, Slot};
use crate::session::{Session, use_session};
use crate::widgets::dom;

const QUIET_MILLISECONDS: u32 = 400;
const CRASHED: &str = "pleach-crashed";

#[derive(Default, Serialize, Deserialize)]
pub struct Memory {
    /// A document that is not the user's own. Looking around in it overwrites no earlier work.
    borrowed: Option<Document>,
    unsaved: Option<Rc<Document>>,
    /// The latest with edits, until it is put aside.
    edited: Option<Rc<Document>>,
    has_complained: bool,
}

impl Memory {
    fn see(&mut self, document: &Rc<Document>) {
        self.borrowed.take_if(|borrowed| borrowed.setup != document.setup);
        if self.borrowed.is_none() && is_edited(document) {
            self.edited = Some(document.clone());
        }
        self.unsaved = Some(document.clone());
    }
}

fn is_edited(document: &Document) -> bool {
    document.setup.edited.is_some() || !document.setup.inputs.edits.is_empty()
}

type Shared = Rc<RefCell<Memory>>;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The work that an earlier program of the page left, which comes before any that is stored.
    pub handed: Callback<(), Option<Handover>>,
    /// Whether this program must hand the work on, and how it is ended.
    pub is_outgrown: bool,
    pub end: Callback<()>,
}

#[component]
pub fn Autosave(props: &Props) -> Html {
    let session = use_session();
    let memory = use_mut_ref(Memory::default);
    let remembered = memory.clone();
    use_handover(props.is_outgrown, Callback::from(move |()| remembered.take()), props.end.clone());
    use_effect_with((), {
        let (session, memory, handed) = (session.clone(), memory.clone(), props.handed.clone());
        move |()| {
            match handed.emit(()) {
                None => spawn_local(begin(session.clone(), memory.clone())),
                Some(mut handover) => {
                    memory.replace(std::mem::take(&mut handover.memory));
                    handover.unpack(&session);
                }
            }
            let listen = |name: &'static str, handle: fn(&Session, &Shared, &Event)| {
                let (session, memory) = (session.clone(), memory.clone());
                let options = EventListenerOptions::enable_prevent_default();
                let handle = move |event: &Event| handle(&session, &memory, event);
                EventListener::new_with_options(&dom::window(), name, options, handle)
            };
            let listeners = [
                listen("pagehide", |session, memory, _| save(session, memory)),
                listen("hashchange", |session, memory, _| follow(session, memory)),
                listen("keydown", |session, _, event| press(session, event)),
            ];
            move || drop(listeners)
        }
    });
    use_effect_with((session.document.clone(), session.restoring), move |(document, restoring)| {
        let timeout = (!restoring && !is_embedded()).then(|| {
            if memory.borrow().borrowed.as_ref() != Some(&**document) {
                leave_link();
            }
            memory.borrow_mut().see(document);
            Timeout::new(QUIET_MILLISECONDS, move || save(&session, &memory))
        });
        move || drop(timeout)
    });
    Html::default()
}

/// Work that stops the page must not be opened again at every reload.
pub fn note_crash() {
    dom::storage()
        .filter(|_| !is_embedded())
        .and_then(|storage| storage.set_item(CRASHED, "").ok());
}

fn take_crash_note() -> Option<()> {
    let storage = dom::storage().filter(|_| !is_embedded())?;
    storage.get_item(CRASHED).ok()??;
    storage.remove_item(CRASHED).ok()
}

/// A link comes first, then served files, then earlier work, which undo can always return to.
async fn begin(session: Session, memory: Shared) {
    let told = |error| session.notify(error);
    let link = match fragment() {
        Some(fragment) => session.recall(Stored::Link(fragment)).await.map_err(told).ok(),
        None => None,
    };
    let kept = Slot::Tab.text().or_else(|| Slot::Latest.text()).filter(|_| !is_embedded());
    let kept = match kept {
        Some(text) => session.recall(Stored::Kept(text)).await.map_err(told).ok(),
        None => None,
    };
    let has_crashed = take_crash_note().is_some() && kept.is_some() && link.is_none();
    if has_crashed {
        let problem = "the page stopped last time, so your work is not open";
        told(Error::new(problem, "Undo, under Edit, opens it"));
    }
    let resumes = Slot::Tab.text().is_some() && kept.as_ref().is_some_and(is_edited);
    let is_served = dom::query("files").is_some() && link.is_none() && !resumes;

    let is_set_aside = link.is_some() || has_crashed || is_served;
    let (first, behind) = if is_set_aside { (link, kept) } else { (kept, None) };
    let is_apart = Slot::Tab.text().is_some_and(|tab| Some(tab) != Slot::Latest.text());
    let is_borrowed = is_set_aside || first.is_none() || is_apart;
    let first = first.unwrap_or_else(|| Document::clone(&session.document));
    memory.borrow_mut().borrowed = is_borrowed.then(|| first.clone());
    memory.borrow_mut().edited = behind.clone().filter(is_edited).map(Rc::new);
    let is_blank = !is_edited(&first) && behind.is_none();
    session.update(move |state| {
        (state.document, state.restoring) = (Rc::new(first), false);
        behind.into_iter().for_each(|work| state.history.put_first(work));
    });
    if is_served {
        open_served(&session).await;
    }
    if is_embedded() {
        return;
    }
    if let Some(text) = Slot::Left.text().filter(|_| is_blank)
        && let Ok(left) = session.recall(Stored::Kept(text)).await
    {
        session.update(|state| state.history.put_first(left));
    }
    storage::sweep().await;
}

/// Opens a link that is pasted over the open page.
fn follow(session: &Session, memory: &Shared) {
    let (session, memory, Some(fragment)) = (session.clone(), memory.clone(), fragment()) else {
        return;
    };
    spawn_local(async move {
        match session.recall(Stored::Link(fragment)).await {
            Ok(linked) => {
                save(&session, &memory);
                memory.borrow_mut().borrowed = Some(linked.clone());
                session.replace(linked);
            }
            Err(error) => session.notify(error),
        }
    });
}

fn save(session: &Session, memory: &Shared) {
    let mut memory = memory.borrow_mut();
    let Some(document) = memory.unsaved.take() else { return };
    let mut saved = match &memory.borrowed {
        None => Slot::Tab.put(&document).and(Slot::Latest.put(&document)),
        Some(borrowed) if *borrowed == *document => Ok(()),
        Some(_) => Slot::Tab.put(&document),
    };
    if let Some(left) = memory.edited.take_if(|_| !is_edited(&document)) {
        saved = saved.and(Slot::Left.put(&left));
    }
    let has_complained = std::mem::replace(&mut memory.has_complained, saved.is_err());
    drop(memory);
    if let Some(error) = saved.err().filter(|_| !has_complained) {
        session.notify(error);
    }
}

fn fragment() -> Option<String> {
    let hash = dom::window().location().hash().ok()?;
    hash.strip_prefix('#').map(str::to_owned)
}

/// The address no longer tells what is open, and a reload must not return to it.
fn leave_link() {
    if let (Some(_), Ok(history)) = (fragment(), dom::window().history()) {
        let search = dom::window().location().search().unwrap_or_default();
        let address = dom::home() + &search;
        history.replace_state_with_url(&JsValue::NULL, "", Some(&address)).ok();
    }
}

/// Undo and redo. A field that is not part of the document keeps the browser's own.
fn press(session: &Session, event: &Event) {
    let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
    let is_ours = !dom::came_from(event, "dialog, input:is([type=text], [type=search])");
    let back = match event.key().as_str() {
        "z" | "Z" => !event.shift_key(),
        "y" | "Y" => false,
        _ => return,
    };
    if is_ours && (event.ctrl_key() || event.meta_key()) && !event.alt_key() {
        event.prevent_default();
        session.travel(back);
    }
}
