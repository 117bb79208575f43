use pleach::format::Kind;
use pleach::syntax::Sentence;
use pleach_watch::{
    AsRead, Backend, Document, PartText, PartTextOf, Request, RunSetup, Survey, loose_parse,
    reattach, reword,
};

use crate::{Memory, example, run};

fn paper() -> Sentence {
    let mut backend = Backend::new(Memory::default());
    backend.open(&example("paper")).run.unwrap();
    AsRead(0).respond(&mut backend).unwrap().unwrap()
}

#[test]
fn a_cycle_is_refused_and_changes_nothing() {
    let mut sentence = paper();
    let error = reattach(&mut sentence, 0, 5, Some(3)).unwrap_err();
    assert_eq!(error.problem(), "“TALL” lies under “SAW”, so that would make a cycle");
    assert_eq!(sentence, paper());
    reattach(&mut sentence, 0, 3, Some(0)).unwrap();
    assert_eq!(sentence.tree().unwrap().heads(), [6, 1, 6, 1, 3, 0]);
}

#[test]
fn words_that_stay_keep_their_arcs() {
    let heads = |text| reword(&paper(), text).tree().unwrap().heads();
    assert_eq!(heads("MAN THE GIRL TALL THE SAW"), [6, 1, 6, 3, 3, 0]);
    assert_eq!(heads("MAN OLD THE WOMAN TALL THE SAW"), [7, 0, 1, 7, 4, 4, 0]);
    assert_eq!(heads("MAN THE TALL THE SAW"), [5, 1, 5, 5, 0]);
    assert_eq!(heads("SAW MAN THE WOMAN TALL THE"), [0, 1, 2, 1, 4, 4]);
    assert!(heads("").is_empty());
}

#[test]
fn a_sentence_and_some_phrases_are_enough() {
    let mut sentence = Sentence::from_text("a b");
    sentence.parses.push(loose_parse(2));
    let mut setup = RunSetup { edited: Some(sentence), ..RunSetup::default() };
    setup.inputs.edits.insert(Kind::PhraseTable, "".into());
    assert_eq!(run(&setup).unwrap().best.text, "a b");
    setup.inputs.edits.insert(Kind::PhraseTable, "a ||| x ||| 1".into());
    assert_eq!(run(&setup).unwrap().best.text, "x b");
}

#[test]
fn a_broken_edit_is_located_and_a_blank_one_takes_its_part_away() {
    let mut setup = example("paper");
    setup.inputs.edits.insert(Kind::PhraseTable, "SAW ||| saw ||| 1\nMAN man\n".into());
    let error = run(&setup).unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("Phrase table"), Some(2)));
    setup.inputs.edits = [(Kind::LanguageModel, " \n".into())].into();
    assert!(run(&setup).unwrap().features.iter().all(|feature| feature.name != "LM0"));
}

#[test]
fn a_part_is_edited_whole_only_if_it_is_small() {
    let files = Memory(vec![
        ("table", "a ||| x ||| 0.5\n".repeat(20_000).into_bytes()),
        ("offsets", b"obj\t1\t5\r\n".to_vec()),
    ]);
    let mut backend = Backend::new(files.clone());
    let mut part = |kind| PartTextOf(files.setup().inputs, kind).respond(&mut backend).unwrap();
    assert_eq!(part(Kind::PhraseTable), PartText::Large);
    assert_eq!(part(Kind::LanguageModel), PartText::Absent);
    assert_eq!(
        part(Kind::Offsets),
        PartText::Text { file: "offsets".into(), text: "obj\t1\t5\n".into() }
    );
}

#[test]
fn an_opened_file_joins_typed_work_and_replaces_only_its_own_part() {
    let files = Memory(vec![("table", b"SAW ||| spied ||| 1\n".to_vec())]);
    let mut document = Document { setup: example("paper"), ..Document::default() };
    let edits = [(Kind::PhraseTable, "broken".into()), (Kind::Offsets, "obj 1 5".into())];
    document.setup.inputs.edits = edits.into();
    let result = Survey(files.handles()).respond(&mut Backend::new(files.clone())).unwrap();
    document.take_in(files.handles(), &result.kinds);
    assert_eq!(document.setup.inputs.edits.keys().collect::<Vec<_>>(), [&Kind::Offsets]);
    let run = Backend::new(files).open(&document.setup).run.unwrap();
    assert!(run.best.text.contains("spied"), "{}", run.best.text);
}

#[test]
fn new_words_take_no_tree_from_the_old_ones() {
    let sentence = reword(&paper(), "le petit chat mange la souris.");
    assert_eq!(pleach_watch::wording(&sentence), "le petit chat mange la souris .");
    assert_eq!(reword(&paper(), "le petit chat mange la souris").tree().unwrap().heads(), [0; 6]);
    assert_eq!(pleach_watch::wording(&reword(&paper(), "at 9 a.m. 3,5 ?")), "at 9 a.m. 3,5 ?");

    let mut backend = Backend::new(Memory::default());
    let edited = Some(reword(&paper(), "MAN THE GIRL TALL THE BIT"));
    backend.open(&RunSetup { edited, ..example("paper") }).run.unwrap();
    assert_eq!(pleach_watch::UnknownWords.respond(&mut backend).unwrap(), [2, 5]);
}
