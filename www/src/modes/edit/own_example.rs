//! The glosses and the wanted translation of an example of one's own.

use pleach_watch::{AlignedExample, OwnExample, counted};
use yew::prelude::*;

use crate::session::use_session;
use crate::widgets::dom;

const GLOSS_TIP: &str = "A translation for each word, in the sentence's order. Join the words of one gloss with _, as in to_the_house.";
const WANTED_TIP: &str = "The phrase table, the offsets and the language model below are derived to favour this translation. A part that you edit is derived no more.";

/// Draws nothing unless the document is such an example.
#[component]
pub fn OwnExampleFields() -> Html {
    let session = use_session();
    let Some(example) = &session.document.own_example else { return Html::default() };
    let field = |label: &'static str,
                 tip: &'static str,
                 value: &String,
                 set: fn(&mut OwnExample, String)| {
        let session = session.clone();
        let oninput = move |event: InputEvent| {
            let text = dom::value(&event);
            session.change_in(Some(label.to_owned()), move |document| {
                document.edit_own_example(|example| set(example, text));
            });
        };
        html! {
            <label class="chooser wording" data-tip={tip}>
                <span>{label}</span>
                <input type="text" dir="auto" spellcheck="false" autocapitalize="off" maxlength="2000" value={value.clone()} {oninput} />
            </label>
        }
    };
    html! {
        <div class="own-example">
            {field("Glosses", GLOSS_TIP, &example.glosses, |example, text| example.glosses = text)}
            {field("Wanted", WANTED_TIP, &example.translation, |example, text| example.translation = text)}
        </div>
    }
}

/// Says what the example still needs.
#[component]
pub fn OwnExampleAdvice() -> Html {
    let session = use_session();
    let Some(aligned) = session.document.aligned_example() else { return Html::default() };
    let advice = if session.document.is_new_example() {
        "Type your own words, glosses and wanted translation over these. Pleach derives a model from them.".to_owned()
    } else {
        advice(&aligned, session.run.as_ref().map_or("", |run| &run.best.text))
    };
    html!(<p class="caveat advice" role="status">{advice}</p>)
}

fn advice(example: &AlignedExample, best: &str) -> String {
    let words = || 0..example.source.len();
    let roots = words().filter(|&word| example.tree.governor(word).is_none()).count();
    let left_out = words().find(|&word| example.places[word].is_none());
    let has_won = best == example.target.join(" ");
    if let Some(word) = words().find(|&word| example.glosses[word].is_empty()) {
        format!("“{}” has no gloss. Give one gloss for each word, in order.", example.source[word])
    } else if example.spare_glosses > 0 {
        let spare = counted(example.spare_glosses, "word");
        format!(
            "The glosses are {spare} longer than the sentence. Join the words of one gloss with _."
        )
    } else if roots > 1 {
        let arcs = counted(roots - 1, "arc");
        format!("The tree lacks {arcs}. Drag each word onto the word that governs it.")
    } else if let Some(word) = left_out.filter(|_| !has_won) {
        let gloss = example.glosses[word].join(" ");
        format!(
            "“{gloss}” is not in the wanted translation, so “{}” is left out.",
            example.source[word]
        )
    } else if !has_won {
        "The wanted translation does not win. “Why not” tells what is in its way.".to_owned()
    } else {
        "The wanted translation wins. “See the search” shows how.".to_owned()
    }
}
