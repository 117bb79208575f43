//! Writes `pleach.toml`, and changes weights in one without disturbing the rest.

use serde_json::Value;
use toml_edit::{DocumentMut, Item, Table};

use super::{Config, Layer, VERSION, read};
use crate::format::Kind;
use crate::settings::{System, Weights};
use crate::{Error, Result};

/// The key of a model file under `[models]`.
pub(super) fn key_of(kind: Kind) -> String {
    serde_json::to_value(kind).ok().as_ref().and_then(Value::as_str).unwrap_or_default().to_owned()
}

impl Config {
    /// The text of a `pleach.toml` that gives the same settings.
    pub fn to_toml(&self) -> String {
        let mut text = format!("version = {VERSION}\n");
        if let Some(system) = self.system {
            text += &format!(
                "\n# The system that runs unless --system names another.\nsystem = \"{system}\"\n"
            );
        }
        if let Some(lowercase) = self.lowercase {
            text += &format!(
                "\n# Whether the models are lower-cased, so that input must be too.\nlowercase = {lowercase}\n"
            );
        }
        text += "\n# Paths are tried beside this file, then from the working folder.\n[models]\n";
        for (kind, path) in self.models.named() {
            text += &format!("{} = {}\n", key_of(kind), toml_edit::Value::from(path));
        }
        if let Ok(Value::Object(choices)) = serde_json::to_value(self.models.reading) {
            for (name, value) in choices.iter().filter(|(_, value)| !value.is_null()) {
                text += &format!("{name} = {}\n", spelt(value));
            }
        }
        text += "\n# For every system, by the name of the flag, such as `stack = 200`.\n";
        text += "# Those for one system go under [systems.NAME].\n[settings]\n";
        text += &layer_text(&self.shared, "weights");
        let mut systems = self.systems.clone();
        if let Some(moses) = &self.moses {
            systems.entry(self.system(None)).or_default().settings.extend(moses.settings.clone());
        }
        for (system, layer) in systems {
            if !layer.settings.is_empty() {
                text += &format!("\n[systems.{system}]\n");
            }
            text += &layer_text(&layer, &format!("systems.{system}.weights"));
        }
        text
    }
}

fn layer_text(layer: &Layer, weights_heading: &str) -> String {
    let mut text = String::new();
    for (name, value) in &layer.settings {
        text += &format!("{name} = {}\n", spelt(value));
    }
    for (index, (feature, values)) in layer.weights.iter().enumerate() {
        if index == 0 {
            text += &format!("\n[{weights_heading}]\n");
        }
        text += &match values {
            [only] => format!("{feature} = {only:?}\n"),
            _ => format!("{feature} = {values:?}\n"),
        };
    }
    text
}

/// The text of a `pleach.toml` with these weights set for `system`. Comments and layout stay.
pub fn store_weights(text: &str, system: System, weights: &Weights) -> Result<String> {
    read::parse(text)?;
    let unfit = |problem: String| Error::new(problem, "correct the config");
    let mut document: DocumentMut = text.parse().map_err(|error| unfit(format!("{error}")))?;
    let mut item = document.as_item_mut();
    for key in ["systems", system.name(), "weights"] {
        let is_inline = item.is_inline_table();
        let table =
            item.as_table_like_mut().ok_or_else(|| unfit(format!("`{key}` is not in a table")))?;
        let mut empty = Table::new();
        empty.set_implicit(true);
        item = table.entry(key).or_insert(if is_inline {
            empty.into_inline_table().into()
        } else {
            Item::Table(empty)
        });
    }
    for (feature, values) in weights.iter() {
        let mut value: toml_edit::Value = match values {
            &[only] => only.into(),
            _ => values.iter().copied().collect(),
        };
        if let Some(old) = item.get(feature).and_then(Item::as_value) {
            *value.decor_mut() = old.decor().clone();
        }
        item[feature] = value.into();
    }
    Ok(document.to_string())
}

/// A value as TOML has it.
fn spelt(value: &serde_json::Value) -> String {
    match value {
        serde_json::Value::Null => "\"none\"".to_owned(),
        serde_json::Value::String(text) => toml_edit::Value::from(text).to_string(),
        _ => value.to_string(),
    }
}
