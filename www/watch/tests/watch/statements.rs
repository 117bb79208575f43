//! What the site's lessons say about a score or a cause is what the decoder really does. Each check
//! quotes its statement, so a page cannot be reworded or added without a look at this file.

use pleach::feature::pair_order;
use pleach::search::Translation;
use pleach::search::explain::explain;
use pleach::settings::{Settings, System};
use pleach_watch::*;

use crate::backend::frame;
use crate::charts::offered;
use crate::claims::{DOGS_OF_THE_FARMER, Scenario, notes, shelf};

const CAT: &str = "our cat chases the old dog";
const DOG: &str = "the old dog chases our cat";
const DOGS: &str = "the dogs of the farmer bark";
const CHILD: &str = "the child read the same book as the teacher";

/// A page as its reader leaves it, with all of its text.
struct Finished {
    scenario: Scenario,
    step: usize,
    selection: Option<Selection>,
    text: String,
}

impl Finished {
    fn of(page: &Page) -> Self {
        let mut paragraphs = page.opening.paragraphs.clone();
        if let Some(quiz) = &page.quiz {
            paragraphs.push(quiz.question.clone());
            paragraphs.extend(quiz.answers.iter().map(|answer| answer.reply.clone()));
            paragraphs.extend(quiz.sequel.paragraphs.clone());
        }
        paragraphs.extend(page.task.iter().flat_map(|task| task.sequel.clone()));
        let text = paragraphs.iter().map(|paragraph| format!("{paragraph} ")).collect();
        let document = &page.passage(true).document;
        let (step, selection) = (document.step, document.selection.clone());
        Self { scenario: Scenario::of(document.setup.clone()), step, selection, text }
    }

    fn frame(&mut self) -> Frame {
        let at = At { step: self.step, selection: self.selection.clone(), stack: None };
        at.respond(&mut self.scenario.backend).unwrap()
    }

    /// Each target word on show, with its head if it has one.
    fn target_tree(&mut self, is_wanted: fn(&TargetWord) -> bool) -> Vec<String> {
        let words = self.frame().snapshot.chart.clone().unwrap().words;
        let arc = |word: &TargetWord| match word.head {
            Some(head) => format!("{} under {}", word.form, words[head].form),
            None => word.form.clone(),
        };
        words.iter().filter(|word| is_wanted(word)).map(arc).collect()
    }

    fn best(&self) -> &str {
        &self.scenario.run.best.text
    }

    fn by(&self, system: System) -> String {
        self.scenario.output(|setup| (setup.system, setup.settings) = (Some(system), None)).text
    }

    fn with(&self, change: impl Fn(&mut Settings)) -> String {
        let mut settings = self.scenario.run.settings.clone();
        change(&mut settings);
        self.scenario.output(|setup| setup.settings = Some(settings.clone())).text
    }

    /// The same sentence and system, from the empty hypothesis.
    fn start(&self) -> Scenario {
        Scenario::of(RunSetup { walk_through: None, ..self.scenario.setup.clone() })
    }

    /// Each feature's weighted score in the best derivation of `target`.
    fn scores(&mut self, target: &str) -> Vec<(&'static str, f64)> {
        let run = self.scenario.backend.recorded().unwrap();
        let decoder = run.decoder();
        let explanation = explain(decoder, run.sentence(), &Default::default(), target);
        let Translation { values, .. } = explanation.unwrap().forced.unwrap().translation;
        decoder.features().iter().map(|feature| (feature.key, feature.score(&values))).collect()
    }

    /// What `target` loses to the winner on each feature, the most first.
    fn losses(&mut self, target: &str) -> Vec<(&'static str, f64)> {
        let run = self.scenario.run.clone();
        let best = self.scores(&run.best.text);
        let pairs = self.scores(target).into_iter().zip(best);
        let mut losses: Vec<_> = pairs.map(|((key, own), (_, best))| (key, best - own)).collect();
        losses.sort_by(|a, b| b.1.total_cmp(&a.1));
        losses
    }

    fn loss(&mut self, target: &str, feature: &str) -> f64 {
        self.losses(target).into_iter().find(|loss| loss.0 == feature).unwrap().1
    }

    /// Whether this step is of this kind, and about a hypothesis with these words.
    fn is_at(&mut self, kind: StepKind, words: &str) -> bool {
        let frame = self.frame();
        frame.kind == kind && frame.snapshot.text() == words
    }

    fn label(&self, word: usize) -> &str {
        &self.scenario.run.scene.parses[0].nodes[word - 1].label
    }

    fn offset(&mut self, word: usize) -> Option<i32> {
        match self.frame().snapshot.dependencies[word - 1] {
            Dependency::Completed { offset, .. } => offset,
            _ => None,
        }
    }
}

/// The share of a label's counts at an offset, in the paper's example, as a percentage.
fn share(label: &str, offset: &str) -> u32 {
    let rows = include_str!("../../../../src/examples/paper/offsets.txt").lines();
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split('\t').collect()).collect();
    let count = |only: Option<&str>| -> u32 {
        let wanted =
            rows.iter().filter(|row| row[0] == label && only.is_none_or(|own| row[1] == own));
        wanted.map(|row| row[2].parse::<u32>().unwrap()).sum()
    };
    100 * count(Some(offset)) / count(None)
}

type Check = fn(&mut Finished) -> bool;

/// Words that stand on exactly one page, and what must hold there.
const STATEMENTS: &[(&str, Check)] = &[
    // The tour.
    ("has just made it the old dog chases our cat", |page| page.is_at(StepKind::Finish, DOG)),
    ("So far it has the old dog", |page| page.frame().snapshot.text() == "the old dog"),
    ("the old dog leads our cat", |page| {
        page.is_at(StepKind::Expand, "the old dog") && {
            page.step -= 1;
            page.frame().kind == StepKind::Stack
        }
    }),
    ("hunts, has the lowest number of four", |page| {
        let frame = page.frame();
        let stack =
            frame.stacks.cells.iter().find(|cell| cell.key == frame.snapshot.stack).unwrap();
        page.is_at(StepKind::Prune, "hunts") && stack.alive + stack.pruned == 4
    }),
    ("pruned, because its stack has room for only three", |page| {
        page.frame().kind == StepKind::Prune && page.scenario.run.settings.stack == 3
    }),
    ("The search did find the right translation, but scored it lower", |page| {
        let steps = 0..page.scenario.run.steps;
        steps.into_iter().any(|step| frame(&mut page.scenario.backend, step).snapshot.text() == CAT)
            && page.scenario.verdict(CAT) == "outscored"
    }),
    ("which costs distortion. The language model also finds", |page| {
        page.loss(CAT, "Distortion0") > 0.0 && page.loss(CAT, "LM0") > 0.0
    }),
    ("So far the decoder has ignored that", |page| {
        [page.label(5), page.label(2)] == ["nsubj", "obj"] && !page.scenario.run.scene.uses_tree
    }),
    ("after our, only kočka may come next", |page| page.scenario.open_after(&[]) == ["kočka"]),
    ("That outweighs the language model", |page| {
        let model = page.loss(DOG, "LM0");
        page.best() == CAT && model < 0.0 && page.loss(DOG, "DependencyOffset0") > -model
    }),
    // Phrases and stacks.
    ("Three source words are covered", |page| page.frame().snapshot.stack.words == 3),
    ("They have landed in four different stacks", |page| {
        let open = page.start().after(&[]).next.open;
        let lengths: std::collections::BTreeSet<_> =
            open.iter().map(|open| open.span.len()).collect();
        let frame = page.frame();
        lengths.len() == 4 && frame.kind == StepKind::Expand && frame.snapshot.stack.words == 1
    }),
    ("the number of open spans, but two of them have two translations", |page| {
        let open = page.start().after(&[]).next.open;
        open.len() == 11 && open.iter().filter(|open| open.translations.len() == 2).count() == 2
    }),
    ("Its jumps cost 0.90, and the language model takes 0.67 more", |page| {
        ["Distortion0", "LM0"].map(|key| figure(page.loss(CAT, key), 2)) == ["0.90", "0.67"]
    }),
    ("even if jumps were free, the wrong translation would win", |page| {
        page.with(|settings| settings.weights.set("Distortion0", vec![0.0]).unwrap()) == DOG
    }),
    ("No search can mend that", |page| {
        page.scenario.output(|setup| setup.stack = Some(0)).text == DOG
    }),
    ("This system knows that an English subject comes before its verb", |page| {
        let scores_order = |system: System| {
            system == System::Best || system.settings().contiguous || system.grammar().needs_chart()
        };
        System::ALL.into_iter().all(|system| (page.by(system) == CAT) == scores_order(system))
    }),
    // Recombination, future cost and pruning.
    ("Here is that moment in the search", |page| {
        page.is_at(StepKind::Recombine, "the old dog") && page.frame().snapshot.phrases.len() == 2
    }),
    ("Our cat scores −0.90, and the old dog −1.09", |page| {
        let phrases = [(4, 5, "our cat"), (1, 2, "the old dog")];
        phrases.map(|phrase| figure(page.start().after(&[phrase]).breakdown.score, 2))
            == ["−0.90", "−1.09"]
    }),
    (
        "must pay to jump back to them. The future cost knows that already: −3.35, against −2.29",
        |page| {
            let future =
                |scenario: &mut Scenario, phrase| scenario.after(&[phrase]).breakdown.future;
            let (cat, dog) = ((4, 5, "our cat"), (1, 2, "the old dog"));
            let mut settings = page.scenario.run.settings.clone();
            settings.weights.set("Distortion0", vec![0.0]).unwrap();
            let free =
                &mut Scenario::of(RunSetup { settings: Some(settings), ..page.start().setup });
            [cat, dog].map(|phrase| figure(future(&mut page.start(), phrase), 2))
                == ["−3.35", "−2.29"]
                && future(free, cat) > future(&mut page.start(), cat)
        },
    ),
    ("only a search error hid that", |page| {
        page.scenario.verdict("the tall woman saw the man") == "pruned"
    }),
    ("The wider search still finds the right one", |page| {
        let mut wide = Scenario::of(RunSetup { stack: Some(3), ..page.start().setup });
        (0..wide.run.steps)
            .any(|step| frame(&mut wide.backend, step).snapshot.text() == page.best())
    }),
    // Compressions.
    ("That THE depends on WOMAN, not on SAW", |page| {
        let nodes = &page.scenario.run.scene.parses[0].nodes;
        [nodes[3].governor, nodes[4].governor] == [Some(2); 2]
    }),
    ("They are WOMAN, WOMAN TALL and WOMAN TALL THE", |page| {
        let scene = &page.scenario.run.scene;
        let headed = scene.parses[0].phrases.iter().filter(|phrase| phrase.head == 2);
        headed.map(|phrase| scene.text(phrase.span)).eq(["WOMAN", "WOMAN TALL", "WOMAN TALL THE"])
    }),
    ("two phrases and one arc", |page| {
        let between =
            page.scenario.labels(&[], |state| matches!(state, Dependency::Completed { .. }));
        page.frame().snapshot.phrases.len() == 2 && between == "subj"
    }),
    // Contiguity.
    ("That is what a plain phrase-based decoder would allow", |page| {
        let setup = RunSetup { system: Some(System::Phrase), ..page.scenario.setup.clone() };
        let open = Scenario::of(setup).open_after(&[]);
        ["MAN", "THE", "SAW"].iter().all(|word| open.iter().any(|open| open == word))
    }),
    ("leaves the order inside it free", |page| {
        let orders = [[(3, 3, "woman"), (5, 5, "the")], [(5, 5, "the"), (3, 3, "woman")]];
        orders.iter().all(|order| page.scenario.after(order).stack.words == 3)
    }),
    ("Tall belongs to the subtree of WOMAN", |page| {
        page.scenario.verdict("the tall man saw the woman") == "order-forbidden"
    }),
    ("so the rule is content", |page| {
        page.scenario.verdict("tall the woman saw the man") == "outscored"
    }),
    // Offsets.
    (
        "subj has the offset −1. That is the usual offset for a subject, so it costs least",
        |page| page.offset(1) == Some(-1) && share("subj", "-1") > 50,
    ),
    ("Both arcs from SAW are now drawn as half-translated", |page| {
        page.scenario.labels(&[], |state| matches!(state, Dependency::HalfTranslated { .. }))
            == "subj and obj"
    }),
    ("at the unlikely offset +1", |page| page.offset(1) == Some(1) && share("subj", "+1") < 5),
    ("Only 5% of objects begin there, against 80% at +1", |page| {
        page.offset(3) == Some(3) && [share("obj", "+3"), share("obj", "+1")] == [5, 80]
    }),
    ("This is the THE of MAN", |page| {
        page.frame().snapshot.covered == [false, true, false, false, false, false]
    }),
    ("which must then be finished before the verb", |page| {
        !page.start().open_after(&[(5, 5, "the")]).iter().any(|open| open.contains("SAW"))
    }),
    ("The offsets cost it more than any other feature does", |page| {
        page.losses("the tall woman saw the man")[0].0 == "DependencyOffset0"
    }),
    // Where the paper's model fails.
    ("A hard rule throws the phrase away", |page| {
        let plain = RunSetup { system: Some(System::Phrase), ..page.start().setup };
        let has_it =
            |mut scenario: Scenario| scenario.open_after(&[]).contains(&"aynı kitabı".to_owned());
        has_it(Scenario::of(plain)) && !has_it(page.start())
    }),
    ("no stack size and no weights can bring it back", |page| {
        Scenario::of(RunSetup { stack: Some(0), ..page.start().setup }).verdict(CHILD)
            == "order-forbidden"
    }),
    ("with the right tree the model says so", |page| {
        let mut setup = page.start().setup;
        setup.inputs.texts.clear();
        let right = Scenario::of(setup).run;
        let governors = |run: &Overview| -> Vec<_> {
            run.scene.parses[0].nodes.iter().map(|node| node.governor).collect()
        };
        right.best.text == CAT
            && page.best() == DOG
            && governors(&right) == governors(&page.scenario.run)
    }),
    ("A has fewer spans to choose from, and both are wrong", |page| {
        let plain = Variant { system: Some(System::Phrase), ..Variant::default() };
        let contrast = Compare(Some(plain)).respond(&mut page.scenario.backend).unwrap();
        let spans: Vec<usize> =
            contrast.figures.lines[0].cells.iter().map(|cell| cell.parse().unwrap()).collect();
        spans[0] < spans[1] && page.best() != CHILD && page.by(System::Phrase) != CHILD
    }),
    // Pair order.
    ("But it does not know where the subject goes", |page| {
        page.best().starts_with("the child read")
            && page.by(System::Phrase).ends_with("the child read")
    }),
    ("the subject jumps ahead of the object, and the model expects it to", |page| {
        page.frame()
            .snapshot
            .decisions
            .iter()
            .any(|pair| pair.second == 2 && pair.probability > 0.9)
    }),
    ("The paper's model stopped dead here", |page| {
        let setup = RunSetup { system: Some(System::Dep), ..page.start().setup };
        let open = Scenario::of(setup).open_after(&[
            (4, 4, "the child"),
            (5, 5, "read"),
            (2, 2, "the same"),
        ]);
        !open.contains(&"kitabı".to_owned()) && page.frame().snapshot.stack.words == 4
    }),
    ("Without pair order the subject would stay behind", |page| {
        !page
            .with(|settings| settings.switches[pair_order::SWITCH] = false)
            .starts_with("the child")
    }),
    ("the one unlicensed span costs only 0.20", |page| {
        page.scores(CHILD).contains(&("UnlicensedSpan0", -0.2))
    }),
    // Rules with gaps.
    ("so rules nest like brackets", |page| {
        let rules = page.frame().snapshot.chart.clone().unwrap().rules;
        rules.iter().map(|rule| rule.fills).eq([None, Some((0, 0)), Some((1, 0))])
    }),
    ("Two rules fit it: [1] THE and WOMAN [1]", |page| {
        let scene = page.scenario.run.scene.clone();
        page.step =
            scene.chart.iter().flatten().find(|one| one.span.words() == (2..5)).unwrap().opens;
        let groups = page.frame().snapshot.chart.clone().unwrap().groups;
        let mut sides: Vec<String> = groups.iter().map(|group| group.source_side(&scene)).collect();
        sides.sort();
        sides == ["WOMAN [1]", "[1] THE"]
    }),
    ("although the tree would not allow that span", |page| {
        let licensed = RunSetup { system: Some(System::Licensed), ..page.start().setup };
        let scene = Scenario::of(licensed).run.scene.clone();
        scene.parses[0].phrases.iter().all(|phrase| scene.text(phrase.span) != "TALL THE SAW")
    }),
    ("This cell has stopped at its pop limit of 3, and the rest is pruned", |page| {
        let frame = page.frame();
        let cube = frame.cube.unwrap();
        frame.kind == StepKind::Prune && cube.pops == 3 && cube.columns.is_some()
    }),
    ("One rule with two gaps can move the verb past the whole object", |page| {
        let rules =
            [(1, 1, "man"), (4, 5, "the tall"), (3, 5, "[1] woman"), (1, 6, "the [1] saw [2]")];
        let built = page.scenario.built(&rules).snapshot;
        built.text() == "the man saw the tall woman"
            && built.breakdown.features.iter().all(|feature| feature.name != "Distortion0")
    }),
    ("Glue keeps the order of the source", |page| {
        page.frame().snapshot.text() == "the man woman tall the saw"
    }),
    ("has the dog chase the cat. Hiero, A, gets it right with no tree", |page| {
        page.best() == CAT && page.by(System::Phrase) == DOG && !page.scenario.run.scene.uses_tree
    }),
    ("can build that, but it is the rarer order", |page| {
        let mut gain = |order| {
            let rules = [
                (2, 2, "dog"),
                (1, 2, "the old [1]"),
                (5, 5, "cat"),
                (4, 5, "our [1]"),
                (1, 5, order),
            ];
            let built = page.scenario.built(&rules).snapshot;
            let table = built.breakdown.features.iter().find(|one| one.name == "TranslationModel0");
            (built.text(), table.unwrap().total)
        };
        let (swapped, kept) = (gain("[2] chases [1]"), gain("[1] chases [2]"));
        swapped.0 == CAT && swapped.1 < kept.1
    }),
    // String to dependency.
    ("The language model prefers farmer barks", |page| {
        let losses = page.losses(DOGS);
        losses[0].0 == "LM0"
            && losses[0].1 > 0.0
            && losses[1..].iter().all(|loss| loss.1.abs() < 1e-9)
    }),
    ("The orange arrows are those that this rule has added", |page| {
        page.target_tree(|word| word.is_newly_attached) == ["of under farmer", "farmer under dogs"]
    }),
    ("That was scored before, by the rule that joined those two", |page| {
        notes(&page.scenario.built(&DOGS_OF_THE_FARMER[..2]), "DependencyLM0") == ["the under dogs"]
    }),
    ("The language model still prefers barks, but the dependency model outweighs it", |page| {
        let setup = RunSetup { system: Some(System::StringToDep), ..page.start().setup };
        page.scenario = Scenario::of(setup);
        let wrong = format!("{DOGS}s");
        page.best() == DOGS
            && page.loss(&wrong, "LM0") < 0.0
            && page.losses(&wrong)[0].0 == "DependencyLM0"
    }),
    ("With woman as their head, the piece is fixed again, and any rule may take it", |page| {
        let fixed = page.scenario.built(&[(4, 5, "the tall"), (3, 5, "[1] woman")]);
        page.target_tree(|word| word.head.is_none()) == ["woman"]
            && offered(&fixed).iter().any(|choice| choice.text == "saw [1]")
    }),
    ("Each rule added its arrows", |page| {
        page.step = Document::END;
        page.target_tree(|word| word.head.is_none()) == ["saw"]
    }),
];

#[test]
fn every_statement_holds_and_every_page_has_one() {
    let pages: Vec<Page> = shelf().into_iter().flat_map(|lesson| lesson.pages).collect();
    let texts: Vec<String> = pages.iter().map(|page| Finished::of(page).text).collect();
    let mut faults = Vec::new();
    for (words, holds) in STATEMENTS {
        match (0..pages.len()).filter(|&page| texts[page].contains(words)).collect::<Vec<_>>()[..] {
            [page] if holds(&mut Finished::of(&pages[page])) => {}
            [_] => faults.push(format!("false: {words}")),
            _ => faults.push(format!("not on exactly one page: {words}")),
        }
    }
    let is_checked = |text: &String| STATEMENTS.iter().any(|(words, _)| text.contains(words));
    let unchecked = pages.iter().zip(&texts).filter(|(_, text)| !is_checked(text));
    faults.extend(unchecked.map(|(page, _)| format!("unchecked page: {}", page.title)));
    assert_eq!(faults, [""; 0]);
}
