#![no_main]

#[path = "../../tests/fuzz/models.rs"]
#[expect(dead_code, reason = "another target checks packed models")]
mod models;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (kind, _) in models::TABLES {
        models::check_table(kind, bytes);
    }
});
