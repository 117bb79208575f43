#![no_main]

#[path = "../../tests/fuzz/models.rs"]
#[expect(dead_code, reason = "another target checks the text tables")]
mod models;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    models::check_packed(bytes);
});
