//! The regions of the view of a search, and the choice of which to show.

use yew::{Classes, classes};

/// A part of the view of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    /// The controls, and the sentence about the step.
    Timeline,
    /// The arcs. The words show whenever the tree, the graph or the translation does.
    Tree,
    Graph,
    /// The translation of the hypothesis on show.
    Translation,
    /// The decoder's output, and the stars on its ancestors.
    Winner,
    Stacks,
    Next,
    Hypothesis,
}

impl Region {
    pub const ALL: [Self; 8] = [
        Self::Timeline,
        Self::Tree,
        Self::Graph,
        Self::Translation,
        Self::Winner,
        Self::Stacks,
        Self::Next,
        Self::Hypothesis,
    ];

    /// The region's accessible name.
    pub fn title(self) -> &'static str {
        match self {
            Self::Timeline => "Timeline",
            Self::Tree => "Dependency tree",
            Self::Graph => "And-or graph",
            Self::Translation => "Translation so far",
            Self::Winner => "Winning translation",
            Self::Stacks => "Stacks",
            Self::Next => "Next phrases",
            Self::Hypothesis => "Hypothesis",
        }
    }
}

/// Which regions are on show, and which one is emphasised. The default shows all.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Regions {
    pub only: Option<Vec<Region>>,
    /// Gets a ring, and stays in sight on any screen.
    pub emphasis: Option<Region>,
}

impl Regions {
    pub fn only(regions: impl IntoIterator<Item = Region>) -> Self {
        Self { only: Some(regions.into_iter().collect()), emphasis: None }
    }

    pub fn shows(&self, region: Region) -> bool {
        self.only.as_ref().is_none_or(|shown| shown.contains(&region))
    }

    /// The classes of a region's element.
    pub fn class(&self, region: Region) -> Classes {
        let emphasis = (self.emphasis == Some(region)).then_some("emphasised");
        classes!(format!("region-{region:?}").to_lowercase(), emphasis)
    }
}
