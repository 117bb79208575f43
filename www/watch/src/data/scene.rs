//! What stays the same throughout a run: the words, their trees and the and-or graphs.

use pleach::syntax::Span;
pub use pleach::syntax::is_right_to_left;
use serde::{Deserialize, Serialize};

use super::{ChartBox, Piece};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scene {
    pub words: Vec<String>,
    /// Each word's best translation alone. Empty if most glosses would only repeat their words.
    pub glosses: Vec<String>,
    pub right_to_left: bool,
    /// Whether the system heeds the parses.
    pub uses_tree: bool,
    /// Whether the system scores pair order or the soft constraints.
    pub weighs_order: bool,
    /// Empty for plain text.
    pub parses: Vec<ParseScene>,
    /// Under a chart system: the chart, in the order in which it is filled.
    pub chart: Option<Vec<ChartBox>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ParseScene {
    /// One for each word.
    pub nodes: Vec<TreeNode>,
    /// The and-or graph's phrases, in order of head. A word's "or" node holds the phrases that the
    /// word heads.
    pub phrases: Vec<GraphPhrase>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TreeNode {
    /// In the lifted tree, on which decoding runs.
    pub governor: Option<usize>,
    /// The governor in the tree as it was read, where lifting changed it.
    pub lifted_from: Option<usize>,
    pub label: String,
    pub subtree: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GraphPhrase {
    pub span: Span,
    pub head: usize,
    /// The dependents that the phrase leaves out, all of which must be covered too.
    pub remaining: Vec<usize>,
    /// The most promising translation; `None` if the table has none.
    pub translation: Option<String>,
}

impl Scene {
    pub fn text(&self, span: Span) -> String {
        self.words.get(span.words()).unwrap_or_default().join(" ")
    }

    /// The tree of a parse; empty for plain text.
    pub fn nodes(&self, parse: usize) -> &[TreeNode] {
        self.parses.get(parse).map_or(&[], |parse| &parse.nodes)
    }

    /// A span, for use in prose.
    pub fn quote(&self, span: Span) -> Piece {
        let text = self.text(span);
        // Bare punctuation would read as part of our own sentence.
        Piece::Source(
            span,
            if text.contains(char::is_alphanumeric) { text } else { format!("“{text}”") },
        )
    }

    pub fn quote_word(&self, word: usize) -> Piece {
        self.quote(Span::word(word))
    }
}
