//! Where the words and arcs of a tree go.

use pleach::syntax::Span;
use pleach_watch::{Scene, TreeNode};

use crate::widgets::geometry::Rect;
use crate::widgets::measure::{self, LABEL, WORD};

pub const MARGIN: i32 = 14;
pub const WORD_HEIGHT: i32 = 26;
const WORD_PADDING: i32 = 7;
const WORD_GAP: i32 = 12;
const GLOSS_HEIGHT: i32 = 17;
const LEVEL_HEIGHT: i32 = 19;
/// What an arc needs besides its label: corners, and an offset beside the label.
const ARC_ROOM: i32 = 58;

/// A word, or a folded subtree.
#[derive(Clone, PartialEq)]
pub struct Slot {
    pub span: Span,
    pub text: String,
    pub place: Rect,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Arc {
    pub governor: usize,
    pub dependent: usize,
    /// Whether it is the arc as it was read, which lifting replaced.
    pub original: bool,
    /// Where it leaves and where it arrives.
    pub from: i32,
    pub to: i32,
    /// The height of its flat top.
    pub y: i32,
}

pub struct TreeLayout {
    pub slots: Vec<Slot>,
    pub arcs: Vec<Arc>,
    pub width: i32,
    /// Where the words, with any glosses, end.
    pub bottom: i32,
    slot_of: Vec<usize>,
}

impl TreeLayout {
    /// `nodes` is empty for plain text. Each of `folds` is a subtree that shrinks to one slot.
    pub fn new(scene: &Scene, nodes: &[TreeNode], folds: &[Span]) -> Self {
        let (slots, slot_of) = slots(scene, folds);
        let mut layout = Self { slots, slot_of, arcs: Vec::new(), width: 0, bottom: 0 };
        for (dependent, node) in nodes.iter().enumerate() {
            for (governor, original) in [(node.governor, false), (node.lifted_from, true)] {
                let apart =
                    |&governor: &usize| layout.slot_of[governor] != layout.slot_of[dependent];
                if let Some(governor) = governor.filter(apart) {
                    layout.arcs.push(Arc { governor, dependent, original, from: 0, to: 0, y: 0 });
                }
            }
        }
        layout.arcs.sort_by_key(|arc| arc.governor.abs_diff(arc.dependent));
        layout.spread(nodes);
        if scene.right_to_left {
            layout.slots.iter_mut().for_each(|slot| slot.place = slot.place.mirrored(layout.width));
        }
        let top = layout.stack_arcs(!nodes.is_empty());
        layout.slots.iter_mut().for_each(|slot| slot.place.y = top);
        layout.bottom = top + WORD_HEIGHT + if scene.glosses.is_empty() { 0 } else { GLOSS_HEIGHT };
        layout.attach_arcs();
        layout
    }

    pub fn word(&self, word: usize) -> Rect {
        self.slots[self.slot_of[word]].place
    }

    pub fn span(&self, span: Span) -> Rect {
        self.word(span.start()).join(self.word(span.end() - 1))
    }

    /// The width of a span, and that with the gap after it. Within a fold it takes no room.
    pub fn room(&self, span: Span) -> (i32, i32) {
        let (place, last) = (self.span(span), self.slot_of[span.end() - 1]);
        let with_next =
            self.slots.get(last + 1).map(|next| place.join(next.place).width - next.place.width);
        match self.slots[last].span.end() == span.end() {
            true => (place.width, with_next.unwrap_or(place.width + WORD_GAP)),
            false => (0, 0),
        }
    }

    /// The first and last slot under an arc.
    fn reach(&self, arc: &Arc) -> (usize, usize) {
        let (a, b) = (self.slot_of[arc.governor], self.slot_of[arc.dependent]);
        (a.min(b), a.max(b))
    }

    /// Moves words apart until each arc can carry its label.
    fn spread(&mut self, nodes: &[TreeNode]) {
        for arc in &self.arcs {
            let (first, last) = self.reach(arc);
            let length = self.slots[last].place.centre() - self.slots[first].place.centre();
            let lacking = measure::width(&nodes[arc.dependent].label, LABEL) + ARC_ROOM - length;
            self.slots[last..].iter_mut().for_each(|slot| slot.place.x += lacking.max(0));
        }
        self.width = self.slots.last().map_or(0, |slot| slot.place.right()) + MARGIN;
    }

    /// Puts each arc above the shorter ones that it overlaps, and returns the top of the words.
    fn stack_arcs(&mut self, has_roots: bool) -> i32 {
        let mut highest = vec![0; self.slots.len()];
        let mut levels = Vec::new();
        for arc in &self.arcs {
            let (first, last) = self.reach(arc);
            let level = highest[first..last].iter().max().unwrap_or(&0) + 1;
            highest[first..last].fill(level);
            levels.push(level);
        }
        let levels_in_all = highest.into_iter().fold(i32::from(has_roots), i32::max);
        let top = MARGIN + 6 + levels_in_all * LEVEL_HEIGHT;
        for (arc, level) in self.arcs.iter_mut().zip(levels) {
            arc.y = top - 4 - level * LEVEL_HEIGHT;
        }
        top
    }

    /// An arc arrives at the middle of a word. Those that leave fan out, the lowest outermost.
    fn attach_arcs(&mut self) {
        let mut leaving = vec![[0, 0]; self.slots.len()];
        for index in (0..self.arcs.len()).rev() {
            let Arc { governor, dependent, original, .. } = self.arcs[index];
            let (from, to) = (self.word(governor), self.word(dependent).centre());
            let side = (to - from.centre()).signum();
            let count = &mut leaving[self.slot_of[governor]][usize::from(side > 0)];
            *count += 1;
            self.arcs[index].from = from.centre() + side * (3 + 5 * *count).min(from.width / 2 - 2);
            self.arcs[index].to = to - if original { 7 * side } else { 0 };
        }
    }
}

fn slots(scene: &Scene, folds: &[Span]) -> (Vec<Slot>, Vec<usize>) {
    let (mut slots, mut slot_of, mut x) = (Vec::new(), Vec::new(), MARGIN);
    while let Some(word) = scene.words.get(slot_of.len()) {
        let start = slot_of.len();
        let fold = folds.iter().find(|fold| fold.start() == start);
        let (span, text, gloss) = match fold {
            Some(&fold) => (fold, format!("{word} … {}", scene.words[fold.end() - 1]), None),
            None => (Span::word(start), word.clone(), scene.glosses.get(start)),
        };
        let width = measure::width(&text, WORD) + 2 * WORD_PADDING;
        let room = gloss.map_or(0, |gloss| measure::width(gloss, LABEL)).max(width);
        let place = Rect { x: x + (room - width) / 2, y: 0, width, height: WORD_HEIGHT };
        slot_of.resize(span.end(), slots.len());
        slots.push(Slot { span, text, place });
        x += room + WORD_GAP;
    }
    (slots, slot_of)
}
