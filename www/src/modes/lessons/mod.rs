//! Lessons: a guide beside the real views, which it sets page by page.

mod guide;
mod passage;
mod shelf;
mod task;

use std::rc::Rc;

use pleach::Result;
use pleach_watch::{Lesson, Passage, ReadLesson, Reading};
use yew::prelude::*;

use super::by_hand::ByHand;
use super::compare::Compare;
use super::why_not::WhyNot;
use crate::session::use_session;
use crate::views::{Region, Regions, SearchView, text};

/// A page with no more views than this has the room to show them larger.
const FEW_VIEWS: usize = 3;

#[component]
pub fn Lessons() -> Html {
    let session = use_session();
    let read = use_state(|| None::<(ReadLesson, Result<Rc<Lesson>>)>);
    let reading = session.document.lesson.clone();
    let request = reading.as_ref().map(|own| ReadLesson::Text(own.name.clone(), own.text.clone()));
    use_effect_with(request.clone(), {
        let (bridge, read) = (session.bridge.clone(), read.setter());
        move |request| {
            if let Some(request) = request.clone() {
                bridge.request(&request.clone(), move |lesson| {
                    read.set(Some((request, lesson.map(Rc::new))))
                });
            }
        }
    });
    let Some(reading) = reading else { return html!(<shelf::Shelf />) };
    let lesson = match (*read).clone().filter(|(asked, _)| Some(asked) == request.as_ref()) {
        None => return Html::default(),
        Some((_, Ok(lesson))) => lesson,
        Some((_, Err(error))) => {
            return html! {<>
                <div class="message failure" role="alert">
                    <p>{text::error(&error)}</p>{guide::save(&reading)}
                </div>
                <shelf::Shelf />
            </>};
        }
    };
    let reading = Reading { page: reading.page.min(lesson.pages.len() - 1), ..reading };
    let passage = lesson.pages[reading.page].passage(reading.answer().is_some());
    let class =
        classes!("lesson-figure", (passage.views.len() <= FEW_VIEWS).then_some("magnified"));
    let figure = figure(passage);
    html! {
        <div class="lesson">
            <guide::Guide {lesson} {reading} />
            <div {class}>{figure}</div>
        </div>
    }
}

fn figure(passage: &Passage) -> Html {
    match passage.views.first().map(String::as_str) {
        Some("by-hand") => html!(<ByHand />),
        Some("why-not") => html!(<WhyNot />),
        Some("compare") => html!(<Compare />),
        _ => {
            let shown = passage.views.iter().flat_map(|view| regions(view)).copied();
            let emphasis =
                passage.emphasis.as_ref().and_then(|view| regions(view).first().copied());
            html!(<SearchView regions={Regions { emphasis, ..Regions::only(shown) }} />)
        }
    }
}

/// The regions that a view's name in a lesson stands for, the main one first.
fn regions(view: &str) -> &'static [Region] {
    match view {
        "timeline" => &[Region::Timeline, Region::Winner],
        "steps" => &[Region::Timeline],
        "tree" => &[Region::Tree, Region::Translation],
        "words" => &[Region::Translation],
        "graph" => &[Region::Graph],
        "stacks" | "stack" => &[Region::Stacks],
        "next" => &[Region::Next],
        "hypothesis" => &[Region::Hypothesis],
        _ => &[],
    }
}
