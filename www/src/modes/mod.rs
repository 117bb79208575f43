//! The page's modes. Each arranges views and requests their data from the worker.

mod by_hand;
mod compare;
mod debug;
pub mod edit;
mod lessons;
mod methods;
mod train;
mod variant;
mod why_not;

use yew::prelude::*;

use crate::views::SearchView;

#[derive(Clone, Copy)]
pub struct Mode {
    /// The name that documents store.
    pub name: &'static str,
    pub title: &'static str,
    pub view: fn() -> Html,
}

/// In the order of the header's tabs.
#[rustfmt::skip]
pub const MODES: &[Mode] = &[
    Mode { name: "watch", title: "Watch", view: || html!(<SearchView />) },
    Mode { name: "by-hand", title: "By hand", view: || html!(<by_hand::ByHand />) },
    Mode { name: "why-not", title: "Why not", view: || html!(<why_not::WhyNot />) },
    Mode { name: "debug", title: "Debug", view: || html!(<debug::Debug />) },
    Mode { name: "compare", title: "Compare", view: || html!(<compare::Compare />) },
    Mode { name: "methods", title: "Methods", view: || html!(<methods::Methods />) },
    Mode { name: "edit", title: "Edit", view: || html!(<edit::Edit />) },
    Mode { name: "train", title: "Train", view: || html!(<train::Train />) },
    Mode { name: "lessons", title: "Lessons", view: || html!(<lessons::Lessons />) },
];

impl Mode {
    /// The mode with this name, or else the first.
    pub fn named(name: &str) -> &'static Self {
        MODES.iter().find(|mode| mode.name == name).unwrap_or(&MODES[0])
    }
}
