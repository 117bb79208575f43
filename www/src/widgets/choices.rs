//! Menus for what a file's content cannot tell: its code page, and how its scores are written.

use pleach::format::{CodePage, TableScores};
use yew::prelude::*;

use super::Chooser;
use super::fields::menu;

const TABLE_SCORES: &[(TableScores, &str)] = &[
    (TableScores::Prob, "probabilities"),
    (TableScores::Ln, "natural logarithms (ln)"),
    (TableScores::Log10, "base-10 logarithms (log10)"),
];

/// WHATWG labels, each with the writing that it is used for. A config can name any other.
const CODE_PAGES: [(&str, &str); 23] = [
    ("latin1", "Western European"),
    ("iso-8859-15", "Western European"),
    ("macintosh", "Western European"),
    ("windows-1250", "Central European"),
    ("iso-8859-2", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1254", "Turkish"),
    ("windows-1251", "Cyrillic"),
    ("koi8-r", "Cyrillic"),
    ("iso-8859-5", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("iso-8859-7", "Greek"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("iso-8859-6", "Arabic"),
    ("windows-1258", "Vietnamese"),
    ("windows-874", "Thai"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
    ("shift_jis", "Japanese"),
    ("euc-jp", "Japanese"),
    ("iso-2022-jp", "Japanese"),
    ("euc-kr", "Korean"),
];

pub fn table_scores(chosen: Option<TableScores>, on_change: Callback<TableScores>) -> Html {
    menu("Table scores", TABLE_SCORES, chosen.unwrap_or_default(), on_change)
}

pub fn encoding(chosen: Option<CodePage>, on_change: Callback<Option<CodePage>>) -> Html {
    let listed =
        CODE_PAGES.iter().map(|(label, used)| (label.parse().ok(), format!("{used} ({label})")));
    let (pages, options): (Vec<Option<CodePage>>, Vec<String>) =
        [(None, "Unicode only".to_owned())].into_iter().chain(listed).unzip();
    let chosen = pages.iter().position(|page| *page == chosen).unwrap_or(0);
    let on_choose = on_change.reform(move |index: usize| pages[index]);
    html!(<Chooser label="Encoding" {options} {chosen} {on_choose} />)
}
