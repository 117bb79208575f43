//! What a worker gives its back end: the user's files, and a way to report progress to the page.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::io::{self, Read};

use js_sys::{Date, Uint8Array};
use pleach_watch::{FileHandle, Host, Progress};
use pleach_www::wire::{FromWorker, encode};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync};

/// A little more than the back end reads to tell a file's kind.
const FIRST_SLICE_BYTES: f64 = 600e3;
const MOST_SLICE_BYTES: f64 = 8e6;
/// Progress is reported between slices, so a large file has at least this many.
const LEAST_SLICES: f64 = 8.0;
const MILLISECONDS_BETWEEN_REPORTS: f64 = 80.0;

thread_local! {
    /// By the key of their file handles.
    static FILES: RefCell<HashMap<String, Blob>> = RefCell::default();
    static TIME_OF_LAST_REPORT: Cell<f64> = const { Cell::new(0.0) };
}

pub fn add_file(key: String, blob: Blob) {
    FILES.with_borrow_mut(|files| files.insert(key, blob));
}

pub fn post(message: &FromWorker) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let message = encode(message).expect("a message is plain data");
    scope.post_message(&message).expect("a message is plain data");
}

pub struct WorkerHost;

impl Host for WorkerHost {
    fn open(&self, file: &FileHandle) -> Option<Box<dyn Read>> {
        let blob = FILES.with_borrow(|files| files.get(&file.key).cloned())?;
        let (name, unread) = (file.name.clone(), Uint8Array::new_with_length(0));
        Some(Box::new(BlobReader { blob, name, unread, fetched: 0.0 }))
    }

    fn report(&self, progress: Progress) {
        let now = Date::now();
        let is_due = now - TIME_OF_LAST_REPORT.get() > MILLISECONDS_BETWEEN_REPORTS;
        if is_due || progress.fraction == 0.0 {
            TIME_OF_LAST_REPORT.set(now);
            post(&FromWorker::Progress(progress));
        }
    }
}

/// Reads a file a slice at a time, so that a large file is never in memory whole.
struct BlobReader {
    blob: Blob,
    name: String,
    /// What is left of the last slice.
    unread: Uint8Array,
    /// The number of bytes in all slices so far.
    fetched: f64,
}

impl BlobReader {
    /// The first slice is small, since often only a file's start is wanted. Later slices grow,
    /// since each has a fixed cost.
    fn fetch_slice(&mut self) -> Result<(), JsValue> {
        let (size, start) = (self.blob.size(), self.fetched);
        WorkerHost.report(Progress::reading(&self.name, start / size.max(1.0)));
        let longest = (size / LEAST_SLICES).clamp(FIRST_SLICE_BYTES, MOST_SLICE_BYTES);
        self.fetched = size.min(start + (4.0 * start).clamp(FIRST_SLICE_BYTES, longest));
        let slice = self.blob.slice_with_f64_and_f64(start, self.fetched)?;
        self.unread = Uint8Array::new(&FileReaderSync::new()?.read_as_array_buffer(&slice)?.into());
        Ok(())
    }
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.length() == 0 && self.fetched < self.blob.size() {
            let gone = |_| io::Error::other("it has changed or moved since it was opened");
            self.fetch_slice().map_err(gone)?;
        }
        let left = self.unread.length();
        let count = buffer.len().min(left as usize);
        self.unread.subarray(0, count as u32).copy_to(&mut buffer[..count]);
        self.unread = self.unread.subarray(count as u32, left);
        Ok(count)
    }
}
