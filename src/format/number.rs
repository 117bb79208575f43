//! Numbers as files spell them.

/// Reads a decimal number: with a point or a comma, a `+`, an exponent, or `inf` with either sign.
/// The result is never NaN. `1,234` is read as 1.234, so use [`count`] where thousands are likely.
#[inline]
pub fn parse(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| respelt(text)?.parse().ok()).filter(|value: &f64| !value.is_nan())
}

/// As [`parse`], rounded once, to single precision.
#[inline]
pub fn parse_f32(text: &str) -> Option<f32> {
    text.parse().ok().or_else(|| respelt(text)?.parse().ok()).filter(|value: &f32| !value.is_nan())
}

/// A finite number of 0 or more. `1,234` is refused, since it could mean two things.
pub fn count(text: &str) -> Option<f64> {
    parse(text).filter(|value| !may_be_thousands(text, ',') && value.is_finite() && *value >= 0.0)
}

/// Whether `mark` stands in `text` where a separator of thousands would.
pub(super) fn may_be_thousands(text: &str, mark: char) -> bool {
    text.trim_start_matches('+').split_once(mark).is_some_and(|(whole, part)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && part.len() == 3
    })
}

/// With a decimal point for a comma between digits, and a hyphen for a typeset minus sign.
#[cold]
fn respelt(text: &str) -> Option<String> {
    let (whole, part) = text.split_once(',').unwrap_or(("0", "0"));
    let is_digit = |character: char| character.is_ascii_digit();
    (whole.ends_with(is_digit) && part.starts_with(is_digit))
        .then(|| text.replacen(',', ".", 1).replace('−', "-"))
}
