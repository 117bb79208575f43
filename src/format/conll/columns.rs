//! Which column of a row holds what.

use std::borrow::Cow;

use crate::{Error, Result};

const FORM: usize = 1;
const LEMMA: usize = 2;
const TAG: usize = 3;
pub(super) const HEAD: usize = 6;

/// The places of a layout's columns. Where there are two, the second stands in for a `_` in the
/// first, as CoNLL-2009's predicted head does for a missing gold head.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Columns {
    pub id: Option<usize>,
    pub form: usize,
    pub lemma: Places,
    pub tag: Places,
    pub morphology: Places,
    pub head: Places,
    pub label: Places,
    /// A row has from `least` to `most` columns, and as a rule `usual`.
    pub least: usize,
    pub usual: usize,
    pub most: usize,
}

pub(super) type Places = [Option<usize>; 2];

const NOWHERE: Places = [None, None];

const fn at(column: usize) -> Places {
    [Some(column), None]
}

const fn from(column: usize) -> Places {
    [Some(column), Some(column + 1)]
}

/// Also CoNLL-X. The last two columns are not used, and may be absent.
pub(super) const CONLL_U: Columns = Columns {
    id: Some(0),
    form: FORM,
    lemma: at(LEMMA),
    tag: from(TAG),
    morphology: at(5),
    head: at(HEAD),
    label: at(7),
    least: 8,
    usual: 10,
    most: 10,
};

pub(super) const MALT_TAB: Columns = Columns { id: None, form: 0, tag: at(1), ..Columns::short(4) };

pub(super) fn is_number(cell: &str) -> bool {
    cell.trim_ascii().parse::<usize>().is_ok()
}

impl Columns {
    /// An id and a form, then perhaps more, and last the head and the label.
    const fn short(width: usize) -> Self {
        let (lemma, tag) = match width {
            4 => (NOWHERE, NOWHERE),
            5 => (NOWHERE, at(2)),
            _ => (at(LEMMA), at(TAG)),
        };
        let (head, label, morphology) = (at(width - 2), at(width - 1), NOWHERE);
        Self {
            lemma,
            tag,
            morphology,
            head,
            label,
            least: width,
            usual: width,
            most: width,
            ..CONLL_U
        }
    }

    /// The layout that this row of a word fits, if the row has tabs and fits any.
    pub fn infer(row: &str) -> Option<Self> {
        let cells: Vec<&str> = row.split('\t').collect();
        let width = cells.len();
        let is_head = |column: usize| is_number(cells[column]);
        let is_label = |cell: &str| !is_number(cell) && !cell.trim_ascii().contains(' ');
        // The shared tasks of 2008 and 2009 add a column for each predicate of the sentence.
        let wide = Self { usual: width, most: usize::MAX, ..CONLL_U };
        let conll_2009 = Self {
            lemma: from(LEMMA),
            tag: from(4),
            morphology: from(6),
            head: from(8),
            label: from(10),
            least: 12,
            ..wide
        };
        let conll_2008 = Self { morphology: NOWHERE, head: at(8), label: at(9), least: 10, ..wide };
        match width {
            4..=7 if is_head(width - 2) && is_label(cells[width - 1]) => Some(Self::short(width)),
            8..=10 => Some(CONLL_U),
            11.. if is_head(HEAD) => Some(wide),
            12.. if is_head(9) || is_head(8) && cells[9] == "_" => Some(conll_2009),
            11.. if is_head(8) => Some(conll_2008),
            11.. if cells[HEAD..10].iter().all(|cell| *cell == "_") => {
                Some(if width < 13 { wide } else { conll_2009 })
            }
            _ => None,
        }
    }

    /// The layout that CoNLL-U Plus declares, as in `# global.columns = ID FORM UPOS HEAD DEPREL`.
    pub fn declared(names: &str) -> Result<Self> {
        let names: Vec<&str> = names.split_ascii_whitespace().collect();
        let place = |name: &str| names.iter().position(|own| own.eq_ignore_ascii_case(name));
        let no_form = || Error::new("`global.columns` names no FORM", "name the words' column so");
        Ok(Self {
            id: place("ID"),
            form: place("FORM").ok_or_else(no_form)?,
            lemma: [place("LEMMA"), None],
            tag: [place("UPOS"), place("XPOS")],
            morphology: [place("FEATS"), None],
            head: [place("HEAD"), None],
            label: [place("DEPREL"), None],
            least: names.len(),
            usual: names.len(),
            most: names.len(),
        })
    }

    pub fn fits(&self, width: usize) -> bool {
        (self.least..=self.most).contains(&width)
    }

    /// Splits a row at tabs, or where pasting has lost the tabs, at spaces.
    pub fn split<'a>(&self, row: &'a str) -> Vec<Cow<'a, str>> {
        let tabbed: Vec<Cow<str>> = row.split('\t').map(|cell| cell.trim_ascii().into()).collect();
        if self.fits(tabbed.len()) {
            return tabbed;
        }
        let padded = row.split("  ").map(str::trim_ascii).filter(|cell| !cell.is_empty());
        if tabbed.len() == 1 && padded.clone().count() == self.usual {
            return padded.map(Cow::from).collect();
        }
        let fields: Vec<&str> = row.split_ascii_whitespace().collect();
        let has_spaces_in_cells =
            *self == CONLL_U && tabbed.len() == 1 && fields.len() > self.usual;
        let joined = if has_spaces_in_cells { join_spare_fields(&fields) } else { None };
        joined.unwrap_or_else(|| fields.into_iter().map(Cow::from).collect())
    }
}

/// The cells of a pasted row of CoNLL-U that has too many fields, if the cells are certain.
fn join_spare_fields<'a>(fields: &[&'a str]) -> Option<Vec<Cow<'a, str>>> {
    let (width, spare) = (CONLL_U.usual, fields.len() - CONLL_U.usual);
    // The last column may have spaces.
    if is_number(fields[HEAD]) && fields[width - 1].contains('=') {
        return Some(fields[..width].iter().copied().map(Cow::from).collect());
    }
    // The form may have spaces too. The form's end is certain if the lemma is absent or repeats the
    // form.
    let middle = &fields[FORM..=LEMMA + spare];
    let split = if middle.ends_with(&["_"]) { middle.len() - 1 } else { middle.len() / 2 };
    let (form, lemma) = (middle[..split].join(" "), middle[split..].join(" "));
    let is_certain = lemma == "_" || lemma.to_lowercase() == form.to_lowercase();
    let rest = fields[TAG + spare..].iter().copied().map(Cow::from);
    (is_certain && is_number(fields[HEAD + spare]))
        .then(|| [fields[0].into(), form.into(), lemma.into()].into_iter().chain(rest).collect())
}
