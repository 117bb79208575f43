//! Shares a figure's room among the tree, the and-or graph and the translation.

use pleach::search::Choice;
use pleach::syntax::Span;
use pleach_watch::{GraphPhrase, Scene, is_right_to_left};

use crate::views::axis::Axis;
use crate::views::graph;
use crate::views::tree::layout::{LABELLED_LEVEL, TreeLayout, levelled_arcs};
use crate::widgets::geometry::{Lanes, Rect};
use crate::widgets::measure::{self, SMALLEST};

/// The height of the lowest bar that shows a translation, and the width that it needs besides.
pub const LEGIBLE_BAR: i32 = 14;
pub const BAR_PADDING: i32 = 3;
const LANE_GAP: i32 = 2;
const FULL_LANE: i32 = LEGIBLE_BAR + LANE_GAP;
/// The height of a lane of bars that show no translation.
const THIN_LANE: i32 = 7;
/// This many lanes of bars keep their words, whatever the room.
const LEAST_FULL_LANES: i32 = 4;
const LOWEST_LEVEL: i32 = 6;
/// What each phrase of a translation needs besides its words.
pub const PHRASE_PADDING: i32 = 10;

/// What decides a layout. A step changes none of this, so stepping moves nothing.
#[derive(Clone, Default, PartialEq)]
pub struct Brief {
    pub parse: usize,
    pub has_arcs: bool,
    pub has_graph: bool,
    /// The phrases of the translation to leave room for.
    pub translation: Vec<Choice>,
    pub width: i32,
    /// For the tree, the graph and its companion together.
    pub height: i32,
    /// How much more height may be taken, rather than go without a companion.
    pub leeway: i32,
    /// The height of the caption beside the bars.
    pub least_graph_height: i32,
}

/// The picture that shows the edges of the and-or graph, which the bars lack.
#[derive(Clone, Copy, PartialEq)]
pub enum Companion {
    /// The whole graph, beside the sentence.
    Layers,
    /// One node, under the sentence.
    CloseUp,
    None,
}

pub struct Layout {
    pub axis: Axis,
    /// Whether the axis is wider than its room.
    pub scrolls: bool,
    pub tree: TreeLayout,
    /// By phrase of the and-or graph.
    pub bars: Vec<Rect>,
    pub graph_height: i32,
    pub companion: Companion,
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
        let target: Vec<String> = brief.translation.iter().map(|one| one.text.clone()).collect();
        let target_width = |size| {
            target.iter().map(|text| measure::width(text, size) + PHRASE_PADDING).sum::<i32>()
        };
        let room = brief.width - 2;
        let axis = Axis::fitted(scene, nodes, &glosses, target_width(15), room);
        let axis = axis.widened(scene, &bar_widths(phrases, &brief.translation), room);
        let largest = axis.style.size.max(13);
        let target_size = (SMALLEST..=largest).rfind(|&size| target_width(size) < axis.width);

        let lanes = lanes(&axis, phrases);
        let words = scene.words.len();
        let mut heights = Heights {
            is_roomy: axis.is_roomy(),
            levels: levelled_arcs(nodes).1.into_iter().max().unwrap_or(0),
            lanes: lanes.iter().max().map_or(0, |last| last + 1),
            least_graph: if phrases.is_empty() { 0 } else { brief.least_graph_height },
            room: brief.height - TreeLayout::new(&axis, words, nodes, 0).bottom,
        };
        let fits_beside = |(across, down): (i32, i32)| {
            across + axis.width + 28 <= brief.width && down <= brief.height
        };
        let companion = if phrases.is_empty() {
            Companion::None
        } else if graph::size(scene, brief.parse).is_some_and(fits_beside) {
            Companion::Layers
        } else if heights.least() + graph::CLOSE_UP_HEIGHT <= heights.room + brief.leeway {
            heights.room -= graph::CLOSE_UP_HEIGHT;
            Companion::CloseUp
        } else {
            Companion::None
        };
        // Bars that can be read matter more than the leeway.
        heights.room += (heights.legible() - heights.room).clamp(0, brief.leeway);

        let bar = |(phrase, &lane): (&GraphPhrase, &i32)| Rect {
            y: heights.top_of(lane),
            height: heights.top_of(lane + 1) - heights.top_of(lane) - LANE_GAP,
            ..axis.span(phrase.span)
        };
        Self {
            tree: TreeLayout::new(&axis, words, nodes, heights.level()),
            bars: phrases.iter().zip(&lanes).map(bar).collect(),
            graph_height: heights.top_of(heights.lanes).max(heights.least_graph),
            companion,
            target_size: target_size.unwrap_or(SMALLEST),
            target_right_to_left: is_right_to_left(&target),
            scrolls: axis.width > brief.width,
            axis,
        }
    }
}

/// The width that each bar needs for its translation; first, for the phrases that will be used.
fn bar_widths(phrases: &[GraphPhrase], used: &[Choice]) -> Vec<(Span, i32)> {
    let used = used.iter().filter(|_| !phrases.is_empty()).map(|one| (one.span, &one.text));
    let others = phrases.iter().filter_map(|one| Some((one.span, one.translation.as_ref()?)));
    let need = |(span, text): (Span, &String)| (span, measure::width(text, SMALLEST) + BAR_PADDING);
    // Room that is still left goes to the narrowest words, whose other translations may be longer.
    let words = phrases.iter().map(|one| one.span).filter(|span| span.len() == 1);
    let spare =
        [30, 40, 50].into_iter().flat_map(|width| words.clone().map(move |word| (word, width)));
    used.chain(others).map(need).chain(spare).collect()
}

/// The lane of each phrase's bar. The shortest lie highest, and those with no translation lowest.
fn lanes(axis: &Axis, phrases: &[GraphPhrase]) -> Vec<i32> {
    let mut order: Vec<usize> = (0..phrases.len()).collect();
    order.sort_by_key(|&index| {
        let GraphPhrase { span, translation, .. } = &phrases[index];
        (span.len() > 1 && translation.is_none(), span.len())
    });
    let (mut taken, mut lanes) = (Lanes::default(), vec![0; phrases.len()]);
    for index in order {
        lanes[index] = taken.place(axis.span(phrases[index].span), usize::MAX).unwrap_or(0);
    }
    lanes
}

/// Shares a height between the levels of arcs and the lanes of bars. When height is short the arcs
/// close up first, and then the lowest bars lose their words.
struct Heights {
    is_roomy: bool,
    levels: i32,
    lanes: i32,
    least_graph: i32,
    room: i32,
}

impl Heights {
    fn lowest_level(&self) -> i32 {
        if self.is_roomy { LABELLED_LEVEL } else { LOWEST_LEVEL }
    }

    fn graph(&self, full_lanes: i32) -> i32 {
        let full_lanes = full_lanes.min(self.lanes);
        (LANE_GAP + full_lanes * FULL_LANE + (self.lanes - full_lanes) * THIN_LANE)
            .max(self.least_graph)
    }

    fn least(&self) -> i32 {
        self.levels * self.lowest_level() + self.graph(LEAST_FULL_LANES)
    }

    /// The least height in which every bar has its words.
    fn legible(&self) -> i32 {
        self.levels * self.lowest_level() + self.graph(self.lanes)
    }

    fn level(&self) -> i32 {
        let spare = (self.room - self.graph(self.lanes)) / self.levels.max(1);
        spare.min(13).max(self.lowest_level())
    }

    fn top_of(&self, lane: i32) -> i32 {
        let room = (self.room - self.levels * self.level()).max(self.least_graph) - LANE_GAP;
        let tallest = if self.is_roomy { 21 } else { 18 };
        let full_lane = (room / self.lanes.max(1)).clamp(FULL_LANE, tallest);
        let full_lanes = (room - self.lanes * THIN_LANE) / (full_lane - THIN_LANE);
        let full_lanes = lane.min(full_lanes.max(LEAST_FULL_LANES));
        LANE_GAP + full_lanes * full_lane + (lane - full_lanes) * THIN_LANE
    }
}
