//! The views. Each is a function of plain data, and asks the worker nothing; the timeline alone
//! moves the document's step.

mod breakdown;
mod diagram;
mod differences;
pub mod graph;
mod hypothesis;
mod legend;
mod next;
mod sheet;
pub mod stacks;
pub mod text;
mod timeline;
pub mod tree;

pub use diagram::DiagramView;
pub use differences::differences;
pub use graph::GraphView;
pub use hypothesis::HypothesisView;
pub use legend::Legend;
pub use next::NextView;
pub use sheet::sheet;
pub use stacks::{StackGrid, StackListing};
pub use timeline::Timeline;
pub use tree::TreeView;
