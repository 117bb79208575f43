//! The report: one HTML page that runs no script, and needs other files only for some of its links.

mod links;
mod plots;
pub mod scatter;
mod sentences;

pub use links::ReportLinks;
pub use sentences::by_difference;

use super::{ExperimentResults, table};
use crate::order::OracleSummary;

/// `order` lists the sentences to show, as [`by_difference`] gives them.
pub fn html(
    title: &str,
    results: &ExperimentResults,
    order: &[usize],
    links: &ReportLinks,
) -> String {
    let title = escape(title);
    let licensing = results.licensing.map(|licensing| licensing.sentence()).unwrap_or_default();
    let oracles = results.oracles().map_or(String::new(), |(summary, note)| {
        format!("{}<p>{note}</p>\n", grid(OracleSummary::COLUMNS, summary.rows()))
    });
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Pleach experiment: {title}</title>\n<style>\n{}</style>\n<main>\n\
         <h1>Pleach experiment</h1>\n<p>{title}</p>\n{}<p>{} {licensing}</p>\n{oracles}\
         <div class=\"plots\">\n{}</div>\n{}</main>\n</html>\n",
        include_str!("style.css"),
        grid(table::COLUMNS, results.rows.iter().map(table::cells).collect()),
        results.method(),
        plots::all(results),
        sentences::all(results, order, links),
    )
}

fn grid<const N: usize>(columns: [(&str, bool); N], rows: Vec<[String; N]>) -> String {
    let line = |tag: &str, cells: &[String]| {
        let cell = |(text, (_, is_number)): (&String, (&str, bool))| {
            let class = if is_number { " class=\"number\"" } else { "" };
            format!("<{tag}{class}>{}</{tag}>", escape(text))
        };
        format!("<tr>{}</tr>\n", cells.iter().zip(columns).map(cell).collect::<String>())
    };
    let headings = line("th", &columns.map(|(heading, _)| heading.to_owned()));
    let rows: String = rows.iter().map(|row| line("td", row)).collect();
    format!("<div class=\"scores\" tabindex=\"0\"><table>\n{headings}{rows}</table></div>\n")
}

/// Text for an element, or for an attribute in double quotes.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
