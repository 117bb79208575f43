//! Where the words and arcs of a tree go.

use pleach::syntax::Span;
use pleach_watch::{Scene, TreeNode};

use crate::views::axis::{Axis, Labels};
use crate::widgets::geometry::Rect;

pub const WORD_HEIGHT: i32 = 26;
pub const LABEL_ROW: i32 = 14;
/// The height of a level of arcs that carry their labels.
pub const LABELLED_LEVEL: i32 = 20;
const STAGGERED_ROW: i32 = 17;
const MARGIN: i32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub struct Arc {
    pub governor: usize,
    pub dependent: usize,
    /// Whether this is the arc as it was read, which lifting replaced.
    pub original: bool,
    /// Where the arc leaves and where it arrives.
    pub from: i32,
    pub to: i32,
    /// The height of its flat top.
    pub y: i32,
}

pub struct TreeLayout {
    /// The box of each word.
    pub places: Vec<Rect>,
    pub arcs: Vec<Arc>,
    pub labels: Labels,
    pub width: i32,
    /// Where the arcs end, where the words begin, and where the words end.
    pub foot: i32,
    pub top: i32,
    pub bottom: i32,
}

impl TreeLayout {
    /// With large words and labelled arcs, however wide that is. `nodes` is empty for plain text.
    pub fn roomy(scene: &Scene, nodes: &[TreeNode]) -> Self {
        Self::new(&Axis::roomy(scene, nodes, MARGIN), scene.words.len(), nodes, LABELLED_LEVEL)
    }

    pub fn new(axis: &Axis, words: usize, nodes: &[TreeNode], level_height: i32) -> Self {
        let (mut arcs, levels) = levelled_arcs(nodes);
        let (rows, labels) = (axis.style.rows, axis.style.labels);
        let height =
            levels.iter().copied().max().unwrap_or(i32::from(!nodes.is_empty())) * level_height;
        let foot = height
            + if nodes.is_empty() {
                0
            } else if axis.is_roomy() {
                14
            } else {
                10
            };
        let top =
            foot + if labels == Labels::OverWords && !nodes.is_empty() { LABEL_ROW } else { 3 };
        let row = match rows {
            1 if axis.is_roomy() => WORD_HEIGHT,
            1 => WORD_HEIGHT - 4,
            _ => STAGGERED_ROW,
        };
        let place = |word: usize| Rect {
            y: top + (word % rows) as i32 * row,
            height: row,
            ..axis.word(word)
        };
        let places: Vec<Rect> = (0..words).map(place).collect();

        // An arc arrives at the middle of a word. The arcs that leave fan out, the lowest outermost.
        let (mut leaving, fan) = (vec![[0, 0]; words], if axis.is_roomy() { 5 } else { 3 });
        for (arc, level) in arcs.iter_mut().zip(levels).rev() {
            let (from, to) = (places[arc.governor], places[arc.dependent].centre());
            let side = (to - from.centre()).signum();
            let count = &mut leaving[arc.governor][usize::from(side > 0)];
            *count += 1;
            arc.from = from.centre() + side * (3 + fan * *count).min(from.width / 2 - 2);
            arc.to = to - if arc.original { 7 * side } else { 0 };
            arc.y = foot - level * level_height - if axis.is_roomy() { 1 } else { 4 };
        }
        Self { places, arcs, labels, width: axis.width, foot, top, bottom: top + rows as i32 * row }
    }

    pub fn word(&self, word: usize) -> Rect {
        self.places[word]
    }

    /// The box around the words of a span, through all their rows.
    pub fn span(&self, span: Span) -> Rect {
        let words = self.word(span.start()).join(self.word(span.end() - 1));
        Rect { y: self.top, height: self.bottom - self.top, ..words }
    }
}

/// The arcs, shortest first, and the level of each: one above the shorter arcs that it overlaps.
pub fn levelled_arcs(nodes: &[TreeNode]) -> (Vec<Arc>, Vec<i32>) {
    let mut arcs = Vec::new();
    for (dependent, node) in nodes.iter().enumerate() {
        for (governor, original) in [(node.governor, false), (node.lifted_from, true)] {
            arcs.extend(governor.map(|governor| Arc {
                governor,
                dependent,
                original,
                from: 0,
                to: 0,
                y: 0,
            }));
        }
    }
    arcs.sort_by_key(|arc| arc.governor.abs_diff(arc.dependent));
    let (mut highest, mut levels) = (vec![0; nodes.len()], Vec::new());
    for arc in &arcs {
        let beneath =
            &mut highest[arc.governor.min(arc.dependent)..arc.governor.max(arc.dependent)];
        let level = beneath.iter().max().unwrap_or(&0) + 1;
        beneath.fill(level);
        levels.push(level);
    }
    (arcs, levels)
}
