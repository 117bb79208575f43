//! Reads a treebank's sentences, so that no fault in one sentence shifts the next.
//!
//! A blank line ends a sentence, but not every block of lines is a sentence. spaCy writes a token
//! that is a line end as it stands, in the `# text` comment and in the token's row, and editors
//! leave stray lines. So only a block with a word's row counts, and not if the block carries on the
//! numbering of the block before.

use std::borrow::Cow;

use super::columns::{CONLL_U, Columns, MALT_TAB, Places};
use super::row::{RowId, comment, is_malt_tab, is_row};
use super::spacing::Spacing;
use crate::format::Lines;
use crate::format::quote::{quote, shorten};
use crate::format::sentences::Draft;
use crate::syntax::{Tree, Word};
use crate::{Error, Result};

/// What the reader carries from one sentence to the next.
pub(in crate::format) struct Reader {
    /// Unknown until a comment declares the layout, or a row fits one.
    columns: Option<Columns>,
    /// The id of the last word of the sentence before.
    last_id: usize,
    /// Whether the last numbered row lacked columns, as a row does that a line end has cut in two.
    is_row_cut: bool,
    /// Only for training, which asks for it.
    pub spacing: Option<Box<Spacing>>,
}

/// The lines of one sentence, as far as they are read.
#[derive(Default)]
struct Block {
    /// Of each token: its head unless that is `_`, its label, and its line.
    heads: Vec<Option<usize>>,
    labels: Vec<String>,
    token_lines: Vec<usize>,
    /// The id of the first row, and of the last word.
    first_id: Option<usize>,
    last_id: usize,
    has_rows: bool,
    /// Whether a `# text` comment has begun, and no row yet.
    is_in_text: bool,
    /// Whether lines were passed over as the rest of that comment.
    has_long_text: bool,
}

impl Reader {
    /// `head` is the start of the file.
    pub fn new(head: &str) -> Self {
        let lines: Vec<&str> =
            head.lines().map(str::trim_ascii).filter(|l| !l.is_empty()).collect();
        Self {
            columns: is_malt_tab(&lines).then_some(MALT_TAB),
            last_id: 0,
            is_row_cut: false,
            spacing: None,
        }
    }

    pub fn read_sentence(&mut self, lines: &mut Lines, draft: &mut Draft) {
        loop {
            let block = self.read_block(lines, draft);
            let is_named = draft.sentence.id.is_some() || block.has_long_text;
            let carries_on = match block.first_id {
                Some(id) => self.last_id > 0 && id == self.last_id + 1,
                None => self.is_row_cut,
            };
            if block.last_id > 0 {
                self.last_id = block.last_id;
            }
            let (problem, cure) = if !draft.has_begun() || lines.has_failed() {
                return;
            } else if !is_named && !block.has_rows {
                ("this text belongs to no sentence, and is left out", "start it with `#`")
            } else if !is_named && carries_on {
                let cure = "remove the blank line before them";
                ("these rows carry on the sentence before, and are left out", cure)
            } else {
                return block.finish(draft).unwrap_or_else(|fault| draft.fail(lines, fault));
            };
            lines.warn_at(draft.sentence.line, problem, cure);
            draft.clear();
        }
    }

    fn read_block(&mut self, lines: &mut Lines, draft: &mut Draft) -> Block {
        let mut block = Block::default();
        loop {
            match lines.advance() {
                Ok(true) if self.ends(&block, draft, lines.current()) => {
                    lines.put_back();
                    return block;
                }
                Ok(true) => {
                    if let Err(fault) = self.read_line(lines, &mut block, draft) {
                        draft.begin(lines);
                        draft.fail(lines, fault);
                    }
                }
                Ok(false) => return block,
                Err(fault) => {
                    let id = self.id_of(lines.unreadable(), &block);
                    block.note_row(id, is_row(lines.unreadable()));
                    draft.begin(lines);
                    draft.fail(lines, fault);
                }
            }
        }
    }

    /// Whether `line` is past the end of the block.
    fn ends(&self, block: &Block, draft: &Draft, line: &str) -> bool {
        let is_named = draft.sentence.id.is_some();
        if line.trim().is_empty() {
            return block.has_rows || draft.has_begun() && !is_named && !block.is_in_text;
        }
        let restarts = self.id_of(line, block).is_some_and(|id| id.word() == 1);
        restarts && block.last_id > 0
            || comment(line.trim_ascii(), "sent_id").is_some() && (block.has_rows || is_named)
            || comment(line.trim_ascii(), "text").is_some()
                && block.has_long_text
                && !block.has_rows
    }

    /// In a layout without ids, each row is the next word.
    fn id_of(&self, line: &str, block: &Block) -> Option<RowId> {
        // The rest of a cut row may start with its head, which is no id.
        let is_rest_of_row = self.is_row_cut
            && line.split('\t').next().is_some_and(|first| first.trim().is_empty())
            && line.trim().split('\t').count() < self.layout().least;
        match self.columns.map_or(Some(0), |columns| columns.id) {
            _ if is_rest_of_row => None,
            Some(0) => RowId::of(line),
            Some(column) => RowId::of(line.split('\t').nth(column)?),
            None => (!line.trim_ascii_start().starts_with('#') || line.contains('\t'))
                .then_some(RowId::Word(block.last_id + 1)),
        }
    }

    fn read_line(&mut self, lines: &mut Lines, block: &mut Block, draft: &mut Draft) -> Result<()> {
        let line = lines.current().trim_ascii();
        if line.trim().is_empty() {
            return Ok(());
        }
        let id = self.id_of(lines.current(), block);
        if id.is_none() && line.starts_with('#') {
            block.is_in_text |= !block.has_rows && comment(line, "text").is_some();
            if let Some(sentence_id) = comment(line, "sent_id") {
                draft.begin(lines);
                draft.sentence.id = Some(sentence_id.to_owned());
            } else if let Some(names) = comment(line, "global.columns") {
                self.columns = Some(Columns::declared(names)?);
            }
            return Ok(());
        }
        let is_space = id == Some(RowId::Word(block.last_id + 1)) && self.is_space(lines.current());
        let is_row = is_row(line) || id.is_some() && lines.current().contains('\t');
        draft.begin(lines);
        if block.is_in_text && !is_row {
            block.has_long_text = true;
            return Ok(());
        }
        block.note_row(id, is_row || id.is_some_and(|id| id.word() == 1));
        if id.is_some() {
            let width = line.split('\t').count();
            self.is_row_cut = lines.current().contains('\t') && width < self.layout().usual;
        }
        self.spacing.iter_mut().for_each(|spacing| spacing.note(line));
        let number = lines.number();
        match id {
            Some(RowId::Aside { .. }) => Ok(()),
            Some(RowId::Word(_)) if is_space => {
                let cells = self.read_space_cells(lines)?;
                self.push(&cells, number, block, draft)
            }
            Some(RowId::Word(_)) => {
                self.columns = self.columns.or_else(|| Columns::infer(line));
                let cells = self.layout().split(line);
                if cells.get(self.layout().form).is_some_and(|form| form.is_empty()) {
                    let problem = format!("word {} is empty", block.last_id);
                    return Err(Error::new(problem, "put it in the column of the forms"));
                }
                self.push(&cells, number, block, draft)
            }
            None => Err(Error::new(
                format!("{} is not a word line or a comment", quote(line)),
                "start a comment with `#`, and a word line with its number and a tab",
            )),
        }
    }

    fn layout(&self) -> Columns {
        self.columns.unwrap_or(CONLL_U)
    }

    /// Whether the form on this row is white space: a tab, a line end, or any other.
    fn is_space(&self, row: &str) -> bool {
        let mut cells = row.split('\t').skip(1);
        let is_blank = |cell: Option<&str>| cell.is_none_or(|cell| cell.trim().is_empty());
        let is_cut = row.trim().parse::<usize>().is_ok();
        let is_blank_form = match cells.next() {
            Some("") => is_blank(cells.next()),
            form => form.is_some() && is_blank(form),
        };
        self.layout().id == Some(0) && self.layout().form == 1 && (is_cut || is_blank_form)
    }

    /// The cells of a row whose form is white space. The form and the lemma may hold tabs and line
    /// ends, so the other cells are counted from the row's end.
    fn read_space_cells(&self, lines: &mut Lines) -> Result<Vec<Cow<'static, str>>> {
        let (id, rest) = lines.current().split_once('\t').unwrap_or((lines.current(), ""));
        let (id, mut rest) = (id.trim().to_owned(), rest.trim().to_owned());
        let cut_short = lines.error(format!("the row of word {id} is cut short"), "complete it");
        while rest.is_empty() {
            let line = lines.next_line()?.ok_or(cut_short.clone())?;
            rest = line.trim().to_owned();
            if !rest.is_empty() && !line.starts_with(char::is_whitespace) {
                lines.put_back();
                return Err(cut_short);
            }
        }
        let last: Vec<Cow<str>> = rest.split('\t').map(|cell| cell.to_owned().into()).collect();
        let blanks = self.layout().usual.saturating_sub(1 + last.len()).clamp(1, 2);
        Ok([vec![id.into()], vec![" ".into(); blanks], last].concat())
    }

    /// Adds a row's token, unless the sentence has failed already.
    fn push(
        &self,
        cells: &[Cow<str>],
        line: usize,
        block: &mut Block,
        draft: &mut Draft,
    ) -> Result<()> {
        if !draft.is_sound() {
            return Ok(());
        }
        let (columns, expected) = (self.layout(), block.heads.len() + 1);
        if !columns.fits(cells.len()) {
            return Err(Error::new(
                format!("word {expected} has {} columns, not {}", cells.len(), columns.usual),
                "part the columns with tabs, and write `_` in empty ones",
            ));
        }
        let form = &cells[columns.form];
        if let Some(id) = columns.id.map(|id| &cells[id]).filter(|id| id.parse() != Ok(expected)) {
            let problem = format!("{} has the id {}, not {expected}", quote(form), shorten(id));
            return Err(Error::new(problem, "number each sentence's words from 1, with no gap"));
        }
        let known = |places: Places| {
            places.into_iter().flatten().map(|at| cells[at].as_ref()).find(|cell| *cell != "_")
        };
        let parse = |head: &str| head.parse().map_err(|_| bad_head(expected, form, head));
        block.heads.push(known(columns.head).map(parse).transpose()?);
        block.labels.push(known(columns.label).unwrap_or("_").to_owned());
        block.token_lines.push(line);
        let text = |places: Places| known(places).unwrap_or_default().to_owned();
        draft.push(Word {
            form: form.to_string(),
            lemma: text(columns.lemma),
            tag: text(columns.tag),
            morphology: text(columns.morphology),
        })
    }
}

impl Block {
    fn note_row(&mut self, id: Option<RowId>, is_row: bool) {
        self.has_rows |= is_row;
        self.is_in_text &= !is_row;
        self.first_id = self.first_id.or(id.map(RowId::word));
        if let Some(RowId::Word(number)) = id.filter(|_| self.has_rows) {
            // A number that no sentence reaches must not overflow when the next is worked out.
            self.last_id = number.min(usize::MAX - 1);
        }
    }

    /// Gives the sentence its tree, if it has heads, and takes out the tokens of white space.
    fn finish(self, draft: &mut Draft) -> Result<()> {
        if !draft.is_sound() {
            return Ok(());
        }
        if self.heads.is_empty() {
            let error = Error::new("it has no words", "add them, or remove its comments");
            return Err(error.at_line(draft.sentence.line));
        }
        let words = &draft.sentence.words;
        let is_word: Vec<bool> = words.iter().map(|word| !word.form.trim().is_empty()).collect();
        match self.heads.iter().position(Option::is_none) {
            None => {
                let governors = self.heads.iter().flatten().map(|head| head.checked_sub(1));
                let tree = draft.tree(governors.collect(), self.labels, &self.token_lines)?;
                draft.sentence.parses.push(only_words(tree, &is_word).into());
            }
            Some(_) if self.heads.iter().all(Option::is_none) => {}
            Some(at) => {
                return Err(bad_head(at + 1, &words[at].form, "_").at_line(self.token_lines[at]));
            }
        }
        draft.sentence.words.retain(|word| !word.form.trim().is_empty());
        Ok(())
    }
}

fn bad_head(number: usize, form: &str, head: &str) -> Error {
    Error::new(
        format!("the head of word {number} {} is {}", quote(form), quote(head)),
        "give its governor's id, or 0 for the root; in an unparsed sentence, every head is `_`",
    )
}

/// The tree over the tokens that are words. A word hangs from its nearest ancestor that is a word.
fn only_words(tree: Tree, is_word: &[bool]) -> Tree {
    if !is_word.contains(&false) {
        return tree;
    }
    let words: Vec<usize> = (0..tree.len()).filter(|&token| is_word[token]).collect();
    let governor = |&word: &usize| {
        tree.lineage(word).skip(1).find_map(|ancestor| words.binary_search(&ancestor).ok())
    };
    let labels = words.iter().map(|&word| tree.label(word).to_owned()).collect();
    Tree::new(words.iter().map(governor).collect(), labels).expect("part of a tree has no cycle")
}
