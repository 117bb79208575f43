//! The worked examples of the paper's sections 3 and 4, on MAN THE WOMAN TALL THE SAW.

use std::f64::consts::LN_10;

use pleach::feature::{Mark, Term, penalties};
use pleach::search::{Blocked, PinsAndBans, RecombinationState, SearchSpace};
use pleach::settings::{SpanRule, System};
use pleach::syntax::{AndOrGraph, Constituents, Sentence, Span};

use crate::assert_close;
use crate::toy::{Toy, entry, tree};

const OFFSETS: [i32; 8] = [-4, -3, -2, -1, 1, 2, 3, 4];
/// Out of 100. The object's best offset to the left is not the nearest.
const COUNTS: [(&str, [u8; 8]); 4] = [
    ("subj", [3, 6, 15, 60, 8, 5, 2, 1]),
    ("obj", [4, 2, 7, 3, 58, 14, 11, 1]),
    ("det", [1, 4, 25, 62, 5, 1, 1, 1]),
    ("amod", [1, 1, 9, 80, 6, 1, 1, 1]),
];

pub fn paper() -> Toy {
    let mut toy =
        Toy { sentence: Sentence::from_text("MAN THE WOMAN TALL THE SAW"), ..Toy::default() };
    toy.sentence.parses.push(tree(&[6, 1, 6, 3, 3, 0], "subj det obj amod det *").into());
    toy.entries = vec![
        entry("MAN", "guy", 0.6, &[[0, 0]]),
        entry("THE", "the", 0.9, &[[0, 0]]),
        entry("WOMAN", "lady", 0.5, &[[0, 0]]),
        entry("TALL", "tall", 0.8, &[[0, 0]]),
        entry("SAW", "saw", 0.7, &[[0, 0]]),
        entry("MAN THE", "he", 0.2, &[[0, 0], [1, 0]]),
        entry("MAN THE", "the guy", 0.3, &[[0, 1], [1, 0]]),
        entry("WOMAN TALL", "tall lady", 0.4, &[[0, 1], [1, 0]]),
        entry("WOMAN TALL THE", "the tall lady", 0.45, &[[0, 2], [1, 1], [2, 0]]),
        entry("WOMAN TALL THE SAW", "saw the tall woman", 0.25, &[[0, 3], [1, 2], [2, 1], [3, 0]]),
        entry("WOMAN TALL THE SAW", "saw the tall lady", 0.15, &[[0, 3], [1, 2], [2, 1], [3, 0]]),
        entry("THE SAW", "saw the", 0.9, &[[0, 1], [1, 0]]),
    ];
    for word in "<s> </s> guy the lady tall saw he woman".split(' ') {
        toy.ngrams.push((word.to_owned(), -1.0, 0.0));
    }
    toy.ngrams
        .extend([("<s> he", -0.5), ("he saw", -0.25)].map(|(ngram, p)| (ngram.to_owned(), p, 0.0)));
    for (label, counts) in COUNTS {
        toy.offsets.extend(
            OFFSETS.into_iter().zip(counts).map(|(offset, n)| (label, "g", "d", offset, n.into())),
        );
    }
    toy
}

fn log_p(offset: i32, label: &str) -> f64 {
    let (_, counts) = COUNTS.iter().find(|(name, _)| *name == label).unwrap();
    (f64::from(counts[OFFSETS.iter().position(|&other| other == offset).unwrap()]) / 100.0).ln()
}

/// A hypothesis that is extended by hand. Words are counted from 1 here, as in the paper.
struct ByHand {
    space: SearchSpace,
    state: RecombinationState,
    score: f64,
    /// The label and offset of each dependency that the last step completed.
    completed: Vec<(String, i32)>,
}

impl ByHand {
    fn new() -> Self {
        // Equation 1 has these features and no others.
        let mut settings = System::Dep.settings();
        settings.weights.set(penalties::WORD.name, vec![0.0]).unwrap();
        settings.weights.set(penalties::PHRASE.name, vec![0.0]).unwrap();
        let mut space = SearchSpace::new(
            &paper().decoder(&settings),
            &paper().sentence,
            &PinsAndBans::default(),
        )
        .unwrap();
        Self { state: space.start(0).state, space, score: 0.0, completed: Vec::new() }
    }

    fn add(&mut self, first: usize, last: usize, text: &str) -> Vec<Term> {
        let next = self.space.check(self.state, Span::new(first - 1, last)).unwrap();
        let spells =
            |&id: &_| self.space.source().target_text(self.space.options()[id].phrase) == text;
        let option = next.options().find(spells).unwrap();
        let (state, terms) = self.space.explain(self.state, option).unwrap();
        let extension = self.space.extend(self.state, &next, option);
        assert_eq!(extension.state, state);
        assert_close(terms.iter().map(Term::score).sum(), extension.gain, 1e-9);
        assert_close(self.space.explain_future(state).total(), extension.future, 1e-9);
        (self.state, self.score) = (state, self.score + extension.gain);
        let completed = terms.iter().filter_map(|term| match term.note.mark {
            Some(Mark::Offset { dependent, offset, .. }) => Some((self.label(dependent), offset)),
            _ => None,
        });
        self.completed = completed.collect();
        terms
    }

    fn label(&self, dependent: usize) -> String {
        self.space.source().parses[0].constituents.tree().label(dependent).to_owned()
    }

    /// The first two lines of the paper's box.
    fn lines(&self) -> String {
        let tree = self.space.source().parses[0].constituents.tree();
        let covered: Vec<usize> = self
            .space
            .coverage(self.state.coverage)
            .tree_state
            .covered
            .iter()
            .map(|w| w + 1)
            .collect();
        let halves = self.space.half_translated(self.state).into_iter().map(|half| {
            let (dependent, distance) = (half.dependent, half.offset.abs());
            format!(
                " (({}, {}, {}), {distance})",
                tree.label(dependent),
                tree.heads()[dependent],
                dependent + 1
            )
        });
        format!(
            "{covered:?} {}{}",
            self.space.stack_of(self.state.coverage).dependencies,
            halves.collect::<String>()
        )
    }

    fn choices(&mut self) -> Vec<(usize, usize)> {
        self.space
            .valid_next_spans(self.state)
            .iter()
            .map(|next| (next.span().start() + 1, next.span().end()))
            .collect()
    }
}

fn distortion(phrases: &[(usize, usize, &str)]) -> f64 {
    let mut hand = ByHand::new();
    let terms = phrases.iter().flat_map(|&(first, last, text)| hand.add(first, last, text));
    terms
        .filter(|term| matches!(term.note.mark, Some(Mark::Offset { .. })))
        .map(|term| term.value)
        .sum()
}

const SAW: (usize, usize, &str) = (6, 6, "saw");
const THE_TALL_LADY: (usize, usize, &str) = (3, 5, "the tall lady");
const THE: (usize, usize, &str) = (2, 2, "the");
const GUY: (usize, usize, &str) = (1, 1, "guy");

#[test]
fn equations_3_to_5() {
    let product = |subj, obj| log_p(subj, "subj") + log_p(obj, "obj") + log_p(-1, "det");
    assert_close(distortion(&[SAW, THE_TALL_LADY, THE, GUY]), product(4, 1), 1e-9);
    assert_close(distortion(&[THE_TALL_LADY, SAW, THE, GUY]), product(1, -1), 1e-9);
    assert_close(distortion(&[THE, GUY, SAW, THE_TALL_LADY]), product(-1, 1), 1e-9);
}

#[test]
fn an_offset_is_measured_from_the_word_aligned_to_the_head() {
    assert_close(
        distortion(&[(3, 6, "saw the tall lady"), (1, 2, "the guy")]),
        log_p(4, "subj"),
        1e-9,
    );
}

#[test]
fn equations_6_and_7() {
    let mut hand = ByHand::new();
    hand.add(1, 2, "he");
    assert_eq!(hand.lines(), "[1, 2] 1 ((subj, 6, 1), 1)");
    let h1 = 0.2 * 0.2f64.ln() + 0.5 * -0.5 * LN_10;
    assert_close(hand.score, h1, 1e-6);
    hand.add(3, 6, "saw the tall woman");
    assert_eq!(hand.lines(), "[1, 2, 3, 4, 5, 6] 5");
    // "saw" follows "he"; the other three words and the sentence's end are unigrams.
    let language = (-0.25 - 4.0) * LN_10;
    assert_close(
        hand.score,
        h1 + 0.2 * 0.25f64.ln() + 0.5 * language + 0.3 * log_p(-1, "subj"),
        1e-6,
    );
}

#[test]
fn hypotheses_h1_to_h5_and_their_valid_choices() {
    let mut hand = ByHand::new();
    let mut step = |(first, last, text),
                    lines: &str,
                    completed: &[(&str, i32)],
                    choices: &[(usize, usize)]| {
        hand.add(first, last, text);
        assert_eq!(hand.lines(), lines);
        assert!(
            hand.completed
                .iter()
                .map(|(label, offset)| (label.as_str(), *offset))
                .eq(completed.iter().copied())
        );
        assert_eq!(hand.choices(), choices);
    };
    step((3, 4, "tall lady"), "[3, 4] 1 ((det, 3, 5), 1)", &[], &[(5, 5)]);
    step(
        (5, 5, "the"),
        "[3, 4, 5] 2 ((obj, 6, 3), 1)",
        &[("det", 1)],
        &[(1, 1), (1, 2), (2, 2), (6, 6)],
    );
    step(THE, "[2, 3, 4, 5] 2 ((det, 1, 2), 1) ((obj, 6, 3), 2)", &[], &[(1, 1)]);
    step(GUY, "[1, 2, 3, 4, 5] 3 ((subj, 6, 1), 1) ((obj, 6, 3), 3)", &[("det", -1)], &[(6, 6)]);
    step(SAW, "[1, 2, 3, 4, 5, 6] 5", &[("subj", -1), ("obj", -3)], &[]);
}

#[test]
fn the_future_cost_of_h4_is_the_best_offsets_still_possible() {
    let mut hand = ByHand::new();
    for (first, last, text) in [(3, 4, "tall lady"), (5, 5, "the"), THE, GUY] {
        hand.add(first, last, text);
    }
    let future = hand.space.explain_future(hand.state);
    assert_close(
        future.terms.iter().map(Term::score).sum(),
        0.3 * (log_p(-4, "obj") + log_p(-1, "subj")),
        1e-9,
    );
    assert_eq!(future.gaps.len(), 1);
    assert_close(future.gaps[0].1, 0.2 * 0.7f64.ln() - 0.5 * LN_10, 1e-6);
}

#[test]
fn untouched_dependencies_take_their_unrestricted_best() {
    let hand = ByHand::new();
    let best = log_p(-1, "subj") + log_p(1, "obj") + 2.0 * log_p(-1, "det") + log_p(-1, "amod");
    assert_close(
        hand.space.explain_future(hand.state).terms.iter().map(|term| term.value).sum(),
        best,
        1e-9,
    );
}

#[test]
fn each_blocked_span_says_why() {
    let mut hand = ByHand::new();
    assert_eq!(hand.space.check(hand.state, Span::new(4, 6)).unwrap_err(), Blocked::NotAdmitted);
    assert_eq!(
        hand.space.check(hand.state, Span::new(0, 6)).unwrap_err(),
        Blocked::TooLong { longest: 4 }
    );
    hand.add(3, 4, "tall lady");
    assert_eq!(
        hand.space.check(hand.state, Span::word(5)).unwrap_err(),
        Blocked::Splits { head: 2 }
    );
    assert_eq!(
        hand.space.check(hand.state, Span::new(2, 5)).unwrap_err(),
        Blocked::Covered { word: 2 }
    );
}

#[test]
fn figure_4_has_ten_phrases_and_shares_its_nodes() {
    let constituents = Constituents::new(paper().sentence.tree().unwrap());
    let graph = AndOrGraph::new(&constituents, 4);
    assert_eq!(
        (graph.phrases().len(), AndOrGraph::new(&constituents, 6).phrases().len()),
        (10, 11)
    );
    let spans =
        |phrases: &[usize]| phrases.iter().map(|&p| graph.phrases()[p].span).collect::<Vec<_>>();
    // Footnote 5: from the second THE, the walk stops at WOMAN and at WOMAN TALL.
    let walk = graph.walk(graph.find(Span::word(4)), Span::word(4).into());
    assert_eq!(spans(&walk.stops), [Span::word(2), Span::new(2, 4)]);
    assert_eq!(spans(&walk.choices), [Span::word(2), Span::new(2, 4), Span::word(3)]);
}

#[test]
fn the_floating_spans_are_tall_the_and_the_two_arguments() {
    let constituents = Constituents::new(paper().sentence.tree().unwrap());
    let admitted = |spans| SpanRule::admitted(spans, &constituents, 6, 1);
    let mut floating = admitted(SpanRule::WellFormed);
    floating.retain(|span| !admitted(SpanRule::Licensed).contains(span));
    assert_eq!(floating, [Span::new(0, 5), Span::new(3, 5)]);
}

#[test]
fn of_two_parses_the_probable_one_decides_who_saw_whom() {
    let mut toy = paper();
    toy.entries.retain(|entry| entry.source.len() < 15 && entry.target != "he");
    toy.sentence.parses.push(tree(&[6, 1, 6, 3, 3, 0], "obj det subj amod det *").into());
    for (parse, text) in
        ["the guy saw the tall lady", "the tall lady saw the guy"].into_iter().enumerate()
    {
        toy.sentence.parses[parse].log_probability = -0.1;
        toy.sentence.parses[1 - parse].log_probability = -2.0;
        let best = &toy.translate(&System::Dep.settings(), 1)[0];
        assert_eq!((best.parse, best.text().as_str()), (parse, text));
    }
}
