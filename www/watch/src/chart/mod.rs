//! One recorded chart search, told in the same [`Frame`](crate::Frame)s as a search over stacks.
//!
//! | the page's word | in a chart |
//! | --- | --- |
//! | stack | a cell: the hypotheses for one span |
//! | next phrases | the rules that fit the cell |
//! | and-or graph | the cells, joined by the gaps of their rules |
//! | a step | a cell opens or closes, or a point of a cube is popped, or two hypotheses recombine |
//!
//! Cells are filled one after another, so a step is about one cell, and its frame needs only that
//! cell's part of the [`recording`].

mod cube;
mod describe;
mod frame;
mod marks;
mod narration;
mod pieces;
mod recording;

use std::rc::Rc;

use pleach::search::chart::{Category, CellId, ChartSearch, ChartSpace, Forest};
use pleach::search::{Choice, HypothesisId, PinsAndBans};
use pleach::settings::System;
use pleach::syntax::{AndOrGraph, Constituents, Parse, Sentence, Span};
use pleach::{Decoder, Result, Translation};

use crate::data::{ChartBox, HypothesisCounts, Marks, Outcome, Overview, Scene};
use crate::document::Derivation;
use crate::host::Host;
use crate::inspector::scene::scene;
use crate::run::feature_weights;
pub(crate) use pieces::spelt_pieces;
use recording::ChartRecording;
pub use recording::ChartStep;

pub struct ChartRun {
    pub sentence: Sentence,
    pub search: ChartSearch,
    pub scene: Rc<Scene>,
    recording: ChartRecording,
    system: Option<System>,
    pub(crate) best: Outcome,
    pub(crate) winner: Translation,
    /// The winner and every hypothesis in its derivation, in the order in which they were made.
    winning: Vec<HypothesisId>,
    marks: Marks,
}

impl ChartRun {
    pub(crate) fn record(
        decoder: &Decoder,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
        system: Option<System>,
        host: &dyn Host,
    ) -> Result<Self> {
        let sentence = decoder.preordered(sentence)?.into_owned();
        let mut search = ChartSearch::new(decoder, &sentence, pins_and_bans)?;
        let recording = ChartRecording::of(&mut search, host)?;
        let (_, winner) = search.n_best(1, false).swap_remove(0);
        let mut winning = Vec::from_iter(search.best());
        for place in 0.. {
            let Some(&id) = winning.get(place) else { break };
            winning.extend(search.forest()[id].fillers());
        }
        winning.sort_unstable();

        let (best, (scene, marks)) = (outcome(&winner), Default::default());
        let mut run =
            Self { sentence, search, scene, recording, system, best, winner, winning, marks };
        run.scene = Rc::new(run.make_scene());
        run.marks = run.find_marks();
        Ok(run)
    }

    pub fn space(&self) -> &ChartSpace {
        self.search.space()
    }

    pub fn forest(&self) -> &Forest {
        self.search.forest()
    }

    pub fn steps(&self) -> &[ChartStep] {
        &self.recording.steps
    }

    pub fn last_step(&self) -> usize {
        self.steps().len() - 1
    }

    pub fn overview(&self) -> Overview {
        let (decoder, hypotheses) = (self.space().decoder(), self.forest().len());
        let kept: usize =
            self.space().cells().map(|cell| self.forest().survivors(cell).len()).sum();
        let pruned = self.recording.left_on_frontiers();
        Overview {
            scene: self.scene.clone(),
            settings: decoder.settings().clone(),
            system: self.system,
            features: feature_weights(decoder),
            steps: self.steps().len(),
            marks: self.marks.clone(),
            counts: HypothesisCounts { hypotheses, recombined: hypotheses - kept, pruned },
            best: self.best.clone(),
        }
    }

    /// Each span that the settings admit under a parse, in order, and how many rules fit it.
    pub(crate) fn rules_by_span(&self, parse: usize) -> Vec<(Span, usize)> {
        let (space, admitted) = (self.space(), self.space().admitted(parse));
        let mut counts: Vec<(Span, usize)> = admitted.into_iter().map(|span| (span, 0)).collect();
        for cell in space
            .cells()
            .filter(|&cell| usize::from(space[cell].parse) == parse && !self.is_glue(cell))
        {
            if let Ok(place) = counts.binary_search_by_key(&space[cell].span, |&(span, _)| span) {
                counts[place].1 += space.options_of(cell).count();
            }
        }
        counts
    }

    pub(crate) fn cell_of(&self, id: HypothesisId) -> CellId {
        self.forest().cell_of(self.space(), id)
    }

    pub(crate) fn is_glue(&self, cell: CellId) -> bool {
        !matches!(self.space()[cell].category, Category::Label(_))
    }

    fn make_scene(&self) -> Scene {
        let boxes = self.boxes();
        // The chart takes the place of the tree's own and-or graph, which is left at single words.
        let tree = |parse: &Parse| {
            let constituents = Constituents::new(&parse.tree);
            let graph = AndOrGraph::new(&constituents, 1);
            (constituents, graph)
        };
        let trees: Vec<_> = self.sentence.parses.iter().map(tree).collect();
        let best_of = |span: Span| {
            boxes.iter().find(|one| one.span == span && !one.is_glue).map(|one| one.best.clone())
        };
        let scene = scene(&self.sentence, &trees, self.space().decoder().settings(), &best_of);
        Scene { chart: Some(boxes), ..scene }
    }

    fn boxes(&self) -> Vec<ChartBox> {
        let (space, forest) = (self.space(), self.forest());
        let is_drawn = |&cell: &CellId| cell != space.goal() && !space[cell].span.is_empty();
        let cells: Vec<CellId> = space.cells().filter(is_drawn).collect();
        let place = |cell: CellId| (space[cell].span, space[cell].parse.into(), self.is_glue(cell));
        let merged = |cells: &[CellId]| {
            let (span, parse, is_glue) = place(cells[0]);
            let leaders = cells.iter().filter_map(|&cell| forest.survivors(cell).first());
            let best = leaders.max_by(|&&a, &&b| forest[a].rank.total_cmp(&forest[b].rank));
            ChartBox {
                span,
                parse,
                is_glue,
                opens: self.recording.cell(cells[0]).steps.start,
                closes: self.recording.cell(cells[cells.len() - 1]).steps.end - 1,
                kept: cells.iter().map(|&cell| forest.survivors(cell).len()).sum(),
                best: best.map(|&id| self.text(id)).unwrap_or_default(),
            }
        };
        cells.chunk_by(|&a, &b| place(a) == place(b)).map(merged).collect()
    }
}

/// The outcome's phrases are the spans that glue joins.
fn outcome(translation: &Translation) -> Outcome {
    let choices = translation.phrases.iter().map(|phrase| Choice {
        span: Span::new(phrase.source.start, phrase.source.end),
        text: translation.words[phrase.target.clone()].join(" "),
    });
    let derivation = Derivation { parse: translation.parse, choices: choices.collect() };
    Outcome { text: translation.text(), score: translation.score, derivation }
}
