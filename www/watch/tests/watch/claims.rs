//! The right answer to each question of the site's lessons is what the decoder really does.
//! `statements.rs` checks the rest of their text.

use std::fs;
use std::rc::Rc;

use pleach::settings::System;
use pleach::syntax::Span;
use pleach_watch::*;

use crate::backend::open;
use crate::charts::{by_hand, offered};
use crate::lessons::read;
use crate::teaching::derivation;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../static");

/// A page as its reader finds it, before answering.
pub struct Scenario {
    pub setup: RunSetup,
    pub backend: Backend,
    pub run: Rc<Overview>,
    answers: Vec<String>,
}

impl Scenario {
    pub fn of(setup: RunSetup) -> Self {
        let (backend, run) = open(&setup);
        Self { setup, backend, run, answers: Vec::new() }
    }

    /// The hypothesis on show, with more phrases.
    pub fn after(&mut self, more: &[(usize, usize, &str)]) -> Snapshot {
        let mut longer = self.setup.walk_through.clone().unwrap_or_default();
        longer.choices.extend(derivation(more).choices);
        Show(longer).respond(&mut self.backend).unwrap()
    }

    /// The pieces that these rules build by hand.
    pub fn built(&mut self, rules: &[(usize, usize, &str)]) -> ByHandState {
        let state = by_hand(&mut self.backend, derivation(rules));
        assert_eq!(state.fault, None);
        state
    }

    pub fn has_cell(&self, words: &str) -> bool {
        let scene = &self.run.scene;
        scene.chart.iter().flatten().any(|one| !one.is_glue && scene.text(one.span) == words)
    }

    fn node(&mut self, phrases: &[(usize, usize, &str)]) -> pleach::search::RecombinationState {
        let inspector = &mut self.backend.run().unwrap().inspector;
        let path = inspector.resolve(&derivation(phrases)).unwrap();
        inspector.replay(&path).0
    }

    pub fn open_after(&mut self, more: &[(usize, usize, &str)]) -> Vec<String> {
        self.after(more).next.open.iter().map(|open| self.run.scene.text(open.span)).collect()
    }

    pub fn labels(
        &mut self,
        more: &[(usize, usize, &str)],
        wanted: fn(&Dependency) -> bool,
    ) -> String {
        let states = self.after(more).dependencies.into_iter().zip(&self.run.scene.parses[0].nodes);
        let labels = states.filter(|(state, _)| wanted(state)).map(|(_, node)| &*node.label);
        labels.collect::<Vec<_>>().join(" and ")
    }

    pub fn verdict(&mut self, target: &str) -> String {
        WhyNot(target.to_owned()).respond(&mut self.backend).unwrap().verdict
    }

    /// The answers that pass a test.
    fn those(&self, mut test: impl FnMut(&str) -> bool) -> String {
        self.answers.iter().filter(|answer| test(answer)).cloned().collect::<Vec<_>>().join("; ")
    }

    pub fn output(&self, change: impl Fn(&mut RunSetup)) -> Outcome {
        let mut setup = RunSetup { walk_through: None, ..self.setup.clone() };
        change(&mut setup);
        open(&setup).1.best.clone()
    }
}

/// What a feature notes about the latest rule of some pieces.
pub fn notes(state: &ByHandState, feature: &str) -> Vec<String> {
    let features = state.snapshot.breakdown.features.iter().filter(|own| own.name == feature);
    features.flat_map(|own| &own.terms).map(|term| term.what.clone()).collect()
}

pub const DOGS_OF_THE_FARMER: [(usize, usize, &str); 4] =
    [(1, 1, "the farmer"), (3, 3, "the dogs"), (1, 3, "[2] of [1]"), (1, 4, "[1] bark")];

fn said(is_so: bool, answer: &str) -> String {
    if is_so { answer } else { "something else" }.to_owned()
}

fn truth(page: &str, it: &mut Scenario) -> String {
    const RIGHT: &str = "the child read the same book as the teacher";
    match page {
        "A phrase at a time" => {
            format!("The stack for {} words", it.after(&[(6, 6, "saw")]).stack.words)
        }
        "Every way forward" => {
            let run = it.backend.run().unwrap();
            let origins = (0..run.recording.hypotheses() as u32).map(pleach::search::HypothesisId);
            origins.filter(|&id| run.chain(id).len() == 2).count().to_string()
        }
        "Who chases whom?" | "The parser errs" => it.run.best.text.clone(),
        "Licensed spans" => {
            let open = it.open_after(&[]);
            it.those(|span| open.iter().any(|open| open == span))
        }
        "The and-or graph" => it.run.scene.parses[0]
            .phrases
            .iter()
            .filter(|phrase| phrase.head == 2)
            .count()
            .to_string(),
        "Choosing phrases chooses a compression" => it
            .labels(&[(3, 6, "saw the tall woman")], |state| {
                matches!(state, Dependency::Completed { .. })
            }),
        "Finish what you begin" => it.open_after(&[(3, 4, "tall lady")]).join(" or "),
        "The upward walk" => it.open_after(&[(4, 4, "tall")]).join(" or "),
        "What the rule rules out" => said(
            it.verdict("the tall man saw the woman") == "order-forbidden",
            "It cannot build it at all",
        ),
        "Where does a dependent go?" | "The count runs on" => {
            match it.after(&[(3, 5, "the tall lady")]).dependencies[2] {
                Dependency::Completed { offset: Some(offset), .. } => signed(offset),
                other => format!("{other:?}"),
            }
        }
        "Half-translated" => {
            it.labels(&[(6, 6, "saw")], |state| matches!(state, Dependency::HalfTranslated { .. }))
        }
        "Recombination loses nothing" => {
            let own = it.node(&[(1, 2, "the old dog")]);
            let rivals = [
                ("naše kočka → our cat", it.node(&[(4, 5, "our cat")])),
                ("Starého → the old, psa → dog", it.node(&[(1, 1, "the old"), (2, 2, "dog")])),
                ("psa → the dog, Starého → old", it.node(&[(2, 2, "the dog"), (1, 1, "old")])),
            ];
            it.those(|answer| rivals.contains(&(answer, own)))
        }
        "Future cost" => {
            it.setup.walk_through = None;
            let phrases = [(4, 5, "our cat"), (1, 2, "the old dog")];
            let [cat, dog] = phrases.map(|phrase| it.after(&[phrase]).breakdown);
            said(dog.score + dog.future > cat.score + cat.future, "the old dog")
        }
        "Looking ahead" => {
            let [man, woman] = [2, 5].map(|word| it.after(&[(word, word, "the")]).breakdown);
            said(man.score == woman.score && man.future > woman.future, "The THE of MAN")
        }
        "Pruning can lose the best" => {
            let (narrow, wide) = (&it.run.best, it.output(|setup| setup.stack = Some(3)));
            assert_eq!(
                [&*narrow.text, &*wide.text],
                ["the man saw the tall woman", "the tall woman saw the man"]
            );
            said(wide.score > narrow.score, "A wrong translation with a higher score")
        }
        "A good phrase, forbidden" => {
            let blocked =
                it.after(&[]).next.blocked.into_iter().find(|it| it.span == Span::new(1, 3));
            said(blocked.is_some_and(|it| it.why.contains("aynı without its dependent")), "No")
        }
        "A subtree that must split" => {
            said(it.verdict(RIGHT) == "order-forbidden", "Its order is forbidden")
        }
        "Pair order" => {
            let decisions = it.after(&[(4, 4, "the child")]).decisions;
            assert!(decisions.iter().all(|pair| pair.probability > 0.5));
            let words: Vec<&str> =
                decisions.iter().map(|pair| &*it.run.scene.words[pair.second]).collect();
            words.join(" and ")
        }
        "Soft constraints" => {
            let breaches = it.after(&[(3, 3, "book")]).breaches;
            said(matches!(breaches[..], [Breach { subtree: Some(1), .. }]), "an interruption")
        }
        "Put right" => {
            // The wrong answers are those of the systems that their replies name.
            let by = |system| it.output(|setup| setup.system = Some(system)).text;
            assert_eq!(it.answers[1..], [by(System::Dep), by(System::Phrase)]);
            assert_eq!(it.output(|setup| setup.stack = Some(0)).text, RIGHT);
            it.run.best.text.clone()
        }
        "A phrase with a hole in it" => {
            it.built(&[(3, 3, "woman"), (3, 4, "tall [1]"), (3, 5, "the [1]")]).snapshot.text()
        }
        "The chart" => it.those(|words| !it.has_cell(words)),
        "Too many combinations" => {
            let gains = ["woman", "lady"].map(|noun| {
                let state = it.built(&[(3, 3, noun), (3, 4, "tall [1]")]);
                state
                    .snapshot
                    .breakdown
                    .features
                    .clone()
                    .into_iter()
                    .map(|own| (own.name, own.gain))
            });
            let [woman, lady] = gains;
            let differing: Vec<String> =
                woman.zip(lady).filter(|(a, b)| a != b).map(|(a, _)| a.0).collect();
            said(differing == ["LM0"], "The language model scores the words where the two meet")
        }
        "When no rule fits" => {
            let words = ["man", "the", "woman", "tall", "the", "saw"].into_iter().zip(1..);
            let rules: Vec<_> = words
                .flat_map(|(text, word)| [(word, word, text), (1, word, glue_names::JOIN)])
                .collect();
            said(it.built(&rules).snapshot.text() == "man the woman tall the saw", "At the end")
        }
        "Beside the phrases" => {
            let bans = [(1, 4), (1, 5)].map(|(first, last)| {
                derivation(&[
                    (first, last, "[2] chases the [1] dog"),
                    (first, last, "[2] hunts the [1] dog"),
                ])
                .choices
            });
            it.output(|setup| (setup.stack, setup.pins_and_bans.bans) = (Some(0), bans.concat()))
                .text
        }
        "A verb far from its subject" => it.run.best.text.clone(),
        "Rules that carry a tree" => {
            let words = it.built(&DOGS_OF_THE_FARMER[..3]).snapshot.chart.clone().unwrap().words;
            words.into_iter().filter(|word| word.head.is_none()).map(|word| word.form).collect()
        }
        "Scored as it grows" => notes(&it.built(&DOGS_OF_THE_FARMER), "DependencyLM0").join("; "),
        "Fixed and floating" => {
            let open = offered(&it.built(&[(4, 5, "the tall")]));
            it.those(|rule| {
                !open.iter().any(|choice| rule.ends_with(&format!("→ {}", choice.text)))
            })
        }
        _ => panic!("nothing checks the question of “{page}”"),
    }
}

/// Those that `lessons.json` lists, which must be all that there are.
pub fn shelf() -> Vec<Lesson> {
    let text = |name: &str| fs::read_to_string(format!("{FOLDER}/{name}")).unwrap();
    let index: Vec<serde_json::Value> = serde_json::from_str(&text("lessons.json")).unwrap();
    let names = fs::read_dir(FOLDER).unwrap().map(|file| file.unwrap().path());
    assert_eq!(
        names.filter(|name| name.extension().is_some_and(|it| it == "lesson")).count(),
        index.len()
    );
    let lesson = |entry: &serde_json::Value| {
        let lesson = read(&text(entry["file"].as_str().unwrap())).unwrap();
        assert_eq!(entry["title"], lesson.title);
        lesson
    };
    index.iter().map(lesson).collect()
}

#[test]
fn every_right_answer_is_what_the_decoder_does() {
    let lessons = shelf();
    assert!(lessons[1..].iter().all(|lesson| lesson.pages.iter().any(|page| page.quiz.is_some())));
    let pages: Vec<&Page> = lessons.iter().flat_map(|lesson| &lesson.pages).collect();
    for (page, quiz) in pages.iter().filter_map(|page| Some((page, page.quiz.as_ref()?))) {
        let answers = quiz.answers.iter().map(|answer| answer.text.to_string()).collect();
        let mut scenario =
            Scenario { answers, ..Scenario::of(page.opening.document.setup.clone()) };
        let right = quiz.answers.iter().filter(|answer| answer.is_right);
        let right: Vec<String> = right.map(|answer| answer.text.to_string()).collect();
        assert_eq!(right, [truth(&page.title, &mut scenario)], "{}", page.title);
    }
}

#[test]
fn every_page_that_hands_over_to_the_reader_has_a_task() {
    for page in shelf().iter().flat_map(|lesson| &lesson.pages) {
        assert!(page.opening.views != ["by-hand"] || page.task.is_some(), "{}", page.title);
    }
}
