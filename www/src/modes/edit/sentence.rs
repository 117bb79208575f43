//! The words of the sentence, and the start of work from nothing.

use std::rc::Rc;

use pleach::format::Kind;
use pleach::settings::{Algorithm, System};
use pleach::syntax::Sentence;
use pleach_watch::{Document, Inputs, Mode, loose_parse, reword, wording};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::session::use_session;
use crate::widgets::{Dialog, Icon, dom, use_flag};

/// Enough for the longest sentence that can be decoded.
const MOST_CHARACTERS: &str = "5000";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub sentence: Rc<Sentence>,
}

/// The words take effect on Enter, since a half-typed word would lose its arcs.
#[component]
pub fn Wording(Props { sentence }: &Props) -> Html {
    let node = use_node_ref();
    // Not as an attribute, which any redrawing would put back over what is being typed.
    use_effect_with((node.clone(), wording(sentence)), |(node, words)| {
        node.cast::<HtmlInputElement>().inspect(|field| field.set_value(words));
    });
    let sentence = sentence.clone();
    let change = use_session().changer(move |document, text: String| {
        document.edit_sentence(reword(&sentence, &text), true);
    });
    html! {
        <label class="chooser wording">
            <span>{"Sentence"}</span>
            <input type="text" ref={node} dir="auto" spellcheck="false" autocapitalize="off"
                maxlength={MOST_CHARACTERS} onchange={change.reform(|event: Event| dom::value(&event))} />
        </label>
    }
}

#[component]
pub fn NewButton() -> Html {
    let shown = use_flag();
    html! {<>
        <button class="labelled" onclick={shown.raise()} data-tip="Start a sentence and a model of your own.">
            {Icon::PLUS.draw()}{"New"}
        </button>
        if shown.is_up() {
            <NewSentenceDialog on_close={shown.lower()} />
        }
    </>}
}

#[derive(PartialEq, Properties)]
pub struct NewSentenceProps {
    pub on_close: Callback<()>,
}

#[component]
pub fn NewSentenceDialog(NewSentenceProps { on_close }: &NewSentenceProps) -> Html {
    let (session, node) = (use_session(), use_node_ref());
    let onsubmit = {
        let node = node.clone();
        on_close.reform(move |event: SubmitEvent| {
            event.prevent_default();
            let text = node.cast().as_ref().map(HtmlInputElement::value).unwrap_or_default();
            session.turn(move |document| begin(document, &text));
        })
    };
    html! {
        <Dialog title="A sentence of your own" {on_close}>
            <p>
                {"Type a short sentence in any language. Then draw its tree and give its words their \
                  translations, and the decoder puts them together. Your other work stays in the Sentence menu."}
            </p>
            <form class="filter" {onsubmit}>
                <input type="text" ref={node} aria-label="Your sentence" dir="auto" required=true
                    autofocus=true autocapitalize="off" spellcheck="false"
                    maxlength={MOST_CHARACTERS} placeholder="den Hund sieht die Katze" />
                <button class="primary">{"Start"}</button>
            </form>
        </Dialog>
    }
}

/// Opens the editor on a sentence with no arcs and an empty phrase table.
fn begin(document: &mut Document, text: &str) {
    let mut sentence = reword(&Sentence::default(), text);
    sentence.parses.push(loose_parse(sentence.words.len()));
    document.open(Inputs { edits: [(Kind::PhraseTable, "".into())].into(), ..Inputs::default() });
    document.edit_sentence(sentence, true);
    document.set_mode(Mode::Edit);
    let setup = &mut document.setup;
    (setup.system, setup.search) = (Some(System::Licensed), Some(Algorithm::Stack));
    setup.stack = Some(10);
}
