//! One training, from its click to the open model. It goes on while another mode is on show.

use js_sys::Array;
use pleach::format::CodePage;
use pleach::train::TrainingOptions;
use pleach::train::data::{DataFile, ORIGIN, TREEBANKS, Treebank};
use pleach::{Error, Result};
use pleach_watch::training::{Train, Treebanks};
use pleach_watch::{Document, FileHandle, Inputs, Progress};
use wasm_bindgen::JsCast;
use web_sys::{Blob, Response};
use yew::Callback;

use super::{CREDIT, HELD_OUT, REFERENCES};
use crate::bridge::Job;
use crate::session::Session;
use crate::session::intake::fetch;
use crate::session::storage::StorageSlot;

pub const SAMPLE_CREDIT: &str =
    "The built-in treebank is model-labelled, and made up for teaching.";

/// A source and a target of the catalogue.
#[derive(Clone, Copy, PartialEq)]
pub struct Pair {
    pub title: &'static str,
    collection: &'static str,
    language: &'static str,
}

pub const PAIRS: [Pair; 3] = [
    Pair { title: "Atis: Turkish and English flight queries", collection: "atis", language: "tr" },
    Pair { title: "PUD: Czech and English news", collection: "pud", language: "cs" },
    Pair { title: "PUD: Arabic and English news", collection: "pud", language: "ar" },
];

impl Pair {
    fn treebanks(self) -> impl Iterator<Item = &'static Treebank> + Clone {
        [self.language, "en"].into_iter().filter_map(move |language| {
            TREEBANKS
                .iter()
                .find(|bank| (bank.collection, bank.language) == (self.collection, language))
        })
    }

    /// In the order that [`Treebanks`] takes. A treebank that is all test set is trained on too.
    fn files(self) -> impl Iterator<Item = (&'static Treebank, &'static DataFile)> {
        ["-train.conllu", "-test.conllu"].into_iter().flat_map(move |part| {
            self.treebanks().filter_map(move |bank| {
                Some((bank, bank.files.iter().find(|file| file.name.ends_with(part))?))
            })
        })
    }

    pub fn megabytes(self) -> usize {
        self.files().map(|(_, file)| file.bytes).sum::<usize>().div_ceil(1_000_000)
    }

    pub fn credit(self) -> Vec<String> {
        self.treebanks().map(Treebank::credit).collect()
    }
}

/// A file, with its name.
#[derive(Clone, PartialEq)]
pub struct Named(pub String, pub Blob);

#[derive(Clone, Default, PartialEq)]
pub struct Plan {
    pub data: Data,
    /// The user's own source and target.
    pub own: [Option<Named>; 2],
    /// The user's own file with both sides, and for TMX, the languages as they are typed.
    pub bitext: Option<Named>,
    pub languages: String,
    pub encoding: Option<CodePage>,
    pub reversed: bool,
    pub options: TrainingOptions,
    pub no_parser: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Data {
    #[default]
    Sample,
    Own,
    Bitext,
    Catalogue(Pair),
}

pub async fn run(session: Session, plan: Plan) {
    let on_progress = Callback::from({
        let session = session.clone();
        move |progress| {
            session.update(|state| {
                if let Some((_, shown)) = &mut state.training {
                    *shown = progress;
                }
            });
        }
    });
    let job = Job::new(on_progress.clone());
    let starting = (job.clone(), Progress { activity: "Starting".to_owned(), fraction: 0.0 });
    session.update(|state| state.training = Some(starting));
    let outcome = train(&session, plan, &job, &on_progress).await;
    // After a cancellation, the state may already belong to another training.
    if !job.is_cancelled() {
        if let Err(error) = outcome {
            session.notify(error);
        }
        session.update(|state| state.training = None);
    }
}

async fn train(
    session: &Session,
    plan: Plan,
    job: &Job,
    report: &Callback<Progress>,
) -> Result<()> {
    let Plan { data, own, bitext, languages, encoding, reversed, options, no_parser } = plan;
    let (treebanks, credit) = match data {
        Data::Sample => (Treebanks::Sample, Some(SAMPLE_CREDIT.to_owned())),
        Data::Own => (Treebanks::Own(share(job, own.into_iter().flatten())), None),
        Data::Bitext => {
            let missing = || Error::new("training needs a file", "choose one");
            let file = share(job, bitext).pop().ok_or_else(missing)?;
            (Treebanks::Bitext { file, languages }, None)
        }
        Data::Catalogue(pair) => {
            let files = share(job, fetch_pair(pair, job, report).await?);
            (Treebanks::Fetched(files), Some(pair.credit().join("\n")))
        }
    };
    let trained = job.run(&Train { treebanks, reversed, options, no_parser, encoding }).await?;

    let text = |name: &str, text: String| {
        let blob =
            Blob::new_with_str_sequence(&Array::of1(&text.into())).expect("text makes a blob");
        session.add_file(name.to_owned(), blob)
    };
    let mut files = vec![session.add_trained_model(&trained.packed)?];
    files.extend(credit.map(|credit| text(CREDIT, credit)));
    files.extend([text(REFERENCES, trained.references), text(HELD_OUT, trained.held_out)]);
    let inputs = Inputs { files, sentences: Some(HELD_OUT.to_owned()), ..Inputs::default() };
    let mut document = Document::default();
    document.open(inputs.clone());
    session.turn(|document| document.open(inputs));
    session.update(|state| state.training_warnings = trained.warnings);
    StorageSlot::Trained.put(&document)
}

/// Lets the job read these files, whose names may be the same.
fn share(job: &Job, files: impl IntoIterator<Item = Named>) -> Vec<FileHandle> {
    let mut handles = Vec::new();
    for Named(name, blob) in files {
        let file = FileHandle { name, key: handles.len().to_string() };
        job.share(&file, blob);
        handles.push(file);
    }
    handles
}

async fn fetch_pair(pair: Pair, job: &Job, report: &Callback<Progress>) -> Result<Vec<Named>> {
    let mut files = Vec::new();
    for (treebank, file) in pair.files() {
        let fraction = files.len() as f64 / pair.files().count() as f64;
        report.emit(Progress { activity: format!("Fetching {}", file.name), fraction });
        let blob = fetch(&treebank.url(ORIGIN, file), Response::blob).await;
        job.check()?;
        let unfetched = |error: Error| {
            Error::new(error.problem(), "check the network, or take the built-in treebank")
                .in_file(file.name)
        };
        files.push(Named(file.name.to_owned(), blob.map_err(unfetched)?.unchecked_into()));
    }
    Ok(files)
}
