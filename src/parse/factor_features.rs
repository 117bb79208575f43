//! The features of each kind of factor. Each list in brackets is one conjunction.

use super::factor::{Direction, Factor};
use super::token::{Tokens, rough_distance};
use super::weights::{Conjunction, add_features};

/// Replaces `features` by those of the factor.
#[inline]
pub(super) fn collect(tokens: &Tokens, factor: Factor, features: &mut Vec<Conjunction>) {
    features.clear();
    match factor {
        Factor::Root { word } => root(tokens, word, features),
        Factor::Arc { head, dependent } => arc(tokens, head, dependent, features),
        Factor::Siblings { head, inner, outer } => siblings(tokens, head, inner, outer, features),
        Factor::Outermost { head, dependent } => outermost(tokens, head, dependent, features),
        Factor::Edge { head, edge: last, side } => edge(tokens, head, last, side, features),
    }
}

/// The first template's number: each kind of factor has a hundred numbers for each side.
fn templates(kind: u64, side: Direction) -> u64 {
    1000 * kind + 100 * side as u64
}

fn root(tokens: &Tokens, index: usize, features: &mut Vec<Conjunction>) {
    let [before, word, after] = [-1, 0, 1].map(|distance| tokens.near(index, distance));
    let to_end = rough_distance(index, tokens.words.len());
    let last = tokens.near(tokens.words.len(), -1);
    #[rustfmt::skip]
    add_features(features, 1000, &[
        &[word.form], &[word.lemma], &[word.tag], &[word.morphology],
        &[word.tag, to_end], &[word.form, to_end], &[word.case, rough_distance(0, index)],
        &[word.case, before.case], &[word.case, after.case], &[word.form, after.form],
        &[word.case, last.case], &[word.lemma, last.form],
    ]);
}

fn arc(tokens: &Tokens, head: usize, dependent: usize, features: &mut Vec<Conjunction>) {
    let first = templates(2, Direction::of(head, dependent));
    let distance = rough_distance(head, dependent);
    let [before_h, h, after_h] = [-1, 0, 1].map(|distance| tokens.near(head, distance));
    let [before_d, d, after_d] = [-1, 0, 1].map(|distance| tokens.near(dependent, distance));
    #[rustfmt::skip]
    add_features(features, first, &[
        // The two words.
        &[h.form, d.form], &[h.lemma, d.lemma], &[h.form, d.case], &[h.case, d.form],
        &[h.lemma, d.tag], &[h.tag, d.lemma], &[h.lemma, d.morphology], &[h.morphology, d.lemma],
        &[h.tag, d.tag], &[h.case, d.case], &[h.morphology, d.morphology],
        &[h.suffix[2], h.tag, d.suffix[2], d.tag],
        // How far apart they are.
        &[distance], &[distance, h.form], &[distance, d.form], &[distance, h.case],
        &[distance, d.case], &[distance, h.tag, d.tag], &[distance, h.case, d.case],
        &[distance, h.lemma, d.case], &[distance, h.case, d.lemma], &[distance, h.lemma, d.lemma],
        // Their neighbours.
        &[h.tag, after_h.tag, before_d.tag, d.tag], &[before_h.tag, h.tag, before_d.tag, d.tag],
        &[h.tag, after_h.tag, d.tag, after_d.tag], &[before_h.tag, h.tag, d.tag, after_d.tag],
        &[h.case, d.case, before_h.case], &[h.case, d.case, after_h.case],
        &[h.case, d.case, before_d.case], &[h.case, d.case, after_d.case],
        &[h.case, d.case, before_h.form], &[h.case, d.case, after_h.form],
        &[h.case, d.case, before_d.form], &[h.case, d.case, after_d.form],
        &[h.lemma, d.tag, after_d.form], &[h.lemma, d.tag, before_d.form],
        &[h.tag, d.lemma, after_h.lemma], &[h.tag, d.lemma, before_h.lemma],
        &[h.tag, d.form, after_d.form], &[h.tag, d.form, before_d.form],
    ]);
    // The words between, each kind once.
    let between = &tokens.words[head.min(dependent) + 1..head.max(dependent)];
    for (place, word) in between.iter().enumerate() {
        if between[..place].iter().all(|earlier| earlier.case != word.case) {
            add_features(features, first + 90, &[&[h.case, d.case, word.case]]);
        }
    }
}

fn siblings(
    tokens: &Tokens,
    head: usize,
    inner: usize,
    outer: usize,
    features: &mut Vec<Conjunction>,
) {
    let (h, o) = (&tokens.words[head], &tokens.words[outer]);
    let i = tokens.or_outside((inner != head).then_some(inner));
    #[rustfmt::skip]
    add_features(features, templates(3, Direction::of(head, outer)), &[
        &[h.tag, i.tag, o.tag], &[h.case, i.case, o.case], &[h.lemma, i.case, o.case],
        &[h.tag, i.form, o.case], &[h.tag, i.case, o.form],
        &[i.lemma, o.lemma], &[i.case, o.case, rough_distance(inner, outer)],
    ]);
}

fn outermost(tokens: &Tokens, head: usize, dependent: usize, features: &mut Vec<Conjunction>) {
    let (h, d) = (&tokens.words[head], &tokens.words[dependent]);
    #[rustfmt::skip]
    add_features(features, templates(4, Direction::of(head, dependent)), &[
        &[h.tag, d.tag], &[h.case, d.case], &[h.lemma, d.case], &[h.case, d.form],
    ]);
}

fn edge(
    tokens: &Tokens,
    head: usize,
    edge: usize,
    side: Direction,
    features: &mut Vec<Conjunction>,
) {
    let (h, e) = (&tokens.words[head], &tokens.words[edge]);
    let beyond = tokens.near(edge, if side == Direction::Left { -1 } else { 1 });
    let width = rough_distance(head, edge);
    let is_bare = u64::from(head == edge);
    #[rustfmt::skip]
    add_features(features, templates(5, side), &[
        &[h.case, width], &[h.form, width], &[h.lemma, is_bare, beyond.case],
        &[h.case, is_bare, beyond.form], &[h.case, is_bare, e.form],
        &[h.tag, is_bare, e.tag, beyond.tag], &[h.case, is_bare, e.case, beyond.case],
        &[is_bare, e.form, beyond.form], &[h.form, is_bare, beyond.form],
    ]);
}
