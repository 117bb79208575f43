//! The table of scores: its cells, and the Markdown that the terminal gets.

use super::{ExperimentResults, SeedRun, SystemResult};
use crate::eval::Counts;
use crate::order::OracleSummary;

/// Each column's heading, and whether it holds numbers.
pub(super) const COLUMNS: [(&str, bool); 9] = [
    ("system", false),
    ("what it is", false),
    ("dev BLEU", true),
    ("test BLEU", true),
    ("chrF", true),
    ("length", true),
    ("against", false),
    ("gain", true),
    ("p", true),
];

pub(super) fn cells(result: &SystemResult) -> [String; 9] {
    let deviation = result.deviation().map_or(String::new(), |size| format!(" ± {size:.2}"));
    let length = |run: &SeedRun| {
        let counts = run.evaluation.total_bleu();
        f64::from(counts.length()) / f64::from(counts.reference_length.max(1))
    };
    let [against, gain, p] = result.difference.map_or_else(Default::default, |from| {
        [from.baseline.to_owned(), format!("{:+.2}", from.bleu), format!("{:.3}", from.p)]
    });
    [
        result.row.name.to_owned(),
        result.row.about.to_owned(),
        format!("{:.2}", result.mean(|run| run.tuned.bleu)),
        format!("{:.2}{deviation}", result.bleu()),
        format!("{:.2}", result.mean(|run| run.evaluation.total_chrf().score())),
        format!("{:.3}", result.mean(length)),
        against,
        gain,
        p,
    ]
}

/// The tables, and their notes.
pub fn markdown(results: &ExperimentResults) -> String {
    let mut text = lined_up(COLUMNS, results.rows.iter().map(cells).collect());
    text += &format!("\n{}\n", results.method());
    text += &results.licensing.map_or(String::new(), |licensing| licensing.sentence() + "\n");
    if let Some((summary, note)) = results.oracles() {
        text += &format!("\n{}\n{note}\n", lined_up(OracleSummary::COLUMNS, summary.rows()));
    }
    text
}

/// A Markdown table with its columns lined up. `columns` gives each column's heading, and whether
/// the column holds numbers.
pub fn lined_up<const N: usize>(columns: [(&str, bool); N], mut lines: Vec<[String; N]>) -> String {
    lines.insert(0, columns.map(|(heading, _)| heading.to_owned()));
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).fold(3, usize::max);
    let widths: [usize; N] = std::array::from_fn(width);
    let rule =
        |column: usize| "-".repeat(widths[column] - 1) + if columns[column].1 { ":" } else { "-" };
    lines.insert(1, std::array::from_fn(rule));

    let mut text = String::new();
    for line in &lines {
        for ((cell, width), (_, is_number)) in line.iter().zip(widths).zip(columns) {
            text +=
                &if is_number { format!("| {cell:>width$} ") } else { format!("| {cell:width$} ") };
        }
        text += "|\n";
    }
    text
}
