use pleach_watch::export::{dot, tikz};
use pleach_watch::{AsRead, Backend, LatticeOf, Request, Scene, relabel, reword};

use crate::{Memory, example, run};

fn hostile() -> Scene {
    let (mut backend, mut setup) = (Backend::new(Memory::default()), example("paper"));
    backend.open(&setup).run.unwrap();
    let mut sentence = AsRead(0).respond(&mut backend).unwrap().unwrap();
    sentence.words = reword(&sentence, r#"\input{x} <script> a&b [%] "];\N ^^5c"#).words;
    relabel(&mut sentence, 0, 0, r"}\x");
    setup.edited = Some(sentence);
    (*run(&setup).unwrap().scene).clone()
}

#[test]
fn words_stay_text_in_tikz() {
    let text = tikz::tree(&hostile(), 0);
    let words = r#"{\textbackslash{}input\{x\}} \& {\textless{}script\textgreater{}} \& {a\symbol{38}b} \& {[\%]} \& {"];\textbackslash{}N} \& {\textasciicircum{}\textasciicircum{}5c} \\"#;
    assert!(text.contains(words), "{text}");
    assert!(text.contains(r"\depedge{6}{1}{\}\textbackslash{}x}"), "{text}");
    assert!(text.contains(r"\deproot{6}{root}"), "{text}");
}

#[test]
fn a_lifted_arc_is_drawn_twice() {
    let text = tikz::tree(&run(&example("german")).unwrap().scene, 0);
    assert_eq!([text.matches("dashed").count(), text.matches("dotted").count()], [1, 1]);
}

#[test]
fn words_stay_text_in_dot() {
    let scene = hostile();
    let text = dot::graph(&scene, 0);
    for label in [r#"label="\\input{x}"]"#, r#"label="a&amp;b"]"#, r#"label="\"];\\N"]"#] {
        assert!(text.contains(label), "{label} in {text}");
    }
    assert_eq!(text.matches("shape=box").count(), scene.parses[0].phrases.len());
}

#[test]
fn the_lattice_has_an_edge_for_each_phrase_and_the_best_path_in_bold() {
    let mut backend = Backend::new(Memory::default());
    let run = backend.open(&example("paper")).run.unwrap();
    let lattice = LatticeOf { arcs: 200 }.respond(&mut backend).unwrap();
    let text = dot::lattice(&run.scene, &lattice);
    let arcs: usize = lattice.nodes.iter().map(|node| node.arcs.len()).sum();
    assert_eq!(text.matches(" -> ").count(), arcs - 1);
    assert_eq!(text.matches("bold").count(), run.best.derivation.choices.len());
}
