//! The one escaping rule: model files may be escaped as by Moses's tokeniser, and words in memory
//! are plain.
//!
//! Sentences are read as they stand. A word that the model lacks is looked up again unescaped, so
//! both `'s` and `&apos;s` in the input find either spelling in a table.

use std::borrow::Cow;

/// How many of the entities, from the first, Moses writes.
const MOSES_ENTITIES: usize = 8;

const ENTITIES: &[(&str, char)] = &[
    ("&amp;", '&'),
    ("&#124;", '|'),
    ("&lt;", '<'),
    ("&gt;", '>'),
    ("&#91;", '['),
    ("&#93;", ']'),
    ("&apos;", '\''),
    ("&quot;", '"'),
    // Ours, for the offset and label files.
    ("&#42;", '*'),
    ("&#35;", '#'),
    ("&#32;", ' '),
    // Older releases of Moses.
    ("&bar;", '|'),
    ("&bra;", '['),
    ("&ket;", ']'),
];

/// The plain word for a token. Any other entity stays as it is.
#[inline]
pub fn unescape(token: &str) -> Cow<'_, str> {
    if !token.as_bytes().contains(&b'&') {
        return token.into();
    }
    let mut word = String::with_capacity(token.len());
    let mut rest = token;
    while let Some(start) = rest.find('&') {
        let (entity, character) = entity_at(&rest[start..]).unwrap_or(("&", '&'));
        word.push_str(&rest[..start]);
        word.push(character);
        rest = &rest[start + entity.len()..];
    }
    (word + rest).into()
}

/// The token for a word in a model file. The escaped characters are `|`, which parts fields; the
/// brackets of `<s>` and `[X]`, which name sentence ends and non-terminals; and an `&` that starts
/// an entity.
pub fn escape(word: &str) -> Cow<'_, str> {
    let enclosed = |open, close| word.starts_with(open) && word.ends_with(close);
    let is_markup = enclosed('<', '>') || enclosed('[', ']');
    let is_reserved = |character| character == '|' || is_markup && "<>[]".contains(character);
    let entity_for = |(start, character): (usize, char)| {
        let needed =
            is_reserved(character) || character == '&' && entity_at(&word[start..]).is_some();
        needed.then(|| ENTITIES.iter().find(|entry| entry.1 == character)).flatten()
    };
    if word.char_indices().all(|place| entity_for(place).is_none()) {
        return word.into();
    }
    let mut token = String::new();
    for place in word.char_indices() {
        match entity_for(place) {
            Some((entity, _)) => token.push_str(entity),
            None => token.push(place.1),
        }
    }
    token.into()
}

/// The token as Moses's tokeniser writes it, for tools that expect Moses's escapes.
pub fn escape_as_moses(word: &str) -> String {
    let moses = ENTITIES.iter().take(MOSES_ENTITIES);
    moses.fold(word.to_owned(), |token, (entity, character)| token.replace(*character, entity))
}

fn entity_at(text: &str) -> Option<(&'static str, char)> {
    ENTITIES.iter().copied().find(|(entity, _)| text.starts_with(entity))
}
