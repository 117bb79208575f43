//! Pre-ordering in training: the corpus that phrases are extracted from, and how well each method
//! orders sentences that its model has not seen.

use std::sync::Arc;

use super::{Alignment, Corpus, TrainingOptions, count_labels, count_offsets, pair_order};
use crate::model::{OffsetModel, Parts};
use crate::order::{OracleSummary, OrderComparison, Preorderer};
use crate::settings::{Preorder, Settings};
use crate::syntax::positions_in;
use crate::{Error, Result};

/// Every fifth parsed sentence is held out of the models that [`oracle_summary`] trains.
const HELD_OUT: usize = 5;

/// The corpus with each parsed source sentence pre-ordered, and its links moved with the words.
/// Unparsed sentences stay as they are.
pub fn preordered(
    corpus: &Corpus,
    alignments: &[Alignment],
    preorderer: &Preorderer,
) -> (Corpus, Vec<Alignment>) {
    let (mut corpus, mut alignments) = (corpus.clone(), alignments.to_vec());
    for (pair, alignment) in alignments.iter_mut().enumerate() {
        let Some(sentence) = corpus.source().parsed(pair) else { continue };
        let order = preorderer.order(sentence);
        let positions = positions_in(&order);
        *alignment =
            alignment.pairs().map(|(source, target)| (positions[source], target)).collect();
        corpus.permute_source(pair, &order);
    }
    (corpus, alignments)
}

/// The oracles and every pre-ordering on each fifth parsed sentence, with models that were not
/// shown those sentences' links.
pub fn oracle_summary(
    corpus: &Corpus,
    alignments: &[Alignment],
    options: &TrainingOptions,
    rules: &str,
) -> Result<OracleSummary> {
    let parsed = (0..corpus.len()).filter_map(|pair| Some((pair, corpus.source().parsed(pair)?)));
    let held_out: Vec<_> = parsed.step_by(HELD_OUT).collect();
    let mut shown = alignments.to_vec();
    held_out.iter().for_each(|&(pair, _)| shown[pair] = Alignment::default());
    let parts = Parts {
        pair_order: Some(Arc::new(pair_order::train(corpus, &shown, options.seed))),
        ..offset_parts(corpus, &shown)?
    };
    let settings = Settings { preorder_rules: rules.to_owned(), ..Settings::default() };
    let (preorderers, mut summary) = (Preorderer::all(&parts, &settings), OracleSummary::default());
    for (pair, sentence) in held_out {
        let links: Vec<_> = alignments[pair].pairs().collect();
        summary.add(&OrderComparison::new(sentence, &links, &preorderers));
    }
    Ok(summary)
}

/// The offset and label models, if the target has trees.
pub(super) fn offset_parts(corpus: &Corpus, alignments: &[Alignment]) -> Result<Parts> {
    let mut parts = Parts::default();
    if corpus.target().has_trees() {
        parts.offsets = Some(Arc::new(OffsetModel::new(&count_offsets(
            &corpus.target().with_treebank(corpus.lowercase()),
        )?)));
        parts.labels = Some(Arc::new(count_labels(corpus, alignments)));
    }
    Ok(parts)
}

/// Refuses, before any work, a pre-ordering that this corpus cannot have.
pub(super) fn check(corpus: &Corpus, settings: &Settings) -> Result<()> {
    let side = match settings.preorder {
        Preorder::Off => return Ok(()),
        _ if !corpus.source().has_trees() => "source",
        Preorder::Offsets if !corpus.target().has_trees() => "target",
        Preorder::Rules => return Preorderer::new(&Parts::default(), settings).map(drop),
        _ => return Ok(()),
    };
    let problem = format!("this pre-ordering needs dependency trees, and the {side} has none");
    Err(Error::new(problem, "give a treebank, or leave out --preorder"))
}
