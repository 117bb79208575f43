//! The room that an element has.

use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::dom;

/// An element's size, and the ratio of the page's type size to the usual size.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Room {
    pub width: f64,
    pub height: f64,
    pub type_scale: f64,
}

#[hook]
pub fn use_room(node: &NodeRef) -> Room {
    let room = use_state_eq(Room::default);
    let setter = room.setter();
    use_effect_with(node.clone(), move |node| {
        let element: Element = node.cast().expect("the element is rendered");
        let measure = {
            let element = element.clone();
            move || setter.set(room_of(&element))
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok();
        observer.iter().for_each(|observer| observer.observe(&element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(callback);
        }
    });
    *room
}

fn room_of(element: &Element) -> Room {
    // The outer box, which scroll bars do not change.
    let outer = element.get_bounding_client_rect();
    let style = dom::window().get_computed_style(&dom::root()).ok().flatten();
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    let pixels = size.and_then(|size| size.strip_suffix("px")?.parse::<f64>().ok());
    let type_scale = pixels.unwrap_or(16.0) / 16.0;
    Room { width: outer.width(), height: outer.height(), type_scale }
}
