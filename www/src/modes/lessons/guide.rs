//! One page of a lesson: its text, its question, and the way to the other pages.

use std::rc::Rc;

use pleach_watch::{Lesson, Mode, Quiz, QuizAnswer, Reading, TaskState, slug};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::passage::{inline, paragraphs};
use super::task::TaskView;
use crate::session::{lessons, use_session};
use crate::widgets::{Icon, download, tool};

const AGAIN: Icon = Icon("M3 8a5 5 0 1 0 1.6-3.7M2.5 2v3h3");

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lesson: Rc<Lesson>,
    /// `reading.page` is a page of `lesson`.
    pub reading: Reading,
}

#[component]
pub fn Guide(Props { lesson, reading }: &Props) -> Html {
    let session = use_session();
    let (heading, outcome) = (use_node_ref(), use_node_ref());
    let (page, answer) = (reading.page, reading.answer());
    // What is new takes the focus, so that it is scrolled to and read out.
    use_effect_with((lesson.title.clone(), page, answer), {
        let news = if answer.is_some() { outcome.clone() } else { heading.clone() };
        move |_| {
            if let Some(news) = news.cast::<HtmlElement>() {
                news.focus().ok();
            }
        }
    });
    let go = session.changer({
        let (lesson, reading) = (lesson.clone(), reading.clone());
        move |document, (to, answer): (usize, Option<usize>)| {
            let mut reading = Reading { page: to, ..reading.clone() };
            reading.answers.resize(lesson.pages.len(), None);
            reading.answers[page] = answer;
            document.read(&lesson, reading);
        }
    });
    let (own, last) = (&lesson.pages[page], lesson.pages.len() - 1);
    let on_answer = go.reform(move |index| (page, Some(index)));
    let task = own.task.as_ref().zip(session.run.as_ref());
    let task = task.map(|(task, run)| (task.clone(), task.state(&session.document, run)));
    let is_waiting = (own.quiz.is_some() && answer.is_none())
        || task.as_ref().is_some_and(|(_, state)| *state != TaskState::Done);
    let explore = session.changer(|document, _| {
        document.set_mode(Mode::Watch);
        document.setup.walk_through = None;
    });
    let is_tour = slug(&reading.name) == lessons::TOUR;
    let (onward, on_onward) = match (page == last, is_tour) {
        (false, _) => ("Next", go.reform(move |_| (page + 1, answer))),
        (true, true) => ("Explore", explore.clone()),
        (true, false) => ("Finish", session.way_to(Mode::Lessons)),
    };
    let dot = |index: usize| html!(<i class={classes!((index <= page).then_some("read"))} />);
    html! {
        <section class="guide" aria-label="Lesson">
            <div class="heading">
                <h2>{&lesson.title}</h2>
                if own.quiz.is_some() || own.task.is_some() {
                    {tool(AGAIN, "Start this page again", go.reform(move |_| (page, None)))}
                }
                if !is_tour {
                    {tool(Icon::ENLARGE, "Explore this sentence", explore)}
                    {save(reading)}
                }
                {tool(Icon::CLOSE, "All lessons", session.way_to(Mode::Lessons))}
            </div>
            <div class="progress-dots" aria-hidden="true">{for (0..=last).map(dot)}</div>
            <div class="text" tabindex="0">
                <h3 ref={heading} tabindex="-1" dir="auto">{&own.title}</h3>
                {paragraphs(&own.opening.paragraphs)}
                {for own.quiz.iter().map(|own| quiz(own, answer, &on_answer, &outcome))}
                if let Some((task, state)) = task {
                    <TaskView {task} {state} />
                }
            </div>
            <div class="pager">
                <button disabled={page == 0} onclick={go.reform(move |_| (page.saturating_sub(1), answer))}>{"Back"}</button>
                <span>{format!("Page {} of {}", page + 1, last + 1)}</span>
                <button class={classes!((!is_waiting).then_some("primary"))} onclick={on_onward}>{onward}</button>
            </div>
        </section>
    }
}

/// A button that saves the lesson's file.
pub fn save(reading: &Reading) -> Html {
    let Reading { name, text, .. } = reading.clone();
    tool(
        Icon::DOWNLOAD,
        "Save the lesson's file",
        Callback::from(move |_| download::text(&name, &text)),
    )
}

fn quiz(
    quiz: &Quiz,
    answer: Option<usize>,
    on_answer: &Callback<usize>,
    outcome: &NodeRef,
) -> Html {
    let choice = |(index, guess): (usize, &QuizAnswer)| {
        let mark = match (answer, guess.is_right) {
            (Some(_), true) => Some(("right", "✓")),
            (Some(given), false) if given == index => Some(("wrong", "✗")),
            _ => None,
        };
        html! {
            <button class={classes!("guess", mark.map(|mark| mark.0))} disabled={answer.is_some()}
                onclick={on_answer.reform(move |_| index)}>
                <span dir="auto">{inline(&guess.text)}</span>{for mark.map(|mark| html!(<b>{mark.1}</b>))}
            </button>
        }
    };
    html! {
        <div class="quiz" role="group" aria-label="Predict">
            <p dir="auto"><b class="cue">{"Predict. "}</b>{inline(&quiz.question)}</p>
            {for quiz.answers.iter().enumerate().map(choice)}
            if let Some(given) = answer.and_then(|index| quiz.answers.get(index)) {
                <div class="sequel" ref={outcome} tabindex="-1">
                    <p dir="auto"><b class="cue">{if given.is_right { "Right. " } else { "Not so. " }}</b>{inline(&given.reply)}</p>
                    {paragraphs(&quiz.sequel.paragraphs)}
                </div>
            }
        </div>
    }
}
