//! What the browser keeps between visits: documents as saved work, and the files that they name.

use pleach::format::Lines;
use pleach::{Error, Result};
use pleach_watch::share::work;
use pleach_watch::{Document, FileHandle};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, Storage};

use super::{Session, kept};
use crate::widgets::dom;

#[wasm_bindgen(raw_module = "./shelf.js")]
extern "C" {
    fn shelve(key: &str, blob: &Blob) -> js_sys::Promise;
    fn unshelve(key: &str) -> js_sys::Promise;
    #[wasm_bindgen(js_name = sweep)]
    fn sweep_shelf(stored: &str) -> js_sys::Promise;
}

/// A place for one document in the browser's storage. The keys are a stored format.
#[derive(Clone, Copy)]
pub enum StorageSlot {
    /// This tab's work, kept apart so that a reload does not open another tab's work.
    Tab,
    /// The latest work of any tab, which a new tab starts from.
    Latest,
    /// The last edited work that the user turned away from.
    Left,
    /// The model that was trained last.
    Trained,
}

impl StorageSlot {
    fn place(self) -> Option<(Storage, &'static str)> {
        match self {
            Self::Tab => Some((dom::window().session_storage().ok()??, "pleach-work")),
            Self::Latest => Some((dom::storage()?, "pleach-work")),
            Self::Left => Some((dom::storage()?, "pleach-left")),
            Self::Trained => Some((dom::storage()?, "pleach-trained")),
        }
    }

    pub fn text(self) -> Option<String> {
        let (storage, key) = self.place()?;
        storage.get_item(key).ok()?
    }

    pub fn put(self, document: &Document) -> Result<()> {
        let (storage, key) = self.place().unzip();
        store(storage, key.unwrap_or_default(), document)
    }
}

pub(super) fn store(storage: Option<Storage>, key: &str, document: &Document) -> Result<()> {
    let text = work::write(document, None)?;
    let problem = "the browser has no room for this work, so it will not survive a reload";
    let stored = storage.and_then(|storage| storage.set_item(key, &text).ok());
    stored.ok_or_else(|| Error::new(problem, "save it as a file, under Share"))
}

/// A key that starts with the time, and that no other tab will make.
pub(super) fn fresh_key() -> String {
    let (time, chance) = (js_sys::Date::now(), js_sys::Math::random() * 1e15);
    format!("{}-{}", time as u64, chance as u64)
}

impl Session {
    /// Gives a file to the worker, and to the browser to keep.
    pub fn add_file(&self, name: String, blob: Blob) -> FileHandle {
        let file = FileHandle { name, key: fresh_key() };
        let shelved = JsFuture::from(shelve(&file.key, &blob));
        self.bridge.share(&file, blob);
        let (session, name) = (self.clone(), file.name.clone());
        spawn_local(async move {
            if shelved.await.is_err() {
                let problem = "the browser will not keep this file";
                session.notify(Error::new(problem, "open it again after a reload").in_file(&name));
            }
        });
        file
    }

    /// Reads the text of a slot, and restores the files that it names.
    pub async fn recall(&self, text: &str) -> Result<Document> {
        let document = work::read(&mut Lines::from_str("Your earlier work", text))?;
        self.restore_files(&document).await;
        Ok(document)
    }

    /// Gives the worker those of a document's files that the browser has kept.
    pub async fn restore_files(&self, document: &Document) {
        for file in &document.setup.inputs.files {
            if let Ok(Ok(blob)) = JsFuture::from(unshelve(&file.key)).await.map(JsCast::dyn_into) {
                self.bridge.share(file, blob);
            }
        }
    }
}

/// Frees the room of files that no stored work names.
pub async fn sweep() {
    let slots = [StorageSlot::Tab, StorageSlot::Latest, StorageSlot::Left, StorageSlot::Trained];
    let kept = kept::stored_texts().into_iter().map(|(_, text)| text);
    let stored: String = slots.into_iter().filter_map(StorageSlot::text).chain(kept).collect();
    JsFuture::from(sweep_shelf(&stored)).await.ok();
}
