//! The tooltip. Any element with a `data-tip` attribute explains itself on hover, touch or focus.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

use super::dom;

const ID: &str = "tip";
/// Between the tooltip and its element, and between the tooltip and the window's edge.
const GAP: f64 = 6.0;

/// Adds the page's one tooltip, and the listeners that show and hide it.
pub fn install() {
    let document = dom::document();
    let tip: HtmlElement =
        document.create_element("div").expect("a div can be made").unchecked_into();
    for (name, value) in [("id", ID), ("role", "tooltip"), ("popover", "manual")] {
        tip.set_attribute(name, value).ok();
    }
    document.body().and_then(|body| body.append_child(&tip).ok());

    let listen = |name: &'static str, handle: fn(&HtmlElement, &Event)| {
        let (tip, options) = (tip.clone(), EventListenerOptions::run_in_capture_phase());
        EventListener::new_with_options(&document, name, options, move |event| handle(&tip, event))
            .forget();
    };
    listen("pointerover", show);
    listen("focusin", |tip, event| {
        if dom::came_from(event, ":focus-visible") {
            show(tip, event);
        }
    });
    // A key or a button may change what the element stands for.
    listen("click", |tip, event| {
        if !dom::came_from(event, ".explained") {
            hide(tip);
        }
    });
    for name in ["keydown", "focusout", "wheel"] {
        listen(name, |tip, _| hide(tip));
    }
}

fn hide(tip: &HtmlElement) {
    if let Ok(Some(described)) = dom::document().query_selector(&format!("[aria-describedby={ID}]"))
    {
        described.remove_attribute("aria-describedby").ok();
    }
    tip.hide_popover().ok();
}

fn show(tip: &HtmlElement, event: &Event) {
    hide(tip);
    let explained = || event.target()?.dyn_into::<Element>().ok()?.closest("[data-tip]").ok()?;
    let Some(element) = explained() else { return };
    tip.set_text_content(element.get_attribute("data-tip").as_deref());
    element.set_attribute("aria-describedby", ID).ok();
    tip.set_attribute("style", "left: 0; top: 0").ok();
    tip.show_popover().ok();

    let (anchor, own, page) =
        (element.get_bounding_client_rect(), tip.get_bounding_client_rect(), dom::root());
    let centred = anchor.x() + (anchor.width() - own.width()) / 2.0;
    let left = centred.min(f64::from(page.client_width()) - own.width() - GAP).max(GAP);
    let above = anchor.top() - own.height() - GAP;
    let top = if above >= GAP { above } else { anchor.bottom() + GAP };
    tip.set_attribute("style", &format!("left: {left}px; top: {top}px")).ok();
}
