//! Progress, errors and warnings.

use pleach::Error;
use yew::prelude::*;

use super::files::menu_for;
use crate::modes::edit::is_marked_in_place;
use crate::session::{Status, use_session};
use crate::views::text;
use crate::widgets::{Icon, tool};

#[component]
pub fn Messages() -> Html {
    let session = use_session();
    let dismissed = use_state(Vec::<Error>::new);

    let stale = session.run.is_some().then_some(" The views show the last run that worked.");
    let failure = |error: &Error, action: Html| {
        html! {
            <div class="message failure" role="alert">
                <p>{text::error(error)}{"."}{stale}</p>{action}
            </div>
        }
    };
    let (name, status) = match &session.status {
        Status::Ready => ("ready", Html::default()),
        Status::Working(progress) => {
            let session = session.clone();
            (
                "working",
                html! {
                    <div class="progress">
                        <span role="status">{&progress.activity}{"…"}</span>
                        <progress aria-label="Progress" value={format!("{:.2}", progress.fraction)} />
                        <button onclick={move |_| session.cancel()}>{"Cancel"}</button>
                    </div>
                },
            )
        }
        Status::Failed(error) if is_marked_in_place(&session.document, error) => {
            ("failed", Html::default())
        }
        Status::Failed(error) => {
            ("failed", failure(error, menu_for(error, &session).unwrap_or_default()))
        }
        Status::Stopped(error) => {
            let session = session.clone();
            let onclick = move |_| session.update(|state| state.attempt += 1);
            ("stopped", failure(error, html!(<button {onclick}>{"Run again"}</button>)))
        }
    };

    let notice = |notice: &Error| {
        let (session, gone) = (session.clone(), notice.clone());
        let dismiss = Callback::from(move |_| {
            let gone = gone.clone();
            session.update(move |state| state.notices.retain(|other| *other != gone));
        });
        html! {
            <div class="message failure" role="alert">
                <p>{text::error(notice)}</p>{tool(Icon::CLOSE, "Dismiss", dismiss)}
            </div>
        }
    };
    let warnings = &session.inventory.warnings;
    let is_fresh = |warning: &&Error| {
        !dismissed.contains(warning) && !is_marked_in_place(&session.document, warning)
    };
    let fresh: Vec<&Error> = warnings.iter().filter(is_fresh).collect();
    let menu = fresh.iter().find_map(|warning| menu_for(warning, &session));
    let dismiss = {
        let (dismissed, inventory) = (dismissed.setter(), session.inventory.clone());
        Callback::from(move |_| dismissed.set(inventory.warnings.clone()))
    };
    html! {
        <section class="messages" aria-label="Messages" data-status={name}>
            {status}
            {for session.notices.iter().map(notice)}
            if !fresh.is_empty() {
                <div class="message warning" role="status">
                    <ul tabindex="0">{for fresh.into_iter().map(|warning| html!(<li>{text::error(warning)}</li>))}</ul>
                    if name == "ready" { {menu} }
                    {tool(Icon::CLOSE, "Dismiss the warnings", dismiss)}
                </div>
            }
        </section>
    }
}
