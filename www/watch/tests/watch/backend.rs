//! A back end whose files are in memory.

use std::io::{Cursor, Read};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use pleach_watch::{At, Backend, FileHandle, Frame, Host, Inputs, Overview, Request, RunSetup};

/// Each file's key is its content.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<Vec<String>>>);

impl Memory {
    /// The names of the files that were opened since the last call.
    pub fn take_opened(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}

impl Host for Memory {
    fn open(&self, file: &FileHandle) -> Option<Box<dyn Read>> {
        self.0.lock().unwrap().push(file.name.clone());
        Some(Box::new(Cursor::new(file.key.clone())))
    }
}

pub fn example(name: &str) -> RunSetup {
    RunSetup { inputs: Inputs::example(name), ..RunSetup::default() }
}

pub fn open(setup: &RunSetup) -> (Backend, Rc<Overview>) {
    let mut backend = Backend::new(Memory::default());
    let overview = backend.open(setup).run.unwrap();
    (backend, overview)
}

pub fn frame(backend: &mut Backend, step: usize) -> Frame {
    At { step, ..At::default() }.respond(backend).unwrap()
}

#[track_caller]
pub fn assert_near(one: f64, other: f64) {
    assert!((one - other).abs() < 1e-6, "{one} is not {other}");
}
