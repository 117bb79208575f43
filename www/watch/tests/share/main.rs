//! Links, saved work, exports and edits, checked without a browser.

mod addresses;
mod editing;
mod exports;
mod fuzz;
mod opening;
mod own_example;
mod stored;
mod trained;
mod typing;

use std::io::{Cursor, Read};
use std::rc::Rc;

use pleach_watch::{Backend, FileHandle, Host, Inputs, Overview, RunSetup};

/// Files in memory, each with its name as its key.
#[derive(Clone, Default)]
struct Memory(Vec<(&'static str, Vec<u8>)>);

impl Host for Memory {
    fn open(&self, file: &FileHandle) -> Option<Box<dyn Read>> {
        let (_, bytes) = self.0.iter().find(|(name, _)| *name == file.key)?;
        Some(Box::new(Cursor::new(bytes.clone())))
    }
}

impl Memory {
    fn handles(&self) -> Vec<FileHandle> {
        let handle = |name: &str| FileHandle { name: name.into(), key: name.into() };
        self.0.iter().map(|file| handle(file.0)).collect()
    }

    fn setup(&self) -> RunSetup {
        RunSetup {
            inputs: Inputs { files: self.handles(), ..Inputs::default() },
            ..RunSetup::default()
        }
    }
}

fn example(name: &str) -> RunSetup {
    RunSetup { inputs: Inputs::example(name), ..RunSetup::default() }
}

/// The run of a setup on a machine that has none of the user's files.
fn run(setup: &RunSetup) -> pleach::Result<Rc<Overview>> {
    Backend::new(Memory::default()).open(setup).run
}
