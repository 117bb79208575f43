//! Memory with the whole Czech table, and with ten times the input.

use anyhow::Result;

use super::process::Server;
use super::report::{Table, beside, figure};
use super::setup::{Bench, CZECH, TURKISH};

pub fn measure(bench: &Bench) -> Result<String> {
    Ok(format!("{}\n{}", whole_table(bench)?, streaming(bench)?))
}

fn whole_table(bench: &Bench) -> Result<Table> {
    let config = bench.trained(&CZECH)?;
    let (trees, sentences) = (bench.trees(&CZECH)?, bench.text(&CZECH)?.lines().count());
    let first_tree = trees.split_inclusive("\n\n").next().unwrap_or_default();
    let mut table = Table::new(
        "whole Czech model | CPU seconds to load | peak MiB, after decoding with `best`",
    );
    for (name, model) in [("text", &config), ("packed", &bench.packed(&config)?)] {
        let mut server = Server::start(bench.decode(model).args(["--system", "best"]), first_tree)?;
        server.ask(&trees, sentences)?;
        table.row(format!(
            "{name} | {} | **{}**",
            figure(server.loading),
            figure(server.peak_memory()?)
        ));
    }
    Ok(table)
}

/// Uses the Turkish model, which is small enough for any growth in memory to show.
fn streaming(bench: &Bench) -> Result<Table> {
    let packed = bench.packed(&bench.ini(&TURKISH))?;
    let text = bench.text(&TURKISH)?.repeat(3);
    let sentences = text.lines().count();
    let run = |times: usize| -> Result<(f64, f64)> {
        let mut server = Server::start(&mut bench.decode(&packed), ".\n")?;
        Ok((server.ask(&text.repeat(times), sentences * times)?.cpu, server.peak_memory()?))
    };
    let (few, many) = (run(1)?, run(10)?);
    let mut table =
        Table::new(&format!("Turkish | {} sentences | {sentences} | ratio", 10 * sentences));
    table.row(format!("CPU seconds | {}", beside(many.0, Some(few.0))));
    table.row(format!("peak MiB | {}", beside(many.1, Some(few.1))));
    Ok(table)
}
