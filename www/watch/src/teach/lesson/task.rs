//! A page's "Your turn": what the reader is to do, and how far the reader has come.

use pleach::settings::System;
use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

use super::Paragraph;
use crate::backend::{Backend, Request};
use crate::chart::spelt_pieces;
use crate::data::Overview;
use crate::document::{Derivation, Document, RunSetup};
use crate::teach::WhyNot;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    pub kind: TaskKind,
    /// The translation to reach.
    pub target: String,
    /// What the reader is told on reaching the target.
    pub sequel: Vec<Paragraph>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TaskKind {
    /// Build the target by hand.
    Build,
    /// Choose a system that gives the target.
    Choose,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TaskState {
    Untried,
    /// The reader has a translation, whole or begun, which cannot become the target.
    Astray(String),
    /// The reader's words so far are the target's first words, or in a chart, runs of its words.
    OnCourse,
    Done,
}

impl Task {
    pub fn state(&self, document: &Document, run: &Overview) -> TaskState {
        if self.kind == TaskKind::Choose {
            let is_done = run.best.text == self.target;
            return if is_done {
                TaskState::Done
            } else {
                TaskState::Astray(run.best.text.clone())
            };
        }
        if run.scene.chart.is_some() {
            return self.state_in_chart(&document.by_hand.shown, run.scene.words.len());
        }
        let is_whole = |derivation: &Derivation| {
            let covered: usize = derivation.choices.iter().map(|choice| choice.span.len()).sum();
            covered == run.scene.words.len()
        };
        let shown = &document.by_hand.shown;
        let words: Vec<&str> =
            shown.choices.iter().flat_map(|choice| choice.text.split_whitespace()).collect();
        let target: Vec<&str> = self.target.split(' ').collect();
        match is_whole(shown) {
            true if words == target => TaskState::Done,
            false if shown.choices.is_empty() => TaskState::Untried,
            false if target.starts_with(&words) => TaskState::OnCourse,
            _ => TaskState::Astray(words.join(" ")),
        }
    }

    /// The reader is on course while each piece is a run of the target's words.
    fn state_in_chart(&self, shown: &Derivation, words: usize) -> TaskState {
        let pieces = spelt_pieces(shown);
        let is_in_target = |text: &str| format!(" {} ", self.target).contains(&format!(" {text} "));
        match (&pieces[..], pieces.iter().find(|piece| !is_in_target(&piece.text))) {
            ([], _) => TaskState::Untried,
            ([whole], _) if whole.span.len() == words && whole.text == self.target => {
                TaskState::Done
            }
            ([whole], _) if whole.span.len() == words => TaskState::Astray(whole.text.clone()),
            (_, Some(stray)) => TaskState::Astray(stray.text.clone()),
            (_, None) => TaskState::OnCourse,
        }
    }

    /// Refuses a task that no reader could finish from `setup`.
    pub(super) fn check(&self, setup: &RunSetup, backend: &mut Backend) -> Result<()> {
        let setup = RunSetup { walk_through: None, ..setup.clone() };
        let (is_possible, problem) = match self.kind {
            TaskKind::Build => {
                backend.open(&setup).run?;
                let verdict = WhyNot(self.target.clone()).respond(backend)?.verdict;
                let is_reachable = matches!(&*verdict, "best" | "pruned" | "outscored");
                (is_reachable, "this system cannot build that translation")
            }
            TaskKind::Choose => {
                let gives_target = |system: System| {
                    let setup = RunSetup { system: Some(system), settings: None, ..setup.clone() };
                    backend.open(&setup).run.is_ok_and(|run| run.best.text == self.target)
                };
                (System::ALL.into_iter().any(gives_target), "no system gives that translation")
            }
        };
        is_possible.then_some(()).ok_or_else(|| Error::new(problem, "try its words under Why not"))
    }
}
