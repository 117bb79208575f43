//! Trains a model.

use js_sys::{Array, Uint8Array};
use pleach::train::data::{SAMPLE, TREEBANKS};
use pleach::train::{self, TrainingOptions};
use pleach::{Error, Result};
use pleach_watch::Progress;
use pleach_watch::training::{self, TextFile};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::JsValue;
use web_sys::Blob;
use yew::Callback;

use super::{Errand, bytes_of, serve};
use crate::program::Program;
use crate::wire::{FromWorker, decode, encode};
use crate::worker::post;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Named(pub String, #[serde(with = "preserve")] pub Blob);

/// Files alternate between source and target: those to train on, and then any to hold out.
#[derive(Serialize, Deserialize)]
pub enum Corpus {
    Sample,
    Own(Vec<Named>),
    /// They must have the catalogue's checksums.
    Fetched(Vec<Named>),
}

#[derive(Serialize, Deserialize)]
pub struct Order {
    pub corpus: Corpus,
    /// Whether source and target change places.
    pub reversed: bool,
    pub options: TrainingOptions,
}

#[derive(Serialize, Deserialize)]
pub struct Trained {
    #[serde(with = "preserve")]
    pub model: Blob,
    pub held_out: String,
    pub references: String,
    pub warnings: Vec<Error>,
}

pub async fn train(
    errand: &Errand,
    order: &Order,
    on_progress: Callback<Progress>,
) -> Result<Trained> {
    decode(errand.run(Program::Trainer, encode(order)?, on_progress).await?)
}

pub fn start() {
    serve(job);
}

fn job(Order { corpus, reversed, options }: Order) -> Result<JsValue> {
    report("Reading the treebanks".to_owned(), 0.0);
    let mut texts = texts(corpus)?.into_iter();
    let mut pair = || {
        let (one, other) = texts.next().zip(texts.next())?;
        Some(if reversed { [other, one] } else { [one, other] })
    };
    let files = pair().ok_or_else(|| Error::new("training needs two files", "choose both"))?;
    let host = |stage: train::TrainingStage, done: usize, total: usize| {
        report(format!("Training the {}", stage.name()), done as f64 / total.max(1) as f64);
    };
    let training::Trained { packed, held_out, references, warnings } =
        training::train(files, pair(), &options, &host)?;
    let model = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(&packed[..])))
        .map_err(|_| Error::new("the model is too large for the browser", "train on less text"))?;
    encode(&Trained { model, held_out, references, warnings })
}

fn texts(corpus: Corpus) -> Result<Vec<TextFile>> {
    let is_fetched = matches!(corpus, Corpus::Fetched(_));
    match corpus {
        Corpus::Sample => {
            let part = |part| SAMPLE.iter().filter(move |(name, _)| name.starts_with(part));
            let files = part("train.").chain(part("test."));
            files.map(|(name, text)| TextFile::read(name, text.as_bytes())).collect()
        }
        Corpus::Own(files) | Corpus::Fetched(files) => {
            let read = |Named(name, blob): &Named| {
                let bytes = bytes_of(name, blob)?;
                let mut catalogue = TREEBANKS.iter().flat_map(|treebank| treebank.files);
                if let Some(pinned) = catalogue.find(|file| is_fetched && file.name == name) {
                    pinned.check(&bytes, name)?;
                }
                TextFile::read(name, &bytes[..])
            };
            files.iter().map(read).collect()
        }
    }
}

fn report(activity: String, fraction: f64) {
    post(&FromWorker::Progress(Progress { activity, fraction }));
}
