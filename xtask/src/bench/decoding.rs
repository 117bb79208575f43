//! Mean model score against CPU time: our `--stack` sweep beside several settings of Moses2.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::process::{Server, in_turns};
use super::report::{PLOT, Table, figure};
use super::scatter::{self, Axis, CIRCLE, Plot, Series, WIDTH, text};
use super::setup::{Bench, HIERO, REFERENCES, Reference, peers};

/// A setting of Moses2: a search, and the stack size, which is also the pop limit.
type Setting = (&'static str, usize);

const PHRASE_SETTINGS: &[Setting] =
    &[(NORMAL, 10), (NORMAL, 100), (CUBE, 100), (CUBE, 400), (CUBE, 1000)];
const CHART_SETTINGS: &[Setting] = &[(CHART, 100), (CHART, 400), (CHART, 2000)];
const STACKS: &[usize] = &[
    2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 85, 90, 95, 100, 120, 140,
    170, 200, 250, 300, 350, 400, 450, 475, 500, 700, 1000, 1400, 2000, 2200, 2500, 3000, 5000,
];
/// The sweep goes at least this far, and on until it has reached every point of Moses2.
const USUAL_STACK: usize = 100;
/// Both decoders round their scores, so means this close are equal.
const ROUNDING: f64 = 1e-4;

/// One setting of one decoder.
struct Contestant {
    series: &'static str,
    stack: usize,
    command: Command,
    /// Moses2 loads slowly, so it is kept running. Ours starts afresh, with nothing remembered.
    server: Option<Server>,
    score: f64,
}

/// A contestant's result.
struct Point {
    series: &'static str,
    stack: usize,
    score: f64,
    milliseconds: f64,
}

const OURS: &str = "Pleach";
const NORMAL: &str = "Moses2";
const CUBE: &str = "Moses2, cube pruning";
const CHART: &str = "Moses2, chart";
/// Each series' name, colour (from Okabe and Ito's palette) and marker.
const STYLES: [(&str, &str, &str); 3] = [
    (OURS, "#0072b2", CIRCLE),
    (NORMAL, "#d55e00", "m-4-4h8v8h-8z"),
    (CUBE, "#009e73", "m0-5l5 9h-10z"),
];

pub fn measure(bench: &Bench) -> Result<String> {
    let (table, races) = compare(bench, &REFERENCES, PHRASE_SETTINGS)?;
    let panels = REFERENCES.iter().zip(races).map(|(one, points)| (one.language, plot(&points)));
    fs::write(bench.folder.join(PLOT), side_by_side(&panels.collect::<Vec<_>>()))?;
    Ok(table)
}

/// The chart decoder's search, and then its loading.
pub fn measure_chart(bench: &Bench) -> Result<String> {
    let (table, _) = compare(bench, &[&HIERO], CHART_SETTINGS)?;
    Ok(format!("{table}\n{}", super::loading::compare(bench, &[&HIERO])?))
}

/// The table, and each reference system's points.
fn compare(
    bench: &Bench,
    references: &[&Reference],
    settings: &[Setting],
) -> Result<(String, Vec<Vec<Point>>)> {
    let moses = peers(["MOSES2"]);
    let mut table = match moses {
        Ok(_) => Table::new(
            "system | Moses2's search | mean score | ms | our `--stack` | mean score | ms | times as fast",
        ),
        Err(_) => Table::new("system | `--stack` | mean score | ms"),
    };
    let mut races = Vec::new();
    for reference in references {
        let program = moses.as_ref().ok().map(|[program]| program.as_path());
        let points = race(bench, reference, program, settings)?;
        let (ours, theirs): (Vec<&Point>, _) =
            points.iter().partition(|point| point.series == OURS);
        let cells = |point: &Point| {
            format!("{} | {:.4} | {}", point.stack, point.score, figure(point.milliseconds))
        };
        for point in &ours {
            eprintln!("{}, stack {}", reference.language, cells(point));
            if theirs.is_empty() {
                table.row(format!("{} | {}", reference.language, cells(point)));
            }
        }
        for goal in theirs {
            let reached = ours.iter().find(|point| point.score >= goal.score - ROUNDING);
            let ours = reached.map_or("not reached | | |".to_owned(), |point| {
                format!("{} | **{:.1}**", cells(point), goal.milliseconds / point.milliseconds)
            });
            let search = if goal.series == NORMAL { "stack" } else { "cube pruning" };
            table.row(format!("{} | {search} {} | {ours}", reference.language, cells(goal)));
        }
        races.push(points);
    }
    Ok((table.to_string() + &moses.err().unwrap_or_default(), races))
}

fn plot(points: &[Point]) -> Plot {
    // Scores far below Moses2's would squash the part that matters.
    let best = points.iter().map(|point| point.score).fold(f64::MIN, f64::max);
    let peers = points.iter().filter(|point| point.series != OURS);
    let worst = peers.map(|point| point.score).reduce(f64::min);
    let floor = worst.map_or(f64::MIN, |worst| worst - 0.5 * (best - worst));
    let mark = |point: &Point| {
        let is_labelled = point.series != OURS || [10, 30, 100, 300, 1000].contains(&point.stack);
        let label = if is_labelled { point.stack.to_string() } else { String::new() };
        scatter::Point { x: point.milliseconds, y: point.score, label }
    };
    let series = STYLES.map(|(name, colour, marker)| Series {
        marker,
        style: format!("fill='{colour}' font-size='10'"),
        line: Some(colour),
        points: points.iter().filter(|p| p.series == name && p.score >= floor).map(mark).collect(),
    });
    let x = Axis::Logarithmic("CPU milliseconds a sentence");
    Plot { x, y: Axis::Linear("mean model score"), series: series.into() }
}

/// An SVG file with each source language's plot, and a legend.
fn side_by_side(panels: &[(&str, Plot)]) -> String {
    let (width, height) = (WIDTH * panels.len() as f64, panels[0].1.height() + 60.0);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
         font-family='sans-serif' font-size='12' role='img'>\n\
         <title>Mean model score against CPU time</title>\n\
         <rect width='{width}' height='{height}' fill='white'/>\n"
    );
    for (index, (language, plot)) in panels.iter().enumerate() {
        let (left, style) = (WIDTH * index as f64, "font-weight='bold' text-anchor='middle'");
        svg += &text(left + WIDTH / 2.0, 18.0, style, &format!("{language} to English"));
        svg += &format!("<g transform='translate({left} 28)'>\n{}</g>\n", plot.draw());
    }
    for (index, (name, colour, marker)) in STYLES.into_iter().enumerate() {
        let (x, y) = (width / 2.0 - 170.0 + 100.0 * index as f64, height - 18.0);
        svg += &format!("<path d='M{x} {y}{marker}' fill='{colour}'/>\n");
        svg += &text(x + 10.0, y, "", name);
    }
    svg + "</svg>\n"
}

fn race(
    bench: &Bench,
    reference: &Reference,
    moses: Option<&Path>,
    settings: &[Setting],
) -> Result<Vec<Point>> {
    let text = bench.text(reference)?;
    let sentences = text.lines().count();
    let enter = |series: &'static str, stack: usize, mut command: Command| -> Result<Contestant> {
        let mut server = Server::start(&mut command, ".\n")?;
        let output = server.ask(&text, sentences)?.output;
        // Moses2 puts the score first; an n-best line has it last.
        let score = |line: &str| {
            let field =
                if series == OURS { line.rsplit(' ').next() } else { line.split(' ').next() };
            field?.parse::<f64>().ok()
        };
        let total: Option<f64> = output.lines().map(score).sum();
        let total = total.with_context(|| format!("{command:?} printed a line without a score"))?;
        let server = (series != OURS).then_some(server);
        Ok(Contestant { series, stack, command, server, score: total / sentences as f64 })
    };

    let mut contestants = Vec::new();
    for (program, &(series, stack)) in moses.into_iter().cycle().zip(settings) {
        let mut command = bench.moses(program, reference);
        command.args(["-output-hypo-score", "-stack", &stack.to_string()]);
        command.args(["-cube-pruning-pop-limit", &stack.to_string()]);
        if series == CUBE {
            command.args(["-search-algorithm", "1"]);
        }
        contestants.push(enter(series, stack, command)?);
    }
    let goal = contestants.iter().map(|peer| peer.score).fold(f64::MIN, f64::max) - ROUNDING;
    let packed = bench.packed(&bench.ini(reference))?;
    for &stack in STACKS {
        let mut command = bench.decode(&packed);
        command.args(["--format", "nbest", "--stack", &stack.to_string()]);
        let contestant = enter(OURS, stack, command)?;
        let is_enough = stack >= USUAL_STACK && contestant.score >= goal;
        contestants.push(contestant);
        if is_enough {
            break;
        }
    }

    let times = in_turns(&mut contestants, |one| {
        let run = match &mut one.server {
            Some(server) => server.ask(&text, sentences),
            None => Server::start(&mut one.command, ".\n")?.ask(&text, sentences),
        };
        Ok(run?.cpu)
    })?;
    let point = |(Contestant { series, stack, score, .. }, seconds): (Contestant, f64)| Point {
        series,
        stack,
        score,
        milliseconds: 1e3 * seconds / sentences as f64,
    };
    Ok(contestants.into_iter().zip(times).map(point).collect())
}
