//! The built-in examples: a folder each, of ordinary files, which are read as a user's files are.
//!
//! Every example runs under every system. `english` holds the models that the examples share.
//!
//! Apart from the paper's own sentence and counts, their trees, translations, rules and counts are
//! model-labelled, and made up for teaching.

use crate::{Error, Result};

#[derive(Debug)]
pub struct Example {
    pub name: &'static str,
    pub title: &'static str,
    /// Each file's name and text: the config, the sentences, and then the models.
    pub files: &'static [(&'static str, &'static str)],
}

macro_rules! files {
    ($($folder:literal: $($name:literal),+);+) => {
        &[$($(($name, include_str!(concat!($folder, "/", $name)))),+),+]
    };
}

macro_rules! language {
    ($name:literal, $title:literal) => {
        Example {
            name: $name,
            title: $title,
            files: files!(
                $name: "pleach.toml", "input.conllu", "phrase-table.txt", "rules.txt", "reordering-table.txt", "lm.arpa", "offsets.txt";
                "english": "pair-order.txt", "dependency-lm.txt"
            ),
        }
    };
}

/// The page opens on the first.
pub const ALL: &[Example] = &[
    Example {
        name: "paper",
        title: "A toy language: the verb last",
        files: files!(
            "paper": "pleach.toml", "input.xml", "phrase-table.txt", "rules.txt", "reordering-table.txt", "lm.arpa", "offsets.txt";
            "english": "pair-order.txt", "dependency-lm.txt"
        ),
    },
    Example {
        name: "two-parses",
        title: "The same, with two parses",
        files: files!(
            "two-parses": "pleach.toml", "input.xml";
            "paper": "phrase-table.txt", "rules.txt", "reordering-table.txt", "lm.arpa", "offsets.txt";
            "english": "pair-order.txt", "dependency-lm.txt"
        ),
    },
    Example {
        name: "appendix-c",
        title: "Appendix C: back-off",
        files: files!(
            "appendix-c": "pleach.toml", "input.xml", "phrase-table.txt", "rules.txt", "reordering-table.txt", "offsets.txt", "labels.txt";
            "english": "pair-order.txt", "dependency-lm.txt"
        ),
    },
    language!("czech", "Czech: the object first"),
    language!("arabic", "Arabic: the verb first"),
    language!("turkish", "Turkish: the verb last"),
    language!("german", "German: a crossing arc"),
    Example {
        name: "split",
        title: "Turkish: a split subtree",
        files: files!(
            "split": "pleach.toml", "input.conllu", "phrase-table.txt", "rules.txt", "reordering-table.txt", "lm.arpa", "offsets.txt",
                "pair-order.txt", "dependency-lm.txt"
        ),
    },
];

pub fn named(name: &str) -> Result<&'static Example> {
    ALL.iter().find(|example| example.name == name).ok_or_else(|| {
        let names: Vec<&str> = ALL.iter().map(|example| example.name).collect();
        let cure = format!("choose one of {}", names.join(", "));
        Error::new(format!("there is no example `{name}`"), cure)
    })
}

impl Example {
    /// The name and text of the file of sentences.
    pub fn input(&self) -> (&'static str, &'static str) {
        self.files[1]
    }
}
