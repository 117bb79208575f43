use pleach::syntax::Sentence;
use pleach::train::{
    Alignment, AlignmentOptions, Cohesion, Corpus, Executor, Job, Sequential, align,
    grow_diag_final_and, prior_effect,
};
use rand::seq::index::sample;
use rand::{Rng, SeedableRng};

/// Pairs whose links are known: the target moves the last word to second place.
fn invented(pairs: usize) -> (Corpus, Vec<Alignment>) {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    let (mut corpus, mut truth) = (Corpus::new(true), Vec::new());
    for _ in 0..pairs {
        let length = random.random_range(3..9);
        let words = sample(&mut random, 60, length).into_vec();
        let order: Vec<usize> = [0, length - 1].into_iter().chain(1..length - 1).collect();
        let source: Vec<String> = words.iter().map(|word| format!("s{word}")).collect();
        let target: Vec<String> = order.iter().map(|&at| format!("t{}", words[at])).collect();
        corpus.push(Sentence::from_text(&source.join(" ")), Sentence::from_text(&target.join(" ")));
        truth.push(order.into_iter().zip(0..).collect());
    }
    (corpus, truth)
}

#[test]
fn known_links_are_found() {
    let (corpus, truth) = invented(150);
    let found = align(&corpus, &AlignmentOptions::default(), 1, &Sequential);
    let count =
        |alignments: &[Alignment]| alignments.iter().map(|a| a.links().len()).sum::<usize>();
    for (found, truth) in found.iter().zip(&truth) {
        assert!(found.links().iter().all(|link| truth.links().contains(link)), "{found}");
    }
    // On so little text, a word that moves far may be left without a link.
    assert!(10 * count(&found) >= 9 * count(&truth), "{} of {}", count(&found), count(&truth));
}

#[test]
fn the_order_of_jobs_does_not_matter_but_the_seed_does() {
    struct Backwards;
    impl Executor for Backwards {
        fn run(&self, jobs: Vec<Job<'_>>) {
            jobs.into_iter().rev().for_each(|job| job());
        }
    }
    let (corpus, _) = invented(20);
    let options = AlignmentOptions { sweeps: Some(4), ..AlignmentOptions::default() };
    let first = align(&corpus, &options, 1, &Sequential);
    assert_eq!(first, align(&corpus, &options, 1, &Backwards));
    assert_ne!(first, align(&corpus, &options, 2, &Sequential));
}

#[test]
fn the_longest_and_the_emptiest_pairs_are_aligned() {
    let long: String = (0..255).map(|word| format!("{word} ")).collect();
    let glossary = long.replace(' ', "\n").repeat(3);
    let corpus = crate::corpus(&format!("{long}\n\n{glossary}"), &format!("{long}\nx\n{glossary}"));
    let options = AlignmentOptions { stems: vec![0], sweeps: Some(12), ..Default::default() };
    let found = align(&corpus, &options, 1, &Sequential);
    assert_eq!(found[0], (0..255).zip(0..255).collect());
    assert_eq!((found.len(), found[1].links()), (corpus.len(), &[][..]));
}

#[test]
fn links_grow_from_the_intersection_and_end_with_unaligned_words() {
    let target_of = [Some(0), Some(1), None, Some(0), Some(5)];
    let source_of = [Some(0), Some(0), Some(1), None, Some(0), None];
    // Both have 0-0. Growth takes 0-1, 1-1 and then 1-2. Of the far links 3-0, 0-4 and 4-5, only
    // the last joins two unaligned words.
    assert_eq!(grow_diag_final_and(&target_of, &source_of).to_string(), "0-0 0-1 1-1 1-2 4-5");
}

#[test]
fn three_pairs_are_enough() {
    let corpus = crate::corpus("das Haus\ndas Buch\nein Buch", "the house\nthe book\na book");
    let found = align(&corpus, &AlignmentOptions::default(), 1, &Sequential);
    assert!(found.iter().all(|links| links.to_string() == "0-0 1-1"), "{found:?}");
}

#[test]
fn the_dependency_prior_keeps_more_dependencies_together() {
    let corpus = crate::corpus(crate::sample("dev.tr.conllu"), crate::sample("dev.en.conllu"));
    let [without, with] = [false, true].map(|dependency_prior| {
        align(&corpus, &AlignmentOptions { dependency_prior, ..Default::default() }, 1, &Sequential)
    });
    let count =
        |cohesion: Cohesion| cohesion.source_together.len() + cohesion.target_together.len();
    let effects =
        (0..corpus.len()).map(|pair| prior_effect(&corpus, pair, &without[pair], &with[pair]));
    let (before, after) =
        effects.fold((0, 0), |sum, e| (sum.0 + count(e.without), sum.1 + count(e.with)));
    assert!(after > before, "{before} to {after}");
}

#[test]
fn two_words_that_translate_one_are_together_if_a_dependency_joins_them() {
    let target = crate::treebank("in/3/case the/3/det house/0/root");
    let corpus = crate::corpus("şu an evde", &target);
    let (apart, joined) = ([(0, 0), (2, 1), (2, 2)], [(2, 0), (2, 1), (2, 2)]);
    let effect =
        prior_effect(&corpus, 0, &Alignment::from_iter(apart), &Alignment::from_iter(joined));
    assert_eq!(
        (effect.without.target_together, effect.with.target_together),
        (vec![1], vec![0, 1])
    );
}
