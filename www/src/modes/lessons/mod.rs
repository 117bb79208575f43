//! Lessons: a guide beside the real views, which it sets page by page.

mod guide;
mod shelf;

use std::rc::Rc;

use pleach::Result;
use pleach_watch::{Lesson, ReadLesson, Reading};
use yew::prelude::*;

use crate::session::use_session;
use crate::views::{Region, Regions, SearchView, text};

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
    let views = lesson.pages[reading.page].passage(reading.answer().is_some()).views.clone();
    html! {
        <div class="lesson">
            <guide::Guide {lesson} {reading} />
            if let Some(mode) = super::MODES.iter().find(|mode| views == [mode.name]) {
                {(mode.view)()}
            } else {
                <SearchView regions={Regions::only(views.iter().flat_map(|name| Region::named(name)).copied())} />
            }
        </div>
    }
}
