//! No damage to a file makes a reader panic, or gives a score that is not a number. The targets in
//! `fuzz/` run the same checks under libFuzzer.

mod corpora;
mod dropped;
mod models;
#[expect(dead_code, reason = "only the page's tests damage JSON")]
mod mutation;
mod parser;
mod rules;

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use mutation::{binary_edits, check_mutants, text_edits};

#[test]
fn dropped_sentences_and_configs() {
    for (name, clean) in dropped::INPUTS.into_iter().chain(dropped::CONFIGS) {
        let accepted = check_mutants(500, clean, text_edits(), |bytes| dropped::check(name, bytes));
        assert!(accepted > 0.05, "{name}: {accepted}");
    }
}

#[test]
fn dropped_models() {
    for (name, clean) in dropped::MODELS {
        let accepted = check_mutants(300, clean, text_edits(), |bytes| dropped::check(name, bytes));
        assert!(accepted > 0.05, "{name}: {accepted}");
    }
}

#[test]
fn dropped_gzip() {
    for (name, clean) in [dropped::INPUTS[0], dropped::CONFIGS[0], dropped::MODELS[0]] {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
        gzip.write_all(clean).unwrap();
        let clean = gzip.finish().unwrap();
        check_mutants(200, &clean, binary_edits(), |bytes| dropped::check(name, bytes));
    }
}

#[test]
fn corpora_from_other_tools() {
    type Check = fn(&[u8]) -> bool;
    let checks: [(&[&[u8]], Check); 4] = [
        (&corpora::SENTENCES, corpora::check_sentences),
        (&corpora::BITEXTS, corpora::check_bitext),
        (&corpora::ALIGNMENTS, corpora::check_alignments),
        (&corpora::BITEXTS[..1], corpora::check_code_pages),
    ];
    for (files, check) in checks {
        for clean in files {
            let accepted = check_mutants(1000, clean, text_edits(), check);
            assert!(accepted > 0.02, "{}: {accepted}", clean.escape_ascii());
        }
    }
}

#[test]
fn tables() {
    for (kind, clean) in models::TABLES {
        let accepted =
            check_mutants(400, clean, text_edits(), |bytes| models::check_table(kind, bytes));
        assert!(accepted > 0.05, "{kind:?}: {accepted}");
    }
}

#[test]
fn packed_models() {
    assert!(check_mutants(1600, models::PACKED, binary_edits(), models::check_packed) > 0.05);
}

#[test]
fn grammars() {
    for (kind, clean) in rules::GRAMMARS {
        let accepted =
            check_mutants(300, clean, text_edits(), |bytes| rules::check_text(kind, bytes));
        assert!(accepted > 0.005, "{kind:?}: {accepted}");
    }
    assert!(check_mutants(300, rules::INI, text_edits(), rules::check_ini) > 0.02);
    assert!(check_mutants(1500, rules::PACKED, binary_edits(), rules::check_packed) > 0.05);
}

#[test]
fn parsers() {
    assert!(check_mutants(1000, parser::PARSER, text_edits(), parser::check_parser) > 0.01);
}

#[test]
fn orthographies() {
    assert!(
        check_mutants(300, parser::ORTHOGRAPHY, text_edits(), parser::check_orthography) > 0.01
    );
}
