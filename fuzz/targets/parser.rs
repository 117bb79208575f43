#![no_main]

#[path = "../../tests/fuzz/parser.rs"]
#[expect(dead_code, reason = "libFuzzer has its own seeds")]
mod parser;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    parser::check_parser(bytes);
    parser::check_orthography(bytes);
});
