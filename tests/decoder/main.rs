//! The decoder against independent answers: the paper's numbers, brute force, and Moses.

#[path = "../common/mod.rs"]
mod common;

mod appendix_c;
mod chart;
mod exactness;
mod explain;
mod marginal;
mod moses;
mod oracle;
mod paper;
mod pruning;
mod toy;
mod trees;

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected}");
}
