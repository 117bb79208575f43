//! A small map of the stacks that the search has reached: a column for each number of words covered,
//! divided among that column's stacks.

use pleach::search::StackId;
use yew::prelude::*;

use crate::widgets::Memo;

#[derive(PartialEq)]
pub struct StackMap {
    pub extent: StackId,
    pub cells: Vec<StackId>,
    pub in_view: Vec<StackId>,
    pub on_stack: Callback<StackId>,
}

impl Memo for StackMap {
    fn draw(&self) -> Html {
        let columns = usize::from(self.extent.words) + 1;
        let (mut reached, mut in_view) = (String::new(), String::new());
        for column in self.cells.chunk_by(|a, b| a.words == b.words) {
            let share = 1.0 / column.len() as f64;
            for (row, stack) in column.iter().enumerate() {
                let cells = if self.in_view.contains(stack) { &mut in_view } else { &mut reached };
                *cells += &format!(
                    "M{} {:.3}h.8v{:.3}h-.8z",
                    stack.words,
                    row as f64 * share,
                    share - 0.04_f64.min(share / 4.0)
                );
            }
        }
        let unreached: String =
            (0..columns).map(|words| format!("M{words} .46h.8v.08h-.8z")).collect();
        let (cells, on_stack) = (self.cells.clone(), self.on_stack.clone());
        let onclick = move |event: MouseEvent| {
            let map = event.target_unchecked_into::<web_sys::Element>().get_bounding_client_rect();
            let words = (f64::from(event.client_x()) - map.x()) / map.width() * columns as f64;
            let column: Vec<StackId> =
                cells.iter().copied().filter(|stack| stack.words == words as u8).collect();
            let row = (f64::from(event.client_y()) - map.y()) / map.height() * column.len() as f64;
            if let Some(&stack) = column.get(row as usize) {
                on_stack.emit(stack);
            }
        };
        let tip = "Every stack that the search has reached, from no words covered to all. The dark ones are on show: click another to see it.";
        html! {
            <div class="stack-map" data-tip={tip}>
                <span>{"all stacks"}</span>
                <svg viewBox={format!("0 0 {columns} 1")} preserveAspectRatio="none" role="img" aria-label={tip}
                    style={format!("--columns: {columns}")} {onclick}>
                    <path class="unreached" d={unreached} /><path d={reached} /><path class="in-view" d={in_view} />
                </svg>
            </div>
        }
    }
}
