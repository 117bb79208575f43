use pleach::settings::{Algorithm, Settings, System};
use pleach_watch::{Backend, FileHandle, Inputs, ListSentences, Request, RunSetup};

use crate::backend::{Memory, example, frame, open};

const TABLE: &str = "a ||| x ||| 0.5\nb ||| y ||| 0.5\n";
const CYCLE_THEN_TREE: &str = "1\ta\t_\t_\t_\t_\t2\tdep\t_\t_\n2\tb\t_\t_\t_\t_\t1\tdep\t_\t_\n\n\
                               1\tb\t_\t_\t_\t_\t0\troot\t_\t_\n";

fn own(files: &[(&str, &str)]) -> RunSetup {
    let handle = |&(name, text): &(&str, &str)| FileHandle { name: name.into(), key: text.into() };
    RunSetup {
        inputs: Inputs { files: files.iter().map(handle).collect(), ..Inputs::default() },
        ..RunSetup::default()
    }
}

#[test]
fn a_users_files_get_the_command_lines_defaults() {
    let overview = open(&own(&[("table", TABLE), ("input", "a b\n")])).1;
    assert_eq!((overview.best.text.as_str(), &overview.settings), ("x y", &Settings::default()));
}

#[test]
fn plain_text_takes_its_tree_from_the_models_parser() {
    let parser = include_str!("../../../../tests/fixtures/parser/version-1.txt");
    let files = [("table", TABLE), ("input", "The dog barks\n"), ("parser", parser)];
    let overview = open(&RunSetup { system: Some(System::Licensed), ..own(&files) }).1;
    let governors = overview.scene.parses[0].nodes.iter().map(|node| node.governor);
    assert_eq!(governors.collect::<Vec<_>>(), [Some(1), Some(2), None]);
}

#[test]
fn a_bad_sentence_is_located_and_spoils_neither_the_others_nor_the_open_run() {
    let (mut backend, before) = open(&example("paper"));
    let setup = own(&[("table", TABLE), ("trees.conllu", CYCLE_THEN_TREE)]);
    let opened = backend.open(&setup);
    let error = opened.run.unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("trees.conllu"), Some(1)));
    assert_eq!(frame(&mut backend, usize::MAX).snapshot.text(), before.best.text);

    let page = ListSentences::default().respond(&mut backend).unwrap();
    assert_eq!(
        page.entries.iter().map(|entry| entry.text.is_ok()).collect::<Vec<_>>(),
        [false, true]
    );
    assert_eq!(backend.open(&RunSetup { sentence: 1, ..setup }).run.unwrap().best.text, "y");
}

#[test]
fn a_model_is_not_read_again_for_another_sentence_or_setting() {
    let host = Memory::default();
    let mut backend = Backend::new(host.clone());
    let setup = own(&[("table", TABLE), ("input", "a b\nb a\n")]);
    backend.open(&setup).run.unwrap();
    assert!(!host.take_opened().is_empty());
    let other = backend.open(&RunSetup { sentence: 1, stack: Some(2), ..setup }).run.unwrap();
    assert_eq!((other.best.text.as_str(), host.take_opened().len()), ("y x", 0));
}

#[test]
fn an_edited_text_replaces_its_file() {
    let (mut backend, _) = open(&example("paper"));
    let mut setup = example("paper");
    let table = "MAN THE ||| he ||| 1 ||| 0-0\nWOMAN TALL THE SAW ||| left ||| 1 ||| 3-0\n";
    setup.inputs.texts.insert("phrase-table.txt".into(), table.into());
    assert_eq!(backend.open(&setup).run.unwrap().best.text, "he left");
}

#[test]
fn a_large_run_is_still_there_after_a_search_that_fails() {
    let input = "a b ".repeat(50) + "\n";
    let large = RunSetup {
        search: Some(Algorithm::Stack),
        stack: Some(500),
        ..own(&[("table", TABLE), ("input", &input)])
    };
    let (mut backend, overview) = open(&large);
    assert!(overview.steps > 50_000, "{} steps", overview.steps);
    let before = frame(&mut backend, 40_000);

    let settings = Some(Settings { search_limit: 10, ..Settings::default() });
    let error = backend.open(&RunSetup { settings, ..large.clone() }).run.unwrap_err();
    assert!(error.problem().contains("limit of 10 extensions"), "{error}");
    assert_eq!((backend.setup().clone(), frame(&mut backend, 40_000)), (large, before));
}

#[test]
fn a_choice_is_asked_for_and_holds_for_the_file_but_not_for_an_edit() {
    let (mut backend, _) = open(&example("paper"));
    let mut setup = own(&[("table", "a ||| x ||| -1\na ||| z ||| -2\n"), ("input", "a\n")]);
    assert_eq!(backend.open(&setup).run.unwrap_err().missing_choice(), Some("table-scores"));
    let mut score = |setup: &RunSetup| backend.open(setup).run.unwrap().best.score;

    setup.inputs.reading.set("table-scores", "ln").unwrap();
    let under_ln = score(&setup);
    setup.inputs.reading.set("table-scores", "log10").unwrap();
    let under_log10 = score(&setup);
    assert!((under_ln - under_log10 - 0.2 * (10_f64.ln() - 1.0)).abs() < 1e-6);

    setup.inputs.edits.insert(pleach::format::Kind::PhraseTable, "a ||| x ||| 0.1".into());
    assert!((score(&setup) - under_log10).abs() < 1e-6);

    let document = pleach_watch::Document { setup, ..Default::default() };
    let link = pleach::format::link::write(&document).unwrap();
    assert_eq!(pleach::format::link::read(&link), Ok(document));
}
