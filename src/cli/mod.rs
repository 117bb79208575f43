//! The command line: one module for each subcommand, with its arguments and its `run`.

mod completions;
mod corpus;
mod data;
mod decode;
mod eval;
mod experiment;
mod explain;
mod files;
mod inspect;
mod options;
mod oracle;
mod ordered;
mod pack;
mod parse;
mod references;
mod report;
mod serve;
mod temporary;
mod train;
mod tune;
mod workers;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use pleach::format::CodePage;

/// A phrase-based translation decoder with dependency-based reordering that you can watch think.
#[derive(Parser)]
#[command(name = "pleach", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The code page of text files that are not Unicode, such as latin1, windows-1250 or gbk
    #[arg(long, global = true, value_name = "NAME", help_heading = "Files")]
    encoding: Option<CodePage>,
}

#[derive(Subcommand)]
enum Command {
    Decode(decode::DecodeArguments),
    Parse(parse::ParseArguments),
    Inspect(inspect::InspectArguments),
    Explain(explain::ExplainArguments),
    Tune(tune::TuneArguments),
    Eval(eval::EvalArguments),
    Oracle(oracle::OracleArguments),
    Serve(serve::ServeArguments),
    Experiment(experiment::ExperimentArguments),
    Data(data::DataArguments),
    Train(train::TrainArguments),
    Pack(pack::PackArguments),
    Completions(completions::CompletionsArguments),
}

pub fn main() -> ExitCode {
    let Cli { command, encoding } = Cli::parse();
    encoding.into_iter().for_each(files::set_encoding);
    report::exit_code(match command {
        Command::Decode(arguments) => decode::run(arguments),
        Command::Parse(arguments) => parse::run(arguments),
        Command::Tune(arguments) => tune::run(arguments),
        Command::Eval(arguments) => eval::run(arguments),
        Command::Experiment(arguments) => experiment::run(arguments),
        Command::Explain(arguments) => explain::run(arguments),
        Command::Inspect(arguments) => inspect::run(arguments),
        Command::Oracle(arguments) => oracle::run(arguments),
        Command::Serve(arguments) => serve::run(arguments),
        Command::Completions(arguments) => completions::run(arguments),
        Command::Data(arguments) => data::run(arguments),
        Command::Train(arguments) => train::run(arguments),
        Command::Pack(arguments) => pack::run(arguments),
    })
}
