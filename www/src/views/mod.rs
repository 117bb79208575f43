//! The views. Most are functions of plain data. [`SearchView`] puts those of a search together, and
//! fetches the document's step for them.

pub mod axis;
mod chart;
mod diagram;
mod differences;
mod graph;
mod hypothesis;
mod next;
mod region;
mod search;
mod sentence;
mod sheet;
pub mod stacks;
pub mod text;
mod timeline;
pub mod tree;

pub use chart::{ChartView, RulesView};
pub use diagram::DiagramView;
pub use differences::differences;
pub use hypothesis::HypothesisView;
pub use next::NextView;
pub use region::{Region, Regions};
pub use search::{SearchView, Watching, Winner, use_watching};
pub use sentence::{SentenceView, TreeView};
pub use sheet::sheet;
pub use timeline::{PlayerProvider, Timeline};
