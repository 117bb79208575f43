//! A package cannot hold other crates, so it carries the page's sources through `packaging/`.

use std::fs;
use std::path::Path;

#[test]
#[cfg(unix)]
fn packaging_links_to_every_file_of_the_other_crates() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manifest: toml::Table =
        fs::read_to_string(root.join("Cargo.toml")).unwrap().parse().unwrap();
    let members = manifest["workspace"]["members"].as_array().unwrap();
    let entries = members
        .iter()
        .flat_map(|member| fs::read_dir(root.join(member.as_str().unwrap())).unwrap());
    let paths = entries.map(|entry| entry.unwrap().path()).chain([root.join("Cargo.lock")]);
    for path in paths.filter(|path| !path.join("Cargo.toml").exists()) {
        let name = path.strip_prefix(root).unwrap().display().to_string();
        let link = format!("packaging/{name}{}", if name.contains("Cargo.") { ".in" } else { "" });
        let reached = fs::canonicalize(root.join(&link)).ok();
        assert_eq!(reached, fs::canonicalize(&path).ok(), "{link} must be a link to {name}");
    }
}
