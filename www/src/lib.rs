//! Pleach's page: a Yew program, `app`, which draws, and a `worker`, which decodes.
//!
//! The page computes no score and no valid choice. All that the user has chosen is one value, a
//! [`Document`](pleach_watch::Document), which the session holds. A click changes the document; the
//! session has the worker decode the document's setup; each component on screen then requests the
//! data that it draws. The requests and their responses are defined in [`pleach_watch`].
//!
//! Each module imports only from the modules above it.
//!
//! | module | job |
//! | --- | --- |
//! | [`wire`] | the messages between the two programs; the worker uses nothing else here |
//! | `widgets`, `highlight` | controls that know nothing of decoding; what the user points at |
//! | `bridge` | starts a worker, sends it requests, and ends it |
//! | `session` | the document, its undo history, its storage, the lessons, and the run that came of it |
//! | `views` | pictures and tables, each a function of plain data |
//! | `modes` | arrangements of views, which request the views' data |
//! | `shell` | what surrounds every mode: the header, the welcome, the address bar, the messages, autosave |
//! | [`app`] | the page as a whole |

pub mod app;
mod bridge;
mod highlight;
mod modes;
mod session;
mod shell;
mod views;
mod widgets;
pub mod wire;
