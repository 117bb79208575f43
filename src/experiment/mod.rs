//! The paper's experiment on any data: the systems to compare, their scores, and the report.

mod licensing;
mod link;
pub mod report;
mod results;
mod systems;
mod table;

pub use licensing::{KeptShare, Licensing};
pub use link::Linker;
pub use results::{BleuGain, ExperimentResults, SeedRun, SystemResult};
pub use systems::{SYSTEMS, SystemGroup, SystemSetup, SystemSpec, select};
pub use table::{lined_up, markdown};
