//! The open run beside a second one, of the same sentence.

use std::rc::Rc;

use pleach::feature::FeatureInfo;
use pleach::search::PinsAndBans;
use pleach::search::explain::explain;
use pleach::settings::System;
use pleach::syntax::{Sentence, Span, all_spans};
use pleach::{Decoder, Result};
use serde::{Deserialize, Serialize};

use super::{Diagram, Line, Sheet, Tone};
use crate::backend::{Backend, Recorded, Request};
use crate::data::{Inventory, Overview, Snapshot, figure};
use crate::document::Variant;
use crate::prose;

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
    /// Whether both sides score by the same features and weights. If not, a higher score says nothing.
    pub are_scores_comparable: bool,
    pub figures: Rc<Sheet>,
    /// `None` if the two have the words in different orders.
    pub spans: Option<Rc<Diagram>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contender {
    pub run: Rc<Overview>,
    pub best: Rc<Snapshot>,
    /// What this side makes of the other side's translation, if the two differ.
    pub opinion: Option<String>,
}

struct Measured {
    contender: Contender,
    decoder: Decoder,
    /// Each feature, with its weighted score.
    scores: Vec<(FeatureInfo, f64)>,
    admitted: Vec<Span>,
    /// In the order of [`COUNTS`].
    counts: [usize; 6],
}

/// The title and the meaning of each count.
const COUNTS: [(&str, &str); 6] = [
    (
        "Spans available",
        "The runs of neighbouring words that the system may translate as one phrase, or by one rule.",
    ),
    ("Spans with a translation", "The available spans that some entry of the table fits."),
    ("Translation options", "The table's entries for those spans, within the table limit."),
    ("Hypotheses made", "The partial translations that the search built."),
    (
        "Recombined",
        "Hypotheses dropped for a better one with the same future. Nothing is lost by that.",
    ),
    (
        "Pruned",
        "Hypotheses dropped because their stack was full, or left on a chart's frontiers. One may have led to the best translation.",
    ),
];

impl Request for Compare {
    const NAME: &'static str = "compare";
    type Response = Contrast;

    fn respond(self, backend: &mut Backend) -> Result<Contrast> {
        // The size of a walk-through says nothing of the search.
        let mut own = match backend.setup().walk_through.is_some() {
            true => measure_variant(backend, backend.setup().variant())?,
            false => measure(backend.recorded()?)?,
        };
        let (variant, mut rival) = match self.0 {
            Some(variant) => (variant.clone(), measure_variant(backend, variant)),
            None => find_rival(backend, own.contender.run.system),
        };
        if let Ok(rival) = &mut rival {
            let pins_and_bans = backend.setup().pins_and_bans.clone();
            let sentence = backend.recorded()?.sentence().restored();
            own.contender.opinion = opinion(&own, rival, &sentence, &pins_and_bans);
            rival.contender.opinion = opinion(rival, &own, &sentence, &pins_and_bans);
        }
        let are_scores_comparable = rival.as_ref().map_or(true, |rival| scores_alike(&own, rival));
        let sides: Vec<&Measured> = [&own].into_iter().chain(&rival).collect();
        let spans = match sides[..] {
            [a, b] if a.contender.run.scene.words != b.contender.run.scene.words => None,
            _ => Some(Rc::new(spans(backend.recorded()?.sentence(), &own, sides.get(1).copied()))),
        };
        let figures = Rc::new(figures(&sides, are_scores_comparable));
        let rival = rival.map(|rival| rival.contender);
        Ok(Contrast { own: own.contender, variant, rival, are_scores_comparable, figures, spans })
    }
}

fn scores_alike(one: &Measured, other: &Measured) -> bool {
    let [a, b] = [one, other].map(|side| &side.contender.run);
    a.features == b.features
        && a.settings.offsets == b.settings.offsets
        && a.settings.preorder == b.settings.preorder
}

/// Scores the other side's translation by the judge's own features, which is a fair comparison.
fn opinion(
    judge: &Measured,
    other: &Measured,
    sentence: &Sentence,
    pins_and_bans: &PinsAndBans,
) -> Option<String> {
    let (own, text) = (&judge.contender.run.best, &other.contender.run.best.text);
    if own.text == *text {
        return None;
    }
    let Some(forced) = explain(&judge.decoder, sentence, pins_and_bans, text).ok()?.forced else {
        return Some("This system cannot build the other translation.".to_owned());
    };
    let lead = own.score - forced.translation.score;
    let way = if lead >= 0.0 { "lower" } else { "higher, but its search missed that one" };
    Some(format!("This system scores the other translation {} {way}.", figure(lead.abs(), 2)))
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

fn measure(run: &mut Recorded) -> Result<Measured> {
    // `options` has a count for each admitted span.
    let (best, snapshot, admitted, options): (_, _, Vec<Span>, Vec<usize>) = match run {
        Recorded::Phrases(run) => {
            let (path, best) = run.winner()?;
            let space = run.inspector.search.space();
            let admitted = space.admitted(path.parse).to_vec();
            let options = admitted.iter().map(|&span| space.options().of(span).len()).collect();
            (best, run.inspector.snapshot(&path, 0), admitted, options)
        }
        Recorded::Chart(run) => {
            let (admitted, options) = run.rules_by_span(run.winner.parse).into_iter().unzip();
            (run.winner.clone(), run.snapshot_of_whole(&run.winner), admitted, options)
        }
    };
    let (overview, decoder) = (run.overview(), run.decoder().clone());
    let scores =
        decoder.features().iter().map(|one| (one.clone(), one.score(&best.values))).collect();
    let counts = [
        admitted.len(),
        options.iter().filter(|&&count| count > 0).count(),
        options.iter().sum(),
        overview.counts.hypotheses,
        overview.counts.recombined,
        overview.counts.pruned,
    ];
    let contender = Contender { run: Rc::new(overview), best: Rc::new(snapshot), opinion: None };
    Ok(Measured { contender, decoder, scores, admitted, counts })
}

fn figures(sides: &[&Measured], are_scores_comparable: bool) -> Sheet {
    let count = |(row, (title, help)): (usize, &(&str, &str))| {
        let counts: Vec<usize> = sides.iter().map(|side| side.counts[row]).collect();
        Line::counts(title, &counts).explained(help)
    };
    let mut lines: Vec<Line> = COUNTS.iter().enumerate().map(count).collect();
    let mut keys = Vec::new();
    for (feature, score) in sides.iter().flat_map(|side| &side.scores) {
        if *score != 0.0 && !keys.contains(&feature.key) {
            keys.push(feature.key);
            let cell = |side: &&Measured| {
                let own = side.scores.iter().find(|(own, _)| own.key == feature.key);
                own.map_or("off".to_owned(), |(_, score)| figure(*score, 2))
            };
            lines.push(
                Line::new(prose![feature.title], sides.iter().map(cell)).explained(feature.help),
            );
        }
    }
    if are_scores_comparable {
        let totals = sides.iter().map(|side| figure(side.contender.run.best.score, 2));
        lines.push(Line::new(prose!["Score"], totals).sum());
    }
    Sheet::new(&["Figure", "A", "B"][..=sides.len()], lines)
}

fn spans(sentence: &Sentence, own: &Measured, rival: Option<&Measured>) -> Diagram {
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
