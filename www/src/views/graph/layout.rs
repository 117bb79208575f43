//! Where the nodes of an and-or graph go.
//!
//! Phrases lead only to the "or" nodes of their head's dependents. So once a word's alternatives
//! are drawn in one box, the boxes form the dependency tree, and are laid out as a tree.

use pleach_watch::{ParseScene, Scene};

use crate::widgets::geometry::Rect;
use crate::widgets::measure::{self, LABEL};

const MARGIN: i32 = 10;
const PADDING: i32 = 4;
const PHRASE_HEIGHT: i32 = 22;
const BOX_HEIGHT: i32 = PHRASE_HEIGHT + 2 * PADDING;
const LEVEL_HEIGHT: i32 = BOX_HEIGHT + 38;
const BOX_GAP: i32 = 14;
pub const OR_WIDTH: i32 = 24;

/// A word's "or" node.
#[derive(Clone, Default, PartialEq)]
pub struct Group {
    pub place: Rect,
    pub label: Rect,
    /// Indices of the graph's phrases, and their places.
    pub phrases: Vec<(usize, Rect)>,
}

pub struct GraphLayout {
    /// By word; `None` outside the subtree.
    pub groups: Vec<Option<Group>>,
    pub width: i32,
    pub height: i32,
}

/// A place, and the room above it in which the upward walk begins.
pub fn with_level_above(place: Rect) -> Rect {
    place.join(Rect { y: (place.y - LEVEL_HEIGHT).max(0), ..place })
}

impl GraphLayout {
    /// Of the subtree of `top`, or else of the whole sentence.
    pub fn new(scene: &Scene, parse: &ParseScene, top: Option<usize>) -> Self {
        let nodes = &parse.nodes;
        // Governors before their dependents, and sisters from left to right.
        let below = |governor: Option<usize>| {
            (0..nodes.len()).filter(move |&w| nodes[w].governor == governor)
        };
        let mut order: Vec<usize> = top.map_or_else(|| below(None).collect(), |top| vec![top]);
        let mut done = 0;
        while let Some(&word) = order.get(done) {
            order.extend(below(Some(word)));
            done += 1;
        }

        let mut groups: Vec<Option<Group>> = vec![None; nodes.len()];
        // The room that a subtree takes, and the room that its dependents' subtrees take.
        let (mut room, mut room_below) = (vec![0; nodes.len()], vec![0; nodes.len()]);
        for &word in order.iter().rev() {
            let group = groups[word].insert(Group::new(scene, parse, word));
            room[word] = room_below[word].max(group.place.width + BOX_GAP);
            nodes[word].governor.inspect(|&governor| room_below[governor] += room[word]);
        }

        // Where the next dependent of each word goes; last, where the next root goes.
        let mut next = vec![(MARGIN, MARGIN); nodes.len() + 1];
        let mut height = 0;
        for &word in &order {
            let slot = nodes[word].governor.filter(|_| top != Some(word)).unwrap_or(nodes.len());
            let (x, y) = next[slot];
            next[slot].0 += room[word];
            next[word] = (x + (room[word] - room_below[word]) / 2, y + LEVEL_HEIGHT);
            height = height.max(y + BOX_HEIGHT + MARGIN);
            if let Some(group) = &mut groups[word] {
                let x = x + (room[word] - group.place.width) / 2;
                group.transform(|place| Rect { x: place.x + x, y: place.y + y, ..place });
            }
        }
        let width = next[nodes.len()].0 + MARGIN;
        if scene.right_to_left {
            groups.iter_mut().flatten().for_each(|group| group.transform(|p| p.mirrored(width)));
        }
        Self { groups, width, height }
    }
}

impl Group {
    fn new(scene: &Scene, parse: &ParseScene, word: usize) -> Self {
        let row = |x: i32, width: i32| Rect { x, y: PADDING, width, height: PHRASE_HEIGHT };
        let label = row(PADDING, measure::width(Self::name(parse, word), LABEL) + 10);
        let (mut phrases, mut x) = (Vec::new(), label.right());
        for (index, phrase) in
            parse.phrases.iter().enumerate().filter(|(_, phrase)| phrase.head == word)
        {
            let gap = if phrases.is_empty() { 0 } else { OR_WIDTH };
            let place = row(x + gap, measure::width(&scene.text(phrase.span), LABEL) + 12);
            phrases.push((index, place));
            x = place.right();
        }
        let place = Rect { x: 0, y: 0, width: x + PADDING, height: BOX_HEIGHT };
        Self { place, label, phrases }
    }

    pub fn name(parse: &ParseScene, word: usize) -> &str {
        let node = &parse.nodes[word];
        if node.governor.is_some() { &node.label } else { "root" }
    }

    fn transform(&mut self, change: impl Fn(Rect) -> Rect) {
        let places = self.phrases.iter_mut().map(|(_, place)| place);
        places.chain([&mut self.place, &mut self.label]).for_each(|place| *place = change(*place));
    }
}
