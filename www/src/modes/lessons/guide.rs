//! One page of a lesson: its text, its question, and the way to the other pages.

use std::rc::Rc;

use pleach_watch::{Lesson, Paragraph, Quiz, QuizAnswer, Reading, Style};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::session::use_session;
use crate::widgets::{Icon, download, tool};

const AGAIN: Icon = Icon("M3 8a5 5 0 1 0 1.6-3.7M2.5 2v3h3");
const SAVE: Icon = Icon("M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10");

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
    let close = session.changer(|document, _| document.lesson = None);
    let (own, last) = (&lesson.pages[page], lesson.pages.len() - 1);
    let on_answer = go.reform(move |index| (page, Some(index)));
    html! {
        <section class="guide" aria-label="Lesson">
            <div class="heading">
                <h2>{&lesson.title}</h2>
                {tool(AGAIN, "Start this page again", go.reform(move |_| (page, None)))}
                {save(reading)}
                {tool(Icon::CLOSE, "All lessons", close.clone())}
            </div>
            <div class="text" tabindex="0">
                <h3 ref={heading} tabindex="-1" dir="auto">{&own.title}</h3>
                {paragraphs(&own.opening.paragraphs)}
                {for own.quiz.iter().map(|own| quiz(own, answer, &on_answer, &outcome))}
            </div>
            <div class="pager">
                <button disabled={page == 0} onclick={go.reform(move |_| (page.saturating_sub(1), answer))}>{"Back"}</button>
                <span>{format!("Page {} of {}", page + 1, last + 1)}</span>
                <button class={classes!((own.quiz.is_none() || answer.is_some()).then_some("primary"))}
                    onclick={if page == last { close } else { go.reform(move |_| (page + 1, answer)) }}>
                    {if page == last { "Finish" } else { "Next" }}
                </button>
            </div>
        </section>
    }
}

/// A button that saves the lesson's file.
pub fn save(reading: &Reading) -> Html {
    let Reading { name, text, .. } = reading.clone();
    tool(SAVE, "Save the lesson's file", Callback::from(move |_| download::text(&name, &text)))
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

fn paragraphs(paragraphs: &[Paragraph]) -> Html {
    let group = |group: &[Paragraph]| match group[0].is_item {
        true => {
            html!(<ul>{for group.iter().map(|item| html!(<li dir="auto">{inline(item)}</li>))}</ul>)
        }
        false => html!(<p dir="auto">{inline(&group[0])}</p>),
    };
    paragraphs.chunk_by(|a, b| a.is_item && b.is_item).map(group).collect()
}

fn inline(paragraph: &Paragraph) -> Html {
    let part = |(style, text): &(Style, String)| {
        let tag = match style {
            Style::Plain => "span",
            Style::Bold => "b",
            Style::Italic => "i",
            Style::Code => "code",
        };
        html!(<@{tag}>{text}</@>)
    };
    paragraph.parts.iter().map(part).collect()
}
