//! Keeps the browser's address in step with the page, so that Back and bookmarks work.

use pleach_watch::Address;
use wasm_bindgen::JsValue;

use crate::session::{Session, lessons};
use crate::widgets::dom;

/// What follows the `#` of the browser's address.
pub enum Fragment {
    Absent,
    Address(Address),
    /// A link to a whole document, which may be damaged.
    Link(String),
}

impl Fragment {
    pub fn current() -> Self {
        let hash = dom::window().location().hash().unwrap_or_default();
        match hash.strip_prefix('#') {
            None => Self::Absent,
            Some(text) => {
                Address::parse(text).map_or_else(|| Self::Link(text.to_owned()), Self::Address)
            }
        }
    }
}

/// Takes the page to an address.
pub fn follow(session: &Session, address: &Address) {
    match address {
        Address::Mode(mode) => session.show(*mode),
        Address::Lesson(name, page) => lessons::resume(session, name, *page),
    }
}

/// Tells the browser that the page has moved.
pub fn record_move(from: &Address, to: &Address) {
    let shown = match Fragment::current() {
        Fragment::Absent => Address::parse(""),
        Fragment::Address(address) => Some(address),
        Fragment::Link(_) => None,
    };
    if shown.as_ref() == Some(to) {
        return;
    }
    // If the browser is already elsewhere, the user went there, and the page has only corrected
    // the address. A new entry would then trap Back.
    if shown.as_ref() != Some(from) {
        return replace(to);
    }
    let history = dom::window().history();
    history
        .and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(&url(to))))
        .ok();
}

/// Changes the address, with no new entry for Back.
pub fn replace(address: &Address) {
    let (history, url) = (dom::window().history(), url(address));
    history.and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&url))).ok();
}

fn url(address: &Address) -> String {
    format!("#{address}")
}
