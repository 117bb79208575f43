//! The width of text, as the browser will draw it in any script.

use std::cell::RefCell;
use std::collections::HashMap;

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::dom;

/// The type sizes of pictures, as their style sheet sets them.
pub const WORD: i32 = 15;
pub const PHRASE: i32 = 13;
pub const LABEL: i32 = 12;
pub const SMALLEST: i32 = 11;

const MEASURED_AT: i32 = 100;
const MOST_REMEMBERED: usize = 10_000;

struct Ruler {
    canvas: CanvasRenderingContext2d,
    widths: HashMap<String, i32>,
}

thread_local! {
    static RULER: RefCell<Ruler> = RefCell::new(Ruler::new());
}

impl Ruler {
    fn new() -> Self {
        let canvas = dom::document().create_element("canvas").ok().and_then(|canvas| {
            canvas.unchecked_into::<HtmlCanvasElement>().get_context("2d").ok().flatten()
        });
        let canvas: CanvasRenderingContext2d = canvas.expect("a canvas").unchecked_into();
        let style = dom::window().get_computed_style(&dom::root()).ok().flatten();
        let family = style.and_then(|style| style.get_property_value("font-family").ok());
        canvas.set_font(&format!("{MEASURED_AT}px {}", family.unwrap_or_default()));
        Self { canvas, widths: HashMap::default() }
    }

    fn measure(&mut self, text: &str) -> i32 {
        if let Some(&width) = self.widths.get(text) {
            return width;
        }
        if self.widths.len() == MOST_REMEMBERED {
            self.widths.clear();
        }
        let width = self.canvas.measure_text(text).map_or(0, |metrics| metrics.width() as i32);
        self.widths.insert(text.to_owned(), width);
        width
    }
}

pub fn width(text: &str, size: i32) -> i32 {
    RULER.with_borrow_mut(|ruler| ruler.measure(text)) * size / MEASURED_AT + 1
}

/// How many lines a text takes when it wraps at its spaces.
pub fn lines(text: &str, size: i32, room: i32) -> i32 {
    let (mut lines, mut used) = (0, room);
    for word in text.split_whitespace() {
        used += width(" ", size) + width(word, size) - 1;
        if used > room {
            (lines, used) = (lines + 1, width(word, size));
        }
    }
    lines
}

/// As much of the start of a text as fits, with "…" for the rest; nothing if hardly any fits.
pub fn shortened(text: &str, size: i32, room: i32) -> String {
    if width(text, size) <= room {
        return text.to_owned();
    }
    let ends = text.char_indices().map(|(end, _)| end).skip(2);
    let starts = ends.map(|end| format!("{}…", text[..end].trim_end()));
    starts.take_while(|start| width(start, size) <= room).last().unwrap_or_default()
}

/// As many words from both ends of a text as fit, with "…" for those between.
pub fn abridged(text: &str, size: i32, room: i32) -> String {
    let words: Vec<&str> = text.split(' ').collect();
    let keeping = |count: usize| {
        let (first, last) = (&words[..count.div_ceil(2)], &words[words.len() - count / 2..]);
        format!("{} … {}", first.join(" "), last.join(" "))
    };
    if width(text, size) <= room {
        return text.to_owned();
    }
    let fitting = (2..words.len()).map(keeping).take_while(|kept| width(kept, size) <= room);
    fitting.last().unwrap_or_else(|| shortened(text, size, room))
}

/// As many of a text's last words as fit, after "…", or else the start of the last word.
pub fn ending(text: &str, size: i32, room: i32) -> String {
    let endings = text.match_indices(' ').map(|(space, _)| format!("…{}", &text[space + 1..]));
    let mut candidates = std::iter::once(text.to_owned()).chain(endings);
    let last = || shortened(text.rsplit(' ').next().unwrap_or(text), size, room);
    candidates.find(|ending| width(ending, size) <= room).unwrap_or_else(last)
}
