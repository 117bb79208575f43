//! A virtual list: only the visible rows are drawn, since laying out the rest would slow every step.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use super::dom;
use super::room::use_room;

/// A row's height as the style sheet sets it, and that height in pixels at the usual type size.
const ROW_HEIGHT: &str = "1.5rem";
const ROW_PIXELS: f64 = 24.0;

pub struct VirtualList {
    /// The visible rows, and one more at each end for the keyboard to move to.
    pub rows: Range<usize>,
    pub onscroll: Callback<Event>,
}

/// Stands in for rows that are not drawn. A list has one before its rows, and one after.
pub fn gap(rows: usize) -> Html {
    html!(<li aria-hidden="true" style={format!("height: calc({rows} * {ROW_HEIGHT})")} />)
}

/// Scrolls `list` to the row `wanted` whenever `wanted` or `occasion` changes.
#[hook]
pub fn use_virtual_list(
    list: &NodeRef,
    count: usize,
    wanted: usize,
    occasion: Option<u32>,
) -> VirtualList {
    let room = use_room(list);
    let whole_rows = (room.height / (ROW_PIXELS * room.type_scale)) as usize;
    let (top, redraw) = (use_mut_ref(|| 0), use_force_update());
    // The scroll's outcome is computed ahead, or the rows would be drawn before the scroll and
    // again after.
    use_memo((wanted, occasion), |_| {
        top.replace_with(|&mut top| top.max(wanted.saturating_sub(whole_rows)).min(wanted))
    });
    let first = (*top.borrow()).min(count.saturating_sub(whole_rows));
    let rows = first.saturating_sub(1)..count.min(first + whole_rows + 3);

    let (node, child) = (list.clone(), 1 + wanted.saturating_sub(rows.start));
    use_effect_with((wanted, occasion), move |_| dom::scroll_to_child(&node, child));
    let drawn = rows.clone();
    let onscroll = Callback::from(move |event: Event| {
        let list: Element = event.target_unchecked_into();
        let first = list.scroll_top() as usize * count / list.scroll_height().max(1) as usize;
        top.replace(first);
        if first.saturating_sub(1) < drawn.start || count.min(first + whole_rows + 2) > drawn.end {
            redraw.force_update();
        }
    });
    VirtualList { rows, onscroll }
}
