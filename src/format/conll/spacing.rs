//! Gathers what CoNLL-U says of how its words were written, for a tokeniser to learn from.

use crate::parse::WrittenTokens;

#[derive(Default)]
pub(in crate::format) struct Spacing {
    pub written: WrittenTokens,
    /// The words of the token that is being read.
    words: Vec<String>,
    /// If that token is a multiword token: its form, and the id of its last word.
    multiword: Option<(String, String)>,
}

impl Spacing {
    pub fn note(&mut self, row: &str) {
        let cells: Vec<&str> = row.split('\t').collect();
        let [id, form, _, _, _, _, _, _, _, misc] = cells[..] else { return };
        if let Some((_, last)) = id.split_once('-') {
            self.words.clear();
            self.multiword = Some((form.to_owned(), last.to_owned()));
        } else if !id.contains('.') {
            if id == "1" && self.multiword.is_none() {
                self.words.clear();
            }
            self.words.push(form.to_owned());
            let ends_token = match &self.multiword {
                Some((_, last)) => id == last,
                None => !misc.split('|').any(|item| item == "SpaceAfter=No"),
            };
            if ends_token {
                self.end_token();
            }
        }
    }

    fn end_token(&mut self) {
        let token = self.multiword.take().map_or_else(|| self.words.concat(), |(form, _)| form);
        self.written.add(&token, &self.words.iter().map(String::as_str).collect::<Vec<_>>());
        self.words.clear();
    }
}
