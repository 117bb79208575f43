//! `pleach experiment`: trains, tunes, decodes and scores several systems.

mod cache;
mod data;
mod models;
mod runs;

use std::io::{self, Write};
use std::path::PathBuf;

use pleach::experiment::{
    self, ExperimentResults, SystemGroup, SystemSetup, SystemSpec, report::ReportLinks,
};
use pleach::format::{Kind, load};
use pleach::settings::Settings;
use pleach::train::{self, Corpus};
use pleach::{Error, Result, limits};

use super::options::{SettingFlags, Threads};
use super::report::{self, Outcome};
use super::{files, references, train::TrainingFlags, tune::TuningFlags, workers::Workers};
use cache::Cache;
use data::DataFlags;
use models::ModelCache;
use runs::Runner;

const EXAMPLES: &str = "\
Settings apply to every system. None has a distortion limit unless one is given.

Examples:
  pleach experiment --source tr.conllu --target en.conllu
  pleach experiment --source train.tr --target train.en --dev dev.tr dev.en --test test.tr test.en
  pleach experiment --source cs.conllu --target en.conllu --systems phrase-msd,ablation --seeds 1
  pleach experiment --source tr.conllu --target en.conllu --systems best --from-words --parses 5
  pleach experiment --source tr.conllu --target en.conllu --systems best,chart
  pleach experiment --bitext pairs.tsv --systems phrase,phrase-msd";

/// Train, tune and score several systems, and write a table and a report.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("seed", |arg| arg.help("The first tuning seed, which also draws random spans")))]
pub struct ExperimentArguments {
    #[command(flatten)]
    data: DataFlags,
    /// The folder for the report, the outputs and the work that a later run can reuse
    #[arg(long, value_name = "DIR", default_value = "experiment")]
    out: PathBuf,
    /// Systems by name, or the groups main, ablation, methods, chart and all
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', default_value = "main")]
    systems: Vec<String>,
    /// How many times each system is tuned
    #[arg(long, value_name = "N", default_value_t = 3)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=limits::TUNING_COUNT as u64))]
    seeds: u64,
    /// Where the report's links find the visualiser
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/", value_parser = parse_page)]
    page: String,
    /// The most sentences that get a link; each carries its part of the model
    #[arg(long, value_name = "N", default_value_t = 1000)]
    links: usize,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    training: TrainingFlags,
    #[command(flatten)]
    tuning: TuningFlags,
    #[command(flatten)]
    settings: SettingFlags,
}

pub fn run(arguments: ExperimentArguments) -> Outcome {
    let rows = experiment::select(&arguments.systems)?;
    let training = arguments.training.options(train::TrainingOptions::default().seed)?;
    let setups = rows.iter().map(|row| arguments.setup(row, &training));
    let setups = setups.collect::<Result<Vec<_>>>()?;
    let (folder, threads) = (arguments.out.as_path(), arguments.threads.or(0));
    let tuning = arguments.tuning.options(0)?;
    let (training_set, data) = arguments.data.read(folder, training.lowercase, threads)?;
    let cache = Cache::new(folder)?;
    let mut models = ModelCache::new(&cache, training_set, threads);
    models.is_raw = arguments.data.plain_text.raw;
    let mut held_out = data.dev.sentences.iter().chain(&data.test.sentences);
    models.needs_parser = held_out.any(|sentence| sentence.check(true).is_err());
    for (row, setup) in rows.iter().zip(&setups) {
        check_trees(row, &setup.settings, models.corpus())?;
        models.expect(setup);
    }

    let workers = Workers::new(threads)?;
    let mut runner = Runner { folder, cache: &cache, data: &data, models, tuning, workers };
    let mut results = ExperimentResults {
        rows: Vec::new(),
        sources: data.test.sentences.iter().map(references::text_of).collect(),
        references: data.test.references.clone(),
        licensing: None,
        oracles: None,
    };
    let (mut done, total) = (0, rows.len() as u64 * arguments.seeds);
    for (row, setup) in rows.iter().zip(&setups) {
        let run = |offset: u64| {
            let mut setup = setup.clone();
            setup.settings.seed = setup.settings.seed.wrapping_add(offset);
            done += 1;
            let label = format!("[{done}/{total}] {}, seed {}", row.name, setup.settings.seed);
            runner.run(row, &setup, label)
        };
        results.push(row, (0..arguments.seeds).map(run).collect::<Result<_>>()?);
    }

    // The links and measurements use the last of the main systems, which is the strongest and has
    // the default tables, or else the first chart system.
    let shown = rows.iter().rposition(|row| row.group == SystemGroup::Main).unwrap_or(0);
    let setup = runs::with_weights(&setups[shown], &results.rows[shown].runs[0].tuned);
    if !setup.settings.grammar.needs_chart() {
        results.licensing = runner.licensing(&setup)?;
    }
    results.oracles = runner.models.oracle_summary(&setup)?;
    let order = experiment::report::by_difference(&results);
    let linked = order.iter().copied().take(arguments.links).collect();
    let fragments = runner.fragments(rows[shown], &setup, linked)?;
    let links = ReportLinks::new(rows[shown].name, &arguments.page, &fragments, &order);
    for (path, page) in &links.forwarding_pages {
        files::make_folder(folder.join(ReportLinks::FOLDER))?;
        files::write_text(&folder.join(path), page)?;
    }

    let names: Vec<String> =
        arguments.data.corpus.main().paths().iter().map(|p| files::name(p)).collect();
    let page = experiment::report::html(&names.join(" → "), &results, &order, &links);
    let (table, path) = (experiment::markdown(&results), folder.join("report.html"));
    files::write_text(&path, &page)?;
    files::write_text(&folder.join("table.md"), &table)?;
    report::note(format_args!("wrote {}", path.display()));
    Ok(write!(io::stdout(), "{table}")?)
}

impl ExperimentArguments {
    /// The row's preset, then the flags, then the row's own change.
    fn setup(&self, row: &SystemSpec, training: &train::TrainingOptions) -> Result<SystemSetup> {
        let lowercase = training.lowercase;
        let mut settings = Settings { distortion_limit: None, lowercase, ..row.system.settings() };
        self.settings.apply(&mut settings)?;
        let mut setup = SystemSetup { settings, training: training.clone() };
        (row.change)(&mut setup);
        setup.training.phrases.preorder_as(&setup.settings);
        let name =
            |error: Error| Error::new(format!("{}: {}", row.name, error.problem()), error.cure());
        setup.settings.check().map_err(name).map(|()| setup)
    }
}

fn parse_page(address: &str) -> Result<String, &'static str> {
    let is_web = ["http://", "https://"].iter().any(|scheme| address.starts_with(scheme));
    let page = address.split('#').next().filter(|_| is_web);
    page.map(str::to_owned).ok_or("give an address that starts with http:// or https://")
}

/// Refuses a system that lacks the trees it needs, before minutes of work are spent.
fn check_trees(row: &SystemSpec, settings: &Settings, corpus: &Corpus) -> Result<()> {
    let uses_target_trees = [Kind::Offsets, Kind::DependencyLm, Kind::DependencyRuleTable]
        .iter()
        .any(|&kind| load::is_used(kind, settings));
    let needs = [
        (settings.needs_tree() && !corpus.source().has_trees(), "--source"),
        (uses_target_trees && !corpus.target().has_trees(), "--target"),
    ];
    match needs.into_iter().find(|(is_lacking, _)| *is_lacking) {
        None => Ok(()),
        Some((_, place)) => Err(Error::new(
            format!("the system `{}` needs dependency trees in {place}", row.name),
            format!(
                "give a treebank there or as {place}-treebank, or choose others with --systems, such as phrase,phrase-msd"
            ),
        )),
    }
}
