//! Finished work, filed under a hash of the work's inputs, so that only changes are redone.

use std::fs;

use std::path::{Path, PathBuf};

use pleach::Result;
use serde::{Serialize, de::DeserializeOwned};
use sha2::{Digest, Sha256};

use crate::cli::files;

/// The cache's folder, within the experiment's.
pub const FOLDER: &str = "cache";

/// A hash of some inputs and of the release, since another release may compute other results.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct CacheKey(String);

impl CacheKey {
    pub fn of(inputs: &impl Serialize) -> Self {
        let mut hash = Sha256::new_with_prefix(env!("CARGO_PKG_VERSION"));
        hash.update(serde_json::to_vec(inputs).expect("inputs are plain data"));
        Self::finish(hash)
    }

    /// A key for the files' contents and code page, whatever their names and dates.
    pub fn of_files<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<Self> {
        let one = |path: &PathBuf| {
            let bytes = fs::read(path).map_err(|error| {
                let problem = format!("it cannot be read: {error}");
                files::error(path, problem, "check the file")
            })?;
            Ok(Self::finish(Sha256::new_with_prefix(bytes)))
        };
        Ok(Self::of(&(paths.into_iter().map(one).collect::<Result<Vec<_>>>()?, files::encoding())))
    }

    fn finish(hash: Sha256) -> Self {
        Self(hash.finalize()[..10].iter().map(|byte| format!("{byte:02x}")).collect())
    }

    pub fn file_name(&self, what: &str) -> String {
        format!("{}-{what}", self.0)
    }
}

pub struct Cache {
    folder: PathBuf,
}

impl Cache {
    pub fn new(experiment: &Path) -> Result<Self> {
        Ok(Self { folder: files::make_folder(experiment.join(FOLDER))? })
    }

    pub fn path(&self, key: &CacheKey, what: &str) -> PathBuf {
        self.folder.join(key.file_name(what))
    }

    /// The value that is filed under `key`, or else the one that `make` makes.
    pub fn value<T: Serialize + DeserializeOwned>(
        &self,
        key: &CacheKey,
        what: &str,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let path = self.path(key, what);
        if let Some(value) =
            fs::read(&path).ok().and_then(|text| serde_json::from_slice(&text).ok())
        {
            return Ok(value);
        }
        let value = make()?;
        files::write_atomically(&path, |out| Ok(serde_json::to_writer(out, &value)?))?;
        Ok(value)
    }
}
