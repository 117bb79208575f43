//! The room that an element has.

use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, HtmlElement, ResizeObserver};
use yew::prelude::*;

use super::dom;

/// An element's size, and the ratio of the page's type size to the usual size.
#[derive(Clone, Copy, PartialEq)]
pub struct Room {
    pub width: f64,
    pub height: f64,
    pub type_scale: f64,
}

impl Room {
    /// In pixels at the usual type size, which is how pictures are laid out.
    pub fn unscaled_width(self) -> i32 {
        (self.width / self.type_scale) as i32
    }

    pub fn unscaled_height(self) -> i32 {
        (self.height / self.type_scale) as i32
    }
}

/// The room is empty until the element has been drawn once.
#[hook]
pub fn use_room(node: &NodeRef) -> Room {
    let room = use_state_eq(|| Room { width: 0.0, height: 0.0, type_scale: 1.0 });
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
    // The outer box, which neither scroll bars nor a CSS zoom change.
    let outer: &HtmlElement = element.unchecked_ref();
    let style = dom::window().get_computed_style(&dom::root()).ok().flatten();
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    let pixels = size.and_then(|size| size.strip_suffix("px")?.parse::<f64>().ok());
    let type_scale = pixels.unwrap_or(16.0) / 16.0;
    Room { width: outer.offset_width().into(), height: outer.offset_height().into(), type_scale }
}
