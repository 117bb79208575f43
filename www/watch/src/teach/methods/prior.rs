//! Dependency-aware alignment needs a corpus, so it is shown on the built-in treebank.

use std::rc::Rc;

use pleach::Result;
use pleach::format::Lines;
use pleach::train::data::SAMPLE;
use pleach::train::{
    self, AlignmentOptions, Cohesion, Corpus, PriorEffect, Sequential, TrainingOptions,
};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::Topic;
use crate::teach::{Diagram, Line, Sheet, Study, Tier, Tone};

/// Aligns the built-in treebank's 50 development pairs without the prior and with it. With so
/// little data the aligner is in doubt, and the prior shows. The response has each pair whose links
/// differ, or else the first pair.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AlignSample;

impl Request for AlignSample {
    const NAME: &'static str = "align-sample";
    type Response = Vec<Study>;

    fn respond(self, _: &mut Backend) -> Result<Vec<Study>> {
        let file = |name: &str| {
            Lines::from_str(
                name,
                SAMPLE.iter().find(|file| file.0 == name).map_or("", |file| file.1),
            )
        };
        let mut corpus = Corpus::new(true);
        corpus.read(file("dev.tr.conllu"), file("dev.en.conllu"))?;
        let [without, with] = [false, true].map(|dependency_prior| {
            let options = AlignmentOptions { dependency_prior, ..AlignmentOptions::default() };
            train::align(&corpus, &options, TrainingOptions::default().seed, &Sequential)
        });
        let effect = |pair: usize| train::prior_effect(&corpus, pair, &without[pair], &with[pair]);
        let effects: Vec<PriorEffect> = (0..corpus.len()).map(effect).collect();
        let mut shown: Vec<_> = effects.iter().filter(|one| one.with != one.without).collect();
        if shown.is_empty() {
            shown.extend(effects.first());
        }
        Ok(shown.into_iter().map(|effect| study(effect, &effects)).collect())
    }
}

fn together(cohesion: &Cohesion) -> usize {
    cohesion.source_together.len() + cohesion.target_together.len()
}

fn study(effect: &PriorEffect, all: &[PriorEffect]) -> Study {
    let draw =
        |title: &str, own: &Cohesion, other: &Cohesion| {
            let tier = |words: &[String], tree: &Option<_>, together: &[usize]| Tier {
                good_arcs: together.to_vec(),
                ..Tier::new(words.to_vec(), tree.as_ref())
            };
            let link = |(from, to)| {
                (from, to, if other.links.contains(from, to) { Tone::Plain } else { Tone::Other })
            };
            let diagram = Diagram {
                title: title.to_owned(),
                upper: tier(&effect.source, &effect.source_tree, &own.source_together),
                lower: tier(&effect.target, &effect.target_tree, &own.target_together),
                links: own.links.pairs().map(link).collect(),
                origins: (0..effect.source.len()).collect(),
                ..Diagram::default()
            };
            Rc::new(diagram.keyed(&[
                (Tone::Good, "dependency kept together"),
                (Tone::Other, "link only here"),
            ]))
        };
    let line = |title: &str, effects: &[PriorEffect], count: fn(&Cohesion) -> usize| {
        let without = effects.iter().map(|effect| count(&effect.without)).sum();
        Line::counts(title, &[without, effects.iter().map(|effect| count(&effect.with)).sum()])
    };
    let (one, links) = (std::slice::from_ref(effect), |own: &Cohesion| own.links.links().len());
    let lines = vec![
        line("Links in this pair", one, links),
        line("Its dependencies kept together", one, together),
        line(&format!("Links in all {} pairs", all.len()), all, links),
        line("Their dependencies kept together", all, together),
    ];
    Study {
        topic: Topic::Prior,
        diagrams: vec![
            draw("Without the prior", &effect.without, &effect.with),
            draw("With the prior", &effect.with, &effect.without),
        ],
        figures: Rc::new(
            Sheet::new(&["Figure", "Without", "With"], lines)
                .explaining("Without", "By the plain aligner.")
                .explaining("With", "By the aligner that heeds dependencies."),
        ),
        ..Study::default()
    }
}
