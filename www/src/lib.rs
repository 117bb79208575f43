//! Pleach's page. `app` draws on the main thread, and `worker` answers its questions. Each program
//! of `bin` links only the parts that it calls.

pub mod app;
pub mod bridge;
pub mod errand;
pub mod highlight;
pub mod modes;
pub mod program;
pub mod session;
pub mod shell;
pub mod views;
pub mod widgets;
pub mod wire;
pub mod worker;
