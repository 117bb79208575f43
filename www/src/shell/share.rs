//! The dialog that gives the work away: as a link, embedded, as a file, or as the run's trace.

use pleach::Result;
use pleach_watch::share::{Portable, Trace, link, work};
use pleach_watch::{Document, Mode, grouped};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Element;
use yew::prelude::*;

use crate::session::{Session, Status, use_session};
use crate::views::text;
use crate::widgets::{Dialog, Icon, dom, download, use_flag};

/// Mail and chat programs may cut a link that is longer.
const SAFE_CHARACTERS: usize = 2000;

#[component]
pub fn ShareButton() -> Html {
    let shown = use_flag();
    html! {<>
        <button class="labelled" aria-label="Share" onclick={shown.raise()}
            data-tip="Get a link to just what you see, or save it as a file.">
            {Icon::SHARE.draw()}<span>{"Share"}</span>
        </button>
        if shown.is_up() {
            <Dialog title="Share" on_close={shown.lower()}><Ways /></Dialog>
        }
    </>}
}

/// All that an embedded page has of a header.
#[component]
pub fn WayOut() -> Html {
    let href = dom::home() + &dom::window().location().hash().unwrap_or_default();
    html!(<footer class="way-out"><a {href} target="_blank">{"Open in Pleach"}</a></footer>)
}

#[component]
fn Ways() -> Html {
    let session = use_session();
    let fragment = use_state(|| None::<Result<String>>);
    let failure = use_state(|| None);
    use_effect_with((), {
        let (session, fragment) = (session.clone(), fragment.setter());
        move |()| spawn_local(async move { fragment.set(Some(make_link(&session).await)) })
    });
    let saver = |is_trace: bool| {
        let (session, failure) = (session.clone(), failure.setter());
        Callback::from(move |_| {
            let (session, failure) = (session.clone(), failure.clone());
            spawn_local(async move { failure.set(save(&session, is_trace).await.err()) });
        })
    };
    let links = match &*fragment {
        None => html!(<p class="making" role="status">{"Making the link…"}</p>),
        Some(Err(error)) => {
            html!(<p class="fault" role="alert">{"There is no link: "}{text::error(error)}</p>)
        }
        Some(Ok(fragment)) => {
            let address = format!("{}#{fragment}", dom::home());
            let frame = format!(
                r#"<iframe src="{}?embed#{fragment}" title="Pleach" width="100%" height="680"></iframe>"#,
                dom::home().replace('&', "&amp;")
            );
            let mut about =
                "It holds the sentence, your edits, the settings and this step.".to_owned();
            if !session.document.setup.inputs.files.is_empty() {
                about += " Of your files, it carries what this sentence needs.";
            }
            if address.len() > SAFE_CHARACTERS {
                let length = grouped(address.len());
                about += &format!(" It has {length} characters: if mail cuts it, send a file.");
            }
            html! {<>
                <Copyable label="Link" value={address} {about} />
                <Copyable label="Embed code" value={frame} about="For a course page: the same view, without the header." />
            </>}
        }
    };
    html! {<>
        {links}
        <ul class="choices">
            <li>
                <button onclick={saver(false)}>{"Save as a file"}</button>
                <span>{"the same as the link; drop it on the page to open it"}</span>
            </li>
            <li>
                <button onclick={saver(true)} disabled={session.status != Status::Ready}>{"Export the run"}</button>
                <span>{"that, and every hypothesis and event, as JSON"}</span>
            </li>
        </ul>
        if let Some(error) = &*failure {
            <p class="fault" role="alert">{text::error(error)}</p>
        }
    </>}
}

#[derive(PartialEq, Properties)]
struct CopyableProps {
    label: &'static str,
    value: AttrValue,
    about: AttrValue,
}

#[component]
fn Copyable(CopyableProps { label, value, about }: &CopyableProps) -> Html {
    let (node, outcome) = (use_node_ref(), use_state(|| ""));
    let onclick = {
        let (node, outcome) = (node.clone(), outcome.setter());
        move |_| {
            let (outcome, Some(field)) = (outcome.clone(), node.cast::<Element>()) else { return };
            spawn_local(async move {
                let copied = JsFuture::from(download::copy(&field)).await;
                outcome.set(if copied.is_ok() { "Copied." } else { "Press Ctrl+C to copy it." });
            });
        }
    };
    html! {
        <div class="copyable">
            <h3>{*label}<span role="status">{*outcome}</span></h3>
            <input type="text" readonly=true ref={node} aria-label={*label} {value} />
            <button {onclick} aria-label={format!("Copy the {}", label.to_ascii_lowercase())}>{"Copy"}</button>
            <p>{about}</p>
        </div>
    }
}

async fn portable(session: &Session) -> Result<Document> {
    let setup = session.bridge.response(&Portable(session.document.setup.clone())).await?;
    let mut document = Document { setup, ..Document::clone(&session.document) };
    // An excerpt has no held-out sentences to show.
    if document.mode() == Mode::Train {
        document.set_mode(Mode::Watch);
    }
    Ok(document)
}

async fn make_link(session: &Session) -> Result<String> {
    link::write(&portable(session).await?)
}

async fn save(session: &Session, is_trace: bool) -> Result<()> {
    let (name, run) = match is_trace {
        true => ("pleach-trace.json", Some(session.bridge.response(&Trace).await?)),
        false => ("pleach-work.json", None),
    };
    // A model with broken text gives no excerpt, but the text must still be saved.
    let portable = portable(session).await;
    let document = portable.clone().unwrap_or_else(|_| Document::clone(&session.document));
    download::text(name, &work::write(&document, run.as_deref())?);
    portable.map(drop).map_err(|_| {
        let problem = "the saved file has your edits, but nothing from the files that you opened";
        pleach::Error::new(problem, "mend the error and save again, to open it elsewhere")
    })
}
