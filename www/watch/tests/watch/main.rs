//! What the page is told, checked without a browser.

mod backend;
mod charts;
mod claims;
mod debugging;
mod examples;
mod files;
mod lessons;
mod statements;
mod steps;
mod teaching;
