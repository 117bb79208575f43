//! Places in a picture, in whole pixels.

use yew::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    pub fn right(self) -> i32 {
        self.x + self.width
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub fn centre(self) -> i32 {
        self.x + self.width / 2
    }

    pub fn middle(self) -> i32 {
        self.y + self.height / 2
    }

    pub fn meets(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    /// The least rectangle around both.
    #[must_use]
    pub fn join(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let (right, bottom) = (self.right().max(other.right()), self.bottom().max(other.bottom()));
        Self { x, y, width: right - x, height: bottom - y }
    }

    #[must_use]
    pub fn grown(self, by: i32) -> Self {
        let Self { x, y, width, height } = self;
        Self { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by }
    }

    /// As it lies in a mirror image of a picture `across` wide.
    #[must_use]
    pub fn mirrored(self, across: i32) -> Self {
        Self { x: across - self.right(), ..self }
    }

    pub fn draw(self, class: &'static str, radius: i32) -> Html {
        html! {
            <rect {class} x={self.x.to_string()} y={self.y.to_string()} rx={radius.to_string()}
                width={self.width.to_string()} height={self.height.to_string()} />
        }
    }

    /// Writes text in its middle.
    pub fn label(self, class: &'static str, text: &str) -> Html {
        label(class, self.centre(), self.middle(), text)
    }
}

/// Text centred on a point.
pub fn label(class: &'static str, x: i32, y: i32, text: &str) -> Html {
    html! { <text {class} x={x.to_string()} y={y.to_string()}>{text}</text> }
}

pub fn path(class: &'static str, d: String) -> Html {
    html! { <path {class} {d} /> }
}

/// A path that leaves one point and reaches another, both vertically.
pub fn descent((x1, y1): (i32, i32), (x2, y2): (i32, i32)) -> String {
    let bend = (y1 + y2) / 2;
    format!("M{x1} {y1}C{x1} {bend} {x2} {bend} {x2} {y2}")
}

/// Rows in which things are put so that no two overlap.
#[derive(Default)]
pub struct Lanes(Vec<Vec<Rect>>);

impl Lanes {
    /// Takes the first lane that is free over the rectangle's width, if one of the `most` is.
    pub fn place(&mut self, new: Rect, most: usize) -> Option<i32> {
        let is_apart = |old: &Rect| old.right() < new.x || new.right() < old.x;
        let free = self.0.iter().position(|lane| lane.iter().all(is_apart));
        let lane = Some(free.unwrap_or(self.0.len())).filter(|&lane| lane < most)?;
        self.0.resize_with(self.0.len().max(lane + 1), Vec::new);
        self.0[lane].push(new);
        Some(lane as i32)
    }
}
