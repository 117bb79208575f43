//! The user's files, read a slice at a time, so that a large one is never in memory whole.

use std::cell::{Cell, RefCell};
use std::io::{self, Read};
use std::rc::Rc;

use js_sys::{Date, Uint8Array};
use pleach::hash::HashMap;
use pleach_watch::{FileHandle, Host, Progress};
use wasm_bindgen::JsValue;
use web_sys::{Blob, FileReaderSync};

use crate::wire::FromWorker;

/// A little more than is read to tell a file's kind.
const FIRST_SLICE_BYTES: f64 = 600e3;
const MOST_SLICE_BYTES: f64 = 8e6;
/// Progress is told between slices.
const LEAST_SLICES: f64 = 8.0;
const MILLISECONDS_BETWEEN_REPORTS: f64 = 80.0;

#[derive(Clone, Default)]
pub struct Files {
    blobs: Rc<RefCell<HashMap<String, Blob>>>,
    reported: Rc<Cell<f64>>,
}

impl Files {
    pub fn insert(&self, key: String, blob: Blob) {
        self.blobs.borrow_mut().insert(key, blob);
    }
}

impl Host for Files {
    fn open(&self, file: &FileHandle) -> Option<Box<dyn Read>> {
        let blob = self.blobs.borrow().get(&file.key)?.clone();
        let (name, slice) = (file.name.clone(), Uint8Array::new_with_length(0));
        Some(Box::new(Slices { blob, name, host: self.clone(), slice, end: 0.0 }))
    }

    fn report(&self, progress: Progress) {
        let now = Date::now();
        if progress.fraction == 0.0 || now - self.reported.get() > MILLISECONDS_BETWEEN_REPORTS {
            self.reported.set(now);
            super::post(&FromWorker::Progress(progress));
        }
    }
}

struct Slices {
    blob: Blob,
    name: String,
    host: Files,
    /// The bytes that are fetched and not yet read, and where in the file they end.
    slice: Uint8Array,
    end: f64,
}

impl Slices {
    /// Each fetch has a cost of its own, so slices grow; but often only a file's start is wanted.
    fn fetch(&mut self) -> Result<(), JsValue> {
        let (size, start) = (self.blob.size(), self.end);
        self.host.report(Progress::reading(&self.name, start / size.max(1.0)));
        let longest = (size / LEAST_SLICES).clamp(FIRST_SLICE_BYTES, MOST_SLICE_BYTES);
        self.end = size.min(start + (4.0 * start).clamp(FIRST_SLICE_BYTES, longest));
        let slice = self.blob.slice_with_f64_and_f64(start, self.end)?;
        self.slice = Uint8Array::new(&FileReaderSync::new()?.read_as_array_buffer(&slice)?.into());
        Ok(())
    }
}

impl Read for Slices {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.slice.length() == 0 && self.end < self.blob.size() {
            let gone = |_| io::Error::other("it has changed or moved since it was opened");
            self.fetch().map_err(gone)?;
        }
        let (left, count) = (self.slice.length(), buffer.len().min(self.slice.length() as usize));
        self.slice.subarray(0, count as u32).copy_to(&mut buffer[..count]);
        self.slice = self.slice.subarray(count as u32, left);
        Ok(count)
    }
}
