//! Chooses the panes that fit the room. Where not all do, those that the step is about come first.

use pleach_watch::StepKind;

use crate::views::region::Region;

/// The height that the row of panels under the sentence needs, in pixels at the usual type size.
pub const LOWER_HEIGHT: i32 = 226;
/// The height of the buttons that bring in a pane which does not fit.
const SWITCHES_HEIGHT: i32 = 30;

/// The sentence with its pictures, or one of the panels under it.
#[derive(Clone, Copy, PartialEq)]
pub enum Pane {
    Sentence,
    Stacks,
    Next,
    Hypothesis,
}

impl Pane {
    pub const ALL: [Self; 4] = [Self::Sentence, Self::Stacks, Self::Next, Self::Hypothesis];

    pub fn of(region: Region) -> Option<Self> {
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
            Self::Stacks => Region::Stacks.title(),
            Self::Next => Region::Next.title(),
            Self::Hypothesis => Region::Hypothesis.title(),
        }
    }

    /// From the pane that a step is most about to the pane that it is least about.
    pub fn by_relevance(kind: StepKind) -> [Self; 4] {
        match kind {
            StepKind::Start | StepKind::Expand => {
                [Self::Sentence, Self::Next, Self::Stacks, Self::Hypothesis]
            }
            StepKind::Arrive => [Self::Sentence, Self::Stacks, Self::Hypothesis, Self::Next],
            StepKind::Finish => [Self::Sentence, Self::Hypothesis, Self::Stacks, Self::Next],
            StepKind::Stack | StepKind::Recombine | StepKind::Prune => {
                [Self::Stacks, Self::Hypothesis, Self::Sentence, Self::Next]
            }
        }
    }

    fn least_width(self) -> i32 {
        match self {
            Self::Sentence => 0,
            Self::Stacks => 500,
            Self::Next | Self::Hypothesis => 250,
        }
    }
}

pub struct Arrangement {
    pub panes: Vec<Pane>,
    /// The height that is left for the sentence.
    pub sentence_height: i32,
}

/// `wanted` has the most relevant pane first, and that one is always shown.
pub fn arrange(
    wanted: &[Pane],
    width: i32,
    height: i32,
    least_sentence_height: i32,
) -> Arrangement {
    let mut panes = Vec::new();
    let mut used = 0;
    for &pane in wanted.iter().filter(|&&pane| pane != Pane::Sentence) {
        used += pane.least_width();
        if panes.is_empty() || used <= width {
            panes.push(pane);
        }
    }
    let has_sentence = wanted.contains(&Pane::Sentence);
    let all_fit_across = panes.len() + usize::from(has_sentence) == wanted.len();
    let lower = if panes.is_empty() { 0 } else { LOWER_HEIGHT };
    let above = height - lower - if all_fit_across { 0 } else { SWITCHES_HEIGHT };
    if has_sentence && (panes.is_empty() || above >= least_sentence_height) {
        panes.push(Pane::Sentence);
        return Arrangement { panes, sentence_height: above };
    }
    if wanted.first() == Some(&Pane::Sentence) {
        panes = vec![Pane::Sentence];
    }
    Arrangement { panes, sentence_height: height - SWITCHES_HEIGHT }
}
