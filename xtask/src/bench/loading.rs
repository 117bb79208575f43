//! From a program's start to its first translation: text models, packed models and Moses2.

use anyhow::Result;

use super::process::{Server, in_turns};
use super::report::{Table, figure};
use super::setup::{Bench, REFERENCES, Reference, peers};

pub fn measure(bench: &Bench) -> Result<String> {
    compare(bench, &REFERENCES)
}

pub fn compare(bench: &Bench, references: &[&Reference]) -> Result<String> {
    let moses = peers(["MOSES2"]);
    let mut table = Table::new(
        "system | model | CPU ms | of Moses2's | of our text's | peak MiB | of Moses2's",
    );
    for reference in references {
        let ini = bench.ini(reference);
        let mut contestants = vec![
            ("text", bench.decode(&ini), 0.0),
            ("packed", bench.decode(&bench.packed(&ini)?), 0.0),
        ];
        if let Ok([program]) = &moses {
            contestants.push(("text, in Moses2", bench.moses(program, reference), 0.0));
        }
        let times = in_turns(&mut contestants, |(_, command, memory)| {
            let server = Server::start(command, ".\n")?;
            *memory = server.peak_memory()?;
            Ok(server.loading)
        })?;
        let share = |own: f64, whole: Option<f64>| {
            whole.map_or(String::new(), |whole| format!("{:.2}", own / whole))
        };
        for ((name, _, memory), &time) in contestants.iter().zip(&times) {
            table.row(format!(
                "{} | {name} | {} | {} | {} | {} | {}",
                reference.language,
                figure(1e3 * time),
                share(time, times.get(2).copied()),
                share(time, Some(times[0])),
                figure(*memory),
                share(*memory, contestants.get(2).map(|peer| peer.2)),
            ));
        }
    }
    Ok(table.to_string() + &moses.err().unwrap_or_default())
}
