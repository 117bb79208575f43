use pleach::format::Lines;
use pleach::train::{count_labels, count_offsets};

use crate::{corpus, treebank};

fn offsets(sentences: &str) -> Vec<String> {
    let trees = treebank(sentences);
    let counts = count_offsets(corpus(&trees, &trees).target()).unwrap();
    let rows = counts.iter().map(|row| {
        let (governor, dependent) = (row.governor.unwrap(), row.dependent.unwrap());
        format!("{}|{governor}|{dependent} {} {}", row.label, row.offset, row.count)
    });
    rows.collect()
}

#[test]
fn an_offset_reaches_the_nearest_word_of_the_subtree() {
    let found = offsets(
        "The/2/det man/3/subj saw/0/root the/6/det tall/6/adj woman/3/obj; the/2/det man/0/root",
    );
    let expected = [
        "adj|woman|tall -1 1",
        "det|man|the -1 2",
        "det|woman|the -2 1",
        "obj|saw|woman 1 1",
        "subj|saw|man -1 1",
    ];
    assert_eq!(found, expected);
}

#[test]
fn offsets_are_counted_on_the_lifted_tree() {
    let found = offsets("hearing/2/subj starts/0/root today/2/adv on/5/case it/1/nmod");
    assert!(found.contains(&"nmod|starts|it 2 1".to_owned()), "{found:?}");
}

#[test]
fn labels_are_counted_where_both_ends_are_aligned_the_same_way_up() {
    let source = treebank("mir/2/iobj gefällt/0/root es/2/subj; gern/2/adv lese/0/root");
    let target = treebank("i/2/subj like/0/root it/2/obj; like/0/root reading/1/comp");
    let corpus = corpus(&source, &target);
    let alignments =
        corpus.read_alignments(&mut Lines::from_str("links", "0-0 1-1 2-2\n0-0 1-1"), None);
    let labels = count_labels(&corpus, &alignments.unwrap());
    assert_eq!(labels.iter().collect::<Vec<_>>(), [("iobj", "subj", 1.0), ("subj", "obj", 1.0)]);
}
