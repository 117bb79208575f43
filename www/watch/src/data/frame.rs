//! One step of a run.

use std::rc::Rc;

use pleach::search::StackId;
use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use super::{Cube, Placed, Prose, ScoreBreakdown, Snapshot, counted};
use crate::document::Selection;

/// Asks for the [`Frame`] of one step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct At {
    pub step: usize,
    pub selection: Option<Selection>,
    /// A stack to show besides those that the step is about.
    pub stack: Option<StackId>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub step: usize,
    pub kind: StepKind,
    /// What the step did, and why.
    pub narration: Prose,
    /// The selected hypothesis, or else the step's own.
    pub snapshot: Rc<Snapshot>,
    pub stacks: Rc<Stacks>,
    /// Set where the step, or the selection, is about how two hypotheses compare.
    pub rival: Option<Rc<Rival>>,
    /// In a chart search, once the step's cell is open.
    pub cube: Option<Rc<Cube>>,
}

/// The hypothesis that the one on show loses to, or else the nearest that it beats.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rival {
    pub id: u32,
    pub phrases: Vec<Placed>,
    pub breakdown: ScoreBreakdown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepKind {
    Start,
    Stack,
    Expand,
    Arrive,
    Recombine,
    Prune,
    Finish,
    /// In a chart: a cell opens, gets a hypothesis, refuses a combination, or closes.
    Open,
    Build,
    Forbid,
    Close,
}

/// The stacks as they stand after a step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stacks {
    /// The most words and the most dependencies that any stack of the run covers.
    pub extent: StackId,
    /// Every stack that a hypothesis has reached, in the order of the search.
    pub cells: Vec<Cell>,
    /// The back-pointer chain of the hypothesis on show, from the start.
    pub chain: Vec<(StackId, u32)>,
    /// The few stacks that matter at this step, the most important first.
    pub columns: Vec<StackColumn>,
}

/// What has become of the hypotheses that reached a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    pub key: StackId,
    pub alive: usize,
    pub recombined: usize,
    pub pruned: usize,
}

/// A stack, with the few hypotheses that matter at this step, the most important first. A view
/// draws as many as it has room for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StackColumn {
    pub cell: Cell,
    pub cards: Vec<Card>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub row: Row,
    /// Its place among the hypotheses that its stack keeps, from 0; `None` once it is lost.
    pub place: Option<usize>,
}

/// A hypothesis as a small mark in a picture.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Token {
    pub id: u32,
    pub fate: Fate,
    /// The span of the hypothesis's last phrase.
    pub span: Option<Span>,
    pub on_best_path: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    Alive,
    /// Into this better hypothesis.
    Recombined(u32),
    Pruned,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub token: Token,
    /// The source phrases that the hypothesis covers.
    pub spans: Vec<Span>,
    pub text: String,
    /// How many words at the end of `text` come from the last phrase.
    pub newest_words: usize,
    pub score: f64,
    pub future: f64,
    /// The step at which the hypothesis is pruned or recombined, or else the step of its arrival.
    pub step: usize,
}

impl Row {
    pub fn total(&self) -> f64 {
        self.score + self.future
    }
}

impl Stacks {
    /// A stack's name. Its dependencies go unsaid where no stack counts any.
    pub fn name(extent: StackId, key: StackId) -> String {
        let words = counted(key.words.into(), "word");
        match extent.dependencies {
            0 => words,
            _ => format!("{words}, {}", counted(key.dependencies.into(), "dependency")),
        }
    }
}
