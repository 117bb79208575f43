//! What the page is, and its keys.

use yew::prelude::*;

use crate::session::{lessons, use_session};
use crate::widgets::{Dialog, Icon, tool, use_flag};

const KEYS: &[(&str, &str)] = &[
    ("Space", "play or pause"),
    ("← →", "step back or forward, by the unit under “Step by”"),
    ("Shift ← →", "step by hypothesis"),
    ("Page Up, Page Down", "step by stack"),
    ("Home, End", "the first or last step"),
    ("Tab, Enter", "move among the controls, and press one"),
    ("↑ ↓", "choose in a menu, or scroll a view that has the focus"),
    ("Ctrl Z, Ctrl Shift Z", "undo or redo"),
    ("Escape", "close a dialog or an enlarged view"),
];

#[component]
pub fn HelpButton() -> Html {
    let (session, shown) = (use_session(), use_flag());
    let tour = shown.lower().reform(move |_| lessons::open_shelved(&session, lessons::TOUR, 0));
    let key =
        |&(keys, effect): &(&str, &str)| html!(<><dt><kbd>{keys}</kbd></dt><dd>{effect}</dd></>);
    html! {<>
        {tool(Icon::HELP, "Help", shown.raise())}
        if shown.is_up() {
            <Dialog title="Help" on_close={shown.lower()}>
                <p>
                    {"Pleach translates a sentence phrase by phrase, and lets its dependency tree say which \
                      phrases there are and in what order they may come, after Hunter and Resnik (2009). \
                      Each partial translation is a hypothesis. Press play to watch the search for the best one."}
                </p>
                <p>
                    {"Point at any term or number to have it explained. Click a word, a phrase or a \
                      hypothesis to go to its next event. Scores are logarithms, and higher is better."}
                </p>
                <p><button class="primary" onclick={tour}>{"Take the tour"}</button></p>
                <dl class="keys">{for KEYS.iter().map(key)}</dl>
                <p>{"The trees, translations and counts of the examples are model-labelled, and made up for teaching."}</p>
            </Dialog>
        }
    </>}
}
