//! `pleach serve`: the page on loopback, opened on the user's files.
//!
//! At `/?files` the page reads the list `files/index.json`, and takes those files as if they had
//! been dropped on it.

mod http;
mod page;

use std::path::{Path, PathBuf};

use pleach::format::Kind;
use pleach::format::config::{Config, Layer};
use pleach::output::TextStyle;
use pleach::{Error, Result};
use serde_json::json;

use self::http::{Body, Site};
use super::options::{DecodeOptions, load_alone};
use super::report::{self, Outcome};
use super::{files, references};

const CONFIG_NAME: &str = "pleach.toml";

const EXAMPLES: &str = "\
Examples:
  pleach serve
  pleach serve --config model/pleach.toml --system dep-lex dev.conllu";

/// Show the page, on this machine only, opened on a model and sentences.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct ServeArguments {
    /// Sentences in CoNLL-U, CoNLL-X, Cyro or plain text
    input: Option<PathBuf>,
    /// Plain text in INPUT is as people write it, and the page gets it tokenised
    #[arg(long)]
    raw: bool,
    /// The port; 0 for any that is free [default: 8080 if it is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// A built page to show, in place of the one inside this program
    #[arg(long, value_name = "DIR")]
    page: Option<PathBuf>,
    #[command(flatten)]
    options: DecodeOptions,
}

pub fn run(arguments: ServeArguments) -> Outcome {
    let mut site = Site::default();
    add_files(&mut site, given_files(&arguments)?);
    page::add(&mut site, arguments.page.as_deref())?;

    let server = http::listen(arguments.port).map_err(|error| {
        Error::new(format!("the port cannot be used: {error}"), "try another --port")
    })?;
    Ok(http::serve(&server, site)?)
}

/// The files by the names that the page shows, with a config that sums up the options.
fn given_files(arguments: &ServeArguments) -> Result<Vec<(String, Body)>> {
    let mut config = arguments.options.models.config()?;
    let mut given = Vec::new();
    for path in config.models.slots().into_iter().filter_map(|(_, slot)| slot.as_mut()) {
        *path = add_file(&mut given, Path::new(path))?;
    }
    if !given.is_empty() {
        let text = with_options(config, &arguments.options)?.to_toml();
        given.push((CONFIG_NAME.to_owned(), Body::Bytes(text.into_bytes().into())));
    } else if arguments.options.settings(&config)? != config.settings(None)? {
        let problem = "settings belong to a model, and none is given";
        return Err(Error::new(problem, "add --config, or change them in the page"));
    }
    if let Some(input) = &arguments.input {
        add_file(&mut given, input)?;
        let is_plain = matches!(files::sentences(Some(input))?.kind(), Kind::Text | Kind::Sgml);
        if let Some((_, body)) = given.last_mut().filter(|_| arguments.raw && is_plain) {
            *body = Body::Bytes(tokenised(input, &arguments.options)?.into_bytes().into());
        }
    }
    Ok(given)
}

/// Raw text in the model's words. A line that cannot be read is reported, and left empty.
fn tokenised(input: &Path, options: &DecodeOptions) -> Result<String> {
    let load = |config: &PathBuf| load_alone(config, &[Kind::Orthography]);
    let parts = options.models.config.as_ref().map(load).transpose()?.unwrap_or_default();
    let (style, mut text) = (TextStyle::new(&parts, true), String::new());
    for sentence in files::sentences(Some(input))? {
        let sentence = sentence.inspect_err(report::warn).unwrap_or_default();
        text += &references::text_of(&style.source(sentence).sentence);
        text.push('\n');
    }
    Ok(text)
}

fn with_options(mut config: Config, options: &DecodeOptions) -> Result<Config> {
    let (system, settings) = (config.system(options.system), options.settings(&config)?);
    (config.system, config.moses) = (Some(system), None);
    config.systems.remove(&system);
    let layer = Layer::between(&config.settings(None)?, &settings);
    config.systems.insert(system, layer);
    Ok(config)
}

/// Returns a name that no other file has.
fn add_file(given: &mut Vec<(String, Body)>, path: &Path) -> Result<String> {
    files::check_exists(Some(path))?;
    if !path.is_file() {
        let problem = "this is not an ordinary file, which the page could read again";
        return Err(Error::new(problem, "name a file").in_file(&files::name(path)));
    }
    let mut name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    while name == CONFIG_NAME || given.iter().any(|(taken, _)| *taken == name) {
        name = format!("{}-{name}", given.len() + 1);
    }
    given.push((name.clone(), Body::File(path.to_owned())));
    Ok(name)
}

fn add_files(site: &mut Site, given: Vec<(String, Body)>) {
    let mut list = Vec::new();
    for (index, (name, body)) in given.into_iter().enumerate() {
        let url = format!("files/{index}");
        list.push(json!({ "name": name, "url": url, "size": body.length().unwrap_or(0) }));
        site.routes.insert(format!("/{url}"), body);
        site.start = Some("files");
    }
    let index = json!({ "version": 1, "files": list }).to_string();
    site.routes.insert("/files/index.json".to_owned(), Body::Bytes(index.into_bytes().into()));
}
