//! The derivations that the paper steps through, for the first built-in example.

use pleach::search::Choice;
use pleach::syntax::Span;

use super::Derivation;

pub struct WalkThrough {
    pub title: &'static str,
    phrases: &'static [(usize, usize, &'static str)],
}

pub const WALK_THROUGHS: &[WalkThrough] = &[
    WalkThrough {
        title: "Walk-through of section 4.1.1",
        phrases: &[(0, 2, "he"), (2, 6, "saw the tall woman")],
    },
    WalkThrough {
        title: "Walk-through of section 4.1.2",
        phrases: &[(2, 4, "tall lady"), (4, 5, "the"), (1, 2, "the"), (0, 1, "guy"), (5, 6, "saw")],
    },
];

impl WalkThrough {
    pub fn derivation(&self) -> Derivation {
        let choice = |&(start, end, text): &(usize, usize, &str)| Choice {
            span: Span::new(start, end),
            text: text.to_owned(),
        };
        Derivation { parse: 0, choices: self.phrases.iter().map(choice).collect() }
    }
}
