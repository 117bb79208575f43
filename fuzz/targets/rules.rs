#![no_main]

#[path = "../../tests/fuzz/models.rs"]
#[expect(dead_code, reason = "other targets check the other tables")]
mod models;
#[path = "../../tests/fuzz/rules.rs"]
#[expect(dead_code, reason = "the seeds come from the fixtures' folder")]
mod rules;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (kind, _) in &rules::GRAMMARS[2..] {
        rules::check_text(*kind, bytes);
    }
    rules::check_ini(bytes);
    rules::check_packed(bytes);
});
