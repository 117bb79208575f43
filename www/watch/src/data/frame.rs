//! One step of a run.

use std::rc::Rc;

use pleach::search::StackId;
use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use super::{Prose, Snapshot, counted};
use crate::document::Selection;

/// Asks for the [`Frame`] of one step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct At {
    pub step: usize,
    pub selection: Option<Selection>,
    /// A stack to list, and the row to start from.
    pub listing: Option<(StackId, usize)>,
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
}

/// The stacks as they stand after a step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stacks {
    /// The last column and row of the grid.
    pub extent: StackId,
    /// The stacks that any hypothesis has reached.
    pub cells: Vec<Cell>,
    /// The stack that the search is working on.
    pub current: Option<StackId>,
    /// The back-pointer chain of the hypothesis on show, from the start.
    pub chain: Vec<(StackId, u32)>,
    pub listing: Listing,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub key: StackId,
    pub alive: usize,
    pub recombined: usize,
    pub pruned: usize,
    /// The stack's best few hypotheses, and the hypothesis on show. Empty for a long sentence,
    /// whose grid has no room.
    pub tokens: Vec<Token>,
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

/// A page of one stack's hypotheses: the living by rank, then the lost.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    pub key: StackId,
    pub first: usize,
    pub total: usize,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub token: Token,
    /// The source phrases that the hypothesis covers.
    pub spans: Vec<Span>,
    pub text: String,
    pub score: f64,
    pub future: f64,
    /// The step at which the hypothesis is pruned or recombined, or else the step of its arrival.
    pub step: usize,
}

impl Listing {
    pub const PAGE: usize = 20;
}

impl Stacks {
    /// Sentences of up to this many words get tokens in their cells.
    pub const ROOMY_WORDS: usize = 8;

    /// A stack's name, which leaves out the dependencies if the grid has one row.
    pub fn name(extent: StackId, key: StackId) -> String {
        let words = counted(key.words.into(), "word");
        match extent.dependencies {
            0 => words,
            _ => format!("{words}, {}", counted(key.dependencies.into(), "dependency")),
        }
    }

    /// How many tokens a cell has room for. If the stack holds more, a count replaces the last
    /// token.
    pub fn room(extent: StackId, key: StackId) -> usize {
        match (usize::from(extent.words), extent.dependencies, key.words) {
            (words, ..) if words > Self::ROOMY_WORDS => 0,
            (_, 0, _) => 6,
            (_, _, 0) => 2,
            _ => 4,
        }
    }
}
