//! The systems in plain words, and the menu of systems.

use pleach::settings::System;
use yew::prelude::*;

use crate::session::use_session;
use crate::widgets::Chooser;

const CUSTOM: (&str, &str) =
    ("Your own settings", "These switches match no named system. Edit shows them.");

/// A system's plain name, and what the system does.
fn wording(system: System) -> (&'static str, &'static str) {
    match system {
        System::Phrase => (
            "No tree",
            "The plain phrase-based decoder. Any neighbouring words may be a phrase, and every jump along the sentence costs.",
        ),
        System::RandomSpans => (
            "No tree, random phrases",
            "A control: as few phrases as the tree would allow, but picked at random.",
        ),
        System::Licensed => (
            "Tree picks phrases",
            "A phrase must be a head word with whole subtrees of its dependents. The order is chosen as with no tree.",
        ),
        System::Dep => (
            "Tree picks phrases and order",
            "Hunter and Resnik's model. Subtrees stay in one piece, and each dependent is scored by where it lands beside its head.",
        ),
        System::DepLinear => (
            "Tree, and jumps cost",
            "Hunter and Resnik's model, which also pays for every jump along the sentence.",
        ),
        System::DepLex => (
            "Tree, word by word",
            "Hunter and Resnik's full model. Where a dependent should land depends on the words, as well as on the label. Jumps cost.",
        ),
        System::PhraseMsd => (
            "No tree, learnt swaps",
            "The plain decoder, which also knows how often each phrase follows, swaps with or jumps from its neighbour.",
        ),
        System::Best => (
            "Tree as advice",
            "The tree forbids nothing. It scores the order of related words, and charges for a phrase that breaks a subtree.",
        ),
        System::Hiero => (
            "Rules with gaps",
            "Chiang's model. Each rule says where the translations of its gaps go, and a chart combines the rules from short spans to long.",
        ),
        System::HieroTree => (
            "Rules with gaps, tree as advice",
            "Chiang's model, which also scores the order of related source words, and charges for a rule that breaks a subtree.",
        ),
        System::StringToDep => (
            "Rules that build a tree",
            "Shen, Xu and Weischedel's model. The rules build a dependency tree over the translation, which is scored as it grows.",
        ),
    }
}

/// A menu of the systems, which explains the chosen one. `None` stands for the user's own settings.
pub fn system_menu(system: Option<System>, quiet: bool, on_choose: &Callback<System>) -> Html {
    // The name in brackets is the one that the command line and the manual use.
    let name = |system: System| format!("{} ({system})", wording(system).0);
    let mut options = System::ALL.map(name).to_vec();
    options.extend(system.is_none().then(|| CUSTOM.0.to_owned()));
    let chosen = System::ALL.iter().position(|&other| Some(other) == system);
    let choose = on_choose.clone();
    let on_choose = move |index: usize| {
        System::ALL.get(index).into_iter().for_each(|&system| choose.emit(system))
    };
    html! {
        <div class="system" data-tip={system.map_or(CUSTOM, wording).1}>
            <Chooser label="System" {quiet} {options} chosen={chosen.unwrap_or(System::ALL.len())} {on_choose} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    #[prop_or_default]
    pub quiet: bool,
}

/// Chooses the document's own system.
#[component]
pub fn SystemMenu(props: &Props) -> Html {
    let session = use_session();
    let setup = &session.document.setup;
    let asked = setup.system.filter(|_| setup.settings.is_none());
    let system = asked.or(session.run.as_ref().map_or(Some(System::Phrase), |run| run.system));
    let on_choose = session.changer(|document, system| {
        (document.setup.system, document.setup.settings) = (Some(system), None);
    });
    system_menu(system, props.quiet, &on_choose)
}
