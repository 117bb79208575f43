//! Which model files to use: a config names some, and flags override the config.

use std::path::{Path, PathBuf};

use pleach::Result;
use pleach::format::config::{self, Config, ModelPaths};
use pleach::format::{Kind, ReadingChoices, TableScores, load, packed};
use pleach::model::Parts;

use crate::cli::{files, report};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Models")]
pub struct ModelOptions {
    /// A pleach.toml, a moses.ini or a packed model
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// A phrase table in Moses's format
    #[arg(long, value_name = "FILE")]
    phrase_table: Option<String>,
    /// A grammar for the chart systems, in Moses's format or in Joshua's and cdec's
    #[arg(long, value_name = "FILE")]
    rule_table: Option<String>,
    /// The scores of the glue rules [default: each join counts 1]
    #[arg(long, value_name = "FILE")]
    glue_grammar: Option<String>,
    /// How the phrase or rule table's scores are written [default: the config's, or prob]
    #[arg(long, value_name = "SCALE")]
    table_scores: Option<TableScores>,
    /// An msd-bidirectional-fe reordering table
    #[arg(long, value_name = "FILE")]
    reordering_table: Option<String>,
    /// A language model in ARPA format
    #[arg(long, value_name = "FILE")]
    lm: Option<String>,
    /// Offset counts
    #[arg(long, value_name = "FILE")]
    offsets: Option<String>,
    /// Counts of source and target labels
    #[arg(long, value_name = "FILE")]
    labels: Option<String>,
    /// A pair-order model
    #[arg(long, value_name = "FILE")]
    pair_order_model: Option<String>,
    /// A word-choice model
    #[arg(long, value_name = "FILE")]
    word_choice_model: Option<String>,
    /// Word classes, with a language model over them
    #[arg(long, value_name = "FILE")]
    classes: Option<String>,
    /// The dependency language models
    #[arg(long, value_name = "FILE")]
    dependency_lm: Option<String>,
    /// A parser, for input that has no trees
    #[arg(long, value_name = "FILE")]
    parser: Option<String>,
}

impl ModelOptions {
    /// The config, or an empty one, with paths that open from the working folder.
    pub fn config(&self) -> Result<Config> {
        let mut config = self.config.as_deref().map(read_config).transpose()?.unwrap_or_default();
        let flagged = self.flagged();
        // The one flag overrides both of a config's rule tables.
        config.models.dependency_rule_table.take_if(|_| self.rule_table.is_some());
        for (kind, path) in flagged.named() {
            config.models.set(kind, path);
        }
        config.models.reading = flagged.reading.or(config.models.reading);
        config.check_table().map(|()| config)
    }

    /// The files that flags name.
    pub fn flagged(&self) -> ModelPaths {
        ModelPaths {
            packed: None,
            phrase_table: self.phrase_table.clone(),
            reordering_table: self.reordering_table.clone(),
            language_model: self.lm.clone(),
            offsets: self.offsets.clone(),
            labels: self.labels.clone(),
            pair_order: self.pair_order_model.clone(),
            word_choice: self.word_choice_model.clone(),
            classes: self.classes.clone(),
            dependency_lm: self.dependency_lm.clone(),
            parser: self.parser.clone(),
            orthography: None,
            rule_table: self.rule_table.clone(),
            dependency_rule_table: None,
            glue_grammar: self.glue_grammar.clone(),
            reading: ReadingChoices {
                table_scores: self.table_scores,
                encoding: files::encoding(),
                lm_order: None,
            },
        }
    }
}

pub fn is_packed(path: &Path) -> bool {
    // Reading a pipe's first bytes would use those bytes up.
    path.is_file() && files::open_bytes(path).is_ok_and(packed::is_packed)
}

/// Reads a config. Each model's path is tried beside the config, then from the working folder.
pub fn read_config(path: &Path) -> Result<Config> {
    if is_packed(path) {
        return packed::read_config(&files::name(path), files::open_bytes(path)?);
    }
    let mut config = files::read(path, config::read)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    for model in config.models.slots().into_iter().filter_map(|(_, slot)| slot.as_mut()) {
        // Moses finds `table.gz` for `table`, and Windows writes its own slashes.
        let spellings = [model.clone(), format!("{model}.gz"), model.replace('\\', "/")];
        let mut places = spellings.iter().flat_map(|name| [folder.join(name), name.into()]);
        let is_there = |place: &PathBuf| place.exists() || binarised_form(place).is_some();
        let place = places.clone().find(|place| place.exists()).or_else(|| places.find(is_there));
        *model = files::name(&place.unwrap_or(folder.join(&model)));
    }
    Ok(config)
}

/// The file that Moses would read for a table that it has binarised, if that file exists.
fn binarised_form(path: &Path) -> Option<String> {
    let forms = load::BINARISED_SUFFIXES.map(|suffix| files::name(path) + suffix);
    forms.into_iter().find(|form| Path::new(form).exists())
}

fn check_exists(path: &Path) -> Result<()> {
    let binarised = |missing| binarised_form(path).map_or(missing, |form| load::binarised(&form));
    files::check_exists(Some(path)).map_err(binarised)
}

/// Loads a config's files of these kinds, without the phrase table that a whole model needs.
pub fn load_alone(config: &Path, kinds: &[Kind]) -> Result<Parts> {
    let mut parts = Parts::default();
    for (kind, path) in read_config(config)?.models.named() {
        if kind == Kind::Packed || kinds.contains(&kind) {
            let bytes = files::open_bytes(Path::new(&path))?;
            load::read_part(kind, &path, bytes, &mut parts)?.iter().for_each(report::warn);
        }
    }
    Ok(parts)
}

/// Loads the files of the kinds that are `wanted`, with progress on a terminal.
pub fn load_parts(paths: &ModelPaths, wanted: impl Fn(Kind) -> bool) -> Result<Parts> {
    let mut paths = paths.clone();
    paths.retain(wanted);
    // A missing file is reported before minutes are spent on loading the other files.
    paths.named().iter().try_for_each(|(_, path)| check_exists(Path::new(path)))?;
    let bar = report::progress_bar("Loading {msg} {wide_bar} {percent}%");
    let open = |path: &str| {
        let file = files::open_bytes(Path::new(path))?;
        bar.set_length(file.metadata().map_or(0, |data| data.len()));
        bar.set_message(path.to_owned());
        Ok(file)
    };
    let loaded = load::load(&paths, open, |_, read| bar.set_position(read));
    bar.finish_and_clear();
    let loaded = loaded?;
    loaded.warnings.iter().for_each(report::warn);
    Ok(loaded.parts)
}
