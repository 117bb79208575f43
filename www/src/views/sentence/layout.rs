//! Shares a figure's room among the tree, the and-or graph and the translation.

use pleach_watch::{Scene, is_right_to_left};

use crate::views::axis::Axis;
use crate::views::tree::layout::{LABELLED_LEVEL, TreeLayout, levelled_arcs};
use crate::widgets::geometry::{Lanes, Rect};
use crate::widgets::measure::{self, SMALLEST};

/// Under the bars lie the "and" of the phrase in focus, and a line that says how to read it.
pub const AND_LANE: i32 = 17;
pub const READING_LINE: i32 = 14;
/// The height of a lane of bars that show no translation.
const THIN_LANE: i32 = 8;
const FULL_LANE: i32 = 17;
/// A short sentence keeps the words on this many lanes of bars, whatever the room.
const ROOMY_FULL_LANES: i32 = 4;
/// What each phrase of a translation needs besides its words.
pub const PHRASE_PADDING: i32 = 10;

/// What decides a layout. A step changes none of this, so stepping moves nothing.
#[derive(Clone, PartialEq)]
pub struct Brief {
    pub parse: usize,
    pub has_arcs: bool,
    pub has_graph: bool,
    /// The phrases of the translation to leave room for.
    pub translation: Vec<String>,
    pub width: i32,
    /// For the tree and the graph together.
    pub height: i32,
}

pub struct Layout {
    pub axis: Axis,
    /// Whether the axis is wider than its room.
    pub scrolls: bool,
    pub tree: TreeLayout,
    /// By phrase of the and-or graph.
    pub bars: Vec<Rect>,
    pub graph_height: i32,
    /// The type size of the translation.
    pub target_size: i32,
    pub target_right_to_left: bool,
}

impl Layout {
    pub fn new(scene: &Scene, brief: &Brief) -> Self {
        let nodes = if brief.has_arcs { scene.nodes(brief.parse) } else { &[] };
        let parse = scene.parses.get(brief.parse).filter(|_| brief.has_graph);
        let phrases = parse.map_or(&[][..], |parse| &parse.phrases);
        let glosses: Vec<&str> = match phrases {
            [] => scene.glosses.iter().map(String::as_str).collect(),
            _ => (phrases.iter().filter(|phrase| phrase.span.len() == 1))
                .map(|phrase| phrase.translation.as_deref().unwrap_or_default())
                .collect(),
        };
        let target_width = |size| {
            brief
                .translation
                .iter()
                .map(|text| measure::width(text, size) + PHRASE_PADDING)
                .sum::<i32>()
        };
        let axis = Axis::fitted(scene, nodes, &glosses, target_width(15), brief.width - 2);
        let largest = axis.style.size.max(13);
        let target_size = (SMALLEST..=largest).rfind(|&size| target_width(size) < axis.width);

        let mut by_length: Vec<usize> = (0..phrases.len()).collect();
        by_length.sort_by_key(|&index| phrases[index].span.len());
        let (mut taken, mut lanes) = (Lanes::default(), vec![0; phrases.len()]);
        for index in by_length {
            lanes[index] = taken.place(axis.span(phrases[index].span), usize::MAX).unwrap_or(0);
        }
        let lane_count = lanes.iter().max().map_or(0, |last| last + 1);

        // When height is short the arcs close up first, then the lowest bars lose their words.
        let words = scene.words.len();
        let levels = levelled_arcs(nodes).1.into_iter().max().unwrap_or(1);
        let flat_tree = TreeLayout::new(&axis, words, nodes, 0).bottom;
        let room =
            brief.height - flat_tree - if lane_count > 0 { AND_LANE + READING_LINE + 3 } else { 0 };
        let level = match axis.is_roomy() {
            true => LABELLED_LEVEL,
            false => ((room - lane_count * FULL_LANE) / levels).clamp(7, 13),
        };
        let tallest_lane = if axis.is_roomy() { 21 } else { FULL_LANE };
        let full_lane =
            ((room - levels * level) / lane_count.max(1)).clamp(FULL_LANE, tallest_lane);
        let spare = room - levels * level - lane_count * THIN_LANE;
        let full_lanes = (spare / (full_lane - THIN_LANE)).max(if axis.is_roomy() {
            ROOMY_FULL_LANES
        } else {
            1
        });
        let top_of =
            |lane: i32| 3 + lane * THIN_LANE + lane.min(full_lanes) * (full_lane - THIN_LANE);
        let bar = |(index, &lane): (usize, &i32)| Rect {
            y: top_of(lane),
            height: top_of(lane + 1) - top_of(lane) - 3,
            ..axis.span(phrases[index].span)
        };
        Self {
            tree: TreeLayout::new(&axis, words, nodes, level),
            bars: lanes.iter().enumerate().map(bar).collect(),
            graph_height: top_of(lane_count) + AND_LANE + READING_LINE,
            target_size: target_size.unwrap_or(SMALLEST),
            target_right_to_left: is_right_to_left(&brief.translation),
            scrolls: axis.width > brief.width,
            axis,
        }
    }
}
