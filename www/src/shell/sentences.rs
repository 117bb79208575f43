//! Chooses among a file's sentences.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use pleach_watch::{ListSentences, SentenceEntry, SentencePage, Translate, counted, grouped};
use yew::prelude::*;

use crate::session::{Status, use_request, use_session};
use crate::views::text;
use crate::widgets::{Dialog, dom, use_flag};

#[component]
pub fn SentenceButton() -> Html {
    let session = use_session();
    let shown = use_flag();
    let (number, count) = (session.document.setup.sentence + 1, session.inventory.sentences);
    let position = format!("{} of {}", grouped(number), grouped(count));
    html! {<>
        if count > 1 {
            <button aria-label={format!("Sentence {position}")} onclick={shown.raise()}
                data-tip="List the sentences with their translations, and choose another.">{&position}</button>
        }
        if shown.is_up() {
            <Dialog title="Sentences" on_close={shown.lower()}><SentenceList on_choose={shown.lower()} /></Dialog>
        }
    </>}
}

#[derive(PartialEq, Properties)]
struct Props {
    on_choose: Callback<()>,
}

#[component]
fn SentenceList(props: &Props) -> Html {
    let session = use_session();
    let current = session.document.setup.sentence;
    let request = use_state(|| ListSentences {
        first: current - current % ListSentences::PAGE,
        ..ListSentences::default()
    });
    let page = use_request(Some((*request).clone())).response;
    let translations = use_translations(page.clone());

    let oninput = {
        let request = request.setter();
        move |event: InputEvent| {
            request.set(ListSentences { containing: dom::value(&event), first: 0 })
        }
    };
    let turn = |name: &'static str, first: Option<usize>| {
        let request = request.clone();
        let onclick =
            move |_| request.set(ListSentences { first: first.unwrap_or(0), ..(*request).clone() });
        html!(<button disabled={first.is_none()} {onclick}>{name}</button>)
    };
    let row = |entry: &SentenceEntry| {
        let (session, on_choose, index) = (session.clone(), props.on_choose.clone(), entry.index);
        let onclick = move |_| {
            session.turn(move |document| document.choose_sentence(index));
            on_choose.emit(());
        };
        html! {
            <li>
                <button class="row" aria-current={(index == current).then_some("true")} {onclick}>
                    <span class="figure">{index + 1}</span>
                    <span class="text">
                        <span dir="auto">{entry.text.as_ref().map_or_else(text::error, |words| html!({ words }))}</span>
                        {translations.borrow().get(&index).and_then(Option::as_deref).map(text::target).unwrap_or_default()}
                    </span>
                    <span class="fate">{counted(entry.words, "word")}</span>
                </button>
            </li>
        }
    };
    let total = page.as_ref().map_or(0, |page| page.total);
    html! {<>
        <div class="filter">
            <input type="search" aria-label="Words or a number" placeholder="Words or a number"
                value={request.containing.clone()} {oninput} />
            <span role="status">{counted(total, "sentence")}</span>
            {turn("Earlier", request.first.checked_sub(ListSentences::PAGE))}
            {turn("Later", Some(request.first + ListSentences::PAGE).filter(|&first| first < total))}
        </div>
        <ol class="rows sentences">{for page.iter().flat_map(|page| &page.entries).map(row)}</ol>
    </>}
}

/// By sentence; `None` for one that cannot be translated.
type Translations = Rc<RefCell<HashMap<usize, Option<String>>>>;

/// Translates a page's sentences one by one, so that the worker is never far from free.
#[hook]
fn use_translations(page: Option<Rc<SentencePage>>) -> Translations {
    let (session, redraw) = (use_session(), use_force_update());
    let translations: Translations = use_mut_ref(HashMap::default);
    // With no pruning, one long sentence could hold the worker up for minutes.
    let is_quick = session.status == Status::Ready
        && session.run.as_ref().is_some_and(|run| run.settings.stack > 0);
    let mut indices = page.iter().flat_map(|page| &page.entries).map(|entry| entry.index);
    let next = indices.find(|index| is_quick && !translations.borrow().contains_key(index));
    let store = translations.clone();
    use_effect_with(next, move |&next| {
        let Some(index) = next else { return };
        session.bridge.request(&Translate(index..index + 1), move |answer| {
            let text = answer.ok().and_then(|mut all| all.pop()?.ok()).map(|(text, _)| text);
            store.borrow_mut().insert(index, text);
            redraw.force_update();
        });
    });
    translations
}
