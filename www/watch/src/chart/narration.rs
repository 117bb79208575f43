//! One plain sentence for each step of a chart search: what it did, and why.

use pleach::feature::{Joining, Rule};
use pleach::search::HypothesisId;
use pleach::search::chart::{Category, CellId, Closing, CubePoint, RuleOptionId};
use pleach::syntax::Span;

use super::{ChartRun, ChartStep};
use crate::data::{Concept, Piece, Prose, StepKind, counted, figure, grouped};
use crate::prose;

/// Of longer runs of words only the ends are quoted.
const QUOTED_WORDS: usize = 5;

impl ChartRun {
    pub(super) fn narrate(&self, step: usize) -> (StepKind, Prose) {
        match self.steps()[step] {
            ChartStep::Start => (StepKind::Start, self.start()),
            ChartStep::Opened(cell) => (StepKind::Open, self.opening(cell)),
            ChartStep::Popped(_, id) => (StepKind::Build, self.pop(id)),
            ChartStep::Forbidden(point) => (StepKind::Forbid, self.refusal(point)),
            ChartStep::Recombined { loser, winner } => {
                (StepKind::Recombine, self.recombination(loser, winner))
            }
            ChartStep::Closed(cell, cause) if self.prunes(step) => {
                (StepKind::Prune, self.pruning(cell, cause))
            }
            ChartStep::Closed(cell, _) => (StepKind::Close, self.closing(cell)),
            ChartStep::Finished(best) => (StepKind::Finish, self.ending(best)),
        }
    }

    fn start(&self) -> Prose {
        let boxes = self.scene.chart.iter().flatten();
        let spans = counted(boxes.filter(|one| !one.is_glue).count(), "span");
        let (rules, gaps) = (Concept::Rule.called("rules"), Concept::Gap.called("gaps"));
        prose!["This system translates from the inside out, by ", rules, " with ", gaps]
            .then(prose![format!(". They fit {spans} here, and each span has a ")])
            .then(prose![
                Concept::Cell.called("cell"),
                " in the chart. The shortest are filled first."
            ])
    }

    fn opening(&self, cell: CellId) -> Prose {
        let space = self.space();
        let bundles = space[cell].bundles().map(|bundle| &space[bundle]);
        let rules = space.options_of(cell).count();
        let with_gaps = bundles.filter(|bundle| !bundle.gaps().is_empty());
        let with_gaps: usize = with_gaps.map(|bundle| bundle.options().len()).sum();
        let is_copied = |option: RuleOptionId| matches!(space[option].rule, Rule::Copy(_));
        let opens = self.cell_name(cell).capitalised().then(prose![" opens. "]);
        opens.then(match space[cell].category {
            Category::Goal => prose!["Its hypotheses are the complete translations."],
            Category::Glue => {
                let how =
                    " reaches this far by putting one more translated span after an earlier start.";
                prose![Concept::Glue.called("Glue"), how]
            }
            _ if space.options_of(cell).any(is_copied) => {
                prose!["No rule translates this word alone, so it is copied, at a heavy cost."]
            }
            _ => {
                let fit = if rules == 1 { " fits" } else { " fit" };
                let told = prose![Concept::Rule.called(&counted(rules, "rule")), fit, " there"];
                let gaps = prose![Concept::Gap.called("gaps"), " for shorter cells to fill."];
                told.then(match with_gaps {
                    0 => prose!["."],
                    _ if with_gaps == rules => prose![", with "].then(gaps),
                    count => prose![format!(", {} of them with ", grouped(count))].then(gaps),
                })
            }
        })
    }

    fn pop(&self, id: HypothesisId) -> Prose {
        let hypothesis = &self.forest()[id];
        let (fillers, words) = (hypothesis.fillers(), self.quote_target(id));
        let glue = |verb| Concept::Glue.called(verb);
        let told = match (self.space()[hypothesis.option].rule, fillers) {
            (Rule::Start, _) => {
                let rest = " now joins translated spans from left to right. It starts from ";
                return prose![
                    "The rules have done what they can. ",
                    glue("Glue"),
                    rest,
                    id,
                    ", which has no words."
                ];
            }
            (Rule::End | Rule::Top(_), [whole]) => {
                prose![id, " ends the sentence after ", *whole, ": ", words]
            }
            (Rule::Join(joining), &[start, next]) => {
                let role = match joining {
                    Joining::Concatenate => "",
                    Joining::AdjoinLeft => " as its head",
                    Joining::AdjoinRight => " as its dependent",
                };
                let place = match self.span_of(start).is_empty() {
                    true => prose![" to the start of the sentence"],
                    false => prose![" on after ", start, role],
                };
                prose![id, " ", glue("glues"), " ", next, " ", self.quote_target(next)].then(place)
            }
            (Rule::Copy(_), _) => prose![id, " copies ", self.quote_source(self.span_of(id))],
            (_, []) => {
                prose![id, " translates ", self.quote_source(self.span_of(id)), " as ", words]
            }
            _ => {
                let gaps = if fillers.len() == 1 { "gap" } else { "gaps" };
                prose![
                    id,
                    " fills the ",
                    Concept::Gap.called(gaps),
                    " of ",
                    self.rule(hypothesis.option),
                    " with "
                ]
                .then(self.list(fillers))
                .then(prose![", which gives ", words])
            }
        };
        let measure = match hypothesis.rank == hypothesis.score {
            true => Concept::Score.called("score"),
            false => Concept::Total.called("total"),
        };
        told.then(prose![", for a ", measure, format!(" of {}.", figure(hypothesis.rank, 2))])
    }

    fn refusal(&self, point: CubePoint) -> Prose {
        let Some((option, fillers)) = point.parts(self.space(), self.forest()) else {
            return Prose::default();
        };
        let fillers = &fillers[..self.space()[point.bundle].gaps().len()];
        let attempt = match self.space()[option].rule {
            Rule::Join(Joining::AdjoinLeft) => {
                prose!["Glue cannot make ", fillers[1], " the head of ", fillers[0]]
            }
            Rule::Join(_) => {
                prose!["Glue cannot make ", fillers[1], " a dependent of ", fillers[0]]
            }
            _ => prose!["The rule ", self.rule(option), " cannot take "].then(self.list(fillers)),
        };
        let well_formed = Concept::WellFormed.called("well-formed");
        attempt.then(prose![": the translation's tree would not be ", well_formed, "."])
    }

    fn recombination(&self, loser: HypothesisId, winner: HypothesisId) -> Prose {
        let texts = [loser, winner].map(|id| self.text(id));
        let ends = texts.each_ref().map(|text| (text.split(' ').next(), text.rsplit(' ').next()));
        let likeness = match self.space()[self.cell_of(loser)].category {
            Category::Goal => ": both are complete, so only their scores matter. ",
            _ if texts[0] == texts[1] => ": both have the same words, by different rules. ",
            Category::Glue if ends[0].1 == ends[1].1 => {
                ": both end alike, so the one behind can never catch up. "
            }
            _ if ends[0] == ends[1] => {
                ": both begin and end alike, so the one behind can never catch up. "
            }
            _ => ": nothing that is put around them can tell them apart. ",
        };
        let lead =
            match figure(self.forest()[winner].score - self.forest()[loser].score, 2).as_str() {
                "0.00" => " scores as well, and goes on alone.".to_owned(),
                lead => format!(" scores {lead} higher, and goes on alone."),
            };
        let recombined = Concept::Recombination.called("recombined");
        prose![loser, " is ", recombined, " into ", winner, likeness, winner, lead]
    }

    fn closing(&self, cell: CellId) -> Prose {
        let told = self
            .cell_name(cell)
            .capitalised()
            .then(prose![" closes: every combination was tried. "]);
        told.then(match *self.forest().survivors(cell) {
            [] => prose!["None was allowed."],
            [only] => prose!["It keeps only ", only, "."],
            ref kept => {
                prose![
                    format!("It keeps {}, and the best is ", counted(kept.len(), "hypothesis")),
                    kept[0],
                    "."
                ]
            }
        })
    }

    fn pruning(&self, cell: CellId, cause: Closing) -> Prose {
        let settings = self.space().decoder().settings();
        let why = match cause {
            Closing::Threshold => {
                prose![format!(
                    ", since all that waits is over {} below its best",
                    settings.beam.unwrap_or_default()
                )]
            }
            _ => prose![
                " at the ",
                Concept::PopLimit.called("pop limit"),
                format!(" of {}", settings.stack)
            ],
        };
        let rest = match self.recording.left_on_frontier(cell) {
            0 => prose![". Its other combinations are "],
            _ => prose![
                ". What waits on its ",
                Concept::Frontier.called("frontier"),
                ", and all beyond that, is "
            ],
        };
        (self.cell_name(cell).capitalised().then(prose![" closes"]).then(why).then(rest))
            .then(prose![Concept::Pruning.called("pruned"), "."])
    }

    fn ending(&self, best: HypothesisId) -> Prose {
        let score = format!(" of {}: ", figure(self.best.score, 2));
        prose![
            "The best complete hypothesis is ",
            best,
            ", with a ",
            Concept::Score.called("score")
        ]
        .then(prose![score, self.quote_target(best), "."])
    }

    fn cell_name(&self, cell: CellId) -> Prose {
        let (word, span) = (Concept::Cell.called("cell"), self.space()[cell].span);
        match self.space()[cell].category {
            Category::Goal => prose!["the last ", word],
            Category::Glue => {
                prose!["the glue ", word, " up to ", self.scene.quote_word(span.end() - 1)]
            }
            Category::Label(label) => match self.space().source().rules().label_name(label) {
                "X" => prose!["the ", word, " for ", self.quote_source(span)],
                name => prose![format!("the {name} "), word, " for ", self.quote_source(span)],
            },
        }
    }

    fn span_of(&self, id: HypothesisId) -> Span {
        self.space()[self.cell_of(id)].span
    }

    fn rule(&self, option: RuleOptionId) -> Piece {
        Piece::Rule(self.space().source_side_text(option), self.target_name(option))
    }

    fn list(&self, fillers: &[HypothesisId]) -> Prose {
        let named = fillers.iter().map(|&id| prose![id]);
        named.reduce(|earlier, next| earlier.then(prose![" and "]).then(next)).unwrap_or_default()
    }

    pub(super) fn quote_source(&self, span: Span) -> Piece {
        match span.len() > QUOTED_WORDS {
            true => Piece::Source(span, ends_of(&self.scene.text(span), QUOTED_WORDS)),
            false => self.scene.quote(span),
        }
    }

    fn quote_target(&self, id: HypothesisId) -> Piece {
        Piece::Target(ends_of(&self.text(id), 2 * QUOTED_WORDS))
    }
}

/// A text of more than `most` words loses its middle.
fn ends_of(text: &str, most: usize) -> String {
    let (words, kept) = (text.split(' ').collect::<Vec<_>>(), (most - 1) / 2);
    match words.len() > most {
        true => format!("{} … {}", words[..kept].join(" "), words[words.len() - kept..].join(" ")),
        false => text.to_owned(),
    }
}
