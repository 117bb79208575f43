//! Grammars, as text and packed. Each is refused by name, or gives a model that translates.

use std::sync::Arc;

use pleach::format::{Kind, Lines, config, load, packed, rule_table};
use pleach::model::{Model, Parts};
use pleach::settings::System;
use pleach::{Decoder, Scratch, Sentence};

/// A small model with both kinds of rule.
pub const PACKED: &[u8] = include_bytes!("../fixtures/rules/version-1.pleach");
pub const GRAMMARS: [(Kind, &[u8]); 5] = [
    (Kind::RuleTable, include_bytes!("../fixtures/rules/moses")),
    (Kind::RuleTable, include_bytes!("../fixtures/rules/joshua")),
    (Kind::RuleTable, include_bytes!("../fixtures/rules/cdec")),
    (Kind::DependencyRuleTable, include_bytes!("../fixtures/rules/dependency")),
    (Kind::GlueGrammar, include_bytes!("../fixtures/rules/glue")),
];
pub const INI: &[u8] = include_bytes!("../fixtures/rules/moses.ini");

/// Reads `bytes` as one part of the small model, and returns whether they were accepted.
pub fn check_text(kind: Kind, bytes: &[u8]) -> bool {
    let (config, mut parts) = packed::read("model", PACKED).unwrap();
    if let Err(error) = load::read_part(kind, "grammar", bytes, &mut parts) {
        assert_eq!(error.file(), Some("grammar"));
        return false;
    }
    // Whatever is read from text passes the checks of the packed reader, and is unchanged by it.
    let mut pack = Vec::new();
    packed::write(&config, &parts, &mut pack).unwrap();
    let (_, unpacked) = packed::read("model", &pack[..]).unwrap();
    let text = exercise(parts);
    assert_eq!(exercise(unpacked), text, "packing changed the model");
    // A link carries its rules as text, so what is written must read back.
    for table in text {
        let again = rule_table::read(&mut Lines::from_str("written", &table)).unwrap();
        assert_eq!(again.sides().len(), table.matches('\n').count());
    }
    true
}

/// Returns whether `bytes` were accepted as a config.
pub fn check_ini(bytes: &[u8]) -> bool {
    let config = Lines::new("config", bytes).and_then(|mut lines| config::read(&mut lines));
    let config = config.inspect_err(|error| assert_eq!(error.file(), Some("config")));
    config.is_ok_and(|config| config.settings(None).is_ok())
}

/// Returns whether `bytes` were accepted as a packed model.
pub fn check_packed(bytes: &[u8]) -> bool {
    let mut bytes = bytes.to_vec();
    crate::models::mend_checksums(&mut bytes);
    packed::read("model", &bytes[..]).map(|(_, parts)| exercise(parts)).is_ok()
}

/// Translates with each rule table, and returns the tables as text.
fn exercise(parts: Parts) -> Vec<String> {
    let (model, mut tables) = (Arc::new(Model::new(parts)), Vec::new());
    let sentence = Sentence::from_text("malý dům vidí pes nový");
    for system in [System::Hiero, System::StringToDep] {
        // A damaged pack may rightly be refused, say if it has lost a part.
        let Ok(decoder) = Decoder::new(model.clone(), system.settings()) else { continue };
        let list = decoder.translate(&sentence, 20, &mut Scratch::default()).unwrap();
        assert!(list.iter().all(|translation| translation.score.is_finite()));
        let mut text = Vec::new();
        rule_table::write(model.parts().rule_table(system.grammar()).unwrap(), &mut text).unwrap();
        tables.push(String::from_utf8(text).unwrap());
    }
    tables
}
