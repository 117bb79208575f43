//! Hunter and Resnik's experiment (2009, section 5.2) on any data: the systems to compare, their
//! scores, and the report.
//!
//! The paper's Table 3 changes one thing at a time: first the spans that may be phrases, then the
//! reordering model. [`SYSTEMS`] lists those systems and ours, each as a preset with a change, and
//! each with the baseline that it is tested against.
//!
//! Tuning is random, so one run can flatter a system (Clark and others 2011). Each system is
//! therefore tuned with several seeds, and [`ExperimentResults`] compares the mean BLEU by paired
//! bootstrap. The command line does the training and decoding, since that work needs files and
//! threads.
//!
//! ```
//! // Asking for an ablation also brings in the system that it is compared with.
//! let systems = pleach::experiment::select(&["no-pair-order".to_owned()])?;
//! let names: Vec<&str> = systems.iter().map(|system| system.name).collect();
//! assert_eq!(names, ["best", "no-pair-order"]);
//! # Ok::<(), pleach::Error>(())
//! ```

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
