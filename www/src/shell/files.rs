//! The dialog that lists the open files, and opens more.

use pleach::format::Kind;
use pleach_watch::FileEntry;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::session::intake::open_list;
use crate::session::{Session, use_session};
use crate::widgets::{Dialog, Icon, tool, use_flag};

#[component]
pub fn FilesButton() -> Html {
    let shown = use_flag();
    html! {<>
        <button class="labelled" onclick={shown.raise()}>{Icon::FOLDER.draw()}{"Files"}</button>
        if shown.is_up() {
            <Dialog title="Files" on_close={shown.lower()}><FileList on_open={shown.lower()} /></Dialog>
        }
    </>}
}

#[derive(PartialEq, Properties)]
struct Props {
    on_open: Callback<()>,
}

#[component]
fn FileList(props: &Props) -> Html {
    let session = use_session();
    let onchange = {
        let (session, on_open) = (session.clone(), props.on_open.clone());
        move |event: Event| {
            let list = event.target_unchecked_into::<HtmlInputElement>().files();
            list.inspect(|list| open_list(&session, list));
            on_open.emit(());
        }
    };
    let lowercase = session.changer(|document, _| document.setup.lowercase ^= true);
    html! {<>
        <p>
            {"Open sentences (CoNLL-U, Cyro or plain text) and a phrase table, with any other \
              models; or a pleach.toml or moses.ini together with the files that it names; or a packed model; or saved work. \
              They may be gzipped, and can be dropped anywhere on the page. They never leave this machine."}
        </p>
        <label class="picker">{"Open files "}<input type="file" multiple=true {onchange} /></label>
        <ul class="files">{for session.inventory.files.iter().map(|file| row(file, &session))}</ul>
        <label>
            <input type="checkbox" checked={session.document.setup.lowercase} onchange={lowercase} />
            {" Lower-case the input"}
        </label>
    </>}
}

fn row(file: &FileEntry, session: &Session) -> Html {
    let inputs = &session.document.setup.inputs;
    let is_own = inputs.files.iter().any(|own| own.name == file.name);
    let is_spare = file.kind.is_some_and(Kind::is_sentences)
        && session.inventory.sentence_file.as_ref() != Some(&file.name);
    let name = file.name.clone();
    let take_sentences = session.changer(move |document, _| {
        document.setup.inputs.sentences = Some(name.clone());
        document.choose_sentence(0);
    });
    let name = file.name.clone();
    let close = session.changer(move |document, _| {
        document.setup.inputs.files.retain(|own| own.name != name);
        document.setup.inputs.texts.remove(&name);
    });
    html! {
        <li>
            <bdi>{&file.name}</bdi>
            <span class="kind">{file.kind.map_or("not used".to_owned(), |kind| kind.to_string())}</span>
            if is_spare {
                <button onclick={take_sentences}>{"Use these sentences"}</button>
            }
            if is_own {
                {tool(Icon::CLOSE, format!("Close {}", file.name), close)}
            }
        </li>
    }
}
