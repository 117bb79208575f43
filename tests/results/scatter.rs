//! The plots of the report and of the benchmark.

use pleach::experiment::report::scatter::{Axis, Plot, Point, Series};

/// A plot whose marker is the path `z`, so that a mark reads `M<x> <y>z`.
fn draw(x: Axis, y: Axis, points: &[(f64, f64)]) -> String {
    let points = points.iter().map(|&(x, y)| Point { x, y, label: String::new() }).collect();
    let series = Series { marker: "z", style: String::new(), line: None, points };
    Plot { x, y, series: vec![series] }.draw()
}

#[track_caller]
fn assert_has(svg: &str, parts: &[&str]) {
    for part in parts {
        assert!(svg.contains(part), "no {part} in {svg}");
    }
}

#[test]
fn a_mark_lies_at_its_tick_and_in_its_row() {
    // The axis runs from 60 to 63 over the pixels 160 to 460, and rows are 22 pixels high.
    let rows = Axis::Rows(vec!["phrase", "best"]);
    let svg = draw(Axis::Linear("BLEU"), rows, &[(60.0, 0.0), (62.5, 1.0)]);
    assert_has(&svg, &["M160.0 19.0z", "M410.0 41.0z", "x='410.0' y='70.0' >62.5<"]);
    assert_has(&svg, &["y='23.0' text-anchor='end'>phrase<", "y='45.0' text-anchor='end'>best<"]);
}

#[test]
fn a_logarithmic_axis_gives_each_tenfold_the_same_width() {
    // From 0.1 to 10, the pixels are 84 to 460.
    let svg = draw(Axis::Logarithmic(""), Axis::Linear(""), &[(0.1, 5.0), (1.0, 5.0), (7.0, 5.0)]);
    assert_has(&svg, &["M84.0 278.0z", "M272.0 278.0z", ">0.1<", ">10<"]);
}
