//! The page as a whole: its header, its messages and the current mode.

use std::cell::Cell;
use std::rc::Rc;

use pleach::examples;
use pleach_watch::{Document, Inputs};
use yew::prelude::*;
use yew::{AppHandle, Renderer};

use crate::modes::{self, Mode};
use crate::program::Program;
use crate::session::{SessionProvider, use_session};
use crate::shell::{self, Autosave, DropZone, Handover, Header, Messages, WayOut, appearance};
use crate::widgets::dom;

/// Takes the page, with the modes that this program has, and the worker that it starts with.
pub fn start(modes: &'static [Mode], worker: Program) {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        shell::note_crash();
    }));
    appearance::restore();
    let handed = Cell::new(Handover::take());
    // A root of its own, since the last program may still be clearing up in the old one.
    let old = dom::document().get_element_by_id("pleach").expect("index.html has the root");
    let root = dom::document().create_element("div").expect("a div can be made");
    root.set_id("pleach");
    old.replace_with_with_node_1(&root).expect("the root has a parent");

    let running = Rc::new(Cell::new(None::<AppHandle<App>>));
    let ending = running.clone();
    let props = Props {
        worker,
        view_of: Callback::from(|name| {
            modes.iter().find(|mode| mode.name == name).map(|mode| mode.view)
        }),
        handed: Callback::from(move |()| handed.take()),
        end: Callback::from(move |()| ending.take().into_iter().for_each(AppHandle::destroy)),
    };
    running.set(Some(Renderer::with_root_and_props(root, props).render()));
}

#[derive(Clone, PartialEq, Properties)]
struct Props {
    worker: Program,
    view_of: Callback<&'static str, Option<fn() -> Html>>,
    handed: Callback<(), Option<Handover>>,
    end: Callback<()>,
}

#[component]
fn App(props: &Props) -> Html {
    let document = use_memo((), |()| {
        let mut document = Document::default();
        document.open(Inputs::example(examples::ALL[0].name));
        document
    });
    html! {
        <SessionProvider document={Rc::clone(&document)} worker={props.worker}>
            if !shell::is_embedded() {
                <DropZone />
                <Header />
            }
            <Messages />
            <CurrentMode ..props.clone() />
            if shell::is_embedded() {
                <WayOut />
            }
        </SessionProvider>
    }
}

#[component]
fn CurrentMode(Props { view_of, handed, end, .. }: &Props) -> Html {
    let name = modes::known(&use_session().document.mode);
    let view = view_of.emit(name);
    html! {<>
        <Autosave {handed} {end} is_outgrown={view.is_none()} />
        <main class={format!("mode mode-{name}")}>
            {view.map_or_else(|| html!(<p class="empty" data-status="working">{"Opening…"}</p>), |view| view())}
        </main>
    </>}
}
