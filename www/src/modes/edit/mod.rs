//! Edit: the sentence, its tree, the model's text and the settings, with the result live.

mod own_example;
mod parts;
mod sentence;
mod switches;
mod text_area;
mod tree;
mod weights;

use std::rc::Rc;

use pleach::search::Choice;
use pleach::settings::{Settings, System};
use pleach::syntax::Sentence;
use pleach_watch::{
    AsParsed, AsRead, Concept, Document, Mode, Overview, ParsedSentence, UnknownWords, counted,
    reword,
};
use yew::prelude::*;

use crate::highlight::Linked;
use crate::session::{Session, Status, use_request, use_session};
use crate::views::text;
use crate::views::tree::LONG_SENTENCE;
use crate::widgets::Icon;
pub use parts::is_marked_in_place;
pub use switches::{PREORDERS, rules_field};
pub use tree::scene as tree_scene;

#[component]
pub fn Edit() -> Html {
    let session = use_session();
    let parsed = Rc::new(use_sentence());
    let travel = |name: &'static str,
                  icon: Icon,
                  keys: &'static str,
                  go: fn(&Session),
                  possible: bool| {
        let session = session.clone();
        html! {
            <button class="labelled" data-tip={keys} disabled={!possible} onclick={move |_| go(&session)}>
                {icon.draw()}{name}
            </button>
        }
    };
    html! {
        <Linked class="workspace">
            <div class="edit-bar">
                <sentence::Wording parsed={parsed.clone()} />
                <own_example::OwnExampleFields />
                <sentence::NewButton />
                {travel("Undo", Icon::UNDO, "Ctrl+Z", Session::undo, session.history.can_undo())}
                {travel("Redo", Icon::REDO, "Ctrl+Shift+Z", Session::redo, session.history.can_redo())}
            </div>
            {session.run.as_ref().map(|run| outcome(run, &session)).unwrap_or_default()}
            if session.document.own_example.is_some() {
                <own_example::OwnExampleAdvice />
            } else if session.document.setup.typed.is_none() {
                <Unknown />
            }
            <div class="columns">
                <div class="column">
                    <tree::TreeEditor {parsed} />
                    <parts::PartEditor />
                </div>
                <div class="column">
                    <weights::Weights />
                    <switches::Switches />
                </div>
            </div>
        </Linked>
    }
}

/// The sentence to edit: the user's, or else the parser's, or else the file's.
#[hook]
fn use_sentence() -> ParsedSentence {
    let session = use_session();
    let setup = &session.document.setup;
    let as_read = use_request(setup.edited.is_none().then_some(AsRead(setup.sentence))).response;
    let as_parsed = use_request(setup.edited.is_none().then_some(AsParsed)).response;
    // After a failure, the worker's run is of another sentence.
    let has_run = setup.edited.is_none() && !matches!(session.status, Status::Failed(_));
    if let Some(parsed) = as_parsed.filter(|parsed| has_run && parsed.is_by_parser) {
        return ParsedSentence::clone(&parsed);
    }
    let typed = || Some(reword(&Sentence::default(), setup.typed.as_ref()?));
    let sentence = setup.edited.clone().or_else(typed).or_else(|| (*as_read?).clone());
    ParsedSentence { sentence: sentence.unwrap_or_default(), is_by_parser: false }
}

/// Names the words that the phrase table lacks, since those explain a very low score.
#[component]
fn Unknown() -> Html {
    let session = use_session();
    let reply = use_request(session.run.is_some().then_some(UnknownWords));
    let Some((run, unknown)) = reply.with_run().filter(|(_, unknown)| !unknown.is_empty()) else {
        return Html::default();
    };
    let words = &run.scene.words;
    let share = match unknown.len() {
        count if count == words.len() && count > 1 => format!("All {count} words are"),
        1 => "1 word is".to_owned(),
        count => format!("{} are", counted(count, "word")),
    };
    let chip = |word: &String| html!(<>{" "}<bdi class="chip blocked">{word}</bdi></>);
    html! {
        <p class="caveat unknown" role="status" tabindex="0">
            <b>{share}{" unknown:"}</b>{for unknown.iter().filter_map(|&word| words.get(word)).map(chip)}
            {" An unknown word is copied as it is, at a heavy cost to the score. Give it a line in the phrase table below."}
        </p>
    }
}

/// The best translation, with each phrase's source under it if there is room.
fn outcome(run: &Overview, session: &Session) -> Html {
    let phrase = |Choice { span, text }: &Choice| {
        let source = run.scene.text(*span);
        html!(<li data-tip={source.clone()}>{text::target(text)}{" "}{text::source(*span, &source)}</li>)
    };
    let is_long = run.scene.words.len() > LONG_SENTENCE;
    let is_stale = matches!(session.status, Status::Failed(_) | Status::Stopped(_));
    let watch = session.changer(|document, _| {
        document.set_mode(Mode::Watch);
        document.go_to(Document::END);
    });
    html! {
        <section class={classes!("outcome", is_stale.then_some("stale"), is_long.then_some("long"))} aria-label="Translation">
            <h2>{if is_stale { "Last that worked" } else { "Translation" }}</h2>
            <ol tabindex="0" aria-label="Its phrases">{for run.best.derivation.choices.iter().map(phrase)}</ol>
            <p class="result" role="status">
                <span class="text">{&run.best.text}</span>
                <span class="figure" data-score={run.best.score.to_string()}>
                    {text::term(Concept::Score, &format!("score {}", text::score(run.best.score)))}
                </span>
            </p>
            <button onclick={watch}>{"See the search"}</button>
        </section>
    }
}

/// The settings that the controls show: those asked for, even if they gave no run.
fn settings(session: &Session) -> Settings {
    let setup = &session.document.setup;
    let of_run = || Some(session.run.as_ref()?.settings.clone());
    let preset = || setup.system.unwrap_or(System::Phrase).settings();
    let mut settings = setup.settings.clone().or_else(of_run).unwrap_or_else(preset);
    settings.search = setup.search.unwrap_or(settings.search);
    settings.stack = setup.stack.unwrap_or(settings.stack);
    settings.lowercase |= setup.lowercase;
    settings
}

/// Changes the settings, as part of the named gesture if there is one.
fn adjust(session: &Session, gesture: Option<String>, edit: impl FnOnce(&mut Settings) + 'static) {
    let shown = settings(session);
    session.change_in(gesture, move |document| {
        let setup = &mut document.setup;
        let mut settings = shown;
        edit(&mut settings);
        // The setup's own `search`, `stack` and `lowercase` would win over the new settings.
        setup.search = setup.search.map(|_| settings.search);
        setup.stack = setup.stack.map(|_| settings.stack);
        setup.lowercase &= settings.lowercase;
        setup.settings = Some(settings);
    });
}
