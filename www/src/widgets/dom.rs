//! Short ways to the browser's objects.

use wasm_bindgen::JsCast;
use web_sys::{Document, Element, Event, HtmlInputElement, Storage, UrlSearchParams, Window};

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// The `html` element.
pub fn root() -> Element {
    document().document_element().expect("a document has a root")
}

/// `None` where the browser denies it, as some do in frames.
pub fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// The value of the `input`, `select` or `textarea` that an event came from.
pub fn value(event: &Event) -> String {
    let field = event.target().map(JsCast::unchecked_into::<HtmlInputElement>);
    field.map(|field| field.value()).unwrap_or_default()
}

/// Whether an event came from an element that a CSS selector matches, or from inside one.
pub fn came_from(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// The page's address, with no query and no fragment.
pub fn home() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().to_owned()
}

/// The value of a parameter in the page's address; empty if it has only its name.
pub fn query(name: &str) -> Option<String> {
    let search = window().location().search().ok()?;
    UrlSearchParams::new_with_str(&search).ok()?.get(name)
}
