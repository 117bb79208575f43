//! TMX, the XML in which translation memories are exchanged: a `<tu>` for each sentence, with a
//! `<tuv>` and its `<seg>` for each language.
//!
//! A document type is passed over, so the only entities are XML's own five and character numbers.
//! Nothing outside the file is ever read.

use std::io::{self, BufRead, Read};

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::bitext::{Languages, PairText};
use super::quote::{quote, shorten};
use super::{Lines, nfc};
use crate::limits::LINE_BYTES;
use crate::{Error, Result};

/// Elements inside a segment that hold the original document's formatting codes.
const CODES: [&str; 5] = ["bpt", "ept", "it", "ph", "ut"];
const CHOOSE: &str = "name the source's and the target's, as in `--languages es,en`";

pub(super) struct Reader<'a> {
    xml: quick_xml::Reader<LineBytes<'a>>,
    languages: Option<Languages>,
    /// The header's `srclang`.
    source_language: Option<String>,
    /// The languages of the first unit, until some unit has both of the wanted languages.
    unwanted: Option<String>,
    has_pair: bool,
    depth: usize,
}

/// A `<tu>`.
#[derive(Default)]
struct Unit {
    line: usize,
    variants: Vec<Variant>,
    fault: Option<Error>,
    is_in_segment: bool,
    open_codes: usize,
}

/// A `<tuv>`.
struct Variant {
    language: String,
    text: String,
}

impl<'a> Reader<'a> {
    pub fn new(lines: Lines<'a>, languages: Option<Languages>) -> Self {
        let bytes = LineBytes { lines, line: Vec::new(), position: 0, since_unit: 0 };
        let mut xml = quick_xml::Reader::from_reader(bytes);
        xml.config_mut().expand_empty_elements = true;
        xml.config_mut().allow_dangling_amp = true;
        Self { xml, languages, source_language: None, unwanted: None, has_pair: false, depth: 0 }
    }

    pub fn next_pair(&mut self) -> Result<Option<PairText>> {
        let pair = match self.read_unit() {
            Ok(Some(unit)) => self.pair_of(unit).map(Some),
            Ok(None) => self.check_end().map(|()| None),
            Err(fault) => Err(fault),
        };
        pair.map_err(|fault| self.xml.get_ref().lines.locate(fault))
    }

    fn read_unit(&mut self) -> Result<Option<Unit>> {
        let (mut unit, mut buffer) = (Unit::default(), Vec::new());
        self.xml.get_mut().since_unit = 0;
        loop {
            buffer.clear();
            match self.xml.read_event_into(&mut buffer).map_err(malformed)? {
                Event::Eof => return Ok(None),
                Event::Start(tag) => self.open(&tag, &mut unit)?,
                Event::End(tag) => {
                    self.depth = self.depth.saturating_sub(1);
                    match tag.local_name().as_ref() {
                        "tu" => return Ok(Some(unit)),
                        "seg" => unit.is_in_segment = false,
                        name if CODES.contains(&name) => {
                            unit.open_codes = unit.open_codes.saturating_sub(1);
                        }
                        _ => {}
                    }
                }
                Event::Text(text) => unit.add_text(&text),
                Event::CData(text) => unit.add_text(&text),
                Event::GeneralRef(entity) => unit.add_entity(&entity),
                _ => {}
            }
        }
    }

    fn open(&mut self, tag: &BytesStart, unit: &mut Unit) -> Result<()> {
        /// Real files nest about six deep.
        const DEEPEST: usize = 100;
        self.depth += 1;
        if self.depth > DEEPEST {
            let problem = format!("it passes the limit of {DEEPEST} elements inside each other");
            return Err(Error::new(problem, "check that each element is closed"));
        }
        let attribute = |name| Some(tag.try_get_attribute(name).ok()??.value.trim().to_owned());
        match tag.local_name().as_ref() {
            "header" => self.source_language = attribute("srclang"),
            "tu" => *unit = Unit { line: self.xml.get_ref().lines.number(), ..Unit::default() },
            "tuv" => {
                // TMX 1.1 says `lang`.
                let language = attribute("xml:lang").or(attribute("lang")).unwrap_or_default();
                unit.variants.push(Variant { language, text: String::new() });
            }
            "seg" => unit.is_in_segment = true,
            name if CODES.contains(&name) => unit.open_codes += 1,
            _ => {}
        }
        Ok(())
    }

    fn pair_of(&mut self, unit: Unit) -> Result<PairText> {
        if self.languages.is_none() {
            self.languages =
                self.usual_languages(&unit).map_err(|fault| fault.at_line(unit.line))?;
        }
        let sides = match &self.languages {
            Some(Languages([source, target])) => {
                unit.text(source, target).and_then(|first| Ok([first, unit.text(target, source)?]))
            }
            None => Err(Error::new("it has fewer than two languages", "add the translation")),
        };
        self.has_pair |= sides.is_ok();
        self.unwanted.get_or_insert_with(|| unit.languages());
        Ok(PairText { line: unit.line, sides: unit.fault.map_or(sides, Err) })
    }

    /// Without a choice, a unit must have two languages. The source is the header's, or the first.
    fn usual_languages(&self, unit: &Unit) -> Result<Option<Languages>> {
        match &unit.variants[..] {
            [] | [_] => Ok(None),
            [first, second] if !first.language.eq_ignore_ascii_case(&second.language) => {
                let mut codes = [first, second].map(|variant| variant.language.clone());
                let source = self.source_language.as_deref().unwrap_or_default();
                if closeness(source, &codes[1]) > closeness(source, &codes[0]) {
                    codes.reverse();
                }
                Ok(Some(Languages(codes)))
            }
            _ => Err(Error::new(format!("it has the languages {}", unit.languages()), CHOOSE)),
        }
    }

    fn check_end(&self) -> Result<()> {
        if self.depth > 0 {
            return Err(Error::new("the TMX is cut short", "check that the file is whole"));
        }
        match self.unwanted.as_ref().filter(|_| !self.has_pair) {
            None => Ok(()),
            Some(found) => {
                let problem = format!("no unit has both languages; the first unit has {found}");
                Err(Error::new(problem, CHOOSE))
            }
        }
    }
}

impl Unit {
    fn is_in_text(&self) -> bool {
        self.is_in_segment && self.open_codes == 0
    }

    fn add_text(&mut self, text: &str) {
        if self.is_in_text()
            && let Some(variant) = self.variants.last_mut()
        {
            variant.text.push_str(text);
        }
    }

    fn add_entity(&mut self, entity: &BytesRef) {
        if let Ok(Some(character)) = entity.resolve_char_ref() {
            self.add_text(character.encode_utf8(&mut [0; 4]));
        } else if let Some(text) = resolve_xml_entity(entity) {
            self.add_text(text);
        } else if self.is_in_text() {
            let problem = format!("Pleach does not resolve the entity `&{};`", shorten(entity));
            self.fault.get_or_insert(Error::new(problem, "write the text itself"));
        }
    }

    /// The text in the language that is closest to `wanted`, and closer to that than to `other`.
    fn text(&self, wanted: &str, other: &str) -> Result<String> {
        let fit = |variant: &&Variant| closeness(wanted, &variant.language);
        let fitting = self.variants.iter().filter(|v| fit(v) > closeness(other, &v.language));
        let lacking =
            || Error::new(format!("it has no text in {}", quote(wanted)), "add that side");
        Ok(nfc::compose(&fitting.rev().max_by_key(fit).ok_or_else(lacking)?.text).into_owned())
    }

    fn languages(&self) -> String {
        let codes = self.variants.iter().take(30).map(|variant| quote(&variant.language));
        codes.collect::<Vec<_>>().join(", ")
    }
}

/// 2 for the same code, 1 for the same language as in `en` and `en-GB`, and otherwise 0.
fn closeness(one: &str, other: &str) -> u8 {
    let parts = |code: &str| -> Vec<String> {
        code.split(['-', '_']).map(str::to_ascii_lowercase).collect()
    };
    let (one, other) = (parts(one), parts(other));
    u8::from(one[0] == other[0]) + u8::from(one == other)
}

fn malformed(error: quick_xml::Error) -> Error {
    let own = match &error {
        quick_xml::Error::Io(cause) => cause.get_ref().and_then(|cause| cause.downcast_ref()),
        _ => None,
    };
    own.cloned().unwrap_or_else(|| {
        let cause: String = error.to_string().chars().take(120).collect();
        Error::new(format!("the TMX is not valid XML: {}", cause.escape_debug()), "mend the markup")
    })
}

/// The text of [`Lines`] as bytes again, now that gzip and the encoding are dealt with.
struct LineBytes<'a> {
    lines: Lines<'a>,
    line: Vec<u8>,
    position: usize,
    /// The bytes since the last unit's end, all of which may be held in memory.
    since_unit: usize,
}

impl BufRead for LineBytes<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.since_unit > LINE_BYTES {
            let problem = format!("a unit passes the limit of {} MiB", LINE_BYTES >> 20);
            return Err(io::Error::other(Error::new(problem, "check that each <tu> is closed")));
        }
        if self.position == self.line.len()
            && let Some(line) = self.lines.next_line().map_err(io::Error::other)?
        {
            (self.line, self.position) = ([line.as_bytes(), b"\n"].concat(), 0);
        }
        Ok(&self.line[self.position..])
    }

    fn consume(&mut self, count: usize) {
        self.position += count;
        self.since_unit += count;
    }
}

impl Read for LineBytes<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
