#![no_main]

#[path = "../../www/watch/tests/share/opening.rs"]
mod opening;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    opening::check_link(bytes);
    opening::check_link_contents(bytes);
    opening::check_work(bytes);
});
