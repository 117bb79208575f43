//! What stays the same for every hypothesis of a sentence.

use pleach::feature::{pair_order, soft_constraints};
use pleach::search::SearchSpace;
use pleach::settings::Settings;
use pleach::syntax::{AndOrGraph, Constituents, Parse, PhraseNode, Sentence, Span};

use crate::data::{GraphPhrase, ParseScene, Scene, TreeNode, is_right_to_left};

/// The most promising translation of a span, if it has any.
type BestOf<'a> = &'a dyn Fn(Span) -> Option<String>;

pub fn scene(
    sentence: &Sentence,
    trees: &[(Constituents, AndOrGraph)],
    settings: &Settings,
    best_of: BestOf,
) -> Scene {
    let words: Vec<String> = sentence.words.iter().map(|word| word.form.clone()).collect();
    Scene {
        glosses: glosses(&words, best_of),
        right_to_left: is_right_to_left(&words),
        uses_tree: settings.needs_tree(),
        weighs_order: settings.switches[pair_order::SWITCH]
            || settings.switches[soft_constraints::SWITCH],
        parses: sentence
            .parses
            .iter()
            .zip(trees)
            .map(|(one, tree)| parse(one, tree, best_of))
            .collect(),
        words,
        chart: None,
    }
}

fn parse(
    parse: &Parse,
    (constituents, graph): &(Constituents, AndOrGraph),
    best_of: BestOf,
) -> ParseScene {
    let node = |word: usize| {
        let governor = constituents.tree().governor(word);
        TreeNode {
            governor,
            lifted_from: parse.tree.governor(word).filter(|&parsed| Some(parsed) != governor),
            label: parse.tree.label(word).to_owned(),
            subtree: constituents.subtree(word),
        }
    };
    let phrase = |PhraseNode { span, head, remaining }| GraphPhrase {
        span,
        head,
        remaining,
        translation: best_of(span),
    };
    ParseScene {
        nodes: (0..parse.tree.len()).map(node).collect(),
        phrases: graph.phrases().iter().cloned().map(phrase).collect(),
    }
}

pub fn best_translation(span: Span, space: &SearchSpace) -> Option<String> {
    let best = space.options().of(span).next()?;
    Some(space.source().target_text(space.options()[best].phrase))
}

fn glosses(words: &[String], best_of: BestOf) -> Vec<String> {
    let gloss = |word: usize| {
        let text = best_of(Span::word(word));
        text.filter(|text| text.to_lowercase() != words[word].to_lowercase()).unwrap_or_default()
    };
    let glosses: Vec<String> = (0..words.len()).map(gloss).collect();
    let telling = glosses.iter().filter(|gloss| !gloss.is_empty()).count();
    if 2 * telling >= words.len() { glosses } else { Vec::new() }
}
