//! The header: the three places, the text box and the page's tools; then the help with typing, and
//! the subject bar.

use pleach_watch::{Mode, Place};
use yew::prelude::*;

use super::appearance::Appearance;
use super::files::FilesButton;
use super::help::HelpButton;
use super::share::ShareButton;
use super::subject::SubjectBar;
use super::typing::{TextBox, TypingStrip, has_strip, use_typing_help};
use crate::session::use_session;
use crate::widgets::dom;

/// Each place's first mode, its title, and what the place is for.
const PLACES: [(Mode, &str, &str); 3] = [
    (Mode::Watch, "Explore", "Watch the search, change the sentence or the system, and ask why."),
    (Mode::Lessons, "Lessons", "Learn how the decoder works, from a two-minute tour onwards."),
    (Mode::Debug, "Debug", "Find out where a model went wrong, or train one of your own."),
];

#[component]
pub fn Header() -> Html {
    let session = use_session();
    let help = use_typing_help();
    let place = session.document.mode().place();
    use_effect_with(place, |&place| {
        let title =
            PLACES.iter().find(|entry| entry.0.place() == place).map_or("", |entry| entry.1);
        dom::document().set_title(&format!("{title} · Pleach"));
    });
    let tab = |(mode, title, purpose): (Mode, &'static str, &'static str)| {
        html! {
            <button aria-current={(mode.place() == place).then_some("page")} data-tip={purpose}
                onclick={session.way_to(mode)}>{title}</button>
        }
    };
    html! {
        <header class="top">
            <div class="masthead">
                <h1><img src="icon.svg" alt="" /><span>{"Pleach"}</span></h1>
                <nav class="places" aria-label="Places">{for PLACES.map(tab)}</nav>
                if place == Place::Learn {
                    <p class="motto">{"A statistical translator that you can watch think"}</p>
                } else {
                    <TextBox help={help.clone()} />
                }
                <div class="tools">
                    <FilesButton />
                    <ShareButton />
                    <Appearance />
                    <HelpButton />
                </div>
            </div>
            if has_strip(&session) {
                <TypingStrip {help} />
            }
            if place != Place::Learn {
                <SubjectBar />
            }
        </header>
    }
}
