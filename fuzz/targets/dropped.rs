#![no_main]

#[path = "../../tests/fuzz/dropped.rs"]
mod dropped;

use dropped::{CONFIGS, INPUTS, MODELS};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (name, _) in MODELS.into_iter().chain(CONFIGS).chain(INPUTS) {
        dropped::check(name, bytes);
    }
});
