//! A model that is trained as the page does it, and links that are made from it.

use pleach::settings::System;
use pleach::train::{TrainingOptions, data::SAMPLE};
use pleach_watch::share::{Portable, link};
use pleach_watch::training::{Train, Trained, Treebanks};
use pleach_watch::{Backend, Document, Request, RunSetup};

use crate::{Memory, run};

fn train(names: [&'static str; 2]) -> pleach::Result<Trained> {
    let text = |name| SAMPLE.iter().find(|file| file.0 == name).unwrap().1;
    let files = Memory(names.map(|name| (name, text(name).into())).into());
    let treebanks = Treebanks::Own(files.handles());
    let options = TrainingOptions { rules: true, ..TrainingOptions::default() };
    Train { treebanks, reversed: false, options, no_parser: false, encoding: None }
        .respond(&mut Backend::new(files))
}

#[test]
fn a_link_from_a_packed_model_gives_the_same_run() {
    let trained = train(["dev.tr.conllu", "dev.en.conllu"]).unwrap();
    assert_eq!(trained.references.lines().count(), 5);
    let files = Memory(vec![("model", trained.packed), ("input", trained.held_out.into_bytes())]);
    let mut backend = Backend::new(files.clone());
    for (index, system) in System::ALL.into_iter().chain([System::Best; 4]).enumerate() {
        let setup = RunSetup { system: Some(system), sentence: index % 5, ..files.setup() };
        let opened = backend.open(&setup);
        assert_eq!(opened.inventory.sentences, 5);
        let setup = Portable(setup).respond(&mut backend).unwrap();
        let fragment = link::write(&Document { setup, ..Document::default() }).unwrap();
        assert_eq!(run(&link::read(&fragment).unwrap().setup), opened.run, "{system}");
    }
}

#[test]
fn files_that_do_not_pair_up_are_refused() {
    let error = train(["dev.tr.conllu", "train.en.conllu"]).err().unwrap();
    assert!(error.cure().contains("same sentences in the same order"), "{error}");
}
