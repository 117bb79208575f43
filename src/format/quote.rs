//! A piece of a file inside a message.

/// An [`shorten`] in backquotes.
pub fn quote(text: &str) -> String {
    format!("`{}`", shorten(text))
}

/// `text`, cut short if it is long, and with control characters and odd spaces spelt out.
pub fn shorten(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown = String::new();
    for (place, character) in text.chars().take(LONGEST + 1).enumerate() {
        match character {
            _ if place == LONGEST => shown.push('…'),
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ if character.is_whitespace() && character != ' ' => {
                shown.extend(character.escape_default())
            }
            _ => shown.push(character),
        }
    }
    shown
}
