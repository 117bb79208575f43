//! Stands in for a mode that has nothing to show of a chart.

use pleach::settings::System;
use pleach_watch::Mode;
use yew::prelude::*;

use crate::session::use_session;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The mode's name, as its button has it.
    pub title: &'static str,
    pub children: Html,
}

#[component]
pub fn PhrasesOnly(Props { title, children }: &Props) -> Html {
    let session = use_session();
    if session.run.as_ref().is_none_or(|run| run.scene.chart.is_none()) {
        return children.clone();
    }
    let to_phrases = session.changer(|document, _| {
        (document.setup.system, document.setup.settings) = (Some(System::Phrase), None);
    });
    html! {
        <div class="empty phrases-only" role="status">
            <p>{title}{" is for the phrase-based systems, and this system fills a chart. Watch, By hand, Why not and Compare all work with it."}</p>
            <div class="actions">
                <button class="primary" onclick={session.way_to(Mode::Watch)}>{"Watch the chart"}</button>
                <button onclick={to_phrases}>{"Use a phrase-based system"}</button>
            </div>
        </div>
    }
}
