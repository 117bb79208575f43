//! One rule's line, in either notation, taken apart into the same pieces.

use crate::format::number;
use crate::format::pair_line::{self, PairLine};
use crate::format::quote::quote;
use crate::format::text::fields;
use crate::limits::{PHRASE_WORDS, RULE_GAPS};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    /// Each side ends with the rule's label, and the alignment says which gap is which.
    Moses,
    /// The label is a field of its own, and gaps are numbered. cdec writes the same.
    Joshua,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Item<'a> {
    /// Still escaped.
    Word(&'a str),
    /// `number` counts the source side's gaps, from 0 at the left.
    Gap { label: &'a str, number: usize },
}

/// A rule whose source side is not empty, and whose target side has each gap once.
pub(super) struct RuleLine<'a> {
    pub notation: Notation,
    pub label: &'a str,
    pub source: Vec<Item<'a>>,
    pub target: Vec<Item<'a>>,
    /// The links between words.
    pub links: Vec<[u8; 2]>,
    pub scores: &'a str,
    /// All that follows the scores.
    pub properties: &'a str,
}

/// Whether a row looks like a rule, and not like a phrase pair.
pub(in crate::format) fn is_rule(row: &str) -> bool {
    let ends_with_label = |side: &str| fields(side).last().and_then(bracketed).is_some();
    let is_scores = |field: &str| fields(field).all(|score| number::parse(score).is_some());
    match row.split("|||").collect::<Vec<_>>()[..] {
        [first, _, third, ..] if lone_label(first).is_some() => !is_scores(third),
        [source, target, _, ..] => ends_with_label(source) && ends_with_label(target),
        _ => false,
    }
}

impl<'a> RuleLine<'a> {
    pub fn parse(line: &PairLine<'a>) -> Result<Self> {
        let rule = match lone_label(line.source) {
            Some(label) => Self::joshua(label, line)?,
            None => Self::moses(line)?,
        };
        rule.check_gaps()?;
        Ok(rule)
    }

    /// Whether the source side has `<s>` or `</s>`.
    pub fn has_marker(&self) -> bool {
        self.source.iter().any(|item| matches!(item, Item::Word("<s>" | "</s>")))
    }

    fn moses(line: &PairLine<'a>) -> Result<Self> {
        let ((source, source_label), (target, label)) =
            (split_label(line.source)?, split_label(line.target)?);
        check_source_label(source_label, label)?;
        let (source, mut target) = (side(source, moses_gap)?, side(target, moses_gap)?);
        let mut links = Vec::new();
        pair_line::read_links(line.alignment, [source.len(), target.len()], &mut links)?;
        // A lone gap needs no link.
        for (to, item) in target.iter_mut().enumerate().filter(|_| gaps(&source).nth(1).is_some()) {
            let Item::Gap { number, .. } = item else { continue };
            let from = links.iter().find(|link| usize::from(link[1]) == to);
            let Some(&Item::Gap { number: linked, .. }) =
                from.map(|link| &source[usize::from(link[0])])
            else {
                let problem = format!("no link joins a source gap to the target gap at {to}");
                let cure = "link each pair of gaps in the alignment field, as in `0-2 2-0`";
                return Err(Error::new(problem, cure));
            };
            *number = linked;
        }
        let (links, scores) = (word_links(links, &source, &target)?, line.scores);
        let (notation, properties) = (Notation::Moses, line.after_scores);
        Ok(Self { notation, label, source, target, links, scores, properties })
    }

    /// The label takes the first field, so every other field is one further to the right.
    fn joshua(label: &'a str, line: &PairLine<'a>) -> Result<Self> {
        let (source_field, target_field, scores) = (line.target, line.scores, line.alignment);
        let properties = pair_line::field(line.after_scores).1.unwrap_or_default();
        // The index and the label of each source gap.
        let mut written: Vec<(usize, &str)> = Vec::new();
        let source = side(source_field, |inside, number| {
            let (label, index) = split_index(inside).unwrap_or((inside, number + 1));
            written.push((index, label));
            Ok(Item::Gap { label: checked_label(label)?, number })
        })?;
        let target = side(target_field, |inside, _| {
            let (label, index) = split_index(inside).unzip();
            let index = index.or(inside.parse().ok());
            let number =
                written.iter().position(|&(own, _)| Some(own) == index).ok_or_else(|| {
                    let problem = format!("{} names no source gap", quote(&format!("[{inside}]")));
                    Error::new(problem, "number each gap alike on both sides, as in `[X,1]`")
                })?;
            Ok(Item::Gap { label: label.unwrap_or(written[number].1), number })
        })?;
        let alignment = pair_line::field(properties).0.split("{{").next().unwrap_or_default();
        let mut links = Vec::new();
        pair_line::read_links(alignment, [source.len(), target.len()], &mut links)?;
        let (label, links) = (checked_label(label)?, word_links(links, &source, &target)?);
        Ok(Self { notation: Notation::Joshua, label, source, target, links, scores, properties })
    }

    fn check_gaps(&self) -> Result<()> {
        if self.source.is_empty() {
            return Err(Error::new(
                "the source side is empty",
                "give it a word, or remove the rule",
            ));
        }
        let (count, target_count) = (gaps(&self.source).count(), gaps(&self.target).count());
        if count > RULE_GAPS {
            let problem =
                format!("the rule has {count} gaps, which passes the limit of {RULE_GAPS}");
            return Err(Error::new(problem, "remove the rule, or binarise the grammar"));
        }
        if count != target_count {
            let problem =
                format!("the sides differ in their number of gaps: {count} and {target_count}");
            return Err(Error::new(problem, "put each gap once on each side"));
        }
        for (label, number) in gaps(&self.source) {
            let problem = match gaps(&self.target).find(|gap| gap.1 == number) {
                Some((other, _)) if other == label => continue,
                Some((other, _)) => {
                    format!(
                        "a gap is {} in the source and {} in the target",
                        quote(label),
                        quote(other)
                    )
                }
                None => format!("source gap {} has no place in the target", number + 1),
            };
            return Err(Error::new(problem, "put each gap once on each side, with one label"));
        }
        Ok(())
    }
}

/// The label and the number of each gap.
fn gaps<'a>(side: &[Item<'a>]) -> impl Iterator<Item = (&'a str, usize)> {
    side.iter().filter_map(|item| match *item {
        Item::Gap { label, number } => Some((label, number)),
        Item::Word(_) => None,
    })
}

/// `gap` reads what stands between a token's brackets, given the number of gaps before the token.
fn side<'a>(
    field: &'a str,
    mut gap: impl FnMut(&'a str, usize) -> Result<Item<'a>>,
) -> Result<Vec<Item<'a>>> {
    let (mut items, mut gap_count) = (Vec::with_capacity(8), 0);
    for token in fields(field) {
        if items.len() == PHRASE_WORDS {
            let problem = format!("a side passes the limit of {PHRASE_WORDS} words");
            return Err(Error::new(problem, "remove the rule"));
        }
        let inside = bracketed(token);
        items.push(inside.map_or(Ok(Item::Word(token)), |inside| gap(inside, gap_count))?);
        gap_count += usize::from(inside.is_some());
    }
    Ok(items)
}

/// Takes the links between gaps out.
fn word_links(mut links: Vec<[u8; 2]>, source: &[Item], target: &[Item]) -> Result<Vec<[u8; 2]>> {
    let is_word = |side: &[Item], at: u8| matches!(side[usize::from(at)], Item::Word(_));
    let is_mixed = |&&[from, to]: &&[u8; 2]| is_word(source, from) != is_word(target, to);
    if let Some([from, to]) = links.iter().find(is_mixed) {
        let problem = format!("the link `{from}-{to}` joins a word to a gap");
        return Err(Error::new(problem, "count positions from 0, with each gap as one position"));
    }
    links.retain(|link| is_word(source, link[0]));
    Ok(links)
}

fn bracketed(token: &str) -> Option<&str> {
    token.strip_prefix('[')?.strip_suffix(']').filter(|inside| !inside.is_empty())
}

fn lone_label(field: &str) -> Option<&str> {
    bracketed(field.trim_ascii()).filter(|label| !label.contains([' ', '\t']))
}

fn checked_label(label: &str) -> Result<&str> {
    if label.is_empty() || label.contains(['[', ']', '\r']) {
        let problem = format!("{} is not a label", quote(&format!("[{label}]")));
        return Err(Error::new(problem, "write a label as `[X]`, and use one notation in a rule"));
    }
    Ok(label)
}

/// `NP,2` as its label and its index. A label may itself be a comma.
fn split_index(inside: &str) -> Option<(&str, usize)> {
    let (label, index) = inside.rsplit_once(',')?;
    Some((label, index.parse().ok()?))
}

/// One of Moses's sides, and the label at its end.
fn split_label(field: &str) -> Result<(&str, &str)> {
    let field = field.trim_end_matches([' ', '\t', '\r']);
    let (side, last) = field.rsplit_once([' ', '\t']).unwrap_or(("", field));
    let label = bracketed(last).filter(|label| !label.contains("][")).ok_or_else(|| {
        let problem =
            format!("the side {} does not end with the rule's label", quote(field.trim()));
        Error::new(problem, "end both sides with a label, as in `Hund [X] ||| dog [X] ||| 0.5`")
    })?;
    Ok((side, checked_label(label)?))
}

/// `[source label][target label]`. A target side's numbers are put right by the alignment.
fn moses_gap(inside: &str, number: usize) -> Result<Item<'_>> {
    let (source_label, label) = inside.split_once("][").ok_or_else(|| {
        let problem = format!("{} is neither a word nor a gap", quote(&format!("[{inside}]")));
        Error::new(problem, "write a gap as `[X][X]`, and a word's brackets as `&#91;` and `&#93;`")
    })?;
    check_source_label(source_label, label)?;
    Ok(Item::Gap { label: checked_label(label)?, number })
}

/// Moses matches any other source label against a constituency tree of the input.
fn check_source_label(source_label: &str, label: &str) -> Result<()> {
    if source_label == "X" || source_label == label {
        return Ok(());
    }
    let problem =
        format!("the source label {} needs a constituency tree of the input", quote(source_label));
    Err(Error::new(problem, "use a grammar whose source labels are all `X`"))
}
