#![no_main]

#[expect(dead_code, reason = "each target uses its own check")]
#[path = "../../tests/fuzz/corpora.rs"]
mod corpora;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    corpora::check_bitext(bytes);
});
