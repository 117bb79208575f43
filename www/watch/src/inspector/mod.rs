//! Describes any hypothesis of one sentence, whether or not the search made it.
//!
//! The search keeps only a score and a back-pointer for each hypothesis. To show a hypothesis, the
//! [`Inspector`] replays its phrases through the same search space, and this time keeps every
//! feature's terms and the reason why each span is blocked. So the page shows the decoder's own
//! arithmetic, and the search pays nothing for being watched.

pub(crate) mod breakdown;
mod next;
mod order;
pub(crate) mod scene;

use std::rc::Rc;

use pleach::feature::soft_constraints;
use pleach::feature::{Mark, Term};
use pleach::search::{Choice, OptionId, Path, PinsAndBans, RecombinationState, Search};
use pleach::settings::SpanRule;
use pleach::syntax::{AndOrGraph, Constituents, DependencyState, Sentence, TreeState, WordSet};
use pleach::{Decoder, Error, Result};

use crate::data::{Dependency, Outcome, Placed, Scene, Snapshot};
use crate::document::Derivation;

/// Describes the hypotheses of one sentence under one decoder.
pub struct Inspector {
    pub sentence: Sentence,
    pub search: Search,
    pub scene: Rc<Scene>,
    pins_and_bans: PinsAndBans,
    /// One for each parse. The page draws the trees even under a system that ignores them.
    trees: Vec<(Constituents, AndOrGraph)>,
}

impl Inspector {
    /// Sets up the search, but does not run it.
    pub fn new(decoder: &Decoder, sentence: Sentence, pins_and_bans: &PinsAndBans) -> Result<Self> {
        let sentence = decoder.preordered(&sentence)?.into_owned();
        let search = Search::new(decoder, &sentence, pins_and_bans)?;
        // Under a system that admits all spans, the graph shows what the licensed systems would
        // admit.
        let longest = match decoder.settings() {
            all if all.spans == SpanRule::All => {
                all.longest_span().min(SpanRule::Licensed.default_max_span())
            }
            settings => settings.longest_span(),
        };
        let trees = sentence.parses.iter().map(|parse| {
            let constituents = Constituents::new(&parse.tree);
            let graph = AndOrGraph::new(&constituents, longest);
            (constituents, graph)
        });
        let trees: Vec<_> = trees.collect();
        let best_of = |span| scene::best_translation(span, search.space());
        let scene = Rc::new(scene::scene(&sentence, &trees, decoder.settings(), &best_of));
        Ok(Self { sentence, search, scene, pins_and_bans: pins_and_bans.clone(), trees })
    }

    /// The path that a derivation names, or why there is none.
    pub fn resolve(&mut self, derivation: &Derivation) -> Result<Path> {
        let cure = "go back a phrase, or change the system";
        let mut path = Path { parse: derivation.parse, options: Vec::new() };
        if path.parse >= self.search.space().source().parse_count() {
            return Err(Error::new(format!("this system has no parse {}", path.parse + 1), cure));
        }
        let mut state = self.search.space_mut().start(path.parse).state;
        for Choice { span, text } in &derivation.choices {
            if span.is_empty() || span.end() > self.scene.words.len() {
                return Err(Error::new("a phrase lies outside the sentence", cure));
            }
            let refuse = |why: &str| {
                Error::new(
                    format!("“{}” → “{text}” is not open: {why}", self.scene.text(*span)),
                    cure,
                )
            };
            let next = match self.search.space_mut().check(state, *span) {
                Ok(next) => next,
                Err(blocked) => return Err(refuse(&self.blocked(*span, blocked, path.parse).why)),
            };
            let space = self.search.space_mut();
            let is_it =
                |&id: &OptionId| space.source().target_text(space.options()[id].phrase) == *text;
            let option =
                next.options().find(is_it).ok_or_else(|| refuse("it is not among the options"))?;
            state = space.extend(state, &next, option).state;
            path.options.push(option);
        }
        Ok(path)
    }

    pub fn derivation(&self, path: &Path) -> Derivation {
        let space = self.search.space();
        let choice = |&option: &OptionId| {
            let phrase = space.options()[option].phrase;
            Choice { span: phrase.span, text: space.source().target_text(phrase) }
        };
        Derivation { parse: path.parse, choices: path.options.iter().map(choice).collect() }
    }

    pub fn outcome(&mut self, path: &Path) -> Outcome {
        let translation = self.search.space_mut().translation(path);
        Outcome {
            text: translation.text(),
            score: translation.score,
            derivation: self.derivation(path),
        }
    }

    /// The node that an allowed path reaches, and the terms of its start and of each phrase.
    pub fn replay(&mut self, path: &Path) -> (RecombinationState, Vec<Vec<Term>>) {
        let space = self.search.space_mut();
        let (mut state, start) = space.explain_start(path.parse);
        let mut steps = vec![start];
        for &option in &path.options {
            let (next, terms) = space.explain(state, option).expect("the path is allowed");
            state = next;
            steps.push(terms);
        }
        (state, steps)
    }

    /// The hypothesis of an allowed path, with up to so many translations of each open span.
    pub fn snapshot(&mut self, path: &Path, translations: usize) -> Snapshot {
        let (state, steps) = self.replay(path);
        let space = self.search.space();
        let covered = space.coverage(state.coverage).covered();
        let mut snapshot = Snapshot {
            parse: path.parse,
            phrases: self.placed(path, &steps),
            covered: (0..self.scene.words.len()).map(|word| covered.contains(word)).collect(),
            stack: space.stack_of(state.coverage),
            breakdown: self.breakdown(state, &steps),
            ..Snapshot::default()
        };
        self.add_syntax(&mut snapshot, state, covered, &steps);
        order::add_order(&mut snapshot, &steps[1..]);
        snapshot.next = self.next_phrases(state, path.parse, translations);
        snapshot.next.summary = self.prospects(&snapshot).capitalised();
        snapshot
    }

    fn placed(&self, path: &Path, steps: &[Vec<Term>]) -> Vec<Placed> {
        let space = self.search.space();
        let mut score: f64 = steps[0].iter().map(Term::score).sum();
        let place = |((&option, terms), hypothesis): ((&OptionId, &Vec<Term>), u32)| {
            let phrase = space.options()[option].phrase;
            let link =
                |&[from, to]: &[u8; 2]| (phrase.span.start() + usize::from(from), usize::from(to));
            score += terms.iter().map(Term::score).sum::<f64>();
            Placed {
                span: phrase.span,
                target: space.source().target_words(phrase).map(str::to_owned).collect(),
                alignment: space.source().alignment(phrase).iter().map(link).collect(),
                hypothesis,
                score,
            }
        };
        path.options.iter().zip(&steps[1..]).zip(1..).map(place).collect()
    }

    fn add_syntax(
        &self,
        snapshot: &mut Snapshot,
        state: RecombinationState,
        covered: WordSet,
        steps: &[Vec<Term>],
    ) {
        let Some((constituents, graph)) = self.trees.get(snapshot.parse) else { return };
        let (progress, space) = (TreeState::of(covered, constituents), self.search.space());
        let halves = space.half_translated(state);
        let phrase_of =
            |word: usize| snapshot.phrases.iter().position(|placed| placed.span.contains(word));
        let dependency = |word: usize| {
            let distance =
                halves.iter().find(|half| half.dependent == word).map(|half| half.offset.abs());
            match progress.dependency(word, constituents) {
                None | Some(DependencyState::Untouched | DependencyState::Begun) => {
                    Dependency::Untouched
                }
                Some(DependencyState::GovernorPlaced) => {
                    Dependency::HalfTranslated { governor_placed: true, distance }
                }
                Some(DependencyState::DependentPlaced) => {
                    Dependency::HalfTranslated { governor_placed: false, distance }
                }
                Some(_)
                    if constituents.tree().governor(word).and_then(phrase_of)
                        == phrase_of(word) =>
                {
                    Dependency::Contained
                }
                Some(_) => completed(word, steps),
            }
        };
        snapshot.dependencies = (0..self.scene.words.len()).map(dependency).collect();

        let settings = space.decoder().settings();
        if settings.contiguous || settings.switches[soft_constraints::SWITCH] {
            snapshot.constituent = progress.minimal_incomplete(constituents);
        }
        if settings.contiguous && settings.spans == SpanRule::Licensed && !snapshot.is_complete() {
            let walk = graph.walk(snapshot.last_span().and_then(|span| graph.find(span)), covered);
            (snapshot.walk_passes, snapshot.walk_stops) = (walk.passed, walk.stops);
        }
    }
}

fn completed(word: usize, steps: &[Vec<Term>]) -> Dependency {
    let offset_in = |terms: &Vec<Term>| {
        terms.iter().find_map(|term| match term.note.mark {
            Some(Mark::Offset { dependent, offset, .. }) if dependent == word => Some(offset),
            _ => None,
        })
    };
    let fresh = steps.last().and_then(offset_in).is_some();
    Dependency::Completed { offset: steps.iter().find_map(offset_in), fresh }
}
