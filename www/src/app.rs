//! The page as a whole: its header, its messages and the current mode.

use yew::Renderer;
use yew::prelude::*;

use crate::modes;
use crate::session::{SessionProvider, use_session};
use crate::shell::{
    self, Autosave, DropZone, Header, Messages, UndoKeys, WayOut, Welcome, appearance,
};
use crate::views::PlayerProvider;
use crate::widgets::{dom, tip};

/// Draws the page in place of the introduction of `index.html`.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        shell::note_crash();
    }));
    appearance::restore();
    tip::install();
    let root = dom::document().get_element_by_id("pleach").expect("index.html has the root");
    Renderer::<App>::with_root(root).render();
}

#[component]
fn App() -> Html {
    html! {
        <SessionProvider>
            <PlayerProvider>
                <Autosave />
                <UndoKeys />
                if !shell::is_embedded() {
                    <DropZone />
                    <Header />
                    <Welcome />
                }
                <Messages />
                <CurrentMode />
                if shell::is_embedded() {
                    <WayOut />
                }
            </PlayerProvider>
        </SessionProvider>
    }
}

#[component]
fn CurrentMode() -> Html {
    let mode = use_session().document.mode();
    html!(<main class={format!("mode mode-{}", mode.name())}>{modes::view(mode)}</main>)
}
