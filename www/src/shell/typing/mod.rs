//! Typing a sentence: the text box in the header, and the strip of help under it.

mod hints;
mod models;
mod text_box;

use std::rc::Rc;

use pleach_watch::{AboutTyped, Mode, Place, TypingHelp};
use yew::prelude::*;

use crate::modes::ParsesButton;
use crate::session::{Session, Typing, use_request, use_session};
use crate::views::text;
use crate::widgets::{Icon, tool};
pub use text_box::{TextBox, begin_typing};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// It may be about an earlier text than the box has.
    pub help: Option<Rc<TypingHelp>>,
}

#[hook]
pub fn use_typing_help() -> Option<Rc<TypingHelp>> {
    let is_typed = use_session().document.setup.typed.is_some();
    let response = use_request(is_typed.then_some(AboutTyped)).response;
    Option::clone(&*response.filter(|_| is_typed)?).map(Rc::new)
}

/// A ready model keeps the strip on show, since the strip has the model's credit.
pub fn has_strip(session: &Session) -> bool {
    let (setup, mode) = (&session.document.setup, session.document.mode());
    let is_in_use = setup.typed.is_some() || setup.inputs.ready.is_some();
    mode.place() != Place::Learn && (session.typing.has_begun || (is_in_use && mode != Mode::Train))
}

#[component]
pub fn TypingStrip(Props { help }: &Props) -> Html {
    let session = use_session();
    let progress = models::use_model_on_demand();
    let (model, setup) = (session.typing_model(), &session.document.setup);
    let is_current = model == setup.inputs.ready && !session.typed_text().trim().is_empty();
    let help = help.as_deref().filter(|_| is_current);
    let own_example = {
        let session = session.clone();
        move |_| session.turn(|document| document.begin_own_example())
    };
    let close = {
        let session = session.clone();
        Callback::from(move |_| session.update(|state| state.typing = Typing::default()))
    };
    html! {
        <section class="typing" aria-label="Your sentence">
            <div class="typed-translation">
                if let Some(help) = help {
                    <span class="lead">{model.map_or("Translation", |model| model.languages()[1])}</span>
                    <output dir="auto" tabindex="0">{text::or_nothing(&help.translation)}</output>
                } else if let Some(progress) = progress {
                    <progress aria-label="Getting the model ready" />
                    <span role="status">{"You can type already. "}{progress.activity}{"…"}</span>
                } else {
                    <span>{"Type in the box above. The tree, the search and the translation follow each key."}</span>
                }
            </div>
            <div class="typing-tools">
                if help.is_some() {
                    <ParsesButton />
                    <button class="quiet" onclick={session.way_to(Mode::Edit)}
                        data-tip="Drag any arc onto the word that should govern it. This opens the editor, where the keyboard works too.">
                        {"Correct the tree"}
                    </button>
                }
                <button class="quiet" onclick={own_example}
                    data-tip="Give a sentence in any language, with its glosses and its translation.">
                    {"Another language"}
                </button>
                if setup.typed.is_none() && setup.inputs.ready.is_none() {
                    {tool(Icon::CLOSE, "Stop typing", close)}
                }
            </div>
            <div class="hints">{hints::view(&session, help)}</div>
            if let Some(model) = model {
                <models::ModelChoice {model} translation={help.map(|help| help.translation.clone())} />
            } else {
                <p class="typing-tools">{text::explained("Your model", "The model of the files that you opened, or that you trained.")}</p>
            }
        </section>
    }
}
