use std::sync::Arc;

use pleach::feature::SourceSentence;
use pleach::feature::{pair_order, word_choice};
use pleach::model::pair_order::{PairFeatures, PairOrderModel, related_pairs};
use pleach::model::{Model, OffsetCounts, OffsetModel, Parts};
use pleach::order::{ENGLISH_RULES, PreorderRules, Preorderer};
use pleach::settings::Switches;
use pleach::settings::{Preorder, Settings};
use pleach::syntax::{Sentence, positions_in};
use pleach::{Decoder, Scratch};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::{all_orders, is_contiguous, random_sentence, sentence, subtree_places};

fn offset_parts(rows: impl IntoIterator<Item = (&'static str, i32, f64)>) -> Parts {
    let mut counts = OffsetCounts::default();
    for (label, offset, count) in rows {
        counts.add(label, None, None, offset, count).unwrap();
    }
    Parts { offsets: Some(Arc::new(OffsetModel::new(&counts))), ..Parts::default() }
}

fn order(parts: &Parts, preorder: Preorder, sentence: &Sentence) -> Vec<usize> {
    let settings = Settings { preorder, ..Settings::default() };
    Preorderer::new(parts, &settings).unwrap().unwrap().order(sentence)
}

fn random_pair_order(random: &mut Pcg32, sentence: &Sentence) -> Parts {
    let (tree, mut model) = (sentence.tree().unwrap().lifted(), PairOrderModel::default());
    let inputs = PairFeatures::new(&sentence.words, &tree);
    for input in related_pairs(&tree).flat_map(|(left, right, _)| inputs.of(left, right)) {
        model.weights.add(input, random.random_range(-0.2..0.2));
    }
    Parts { pair_order: Some(Arc::new(model)), ..Parts::default() }
}

/// The log probability of each pair's order, under the pair-order model.
fn pair_score(parts: &Parts, sentence: &Sentence, order: &[usize]) -> f64 {
    let (tree, positions) = (sentence.tree().unwrap().lifted(), positions_in(order));
    let pairs = parts.pair_order.as_ref().unwrap().pairs(&sentence.words, &tree).into_iter();
    pairs
        .map(|p| if positions[p.left] < positions[p.right] { p.keep } else { 1.0 - p.keep }.ln())
        .sum()
}

#[test]
fn each_ordering_of_section_3_1_wins_when_its_offsets_are_likeliest() {
    let three = sentence("n/0/root c1/1/dep1 c2/1/dep2");
    let orderings = [
        ([0, 1, 2], 1, 2),
        ([0, 2, 1], 2, 1),
        ([1, 0, 2], -1, 1),
        ([1, 2, 0], -2, -1),
        ([2, 0, 1], 1, -1),
        ([2, 1, 0], -1, -2),
    ];
    for (wanted, first, second) in orderings {
        let even = ["dep1", "dep2"].into_iter().flat_map(|l| [-2, -1, 1, 2].map(|o| (l, o, 1.0)));
        let parts = offset_parts(even.chain([("dep1", first, 1.0), ("dep2", second, 1.0)]));
        assert_eq!(order(&parts, Preorder::Offsets, &three), wanted);
    }
}

#[test]
fn offsets_and_pair_order_equal_brute_force() {
    let mut random = Pcg32::seed_from_u64(2);
    for case in 0..120 {
        let sentence = random_sentence(&mut random, 1 + case % 6);
        let tree = sentence.tree().unwrap().lifted();
        let cells =
            ["a", "b", "c"].into_iter().flat_map(|l| (-5..=5).map(move |offset| (l, offset)));
        let rows: Vec<_> = cells
            .filter(|c| c.1 != 0)
            .map(|(l, o)| (l, o, random.random_range(1.0..50.0)))
            .collect();
        let by_offsets = |order: &[usize]| {
            let term = |word: usize| {
                let head = positions_in(order)[tree.governor(word)?] as i32;
                let offsets =
                    subtree_places(&tree, word, order).into_iter().map(|at| at as i32 - head);
                let nearest = offsets.min_by_key(|offset| offset.abs())?;
                let own = || rows.iter().filter(|row| row.0 == tree.label(word));
                Some(
                    (own().find(|row| row.1 == nearest)?.2 / own().map(|row| row.2).sum::<f64>())
                        .ln(),
                )
            };
            (0..order.len()).filter_map(term).sum::<f64>()
        };
        let pairs = random_pair_order(&mut random, &sentence);
        let check = |found: Vec<usize>, score: &dyn Fn(&[usize]) -> f64| {
            let allowed = all_orders(tree.len()).into_iter().filter(|o| is_contiguous(&tree, o));
            let best = allowed.map(|order| score(&order)).fold(f64::MIN, f64::max);
            assert!(is_contiguous(&tree, &found) && score(&found) > best - 1e-4, "{case}");
        };
        check(order(&offset_parts(rows.clone()), Preorder::Offsets, &sentence), &by_offsets);
        check(order(&pairs, Preorder::PairOrder, &sentence), &|o| pair_score(&pairs, &sentence, o));
    }
}

#[test]
fn ties_and_too_many_dependents_keep_the_source_order() {
    let after_head = offset_parts((1..20).map(|offset| ("a", offset, 1.0)));
    let before_head =
        |count: usize| sentence(&(format!("d/{}/a ", count + 1).repeat(count) + "h/0/root"));
    let moved: Vec<usize> = [13].into_iter().chain(0..13).collect();
    assert_eq!(order(&after_head, Preorder::Offsets, &before_head(13)), moved);
    assert!(order(&after_head, Preorder::Offsets, &before_head(14)).into_iter().eq(0..15));
}

#[test]
fn rules_say_what_goes_before_what() {
    let apply = |rules: &str, text: &str| {
        let given = sentence(text);
        let order = Preorderer::Rules(PreorderRules::parse(rules).unwrap()).order(&given);
        given.permuted(&order).model_forms(false).join(" ")
    };
    // Singh and Bandyopadhyay: the verb goes last, and modifiers go before their heads.
    let english = "S/2/nsubj V/0/root O/2/obj M/3/nmod:poss ./2/punct";
    assert_eq!(apply("V: nsubj < obj < head\nnmod < head", english), "S M O V .");
    assert_eq!(apply("N: obj < head # another tag", english), "S V O M .");
    assert_eq!(apply("N|V: * < head", english), "S O M . V");
    assert_eq!(apply("nmod < head < nmod:poss", english), "S V O M .");
    assert_eq!(apply("obj < nsubj|head\nnsubj < obj\nhead < nsubj", english), "O M V S .");
    let paper = "MAN/6/nsubj THE/1/det WOMAN/6/obj TALL/3/amod THE/3/det SAW/0/root";
    assert_eq!(apply(ENGLISH_RULES, paper), "THE MAN SAW THE TALL WOMAN");
}

#[test]
fn a_bad_rule_is_located() {
    for (rule, problem) in [
        ("nsubj head", "no `<`"),
        ("nsubj < < head", "missing"),
        ("nsubj obj < head", "two names"),
        ("VERB nsubj < head", "two names"),
        ("VERB:nsubj < head", "runs into"),
        ("nsubj < head>obj", "`>`"),
        ("obj < head < obj", "twice"),
    ] {
        let error = PreorderRules::parse(&format!("# title\n\n{rule}")).unwrap_err();
        assert!(error.line() == Some(3) && error.problem().contains(problem), "{rule}: {error}");
    }
}

#[test]
fn a_preordered_translation_is_told_in_the_given_positions() {
    let mut random = Pcg32::seed_from_u64(3);
    for case in 0..40 {
        // With no phrases every word is copied, so a target word names its source.
        let given = random_sentence(&mut random, 2 + case % 5);
        let parts = random_pair_order(&mut random, &given);
        let settings = Settings {
            preorder: Preorder::PairOrder,
            switches: Switches::default().with(pair_order::SWITCH),
            ..Settings::default()
        };
        let decoder = Decoder::new(Arc::new(Model::new(parts.clone())), settings).unwrap();
        let once = decoder.preordered(&given).unwrap();
        assert_eq!(once, decoder.preordered(&once).unwrap());
        assert_eq!(*once.restored(), given);

        let translate = |sentence| decoder.translate(sentence, 6, &mut Scratch::default()).unwrap();
        assert_eq!(translate(&given), translate(&once));
        let feature = decoder
            .features()
            .iter()
            .find(|feature| feature.key == pair_order::WEIGHT.name)
            .unwrap();
        for translation in translate(&given) {
            assert_eq!(translation.order, order(&parts, Preorder::PairOrder, &given));
            let sources: Vec<usize> = translation.alignment.iter().map(|link| link.0).collect();
            assert_eq!(translation.words, given.permuted(&sources).model_forms(false));
            let phrases = translation.phrases.iter();
            assert!(phrases.map(|phrase| &translation.order[phrase.source.start]).eq(&sources));
            let value: f64 = translation.values[feature.columns.clone()].iter().sum();
            assert!((value - pair_score(&parts, &given, &sources)).abs() < 1e-9, "{case}");
        }
    }
}

#[test]
fn word_choice_sees_a_preordered_word_as_it_was_given() {
    let model = Arc::new(Model::new(Parts::default()));
    let settings =
        Settings { switches: Switches::default().with(word_choice::SWITCH), ..Settings::default() };
    let contexts = |sentence: &Sentence| {
        SourceSentence::new(&model, &settings.for_features(), sentence).unwrap().contexts()
    };
    let (given, order) = (sentence("a/2/det b/4/nsubj c/4/aux d/0/root e/4/obj"), [3, 4, 1, 0, 2]);
    let wanted = order.map(|word| contexts(&given).swap_remove(word));
    assert_eq!(contexts(&given.permuted(&order)), wanted);
}
