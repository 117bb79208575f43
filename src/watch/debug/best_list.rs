//! The k best derivations.

use serde::{Deserialize, Serialize};

use crate::Result;
use crate::feature::FeatureInfo;
use crate::search::{Path, Translation};
use crate::watch::{Outcome, Question, Workbench};

const LONGEST_LIST: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BestList {
    pub count: usize,
    /// Whether to list only the best derivation of each translation.
    pub distinct: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ranked {
    pub outcome: Outcome,
    /// Each feature's share of the score, in the order of the overview's features.
    pub features: Vec<f64>,
}

impl Question for BestList {
    const NAME: &'static str = "best-list";
    type Answer = Vec<Ranked>;

    fn answer(self, bench: &mut Workbench) -> Result<Vec<Ranked>> {
        let subject = &mut bench.run()?.subject;
        let list = subject.search.n_best(self.count.min(LONGEST_LIST), self.distinct);
        let rank = |(path, translation): &(Path, Translation)| {
            let share = |feature: &FeatureInfo| {
                let values = &translation.values[feature.columns.clone()];
                feature.weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
            };
            let features = subject.search.space().decoder().features().iter().map(share).collect();
            let (text, derivation) = (translation.text(), subject.derivation(path));
            Ranked { outcome: Outcome { text, score: translation.score, derivation }, features }
        };
        Ok(list.iter().map(rank).collect())
    }
}
