//! Temporary files, and the sweeping up of those that a killed command has left.
//!
//! A command locks each of its temporary files, and the system lifts the lock however the command
//! ends. So a temporary file that can be locked belongs to no running command.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use fs4::FileExt;
use tempfile::NamedTempFile;

const PREFIX: &str = ".pleach-";
const SUFFIX: &str = ".partial";

/// Makes a locked temporary file, after removing the folder's abandoned ones.
pub fn create_in(folder: &Path) -> io::Result<NamedTempFile> {
    remove_abandoned(folder);
    loop {
        // `File::create_new` gives the usual permissions; by default the file would be private.
        let file = tempfile::Builder::new()
            .prefix(PREFIX)
            .suffix(SUFFIX)
            .make_in(folder, |path| File::create_new(path))?;
        // Where a file system has no locks, no command can take the file for abandoned either.
        FileExt::lock(file.as_file()).ok();
        // Another command may have swept the file away before the lock was taken.
        if file.path().try_exists()? {
            return Ok(file);
        }
    }
}

/// A file that cannot be removed does no harm, so failures are passed over.
fn remove_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let is_ours = name.to_str().is_some_and(|n| n.starts_with(PREFIX) && n.ends_with(SUFFIX));
        if is_ours
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::options().write(true).open(entry.path())
            && FileExt::try_lock(&file).is_ok()
        {
            fs::remove_file(entry.path()).ok();
        }
    }
}
