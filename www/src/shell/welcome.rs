//! What a newcomer sees above the first example: what Pleach is, and three ways in.

use pleach::examples::ALL;
use pleach_watch::{Inputs, Mode};
use yew::prelude::*;

use super::files::FilesDialog;
use super::typing::begin_typing;
use crate::session::{lessons, use_session};
use crate::widgets::{Icon, dom, tool, use_flag};

const DISMISSED: &str = "pleach-welcomed";

#[component]
pub fn Welcome() -> Html {
    let (session, opening) = (use_session(), use_flag());
    let is_dismissed = use_state(|| {
        dom::storage().and_then(|storage| storage.get_item(DISMISSED).ok()?).is_some()
    });
    let setup = &session.document.setup;
    let is_first_example = setup.inputs == Inputs::example(ALL[0].name) && setup.edited.is_none();
    if *is_dismissed
        || session.restoring
        || session.typing.has_begun
        || !is_first_example
        || session.document.mode() != Mode::Watch
    {
        return Html::default();
    }
    let dismiss = Callback::from(move |_| {
        dom::storage().and_then(|storage| storage.set_item(DISMISSED, "").ok());
        is_dismissed.set(true);
    });
    let tour = move |_| lessons::open_shelved(&session, lessons::TOUR, 0);
    html! {
        <section class="welcome" aria-label="Welcome">
            <div class="pitch">
                <h2>{"Watch a computer search for the best translation"}</h2>
                <p>
                    {"It builds many at once, a phrase at a time. Below, CAPITALS stand for foreign words. Press "}
                    <kbd>{"→"}</kbd>{" to step."}
                </p>
            </div>
            <div class="ways-in">
                <button class="primary" onclick={tour} data-tip="Two minutes: a wrong translation, and how it is put right.">
                    {"Take the tour"}
                </button>
                <button onclick={|_| begin_typing()}>{"Type a sentence"}</button>
                <button onclick={opening.raise()}>{"Open your files"}</button>
            </div>
            {tool(Icon::CLOSE, "Hide the welcome", dismiss)}
            if opening.is_up() {
                <FilesDialog on_close={opening.lower()} />
            }
        </section>
    }
}
