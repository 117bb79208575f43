//! Fits one row of the close-up to its room.

use pleach::syntax::Span;
use pleach_watch::Scene;

use super::{BOX_HEIGHT, Node};
use crate::views::text::isolated;
use crate::widgets::geometry::Rect;
use crate::widgets::measure::{self, LABEL};

pub struct WordBox {
    pub span: Span,
    pub text: String,
    pub place: Rect,
}

/// Boxes of source words, with room for an "or" or an "and" after each but the last.
pub struct Row {
    pub boxes: Vec<WordBox>,
    /// How many spans have no box.
    omitted: usize,
    joint_width: i32,
    pub width: i32,
}

impl Row {
    /// The upper row has a `pick`, and gives its phrases' translations. A row that is too wide gives
    /// up those translations, then shortens its longest spans, and then leaves out its last spans.
    pub(super) fn fitted(
        node: &Node,
        spans: &[Span],
        pick: Option<Span>,
        joint_width: i32,
        room: i32,
    ) -> Self {
        // A subtree's box keeps room for a tick.
        let padding = if pick.is_some() { 12 } else { 26 };
        let row = |count: usize, most_words: usize, is_glossed: &dyn Fn(Span) -> bool| {
            let mut shown = spans[..count].to_vec();
            if let Some(pick) = pick.filter(|pick| !shown.contains(pick)) {
                shown[count - 1] = pick;
            }
            let (mut boxes, mut x) = (Vec::new(), 0);
            for span in shown {
                let mut text = abridged(node.scene, span, most_words);
                if is_glossed(span) {
                    text = match node.translation(span) {
                        Some(gloss) => format!("{} = {}", isolated(&text), isolated(&gloss)),
                        None => format!("{} (no translation)", isolated(&text)),
                    };
                }
                let text = measure::shortened(&text, LABEL, room * 2 / 3 - padding);
                let width = measure::width(&text, LABEL) + padding;
                boxes.push(WordBox {
                    span,
                    text,
                    place: Rect { x, y: 0, width, height: BOX_HEIGHT },
                });
                x += width + joint_width;
            }
            let omitted = spans.len() - count;
            let rest = if omitted > 0 { more_width(omitted) } else { -joint_width };
            Self { boxes, omitted, joint_width, width: x + rest }
        };
        let (all, picked, none) = (|_| pick.is_some(), |span| Some(span) == pick, |_| false);
        let styles: [(usize, &dyn Fn(Span) -> bool); 5] =
            [(6, &all), (6, &picked), (4, &picked), (4, &none), (3, &none)];
        let shorter = styles.into_iter().map(|(most, glosses)| row(spans.len(), most, glosses));
        let fewer = (1..=spans.len()).rev().map(|count| row(count, 2, &none));
        let fitting = shorter.chain(fewer).find(|row| row.width <= room);
        fitting.unwrap_or_else(|| row(spans.len().min(1), 2, &none))
    }

    pub fn move_to(&mut self, x: i32, y: i32) {
        for one in &mut self.boxes {
            one.place = Rect { x: one.place.x + x, y, ..one.place };
        }
    }

    /// The word between each two boxes, and the count of the spans left out.
    pub fn joints(&self, word: &str) -> Vec<(Rect, String)> {
        let after = |one: &WordBox, width| Rect { x: one.place.right(), width, ..one.place };
        let Some((last, others)) = self.boxes.split_last() else { return Vec::new() };
        let mut joints: Vec<_> =
            others.iter().map(|one| (after(one, self.joint_width), word.to_owned())).collect();
        if self.omitted > 0 {
            let text = format!("{word} {}", more(self.omitted));
            joints.push((after(last, self.joint_width + more_width(self.omitted)), text));
        }
        joints
    }
}

fn more(count: usize) -> String {
    format!("{count} more")
}

/// The count is set in bold, which is wider than what is measured.
fn more_width(count: usize) -> i32 {
    measure::width(&more(count), LABEL) + 14
}

/// A span's words, with "…" for those in the middle if there are too many.
fn abridged(scene: &Scene, span: Span, most_words: usize) -> String {
    match &scene.words[span.words()] {
        words @ [.., last] if words.len() > most_words => {
            format!("{} … {last}", words[..most_words - 1].join(" "))
        }
        words => words.join(" "),
    }
}
