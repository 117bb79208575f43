//! No damage to a link, to saved work or to a trace causes a panic.

#[path = "../../../../tests/fuzz/mutation.rs"]
mod mutation;

use mutation::{Edit, binary_edits, check_mutants, text_edits};
use proptest::prelude::*;

use crate::opening::{check_link, check_link_contents, check_work, read_work};
use crate::stored::{LINK, TRACE, WORK};

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "0", "1", "2", "5", "6", "7", "255", "256", "-1", "0.5", "1e308", "4294967295",
    "18446744073709551615", "null", "true", "false", "[]", "{}", "\"\"", "\" \"", "\"\\u0000\"",
    "\"all\"", "\"cube\"", "[9,3]",
];

fn json_edits() -> impl Strategy<Value = Edit> {
    let value = proptest::sample::select(VALUES);
    prop_oneof![4 => value.prop_map(Edit::ReplaceJsonValue), 1 => text_edits()]
}

#[test]
fn damaged_links() {
    check_mutants(500, LINK.trim().as_bytes(), binary_edits(), check_link);
    let json = serde_json::to_vec_pretty(&read_work(WORK.as_bytes()).unwrap()).unwrap();
    assert!(check_mutants(500, &json, json_edits(), check_link_contents) > 0.1);
}

#[test]
fn damaged_work_and_traces() {
    for clean in [WORK, TRACE] {
        assert!(check_mutants(500, clean.as_bytes(), json_edits(), check_work) > 0.1);
    }
}
