//! What a parser learns from a treebank.

use pleach::parse::Parser;
use pleach::syntax::Sentence;

use crate::{read, sample};

/// The percentages of words with the right head, head and label, tag, morphology and lemma.
fn accuracy(parser: &Parser, treebank: &[Sentence]) -> [f64; 5] {
    let (mut right, mut words) = ([0.0; 5], 0.0);
    for gold in treebank {
        let parsed = parser.parse(gold, 1).unwrap();
        let (tree, gold_tree) = (parsed.tree().unwrap(), gold.tree().unwrap());
        for (at, (word, gold)) in parsed.words.iter().zip(&gold.words).enumerate() {
            let head = tree.governor(at) == gold_tree.governor(at);
            let label = head && tree.label(at) == gold_tree.label(at);
            let (tag, lemma) = (word.tag == gold.tag, word.lemma == gold.lemma);
            let outcomes = [head, label, tag, word.morphology == gold.morphology, lemma];
            right.iter_mut().zip(outcomes).for_each(|(sum, is)| *sum += f64::from(is));
            words += 1.0;
        }
    }
    right.map(|count| 100.0 * count / words)
}

#[test]
fn unseen_sentences_of_the_sample_are_parsed_in_both_languages() {
    for language in ["tr", "en"] {
        let parser = Parser::train(&sample(&format!("train.{language}.conllu"))).unwrap();
        let figures = accuracy(&parser, &sample(&format!("dev.{language}.conllu")));
        assert!(figures.iter().all(|&figure| figure > 90.0), "{language}: {figures:?}");
    }
}

/// *run* is a noun before a verb, and a verb before a noun. The words that follow it in the test
/// never did so in training, so only the dictionary can tell.
#[test]
fn the_tagger_knows_which_tags_the_next_word_may_have() {
    let pair = |first: &str, second: &str| {
        format!("1 {first} _ _ 0 root _ _\n2 {second} _ _ 1 dep _ _\n\n")
    };
    let (verbs, nouns) = (["a", "b", "c", "d", "e", "f"], ["g", "h", "i", "j", "k", "l"]);
    let mut text = String::new();
    for (words, tag, tag_of_run) in [(verbs, "VERB", "NOUN"), (nouns, "NOUN", "VERB")] {
        for (index, word) in words.iter().enumerate() {
            let before = if index < 4 { format!("run _ {tag_of_run}") } else { "oh _ INTJ".into() };
            text += &pair(&before, &format!("{word} _ {tag}")).repeat(5);
        }
    }
    let parser = Parser::train(&read(&text)).unwrap();
    for (next, tag) in [("e", "NOUN"), ("f", "NOUN"), ("k", "VERB"), ("l", "VERB")] {
        let parsed = parser.parse(&Sentence::from_text(&format!("run {next}")), 1).unwrap();
        assert_eq!(parsed.words[0].tag, tag, "run {next}");
    }
}

#[test]
fn crossing_arcs_are_lifted_and_later_roots_hang_from_the_first() {
    let treebank = read(
        "1 hearing _ N _ _ 2 nsubj _ _\n2 is _ V _ _ 0 root _ _\n3 on-it _ P _ _ 1 nmod _ _\n\n\
         1 yes _ I _ _ 0 root _ _\n2 no _ J _ _ 0 aside _ _\n",
    );
    let parser = Parser::train(treebank.iter().cycle().take(20)).unwrap();
    let tree = |at: usize| parser.parse(&treebank[at], 1).unwrap().parses.remove(0).tree;
    assert_eq!((tree(0).heads(), tree(0).label(2)), (vec![2, 0, 2], "nmod"));
    assert_eq!((tree(1).heads(), tree(1).label(1)), (vec![0, 1], "aside"));
}

#[test]
fn a_new_word_takes_the_lemma_rule_of_its_longest_known_ending() {
    let pairs = ["flies fly", "cats cat", "Dogs dog", "hats hat", "mice mouse", "İzmir'e İzmir"];
    let rows = pairs.map(|pair| format!("1 {pair} NOUN _ _ 0 root _ _\n\n"));
    let parser = Parser::train(&read(&rows.concat())).unwrap();
    let parsed = parser.parse(&Sentence::from_text("spies Owls mice Kars’e 🙂"), 1).unwrap();
    let lemmas: Vec<&str> = parsed.words.iter().map(|word| word.lemma.as_str()).collect();
    assert_eq!(lemmas, ["spy", "owl", "mouse", "Kars", "🙂"]);
}

#[test]
fn the_parses_are_a_distribution_and_owe_nothing_to_a_given_tree() {
    let treebank = sample("dev.tr.conllu");
    let parser = Parser::train(&treebank).unwrap();
    let parsed = parser.parse(&Sentence::from_text("çocuk 🙂 gitti ."), 100).unwrap();
    assert_eq!(parsed.parses.len(), 30);
    assert!(parsed.parses.is_sorted_by(|a, b| a.log_probability >= b.log_probability));
    let sum: f64 = parsed.parses.iter().map(|parse| parse.log_probability.exp()).sum();
    assert!((sum - 1.0).abs() < 1e-3, "{sum}");

    let from_words = parser.parse(&Sentence::from_text(&crate::plain(&treebank[0])), 3).unwrap();
    let from_tree = parser.parse(&treebank[0], 3).unwrap();
    assert_eq!((from_tree.words, from_tree.parses), (from_words.words, from_words.parses));
}

#[test]
fn no_tree_gives_no_parser_and_no_word_gives_no_parse() {
    assert!(Parser::train(&read("plain text\n\n")).is_none());
    let parser = Parser::train(&sample("dev.tr.conllu")[..2]).unwrap();
    assert_eq!(parser.parse(&Sentence::default(), 5).unwrap().parses, []);
    let error = parser.parse(&Sentence::from_text(&"a ".repeat(256)), 1).unwrap_err();
    assert!(error.problem().contains("limit of 255"), "{error}");
}
