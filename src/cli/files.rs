//! Opens inputs, and writes files so that an interruption leaves the earlier ones whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use flate2::{Compression, write::GzEncoder};
use pleach::format::{CodePage, Lines, Sentences};
use pleach::{Error, Result};
use tempfile::NamedTempFile;

use super::{report, temporary};

/// `--encoding`, which holds for every file that a command opens.
static ENCODING: OnceLock<CodePage> = OnceLock::new();

pub fn set_encoding(page: CodePage) {
    ENCODING.get_or_init(|| page);
}

pub fn encoding() -> Option<CodePage> {
    ENCODING.get().copied()
}

/// What messages call a file.
pub fn name(path: &Path) -> String {
    path.display().to_string()
}

/// An error about a whole file.
pub fn error(path: &Path, problem: impl Into<String>, cure: &str) -> Error {
    Error::new(problem, cure).in_file(&name(path))
}

pub fn open_bytes(path: &Path) -> Result<File> {
    let refuse = |problem: &str, cure: &str| error(path, problem, cure);
    if path.is_dir() {
        return Err(refuse("this is a folder", "name a file in it"));
    }
    File::open(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => refuse("there is no such file", "check the path"),
        _ => refuse(&format!("it cannot be opened: {error}"), "check the path and its permissions"),
    })
}

/// Fails on a missing file. A file that exists is not opened, since opening would disturb a pipe.
pub fn check_exists(path: Option<&Path>) -> Result<()> {
    let missing = path.filter(|path| *path != Path::new("-") && !path.exists());
    missing.map_or(Ok(()), |path| open_bytes(path).map(drop))
}

/// The lines of a file, or for `-`, of standard input. Warnings are reported as they arise.
pub fn open(path: &Path) -> Result<Lines<'static>> {
    let lines = if path == Path::new("-") {
        Lines::in_code_page("stdin", io::stdin(), encoding())
    } else {
        Lines::in_code_page(&name(path), open_bytes(path)?, encoding())
    };
    Ok(lines?.warn_through(report::warn))
}

/// Reads a whole file with one of the library's readers.
pub fn read<T>(path: &Path, reader: impl FnOnce(&mut Lines) -> Result<T>) -> Result<T> {
    reader(&mut open(path)?)
}

/// The sentences of a file, or with none, of standard input.
pub fn sentences(path: Option<&Path>) -> Result<Sentences<'static>> {
    Sentences::new(open(path.unwrap_or(Path::new("-")))?)
}

/// Replaces a file in one step. A name that ends in `.gz` gets gzip.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut Sink) -> io::Result<()>,
) -> Result<()> {
    Staged::write(path, write)?.commit()
}

pub fn write_text(path: &Path, text: &str) -> Result<()> {
    write_atomically(path, |out| out.write_all(text.as_bytes()))
}

/// Makes a folder and its parents, and hands the path back.
pub fn make_folder(path: PathBuf) -> Result<PathBuf> {
    fs::create_dir_all(&path).map_err(|cause| {
        let problem = format!("the folder cannot be made: {cause}");
        error(&path, problem, "name a folder that you may write to")
    })?;
    Ok(path)
}

pub type Sink<'a> = BufWriter<&'a mut dyn Write>;

/// A temporary file beside its destination. Stage all the files that belong together, then commit
/// each.
pub struct Staged {
    file: NamedTempFile,
    path: PathBuf,
}

impl Staged {
    pub fn write(path: &Path, write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<Self> {
        // For a symbolic link, the linked file is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let file = stage(&target, write).map_err(|error| write_error(path, &error))?;
        Ok(Self { file, path: target })
    }

    pub fn commit(self) -> Result<()> {
        let moved = self.file.persist(&self.path);
        moved.map(drop).map_err(|failure| write_error(&self.path, &failure.error))
    }
}

fn stage(
    path: &Path,
    write: impl FnOnce(&mut Sink) -> io::Result<()>,
) -> io::Result<NamedTempFile> {
    let earlier = fs::metadata(path).ok();
    if earlier.as_ref().is_some_and(|earlier| !earlier.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let mut file = temporary::create_in(folder)?;
    let fill = |out: &mut dyn Write| {
        let mut sink = BufWriter::with_capacity(1 << 16, out);
        write(&mut sink).and_then(|()| sink.flush())
    };
    if path.extension().is_some_and(|extension| extension == "gz") {
        let mut gzip = GzEncoder::new(&mut file, Compression::new(2));
        fill(&mut gzip)?;
        gzip.finish()?;
    } else {
        fill(&mut file)?;
    }
    if let Some(earlier) = earlier {
        file.as_file().set_permissions(earlier.permissions())?;
    }
    file.as_file().sync_all()?;
    Ok(file)
}

fn write_error(path: &Path, cause: &io::Error) -> Error {
    let cure = "check that its folder exists, may be written to and has room";
    error(path, format!("it cannot be written: {cause}"), cure)
}
