//! What each dependency language model predicts in a tree, and from what.

use serde::{Deserialize, Serialize};

use crate::syntax::Tree;

/// One conditional distribution. The first three make up the sister model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TreeTable {
    Root,
    /// A left dependent, given the sister just nearer to the head, and the head.
    Left,
    Right,
    /// A word, given its governor's governor and its governor.
    Governor,
}

/// In an event, a word is its position in the tree; in a model, its number or its spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TreeToken<W> {
    /// An empty place in a context.
    Absent,
    /// Above a root, or in place of the sister of a head's nearest dependent.
    Start,
    Word(W),
    /// Below a leaf.
    End,
    /// Any word that the context has no entry for.
    Other,
}

/// One factor of a tree's probability.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct TreeNgram<W> {
    pub table: TreeTable,
    /// Backing off drops the first token, and then the second.
    pub context: [TreeToken<W>; 2],
    pub word: TreeToken<W>,
}

impl TreeTable {
    pub const ALL: [Self; 4] = [Self::Root, Self::Left, Self::Right, Self::Governor];

    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Left => "left",
            Self::Right => "right",
            Self::Governor => "governor",
        }
    }
}

impl<W: Copy> TreeNgram<W> {
    /// The same n-gram with each word replaced.
    pub fn map<V>(self, mut replace: impl FnMut(W) -> TreeToken<V>) -> TreeNgram<V> {
        let [first, second, word] =
            [self.context[0], self.context[1], self.word].map(|token| match token {
                TreeToken::Word(word) => replace(word),
                TreeToken::Absent => TreeToken::Absent,
                TreeToken::Start => TreeToken::Start,
                TreeToken::End => TreeToken::End,
                TreeToken::Other => TreeToken::Other,
            });
        TreeNgram { table: self.table, context: [first, second], word }
    }

    /// The number of tokens in the n-gram's context.
    pub fn context_len(self) -> usize {
        self.context.iter().filter(|token| !matches!(token, TreeToken::Absent)).count()
    }

    /// The n-gram that this one backs off to.
    pub fn shorter(self) -> Option<Self> {
        let context = match self.context {
            [TreeToken::Absent, TreeToken::Absent] => return None,
            [TreeToken::Absent, _] => [TreeToken::Absent; 2],
            [_, nearer] => [TreeToken::Absent, nearer],
        };
        Some(Self { context, ..self })
    }

    /// The n-gram that stands for every unlisted word in this context.
    #[must_use]
    pub fn other(self) -> Self {
        Self { word: TreeToken::Other, ..self }
    }
}

/// Shen, Xu and Weischedel's factors: each root, then each head's left and right dependents,
/// nearest first. As in their system, nothing marks the end of a side.
pub fn sister_events(tree: &Tree) -> Vec<TreeNgram<usize>> {
    let mut events = Vec::with_capacity(tree.len());
    for root in (0..tree.len()).filter(|&word| tree.governor(word).is_none()) {
        events.push(TreeNgram {
            table: TreeTable::Root,
            context: [TreeToken::Absent; 2],
            word: TreeToken::Word(root),
        });
    }
    for head in 0..tree.len() {
        let mut outwards = |table: TreeTable, side: &mut dyn Iterator<Item = usize>| {
            let mut sister = TreeToken::Start;
            for word in side.filter(|&word| tree.governor(word) == Some(head)).map(TreeToken::Word)
            {
                events.push(TreeNgram { table, context: [sister, TreeToken::Word(head)], word });
                sister = word;
            }
        };
        outwards(TreeTable::Left, &mut (0..head).rev());
        outwards(TreeTable::Right, &mut (head + 1..tree.len()));
    }
    events
}

/// Graham and van Genabith's factors: each word given its governor's governor and its governor, and
/// an end below each leaf.
pub fn governor_events(tree: &Tree) -> Vec<TreeNgram<usize>> {
    let above = |word: usize| tree.governor(word).map_or(TreeToken::Start, TreeToken::Word);
    let mut events = Vec::with_capacity(2 * tree.len());
    for word in 0..tree.len() {
        let (table, own) = (TreeTable::Governor, TreeToken::Word(word));
        let context = [tree.governor(word).map_or(TreeToken::Absent, above), above(word)];
        events.push(TreeNgram { table, context, word: own });
        if tree.dependents(word).next().is_none() {
            events.push(TreeNgram { table, context: [above(word), own], word: TreeToken::End });
        }
    }
    events
}
