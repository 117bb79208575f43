//! Searches among all the hypotheses of a run.

use pleach::Result;
use pleach::search::{HypothesisId, OptionId};
use pleach::syntax::model_form;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::data::{Fate, Row};
use crate::run::Run;

/// Finds the hypotheses whose translation contains `text`, or the hypothesis that `text` names,
/// such as `h12`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Find {
    pub text: String,
    pub wanted: Wanted,
    pub first: usize,
}

/// What becomes of a hypothesis by the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Wanted {
    #[default]
    Any,
    Kept,
    Recombined,
    Pruned,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub total: usize,
    /// One page, in order of arrival.
    pub rows: Vec<Row>,
}

impl Find {
    pub const PAGE: usize = 30;
}

impl Request for Find {
    const NAME: &'static str = "find";
    type Response = Found;

    fn respond(self, backend: &mut Backend) -> Result<Found> {
        let run = backend.run()?;
        let named: Option<u32> = self.text.trim().strip_prefix('h').and_then(|id| id.parse().ok());
        let has_words = containing(run, &self.text);
        let is_wanted = |&id: &HypothesisId| {
            let fate = match run.recording.fate(id, run.last_step()) {
                Fate::Alive => Wanted::Kept,
                Fate::Recombined(_) => Wanted::Recombined,
                Fate::Pruned => Wanted::Pruned,
            };
            [Wanted::Any, fate].contains(&self.wanted)
                && (named == Some(id.0) || has_words[id.0 as usize])
        };
        let found = || (0..has_words.len() as u32).map(HypothesisId).filter(is_wanted);
        let rows = found().skip(self.first).take(Self::PAGE).map(|id| run.row(id, run.last_step()));
        Ok(Found { total: found().count(), rows: rows.collect() })
    }
}

/// By hypothesis, whether its translation contains the words of `text`.
///
/// No translation is spelt out: each hypothesis carries on the match from the hypothesis that it
/// extends (the shift-and algorithm). Bit `i` of a state says that the translation ends with the
/// first `i` words of `text`.
fn containing(run: &Run, text: &str) -> Vec<bool> {
    let words: Vec<String> =
        text.split_whitespace().take(63).map(|word| model_form(word, true)).collect();
    let (space, whole) = (run.inspector.search.space(), 1_u64 << words.len());
    let places = |word: &str| {
        let word = model_form(word, true);
        (0..words.len())
            .filter(|&place| words[place] == word)
            .fold(0_u64, |set, place| set | 1 << place)
    };
    let of_option = |id: u32| {
        space.source().target_words(space.options()[OptionId(id)].phrase).map(places).collect()
    };
    let options: Vec<Vec<u64>> = (0..space.options().len() as u32).map(of_option).collect();

    let mut states: Vec<u64> = Vec::with_capacity(run.recording.hypotheses());
    for id in (0..run.recording.hypotheses() as u32).map(HypothesisId) {
        let read = |state: u64, places: &u64| (state & places) << 1 | state & whole | 1;
        let state = run.entry(id).origin.map_or(1, |(previous, option)| {
            options[option.0 as usize].iter().fold(states[previous.0 as usize], read)
        });
        states.push(state);
    }
    states.into_iter().map(|state| state & whole != 0).collect()
}
