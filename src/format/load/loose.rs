//! Finds the config, the models and the sentences among loose files, such as files dropped on the
//! page.

use super::{BINARISED_SUFFIXES, Loaded, binarised, check_has_table, load};
use crate::format::config::{self, Config};
use crate::format::{CodePage, Foreign, Kind, Lines, packed};
use crate::{Error, Result};

/// What each file is for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LooseFiles {
    /// The config among the files, or an empty config. The config's `models` are names of these
    /// files.
    pub config: Config,
    pub has_config: bool,
    /// The names of the files of sentences: parsed ones first.
    pub sentences: Vec<String>,
    pub warnings: Vec<Error>,
}

impl LooseFiles {
    /// Takes each file's name and bytes. A config's paths find files by their last part; any other
    /// file is known by its content.
    pub fn sort(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Self> {
        Self::sort_in(files, None)
    }

    /// As [`Self::sort`], with the code page of a config that is not Unicode.
    pub fn sort_in(
        files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
        page: Option<CodePage>,
    ) -> Result<Self> {
        let mut sorted = Self::default();
        let mut unassigned = Vec::new();
        for (name, bytes) in files {
            let (name, bytes) = (name.as_ref(), bytes.as_ref());
            if BINARISED_SUFFIXES.iter().any(|suffix| name.ends_with(suffix)) && bytes.contains(&0)
            {
                sorted.warnings.push(binarised(name));
                continue;
            }
            match Kind::of_bytes(name, bytes)? {
                Kind::Config | Kind::MosesIni if sorted.has_config => {
                    sorted.pass_over(name, "config")
                }
                Kind::Config | Kind::MosesIni => {
                    let mut lines = Lines::in_code_page(name, bytes, page)?;
                    (sorted.config, sorted.has_config) = (config::read(&mut lines)?, true);
                    sorted.warnings.extend(lines.take_warnings());
                }
                kind => unassigned.push((kind, name)),
            }
        }
        let own = |(name, bytes): &(_, _)| {
            let (name, bytes): (&str, &[u8]) = (AsRef::as_ref(name), AsRef::as_ref(bytes));
            unassigned.contains(&(Kind::Packed, name)).then(|| packed::read_config(name, bytes))
        };
        if !sorted.has_config
            && let Some(config) = files.iter().find_map(own)
        {
            (sorted.config, sorted.has_config) = (config?, true);
        }
        let wanted = sorted.config.models.named();
        sorted.config.models.retain(|_| false);
        for (kind, path) in &wanted {
            let exact = unassigned.iter().position(|(_, name)| name == path);
            let alike = || unassigned.iter().position(|(_, name)| stem(name) == stem(path));
            if let Some(index) = exact.or_else(alike) {
                sorted.config.models.set(*kind, unassigned.remove(index).1.to_owned());
            }
        }
        unassigned.sort_by_key(|&(kind, _)| kind);
        for (kind, name) in unassigned {
            if kind.is_sentences() {
                sorted.sentences.push(name.to_owned());
            } else if sorted.has(kind) {
                sorted.pass_over(name, "file of its kind");
            } else if !sorted.config.models.set(kind, name.to_owned()) {
                sorted.refuse(kind, name)?;
            }
        }
        for (kind, path) in wanted {
            if !sorted.has(kind) {
                let problem =
                    format!("the config names this as {kind}, but it is not among the files");
                sorted
                    .warnings
                    .push(Error::new(problem, "open it together with the config").in_file(&path));
            }
        }
        sorted.config.check_table()?;
        Ok(sorted)
    }

    /// Loads the model from the same files. The warnings include the warnings from sorting.
    pub fn load(&self, files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Loaded> {
        let open = |wanted: &str| {
            let file = files.iter().find(|(name, _)| name.as_ref() == wanted);
            let absent = || Error::new("it is not among the files", "open it too").in_file(wanted);
            file.map(|(_, bytes)| bytes.as_ref()).ok_or_else(absent)
        };
        let mut loaded = load(&self.config.models, open, |_, _| ())?;
        loaded.warnings.splice(0..0, self.warnings.iter().cloned());
        Ok(loaded)
    }

    /// Whether there is a model file of this kind.
    pub fn has(&self, kind: Kind) -> bool {
        self.config.models.has(kind)
    }

    /// A model's folder often holds other files too, which must not keep the model from opening.
    /// These kinds sort last, so the model is known by now.
    fn refuse(&mut self, kind: Kind, name: &str) -> Result<()> {
        let error = kind.mistaken_for("a model or sentences").in_file(name);
        let models = self.config.models.named().into_iter().map(|(kind, _)| kind);
        match kind {
            _ if check_has_table(models).is_err() => return Err(error),
            // `pleach train` leaves these beside the models.
            Kind::Foreign(Foreign::Alignments) => {}
            Kind::Foreign(_) => self.warnings.push(error),
            _ => return Err(error),
        }
        Ok(())
    }

    fn pass_over(&mut self, name: &str, what: &str) {
        let problem = format!("this is a second {what}, and is not used");
        self.warnings.push(Error::new(problem, "open one at a time").in_file(name));
    }
}

/// The last part of a path, without `.gz`: browsers sometimes unpack a download.
fn stem(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path).trim_end_matches(".gz")
}
