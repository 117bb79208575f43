//! The large tables, as text and packed. Each is refused by name, or gives a model that works.

use std::sync::Arc;

use flate2::Crc;
use pleach::format::config::Config;
use pleach::format::{Kind, Lines, arpa, load, packed, phrase_table, reordering, sentences};
use pleach::model::{Model, Parts};
use pleach::settings::System;
use pleach::{Decoder, Scratch};

/// A small model with every part.
pub const PACKED: &[u8] = include_bytes!("../fixtures/packed/version-1.pleach");
pub const TABLES: [(Kind, &[u8]); 3] = [
    (Kind::PhraseTable, include_bytes!("../fixtures/packed/phrase-table")),
    (Kind::ReorderingTable, include_bytes!("../fixtures/packed/reordering-table")),
    (Kind::LanguageModel, include_bytes!("../fixtures/packed/lm.arpa")),
];
const INPUT: &str = include_str!("../fixtures/packed/input.conllu");

/// Reads `bytes` as one table of the small model, and returns whether they were accepted.
pub fn check_table(kind: Kind, bytes: &[u8]) -> bool {
    let (config, mut parts) = packed::read("model", PACKED).unwrap();
    if let Err(error) = load::read_part(kind, "table", bytes, &mut parts) {
        assert_eq!(error.file(), Some("table"));
        return false;
    }
    // Whatever is read from text passes the checks of the packed reader, and is unchanged by it.
    let mut pack = Vec::new();
    packed::write(&config, &parts, &mut pack).unwrap();
    let (_, unpacked) = packed::read("model", &pack[..]).unwrap();
    assert!(exercise(&config, unpacked) == exercise(&config, parts), "packing changed the model");
    true
}

/// Returns whether `bytes` were accepted as a packed model.
pub fn check_packed(bytes: &[u8]) -> bool {
    let mut bytes = bytes.to_vec();
    mend_checksums(&mut bytes);
    packed::read("model", &bytes[..]).map(|(config, parts)| exercise(&config, parts)).is_ok()
}

/// With the checksums right, damage gets through to the checks of structure. The first frame has
/// its length in 8 bytes before its data, and both frames end in a checksum of 4 bytes.
pub fn mend_checksums(bytes: &mut [u8]) -> Option<()> {
    const FIRST_FRAME: usize = 20;
    let length = u32::from_le_bytes(*bytes.get(FIRST_FRAME..)?.first_chunk()?) as usize;
    let (first, second) = bytes[FIRST_FRAME..].split_at_mut_checked(8 + length + 4)?;
    for frame in [first, second] {
        let (data, stored) = frame.split_last_chunk_mut()?;
        let mut checksum = Crc::new();
        checksum.update(data);
        *stored = checksum.sum().to_le_bytes();
    }
    Some(())
}

/// Translates under systems that use every part between them, and returns the tables as text.
fn exercise(config: &Config, parts: Parts) -> Vec<u8> {
    let mut text = Vec::new();
    phrase_table::write(&parts.phrases, &mut text).unwrap();
    if let Some(table) = &parts.reordering {
        reordering::write(table, &parts.phrases, &mut text).unwrap();
    }
    if let Some(model) = &parts.language {
        arpa::write(model, &mut text).unwrap();
    }
    assert!(str::from_utf8(&text).is_ok());

    let sentence = sentences::read(Lines::from_str("input", INPUT)).unwrap().remove(0);
    let model = Arc::new(Model::new(parts));
    for system in [None, Some(System::PhraseMsd), Some(System::Best)] {
        // A model may rightly be refused, say if its columns no longer fit the weights.
        let decoder = config.settings(system).and_then(|set| Decoder::new(model.clone(), set));
        let list = decoder.and_then(|one| one.translate(&sentence, 50, &mut Scratch::default()));
        assert!(list.iter().flatten().all(|translation| translation.score.is_finite()));
    }
    text
}
