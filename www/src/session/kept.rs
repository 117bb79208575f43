//! The user's own work that is not open. Each piece is saved work under a storage key of its own.

use std::rc::Rc;

use pleach::format::Lines;
use pleach_watch::Document;
use pleach_watch::share::work;
use wasm_bindgen_futures::spawn_local;

use super::storage::{fresh_key, store};
use super::{Session, State};
use crate::widgets::dom;

/// The start of every key, which is a stored format.
const PREFIX: &str = "pleach-kept-";

#[derive(Clone, PartialEq)]
pub struct KeptWork {
    key: String,
    pub document: Rc<Document>,
}

impl KeptWork {
    /// All that the browser holds, the oldest first. Work of a newer version is left where it is.
    pub fn stored() -> Vec<Self> {
        let read = |(key, text): (String, String)| {
            let document = Rc::new(work::read(&mut Lines::from_str(&key, &text)).ok()?);
            Some(Self { key, document })
        };
        stored_texts().into_iter().filter_map(read).collect()
    }

    pub fn store(&self) -> pleach::Result<()> {
        store(dom::storage(), &self.key, &self.document)
    }
}

/// Each key with its text, in order.
pub(super) fn stored_texts() -> Vec<(String, String)> {
    let Some(storage) = dom::storage() else { return Vec::new() };
    let entry = |index: u32| {
        let key = storage.key(index).ok()?.filter(|key| key.starts_with(PREFIX))?;
        let text = storage.get_item(&key).ok()??;
        Some((key, text))
    };
    let mut entries: Vec<_> = (0..storage.length().unwrap_or(0)).filter_map(entry).collect();
    entries.sort();
    entries
}

impl State {
    pub fn keep(&mut self, document: Rc<Document>) {
        let kept = Rc::make_mut(&mut self.kept);
        match kept.iter_mut().find(|work| work.document.setup.is_same_work(&document.setup)) {
            Some(work) => work.document = document,
            None => kept.push(KeptWork { key: format!("{PREFIX}{}", fresh_key()), document }),
        }
    }

    /// A title for each piece of kept work. Equal titles are numbered.
    pub fn kept_titles(&self) -> Vec<String> {
        let plain: Vec<String> = self.kept.iter().map(|work| work.document.setup.title()).collect();
        let numbered = |(index, title): (usize, &String)| match plain[..index]
            .iter()
            .filter(|earlier| *earlier == title)
            .count()
        {
            0 => title.clone(),
            earlier => format!("{title} ({})", earlier + 1),
        };
        plain.iter().enumerate().map(numbered).collect()
    }
}

impl Session {
    /// Opens kept work in the present mode.
    pub fn reopen(&self, work: &KeptWork) {
        let (session, kept) = (self.clone(), Document::clone(&work.document));
        spawn_local(async move {
            session.restore_files(&kept).await;
            session.turn(move |document| {
                *document = Document { mode: document.mode.clone(), lesson: None, ..kept };
            });
        });
    }

    pub fn forget(&self, work: &KeptWork) {
        let key = work.key.clone();
        dom::storage().and_then(|storage| storage.remove_item(&key).ok());
        self.update(move |state| Rc::make_mut(&mut state.kept).retain(|work| work.key != key));
    }
}
