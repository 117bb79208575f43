//! The report's links to the visualiser.
//!
//! A link carries its sentence's part of the model, which is tens of kilobytes. So the report holds
//! only the first links itself. Each of the others is in a small page beside the report, which the
//! browser loads on a click and which leads straight on to the visualiser.

use super::escape;

/// The most characters of links that the report holds itself.
const HELD_CHARACTERS: usize = 1_500_000;

/// Where the visualiser shows each test sentence.
pub struct ReportLinks {
    /// The system whose settings and weights the links open with.
    pub(super) system: &'static str,
    /// The visualiser's address.
    pub(super) page: String,
    /// By sentence, what the report links to; `None` for a sentence that has no link.
    pub(super) targets: Vec<Option<String>>,
    /// The pages to write, each with its path from the report's folder.
    pub forwarding_pages: Vec<(String, String)>,
}

impl ReportLinks {
    /// The folder of the forwarding pages, beside the report.
    pub const FOLDER: &str = "links";

    /// `fragments` is by sentence, and `order` lists the sentences as the report does.
    pub fn new(
        system: &'static str,
        page: &str,
        fragments: &[Option<String>],
        order: &[usize],
    ) -> Self {
        let (mut targets, mut forwarding_pages) = (vec![None; fragments.len()], Vec::new());
        let mut characters = 0;
        for &sentence in order {
            let Some(fragment) = &fragments[sentence] else { continue };
            let address = format!("{page}#{fragment}");
            characters += address.len();
            targets[sentence] = Some(if characters <= HELD_CHARACTERS {
                address
            } else {
                let path = format!("{}/{}.html", Self::FOLDER, sentence + 1);
                forwarding_pages.push((path.clone(), forwarding_page(&address)));
                path
            });
        }
        Self { system, page: page.to_owned(), targets, forwarding_pages }
    }
}

fn forwarding_page(address: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>Pleach</title>\n\
         <meta http-equiv=\"refresh\" content=\"0; url={}\">\n<p>Opening the search…</p>\n</html>\n",
        escape(address)
    )
}
