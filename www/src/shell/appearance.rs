//! The theme and the size of type. Both belong to the screen and not to the document, so both are
//! attributes of the `html` element, which the style sheets read.

use yew::prelude::*;

use crate::widgets::{Icon, dom, toggle};

const THEME: &str = "data-theme";
const TYPE: &str = "data-type";

/// Takes up the choices of the last visit, or of an address such as `?theme=dark&type=large`.
pub fn restore() {
    for attribute in [THEME, TYPE] {
        let stored = || dom::storage()?.get_item(&key(attribute)).ok()?;
        if let Some(value) = dom::query(&attribute["data-".len()..]).or_else(stored) {
            dom::root().set_attribute(attribute, &value).ok();
        }
    }
}

fn key(attribute: &str) -> String {
    attribute.replace("data-", "pleach-")
}

fn set(attribute: &str, value: &str) {
    dom::root().set_attribute(attribute, value).ok();
    dom::storage().and_then(|storage| storage.set_item(&key(attribute), value).ok());
}

fn is_dark() -> bool {
    let preferred = || dom::window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    let chosen = dom::root().get_attribute(THEME);
    chosen.map_or_else(|| preferred().is_some_and(|query| query.matches()), |theme| theme == "dark")
}

#[component]
pub fn Appearance() -> Html {
    let redraw = use_force_update();
    let switch = |attribute: &'static str, value: &'static str| {
        let redraw = redraw.clone();
        Callback::from(move |_| {
            set(attribute, value);
            redraw.force_update();
        })
    };
    let (dark, large) = (is_dark(), dom::root().get_attribute(TYPE).as_deref() == Some("large"));
    html! {<>
        {toggle(Icon::LARGE_TYPE, "Large type", large, switch(TYPE, if large { "usual" } else { "large" }))}
        {toggle(Icon::THEME, "Dark", dark, switch(THEME, if dark { "light" } else { "dark" }))}
    </>}
}
