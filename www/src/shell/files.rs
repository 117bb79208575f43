//! The dialog that lists the open files, and opens more.

use pleach::Error;
use pleach::format::Kind;
use pleach_watch::{FileEntry, Mode};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::session::intake::open_list;
use crate::session::{KeptWork, Session, use_session};
use crate::widgets::{Dialog, Icon, choices, tool, use_flag};

#[component]
pub fn FilesButton() -> Html {
    let shown = use_flag();
    html! {<>
        <button class="labelled" aria-label="Files" onclick={shown.raise()}
            data-tip="Open sentences and a model of your own, or saved work.">
            {Icon::FOLDER.draw()}<span>{"Files"}</span>
        </button>
        if shown.is_up() {
            <FilesDialog on_close={shown.lower()} />
        }
    </>}
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub on_close: Callback<()>,
}

#[component]
pub fn FilesDialog(Props { on_close }: &Props) -> Html {
    let session = use_session();
    let onchange = {
        let (session, on_close) = (session.clone(), on_close.clone());
        move |event: Event| {
            let list = event.target_unchecked_into::<HtmlInputElement>().files();
            list.inspect(|list| open_list(&session, list));
            on_close.emit(());
        }
    };
    let lowercase = session.changer(|document, _| document.setup.lowercase ^= true);
    let train = {
        let session = session.clone();
        on_close.reform(move |_| session.show(Mode::Train))
    };
    let kept = session.kept.iter().zip(session.kept_titles());
    html! {
        <Dialog title="Files" {on_close}>
            <p>
                {"Open sentences (CoNLL-U, Cyro or plain text) and a phrase table, with any other \
                  models; or a pleach.toml or moses.ini together with the files that it names; or a packed model; or saved work. \
                  They may be gzipped, and can be dropped anywhere on the page. They never leave this machine."}
            </p>
            <label class="picker">{"Open files "}<input type="file" multiple=true {onchange} /></label>
            <p>{"No model yet? "}<button onclick={train}>{"Train one"}</button></p>
            <h3>{"Open now"}</h3>
            <ul class="files">{for session.inventory.files.iter().map(|file| row(file, &session))}</ul>
            <p class="choices">{encoding_menu(&session)}{table_scores_menu(&session)}</p>
            <label>
                <input type="checkbox" checked={session.document.setup.lowercase} onchange={lowercase} />
                {" Lower-case the input"}
            </label>
            if !session.kept.is_empty() {
                <h3>{"Your work, which the Sentence menu lists"}</h3>
                <ul class="files">{for kept.map(|(work, title)| kept_row(work, &title, &session))}</ul>
            }
        </Dialog>
    }
}

/// The menu for the choice that `error` asks for, if it asks for one about the open files.
pub fn menu_for(error: &Error, session: &Session) -> Option<Html> {
    match error.missing_choice()? {
        "encoding" => Some(encoding_menu(session)),
        "table-scores" => Some(table_scores_menu(session)),
        _ => None,
    }
}

fn encoding_menu(session: &Session) -> Html {
    let (chosen, session) = (session.document.setup.inputs.reading.encoding, session.clone());
    let choose =
        move |page| session.change(move |document| document.setup.inputs.reading.encoding = page);
    choices::encoding(chosen, choose.into())
}

fn table_scores_menu(session: &Session) -> Html {
    let (chosen, session) = (session.document.setup.inputs.reading.table_scores, session.clone());
    let choose = move |scores| {
        session.change(move |document| document.setup.inputs.reading.table_scores = Some(scores));
    };
    choices::table_scores(chosen, choose.into())
}

fn kept_row(work: &KeptWork, title: &str, session: &Session) -> Html {
    let (session, work) = (session.clone(), work.clone());
    html! {
        <li>
            <bdi class="kind">{title}</bdi>
            <button aria-label={format!("Remove “{title}”")} onclick={move |_| session.forget(&work)}>{"Remove"}</button>
        </li>
    }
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
