//! A page's "Your turn", which is checked as the reader works.

use pleach_watch::{Task, TaskKind, TaskState};
use web_sys::Element;
use yew::prelude::*;

use super::passage::paragraphs;
use crate::modes::systems::SystemMenu;
use crate::views::text;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub task: Task,
    pub state: TaskState,
}

#[component]
pub fn TaskView(Props { task, state }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(state.clone(), {
        let (node, kind) = (node.clone(), task.kind);
        // On a small screen the verdict may lie below the text.
        move |state| {
            let is_news = *state == TaskState::Done
                || (kind == TaskKind::Build && *state != TaskState::Untried);
            node.cast::<Element>()
                .filter(|_| is_news)
                .inspect(|node| node.scroll_into_view_with_bool(false));
        }
    });
    let (class, verdict) = match (state, task.kind) {
        (TaskState::Done, _) => {
            ("done", html!(<><p><b>{"✓ Done."}</b></p>{paragraphs(&task.sequel)}</>))
        }
        (TaskState::Untried, _) => {
            ("waiting", html!("Choose your first phrase under Next phrases."))
        }
        (TaskState::OnCourse, _) => ("waiting", html!("Right so far. Go on.")),
        (TaskState::Astray(words), TaskKind::Build) => (
            "astray",
            html!(<>{"Not that: you have "}{text::target(words)}{". Press Take back."}</>),
        ),
        (TaskState::Astray(words), TaskKind::Choose) => {
            ("waiting", html!(<>{"Not yet: this system gives "}{text::target(words)}{"."}</>))
        }
    };
    let verb = if task.kind == TaskKind::Build { "Build " } else { "Choose a system that gives " };
    html! {
        <div class="task" role="group" aria-label="Your turn" ref={node}>
            <p><b class="cue">{"Your turn. "}</b>{verb}{text::target(&task.target)}{"."}</p>
            if task.kind == TaskKind::Choose {
                <SystemMenu />
            }
            <div class={classes!("verdict", class)} role="status">{verdict}</div>
        </div>
    }
}
