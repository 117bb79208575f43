//! The world outside a back end: the bytes of files, and someone to tell of progress.

use std::io::Read;

use serde::{Deserialize, Serialize};

use crate::document::FileHandle;

/// What a back end needs from the world.
pub trait Host {
    /// `None` if it does not have the bytes.
    fn open(&self, file: &FileHandle) -> Option<Box<dyn Read>>;

    fn report(&self, _: Progress) {}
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
