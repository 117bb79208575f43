//! Metrics, tuning, the models that `best` adds, and experiments.

mod best;
mod commands;
#[path = "../common/mod.rs"]
mod common;
mod metrics;
mod pair_order;
mod scatter;
mod tuning;
