//! Which words of a sentence pair translate each other.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A source word and a target word, counted from 0. In JSON, `[source, target]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Link(u8, u8);

impl Link {
    /// Positions must be within [`crate::limits::SENTENCE_WORDS`].
    #[inline]
    pub fn new(source: usize, target: usize) -> Self {
        debug_assert!(source.max(target) < crate::limits::SENTENCE_WORDS);
        Self(source as u8, target as u8)
    }

    #[inline]
    pub fn source(self) -> usize {
        self.0.into()
    }

    #[inline]
    pub fn target(self) -> usize {
        self.1.into()
    }
}

/// The links of one sentence pair, ordered by source word and then by target word. An alignment
/// prints as `0-1 1-0`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Vec<Link>")]
pub struct Alignment(Vec<Link>);

impl Alignment {
    pub fn links(&self) -> &[Link] {
        &self.0
    }

    /// Each link's source and target position.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0.iter().map(|link| (link.source(), link.target()))
    }

    pub fn contains(&self, source: usize, target: usize) -> bool {
        self.targets(source).any(|linked| linked == target)
    }

    /// The target words linked to a source word, left to right.
    pub fn targets(&self, source: usize) -> impl Iterator<Item = usize> + Clone {
        let first = self.0.partition_point(|link| link.source() < source);
        let links = self.0[first..].iter().take_while(move |link| link.source() == source);
        links.map(|link| link.target())
    }
}

impl From<Vec<Link>> for Alignment {
    fn from(mut links: Vec<Link>) -> Self {
        links.sort_unstable();
        links.dedup();
        Self(links)
    }
}

/// From (source, target) positions in any order.
impl FromIterator<(usize, usize)> for Alignment {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(pairs: I) -> Self {
        pairs
            .into_iter()
            .map(|(source, target)| Link::new(source, target))
            .collect::<Vec<_>>()
            .into()
    }
}

impl fmt::Display for Alignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, link) in self.0.iter().enumerate() {
            let gap = if index == 0 { "" } else { " " };
            write!(f, "{gap}{}-{}", link.0, link.1)?;
        }
        Ok(())
    }
}
