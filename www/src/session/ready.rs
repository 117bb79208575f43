//! Gets a [`ReadyModel`]'s files. A real model is fetched from the site, and an everyday model is
//! trained here, since its sample is a small part of the model's size.

use js_sys::{Array, Uint8Array};
use pleach::{Error, Result};
use pleach_watch::training::TrainEveryday;
use pleach_watch::{FileHandle, Progress, ReadyModel, TRAINED_MODEL};
use serde::Deserialize;
use wasm_bindgen::JsCast;
use web_sys::{Blob, Response};
use yew::platform::time::sleep;
use yew::prelude::*;

use super::Session;
use super::intake::{Served, fetch};
use crate::bridge::Job;
use crate::wire::decode;

const BETWEEN_LOOKS: std::time::Duration = std::time::Duration::from_secs(5);

/// The site's list of its real models' files. A site that was built without data lists none.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct RealModels {
    pub credit: Vec<String>,
    /// Whether the site's server is still training the models.
    pub coming: bool,
    files: Vec<Served>,
    from_english: Vec<Served>,
}

impl RealModels {
    async fn fetch() -> Result<Self> {
        decode(fetch("ready.json", Response::json).await?)
    }

    pub fn has(&self, model: ReadyModel) -> bool {
        !self.files_of(model).is_empty()
    }

    fn files_of(&self, model: ReadyModel) -> &[Served] {
        if model.is_from_english() { &self.from_english } else { &self.files }
    }
}

/// Lists nothing until the site has answered. Looks again for as long as the models are coming.
#[hook]
pub fn use_real_models() -> UseStateHandle<RealModels> {
    let models = use_state(RealModels::default);
    let setter = models.setter();
    use_effect_with((), move |()| {
        // The clean-up drops the only strong reference.
        let mounted = std::rc::Rc::new(());
        let is_mounted = std::rc::Rc::downgrade(&mounted);
        wasm_bindgen_futures::spawn_local(async move {
            while is_mounted.strong_count() > 0 {
                let models = RealModels::fetch().await.unwrap_or_default();
                let is_final = !models.coming;
                setter.set(models);
                if is_final {
                    break;
                }
                sleep(BETWEEN_LOOKS).await;
            }
        });
        move || drop(mounted)
    });
    models
}

impl Session {
    /// Gives the model's files to the worker and to the browser. `job` does any training.
    pub async fn get_ready(
        &self,
        model: ReadyModel,
        job: &Job,
        report: &Callback<Progress>,
    ) -> Result<Vec<FileHandle>> {
        if model.is_real() {
            return self.fetch_real(model, report).await;
        }
        let files =
            TrainEveryday::FILES.map(|name| FileHandle { name: name.into(), key: name.into() });
        for file in &files {
            job.share(file, fetch_blob(&format!("{}.gz", file.name)).await?);
        }
        let packed =
            job.run(&TrainEveryday { files, from_english: model.is_from_english() }).await?;
        Ok(vec![self.add_trained_model(&packed)?])
    }

    pub async fn fetch_real(
        &self,
        model: ReadyModel,
        report: &Callback<Progress>,
    ) -> Result<Vec<FileHandle>> {
        let models = RealModels::fetch().await?;
        if !models.has(model) {
            let cure = "go back to the small model, or train on Atis under Debug, Train";
            return Err(Error::new("this site does not have the real model", cure));
        }
        let (listed, mut files) = (models.files_of(model), Vec::new());
        for Served { name, url } in listed {
            let fraction = files.len() as f64 / listed.len() as f64;
            report.emit(Progress { activity: format!("Fetching {name}"), fraction });
            files.push(self.add_file(name.clone(), fetch_blob(url).await?));
        }
        Ok(files)
    }

    pub fn add_trained_model(&self, packed: &[u8]) -> Result<FileHandle> {
        let too_large =
            |_| Error::new("the model is too large for the browser", "train on less text");
        let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(packed)));
        Ok(self.add_file(TRAINED_MODEL.to_owned(), blob.map_err(too_large)?))
    }
}

async fn fetch_blob(url: &str) -> Result<Blob> {
    Ok(fetch(url, Response::blob).await?.unchecked_into())
}
