//! A flag for each setting.

use std::path::Path;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, error::ErrorKind};
use pleach::feature::all_switches;
use pleach::format::{config::Layer, number};
use pleach::order::PreorderRules;
use pleach::settings::{Preorder, Settings};
use pleach::{Error, Result};
use serde_json::Value;

use crate::cli::files;

/// The flag `--preorder-rules` names a file, and the setting is that file's text.
const RULES: &str = "preorder-rules";

#[derive(Clone, Copy)]
struct Flag {
    /// As in `pleach.toml`.
    setting: &'static str,
    /// What follows the flag. A switch has nothing, and a `--no-` form.
    value: &'static str,
    help: &'static str,
}

const fn flag(setting: &'static str, value: &'static str, help: &'static str) -> Flag {
    Flag { setting, value, help }
}

/// The flags of the fields of `Settings`. Each feature declares its own switch.
#[rustfmt::skip]
const FLAGS: &[Flag] = &[
    flag("grammar", "KIND", "What translates: phrases, or in a chart, hiero or dependency rules"),
    flag("spans", "RULE", "Which spans may be phrases: all, licensed, well-formed or random"),
    flag("max-span", "N", "The most source words under a phrase or rule [default: 20 in a chart, 7 for all spans, else 4]"),
    flag("contiguous", "", "Keep the translation of each subtree in one piece"),
    flag("distortion-limit", "N", "The longest jump; -1 for none"),
    flag("offsets", "RULE", "What a dependency's offset depends on: off, label or lexical"),
    flag("stand-ins", "", "Translate an unknown word as its lemma, or as a word with the same stem"),
    flag("rerank", "N", "Distinct translations that the dependency language models choose among"),
    flag("parses", "K", "Search the parser's K best trees of a sentence that comes with none"),
    flag("preorder", "METHOD", "Permute the input first, as in training: off, offsets, pair-order or rules"),
    flag(RULES, "FILE", "Pre-order by these rules: lines such as `VERB: nsubj < head < obj`"),
    flag("label-mixture", "RULE", "How a source label's target labels combine: sum or max"),
    flag("lexical-threshold", "N", "Observations that a lexical offset needs, or it backs off"),
    flag("offset-floor", "P", "The least probability of an offset"),
    flag("search", "NAME", "How stacks are filled: cube (cube pruning) or stack (every extension)"),
    flag("stack", "N", "Hypotheses a stack keeps, or a chart's pop limit; 0 turns all pruning off"),
    flag("beam", "MARGIN", "How far below its stack's best a hypothesis may score; -1 for any"),
    flag("table-limit", "N", "Translations a span keeps; 0 for all"),
    flag("search-limit", "N", "Extensions a search may try before it is refused"),
    flag("seed", "N", "Draws the random spans"),
    flag("lowercase", "", "Lower-case the input to meet the models"),
];

fn all_flags() -> impl Iterator<Item = Flag> {
    let switches = all_switches().map(|switch| flag(switch.name, "", switch.help));
    FLAGS.iter().copied().chain(switches)
}

impl Flag {
    fn name(&self) -> &'static str {
        // `--offsets` names the file.
        if self.setting == "offsets" { "offset-rule" } else { self.setting }
    }

    fn negation(&self) -> String {
        format!("no-{}", self.name())
    }

    fn add_to(&self, command: Command) -> Command {
        let named = |name: String| Arg::new(name.clone()).long(name).help_heading("Settings");
        let arg = named(self.name().to_owned()).overrides_with(self.name());
        if !self.value.is_empty() {
            return command
                .arg(arg.help(self.help).value_name(self.value).allow_negative_numbers(true));
        }
        let help = format!("{}; --{} turns it off", self.help, self.negation());
        let negation = named(self.negation()).overrides_with(self.name()).hide(true);
        command
            .arg(arg.help(help).action(ArgAction::SetTrue))
            .arg(negation.action(ArgAction::SetTrue))
    }

    fn given(&self, matches: &ArgMatches) -> Option<Value> {
        if self.value.is_empty() {
            let on = matches.get_flag(self.name());
            return (on || matches.get_flag(&self.negation())).then_some(on.into());
        }
        let text = matches.get_one::<String>(self.name())?;
        let whole = text.parse().ok().and_then(serde_json::Number::from_i128);
        let real = || number::parse(text).and_then(serde_json::Number::from_f64);
        Some(whole.or_else(real).map_or_else(|| text.as_str().into(), Value::from))
    }
}

/// The settings and weights that were given as flags.
#[derive(Clone, Debug, Default)]
pub struct SettingFlags {
    pub layer: Layer,
    weights: Vec<String>,
    rules: Option<String>,
}

impl SettingFlags {
    pub fn apply(&self, settings: &mut Settings) -> Result<()> {
        if let Some(path) = &self.rules {
            (settings.preorder, settings.preorder_rules) =
                (Preorder::Rules, read_rules(Path::new(path))?);
        }
        self.layer.apply(settings)?;
        for text in &self.weights {
            let wrong = || {
                Error::new(format!("`--weight {text}` is not NAME=V[,V…]"), "write it as LM0=0.5")
            };
            let (name, values) = text.split_once('=').ok_or_else(wrong)?;
            let values = values.split([',', ' ']).filter(|value| !value.is_empty());
            let values = values.map(number::parse).collect::<Option<_>>().ok_or_else(wrong)?;
            settings.weights.set(name.trim(), values)?;
        }
        Ok(())
    }

    /// The features that `--weight` names.
    pub fn weighted_features(&self) -> impl Iterator<Item = &str> {
        self.weights.iter().filter_map(|text| Some(text.split_once('=')?.0.trim()))
    }
}

/// The text of a file of pre-ordering rules, checked.
pub fn read_rules(path: &Path) -> Result<String> {
    files::read(path, |lines| {
        let text = lines.rest()?;
        if PreorderRules::parse(&text).map_err(|error| error.in_file(lines.name()))?.is_empty() {
            let cure = "write one, such as `VERB: nsubj < head < obj`";
            return Err(Error::new("it has no rules", cure).in_file(lines.name()));
        }
        Ok(text)
    })
}

impl Args for SettingFlags {
    fn augment_args(command: Command) -> Command {
        let weight = Arg::new("weight").long("weight").value_name("NAME=V[,V…]");
        let weight = weight.help("A feature's weights, such as LM0=0.5; may be repeated");
        let command = all_flags().fold(command, |command, flag| flag.add_to(command));
        command.arg(weight.action(ArgAction::Append).help_heading("Settings"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for SettingFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.rules = matches.get_one(RULES).cloned();
        for flag in all_flags().filter(|flag| flag.setting != RULES) {
            if let Some(value) = flag.given(matches) {
                let invalid =
                    |error| clap::Error::raw(ErrorKind::InvalidValue, format!("{error}\n"));
                self.layer.set(flag.setting, value).map_err(invalid)?;
            }
        }
        self.weights.extend(matches.get_many("weight").into_iter().flatten().cloned());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_has_a_flag() {
        let settings = serde_json::to_value(Settings::default()).unwrap();
        for (name, default) in settings.as_object().unwrap() {
            let flag = all_flags().find(|flag| flag.setting == name);
            let is_switch = flag.map(|flag| flag.value.is_empty());
            assert_eq!(is_switch, (name != "weights").then_some(default.is_boolean()), "{name}");
        }
    }
}
