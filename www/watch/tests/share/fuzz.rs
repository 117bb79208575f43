//! Seeded mutations of each stored format: whatever comes of them is a message or a run that can
//! be shown. `PLEACH_FUZZ_ROUNDS` makes the run longer.

use pleach_watch::share::{Portable, link};
use pleach_watch::{At, Backend, Document, Request, Seek, Unit};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::Memory;
use crate::stored::{LINK, TRACE, WORK, link_of, read_work};

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "0", "1", "2", "5", "6", "7", "255", "256", "-1", "0.5", "1e308", "4294967295",
    "18446744073709551615", "null", "true", "false", "[]", "{}", "\"\"", "\" \"", "\"\\u0000\"",
    "\"all\"", "\"cube\"", "[9,3]",
];

fn mutate_bytes(bytes: &mut Vec<u8>, random: &mut Pcg32) {
    let at = random.random_range(0..=bytes.len());
    let end = bytes.len().min(at + random.random_range(0..4));
    bytes.splice(at..end, random.random::<bool>().then(|| random.random()));
}

/// Leaves the JSON valid, so that the odd value gets past the reader.
fn mutate_value(bytes: &mut Vec<u8>, random: &mut Pcg32) {
    let text = String::from_utf8_lossy(bytes).into_owned();
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let index = random.random_range(0..lines.len());
    let line = &mut lines[index];
    if !line.trim_end_matches(',').ends_with(['{', '[', '}', ']']) {
        let start = line.find("\": ").map_or(0, |colon| colon + 3);
        line.replace_range(start..line.trim_end_matches(',').len(), VALUES.choose(random).unwrap());
    }
    *bytes = lines.join("\n").into_bytes();
}

fn show(document: Document) -> pleach::Result<()> {
    let mut backend = Backend::new(Memory::default());
    let Document { setup, step, selection, breakpoints, .. } = document;
    assert!(backend.open(&setup).run?.best.score.is_finite());
    At { step, selection, listing: None }.respond(&mut backend)?;
    Seek { from: step, unit: Unit::Breakpoint, forward: true, breakpoints }
        .respond(&mut backend)?;
    Portable(setup).respond(&mut backend).map(drop)
}

#[test]
fn no_mutation_panics() {
    let rounds = std::env::var("PLEACH_FUZZ_ROUNDS").map_or(2000, |text| text.parse().unwrap());
    let json = serde_json::to_string_pretty(&read_work(WORK.as_bytes()).unwrap()).unwrap();
    let (mut shown, mut panics) = (0, Vec::new());
    for seed in 0..rounds {
        let random = &mut Pcg32::seed_from_u64(seed);
        let format = seed as usize % 4;
        let mut bytes = [LINK.trim(), &json, WORK, TRACE][format].as_bytes().to_vec();
        for _ in 0..random.random_range(1..4) {
            let is_raw = format == 0 || random.random_ratio(1, 5);
            (if is_raw { mutate_bytes } else { mutate_value })(&mut bytes, random);
        }
        let outcome = std::panic::catch_unwind(|| {
            show(match format {
                0 => link::read(&String::from_utf8_lossy(&bytes))?,
                1 => link::read(&link_of(&bytes))?,
                _ => read_work(&bytes)?,
            })
        });
        match outcome {
            Ok(outcome) => shown += u64::from(outcome.is_ok()),
            Err(_) => panics.push(seed),
        }
    }
    assert!(panics.is_empty(), "seeds {panics:?}");
    assert!(shown > rounds / 10 && shown < rounds * 9 / 10, "{shown} of {rounds} were shown");
}
