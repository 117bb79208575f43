//! Opens the page on a link, an address or the last visit's work, and saves the work as it changes.
//!
//! Looking must never cost the user earlier work. So a document that came from elsewhere, such as
//! a link, counts as *borrowed* until its setup changes, and is saved only for this tab.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use pleach::{Error, Result};
use pleach_watch::share::link;
use pleach_watch::{Address, Document, Mode};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::address_bar::{self, Fragment};
use super::is_embedded;
use crate::session::intake::open_served;
use crate::session::storage::{self, StorageSlot};
use crate::session::{KeptWork, Session, use_session};
use crate::widgets::dom;

const QUIET_MILLISECONDS: u32 = 400;
const CRASHED: &str = "pleach-crashed";

#[derive(Default)]
struct SaveState {
    /// The document as it was opened, while it is borrowed.
    borrowed: Option<Document>,
    /// The latest document, until it is saved.
    unsaved: Option<Rc<Document>>,
    /// The latest document with edits. It goes to `StorageSlot::Left` when the user turns to another.
    edited: Option<Rc<Document>>,
    /// Whether the last save failed. The user hears only of the first failure in a row.
    has_complained: bool,
    /// Where the latest document is.
    address: Option<Address>,
}

impl SaveState {
    fn update_address_bar(&mut self, document: &Document) {
        let now = document.address();
        let before = self.address.replace(now.clone());
        match Fragment::current() {
            Fragment::Link(_) if self.borrowed.as_ref() == Some(document) => return,
            // A link goes once the document differs, so that a reload keeps the change.
            Fragment::Link(_) => address_bar::replace(before.as_ref().unwrap_or(&now)),
            Fragment::Absent if before.is_none() && document.mode() != Mode::Watch => {
                address_bar::replace(&now);
            }
            _ => {}
        }
        if let Some(before) = before.filter(|before| *before != now) {
            address_bar::record_move(&before, &now);
        }
    }

    fn note_change(&mut self, document: &Rc<Document>) {
        self.borrowed.take_if(|borrowed| borrowed.setup != document.setup);
        if self.borrowed.is_none() && is_edited(document) {
            self.edited = Some(document.clone());
        }
        self.unsaved = Some(document.clone());
    }
}

fn is_edited(document: &Document) -> bool {
    document.setup.is_edited()
}

type Shared = Rc<RefCell<SaveState>>;

#[component]
pub fn Autosave() -> Html {
    let session = use_session();
    let saves = use_mut_ref(SaveState::default);
    let latest = use_mut_ref(|| session.clone());
    latest.replace(session.clone());

    use_effect_with((), {
        let (session, saves) = (session.clone(), saves.clone());
        move |()| {
            spawn_local(restore(session, saves.clone()));
            let listen = |name: &'static str, handle: fn(&Session, &Shared)| {
                let (latest, saves) = (latest.clone(), saves.clone());
                EventListener::new(&dom::window(), name, move |_| {
                    let session = latest.borrow().clone();
                    handle(&session, &saves);
                })
            };
            let listeners = [listen("pagehide", save), listen("hashchange", follow_fragment)];
            move || drop(listeners)
        }
    });
    use_effect_with(session.kept.clone(), {
        let session = session.clone();
        move |kept| {
            if !is_embedded()
                && let Err(error) = kept.iter().try_for_each(KeptWork::store)
            {
                session.notify(error);
            }
        }
    });
    use_effect_with((session.document.clone(), session.restoring), move |(document, restoring)| {
        let timeout = (!restoring && !is_embedded()).then(|| {
            saves.borrow_mut().update_address_bar(document);
            saves.borrow_mut().note_change(document);
            Timeout::new(QUIET_MILLISECONDS, move || save(&session, &saves))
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
async fn restore(session: Session, saves: Shared) {
    let notify = |error| session.notify(error);
    let (link, address) = match Fragment::current() {
        Fragment::Link(link) => (read_link(&session, &link).await.map_err(notify).ok(), None),
        Fragment::Address(address) => (None, Some(address)),
        Fragment::Absent => (None, None),
    };
    let earlier =
        StorageSlot::Tab.text().or_else(|| StorageSlot::Latest.text()).filter(|_| !is_embedded());
    let earlier = match earlier {
        Some(text) => session.recall(&text).await.map_err(notify).ok(),
        None => None,
    };
    let has_crashed = take_crash_note().is_some() && earlier.is_some() && link.is_none();
    if has_crashed {
        let problem = "the page stopped last time, so your work is not open";
        notify(Error::new(problem, "Undo, under Edit, opens it"));
    }
    let resumes = StorageSlot::Tab.text().is_some() && earlier.as_ref().is_some_and(is_edited);
    let is_served = dom::query("files").is_some() && link.is_none() && !resumes;

    let is_set_aside = link.is_some() || has_crashed || is_served;
    let (first, set_aside) = if is_set_aside { (link, earlier) } else { (earlier, None) };
    let is_older_tab =
        StorageSlot::Tab.text().is_some_and(|tab| Some(tab) != StorageSlot::Latest.text());
    let is_borrowed = is_set_aside || first.is_none() || is_older_tab;
    let first = first.unwrap_or_else(|| Document::clone(&session.document));
    saves.borrow_mut().borrowed = is_borrowed.then(|| first.clone());
    saves.borrow_mut().edited = set_aside.clone().filter(is_edited).map(Rc::new);
    let is_blank = !is_edited(&first) && set_aside.is_none();
    let address = address.filter(|address| *address != first.address());
    let kept = if is_embedded() { Vec::new() } else { KeptWork::stored() };
    session.update(move |state| {
        (state.document, state.restoring, state.kept) = (Rc::new(first), false, Rc::new(kept));
        if let Some(work) = set_aside {
            // Served files come afresh with every visit, so only edits to them are worth keeping.
            if is_edited(&work) || (work.setup.is_own_work() && !is_served) {
                state.keep(Rc::new(work.clone()));
            }
            state.history.put_first(work);
        }
    });
    if let Some(address) = address {
        address_bar::follow(&session, &address);
    }
    if is_served {
        open_served(&session).await;
    }
    if is_embedded() {
        return;
    }
    if let Some(text) = StorageSlot::Left.text().filter(|_| is_blank)
        && let Ok(left) = session.recall(&text).await
    {
        session.update(|state| state.history.put_first(left));
    }
    storage::sweep().await;
}

/// Follows Back, Forward, or an address or a link that is pasted over the open page.
fn follow_fragment(session: &Session, saves: &Shared) {
    let fragment = match Fragment::current() {
        Fragment::Absent => return session.show(Mode::Watch),
        Fragment::Address(address) => return address_bar::follow(session, &address),
        Fragment::Link(link) => link,
    };
    let (session, saves) = (session.clone(), saves.clone());
    spawn_local(async move {
        match read_link(&session, &fragment).await {
            Ok(linked) => {
                save(&session, &saves);
                saves.borrow_mut().borrowed = Some(linked.clone());
                session.replace(linked);
            }
            Err(error) => session.notify(error),
        }
    });
}

async fn read_link(session: &Session, fragment: &str) -> Result<Document> {
    let document = link::read(fragment)?;
    session.restore_files(&document).await;
    Ok(document)
}

fn save(session: &Session, saves: &Shared) {
    let mut saves = saves.borrow_mut();
    let Some(document) = saves.unsaved.take() else { return };
    let mut saved = match &saves.borrowed {
        None => StorageSlot::Tab.put(&document).and(StorageSlot::Latest.put(&document)),
        Some(borrowed) if *borrowed == *document => Ok(()),
        Some(_) => StorageSlot::Tab.put(&document),
    };
    if let Some(left) = saves.edited.take_if(|_| !is_edited(&document)) {
        saved = saved.and(StorageSlot::Left.put(&left));
    }
    // Some frames have no storage at all, which matters only once the user has made something.
    let saved = if document.setup.is_own_work() { saved } else { Ok(()) };
    let has_complained = std::mem::replace(&mut saves.has_complained, saved.is_err());
    drop(saves);
    if let Some(error) = saved.err().filter(|_| !has_complained) {
        session.notify(error);
    }
}
