//! Language models in ARPA format.

mod read;
mod write;

pub use read::{read, read_up_to};
pub use write::{write, write_part};

use crate::model::LmWord;

/// How the markers are spelt. An ordinary word that is spelt so is escaped.
const MARKERS: [(&str, LmWord); 4] = [
    ("<unk>", LmWord::UNKNOWN),
    ("<s>", LmWord::BEGIN),
    ("</s>", LmWord::END),
    ("<UNK>", LmWord::UNKNOWN),
];
