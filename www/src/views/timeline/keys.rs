//! The keys that step and play. They work wherever the focus is, so a menu or a button that was
//! used last does not take them. Enter still presses a button, and ↑ and ↓ still choose in a menu.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use pleach_watch::{Document, Unit};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::player::{Move, Player, use_player};
use crate::widgets::dom;

/// Where every key has another use.
const TYPING: &str = "input:not([type=range], [type=checkbox]), textarea, dialog";

#[hook]
pub fn use_keys() {
    let player = use_player();
    let latest = use_mut_ref(|| player.clone());
    latest.replace(player);
    use_effect_with((), move |()| {
        let listen = |name: &'static str| {
            let latest = latest.clone();
            let options =
                EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
            EventListener::new_with_options(&dom::document(), name, options, move |event| {
                let player = latest.borrow().clone();
                event.dyn_ref().inspect(|event| take(event, &player));
            })
        };
        // Space clicks a button as the key comes up.
        let listeners = ["keydown", "keyup"].map(listen);
        move || drop(listeners)
    });
}

fn take(event: &KeyboardEvent, player: &Player) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() || dom::came_from(event, TYPING) {
        return;
    }
    let unit = if event.shift_key() { Unit::Hypothesis } else { player.unit() };
    let movement = match event.key().as_str() {
        "ArrowLeft" => Some(Move::Back(unit)),
        "ArrowRight" => Some(Move::Forward(unit)),
        "PageUp" => Some(Move::Back(Unit::Stack)),
        "PageDown" => Some(Move::Forward(Unit::Stack)),
        "Home" => Some(Move::To(0)),
        "End" => Some(Move::To(Document::END)),
        // No other key ticks a box.
        " " if !dom::came_from(event, "[type=checkbox]") => None,
        _ => return,
    };
    event.prevent_default();
    event.stop_propagation();
    if event.type_() == "keydown" {
        match movement {
            Some(movement) => player.steer(movement),
            None => player.toggle(),
        }
    }
}
