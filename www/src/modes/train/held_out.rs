//! Steps through the sentences that training did not see.

use std::rc::Rc;

use pleach_watch::{At, Document, FileHandle, Mode, grouped};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::bleu::HeldOutBleu;
use super::{CREDIT, HELD_OUT, MODEL, REFERENCES};
use crate::session::{Session, use_request, use_session};
use crate::views::{TreeView, text};
use crate::widgets::{Icon, Panel, download, tool};

const TITLE: &str = "Held-out sentences";

#[component]
pub fn HeldOut() -> Html {
    let session = use_session();
    let (references, credit) = (use_text(&session, REFERENCES), use_text(&session, CREDIT));
    let is_open = session.inventory.sentence_file.as_deref() == Some(HELD_OUT);
    let model = file(&session, MODEL).filter(|_| is_open);
    let last = At { step: Document::END, ..At::default() };
    let reply = use_request(model.is_some().then_some(last));
    let (Some(model), Some((run, frame))) = (model, reply.with_run()) else {
        return html! {
            <Panel name="held-out" title={TITLE}>
                <p class="empty">
                    {"Training aligns the words of two treebanks, and learns phrases, a language model and \
                      word order from them. The model's translations of sentences that it has not seen \
                      then appear here."}
                </p>
            </Panel>
        };
    };

    let (index, count) = (session.document.setup.sentence, session.inventory.sentences.max(1));
    let turn = |by: usize| {
        let session = session.clone();
        Callback::from(move |_| {
            session.turn(move |document| {
                document.choose_sentence((document.setup.sentence + by) % count)
            });
        })
    };
    let note = html! {
        <div class="pager">
            {tool(Icon::BACK, "Previous sentence", turn(count - 1))}
            <span class="figure">{format!("{} of {}", grouped(index + 1), grouped(count))}</span>
            {tool(Icon::FORWARD, "Next sentence", turn(1))}
        </div>
    };
    let save = {
        let (blob, credit) = (session.bridge.blob(&model), credit.clone());
        move |_| {
            blob.iter().for_each(|blob| download::blob(MODEL, blob));
            if !credit.is_empty() {
                download::text(CREDIT, &credit);
            }
        }
    };
    let watch = session.way_to(Mode::Watch);
    html! {<>
        <Panel name="held-out" title={TITLE} {note}>
            <dl class="rendering" aria-live="polite">
                <dt>{"Source"}</dt><dd dir="auto">{run.scene.words.join(" ")}</dd>
                <dt>{"Translation"}</dt><dd dir="auto" class="target">{&run.best.text}</dd>
                <dt>{text::explained("Reference", "The treebank's own translation, which the model has not seen.")}</dt><dd dir="auto">{references.lines().nth(index).filter(|_| session.document.setup.typed.is_none())}</dd>
                if !references.is_empty() {
                    <HeldOutBleu references={references.clone()} />
                }
            </dl>
            <div class="actions">
                <button class="primary" onclick={watch}>{"Watch the search"}</button>
                <button class="labelled" onclick={save}>{Icon::DOWNLOAD.draw()}{"Save the model"}</button>
            </div>
            {for credit.lines().map(|line| html!(<p class="credit">{line}</p>))}
        </Panel>
        <TreeView scene={&run.scene} snapshot={&frame.snapshot} />
    </>}
}

fn file(session: &Session, name: &str) -> Option<FileHandle> {
    session.document.setup.inputs.files.iter().find(|file| file.name == name).cloned()
}

/// The text of an open file; empty while it is being read, or if there is none.
#[hook]
fn use_text(session: &Session, name: &'static str) -> Rc<str> {
    let text = use_state(|| Rc::<str>::from(""));
    let (bridge, setter) = (session.bridge.clone(), text.setter());
    use_effect_with(file(session, name), move |file| {
        setter.set("".into());
        if let Some(blob) = file.as_ref().and_then(|file| bridge.blob(file)) {
            spawn_local(async move {
                let read = JsFuture::from(blob.text()).await.ok().and_then(|text| text.as_string());
                setter.set(read.unwrap_or_default().into());
            });
        }
    });
    (*text).clone()
}
