//! Reads `pleach.toml`, naming the line of whatever is wrong.

use serde_json::Value;
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::{Config, Layer, ModelPaths, VERSION};
use crate::format::ReadingChoices;
use crate::format::quote::shorten;
use crate::{Error, Result};

type Item<'a> = Spanned<DeValue<'a>>;

pub fn parse(text: &str) -> Result<Config> {
    if text.trim().is_empty() {
        return Err(Error::new("the config is empty", "check that it was saved whole"));
    }
    let file = File { text };
    let table = DeTable::parse(text).map_err(|error| {
        let problem = format!("this is not a moses.ini or valid TOML: {}", error.message());
        let cure = "write `name = value`, with text in straight quotes, `/` in paths and a point in decimals";
        Error::new(problem, cure).at_line(file.line(error.span().map_or(0, |span| span.start)))
    })?;
    let table = table.get_ref();
    // First, since a newer file may differ in any other way.
    let version = table.get("version").ok_or_else(|| {
        Error::new("it has no `version`", format!("start a pleach.toml with `version = {VERSION}`"))
    })?;
    check_version(version).map_err(|error| error.at_line(file.line(version.span().start)))?;

    let mut config = Config::default();
    file.each(table, |key, item| {
        match key {
            "version" => {}
            "system" => config.system = Some(text_of(key, item)?.parse()?),
            "lowercase" => {
                let wrong = || Error::new("lowercase is not true or false", "write one, unquoted");
                config.lowercase = Some(item.get_ref().as_bool().ok_or_else(wrong)?);
            }
            _ if is_choice(key) => choose(key, item, &mut config.models)?,
            "models" => file.models(table_of(key, item)?, &mut config.models)?,
            // A choice is a flag, as a setting is, so users look for it under [settings] too.
            "settings" => file.each(table_of(key, item)?, |key, item| match is_choice(key) {
                true => choose(key, item, &mut config.models),
                false => file.setting(key, item, &mut config.shared),
            })?,
            "weights" => file.weights(table_of(key, item)?, &mut config.shared)?,
            "systems" => file.each(table_of(key, item)?, |name, item| {
                let layer = config.systems.entry(name.parse()?).or_default();
                file.each(table_of(name, item)?, |key, item| file.setting(key, item, layer))
            })?,
            _ => {
                return Err(Error::new(
                    format!("there is no `{}` at the top of a pleach.toml", shorten(key)),
                    "use version, system, lowercase, [models], [settings], [weights] or [systems.NAME]",
                ));
            }
        }
        Ok(())
    })?;
    Ok(config)
}

fn check_version(item: &Item) -> Result<()> {
    match value_of(item).as_i64() {
        Some(1..=VERSION) => Ok(()),
        Some(newer) if newer > VERSION => Err(Error::new(
            format!(
                "this config has version {newer}, and this Pleach reads up to version {VERSION}"
            ),
            "use a newer Pleach",
        )),
        _ => Err(Error::new(
            "the version is not a number from 1",
            format!("write `version = {VERSION}`"),
        )),
    }
}

struct File<'a> {
    text: &'a str,
}

impl File<'_> {
    fn line(&self, position: usize) -> usize {
        1 + self.text.bytes().take(position).filter(|&byte| byte == b'\n').count()
    }

    /// Visits a table's entries, and puts an error at its key's line.
    fn each(
        &self,
        table: &DeTable,
        mut visit: impl FnMut(&str, &Item) -> Result<()>,
    ) -> Result<()> {
        table.iter().try_for_each(|(key, item): (&Spanned<DeString>, _)| {
            visit(key.get_ref(), item).map_err(|error| error.at_line(self.line(key.span().start)))
        })
    }

    fn models(&self, table: &DeTable, paths: &mut ModelPaths) -> Result<()> {
        self.each(table, |key, item| {
            if is_choice(key) {
                return choose(key, item, paths);
            }
            let slot =
                paths.slots().into_iter().find(|(kind, _)| super::write::key_of(*kind) == key);
            let (_, slot) = slot.ok_or_else(|| {
                let keys =
                    ModelPaths::default().slots().map(|(kind, _)| super::write::key_of(kind));
                Error::new(
                    format!("there is no model `{}`", shorten(key)),
                    format!("choose one of {}", keys.join(", ")),
                )
            })?;
            let path = text_of(key, item)?;
            if path.trim().is_empty() {
                return Err(Error::new(
                    format!("{key} names no file"),
                    "give a path, or remove the line",
                ));
            }
            *slot = Some(path.to_owned());
            Ok(())
        })
    }

    fn setting(&self, key: &str, item: &Item, layer: &mut Layer) -> Result<()> {
        match key {
            "weights" => self.weights(table_of(key, item)?, layer),
            _ => layer.set(key, value_of(item)),
        }
    }

    fn weights(&self, table: &DeTable, layer: &mut Layer) -> Result<()> {
        self.each(table, |feature, item| {
            let values = match item.get_ref().as_array() {
                Some(items) => items.iter().map(|item| value_of(item).as_f64()).collect(),
                None => value_of(item).as_f64().map(|value| vec![value]),
            };
            let problem = || format!("the weight of {} is not a finite number", shorten(feature));
            let wrong = || Error::new(problem(), "write it as 0.5, or several as [0.2, 0.2]");
            layer.weights.set(feature, values.ok_or_else(wrong)?)
        })
    }
}

fn is_choice(key: &str) -> bool {
    ReadingChoices::NAMES.contains(&key)
}

fn choose(key: &str, item: &Item, paths: &mut ModelPaths) -> Result<()> {
    match value_of(item) {
        Value::String(text) => paths.reading.set(key, &text),
        other => paths.reading.set(key, &other.to_string()),
    }
}

/// A single value; anything else becomes an empty list, which no setting accepts.
fn value_of(item: &Item) -> Value {
    let value = match item.get_ref() {
        DeValue::String(text) => Some(text.as_ref().into()),
        DeValue::Boolean(truth) => Some((*truth).into()),
        DeValue::Integer(whole) => i128::from_str_radix(whole.as_str(), whole.radix())
            .ok()
            .and_then(serde_json::Number::from_i128)
            .map(Value::from),
        DeValue::Float(real) => {
            real.as_str().parse().ok().and_then(serde_json::Number::from_f64).map(Value::from)
        }
        _ => None,
    };
    value.unwrap_or(Value::Array(Vec::new()))
}

fn text_of<'a>(key: &str, item: &'a Item) -> Result<&'a str> {
    let wrong = || Error::new(format!("{key} is not text"), "put its value in quotes");
    item.get_ref().as_str().ok_or_else(wrong)
}

fn table_of<'a, 'b>(key: &str, item: &'a Item<'b>) -> Result<&'a DeTable<'b>> {
    let wrong = || Error::new(format!("{key} is not a table"), "make it a heading, in brackets");
    item.get_ref().as_table().ok_or_else(wrong)
}
