use std::collections::{BTreeMap, BTreeSet};

use pleach::format::Lines;
use pleach::syntax::Span;
use pleach::train::{
    Alignment, Corpus, PhraseOptions, PhrasePairs, Sequential, Smoothing, SpanPair, extract,
    filter_effect,
};
use rand::{Rng, SeedableRng};

use crate::{atis, common::lines, corpus, inflated, treebank, written};

/// A pair's scores, and its later fields.
type Entry<'a> = (Vec<f64>, Vec<BTreeSet<&'a str>>);

fn entries(table: &str) -> BTreeMap<(&str, &str), Entry<'_>> {
    let rows = table.lines().map(|line| line.split(" ||| ").collect::<Vec<_>>());
    rows.map(|fields| {
        let scores = fields[2].split(' ').map(|score| score.parse().unwrap()).collect();
        let rest = fields[3..].iter().take(2).map(|field| field.split(' ').collect()).collect();
        ((fields[0], fields[1]), (scores, rest))
    })
    .collect()
}

#[test]
fn both_tables_are_those_of_moses() {
    let Some((corpus, moses)) = atis() else { return };
    let alignments = corpus.read_alignments(&mut lines(&moses.join("train.align")), None).unwrap();
    let pairs = PhrasePairs::extract(&corpus, &alignments, &PhraseOptions::default());
    let tables = [
        ("phrase-table.gz", written(|out| pairs.write_phrase_table(out, &Sequential))),
        ("reordering-table.gz", written(|out| pairs.write_reordering_table(out, &Sequential))),
    ];
    for (name, ours) in tables {
        let theirs = inflated(&moses.join(name));
        assert_eq!(ours.lines().count(), theirs.lines().count());
        for ((pair, ours), (their_pair, theirs)) in entries(&ours).into_iter().zip(entries(&theirs))
        {
            assert_eq!((pair, &ours.1, ours.0.len()), (their_pair, &theirs.1, theirs.0.len()));
            // One unit in the sixth digit.
            let close =
                |(a, b): (&f64, &f64)| (a - b).abs() <= 1.01 * 10_f64.powf(b.log10().floor() - 5.0);
            assert!(ours.0.iter().zip(&theirs.0).all(close), "{pair:?}: {ours:?}, {theirs:?}");
        }
    }
}

#[test]
fn extraction_finds_exactly_the_consistent_pairs() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    for _ in 0..300 {
        let [sources, targets, longest, links] = [(); 4].map(|()| random.random_range(1..9));
        let mut link = |_| (random.random_range(0..sources), random.random_range(0..targets));
        let alignment: Alignment = (0..links).map(&mut link).collect();
        let spans = |length: usize| {
            let from =
                move |a: usize| (a + 1..=length.min(a + longest)).map(move |b| Span::new(a, b));
            (0..length).flat_map(from)
        };
        let all = spans(sources)
            .flat_map(|source| spans(targets).map(move |target| SpanPair { source, target }));
        let consistent = all.filter(|pair| {
            let links = alignment.links().iter();
            let mut ends =
                links.map(|l| (pair.source.contains(l.source()), pair.target.contains(l.target())));
            ends.clone().all(|(a, b)| a == b) && ends.any(|(a, _)| a)
        });
        let mut found = extract(&alignment, (sources, targets), longest);
        found.sort();
        assert_eq!(found, consistent.collect::<Vec<_>>(), "{alignment}");
    }
}

#[test]
fn a_small_table_has_the_scores_worked_out_by_hand() {
    let corpus = corpus("a |||\na", "<b> x\ny");
    let alignments =
        corpus.read_alignments(&mut Lines::from_str("links", "0-1 1-0\n0-0"), None).unwrap();
    let pairs = PhrasePairs::extract(&corpus, &alignments, &PhraseOptions::default());
    let (bars, begin) = ("&#124;&#124;&#124;", "&lt;b&gt;");
    assert_eq!(
        written(|out| pairs.write_phrase_table(out, &Sequential)),
        format!(
            "a ||| x ||| 1 1 0.5 0.5 ||| 0-0 ||| 1 2 1\n\
             a ||| y ||| 1 1 0.5 0.5 ||| 0-0 ||| 1 2 1\n\
             a {bars} ||| {begin} x ||| 1 1 1 0.5 ||| 0-1 1-0 ||| 1 1 1\n\
             {bars} ||| {begin} ||| 1 1 1 1 ||| 0-0 ||| 1 1 1\n"
        )
    );
    // `x` follows the translation of the word after `a`, and is last although `a` is not.
    let reordering = written(|out| pairs.write_reordering_table(out, &Sequential));
    assert_eq!(reordering.lines().next(), Some("a ||| x ||| 0.2 0.6 0.2 0.2 0.2 0.6"));
}

fn table(corpus: &Corpus, links: &str, options: &PhraseOptions) -> String {
    let alignments = corpus.read_alignments(&mut Lines::from_str("links", links), None).unwrap();
    written(|out| {
        PhrasePairs::extract(corpus, &alignments, options).write_phrase_table(out, &Sequential)
    })
}

#[test]
fn the_filter_takes_the_example_of_cao_finch_and_sumita_from_nine_pairs_to_seven() {
    let corpus = corpus(&treebank("f1/4/x f2/4/x f3/4/x f4/0/root"), "e1 e2 e3");
    let sources = |filter| {
        let table = table(&corpus, "0-0 1-1 3-2", &PhraseOptions { filter, ..Default::default() });
        entries(&table).keys().map(|pair| pair.0).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(sources(false), "f1, f1 f2, f1 f2 f3, f1 f2 f3 f4, f2, f2 f3, f2 f3 f4, f3 f4, f4");
    assert_eq!(sources(true), "f1, f1 f2, f1 f2 f3 f4, f2, f2 f3 f4, f3 f4, f4");

    let links = Alignment::from_iter([(0, 0), (1, 1), (3, 2)]);
    let effect = filter_effect(corpus.source().tree(0).unwrap(), 3, &links, 7);
    let dropped: Vec<Span> = effect.dropped.iter().map(|pair| pair.source).collect();
    assert_eq!((effect.kept.len(), effect.unaligned), (7, vec![2]));
    assert_eq!(dropped, [Span::new(0, 3), Span::new(1, 3)]);
}

#[test]
fn smoothed_scores_and_count_features_are_those_worked_out_by_hand() {
    let options = PhraseOptions {
        smoothing: Smoothing::KneserNey,
        count_features: true,
        ..Default::default()
    };
    let table = table(&corpus("a\na\na\nb c", "x\nx\ny\nx"), "0-0\n0-0\n0-0\n0-0", &options);
    let scores = |pair| entries(&table)[&pair].0.clone();
    let close = |found: f64, expected: f64| assert!((found - expected).abs() < 1e-6, "{table}");
    // The fallback discounts take 1 from a count of 2, and 0.5 from 1. Of the four distinct
    // pairs, three have `x` and two have `a`.
    close(scores(("a", "x"))[2], (2.0 - 1.0 + 1.5 * 3.0 / 4.0) / 3.0);
    close(scores(("a", "x"))[0], (2.0 - 1.0 + 2.0 * 2.0 / 4.0) / 4.0);
    close(scores(("a", "x"))[2] + scores(("a", "y"))[2], 1.0);
    close(scores(("a", "x"))[4], f64::exp(-0.5));
    assert_eq!(scores(("b c", "x"))[4..], [0.367879, 0.367879, 1.0]);
}
