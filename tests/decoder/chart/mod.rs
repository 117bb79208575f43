//! The chart decoder, on small random grammars.

mod exactness;
mod explain;
mod grammar;
mod oracle;

use std::ops::Range;

use pleach::settings::{Settings, System};

use self::grammar::ToyGrammar;

fn exact(system: System) -> Settings {
    Settings { stack: 0, table_limit: 0, ..system.settings() }
}

/// Brute force is quick up to this many derivations.
const DERIVATIONS: usize = 500;

/// A grammar for most seeds, over a sentence of one to five words.
fn toys(seeds: Range<u64>, labels: usize) -> impl Iterator<Item = ToyGrammar> {
    let toys = seeds.map(move |seed| ToyGrammar::random(seed, 1 + seed as usize % 5, labels));
    let pruned = Settings { stack: DERIVATIONS, ..exact(System::Hiero) };
    toys.filter(move |toy| toy.translate(&pruned, DERIVATIONS).len() < DERIVATIONS)
}
