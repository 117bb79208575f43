//! The stacks: all of them as a grid, and one of them as a list.

mod grid;
mod listing;

use pleach_watch::{Fate, Token};
use yew::prelude::*;

use crate::highlight::Highlight;
pub use grid::StackGrid;
pub use listing::{StackListing, hypothesis_row};

/// The classes that show a hypothesis's fate, and whether it is on show or pointed at.
pub fn token_classes(token: Token, shown: Option<u32>, highlight: Highlight) -> Classes {
    classes!(
        "token",
        match token.fate {
            Fate::Alive => "alive",
            Fate::Recombined(_) => "recombined",
            Fate::Pruned => "pruned",
        },
        token.on_best_path.then_some("best"),
        (shown == Some(token.id)).then_some("shown"),
        highlight.hypothesis(token.id, token.span).then_some("lit"),
    )
}

/// Its `data-highlight`.
pub fn pointer(token: Token) -> String {
    Highlight::Hypothesis(token.id, token.span.unwrap_or_default()).attribute()
}
