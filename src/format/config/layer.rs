//! Changes to settings, by the names that configs and flags use.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::feature::all_weights;
use crate::limits::SENTENCE_WORDS;
use crate::order::PreorderRules;
use crate::settings::{Settings, Weights};
use crate::{Error, Result};

/// Some settings and weights, to lay over others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    /// By the field names of [`Settings`] in serialised form, so a new setting needs no code here.
    pub(super) settings: BTreeMap<String, Value>,
    pub weights: Weights,
}

impl Layer {
    /// What turns `base` into `changed`.
    pub fn between(base: &Settings, changed: &Settings) -> Self {
        // A layer cannot say "the usual span for the rule", so it says how long that is.
        let max_span = changed.max_span.or(base.max_span.map(|_| changed.longest_span()));
        let (base, changed) = (fields(base), &Settings { max_span, ..changed.clone() });
        let differing =
            fields(changed).into_iter().filter(|(name, value)| base.get(name) != Some(value));
        Self { settings: differing.collect(), weights: changed.weights.clone() }
    }

    /// Sets one setting. A limit is lifted by `-1` or `"none"`.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<()> {
        let known = fields(&Settings::default());
        if !known.contains_key(name) {
            let names: Vec<&str> = known.keys().map(String::as_str).collect();
            let cure = format!("choose one of {}", names.join(", "));
            return Err(Error::new(format!("there is no setting `{name}`"), cure));
        }
        let value = value.into();
        let check = |value: &Value| build(Map::from_iter([(name.to_owned(), value.clone())]));
        let lifts = (value == "none" || value == -1) && check(&Value::Null).is_ok();
        let unlimited = if name == "max-span" { SENTENCE_WORDS.into() } else { Value::Null };
        let value = if lifts { unlimited } else { value };
        check(&value).map_err(|error| {
            let default = if known[name].is_null() { &"none".into() } else { &known[name] };
            Error::new(
                format!("{name} is wrong: {}", error.problem()),
                format!("its default is {default}"),
            )
        })?;
        if let ("preorder-rules", Some(text)) = (name, value.as_str()) {
            PreorderRules::parse(text).map_err(|error| {
                let (line, problem) = (error.line().unwrap_or(1), error.problem());
                Error::new(format!("in line {line} of the text of {name}, {problem}"), error.cure())
            })?;
        }
        self.settings.insert(name.to_owned(), value);
        Ok(())
    }

    pub fn apply(&self, settings: &mut Settings) -> Result<()> {
        let mut merged = fields(settings);
        merged.extend(self.settings.clone());
        *settings = Settings { weights: settings.weights.clone(), ..build(merged)? };
        for (feature, values) in self.weights.iter() {
            settings.weights.set(feature, values.to_vec())?;
        }
        for weight in all_weights() {
            settings.weights.alias(weight.name, self.weights.name(weight.name));
        }
        Ok(())
    }
}

fn fields(settings: &Settings) -> Map<String, Value> {
    let Ok(Value::Object(mut fields)) = serde_json::to_value(settings) else {
        unreachable!("settings are a struct of plain data");
    };
    fields.remove("weights");
    fields
}

fn build(fields: Map<String, Value>) -> Result<Settings> {
    serde_json::from_value(fields.into()).map_err(|error| {
        let plain = error.to_string().replace("usize", "a whole number of 0 or more");
        let plain = plain.replace("u32", "a whole number").replace("u64", "a whole number");
        Error::new(plain.replace("f64", "a number").replace("variant", "choice"), "correct it")
    })
}
