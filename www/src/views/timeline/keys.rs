//! The keys that step and play.

use gloo_events::{EventListener, EventListenerOptions};
use pleach_watch::{Document, Unit};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::player::{Move, Player, use_player};
use crate::widgets::dom;

#[hook]
pub fn use_keys() {
    let player = use_player();
    let latest = use_mut_ref(|| player.clone());
    latest.replace(player);
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&dom::document(), "keydown", options, move |event| {
                let player = latest.borrow().clone();
                event.dyn_ref().inspect(|event| press(event, &player));
            });
        move || drop(listener)
    });
}

fn press(event: &KeyboardEvent, player: &Player) {
    let is_taken =
        dom::came_from(event, "input:not(.timeline [type=range]), select, textarea, dialog");
    if event.ctrl_key() || event.meta_key() || event.alt_key() || is_taken {
        return;
    }
    let unit = if event.shift_key() { Unit::Hypothesis } else { player.unit() };
    match event.key().as_str() {
        "ArrowLeft" => player.steer(Move::Back(unit)),
        "ArrowRight" => player.steer(Move::Forward(unit)),
        "PageUp" => player.steer(Move::Back(Unit::Stack)),
        "PageDown" => player.steer(Move::Forward(Unit::Stack)),
        "Home" => player.steer(Move::To(0)),
        "End" => player.steer(Move::To(Document::END)),
        " " if !dom::came_from(event, "button, a, summary, [role=button]") => player.toggle(),
        _ => return,
    }
    event.prevent_default();
}
