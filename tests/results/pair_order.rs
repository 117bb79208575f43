use pleach::format::{Lines, pair_order};
use pleach::model::pair_order::{PairKind, PairOrderModel, logistic};
use pleach::syntax::{Sentence, Tree};
use pleach::train::{self, Alignment, Corpus};

/// Subject, object, verb.
fn clause(text: &str) -> Sentence {
    let labels = ["nsubj", "obj", "root"].map(String::from).to_vec();
    let tree = Tree::new(vec![Some(2), Some(2), None], labels).unwrap();
    Sentence { parses: vec![tree.into()], ..Sentence::from_text(text) }
}

fn keeps(model: &PairOrderModel, text: &str) -> Vec<f64> {
    let sentence = clause(text);
    model.pairs(&sentence.words, sentence.tree().unwrap()).iter().map(|pair| pair.keep).collect()
}

fn read(text: &str) -> pleach::Result<PairOrderModel> {
    pair_order::read(&mut Lines::from_str("order", text))
}

/// Objects move behind their verbs, except before `der`.
fn trained() -> PairOrderModel {
    let (mut corpus, mut alignments) = (Corpus::new(true), Vec::<Alignment>::new());
    for n in 0..200 {
        let (verb, places) = [("der", [0, 1, 2]), ("içer", [0, 2, 1]), ("yer", [0, 2, 1])][n % 3];
        corpus
            .push(clause(&format!("s{} o{} {verb}", n % 7, n % 11)), Sentence::from_text("a b c"));
        alignments.push(places.into_iter().enumerate().collect());
    }
    train::pair_order::train(&corpus, &alignments, 1)
}

#[test]
fn pairs_are_governors_with_dependents_and_sisters() {
    let sentence = clause("a b c");
    let pairs = PairOrderModel::default().pairs(&sentence.words, sentence.tree().unwrap());
    let found: Vec<_> = pairs.iter().map(|p| (p.left, p.right, p.kind, p.keep)).collect();
    let (governor, sisters) = (PairKind::Governor, PairKind::Sisters);
    assert_eq!(found, [(0, 1, sisters, 0.5), (0, 2, governor, 0.5), (1, 2, governor, 0.5)]);
}

#[test]
fn training_learns_a_rule_and_its_exception_whatever_the_casing() {
    let model = trained();
    let kept = |text| keeps(&model, text).iter().map(|&keep| keep > 0.5).collect::<Vec<_>>();
    assert_eq!(kept("kedi süt içer"), [true, true, false]);
    assert_eq!(kept("kedi miyav der"), [true, true, true]);
    assert_eq!(keeps(&model, "S1 O2 İÇER"), keeps(&model, "s1 o2 içer"));
}

#[test]
fn a_written_or_restricted_model_judges_alike() {
    let model = trained();
    let mut text = Vec::new();
    pair_order::write(&model, &mut text).unwrap();
    assert_eq!(read(str::from_utf8(&text).unwrap()).unwrap(), model);

    let sentence = clause("s1 o2 yer");
    let part = model.restricted_to(&sentence.words, sentence.tree().into_iter());
    assert!(part.weights.entries().len() < model.weights.entries().len() / 2);
    assert_eq!(keeps(&part, "s1 o2 yer"), keeps(&model, "s1 o2 yer"));
}

#[test]
fn version_1_keeps_its_meaning() {
    let text = "pleach-pair-order 1\n# objects follow\nleft.label=obj pair=governor-right -3\n\
                3a496eb4 0.5\npair=sisters governor.form=Yer 2\n";
    let model = read(text).unwrap();
    assert_eq!(keeps(&model, "kedi et yer"), [2.0, 0.5, -2.5].map(logistic));
}

#[test]
fn faults_are_located() {
    for (text, line, problem) in [
        ("pleach-pair-order 2\n", 1, "version 2"),
        ("obj 1 12\n", 1, "does not start with"),
        ("pleach-pair-order 1\npair=sisters\n", 2, "weight"),
        ("pleach-pair-order 1\npair=sisters inf\n", 2, "weight"),
        ("pleach-pair-order 1\n\nobj 2\n", 3, "neither a condition"),
        ("pleach-pair-order 1\nleft.label=obj 2\n", 2, "never looks at"),
        ("pleach-pair-order 1\npair=sisters left.colour=red 2\n", 2, "never looks at"),
        ("pleach-pair-order 1\npair=governor-left governor.form=yer 2\n", 2, "never looks at"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.line() == Some(line) && error.problem().contains(problem), "{error}");
    }
}
