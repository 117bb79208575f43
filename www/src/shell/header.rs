//! The bar at the top: what is decoded, by which system, and in which mode.

use pleach::examples::ALL;
use pleach::settings::System;
use pleach_watch::WALK_THROUGHS;
use pleach_watch::{Inputs, RunSetup};
use yew::prelude::*;

use super::appearance::Appearance;
use super::files::FilesButton;
use super::help::HelpButton;
use super::sentences::SentenceButton;
use super::share::ShareButton;
use crate::modes::{MODES, Mode};
use crate::session::use_session;
use crate::widgets::Chooser;

#[component]
pub fn Header() -> Html {
    html! {
        <header class="top">
            <h1><img src="icon.svg" alt="" />{"Pleach"}</h1>
            <div class="subject">
                <ExampleChooser />
                <SentenceButton />
                <SystemChooser />
            </div>
            <ModeTabs />
            <div class="tools">
                <FilesButton />
                <ShareButton />
                <Appearance />
                <HelpButton />
            </div>
        </header>
    }
}

/// Each entry of the menu, with the setup that it opens. The walk-throughs follow their sentence.
fn menu() -> Vec<(&'static str, RunSetup)> {
    let setup = |name| RunSetup { inputs: Inputs::example(name), ..RunSetup::default() };
    let mut menu: Vec<_> = ALL.iter().map(|example| (example.title, setup(example.name))).collect();
    let walks = WALK_THROUGHS.iter().map(|walk| {
        (walk.title, RunSetup { walk_through: Some(walk.derivation()), ..setup(ALL[0].name) })
    });
    menu.splice(1..1, walks);
    menu
}

#[component]
fn ExampleChooser() -> Html {
    let session = use_session();
    let menu = use_memo((), |()| menu());
    let RunSetup { inputs, edited, walk_through, .. } = &session.document.setup;
    let is_open =
        |(_, setup): &(_, RunSetup)| setup.inputs == *inputs && setup.walk_through == *walk_through;
    let chosen = menu.iter().position(is_open).filter(|_| edited.is_none());
    let own = match (&inputs.example, inputs.files.is_empty()) {
        (Some(_), _) => "An example, changed",
        (None, true) => "One sentence",
        (None, false) => "Your files",
    };
    let titles = menu.iter().map(|entry| entry.0).chain(chosen.is_none().then_some(own));
    let options: Vec<String> = titles.map(str::to_owned).collect();
    let chosen = chosen.unwrap_or(menu.len());
    let on_choose = session.changer(move |document, index: usize| {
        if let Some((_, setup)) = menu.get(index) {
            document.open(setup.inputs.clone());
            document.setup = setup.clone();
        }
    });
    html!(<Chooser label="Example" quiet=true {options} {chosen} {on_choose} />)
}

#[component]
fn SystemChooser() -> Html {
    let session = use_session();
    let setup = &session.document.setup;
    let asked = setup.system.filter(|_| setup.settings.is_none());
    let system = asked.or(session.run.as_ref().map_or(Some(System::Phrase), |run| run.system));
    let names =
        System::ALL.map(System::name).into_iter().chain(system.is_none().then_some("custom"));
    let options: Vec<String> = names.map(str::to_owned).collect();
    let chosen = System::ALL.iter().position(|&other| Some(other) == system);
    let on_choose = session.changer(|document, index: usize| {
        if let Some(&system) = System::ALL.get(index) {
            (document.setup.system, document.setup.settings) = (Some(system), None);
        }
    });
    html!(<Chooser label="System" {options} chosen={chosen.unwrap_or(System::ALL.len())} {on_choose} />)
}

#[component]
fn ModeTabs() -> Html {
    let session = use_session();
    let current = Mode::named(&session.document.mode).name;
    let tab = |&Mode { name, title, .. }| {
        let onclick = session.changer(|document, _| document.mode = name.to_owned());
        html! {
            <button class="tab" aria-current={(name == current).then_some("page")} {onclick}>
                {title}
            </button>
        }
    };
    html!(<nav class="tabs" aria-label="Mode">{for MODES.iter().map(tab)}</nav>)
}
