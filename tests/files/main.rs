//! Files as people save them, and the commands that read them.

mod cases;
mod choices;
#[path = "../common/mod.rs"]
mod common;
mod configs;
mod counts;
mod interrupted;
mod limits;
mod loading;
mod moses;
mod names;
mod other_kinds;
mod parsers;
mod saving;
mod scoring;
mod sentences;
mod serve;
mod streams;
mod text;

use std::path::{Path, PathBuf};

/// A file of the small model that these tests share.
fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/fixtures").join(name)
}

fn fixture_text(name: &str) -> String {
    std::fs::read_to_string(fixture(name)).unwrap()
}

/// `pleach decode` with the shared model, and these arguments.
fn decode(arguments: &str) -> std::process::Command {
    let mut command = common::pleach();
    command.current_dir(fixture("")).args(["decode", "--config", "pleach-v1.toml"]);
    command.args(arguments.split_whitespace());
    command
}

const TABLE: &str = "Hund ||| dog ||| 0.5\nMaus ||| mouse ||| 0.5\nbellt ||| barks ||| 0.5\n";

/// A temporary folder to run commands in.
struct Folder(tempfile::TempDir);

impl Folder {
    /// With these files, and with [`TABLE`] as `table`.
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().chain(&[("table", TABLE)]).for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), bytes).unwrap();
    }

    #[track_caller]
    fn run(&self, arguments: &str) -> common::Run {
        common::succeed(&self.0, arguments)
    }

    /// The messages of a command that must fail.
    #[track_caller]
    fn refusal(&self, arguments: &str) -> String {
        let run = common::attempt(&self.0, arguments);
        assert!(!run.succeeded, "{arguments} gave {:?}", run.stdout);
        run.stderr
    }
}

#[track_caller]
fn assert_says(message: impl ToString, parts: &[&str]) {
    let message = message.to_string();
    for part in parts {
        assert!(message.contains(part), "{message:?} does not say {part:?}");
    }
}
