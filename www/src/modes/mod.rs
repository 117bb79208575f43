//! The page's modes. Each arranges views and requests their data from the worker.

mod arc_dragging;
mod by_hand;
mod compare;
mod debug;
pub mod edit;
mod lessons;
mod methods;
mod parses;
mod phrases_only;
mod systems;
mod train;
mod variant;
mod why_not;

use pleach_watch::Mode;
use yew::prelude::*;

use crate::views::SearchView;
use arc_dragging::Correctable;
pub use parses::ParsesButton;
use phrases_only::PhrasesOnly;
pub use systems::SystemMenu;

pub fn view(mode: Mode) -> Html {
    match mode {
        Mode::Watch => html!(<Correctable><SearchView /></Correctable>),
        Mode::ByHand => html!(<by_hand::ByHand />),
        Mode::WhyNot => html!(<why_not::WhyNot />),
        Mode::Edit => html!(<edit::Edit />),
        Mode::Compare => html!(<compare::Compare />),
        Mode::Methods => html!(<PhrasesOnly title="Methods"><methods::Methods /></PhrasesOnly>),
        Mode::Lessons => html!(<lessons::Lessons />),
        Mode::Debug => html!(<PhrasesOnly title="Inspect"><debug::Debug /></PhrasesOnly>),
        Mode::Train => html!(<train::Train />),
    }
}
