//! One dependency's offset distribution, taken apart into its target labels and their back-off.

use pleach::feature::Mark;
use pleach::model::{Ends, OffsetMixture, TargetLabel};
use pleach::search::Path;
use pleach::settings::OffsetRule;
use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::Derivation;
use crate::inspector::Inspector;

/// Offsets up to this size are charted. The dependency's own offset is charted whatever its size.
const WIDEST: i32 = 8;
const NARROWEST: i32 = 3;
const MOST_PARTS: usize = 6;

/// Asks for the chart of one dependency, given a hypothesis. Without a `dependent`, the chart is of
/// the dependency that was completed last, or else of a half-translated dependency.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OffsetChartOf {
    pub derivation: Derivation,
    pub dependent: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OffsetChart {
    pub parse: usize,
    pub dependent: usize,
    /// `label | governor | dependent`, with `*` for a word that plays no part.
    pub condition: String,
    /// `taken` is the offset that was scored. For a half-translated dependency, `running` is the
    /// offset that would be scored if its other end came next.
    pub taken: Option<i32>,
    pub running: Option<i32>,
    pub offsets: Vec<i32>,
    /// The probability of each of `offsets`, with the floor.
    pub mixture: Vec<f64>,
    /// The likeliest target labels, and the number of others.
    pub parts: Vec<OffsetPart>,
    pub more_parts: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OffsetPart {
    pub share: f64,
    /// The conditions that back-off tried, each with its number of observations. The last condition
    /// gave `probabilities`.
    pub back_off: Vec<(String, f64)>,
    pub probabilities: Vec<f64>,
}

/// The target words at the governor's end and at the dependent's.
type Words = [Option<String>; 2];

impl Request for OffsetChartOf {
    const NAME: &'static str = "offset-chart";
    type Response = OffsetChart;

    fn respond(self, backend: &mut Backend) -> Result<OffsetChart> {
        let inspector = &mut backend.run()?.inspector;
        let path = inspector.resolve(&self.derivation)?;
        let (node, steps) = inspector.replay(&path);
        let space = inspector.search.space();
        let mixture = space.offset_mixture().ok_or_else(|| {
            Error::new("this system scores no offsets", "choose dep, dep-linear or dep-lex")
        })?;

        // Each completed dependency, with the number of phrases that it was scored after.
        let completions = steps.iter().enumerate().rev().flat_map(|(phrases, terms)| {
            terms.iter().filter_map(move |term| match &term.note.mark {
                Some(Mark::Offset { dependent, offset, words }) => {
                    Some((*dependent, *offset, words, phrases))
                }
                _ => None,
            })
        });
        let (halves, nodes) =
            (space.half_translated(node), &inspector.scene.parses[path.parse].nodes);
        let dependent = (self.dependent.into_iter())
            .chain(completions.clone().map(|completion| completion.0))
            .chain(halves.iter().map(|half| half.dependent))
            .chain(0..nodes.len())
            .find(|&word| nodes.get(word).is_some_and(|node| node.governor.is_some()))
            .ok_or_else(|| Error::new("this sentence has no dependencies", "choose another"))?;
        let completion = completions.clone().find(|completion| completion.0 == dependent);
        let taken = completion.map(|completion| completion.1);
        let running =
            halves.iter().find(|half| half.dependent == dependent).map(|half| half.offset);

        let label = &nodes[dependent].label;
        let ends = |words: &Words| mixture.ends(words[0].as_deref(), words[1].as_deref());
        let phrases = completion.map_or(path.options.len(), |completion| completion.3);
        let mut words =
            anchors(inspector, &path, phrases, [nodes[dependent].governor, Some(dependent)]);
        // Of several words aligned to one end, the one that gave the best score counts.
        if let Some((_, offset, scored, _)) = completion
            && mixture.probability(label, ends(scored), offset)
                != mixture.probability(label, ends(&words), offset)
        {
            words.clone_from(scored);
        }

        let mut targets = mixture.targets(label);
        let mixed = mixture.distribution(&targets, ends(&words));
        let reach = |side: &[f64]| (side.len() as i32).clamp(NARROWEST, WIDEST);
        let mut offsets: Vec<i32> =
            (-reach(&mixed.left)..=reach(&mixed.right)).chain(taken).chain(running).collect();
        offsets.retain(|&offset| offset != 0);
        offsets.sort_unstable();
        offsets.dedup();
        targets.sort_by(|a, b| b.share.total_cmp(&a.share));
        Ok(OffsetChart {
            parse: path.parse,
            dependent,
            condition: condition(label, words.each_ref().map(Option::as_deref)),
            taken,
            running,
            mixture: offsets.iter().map(|&offset| mixed.at(offset).max(mixture.floor)).collect(),
            parts: targets
                .iter()
                .take(MOST_PARTS)
                .map(|target| part(mixture, target, &words, &offsets))
                .collect(),
            more_parts: targets.len().saturating_sub(MOST_PARTS),
            offsets,
        })
    }
}

/// The last target word aligned to each of two source words, within a path's first phrases.
fn anchors(inspector: &Inspector, path: &Path, phrases: usize, ends: [Option<usize>; 2]) -> Words {
    let space = inspector.search.space();
    ends.map(|word| {
        let word = word.filter(|_| space.decoder().settings().offsets == OffsetRule::Lexical)?;
        let mut phrases =
            path.options[..phrases].iter().map(|&option| space.options()[option].phrase);
        let phrase = phrases.find(|phrase| phrase.span.contains(word))?;
        let anchor = space.source().aligned_to(phrase, word).max()?;
        space.source().target_words(phrase).nth(anchor).map(str::to_owned)
    })
}

fn part(
    mixture: &OffsetMixture,
    target: &TargetLabel,
    words: &Words,
    offsets: &[i32],
) -> OffsetPart {
    let [governor, dependent] = words.each_ref().map(Option::as_deref);
    let (taken, histogram) = mixture.component(target, mixture.ends(governor, dependent));
    let mut tries = vec![[governor, dependent], [None, dependent], [governor, None], [None, None]];
    tries.retain(|words| *words != [None, None]);
    tries.dedup();
    tries.push([None, None]);

    let mut back_off = Vec::new();
    for words @ [governor, dependent] in tries {
        let ends = mixture.ends(governor, dependent);
        let is_known = |ends: Ends| {
            [ends.governor.is_some(), ends.dependent.is_some()] == words.map(|word| word.is_some())
        };
        let found = mixture
            .offsets
            .label(&target.name)
            .map(|label| mixture.offsets.back_off(label, ends, 0));
        let found = found.filter(|&(found, _)| is_known(found));
        back_off.push((
            condition(&target.name, words),
            found.map_or(0.0, |found| found.1.observations()),
        ));
        if found.is_some() && ends == taken {
            break;
        }
    }
    let mut probabilities = vec![0.0; offsets.len()];
    histogram.for_each_probability(|offset, probability| {
        if let Ok(column) = offsets.binary_search(&offset) {
            probabilities[column] = probability;
        }
    });
    OffsetPart { share: target.share, back_off, probabilities }
}

fn condition(label: &str, [governor, dependent]: [Option<&str>; 2]) -> String {
    format!("{label} | {} | {}", governor.unwrap_or("*"), dependent.unwrap_or("*"))
}
