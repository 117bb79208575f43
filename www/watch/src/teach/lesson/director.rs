//! Turns a lesson's directions into documents, and runs each to see that it works.

use std::collections::BTreeMap;
use std::rc::Rc;

use pleach::format::config::Layer;
use pleach::format::quote::quote;
use pleach::limits::SENTENCE_WORDS;
use pleach::search::{Choice, Event};
use pleach::syntax::Span;
use pleach::{Error, Result, examples};

use crate::backend::{Backend, Recorded};
use crate::chart::ChartStep;
use crate::data::Inventory;
use crate::document::{Derivation, Document, Inputs, Selection, Variant};
use crate::host::NoFiles;
use crate::teach::{Paragraph, Passage, Task, TaskKind, VIEWS, WHOLE_MODES};

const DIRECTIONS: &str =
    "example, sentence, system, set, weight, phrases, step, target, rival, show, point";

pub struct Director {
    backend: Backend,
    document: Document,
    changes: Layer,
    views: Vec<String>,
    emphasis: Option<String>,
    /// The line before each file's first.
    fences: BTreeMap<String, usize>,
    /// `@phrases` and `@step` can be checked only against a run, so each waits here with its line
    /// number.
    phrases: Option<(Derivation, usize)>,
    step: Option<(String, usize)>,
}

impl Default for Director {
    fn default() -> Self {
        let (document, changes, emphasis, fences, phrases, step) = Default::default();
        let views = ["timeline", "tree", "next", "hypothesis"].map(str::to_owned).to_vec();
        Self {
            backend: Backend::new(NoFiles),
            document,
            changes,
            views,
            emphasis,
            fences,
            phrases,
            step,
        }
    }
}

impl Director {
    pub fn turn_page(&mut self) {
        (self.phrases, self.step) = (None, None);
    }

    pub fn add_file(&mut self, name: &str, text: String, fence: usize) {
        self.document.setup.inputs.texts.insert(name.to_owned(), text);
        self.fences.insert(name.to_owned(), fence);
    }

    /// Follows a line such as `system dep`.
    pub fn direct(&mut self, direction: &str, line: usize) -> Result<()> {
        let (name, value) = first_word(direction);
        match name {
            "example" => {
                let inputs = match value {
                    "none" => Inputs::default(),
                    _ => Inputs::example(examples::named(value)?.name),
                };
                self.document.open(inputs);
                (self.changes, self.fences) = Default::default();
            }
            "sentence" => self.document.setup.sentence = ordinal(value)? - 1,
            "system" => self.document.setup.system = Some(value.parse()?),
            "set" => {
                let (setting, value) = first_word(value);
                let plain = serde_json::from_str::<serde_json::Value>(value);
                self.changes.set(setting, plain.unwrap_or_else(|_| value.into()))?;
            }
            "weight" => {
                let (feature, values) = first_word(value);
                let values: Result<Vec<f64>, _> =
                    values.split(',').map(|v| v.trim().parse()).collect();
                let wrong =
                    |_| Error::new("the weights are not numbers", "write `@weight LM0 0.5`");
                self.changes.weights.set(feature, values.map_err(wrong)?)?;
            }
            "phrases" if value == "none" => self.phrases = None,
            "phrases" => self.phrases = Some((derivation(value)?, line)),
            "step" => self.step = Some((value.to_owned(), line)),
            "target" => self.document.why_not = value.to_owned(),
            "rival" => {
                self.document.rival =
                    Some(Variant { system: Some(value.parse()?), ..Variant::default() });
            }
            "show" => self.views = views(value)?,
            "point" if VIEWS.contains(&value) => self.emphasis = Some(value.to_owned()),
            "point" => {
                let cure = format!("name one of {}", VIEWS.join(", "));
                return Err(Error::new(format!("{} is not a view", quote(value)), cure));
            }
            _ => {
                let problem = format!("there is no direction {}", quote(&format!("@{name}")));
                return Err(Error::new(problem, format!("choose one of {DIRECTIONS}")));
            }
        }
        Ok(())
    }

    /// Makes a passage whose document follows the directions so far.
    pub fn set(&mut self, paragraphs: Vec<Paragraph>) -> Result<Passage> {
        let mut document = self.document.clone();
        let mut run = self.run(&mut document).map_err(|error| self.relocate(&error))?;
        if let Some((derivation, line)) = &self.phrases {
            let cure = "check the words' numbers, the translation and the system";
            let at_its_line = |error: Error| Error::new(error.problem(), cure).at_line(*line);
            document.by_hand.go_to(derivation.clone());
            if let Recorded::Chart(chart) = &run {
                let fault = chart.pieces(derivation).1;
                fault.map_or(Ok(()), |fault| Err(Error::new(fault, cure).at_line(*line)))?;
                document.selection = Some(Selection::Derivation(derivation.clone()));
            } else {
                document.setup.walk_through = Some(derivation.clone());
                let walked = self.backend.record(&document.setup, &mut Inventory::default());
                run = walked.map_err(at_its_line)?;
            }
            document.step = run.last_step();
        }
        if let Some((wanted, line)) = &self.step {
            document.step = step(wanted, &run).map_err(|error| error.at_line(*line))?;
        }
        let (views, emphasis) = (self.views.clone(), self.emphasis.take());
        Ok(Passage { paragraphs, document: Rc::new(document), views, emphasis })
    }

    /// Makes the task of a line such as `build the cat sleeps`, which follows `opening`.
    pub fn task(&mut self, text: &str, opening: &Passage) -> Result<Task> {
        let (verb, target) = first_word(text);
        let kind = match verb {
            "build" if opening.views == ["by-hand"] => TaskKind::Build,
            "build" => {
                let problem = "the reader has nothing to build with";
                return Err(Error::new(problem, "add `@show by-hand` above"));
            }
            "choose" => TaskKind::Choose,
            _ => {
                let problem = format!("there is no task {}", quote(verb));
                return Err(Error::new(problem, "write `! build WORDS` or `! choose WORDS`"));
            }
        };
        let target = target.split_whitespace().collect::<Vec<_>>().join(" ");
        if target.is_empty() {
            return Err(Error::new("the task names no translation", "add its words"));
        }
        let task = Task { kind, target, sequel: Vec::new() };
        task.check(&opening.document.setup, &mut self.backend).map(|()| task)
    }

    fn run(&mut self, document: &mut Document) -> Result<Recorded> {
        let (setup, inventory) = (&mut document.setup, &mut Inventory::default());
        if setup.inputs == Inputs::default() {
            let cure = "add `@example paper`, or files of your own";
            return Err(Error::new("the page has nothing to decode", cure));
        }
        if self.changes != Layer::default() {
            let config = self.backend.files.classify(&setup.inputs, inventory)?;
            let changed = |system| {
                let mut settings = config.settings(system)?;
                self.changes.apply(&mut settings).map(|()| Some(settings))
            };
            setup.settings = changed(setup.system)?;
            if let Some(rival) = &mut document.rival {
                rival.settings = changed(rival.system)?;
            }
        }
        self.backend.record(setup, inventory)
    }

    /// Moves an error in an embedded file to the matching line of the lesson.
    fn relocate(&self, error: &Error) -> Error {
        let moved = Error::new(error.problem(), error.cure());
        match error.file().and_then(|file| self.fences.get(file)) {
            Some(fence) => moved.at_line(fence + error.line().unwrap_or(0)),
            None => moved,
        }
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (word, rest.trim())
}

fn ordinal(text: &str) -> Result<usize> {
    let wrong = || Error::new(format!("{} is not a number from 1 up", quote(text)), "count from 1");
    text.parse().ok().filter(|&number| number > 0).ok_or_else(wrong)
}

/// From `3-4 tall lady | 5 the`.
fn derivation(text: &str) -> Result<Derivation> {
    let choice = |phrase: &str| {
        let (words, text) = first_word(phrase);
        let (first, last) = words.split_once('-').unwrap_or((words, words));
        match (ordinal(first), ordinal(last)) {
            (Ok(first), Ok(last)) if first <= last && last <= SENTENCE_WORDS => {
                let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
                Ok(Choice { span: Span::new(first - 1, last), text })
            }
            _ => Err(Error::new(
                format!("{} does not start with the numbers of its words", quote(phrase.trim())),
                "write, say, `@phrases 3-4 tall lady | 5 the`",
            )),
        }
    };
    Ok(Derivation { parse: 0, choices: text.split('|').map(choice).collect::<Result<_>>()? })
}

fn views(text: &str) -> Result<Vec<String>> {
    let names: Vec<&str> = text.split([',', ' ', '\t']).filter(|name| !name.is_empty()).collect();
    let is_mode = matches!(names[..], [name] if WHOLE_MODES.contains(&name));
    if is_mode || (!names.is_empty() && names.iter().all(|name| VIEWS.contains(name))) {
        return Ok(names.into_iter().map(str::to_owned).collect());
    }
    let cure = format!("list some of {}; or one of {}", VIEWS.join(", "), WHOLE_MODES.join(", "));
    Err(Error::new(format!("{} cannot be shown", quote(text)), cure))
}

/// From `12`, `end`, `prune` or `recombine 3`.
fn step(text: &str, run: &Recorded) -> Result<usize> {
    let (word, count) = first_word(text);
    if word == "end" {
        return Ok(run.last_step());
    } else if !["expand", "recombine", "prune"].contains(&word) {
        let cure = format!("give 0 to {}, end, expand, recombine or prune", run.last_step());
        let absent = || Error::new(format!("there is no step {}", quote(text)), cure);
        return text.parse().ok().filter(|&step| step <= run.last_step()).ok_or_else(absent);
    }
    let is_it = |&step: &usize| match run {
        Recorded::Phrases(run) => matches!(
            (word, run.recording.events[step]),
            ("prune", Event::Pruned { .. })
                | ("recombine", Event::Recombined { .. })
                | ("expand", Event::Expanding { .. })
        ),
        Recorded::Chart(run) => match run.steps()[step] {
            ChartStep::Recombined { .. } => word == "recombine",
            _ => word == "prune" && run.prunes(step),
        },
    };
    let steps: Vec<usize> = (0..=run.last_step()).filter(is_it).collect();
    let count = if count.is_empty() { 1 } else { ordinal(count)? };
    steps.get(count - 1).copied().ok_or_else(|| {
        let problem = format!("this run has {} steps that {word}", steps.len());
        Error::new(problem, "ask for an earlier one, or change the stack size")
    })
}
