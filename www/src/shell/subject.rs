//! The subject bar: the sentence, the system and the translation, each beside what acts on it.

use pleach::examples::ALL;
use pleach_watch::{Inputs, Mode, Place, RunSetup, WALK_THROUGHS};
use yew::prelude::*;

use super::sentences::SentenceButton;
use crate::modes::SystemMenu;
use crate::session::use_session;
use crate::views::text;
use crate::widgets::Chooser;

const SENTENCE_TIP: &str = "What is translated: a built-in example, or work of your own. The toy sentence, \
    its walk-throughs and appendix C are from Hunter and Resnik (2009), the paper that Pleach follows.";
const SYSTEM_TIP: &str = "The rules and scores that the decoder translates by. The systems \
    differ in how much they heed the sentence's dependency tree.";
const TRANSLATION_TIP: &str = "What the system makes of the sentence, and how it gets there.";
const MODEL_TIP: &str = "The tables that the decoder has learnt: phrases, fluency and word order.";

const OWN_EXAMPLE: &str = "New: an example of your own…";

/// A mode's button, and what the mode is for.
fn wording(mode: Mode) -> (&'static str, &'static str) {
    match mode {
        Mode::Watch => ("Watch", "Step through the search for the best translation."),
        Mode::ByHand => ("By hand", "Be the decoder: choose each phrase yourself."),
        Mode::WhyNot => ("Why not", "Type another translation, and see why that one did not win."),
        Mode::Edit => ("Edit", "Change the words, the tree, the phrase table or the weights."),
        Mode::Compare => ("Compare", "Set two systems side by side on this sentence."),
        Mode::Methods => ("Methods", "Try related methods from the literature on this sentence."),
        Mode::Debug => ("Inspect", "The runners-up, the lattice, pins, bans and breakpoints."),
        Mode::Train => ("Train", "Learn a model from two treebanks, here in the browser."),
        Mode::Lessons => ("Lessons", "Learn how the decoder works."),
    }
}

#[component]
pub fn SubjectBar() -> Html {
    let session = use_session();
    let current = session.document.mode();
    let buttons = |modes: &[Mode]| {
        let button = |&mode: &Mode| {
            let (title, purpose) = wording(mode);
            html! {
                <button class="way" aria-current={(mode == current).then_some("page")} data-tip={purpose}
                    onclick={session.way_to(mode)}>{title}</button>
            }
        };
        modes.iter().map(button).collect::<Html>()
    };
    let group = |name: &'static str, tip: &'static str, content: Html| html!(<div class="subject"><span class="subject-name">{text::explained(name, tip)}</span>{content}</div>);
    let sentence = html!(<><WorkMenu /><SentenceButton /></>);
    html! {
        <nav class="subjects" aria-label="Mode">
            if current.place() == Place::Explore {
                {group("Sentence", SENTENCE_TIP, html!(<>{sentence}{buttons(&[Mode::Edit])}</>))}
                {group("System", SYSTEM_TIP, html!(<><SystemMenu quiet=true />{buttons(&[Mode::Compare, Mode::Methods])}</>))}
                {group("Translation", TRANSLATION_TIP, buttons(&[Mode::Watch, Mode::ByHand, Mode::WhyNot]))}
            } else {
                {group("Sentence", SENTENCE_TIP, sentence)}
                {group("System", SYSTEM_TIP, html!(<SystemMenu quiet=true />))}
                {group("Translation", TRANSLATION_TIP, buttons(&[Mode::Debug, Mode::WhyNot]))}
                {group("Model", MODEL_TIP, buttons(&[Mode::Train]))}
            }
        </nav>
    }
}

/// Each built-in entry of the menu, with its setup. The walk-throughs follow their sentence.
fn built_in() -> Vec<(&'static str, RunSetup)> {
    let setup = |name| RunSetup { inputs: Inputs::example(name), ..RunSetup::default() };
    let mut menu: Vec<_> = ALL.iter().map(|example| (example.title, setup(example.name))).collect();
    let walks = WALK_THROUGHS.iter().map(|walk| {
        (walk.title, RunSetup { walk_through: Some(walk.derivation()), ..setup(ALL[0].name) })
    });
    menu.splice(1..1, walks);
    menu
}

/// Lists the examples, then the user's kept work, then the open work if it is neither, and last
/// the way to a new example.
#[component]
fn WorkMenu() -> Html {
    let session = use_session();
    let examples = use_memo((), |()| built_in());
    let open = &session.document.setup;
    let is_example =
        |setup: &RunSetup| setup.is_same_work(open) && setup.walk_through == open.walk_through;
    let matches = examples.iter().map(|(_, setup)| is_example(setup));
    let chosen = matches
        .chain(session.kept.iter().map(|work| work.document.setup.is_same_work(open)))
        .position(|is_open| is_open);
    let mut options: Vec<String> = examples.iter().map(|(title, _)| (*title).to_owned()).collect();
    options.extend(session.kept_titles());
    let chosen = chosen.unwrap_or_else(|| {
        options.push(open.title());
        options.len() - 1
    });
    let last = options.len();
    options.push(OWN_EXAMPLE.to_owned());
    let on_choose = move |index: usize| match examples.get(index) {
        None if index == last => session.turn(|document| document.begin_own_example()),
        Some((_, setup)) => {
            let setup = setup.clone();
            session.turn(|document| {
                document.open(setup.inputs.clone());
                document.setup = setup;
            });
        }
        None => session
            .kept
            .get(index - examples.len())
            .into_iter()
            .for_each(|work| session.reopen(work)),
    };
    html!(<Chooser label="Example" quiet=true {options} {chosen} {on_choose} />)
}
