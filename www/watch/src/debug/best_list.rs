//! The k best derivations.

use pleach::Result;
use pleach::feature::FeatureInfo;
use pleach::search::{Path, Translation};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::data::Outcome;

const LONGEST_LIST: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BestList {
    pub count: usize,
    /// Whether to list only the best derivation of each translation.
    pub distinct: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NBestEntry {
    pub outcome: Outcome,
    /// Each feature's share of the score, in the order of the overview's features.
    pub features: Vec<f64>,
}

impl Request for BestList {
    const NAME: &'static str = "best-list";
    type Response = Vec<NBestEntry>;

    fn respond(self, backend: &mut Backend) -> Result<Vec<NBestEntry>> {
        let inspector = &mut backend.run()?.inspector;
        let list = inspector.search.n_best(self.count.min(LONGEST_LIST), self.distinct);
        let rank = |(path, translation): &(Path, Translation)| {
            let share = |feature: &FeatureInfo| {
                let values = &translation.values[feature.columns.clone()];
                feature.weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
            };
            let features =
                inspector.search.space().decoder().features().iter().map(share).collect();
            let (text, derivation) = (translation.text(), inspector.derivation(path));
            NBestEntry { outcome: Outcome { text, score: translation.score, derivation }, features }
        };
        Ok(list.iter().map(rank).collect())
    }
}
