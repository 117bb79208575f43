//! What to type next: a known word in place of an unknown one, a further word, or a sample.

use std::ops::Range;

use pleach_watch::{KnownWord, TypingHelp};
use yew::prelude::*;

use super::begin_typing;
use crate::session::Session;
use crate::views::text;

const UNKNOWN_TIP: &str = "The model never saw this word. It copies the word as it is, or \
    translates a word with the same beginning in its place.";

pub fn view(session: &Session, help: Option<&TypingHelp>) -> Html {
    let Some(help) = help else { return samples(session) };
    // The excerpt in a link has too few words to choose from.
    let has_words = session.document.setup.inputs.takes_typing();
    let offers = |lead: &'static str, words: &[KnownWord], place: &Range<usize>| {
        let offer = |known: &KnownWord| {
            offer(session, &known.word, &known.gloss, help.with_word(place.clone(), &known.word))
        };
        html! {
            if has_words && !words.is_empty() {
                <span class="lead">{lead}</span>{for words.iter().map(offer)}
            }
        }
    };
    // A word that may only be unfinished is not called unknown yet.
    let mut unknown = help.unknown.iter().filter(|word| word.place != help.unfinished).peekable();
    if unknown.peek().is_some() {
        let about = |word: &pleach_watch::UnknownWord| {
            html! {<>
                <span class="unknown-word">
                    <bdi>{&help.text[word.place.clone()]}</bdi>{" is "}{text::explained("unknown", UNKNOWN_TIP)}{"."}
                </span>
                {offers("Nearest", &word.nearest, &word.place)}
            </>}
        };
        unknown.map(about).collect()
    } else if help.suggestions.is_empty() || !has_words {
        samples(session)
    } else {
        let lead = if help.unfinished.is_empty() { "Go on with" } else { "Finish as" };
        offers(lead, &help.suggestions, &help.unfinished)
    }
}

fn samples(session: &Session) -> Html {
    let Some(model) = session.typing_model() else { return Html::default() };
    let others = model.samples().into_iter().filter(|[sample, _]| *sample != session.typed_text());
    let offer = |[sample, english]: [&str; 2]| {
        offer(session, sample, if sample == english { "" } else { english }, sample.to_owned())
    };
    html!(<><span class="lead">{"Try"}</span>{for others.map(offer)}</>)
}

/// A button that shows some words with their gloss, and puts `text` in the box.
fn offer(session: &Session, words: &str, gloss: &str, text: String) -> Html {
    let session = session.clone();
    let onclick = move |_| {
        session.type_text(text.clone(), None);
        begin_typing();
    };
    html! {
        <button {onclick}>
            <bdi>{words}</bdi>
            if !gloss.is_empty() {
                {" "}{text::target(gloss)}
            }
        </button>
    }
}
