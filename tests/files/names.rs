//! No two public types of one crate share a name.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Adds the file of each public type under `path` to the list for the type's name.
fn collect(path: &Path, types: &mut BTreeMap<String, Vec<PathBuf>>) {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        // The command line is a crate of its own.
        entries.filter(|entry| !entry.ends_with("cli")).for_each(|entry| collect(&entry, types));
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        for line in fs::read_to_string(path).unwrap().lines() {
            let words: Vec<&str> = line.split([' ', '<', '(', ':', ';']).collect();
            if let ["pub", "struct" | "enum" | "trait" | "type", name, ..] = words[..] {
                types.entry(name.to_owned()).or_default().push(path.to_owned());
            }
        }
    }
}

#[test]
fn no_two_public_types_of_a_crate_share_a_name() {
    for root in ["src", "src/cli"] {
        let mut types = BTreeMap::new();
        collect(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root), &mut types);
        assert!(!types.is_empty(), "{root} has no public types");
        types.retain(|_, files| files.len() > 1);
        assert!(types.is_empty(), "{types:#?}");
    }
}
