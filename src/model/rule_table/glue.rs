//! The glue rules, which join the translations of neighbouring spans from left to right
//! (Williams et al. 2016, section 2.2), so that every sentence has a translation.

/// The scores of the glue rules, as natural logs. `S` is a translation of the sentence's first words.
#[derive(Clone, Debug, PartialEq)]
pub struct Glue {
    /// `S → <s>`
    pub start: f32,
    /// `S → S X`, whatever the label of `X`.
    pub join: f32,
    /// `S → S </s>`
    pub end: f32,
    /// `S → <s> TOP </s>`, for each label named here.
    pub top: Vec<(String, f32)>,
}

impl Default for Glue {
    /// The glue rules count their joins.
    fn default() -> Self {
        Self { start: 0.0, join: 1.0, end: 0.0, top: Vec::new() }
    }
}
