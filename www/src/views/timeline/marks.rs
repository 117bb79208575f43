//! The marks along the timeline's slider: a tick for each stack, a dot for each of the winner's
//! ancestors.

use std::rc::Rc;

use pleach_watch::Overview;
use yew::prelude::*;

use crate::widgets::Memo;

/// The drawing's width in its own units.
const LENGTH: f64 = 1000.0;

pub struct DrawnMarks(pub Rc<Overview>);

impl PartialEq for DrawnMarks {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Memo for DrawnMarks {
    fn draw(&self) -> Html {
        let Overview { marks, steps, .. } = &*self.0;
        let x = |step: usize| LENGTH * step as f64 / (steps - 1).max(1) as f64;
        let mut ticks = String::new();
        for column in marks.stacks.chunk_by(|a, b| a.1 == b.1) {
            for (index, &(step, _)) in column.iter().enumerate() {
                ticks += &format!("M{:.1} 12v{}", x(step), if index == 0 { 9 } else { 5 });
            }
        }
        let dots: String =
            marks.winner.iter().map(|&step| format!("M{:.1} 12h.01", x(step))).collect();
        html! {
            <svg class="marks" viewBox={format!("0 0 {LENGTH} 24")} preserveAspectRatio="none" aria-hidden="true">
                <path class="stack-marks" d={ticks} />
                <path class="rail" d={format!("M0 12H{LENGTH}")} />
                <path class="winner-marks" d={dots} />
            </svg>
        }
    }
}
