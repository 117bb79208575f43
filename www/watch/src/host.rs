//! The world outside a back end: the bytes of files, and someone to tell of progress.

use std::io::Read;

use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

use crate::document::FileHandle;

/// What a back end needs from the world. Training reports from any thread, so a host is `Sync`.
pub trait Host: Sync {
    /// `None` if the host does not have the file's bytes.
    fn open(&self, file: &FileHandle) -> Option<Box<dyn Read>>;

    fn report(&self, _: Progress) {}

    /// [`open`](Self::open), with a message for the user if the bytes are gone.
    fn read(&self, file: &FileHandle) -> Result<Box<dyn Read>> {
        let gone = || Error::new("the page no longer has this file", "open it again");
        self.open(file).ok_or_else(|| gone().in_file(&file.name))
    }
}

/// The host for built-in examples, and for documents that hold all their own texts.
pub struct NoFiles;

impl Host for NoFiles {
    fn open(&self, _: &FileHandle) -> Option<Box<dyn Read>> {
        None
    }
}

/// How far a long job has come.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub activity: String,
    /// From 0 to 1.
    pub fraction: f64,
}

impl Progress {
    pub fn reading(name: &str, fraction: f64) -> Self {
        Self { activity: format!("Reading {name}"), fraction }
    }

    pub fn searching(fraction: f64) -> Self {
        Self { activity: "Searching".to_owned(), fraction }
    }
}
