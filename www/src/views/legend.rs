//! What the colours mean. Each has a second cue, in shape or line.

use yew::prelude::*;

use crate::session::use_session;
use crate::widgets::{Memo, memo};

const KEYS: &[(&str, &str)] = &[
    ("covered", "covered"),
    ("open", "open to choice"),
    ("blocked", "blocked"),
    ("half", "half-translated, words back"),
    ("completed", "completed, offset"),
    ("lifted", "lifted"),
    ("constituent", "minimal incomplete constituent"),
    ("walk", "upward walk"),
    ("recombined", "recombined"),
    ("pruned", "pruned"),
    ("best", "best path"),
];

/// For the systems that have pair order or the soft constraints.
const ORDER_KEYS: &[(&str, &str)] = &[
    ("pair", "pair order: first to second"),
    ("interrupted", "interrupted subtree"),
    ("unlicensed", "unlicensed span"),
];

#[component]
pub fn Legend() -> Html {
    let weighs_order = use_session().run.as_ref().is_some_and(|run| run.scene.weighs_order);
    memo(Keys { weighs_order })
}

#[derive(PartialEq)]
struct Keys {
    weighs_order: bool,
}

impl Memo for Keys {
    fn draw(&self) -> Html {
        let keys = KEYS.iter().chain(ORDER_KEYS.iter().filter(|_| self.weighs_order));
        let key = |&(class, meaning): &(&'static str, &'static str)| html!(<li><span class={classes!("key", class)} aria-hidden="true" />{meaning}</li>);
        html!(<ul class="legend" aria-label="Legend">{for keys.map(key)}</ul>)
    }
}
