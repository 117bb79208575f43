//! A table of figures.

use std::rc::Rc;

use pleach_watch::{Line, Sheet};
use yew::prelude::*;

use super::text;
use crate::widgets::Panel;

pub fn sheet(title: &'static str, sheet: &Rc<Sheet>) -> Html {
    let has_bars = sheet.lines.iter().any(|line| line.bar.is_some());
    let head = |title: &String| {
        let help = sheet.head_help.iter().find(|(own, _)| own == title);
        html!(<th scope="col">{help.map_or_else(|| html!({title}), |(_, help)| text::explained(title, help))}</th>)
    };
    let line = |line: &Line| {
        html! {
            <tr class={classes!(line.is_sum.then_some("sum"))}>
                <th scope="row">
                    {line.help.as_ref().map_or_else(|| text::prose(&line.title), |help| text::explained(&line.title.to_string(), help))}
                </th>
                {for line.cells.iter().map(|cell| html!(<td class="figure">{cell}</td>))}
                if let Some(length) = line.bar {
                    <td class="balance">
                        <span class={if length < 0 { "loss" } else { "gain" }}
                            style={format!("width: {}%", length.unsigned_abs() / 2)} />
                    </td>
                }
            </tr>
        }
    };
    html! {
        <Panel name="sheet" {title}>
            <table class="sheet">
                <thead>
                    <tr>
                        {for sheet.head.iter().map(head)}
                        if has_bars { <td /> }
                    </tr>
                </thead>
                <tbody>{for sheet.lines.iter().map(line)}</tbody>
            </table>
        </Panel>
    }
}
