//! Opens lessons: the site's by their slug, and the user's from a file.

use pleach::{Error, Result};
use pleach_watch::{FileHandle, ReadLesson, Reading, slug};
use serde::Deserialize;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, Response};

use super::Session;
use super::intake::fetch;
use crate::wire::decode;

const INDEX: &str = "lessons.json";
/// The slug of the lesson that is the page's tour.
pub const TOUR: &str = "tour";

/// An entry of `lessons.json`.
#[derive(Clone, PartialEq, Deserialize)]
pub struct ShelfEntry {
    pub file: String,
    pub title: String,
    pub summary: String,
}

pub async fn shelf() -> Result<Vec<ShelfEntry>> {
    fetch(INDEX, Response::json).await.and_then(decode).map_err(|error| error.in_file(INDEX))
}

/// Opens one of the site's lessons afresh.
pub fn open_shelved(session: &Session, wanted: &str, page: usize) {
    let (session, wanted) = (session.clone(), wanted.to_owned());
    spawn_local(async move {
        match fetch_shelved(&wanted).await {
            Ok((name, blob)) => open_file(&session, name, blob, page),
            Err(error) => session.notify(error),
        }
    });
}

async fn fetch_shelved(wanted: &str) -> Result<(String, Blob)> {
    let entry = shelf().await?.into_iter().find(|entry| slug(&entry.file) == wanted);
    let ShelfEntry { file, .. } = entry.ok_or_else(|| {
        let cure = "choose one under Lessons, or open its file there";
        Error::new(format!("this site has no lesson “{wanted}”"), cure)
    })?;
    let blob = fetch(&file, Response::blob).await?.unchecked_into();
    Ok((file, blob))
}

/// Goes to a page of a lesson, with the answers that the user has given in this visit.
pub fn resume(session: &Session, wanted: &str, page: usize) {
    let open = session.document.lesson.as_ref().filter(|reading| slug(&reading.name) == wanted);
    match open.or(session.readings.get(wanted)) {
        Some(reading) => {
            let request = ReadLesson::Text(reading.name.clone(), reading.text.clone());
            open_reading(session, &request, Reading { page, ..reading.clone() });
        }
        None => open_shelved(session, wanted, page),
    }
}

pub fn open_file(session: &Session, name: String, blob: Blob, page: usize) {
    let file = FileHandle { name: name.clone(), key: "lesson".to_owned() };
    session.bridge.share(&file, blob);
    open_reading(session, &ReadLesson::File(file), Reading { name, page, ..Reading::default() });
}

/// A faulty lesson changes nothing.
fn open_reading(session: &Session, request: &ReadLesson, reading: Reading) {
    let session = session.clone();
    session.bridge.clone().request(request, move |lesson| match lesson {
        Err(error) => session.notify(error),
        Ok(lesson) => {
            let name = reading.name.clone();
            session
                .update(move |state| state.notices.retain(|notice| notice.file() != Some(&name)));
            let reading = Reading { text: lesson.text.clone(), ..reading };
            session.turn(move |document| document.read(&lesson, reading));
        }
    });
}
