//! `--raw`: text as people write it.

use pleach::model::Parts;
use pleach::output::TextStyle;

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct RawFlag {
    /// Text is as people write it: tokenise what is read, and case and detokenise translations
    #[arg(long)]
    raw: bool,
}

impl RawFlag {
    pub fn is_on(self) -> bool {
        self.raw
    }

    pub fn style(self, parts: &Parts) -> TextStyle {
        TextStyle::new(parts, self.raw)
    }
}
