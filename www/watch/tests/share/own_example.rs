//! Examples of one's own: the derived model must give the wanted translation.

use pleach::format::Kind;
use pleach::syntax::Sentence;
use pleach_watch::share::link;
use pleach_watch::{Document, move_under, reword};

use crate::run;

/// `heads` are as in CoNLL-U.
fn example(words: &str, glosses: &str, heads: &[usize], wanted: &str) -> Document {
    let mut document = Document::default();
    document.begin_own_example();
    let mut sentence = reword(document.setup.edited.as_ref().unwrap(), words);
    document.edit_sentence(sentence.clone(), true);
    document.edit_own_example(|example| example.glosses = glosses.to_owned());
    document.edit_own_example(|example| example.translation = wanted.to_owned());
    for (word, &head) in heads.iter().enumerate().filter(|(_, head)| **head > 0) {
        move_under(&mut sentence, 0, word, head - 1).unwrap();
        document.edit_sentence(sentence.clone(), false);
    }
    document
}

fn translation(document: &Document) -> String {
    run(&document.setup).unwrap().best.text.clone()
}

#[test]
fn the_wanted_translation_wins() {
    let examples: [(&str, &str, &[usize], &str); 7] = [
        (
            "le chat noir mange une souris",
            "the cat black eats a mouse",
            &[2, 4, 2, 0, 6, 4],
            "the black cat eats a mouse",
        ),
        (
            "Taro ga Hanako ni hon o ageta",
            "Taro SUBJ Hanako to book OBJ gave",
            &[7, 1, 7, 3, 7, 5, 0],
            "Taro gave a book to Hanako",
        ),
        (
            "chonaic an fear an madra mór",
            "saw the man the dog big",
            &[0, 3, 1, 5, 1, 5],
            "the man saw the big dog",
        ),
        (
            "قرأ الولد الصغير كتابا جديدا أمس",
            "read the_boy small book new yesterday",
            &[0, 1, 2, 1, 4, 1],
            "the small boy read a new book yesterday",
        ),
        (
            "ich habe den Hund gestern gesehen.",
            "I have the dog yesterday seen",
            &[6, 6, 4, 6, 6, 0, 6],
            "I have seen the dog yesterday.",
        ),
        (
            "puellam pulchram nauta videt",
            "girl beautiful sailor see",
            &[4, 1, 4, 0],
            "the sailor saw the beautiful girl",
        ),
        ("psa honí kočka", "dog chase cat", &[2, 0, 2], "the cat chases the dog"),
    ];
    for (words, glosses, heads, wanted) in examples {
        let document = example(words, glosses, heads, wanted);
        assert_eq!(translation(&document), wanted.replace('.', " ."));
    }
    let with_syntax = example("a|b <s> #", "x|y </s> #", &[0, 1, 1], "# x|y");
    assert!(translation(&with_syntax).contains("x|y"));
}

#[test]
fn every_half_typed_state_has_a_run() {
    let (glosses, wanted) = ("the cat black eats a mouse", "the black cat eats a mouse");
    for end in 0..=wanted.len() {
        for (glosses, wanted) in
            [(&glosses[..end], ""), (&glosses[..end], wanted), (glosses, &wanted[..end])]
        {
            let document = example("le chat noir mange une souris", glosses, &[], wanted);
            assert_eq!(run(&document.setup).err(), None, "{glosses} / {wanted}");
        }
    }
}

#[test]
fn an_edited_part_is_derived_no_more_and_a_link_keeps_all() {
    let mut document = example("psa honí kočka", "dog chases cat", &[2, 0, 2], "cat chases dog");
    let table = "psa ||| hound ||| 1\nhoní ||| chases ||| 1\nkočka ||| cat ||| 1\n";
    document.setup.inputs.edits.insert(Kind::PhraseTable, table.into());
    let mut document = link::read(&link::write(&document).unwrap()).unwrap();
    document.edit_own_example(|example| example.translation = "hound chases cat".to_owned());
    assert_eq!(&*document.setup.inputs.edits[&Kind::PhraseTable], table);
    assert_eq!(translation(&document), "hound chases cat");
}

#[test]
fn moving_a_word_under_its_own_dependent_turns_the_arc_round() {
    let mut document = Document::default();
    document.begin_own_example();
    let mut sentence: Sentence = document.setup.edited.unwrap();
    move_under(&mut sentence, 0, 2, 1).unwrap();
    let tree = sentence.tree().unwrap();
    assert_eq!(tree.heads(), [2, 0, 2, 5, 3]);
    assert_eq!(tree.labels(), ["det", "root", "obj", "det", "nsubj"]);
    assert!(move_under(&mut sentence, 0, 2, 5).is_err());
}
