//! Where in the page a user is, and that place as the fragment of an address.
//!
//! An address, such as `#debug` or `#lessons/phrases/2`, names a place and holds no work. A
//! [link](crate::share::link), such as `#v1.eJy…`, holds a whole document.

use std::fmt;

use super::Document;

/// The three uses of the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Explore,
    Learn,
    Debug,
}

/// What fills the page under the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Watch,
    ByHand,
    WhyNot,
    Edit,
    Compare,
    Methods,
    Lessons,
    Debug,
    Train,
}

/// Each mode, the name that documents store, and its address. Neither may change.
const MODES: [(Mode, &str, &str); 9] = [
    (Mode::Watch, "watch", "explore"),
    (Mode::ByHand, "by-hand", "explore/by-hand"),
    (Mode::WhyNot, "why-not", "explore/why-not"),
    (Mode::Edit, "edit", "explore/edit"),
    (Mode::Compare, "compare", "explore/compare"),
    (Mode::Methods, "methods", "explore/methods"),
    (Mode::Lessons, "lessons", "lessons"),
    (Mode::Debug, "debug", "debug"),
    (Mode::Train, "train", "debug/train"),
];

impl Mode {
    pub fn name(self) -> &'static str {
        MODES[self as usize].1
    }

    pub fn place(self) -> Place {
        match self {
            Self::Lessons => Place::Learn,
            Self::Debug | Self::Train => Place::Debug,
            _ => Place::Explore,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Address {
    Mode(Mode),
    /// A lesson's [`slug`], and a page counted from 0.
    Lesson(String, usize),
}

impl Address {
    /// `None` for any other fragment, such as a link.
    pub fn parse(fragment: &str) -> Option<Self> {
        let path = fragment.trim_end_matches('/');
        match path.split('/').collect::<Vec<_>>()[..] {
            [""] => Some(Self::Mode(Mode::Watch)),
            ["lessons", name] => Some(Self::Lesson(name.to_owned(), 0)),
            ["lessons", name, page] => {
                Some(Self::Lesson(name.to_owned(), page.parse::<usize>().ok()?.saturating_sub(1)))
            }
            _ => MODES.iter().find(|entry| entry.2 == path).map(|entry| Self::Mode(entry.0)),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mode(mode) => f.write_str(MODES[*mode as usize].2),
            Self::Lesson(name, page) => write!(f, "lessons/{name}/{}", page.saturating_add(1)),
        }
    }
}

/// A lesson file's name as an address has it: with no `.lesson`, and percent-encoded.
pub fn slug(file: &str) -> String {
    let encode = |byte: u8| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_' | b'.' => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    file.strip_suffix(".lesson").unwrap_or(file).bytes().map(encode).collect()
}

impl Document {
    /// An empty or unknown name means Watch.
    pub fn mode(&self) -> Mode {
        MODES.iter().find(|entry| entry.1 == self.mode).map_or(Mode::Watch, |entry| entry.0)
    }

    pub fn set_mode(&mut self, mode: Mode) {
        mode.name().clone_into(&mut self.mode);
    }

    pub fn address(&self) -> Address {
        match (self.mode(), &self.lesson) {
            (Mode::Lessons, Some(reading)) => Address::Lesson(slug(&reading.name), reading.page),
            (mode, _) => Address::Mode(mode),
        }
    }

    pub fn is_in_lesson(&self) -> bool {
        self.mode() == Mode::Lessons && self.lesson.is_some()
    }
}
