//! The open run beside a second one, of the same sentence.

use std::rc::Rc;

use pleach::Result;
use pleach::settings::System;
use pleach::syntax::{Span, all_spans};
use serde::{Deserialize, Serialize};

use super::{Diagram, Line, Sheet, Tone};
use crate::backend::{Backend, Request};
use crate::data::{Inventory, Overview, Snapshot, figure};
use crate::document::Variant;
use crate::prose;
use crate::run::Run;

/// Longer spans are counted, but not drawn.
pub(super) const LONGEST_DRAWN: usize = 7;

/// `None` asks for a system that the files allow and that differs from the open one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Compare(pub Option<Variant>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrast {
    pub own: Contender,
    pub variant: Variant,
    pub rival: Result<Contender>,
    pub figures: Rc<Sheet>,
    /// `None` if the two have the words in different orders.
    pub spans: Option<Rc<Diagram>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contender {
    pub run: Rc<Overview>,
    pub best: Rc<Snapshot>,
}

struct Measured {
    contender: Contender,
    /// Each feature's title and weighted score.
    scores: Vec<(&'static str, f64)>,
    admitted: Vec<Span>,
    counts: [(&'static str, usize); 6],
}

impl Request for Compare {
    const NAME: &'static str = "compare";
    type Response = Contrast;

    fn respond(self, backend: &mut Backend) -> Result<Contrast> {
        // The size of a walk-through says nothing of the search.
        let own = match backend.run()?.recording.is_walk_through() {
            true => measure_variant(backend, backend.setup().variant())?,
            false => measure(backend.run()?)?,
        };
        let (variant, rival) = match self.0 {
            Some(variant) => (variant.clone(), measure_variant(backend, variant)),
            None => find_rival(backend, own.contender.run.system),
        };
        let sides: Vec<&Measured> = [&own].into_iter().chain(&rival).collect();
        let spans = match sides[..] {
            [a, b] if a.contender.run.scene.words != b.contender.run.scene.words => None,
            _ => Some(Rc::new(spans(backend.run()?, &own, sides.get(1).copied()))),
        };
        let figures = Rc::new(figures(&sides));
        let rival = rival.map(|rival| rival.contender);
        Ok(Contrast { own: own.contender, variant, rival, figures, spans })
    }
}

fn find_rival(backend: &mut Backend, own: Option<System>) -> (Variant, Result<Measured>) {
    let open = backend.setup().variant();
    for system in [System::Phrase, System::Dep, System::Licensed] {
        let variant = Variant { system: Some(system), settings: None, ..open.clone() };
        if own != Some(system)
            && let Ok(measured) = measure_variant(backend, variant.clone())
        {
            return (variant, Ok(measured));
        }
    }
    let greedy = Variant { stack: Some(1), ..open };
    (greedy.clone(), measure_variant(backend, greedy))
}

fn measure_variant(backend: &mut Backend, variant: Variant) -> Result<Measured> {
    let mut setup = backend.setup().clone();
    setup.vary(variant);
    measure(&mut backend.record(&setup, &mut Inventory::default())?)
}

fn measure(run: &mut Run) -> Result<Measured> {
    let (path, best) = run.winner()?;
    let (overview, space) = (run.overview(), run.inspector.search.space());
    let features = space.decoder().features().iter();
    let scores = features.map(|one| (one.title, one.score(&best.values))).collect::<Vec<_>>();
    let admitted = space.admitted(path.parse).to_vec();
    let options = || admitted.iter().map(|&span| space.options().of(span).len());
    let counts = [
        ("Spans available", admitted.len()),
        ("Spans with a translation", options().filter(|&count| count > 0).count()),
        ("Translation options", options().sum()),
        ("Hypotheses made", overview.counts.hypotheses),
        ("Recombined", overview.counts.recombined),
        ("Pruned", overview.counts.pruned),
    ];
    let best = Rc::new(run.inspector.snapshot(&path, 0));
    Ok(Measured { contender: Contender { run: Rc::new(overview), best }, scores, admitted, counts })
}

fn figures(sides: &[&Measured]) -> Sheet {
    let count = |row: usize| {
        let counts: Vec<usize> = sides.iter().map(|side| side.counts[row].1).collect();
        Line::counts(sides[0].counts[row].0, &counts)
    };
    let mut lines: Vec<Line> = (0..sides[0].counts.len()).map(count).collect();
    let totals = sides.iter().map(|side| figure(side.contender.run.best.score, 2));
    lines.push(Line::new(prose!["Score, by its own features"], totals).sum());
    let mut titles = Vec::new();
    for &(title, score) in sides.iter().flat_map(|side| &side.scores) {
        if score != 0.0 && !titles.contains(&title) {
            titles.push(title);
            let cell = |side: &&Measured| {
                let own = side.scores.iter().find(|own| own.0 == title);
                own.map_or("off".to_owned(), |own| figure(own.1, 2))
            };
            lines.push(Line::new(prose![title], sides.iter().map(cell)));
        }
    }
    Sheet::new(&["Figure", "A", "B"][..=sides.len()], lines)
}

fn spans(run: &Run, own: &Measured, rival: Option<&Measured>) -> Diagram {
    let sentence = &run.inspector.sentence;
    let bar = |span: Span| {
        let admits = |side: &Measured| side.admitted.binary_search(&span).is_ok();
        match (span.len() > 1, admits(own), rival.is_some_and(admits)) {
            (true, true, true) => Some((span, Tone::Good)),
            (true, true, false) => Some((span, Tone::Other)),
            (true, false, true) => Some((span, Tone::Plain)),
            _ => None,
        }
    };
    let bars = all_spans(sentence.words.len(), LONGEST_DRAWN).into_iter().filter_map(bar).collect();
    let key = [(Tone::Good, "in both"), (Tone::Other, "only in A"), (Tone::Plain, "only in B")];
    let note = format!("of 2 to {LONGEST_DRAWN} words");
    Diagram { bars, note, ..Diagram::new("Spans available", sentence, None).keyed(&key) }
}
