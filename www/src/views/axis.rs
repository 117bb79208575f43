//! The sentence as one axis: a cell for each word, from which every picture hangs.
//!
//! A long sentence costs no more height than a short one. The type shrinks to fit the width, but
//! never below [`SMALLEST`]. Past that the words take turns in two or three rows, and only when
//! even that fails does the axis grow wider than its room.

use pleach::syntax::Span;
use pleach_watch::{Scene, TreeNode};

use crate::widgets::geometry::Rect;
use crate::widgets::measure::{self, LABEL, SMALLEST, WORD};

/// What an arc needs besides its label: corners, and an offset beside the label.
const ARC_ROOM: i32 = 86;
const NARROWEST_CELL: i32 = 16;

/// Where the label of a dependency goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    OnArcs,
    OverWords,
    Hidden,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Style {
    /// The type size of the words.
    pub size: i32,
    /// Neighbouring words take turns in this many rows.
    pub rows: usize,
    pub labels: Labels,
}

const ROOMY: Style = Style { size: WORD, rows: 1, labels: Labels::OnArcs };
const SCROLLED: Style = Style { size: 13, rows: 1, labels: Labels::OverWords };
/// From the most legible to the most compact.
const STYLES: [Style; 9] = [
    ROOMY,
    Style { size: 14, rows: 1, labels: Labels::OverWords },
    Style { size: 13, rows: 1, labels: Labels::OverWords },
    Style { size: 12, rows: 1, labels: Labels::OverWords },
    Style { size: SMALLEST, rows: 1, labels: Labels::OverWords },
    Style { size: 12, rows: 2, labels: Labels::OverWords },
    Style { size: 12, rows: 2, labels: Labels::Hidden },
    Style { size: SMALLEST, rows: 2, labels: Labels::Hidden },
    Style { size: SMALLEST, rows: 3, labels: Labels::Hidden },
];

#[derive(PartialEq)]
pub struct Axis {
    /// By word. Only `x` and `width` are set.
    cells: Vec<Rect>,
    pub width: i32,
    pub style: Style,
}

impl Axis {
    /// As wide as large words and labelled arcs need, with a margin at each end.
    pub fn roomy(scene: &Scene, nodes: &[TreeNode], margin: i32) -> Self {
        Self::new(scene, &ROOMY.widths(scene, nodes), ROOMY, margin)
    }

    /// Fits `room` in the most legible style that can, and is at least `least` wide if there is room.
    /// Spare width goes first to the cells that are too narrow for their `glosses`.
    pub fn fitted(
        scene: &Scene,
        nodes: &[TreeNode],
        glosses: &[&str],
        least: i32,
        room: i32,
    ) -> Self {
        let with_glosses = |widths: &[i32]| -> Vec<i32> {
            let gloss = |word: usize| {
                glosses.get(word).map_or(0, |text| measure::width(text, SMALLEST) + 8)
            };
            widths.iter().enumerate().map(|(word, &width)| width.max(gloss(word))).collect()
        };
        let fits = |style: &Style| {
            let widths = style.widths(scene, nodes);
            // Large type is worth less than glosses that can be read.
            sum(&if style.size > 13 { with_glosses(&widths) } else { widths }) <= room
        };
        let style = STYLES.into_iter().find(fits).unwrap_or(SCROLLED);
        let mut widths = style.widths(scene, nodes);
        let glossed = with_glosses(&widths);
        let goal = sum(&glossed).max(least).min(room);

        let mut spare = goal - sum(&widths);
        let mut neediest_last: Vec<usize> = (0..widths.len()).collect();
        neediest_last.sort_by_key(|&word| glossed[word] - widths[word]);
        for word in neediest_last {
            let given = (glossed[word] - widths[word]).min(spare.max(0));
            widths[word] += given;
            spare -= given;
        }
        share_out(&mut widths, spare);
        Self::new(scene, &widths, style, 1)
    }

    /// Spends the rest of `room` on making spans as wide as they need to be, in the order given.
    #[must_use]
    pub fn widened(self, scene: &Scene, needs: &[(Span, i32)], room: i32) -> Self {
        let mut widths: Vec<i32> = self.cells.iter().map(|cell| cell.width).collect();
        for &(span, need) in needs {
            let lacking = need + 2 * self.gap() - sum(&widths[span.words()]);
            if sum(&widths) + lacking <= room {
                share_out(&mut widths[span.words()], lacking);
            }
        }
        Self::new(scene, &widths, self.style, 1)
    }

    fn new(scene: &Scene, widths: &[i32], style: Style, margin: i32) -> Self {
        let (whole, mut x) = (sum(widths) + 2 * margin, margin);
        let mut cells = Vec::new();
        for &width in widths {
            let cell = Rect { x, width, ..Rect::default() };
            cells.push(if scene.right_to_left { cell.mirrored(whole) } else { cell });
            x += width;
        }
        Self { cells, width: whole, style }
    }

    pub fn word(&self, word: usize) -> Rect {
        self.span(Span::word(word))
    }

    /// The cells of a span, less a gap at each end that parts the span from its neighbours.
    pub fn span(&self, span: Span) -> Rect {
        let gap = self.gap();
        let cells = self.cells[span.start()].join(self.cells[span.end() - 1]);
        Rect { x: cells.x + gap, width: cells.width - 2 * gap, ..cells }
    }

    fn gap(&self) -> i32 {
        if self.is_roomy() { 4 } else { 1 }
    }

    pub fn is_roomy(&self) -> bool {
        self.style == ROOMY
    }
}

impl Style {
    /// The narrowest cells in which no two words or labels touch.
    fn widths(self, scene: &Scene, nodes: &[TreeNode]) -> Vec<i32> {
        let padding = if self == ROOMY { 22 } else { 6 };
        let words: Vec<i32> =
            scene.words.iter().map(|word| measure::width(word, self.size) + padding).collect();
        let least = |word: usize| {
            let is_near_an_end = word < self.rows || word + self.rows >= words.len();
            let own = if self.rows == 1 || is_near_an_end { words[word] } else { 0 };
            let label = (nodes.get(word).filter(|_| self.labels == Labels::OverWords))
                .map_or(0, |node| measure::width(short_label(node), SMALLEST) + 3);
            own.max(label).max(NARROWEST_CELL)
        };
        let mut widths: Vec<i32> = (0..words.len()).map(least).collect();
        for last in self.rows..words.len() {
            let first = last - self.rows;
            part(&mut widths[first..=last], (words[first] + words[last]) / 2);
        }
        for (word, node) in nodes.iter().enumerate().filter(|_| self.labels == Labels::OnArcs) {
            if let Some(governor) = node.governor {
                let length = measure::width(&node.label, LABEL) + ARC_ROOM;
                part(&mut widths[word.min(governor)..=word.max(governor)], length);
            }
        }
        widths
    }
}

/// A word's label without its subtype, such as `obl` for `obl:arg`.
pub fn short_label(node: &TreeNode) -> &str {
    let main = node.label.split(':').next().unwrap_or_default();
    if node.governor.is_some() { main } else { "root" }
}

/// Widens a run of cells until the middles of its first and last are `distance` apart.
fn part(cells: &mut [i32], distance: i32) {
    let lacking = distance - (sum(cells) - (cells[0] + cells[cells.len() - 1]) / 2);
    match cells {
        [_, between @ .., _] if !between.is_empty() => share_out(between, lacking),
        neighbours => share_out(neighbours, 2 * lacking),
    }
}

/// Adds `extra`, if positive, to the widths in equal shares.
fn share_out(widths: &mut [i32], extra: i32) {
    let (count, extra) = (widths.len() as i32, extra.max(0));
    for (index, width) in (0..).zip(widths) {
        *width += extra * (index + 1) / count - extra * index / count;
    }
}

fn sum(widths: &[i32]) -> i32 {
    widths.iter().sum()
}
