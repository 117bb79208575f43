//! Moses's config. Whatever would make Moses translate differently from us is refused by name.

mod features;

use self::features::Features;
use super::config::{Config, Layer};
use super::quote::shorten;
use super::{Lines, number};
use crate::limits::SENTENCE_WORDS;
use crate::settings::System;
use crate::{Error, Result};

/// Moses's longest source phrase, by default.
const MAX_PHRASE_LENGTH: i64 = 20;
const MAX_CHART_SPAN: i64 = 20;
const POP_LIMIT: i64 = 1000;
const STACK: i64 = 200;

/// Options that we have in one form only, with the values that mean that form.
const FIXED: &[(&str, &[&str])] = &[
    ("input-factors", &["0"]),
    ("output-factors", &["0"]),
    ("mapping", &["0 T 0", "T 0"]),
    ("non-terminals", &["X"]),
    ("inputtype", &["0"]),
    ("xml-input", &["pass-through"]),
    ("stack-diversity", &["0"]),
    ("cube-pruning-diversity", &["0"]),
];

/// Options that change no output of a model with one factor.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "verbose", "v", "description", "factor-delimiter", "minphr-memory", "minlexr-memory",
    "use-persistent-cache", "persistent-cache-size", "no-cache", "clean-lm-cache",
    "labeled-n-best-list", "use-alignment-info",
];

/// Options that change no score, only what Moses prints or how it runs, each with our nearest flag.
#[rustfmt::skip]
const NOT_TAKEN: &[(&[&str], &str)] = &[
    (&["threads"], "use --threads"),
    (&["input-file", "i"], "name the input after the flags"),
    (&["n-best-list", "n-best-list-file", "n-best-list-size", "n-best-factor", "n-best-trees",
       "lattice-samples", "include-segmentation-in-n-best", "print-all-derivations"], "use --n-best"),
    (&["report-segmentation", "t", "report-segmentation-enriched", "tt", "print-alignment-info",
       "print-alignment-info-in-n-best", "include-alignment-in-n-best", "alignment-output-file",
       "sort-word-alignment", "translation-details", "output-hypo-score", "print-id",
       "report-all-factors", "report-all-factors-in-n-best", "output-unknowns", "mark-unknown",
       "unknown-word-prefix", "unknown-word-suffix", "start-translation-id", "show-weights"],
     "use --format json"),
    (&["output-search-graph", "osg", "output-search-graph-extended", "osgx", "output-word-graph",
       "owg", "output-search-graph-slf", "output-search-graph-hypergraph", "unpruned-search-graph",
       "translation-all-details", "print-translation-option"], "watch the search with `pleach serve`"),
];

fn nearest_flag(section: &str) -> Option<&'static str> {
    NOT_TAKEN.iter().find(|(sections, _)| sections.contains(&section)).map(|&(_, cure)| cure)
}

pub fn read(lines: &mut Lines) -> Result<Config> {
    let mut ini = Ini::default();
    let mut section = String::new();
    while lines.advance()? {
        let line = lines.current().split('#').next().unwrap_or_default().trim();
        if let Some((name, _)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            section = long_name(&name.trim().to_ascii_lowercase()).to_owned();
            check_section(&section, lines)?;
        } else if !line.is_empty() {
            ini.entry(&section, line, lines).map_err(|error| lines.locate(error))?;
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
    if let Some(cure) = nearest_flag(section) {
        lines.warn(format!("[{section}] is not taken from a moses.ini"), cure);
        return Ok(());
    }
    match section {
        "feature" | "weight" | "distortion-limit" | "stack" | "beam-threshold" => Ok(()),
        "max-phrase-length" | "search-algorithm" | "cube-pruning-pop-limit" => Ok(()),
        "max-chart-span" => Ok(()),
        "weight-file" => Err(lines.error(
            "Pleach does not read the weights in [weight-file]",
            "copy that file's weights into [weight], as lines such as `LM0= 0.5`",
        )),
        _ if HARMLESS.contains(&section) || FIXED.iter().any(|(name, _)| *name == section) => {
            Ok(())
        }
        "ttable-file" | "ttable-limit" | "lmodel-file" | "distortion-file" | "weight-t"
        | "weight-l" | "weight-d" | "weight-w" | "weight-u" | "generation-file" => Err(lines
            .error(
                format!("[{section}] belongs to the format of Moses 1.0 and before"),
                "convert the file with Moses's scripts/training/convert-moses-ini-to-v2.perl",
            )),
        _ => Err(lines.error(
            format!("Pleach lacks Moses's option [{}]", shorten(section)),
            "to translate without it, remove that section",
        )),
    }
}

/// The values of `[search-algorithm]` that we have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SearchAlgorithm {
    Stack,
    Cube,
    Chart,
}

#[derive(Default)]
struct Ini {
    features: Features,
    shared: Layer,
    distortion_limit: Option<i64>,
    max_phrase_length: Option<i64>,
    pop_limit: Option<i64>,
    max_chart_span: Option<i64>,
    algorithm: Option<SearchAlgorithm>,
    /// The line of `[mapping]` that names a second table.
    second_mapping: Option<usize>,
    /// The sections that take one value, and already have one.
    filled: Vec<String>,
}

impl Ini {
    fn entry(&mut self, section: &str, line: &str, lines: &Lines) -> Result<()> {
        match section {
            "" => Err(Error::new(
                format!("`{}` stands before any section", shorten(line)),
                "start it with `#` to make it a comment",
            )),
            "feature" => self.features.declare(line, lines),
            "weight" => self.features.weigh(line, lines.number()),
            "mapping" if line.split_ascii_whitespace().eq(["1", "T", "1"]) => {
                self.second_mapping = Some(lines.number());
                Ok(())
            }
            "max-chart-span" if self.max_chart_span.is_some() => check_glue_span(line),
            _ if nearest_flag(section).is_some() || HARMLESS.contains(&section) => Ok(()),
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
            "max-chart-span" => self.max_chart_span = Some(from(1)?),
            "cube-pruning-pop-limit" => self.pop_limit = Some(from(1)?),
            "stack" => self.shared.set("stack", from(0)?)?,
            "beam-threshold" => {
                let ratio = number::parse(line).filter(|ratio| (0.0..=1.0).contains(ratio));
                let margin = libm::log(ratio.ok_or_else(|| wrong("a ratio from 0 to 1"))?).abs();
                self.shared.set("beam", margin.is_finite().then_some(margin))?;
            }
            _ => {
                let cure = "use 0 for the plain search, 1 for cube pruning, or 3 for a chart";
                let (algorithm, search) = match from(0)? {
                    0 => (SearchAlgorithm::Stack, "stack"),
                    1 => (SearchAlgorithm::Cube, "cube"),
                    3 => (SearchAlgorithm::Chart, "cube"),
                    _ => return Err(lacking(cure)),
                };
                self.algorithm = Some(algorithm);
                self.shared.set("search", search)?;
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Config> {
        let is_chart = self.algorithm == Some(SearchAlgorithm::Chart);
        if let Some(line) = self.second_mapping.filter(|_| !is_chart) {
            let cure = "only a chart decoder, [search-algorithm] 3, has a second table";
            return Err(Error::new("Pleach lacks [mapping] `1 T 1`", cure).at_line(line));
        }
        match self.algorithm {
            // Our cube pruning has one width, for pops and stacks alike.
            Some(SearchAlgorithm::Cube | SearchAlgorithm::Chart) => {
                self.shared.set("stack", self.pop_limit.unwrap_or(POP_LIMIT))?
            }
            Some(SearchAlgorithm::Stack)
                if !self.filled.iter().any(|section| section == "stack") =>
            {
                self.shared.set("stack", STACK)?;
            }
            _ => {}
        }
        let mut config = Config { shared: self.shared, ..Config::default() };
        let mut moses = self.features.configure(&mut config, is_chart)?;
        let max_span = match is_chart {
            true => self.max_chart_span.unwrap_or(MAX_CHART_SPAN),
            false => self.max_phrase_length.unwrap_or(MAX_PHRASE_LENGTH),
        };
        moses.set("max-span", max_span)?;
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

/// The second value of `[max-chart-span]` limits the glue rules, and ours cover any sentence.
fn check_glue_span(line: &str) -> Result<()> {
    if line.parse().is_ok_and(|span: usize| span >= SENTENCE_WORDS) {
        return Ok(());
    }
    let problem = format!("Pleach lacks [max-chart-span] `{}` for the glue rules", shorten(line));
    Err(Error::new(problem, "give 1000, as Moses's training does"))
}
