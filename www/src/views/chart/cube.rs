//! Cube pruning as its grid: what is popped, what waits on the frontier, and what was never scored.

use std::ops::Range;
use std::rc::Rc;

use pleach_watch::{Concept, Cube, CubeAxis, Square, counted, grouped};
use yew::prelude::*;

use crate::views::text;
use crate::widgets::measure::{self, SMALLEST};
use crate::widgets::use_room;

/// As the style sheet has them: a row, and the lines of text around the rows.
const ROW_HEIGHT: i32 = 19;
const FIXED_HEIGHT: i32 = 70;
const NARROWEST_COLUMN: i32 = 88;
const WIDEST_COLUMN: i32 = 160;
const HEADING_WIDTH: i32 = 220;
const PADDING: i32 = 10;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub cube: Option<Rc<Cube>>,
}

#[component]
pub fn CubeView(props: &Props) -> Html {
    let node = use_node_ref();
    let room = use_room(&node);
    html! {
        <div class="cube" role="group" aria-label="Cube pruning" ref={node}>
            if let Some(cube) = &props.cube {
                {grid(cube, room.unscaled_width(), room.unscaled_height())}
            }
        </div>
    }
}

fn grid(cube: &Cube, width: i32, height: i32) -> Html {
    let widest = |axis: &CubeAxis| {
        axis.labels.iter().map(|label| measure::width(label, SMALLEST)).max().unwrap_or(0) + PADDING
    };
    let first_width = widest(&cube.rows).clamp(NARROWEST_COLUMN, (width / 4).max(NARROWEST_COLUMN));
    let rest = width - first_width - 4;
    let rows = window(cube.point.0, cube.rows.labels.len(), (height - FIXED_HEIGHT) / ROW_HEIGHT);
    let wanted = cube.columns.as_ref().map_or(0, widest).clamp(NARROWEST_COLUMN, WIDEST_COLUMN);
    let columns = window(
        cube.point.1,
        cube.squares[0].len(),
        (rest / wanted).max((rest / NARROWEST_COLUMN).min(3)),
    );
    let column_width = (rest / columns.len() as i32).min(wanted) - 2;

    let head = |axis: &CubeAxis, place: usize, scope: &'static str, width: i32| {
        let words = &axis.labels[place];
        let what = axis
            .gap
            .map_or("rules".to_owned(), |gap| format!("hypotheses that can fill [{}]", gap + 1));
        let tip = format!(
            "“{}”\nNumber {} of the {} {what}.",
            text::isolated(words),
            axis.first + place + 1,
            axis.length
        );
        html! {
            <th {scope} class={classes!(axis.gap.map(text::gap_class))} style={format!("width: {}", text::rem(width))} data-tip={tip}>
                {text::side("target", &measure::abridged(words, SMALLEST, width - PADDING))}
            </th>
        }
    };
    let part = |axis: &CubeAxis, shown: &Range<usize>| {
        let (first, last) = (axis.first + shown.start + 1, axis.first + shown.end);
        (shown.len() < axis.length)
            .then(|| format!("{} {first}–{last} of {}", name(axis), axis.length))
    };
    let parts =
        [part(&cube.rows, &rows), cube.columns.as_ref().and_then(|axis| part(axis, &columns))];
    let held = cube.held.iter().map(|held| format!("where {held}"));
    let extent = parts.into_iter().flatten().chain(held).collect::<Vec<_>>().join(", ");
    let has_unscored = cube.squares[rows.clone()]
        .iter()
        .any(|row| row[columns.clone()].contains(&Square::Unscored));
    let row = |row: usize| {
        let squares = columns
            .clone()
            .map(|column| square(cube.squares[row][column], (row, column) == cube.point));
        html!(<tr>{head(&cube.rows, row, "row", first_width)}{for squares}</tr>)
    };
    let direction =
        |axis: &CubeAxis, arrow: &str| html!(<span>{text::side("", &name(axis))}{arrow}</span>);
    let size = [Some(&cube.rows), cube.columns.as_ref()]
        .into_iter()
        .flatten()
        .map(|axis| grouped(axis.length));
    let mut about = format!("A grid of {}", size.collect::<Vec<_>>().join(" × "));
    about.extend(cube.held.iter().map(|held| format!(", where {held}")));
    let tip = format!(
        "{about}. Its rows and columns are sorted best first, so the best combinations lie near the top left. \
         The cell has {}, one for each way in which a source side fits. They share one frontier.",
        counted(cube.cubes, "grid")
    );
    html! {<>
        <h3>
            {text::explained("Cube pruning", &tip)}
            {if cube.cubes > 1 { format!(": one of {} grids, for ", grouped(cube.cubes)) } else { ": the grid for ".to_owned() }}
            {text::side("", &measure::abridged(cube.source.as_deref().unwrap_or("glue"), SMALLEST, width - HEADING_WIDTH))}
        </h3>
        <table>
            <thead><tr>
                <td class="corner" style={format!("width: {}", text::rem(first_width))}>{direction(&cube.rows, "↓")}{for cube.columns.iter().map(|axis| direction(axis, "→"))}</td>
                if let Some(axis) = &cube.columns {
                    {for columns.clone().map(|column| head(axis, column, "col", column_width))}
                } else {
                    <th scope="col" style={format!("width: {}", text::rem(column_width))}>{"score"}</th>
                }
            </tr></thead>
            <tbody>{for rows.map(row)}</tbody>
        </table>
        <p class="extent">{text::side("", &measure::shortened(&extent, SMALLEST, width - 2 * PADDING))}</p>
        <p class="note">
            {"In this cell: "}
            <mark class="popped">{text::explained(&format!("{} popped", grouped(cube.pops)), "Taken from the frontier, best first, to become hypotheses.")}</mark>{" "}
            if cube.is_closed && cube.frontier > 0 {
                <mark class="pruned">{text::term(Concept::Pruning, &format!("{} pruned", grouped(cube.frontier)))}</mark>
            } else if !cube.is_closed {
                <mark class="open">{text::term(Concept::Frontier, &format!("{} on the frontier", grouped(cube.frontier)))}</mark>
            }
            {" "}
            if has_unscored { <mark class="unscored">{"grey: not scored"}</mark> }
        </p>
    </>}
}

fn name(axis: &CubeAxis) -> String {
    axis.gap.map_or("rules".to_owned(), |gap| format!("[{}]", gap + 1))
}

/// Up to `count` of an axis's places: the point's, the next, and as many before them as fit.
fn window(point: usize, length: usize, count: i32) -> Range<usize> {
    let count = count.max(1) as usize;
    let end = (point + count.min(2)).max(count).min(length);
    end.saturating_sub(count)..end
}

fn square(square: Square, is_current: bool) -> Html {
    let (class, words, tip) = match square {
        Square::Unscored => ("unscored", String::new(), "Not scored, which is what saves time."),
        Square::Waiting { total, is_new } => (
            if is_new { "waiting new" } else { "waiting" },
            text::score(total),
            "Scored, and waiting on the frontier.",
        ),
        Square::Popped { total, hypothesis } => (
            "popped",
            format!("{} {}", text::name(hypothesis), text::score(total)),
            "Popped: it became this hypothesis.",
        ),
        Square::Forbidden => ("forbidden", "forbidden".to_owned(), Concept::WellFormed.meaning()),
        Square::Pruned { total } => {
            ("pruned", text::score(total), "Scored, but still waiting when the cell closed.")
        }
    };
    html!(<td class={classes!(class, is_current.then_some("current"))} data-tip={tip}>{words}</td>)
}
