//! The report's plots, as SVG. Each has a row for each system, so none needs a legend of colours.

use super::scatter::{Axis, CIRCLE, Plot, Point, Series, WIDTH};
use crate::eval::{Counts, total};
use crate::experiment::{ExperimentResults, SeedRun, SystemResult};

/// The values of one system: hollow marks, and one solid mark that is labelled.
struct Marks {
    hollow: Vec<f64>,
    solid: f64,
}

pub fn all(results: &ExperimentResults) -> String {
    let lengths: Vec<usize> = results.sources.iter().map(|text| text.split(' ').count()).collect();
    let mut sorted = lengths.clone();
    sorted.sort_unstable();
    let median = sorted.get(sorted.len().saturating_sub(1) / 2).copied().unwrap_or(0);
    let bleu_where = |result: &SystemResult, is_long: bool| {
        result.mean(|run| {
            let counts = run.evaluation.bleu.iter().zip(&lengths);
            total(counts.filter(|&(_, &length)| (length > median) == is_long).map(|(c, _)| *c))
                .score()
        })
    };
    let by_length = format!("Test BLEU by length: ○ up to {median} source words, ● longer");
    [
        plot("Test BLEU: ○ each seed, ● their mean", results, |result| Marks {
            hollow: result.runs.iter().map(SeedRun::bleu).collect(),
            solid: result.bleu(),
        }),
        plot("Dev BLEU: ○ before tuning, ● after", results, |result| Marks {
            hollow: vec![result.mean(|run| run.tuned.rounds.first().map_or(0.0, |r| r.bleu))],
            solid: result.mean(|run| run.tuned.bleu),
        }),
        plot(&by_length, results, |result| Marks {
            hollow: vec![bleu_where(result, false)],
            solid: bleu_where(result, true),
        }),
    ]
    .concat()
}

fn plot(
    caption: &str,
    results: &ExperimentResults,
    marks: impl Fn(&SystemResult) -> Marks,
) -> String {
    let series = |class: &str| Series {
        marker: CIRCLE,
        style: format!("class='{class}'"),
        line: None,
        points: Vec::new(),
    };
    let (mut hollow, mut solid) = (series("hollow"), series("solid"));
    for (row, marks) in results.rows.iter().map(marks).enumerate() {
        let y = row as f64;
        hollow.points.extend(marks.hollow.iter().map(|&x| Point { x, y, label: String::new() }));
        solid.points.push(Point { x: marks.solid, y, label: format!("{:.2}", marks.solid) });
    }
    let systems = results.rows.iter().map(|result| result.row.name).collect();
    let plot =
        Plot { x: Axis::Linear("BLEU"), y: Axis::Rows(systems), series: vec![hollow, solid] };
    format!(
        "<figure><figcaption>{caption}</figcaption>\n\
         <svg role=\"img\" aria-label=\"{caption}\" viewBox=\"0 0 {WIDTH} {}\">{}</svg></figure>\n",
        plot.height(),
        plot.draw()
    )
}
