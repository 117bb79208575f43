//! A recorded search of either engine.

use pleach::syntax::Sentence;
use pleach::{Decoder, Error, Result};

use crate::chart::ChartRun;
use crate::data::{At, Frame, Outcome, Overview};
use crate::run::Run;

pub enum Recorded {
    Phrases(Box<Run>),
    Chart(Box<ChartRun>),
}

impl Recorded {
    /// The run, for a request that only the phrase-based engines can answer.
    pub fn phrases(&mut self) -> Result<&mut Run> {
        match self {
            Self::Phrases(run) => Ok(run),
            Self::Chart(_) => Err(Error::new(
                "this tool reads a search over phrases, and this system fills a chart",
                "choose a phrase-based system",
            )),
        }
    }

    pub fn decoder(&self) -> &Decoder {
        match self {
            Self::Phrases(run) => run.inspector.search.space().decoder(),
            Self::Chart(run) => run.space().decoder(),
        }
    }

    /// The sentence in the order that the search covered it.
    pub fn sentence(&self) -> &Sentence {
        match self {
            Self::Phrases(run) => &run.inspector.sentence,
            Self::Chart(run) => &run.sentence,
        }
    }

    pub fn best(&self) -> &Outcome {
        match self {
            Self::Phrases(run) => run.best(),
            Self::Chart(run) => &run.best,
        }
    }

    pub fn last_step(&self) -> usize {
        match self {
            Self::Phrases(run) => run.last_step(),
            Self::Chart(run) => run.last_step(),
        }
    }

    pub fn overview(&self) -> Overview {
        match self {
            Self::Phrases(run) => run.overview(),
            Self::Chart(run) => run.overview(),
        }
    }

    pub fn frame(&mut self, at: &At) -> Frame {
        match self {
            Self::Phrases(run) => run.frame(at),
            Self::Chart(run) => run.frame(at),
        }
    }
}
