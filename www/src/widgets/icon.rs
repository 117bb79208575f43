//! Line icons, drawn here so that they look the same under any font.

use yew::prelude::*;

/// A path on a grid of 16 by 16.
#[derive(Clone, Copy, PartialEq)]
pub struct Icon(pub &'static str);

impl Icon {
    pub const FIRST: Self = Self("M3.5 3v10M12.5 3 7 8l5.5 5");
    pub const BACK: Self = Self("M10.5 3 5 8l5.5 5");
    pub const FORWARD: Self = Self("M5.5 3 11 8l-5.5 5");
    pub const LAST: Self = Self("M12.5 3v10M3.5 3 9 8l-5.5 5");
    pub const PLAY: Self = Self("M4.5 2.5v11l9-5.5z");
    pub const PAUSE: Self = Self("M4 3h2v10H4zM10 3h2v10h-2z");
    pub const PLUS: Self = Self("M8 3.5v9M3.5 8h9");
    pub const MINUS: Self = Self("M3.5 8h9");
    pub const FIT: Self = Self("M2 4v8M14 4v8M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2");
    pub const FOLLOW: Self =
        Self("M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4");
    pub const LAYERS: Self = Self("M6 2h4v3H6zM1.5 11h4v3h-4zM10.5 11h4v3h-4zM8 5v3M3.5 11V8h9v3");
    pub const SLIDES: Self = Self("M2 3h12v8H2zM8 11v3M5.5 14h5");
    pub const ENLARGE: Self = Self("M9.5 2.5h4v4M13.5 2.5 9 7M6.5 13.5h-4v-4M2.5 13.5 7 9");
    pub const SHRINK: Self = Self("M13.5 6.5h-4v-4M14 2 9.5 6.5M2.5 9.5h4v4M2 14l4.5-4.5");
    pub const CLOSE: Self = Self("M4 4l8 8M12 4l-8 8");
    pub const FOLDER: Self = Self("M2 3.5h4l1.5 2H14v7H2z");
    pub const SHARE: Self = Self("M8 10V2M5.5 4.5 8 2l2.5 2.5M5 7H3.5v6.5h9V7H11");
    pub const DOWNLOAD: Self = Self("M8 2.5V10M5 7.2l3 3 3-3M3 13.5h10");
    pub const UNDO: Self = Self("M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7");
    pub const REDO: Self = Self("M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9");
    pub const THEME: Self = Self("M13 9.5A5.5 5.5 0 0 1 6.5 3 5.5 5.5 0 1 0 13 9.5z");
    pub const LARGE_TYPE: Self = Self("M6.5 13l4-10 4 10M8 9.5h5M1 13l2-5 2 5");
    pub const HELP: Self = Self("M5.3 5.7a2.7 2.7 0 1 1 4 2.4C8.5 8.6 8 9 8 10M8 13v.1");
    pub const PIN: Self = Self("M5.5 2.5h5M6.5 2.5v4L4 9.5h8L9.5 6.5v-4M8 9.5V14");
    pub const BAN: Self = Self("M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M4.2 11.8l7.6-7.6");
    pub const BREAKPOINT: Self =
        Self("M5.7 2.5h4.6l3.2 3.2v4.6l-3.2 3.2H5.7l-3.2-3.2V5.7zM6.7 6.3v3.4M9.3 6.3v3.4");

    pub fn draw(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={self.0} /></svg> }
    }
}
