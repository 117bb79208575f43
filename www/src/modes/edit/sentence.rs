//! The words of the sentence, and the way to an example of one's own.

use std::rc::Rc;

use pleach_watch::{Document, ParsedSentence, reword, wording};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::session::use_session;
use crate::widgets::{Icon, dom};

/// Enough for the longest sentence that can be decoded.
const MOST_CHARACTERS: &str = "5000";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub parsed: Rc<ParsedSentence>,
}

/// The words take effect on Enter, since a half-typed word would lose its arcs.
#[component]
pub fn Wording(Props { parsed }: &Props) -> Html {
    let (session, node) = (use_session(), use_node_ref());
    // Not as an attribute, which any redrawing would put back over what is being typed.
    use_effect_with((node.clone(), wording(&parsed.sentence)), |(node, words)| {
        node.cast::<HtmlInputElement>().inspect(|field| field.set_value(words));
    });
    // A new example's words are there to be typed over.
    use_effect_with((node.clone(), session.document.is_new_example()), |(node, is_new)| {
        if let Some(field) = node.cast::<HtmlInputElement>().filter(|_| *is_new) {
            field.focus().ok();
            field.select();
        }
    });
    let parsed = parsed.clone();
    let change = session.changer(move |document, text: String| {
        document.edit_sentence(reword(&parsed.sentence, &text), true);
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
    let session = use_session();
    html! {
        <button class="labelled" onclick={move |_| session.turn(Document::begin_own_example)}
            data-tip="Start an example of your own, in any language.">
            {Icon::PLUS.draw()}{"New"}
        </button>
    }
}
