//! Files as people save them, and the commands that read them.

mod cases;
#[path = "../common/mod.rs"]
mod common;
mod configs;
mod counts;
mod limits;
mod loading;
mod names;
mod saving;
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

#[track_caller]
fn assert_says(message: impl ToString, parts: &[&str]) {
    let message = message.to_string();
    for part in parts {
        assert!(message.contains(part), "{message:?} does not say {part:?}");
    }
}
