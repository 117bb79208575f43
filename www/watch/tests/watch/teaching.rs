//! By hand, Why not, Compare and Methods.

use pleach::feature::dependency_lm;
use pleach::search::Choice;
use pleach::settings::{Preorder, Settings, SpanRule, System};
use pleach::syntax::Span;
use pleach_watch::*;

use crate::backend::{assert_near, example, open};

/// Words are counted from 1.
pub fn derivation(phrases: &[(usize, usize, &str)]) -> Derivation {
    let choice = |&(first, last, text): &(usize, usize, &str)| Choice {
        span: Span::new(first - 1, last),
        text: text.to_owned(),
    };
    Derivation { parse: 0, choices: phrases.iter().map(choice).collect() }
}

fn changed(name: &str, system: System, change: impl Fn(&mut Settings)) -> RunSetup {
    let setup = RunSetup { system: Some(system), ..example(name) };
    let mut settings = open(&setup).1.settings.clone();
    change(&mut settings);
    RunSetup { settings: Some(settings), ..setup }
}

fn cells(sheet: &Sheet, title: &str) -> Vec<String> {
    sheet.lines.iter().find(|line| line.title.to_string() == title).expect(title).cells.clone()
}

fn by_hand(setup: &RunSetup, shown: Derivation, picked: Option<Span>) -> ByHandState {
    let mut attempts = Attempts::default();
    attempts.go_to(shown);
    ByHand { attempts, picked }.respond(&mut open(setup).0).unwrap()
}

#[test]
fn going_back_keeps_a_branch_and_going_on_grows_it() {
    let [he, man] = ["he", "the man"].map(|text| derivation(&[(1, 2, text), (6, 6, "saw")]));
    let mut attempts = Attempts::default();
    for step in [he.prefix(1), he.clone(), he.prefix(0), man.prefix(1), man.clone(), he.prefix(1)] {
        attempts.go_to(step);
    }
    assert_eq!(attempts, Attempts { shown: he.prefix(1), branches: vec![he, man] });
}

#[test]
fn a_finished_translation_stands_beside_the_decoders() {
    let phrases = [(1, 2, "the man"), (6, 6, "saw"), (3, 5, "the tall lady")];
    let work = by_hand(&example("paper"), derivation(&phrases), None);
    let ending = work.ending.unwrap();
    assert_eq!(ending.decoders.text(), "the man saw the tall woman");
    // Each has subj at -1 and obj at +1; the decoder's also has amod at -1 and det at -2.
    let offsets = [0.75 * 0.8, 0.75 * 0.8 * 0.85 * 0.25].map(|p: f64| figure(p.ln(), 2));
    assert_eq!(cells(&ending.features, "Word order (offsets)")[..2], offsets);
    assert_near(work.branches[0].1, work.snapshot.breakdown.score);
    assert!(ending.verdict.starts_with("The decoder's translation scores"), "{}", ending.verdict);
}

#[test]
fn a_derivation_is_cut_where_the_system_forbids_it() {
    let split = derivation(&[(4, 4, "tall"), (1, 1, "man"), (6, 6, "saw")]);
    let work = by_hand(&example("paper"), split.clone(), Some(Span::new(0, 6)));
    assert_eq!(work.snapshot.derivation(), split.prefix(1));
    assert!(work.fault.unwrap().contains("the subtree of WOMAN must be finished first"));

    let whole = by_hand(&example("paper"), Derivation::default(), Some(Span::new(0, 6)));
    let blocked = whole.snapshot.next.blocked.iter().find(|blocked| blocked.span.len() == 6);
    assert_eq!(blocked.unwrap().why, "a phrase has at most 4 words");
    let astray = Derivation { parse: 7, ..derivation(&[(200, 210, "x")]) };
    assert!(by_hand(&example("paper"), astray, Some(Span::new(90, 99))).branches.is_empty());
}

#[test]
fn each_verdict_points_at_its_cause() {
    let limited = changed("paper", System::Dep, |settings| settings.table_limit = 1);
    let narrow = RunSetup { system: Some(System::Phrase), stack: Some(2), ..example("paper") };
    let no_phrase_for_saw =
        changed("paper", System::Licensed, |settings| settings.max_span = Some(1));
    for (setup, target, verdict, at_fault, refused) in [
        (example("paper"), "", "best", "", None),
        (example("paper"), "the guy saw the tall woman", "outscored", "", None),
        (example("paper"), "the man saw the short woman", "no-phrase", "short", Some("TALL")),
        (example("paper"), "the man tall saw the woman", "order-forbidden", "saw", Some("SAW")),
        (limited, "the guy saw the tall woman", "table-limit", "guy", Some("MAN")),
        (no_phrase_for_saw, "he saw the tall woman", "unlicensed", "he", Some("MAN THE")),
    ] {
        let (mut backend, run) = open(&setup);
        let finding = WhyNot(target.to_owned()).respond(&mut backend).unwrap();
        let faults: String =
            finding.parts.iter().filter(|part| part.1).map(|part| &*part.0.text).collect();
        assert_eq!((&*finding.verdict, &*faults), (verdict, at_fault));
        assert_eq!(finding.refused.map(|span| run.scene.text(span)).as_deref(), refused);
        let is_listed =
            |span| finding.reached.next.blocked.iter().any(|blocked| blocked.span == span);
        assert!(finding.refused.is_none_or(is_listed) && finding.rival.is_complete(), "{verdict}");
        if let Some((_, variant)) = finding.cure {
            let mut cured = setup.clone();
            cured.vary(variant);
            assert_eq!(
                WhyNot(target.to_owned()).respond(&mut open(&cured).0).unwrap().verdict,
                "outscored"
            );
        }
    }

    let (mut backend, target) = (open(&narrow).0, "the tall woman saw the man");
    let finding = WhyNot(target.to_owned()).respond(&mut backend).unwrap();
    let frame = At { step: finding.step.unwrap(), ..At::default() }.respond(&mut backend).unwrap();
    assert_eq!((frame.kind, frame.snapshot.text()), (StepKind::Prune, finding.reached.text()));
    let mut cured = narrow;
    cured.vary(finding.cure.unwrap().1);
    assert_eq!(open(&cured).1.best.text, target);
}

#[test]
fn a_comparison_has_what_each_run_has_alone() {
    let (mut backend, own) = open(&example("paper"));
    let contrast = Compare(None).respond(&mut backend).unwrap();
    let alone = open(&RunSetup { system: Some(System::Phrase), ..example("paper") }).1;
    assert_eq!((&contrast.own.run, &contrast.rival.unwrap().run), (&own, &alone));
    assert_eq!(cells(&contrast.figures, "Spans available"), ["10", "21"]);
    assert_eq!(cells(&contrast.figures, "Word order (offsets)")[1], "off");
    let shared = contrast.spans.unwrap().bars.iter().filter(|bar| bar.1 == Tone::Good).count();
    assert_eq!(shared, 4);

    let settings = Settings { max_span: Some(0), ..System::Phrase.settings() };
    let faulty = Variant { settings: Some(settings), ..Variant::default() };
    assert!(Compare(Some(faulty)).respond(&mut backend).unwrap().rival.is_err());
    assert_eq!(backend.run().unwrap().overview(), *own);
}

fn examine(setup: &RunSetup, topic: Topic, rules: Option<&str>) -> pleach::Result<Study> {
    Examine { topic, rules: rules.map(str::to_owned), pair: None }.respond(&mut open(setup).0)
}

#[test]
fn the_papers_sentence_has_one_floating_span_within_the_limit() {
    let (setup, rule) = (example("paper"), SpanRule::WellFormed);
    let study = examine(&setup, Topic::Spans, None).unwrap();
    let floating = study.diagrams[0].bars.iter().filter(|bar| bar.1 == Tone::Other);
    assert_eq!(floating.map(|bar| bar.0).collect::<Vec<_>>(), [Span::new(3, 5)]);
    let mut backend = open(&changed("paper", System::Licensed, |settings| settings.spans = rule)).0;
    let admitted = backend.run().unwrap().inspector.search.space().admitted(0).len();
    assert_eq!(cells(&study.figures, "Well-formed spans")[1], admitted.to_string());
}

#[test]
fn the_terms_of_the_projected_tree_add_up_to_the_decoders_features() {
    let setup = changed("split", System::Best, |own| {
        (own.switches[dependency_lm::SISTER_SWITCH], own.switches[dependency_lm::GOVERNOR_SWITCH]) =
            (true, true)
    });
    let study = examine(&setup, Topic::DependencyLms, None).unwrap();
    let mut backend = open(&setup).0;
    let inspector = &backend.run().unwrap().inspector;
    let decoder = inspector.search.space().decoder();
    let best = &decoder.translate(&inspector.sentence, 1, &mut Default::default()).unwrap()[0];
    for title in ["Sister model", "Governor model"] {
        let feature = decoder.features().iter().find(|one| one.title == title).unwrap();
        assert_eq!(cells(&study.figures, title), [figure(best.values[feature.columns.start], 2)]);
    }
    assert_eq!(study.diagrams[1].upper.words, best.words);
}

#[test]
fn the_picture_of_a_preordering_has_the_order_that_is_decoded() {
    let rules = "subj < head < obj\ndet < amod < head";
    let study = examine(&example("paper"), Topic::Preordering, Some(rules)).unwrap();
    let setup = changed("paper", System::Phrase, |settings| {
        (settings.preorder, settings.preorder_rules) = (Preorder::Rules, rules.to_owned());
    });
    assert_eq!(study.diagrams[1].upper.words, open(&setup).1.scene.words);
    assert_eq!(study.diagrams[1].upper.words.join(" "), "THE MAN SAW THE TALL WOMAN");
    assert_eq!(
        [&*study.diagrams[0].note, &*study.diagrams[1].note],
        ["7 crossings", "0 crossings"]
    );
    let error = examine(&setup, Topic::Preordering, Some("head < obj\nobj")).unwrap_err();
    assert_eq!(error.line(), Some(2));
}

#[test]
fn only_the_free_oracle_straightens_a_split_subtree() {
    let study = examine(&example("split"), Topic::Oracles, None).unwrap();
    assert_eq!(cells(&study.figures, "Best free order"), ["0", "1.00"]);
    assert_eq!(cells(&study.figures, "Best with contiguous subtrees")[0], "1");
}

#[test]
fn the_filter_is_given_work_unless_the_links_are_the_users() {
    let study = examine(&example("paper"), Topic::Filter, None).unwrap();
    assert_ne!(cells(&study.figures, "Dropped"), ["0"]);
    let ask = |links: &str| {
        let pair = Some(["the man saw the tall woman".to_owned(), links.to_owned()]);
        Examine { topic: Topic::Filter, rules: None, pair }.respond(&mut open(&example("paper")).0)
    };
    assert_eq!(ask(&study.pair[1]).unwrap().figures, study.figures);
    assert_eq!(cells(&ask("0-1 1-0 2-5 3-4 4-3 5-2").unwrap().figures, "Dropped"), ["0"]);
    assert!(ask("0-9").unwrap_err().problem().contains("out of range"));
}

#[test]
fn the_prior_keeps_more_dependencies_together() {
    let studies = AlignSample.respond(&mut open(&example("paper")).0).unwrap();
    let together = cells(&studies[0].figures, "Their dependencies kept together");
    assert!(together[0].parse::<u32>().unwrap() < together[1].parse().unwrap(), "{together:?}");
    assert!(studies.iter().all(|study| study.diagrams[0].links != study.diagrams[1].links));
}

#[test]
fn a_snapshot_has_each_pair_order_and_each_breach() {
    let (mut backend, run) = open(&example("split"));
    let snapshot = Show(run.best.derivation.clone()).respond(&mut backend).unwrap();
    let mut pairs: Vec<_> =
        snapshot.decisions.iter().map(|pair| (pair.first, pair.second)).collect();
    pairs.sort_unstable();
    assert_eq!(pairs, [(1, 0), (1, 2), (3, 2), (3, 4), (4, 2)]);
    assert_near(snapshot.decisions[0].probability, 1.0 / (1.0 + (-3.0_f64).exp()));
    assert_eq!(snapshot.breaches, [Breach { phrase: 2, subtree: None }]);
    let split =
        Show(derivation(&[(2, 2, "the same"), (3, 3, "book")])).respond(&mut backend).unwrap();
    assert_eq!(split.breaches, [Breach { phrase: 1, subtree: Some(1) }]);
}

#[test]
fn the_picture_of_spans_has_a_bar_for_each_span_that_the_table_counts() {
    for built_in in pleach::examples::ALL {
        let study = examine(&example(built_in.name), Topic::Spans, None).unwrap();
        let bars = &study.diagrams[0].bars;
        let licensed = bars.iter().filter(|bar| bar.1 == Tone::Good).count();
        assert_eq!(cells(&study.figures, "Licensed spans")[0], licensed.to_string());
        assert_eq!(cells(&study.figures, "Well-formed spans")[0], bars.len().to_string());
    }
}

#[test]
fn scores_are_set_side_by_side_only_under_the_same_features() {
    let mut backend = open(&example("czech")).0;
    let mut against = |variant| Compare(Some(variant)).respond(&mut backend).unwrap();
    let has_total = |contrast: &Contrast| contrast.figures.lines.iter().any(|line| line.is_sum);
    let narrow = against(Variant { stack: Some(1), ..Variant::default() });
    assert!(narrow.are_scores_comparable && has_total(&narrow));

    let plain = against(Variant { system: Some(System::Phrase), ..Variant::default() });
    assert!(!plain.are_scores_comparable && !has_total(&plain));
    let opinion = plain.rival.unwrap().opinion.unwrap();
    assert_eq!(opinion, "This system scores the other translation 1.57 lower.");
}
