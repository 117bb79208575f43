//! Reads a sentence: first its lines, then their markup.

use crate::format::markup::{self, Tag};
use crate::format::quote::shorten;
use crate::format::sentences::Draft;
use crate::format::{Lines, nfc, number};
use crate::hash::HashMap;
use crate::limits::{LINE_BYTES, PARSES};
use crate::syntax::{Parse, Word};
use crate::{Error, Result};

/// Whether only a Cyro file would have this line.
pub(in crate::format) fn is_recognised(line: &str) -> bool {
    let has_attribute = |name| {
        markup::find(line, name)
            .is_some_and(|at| line[at..].split('>').next().is_some_and(|tag| tag.contains('=')))
    };
    line.starts_with('<') && (has_attribute("sent") || has_attribute("word"))
}

pub(in crate::format) fn read_sentence(lines: &mut Lines, draft: &mut Draft) {
    let mut text = String::new();
    loop {
        match lines.advance() {
            Ok(true) => {}
            Ok(false) => break,
            Err(fault) => {
                draft.begin(lines);
                draft.fail(lines, fault);
                // Between sentences, the line was most likely a whole sentence.
                if text.is_empty() {
                    break;
                }
                continue;
            }
        }
        let line = lines.current().trim();
        let start = markup::find(line, "sent");
        if !draft.has_begun() && start.is_none() && is_wrapping(line) {
            continue;
        }
        if !draft.has_begun() && !line.contains('<') {
            lines.warn("this text belongs to no sentence, and is left out", "remove it");
            continue;
        }
        if draft.has_begun() && start.is_some() {
            lines.put_back();
            break;
        }
        draft.begin(lines);
        if text.len() <= LINE_BYTES {
            text.extend([&line[start.filter(|&at| is_wrapping(&line[..at])).unwrap_or(0)..], "\n"]);
        }
        if markup::find(line, "/sent").is_some() {
            break;
        }
    }
    if draft.has_begun() && draft.is_sound() {
        let mut reader = Reader { rest: &text, counted: &text, line: draft.sentence.line };
        if let Err(fault) = reader.sentence(draft) {
            draft.fail(lines, fault.at_line(reader.line()));
        }
    }
}

/// Blank, or a declaration, a comment or an element around the sentences.
fn is_wrapping(text: &str) -> bool {
    let text = text.trim();
    let is_ours = ["word", "sent", "/sent"].iter().any(|name| markup::find(text, name).is_some());
    text.is_empty() || text.starts_with('<') && text.ends_with('>') && !is_ours
}

/// A word's place in each parse, as written.
struct Attachment<'a> {
    governors: Vec<&'a str>,
    labels: Vec<String>,
}

struct Reader<'a> {
    rest: &'a str,
    /// The text from the point up to which `line` is counted.
    counted: &'a str,
    line: usize,
}

impl<'a> Reader<'a> {
    fn line(&mut self) -> usize {
        let passed = &self.counted[..self.counted.len() - self.rest.len()];
        self.line += passed.matches('\n').count();
        self.counted = self.rest;
        self.line
    }

    fn sentence(&mut self, draft: &mut Draft) -> Result<()> {
        let tag = Tag::take(&mut self.rest, "sent")?.ok_or_else(|| self.unexpected("<sent>"))?;
        draft.sentence.id = tag.get(&["id"]).map(markup::unescape);
        let mut parses = tag.get(&["numparses"]).map(parse_count).transpose()?;
        let (mut attachments, mut word_lines) = (Vec::new(), Vec::new());
        let mut positions: HashMap<&str, usize> = HashMap::default();
        while !tag.is_empty && !self.take_end()? {
            word_lines.push(self.line());
            let tag = Tag::take(&mut self.rest, "word")?
                .ok_or_else(|| self.unexpected("<word> or </sent>"))?;
            let word = self.word(&tag)?;
            let named = format!("word {} `{}`", attachments.len() + 1, shorten(&word.form));
            draft.push(word)?;
            let id = tag.get(&["id"]).map(canonical).unwrap_or_default();
            if parses != Some(0)
                && (id.is_empty() || id == "0" || positions.insert(id, attachments.len()).is_some())
            {
                let cure = "give each word an id of its own, other than 0";
                return Err(Error::new(format!("{named} has the id `{}`", shorten(id)), cure));
            }
            attachments.push(attachment(&tag, &mut parses, &named)?);
        }
        let parses = parses.unwrap_or(0);
        let log_probabilities =
            log_probabilities(&tag, parses).map_err(|fault| fault.at_line(draft.sentence.line))?;
        for (parse, log_probability) in log_probabilities.into_iter().enumerate() {
            let governor =
                |(word, attachment): (usize, &Attachment)| match attachment.governors[parse] {
                    "0" => Ok(None),
                    id => positions.get(id).map(|&position| Some(position)).ok_or_else(|| {
                        let form = shorten(&draft.sentence.words[word].form);
                        let problem = format!(
                            "the head of word {} `{form}` is `{}`, which is out of range",
                            word + 1,
                            shorten(id)
                        );
                        Error::new(problem, "give another word's id as govid, or 0 for the root")
                            .at_line(word_lines[word])
                    }),
                };
            let governors = attachments.iter().enumerate().map(governor).collect::<Result<_>>()?;
            let labels = attachments.iter().map(|attachment| attachment.labels[parse].clone());
            let tree = draft.tree(governors, labels.collect(), &word_lines)?;
            draft.sentence.parses.push(Parse { tree, log_probability });
        }
        Ok(())
    }

    /// Whether the sentence ends here.
    fn take_end(&mut self) -> Result<bool> {
        if self.rest.trim_start().is_empty() {
            return Err(Error::new(
                "it has no </sent>",
                "close it, or check that the file is whole",
            ));
        }
        self.rest = self.rest.trim_start();
        if Tag::take(&mut self.rest, "/sent")?.is_none() {
            return Ok(false);
        }
        if is_wrapping(self.rest) { Ok(true) } else { Err(self.unexpected("the end of the line")) }
    }

    fn word(&mut self, tag: &Tag) -> Result<Word> {
        let end = markup::find(self.rest, "/word").filter(|&end| {
            !tag.is_empty && !is_recognised(self.rest[..end].trim_start_matches(|c| c != '<'))
        });
        let end = end.ok_or_else(|| Error::new("a word has no </word>", "close it"))?;
        let plain = |text: &str| nfc::compose(&markup::unescape(text)).into_owned();
        let form = plain(&self.rest[..end]).split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        if form.is_empty() {
            return Err(Error::new("a word is empty", "put it between <word> and </word>"));
        }
        self.rest = &self.rest[end..];
        Tag::take(&mut self.rest, "/word")?;
        let attribute = |name| tag.get(&[name]).map(plain).unwrap_or_default();
        Ok(Word {
            form,
            lemma: attribute("lemma"),
            tag: attribute("tag"),
            morphology: attribute("feats"),
        })
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let problem = format!("`{}` stands where {wanted} belongs", shorten(self.rest.trim()));
        Error::new(
            problem,
            "start each sentence on a new line with <sent>, and put each word in <word>",
        )
    }
}

/// Ids only name words, but `01` and `1` name the same word.
fn canonical(id: &str) -> &str {
    let id = id.trim();
    &id[id.bytes().take(id.len().saturating_sub(1)).take_while(|&byte| byte == b'0').count()..]
}

fn parse_count(text: &str) -> Result<usize> {
    let count = text.trim().parse().map_err(|_| {
        Error::new(format!("numparses is `{}`", shorten(text)), "give the number of parses")
    })?;
    within_limit(count)
}

fn within_limit(parses: usize) -> Result<usize> {
    if parses > PARSES {
        let problem = format!("its {parses} parses pass the limit on parses, {PARSES}");
        return Err(Error::new(problem, "keep the likeliest"));
    }
    Ok(parses)
}

/// Without `numparses`, the first word settles the number of parses.
fn attachment<'a>(
    tag: &Tag<'a>,
    parses: &mut Option<usize>,
    named: &str,
) -> Result<Attachment<'a>> {
    let governors: Vec<&str> =
        tag.get(&["govid"]).iter().flat_map(|ids| ids.split(':')).map(canonical).collect();
    let parses = *parses.get_or_insert(within_limit(governors.len())?);
    let labels =
        tag.get(&["dep", "deplabel"]).map(|labels| labels.split(|c| c == ':' && parses > 1));
    let labels: Vec<String> =
        labels.into_iter().flatten().map(|label| markup::unescape(label.trim())).collect();
    for (attribute, count) in [("govid", governors.len()), ("dep", labels.len())] {
        if count != parses {
            return Err(Error::new(
                format!("{named} has {count} values in `{attribute}`, and numparses is {parses}"),
                "give one for each parse, parted by `:`; among several, write a label's own colon as `&#58;`",
            ));
        }
    }
    Ok(Attachment { governors, labels })
}

fn log_probabilities(tag: &Tag, parses: usize) -> Result<Vec<f64>> {
    let Some(text) = tag.get(&["logprob", "logprobs"]) else { return Ok(vec![0.0; parses]) };
    let value =
        |text: &str| number::parse(text.trim()).filter(|value| (-1e9..=0.0).contains(value));
    let values = text.split(':').map(value).collect::<Option<Vec<f64>>>();
    values.filter(|values| values.len() == parses).ok_or_else(|| {
        let cure = format!("give {parses} natural logarithms, each 0 or less, parted by `:`");
        Error::new(format!("logprob is `{}`", shorten(text)), cure)
    })
}
