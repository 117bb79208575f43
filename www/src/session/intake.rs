//! The ways in for the user's files: dropped, picked, or served by `pleach serve`.

use pleach::{Error, Result};
use pleach_watch::{FileHandle, Mode, Progress, Survey, SurveyResult};
use serde::Deserialize;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, FileList, Response};

use super::{Session, Status, lessons};
use crate::widgets::dom;
use crate::wire::decode;

/// Opens named blobs: a lesson, saved work, or files that join the user's others.
fn open_blobs(session: &Session, blobs: Vec<(String, Blob)>) {
    if let [(name, blob)] = &blobs[..]
        && name.to_ascii_lowercase().contains(".lesson")
    {
        return lessons::open_file(session, name.clone(), blob.clone(), 0);
    }
    let session = session.clone();
    spawn_local(async move {
        if let Err(error) = take_in(&session, blobs).await {
            session.notify(error);
        }
    });
}

async fn take_in(session: &Session, blobs: Vec<(String, Blob)>) -> Result<()> {
    let add = |(name, blob): &(String, Blob)| session.add_file(name.clone(), blob.clone());
    let files: Vec<FileHandle> = blobs.iter().map(add).collect();
    let SurveyResult { work, kinds } = session.bridge.response(&Survey(files.clone())).await?;
    match work {
        Some((name, document)) => {
            if files.len() > 1 {
                let problem = "this is saved work, so the files that came with it are not open";
                session.notify(Error::new(problem, "open them by themselves").in_file(&name));
            }
            session.restore_files(&document).await;
            session.replace(document);
        }
        None if files.is_empty() => {}
        None => session.turn(move |document| {
            document.take_in(files, &kinds);
            if document.mode() == Mode::Lessons {
                document.set_mode(Mode::Watch);
                document.lesson = None;
            }
        }),
    }
    Ok(())
}

pub fn open_list(session: &Session, list: &FileList) {
    let files = (0..list.length()).filter_map(|index| list.get(index));
    open_blobs(session, files.map(|file| (file.name(), file.into())).collect());
}

#[derive(Deserialize)]
struct Index {
    files: Vec<Served>,
}

#[derive(Deserialize)]
pub(super) struct Served {
    pub name: String,
    pub url: String,
}

/// Opens the files that `pleach serve` was given. Only an address with `?files` asks for them.
pub async fn open_served(session: &Session) {
    if let Err(error) = open_index(session, "files/index.json").await {
        session.update(|state| state.status = Status::Ready);
        session.notify(error);
    }
}

/// Fetches and opens the files that an index lists: `{"files": [{"name": …, "url": …}]}`.
async fn open_index(session: &Session, url: &str) -> Result<()> {
    let index: Index = decode(fetch(url, Response::json).await?)?;
    let mut blobs = Vec::new();
    for Served { name, url } in &index.files {
        let fraction = blobs.len() as f64 / index.files.len() as f64;
        let progress = Progress { activity: format!("Fetching {name}"), fraction };
        session.update(|state| state.status = Status::Working(progress));
        blobs.push((name.clone(), fetch(url, Response::blob).await?.unchecked_into()));
    }
    session.update(|state| state.status = Status::Ready);
    open_blobs(session, blobs);
    Ok(())
}

pub async fn fetch(
    url: &str,
    body: fn(&Response) -> Result<js_sys::Promise, JsValue>,
) -> Result<JsValue> {
    let failed =
        |_| Error::new("it could not be fetched", "check that its server is running").in_file(url);
    let response = JsFuture::from(dom::window().fetch_with_str(url)).await.map_err(failed)?;
    let response: Response = response.unchecked_into();
    let body = if response.ok() { body(&response) } else { Err(JsValue::NULL) };
    JsFuture::from(body.map_err(failed)?).await.map_err(failed)
}
