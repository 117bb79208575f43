//! Moses's config. Whatever would make Moses translate differently from us is refused by name.

mod features;

use self::features::Features;
use super::config::{Config, Layer};
use super::quote::shorten;
use super::{Lines, number};
use crate::settings::System;
use crate::{Error, Result};

/// Moses's longest source phrase, by default.
const MAX_PHRASE_LENGTH: i64 = 20;
const POP_LIMIT: i64 = 1000;

/// Options that we have in one form only, with the values that mean that form.
const FIXED: &[(&str, &[&str])] = &[
    ("input-factors", &["0"]),
    ("output-factors", &["0"]),
    ("mapping", &["0 T 0", "T 0"]),
    ("inputtype", &["0"]),
    ("xml-input", &["pass-through"]),
    ("stack-diversity", &["0"]),
    ("cube-pruning-diversity", &["0"]),
];

/// Options that change no output of a model with one factor.
const HARMLESS: &[&str] = &["verbose", "v", "description", "factor-delimiter"];

pub fn read(lines: &mut Lines) -> Result<Config> {
    let mut ini = Ini::default();
    let mut section = String::new();
    while lines.advance()? {
        let line = lines.current().split('#').next().unwrap_or_default().trim();
        if let Some((name, _)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            section = long_name(&name.trim().to_ascii_lowercase()).to_owned();
            check_section(&section, lines)?;
        } else if !line.is_empty() {
            ini.entry(&section, line, lines.number()).map_err(|error| lines.locate(error))?;
        }
    }
    ini.finish().map_err(|error| error.in_file(lines.name()))
}

fn long_name(section: &str) -> &str {
    match section {
        "dl" => "distortion-limit",
        "s" => "stack",
        "b" => "beam-threshold",
        "cbp" => "cube-pruning-pop-limit",
        "th" => "threads",
        _ => section,
    }
}

/// A section with no value turns its option on, so the name alone decides whether a section is
/// refused.
fn check_section(section: &str, lines: &Lines) -> Result<()> {
    match section {
        "feature" | "weight" | "distortion-limit" | "stack" | "beam-threshold" => Ok(()),
        "max-phrase-length" | "search-algorithm" | "cube-pruning-pop-limit" => Ok(()),
        "threads" => {
            lines.warn("[threads] is not taken from a moses.ini", "use --threads");
            Ok(())
        }
        _ if HARMLESS.contains(&section) || FIXED.iter().any(|(name, _)| *name == section) => {
            Ok(())
        }
        "ttable-file" | "ttable-limit" | "lmodel-file" | "distortion-file" | "weight-t"
        | "weight-l" => Err(lines.error(
            format!("[{section}] belongs to the format of Moses 1.0 and before"),
            "rewrite the file with [feature] and [weight] sections",
        )),
        _ => Err(lines.error(
            format!("Pleach lacks Moses's option [{}]", shorten(section)),
            "remove that section",
        )),
    }
}

#[derive(Default)]
struct Ini {
    features: Features,
    shared: Layer,
    distortion_limit: Option<i64>,
    max_phrase_length: Option<i64>,
    pop_limit: Option<i64>,
    cube_pruning: bool,
    /// The sections that take one value, and already have one.
    filled: Vec<String>,
}

impl Ini {
    fn entry(&mut self, section: &str, line: &str, number: usize) -> Result<()> {
        match section {
            "" => Err(Error::new(
                format!("`{}` stands before any section", shorten(line)),
                "start it with `#` to make it a comment",
            )),
            "feature" => self.features.declare(line, number),
            "weight" => self.features.weigh(line, number),
            _ if section == "threads" || HARMLESS.contains(&section) => Ok(()),
            _ => self.option(section, line),
        }
    }

    fn option(&mut self, section: &str, line: &str) -> Result<()> {
        let lacking =
            |cure: &str| Error::new(format!("Pleach lacks [{section}] `{}`", shorten(line)), cure);
        if let Some((_, allowed)) = FIXED.iter().find(|(name, _)| *name == section) {
            let value = line.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
            let is_allowed = allowed.iter().any(|form| form.eq_ignore_ascii_case(&value));
            return if is_allowed {
                Ok(())
            } else {
                Err(lacking(&format!("it has only `{}`", allowed[0])))
            };
        }
        if self.filled.iter().any(|name| name == section) {
            return Err(Error::new(format!("[{section}] has a second value"), "keep one"));
        }
        self.filled.push(section.to_owned());
        let wrong = |wanted: &str| {
            Error::new(format!("[{section}] is `{}`", shorten(line)), format!("give {wanted}"))
        };
        let from = |least: i64| {
            let value = line.parse::<i32>().ok().map(i64::from).filter(|&value| value >= least);
            value.ok_or_else(|| wrong(&format!("a whole number from {least}")))
        };
        match section {
            "distortion-limit" => self.distortion_limit = Some(from(-1)?),
            "max-phrase-length" => self.max_phrase_length = Some(from(1)?),
            "cube-pruning-pop-limit" => self.pop_limit = Some(from(1)?),
            "stack" => self.shared.set("stack", from(0)?)?,
            "beam-threshold" => {
                let ratio = number::parse(line).filter(|ratio| (0.0..=1.0).contains(ratio));
                let margin = libm::log(ratio.ok_or_else(|| wrong("a ratio from 0 to 1"))?).abs();
                self.shared.set("beam", margin.is_finite().then_some(margin))?;
            }
            _ => {
                self.cube_pruning = match from(0)? {
                    0 => false,
                    1 => true,
                    _ => return Err(lacking("use 0 for the plain search, or 1 for cube pruning")),
                };
                self.shared.set("search", if self.cube_pruning { "cube" } else { "stack" })?;
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Config> {
        if self.cube_pruning {
            // Our cube pruning has one width, for pops and stacks alike.
            self.shared.set("stack", self.pop_limit.unwrap_or(POP_LIMIT))?;
        }
        let mut config = Config { shared: self.shared, ..Config::default() };
        let mut moses = self.features.configure(&mut config)?;
        moses.set("max-span", self.max_phrase_length.unwrap_or(MAX_PHRASE_LENGTH))?;
        // The file's limit replaces a preset's, but is not forced on a system that has none.
        for system in System::ALL {
            if system.settings().distortion_limit.is_some() {
                let layer = config.systems.entry(system).or_default();
                layer.set("distortion-limit", self.distortion_limit)?;
            }
        }
        config.moses = Some(moses);
        Ok(config)
    }
}
