//! One box of the chart's picture.

use pleach::syntax::Span;
use pleach_watch::counted;
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::views::text::isolated;
use crate::views::timeline::Move;
use crate::widgets::Memo;
use crate::widgets::geometry::Rect;
use crate::widgets::measure::{self, SMALLEST};

pub const PADDING: i32 = 6;

pub fn has_words(brick: Rect) -> bool {
    brick.height > SMALLEST
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Empty,
    Filled,
    /// Under By hand, some rule of the cell may be chosen.
    Next,
    /// The derivation on show passes through the cell.
    Used,
    Current,
}

#[derive(Clone, PartialEq)]
pub struct Brick {
    pub place: Rect,
    pub span: Span,
    pub is_glue: bool,
    pub state: State,
    pub source: String,
    /// The cell's words in the derivation on show, or else its best.
    pub target: Option<String>,
    /// How many hypotheses the cell keeps, once it is closed.
    pub kept: Option<usize>,
    pub is_highlighted: bool,
    /// The step at which the cell closes, and the means to go there.
    pub closing: Option<(usize, Callback<Move>)>,
}

impl Brick {
    pub fn is_raised(&self) -> bool {
        matches!(self.state, State::Used | State::Current)
    }

    /// A cell with no translation yet shows its source words. Glue cells all begin alike, so they show their ends.
    fn words(&self) -> Option<(&'static str, String)> {
        let room = Some(self.place.width - PADDING).filter(|_| has_words(self.place))?;
        match &self.target {
            Some(target) if self.is_glue => Some(("form", measure::ending(target, SMALLEST, room))),
            Some(target) => Some(("form", measure::abridged(target, SMALLEST, room))),
            None if self.is_glue || self.span.len() == 1 => None,
            None => Some(("hint", measure::abridged(&self.source, SMALLEST, room))),
        }
    }
}

impl Memo for Brick {
    fn draw(&self) -> Html {
        let kind = if self.is_glue { "The glue cell" } else { "The cell" };
        let mut tip = format!("{kind} for {}", isolated(&self.source));
        tip.extend(self.target.iter().map(|target| format!("\n“{}”", isolated(target))));
        tip.extend(self.kept.map(|kept| format!("\nIt keeps {}.", counted(kept, "hypothesis"))));
        tip += if self.closing.is_some() {
            "\nClick to see it filled."
        } else {
            "\nClick to list its rules."
        };
        let onclick = self.closing.clone().map(|(step, steer)| {
            move |event: MouseEvent| {
                event.stop_propagation();
                steer.emit(Move::To(step));
            }
        });
        let state = match self.state {
            State::Empty => "spent",
            State::Filled => "blocked",
            State::Used => "covered",
            State::Next | State::Current => "open",
        };
        html! {
            <g class={classes!("cell", state, self.is_highlighted.then_some("highlighted"))}
                data-highlight={Highlight::Span(self.span).attribute()} data-tip={tip} {onclick}>
                {self.place.draw("box", (self.place.height / 3).min(4))}
                {for self.words().map(|(class, words)| self.place.label(class, &words))}
            </g>
        }
    }
}
