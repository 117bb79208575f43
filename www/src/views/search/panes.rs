//! Chooses the panes that fit the room. Where not all do, those that the step is about come first.

use pleach_watch::StepKind;

use crate::views::region::{Region, Regions};
use crate::views::sentence::ROOM_FOR_CAPTIONS;
use crate::widgets::Room;

/// The height that the row of panels under the sentence needs, in pixels at the usual type size.
const LOWER_HEIGHT: i32 = 220;
/// The same for a short sentence, whose stacks are small.
const LOWER_HEIGHT_IF_SHORT: i32 = 186;
/// The height of the buttons that bring in a pane which does not fit.
const SWITCHES_HEIGHT: i32 = 30;

/// The sentence with its pictures, or one of the panels under it.
#[derive(Clone, Copy, PartialEq)]
pub enum Pane {
    Sentence,
    /// The words and the and-or graph alone, where the whole sentence pane does not fit.
    Graph,
    Stacks,
    Next,
    Hypothesis,
}

impl Pane {
    const ALL: [Self; 5] =
        [Self::Sentence, Self::Graph, Self::Stacks, Self::Next, Self::Hypothesis];

    fn of(region: Region) -> Option<Self> {
        match region {
            Region::Timeline => None,
            Region::Tree | Region::Graph | Region::Translation | Region::Winner => {
                Some(Self::Sentence)
            }
            Region::Stacks => Some(Self::Stacks),
            Region::Next => Some(Self::Next),
            Region::Hypothesis => Some(Self::Hypothesis),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Sentence => "Sentence",
            Self::Graph => Region::Graph.title(),
            Self::Stacks => Region::Stacks.title(),
            Self::Next => Region::Next.title(),
            Self::Hypothesis => Region::Hypothesis.title(),
        }
    }

    /// From the pane that a step is most about to the pane that it is least about.
    fn by_relevance(kind: StepKind) -> [Self; 4] {
        match kind {
            StepKind::Start | StepKind::Expand | StepKind::Open => {
                [Self::Sentence, Self::Next, Self::Stacks, Self::Hypothesis]
            }
            StepKind::Arrive | StepKind::Build => {
                [Self::Sentence, Self::Stacks, Self::Hypothesis, Self::Next]
            }
            StepKind::Finish => [Self::Sentence, Self::Hypothesis, Self::Stacks, Self::Next],
            StepKind::Stack
            | StepKind::Close
            | StepKind::Forbid
            | StepKind::Recombine
            | StepKind::Prune => [Self::Stacks, Self::Hypothesis, Self::Sentence, Self::Next],
        }
    }

    fn least_width(self) -> i32 {
        match self {
            Self::Sentence | Self::Graph => 0,
            Self::Stacks => 500,
            Self::Next | Self::Hypothesis => 250,
        }
    }
}

pub struct Arrangement {
    pub shown: Vec<Pane>,
    /// The panes that get a button; none if all fit.
    pub switches: Vec<Pane>,
    /// The regions that the sentence's pane has room for, and its height.
    pub sentence: Regions,
    pub sentence_height: i32,
    /// The height that the panels under the sentence can spare.
    pub leeway: i32,
    pub is_cramped: bool,
}

/// Shows the pane that the user has `asked` for, or else the emphasised one, or else the one that
/// this kind of step is most about; and then as many more as fit. `is_long` tells of the sentence.
pub fn arrange(
    regions: &Regions,
    kind: StepKind,
    asked: Option<Pane>,
    is_long: bool,
    room: Room,
) -> Arrangement {
    let is_wanted = |pane: &Pane| {
        Region::ALL
            .into_iter()
            .any(|region| regions.shows(region) && Pane::of(region) == Some(*pane))
    };
    let mut wanted: Vec<Pane> = Pane::by_relevance(kind).into_iter().filter(is_wanted).collect();
    let is_graph_first =
        asked.map_or(regions.emphasis == Some(Region::Graph), |pane| pane == Pane::Graph);
    let first = if is_graph_first {
        Some(Pane::Sentence)
    } else {
        asked.or(regions.emphasis.and_then(Pane::of))
    };
    wanted.sort_by_key(|&pane| Some(pane) != first);

    let (mut shown, mut used) = (Vec::new(), 0);
    for &pane in wanted.iter().filter(|&&pane| pane != Pane::Sentence) {
        used += pane.least_width();
        if shown.is_empty() || used <= room.unscaled_width() {
            shown.push(pane);
        }
    }
    let (height, has_sentence) = (room.unscaled_height(), wanted.contains(&Pane::Sentence));
    let all_fit_across = shown.len() + usize::from(has_sentence) == wanted.len();
    let lower = if shown.is_empty() {
        0
    } else if is_long {
        LOWER_HEIGHT
    } else {
        LOWER_HEIGHT_IF_SHORT
    };
    let least = least_sentence_height(regions, room);
    let mut sentence_height = height - lower - if all_fit_across { 0 } else { SWITCHES_HEIGHT };
    if has_sentence && (shown.is_empty() || sentence_height >= least) {
        shown.push(Pane::Sentence);
    } else {
        sentence_height = height - SWITCHES_HEIGHT;
        if wanted.first() == Some(&Pane::Sentence) {
            shown = vec![Pane::Sentence];
        }
    }

    let has_both = regions.shows(Region::Graph) && regions.shows(Region::Tree);
    let is_cramped = has_both && height > 0 && sentence_height < least;
    let mut sentence = regions.clone();
    if is_cramped && is_graph_first {
        (shown, sentence.only) = (vec![Pane::Graph], Some(vec![Region::Graph]));
    } else if is_cramped {
        let is_kept = |&region: &Region| regions.shows(region) && region != Region::Graph;
        sentence.only = Some(Region::ALL.into_iter().filter(is_kept).collect());
    }
    wanted.extend(is_cramped.then_some(Pane::Graph));
    let switches =
        Pane::ALL.into_iter().filter(|pane| shown.len() < wanted.len() && wanted.contains(pane));
    let leeway = if shown.len() > 1 { lower - LOWER_HEIGHT_IF_SHORT } else { 0 };
    Arrangement {
        switches: switches.collect(),
        shown,
        sentence,
        sentence_height,
        leeway,
        is_cramped,
    }
}

/// On a narrow screen the graph needs more, since its caption and its close-up lie above and below it.
fn least_sentence_height(regions: &Regions, room: Room) -> i32 {
    let is_narrow = room.unscaled_width() < ROOM_FOR_CAPTIONS;
    if is_narrow && regions.shows(Region::Graph) { 420 } else { 245 }
}
