//! The report's plots, as SVG. Each has a line for each system, so none needs a legend of colours.

use crate::eval::{Counts, total};
use crate::experiment::{ExperimentResults, SeedRun, SystemResult};

const WIDTH: f64 = 520.0;
const LABELS: f64 = 150.0;
const LINE: f64 = 22.0;
const MOST_TICKS: f64 = 7.0;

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
    let lines: Vec<Marks> = results.rows.iter().map(marks).collect();
    let values = || lines.iter().flat_map(|line| line.hollow.iter().copied().chain([line.solid]));
    let (least, most) = (values().fold(100.0, f64::min), values().fold(0.0, f64::max));
    let fits = |step: &f64| (most - least) / step < MOST_TICKS - 1.0;
    let step = [0.5, 1.0, 2.0, 5.0, 10.0].into_iter().find(fits).unwrap_or(20.0);
    let (first, last) = ((least / step).floor() as i32, (most / step).floor() as i32 + 1);
    let x = |value: f64| {
        let share = (value / step - f64::from(first)) / f64::from(last - first);
        LABELS + 10.0 + share * (WIDTH - LABELS - 70.0)
    };
    let bottom = LINE * lines.len() as f64;

    let mut svg = String::new();
    for tick in (first..=last).map(|tick| f64::from(tick) * step) {
        let (x, y) = (x(tick), bottom + 15.0);
        svg += &format!(
            "<path class=\"grid\" d=\"M{x:.1} 0V{bottom}\"/>\
             <text class=\"tick\" x=\"{x:.1}\" y=\"{y}\">{tick}</text>"
        );
    }
    for (index, (result, line)) in results.rows.iter().zip(&lines).enumerate() {
        let (y, name, solid) = (LINE * (index as f64 + 0.5), result.row.name, line.solid);
        svg += &format!(
            "\n<path class=\"grid\" d=\"M{} {y}H{}\"/><text x=\"{LABELS}\" y=\"{y}\">{name}</text>\
             <text x=\"{WIDTH}\" y=\"{y}\">{solid:.2}</text>",
            LABELS + 10.0,
            WIDTH - 60.0,
        );
        let hollow = line.hollow.iter().map(|&value| ("hollow", value));
        for (class, value) in hollow.chain([("solid", solid)]) {
            svg +=
                &format!("<circle class=\"{class}\" cx=\"{:.1}\" cy=\"{y}\" r=\"4\"/>", x(value));
        }
    }
    format!(
        "<figure><figcaption>{caption}</figcaption>\n\
         <svg role=\"img\" aria-label=\"{caption}\" viewBox=\"0 0 {WIDTH} {}\">{svg}</svg></figure>\n",
        bottom + 26.0
    )
}
