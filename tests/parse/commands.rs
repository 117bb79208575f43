//! The parser in the commands and the library, as a user runs them.

use std::fs;

use pleach::train::data::SAMPLE;
use pleach::{Builder, Scratch, Sentence};
use tempfile::TempDir;

use crate::common::{attempt, succeed};
use crate::{plain, read, sample};

pub const TREEBANKS: &str = "--source train.tr.conllu --target train.en.conllu";
const BEST: &str = "--config m/pleach.toml --system best --stack 20";

/// The sample, as treebanks and as text.
pub fn sample_folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in SAMPLE.iter().filter(|file| file.0.ends_with(".conllu")) {
        fs::write(folder.path().join(name), text).unwrap();
        let lines: String = read(text).iter().map(|sentence| plain(sentence) + "\n").collect();
        fs::write(folder.path().join(name.trim_end_matches(".conllu")), lines).unwrap();
    }
    folder
}

/// The sample, with a model `m` trained by these flags.
pub fn trained(flags: &str) -> TempDir {
    let folder = sample_folder();
    succeed(&folder, &format!("train {flags} --sweeps 16 --out m"));
    folder
}

fn exact_translations(output: &str) -> usize {
    let references = sample("test.en.conllu");
    let pairs = output.lines().zip(&references);
    pairs.filter(|(line, reference)| *line == reference.model_forms(true).join(" ")).count()
}

#[test]
fn text_is_decoded_as_its_parses_are_from_a_folder_or_a_pack() {
    let folder = trained(TREEBANKS);
    let run = |arguments: &str| succeed(&folder, arguments).stdout;
    let parses = run("parse --config m/pleach.toml --parses 4 test.tr");
    assert!(read(&parses).iter().all(|sentence| sentence.parses.len() == 4));
    fs::write(folder.path().join("parses"), &parses).unwrap();
    let from_text = run(&format!("decode {BEST} --n-best 3 --parses 4 test.tr"));
    assert!(from_text.contains("ParseProbability0= -"));
    assert_eq!(from_text, run(&format!("decode {BEST} --n-best 3 parses")));
    assert!(exact_translations(&run(&format!("decode {BEST} test.tr"))) >= 15);

    run("pack --config m/pleach.toml --out m.pleach");
    assert_eq!(run("parse --config m.pleach --parses 4 --threads 2 test.tr"), parses);
    let builder = Builder::new().file("m", fs::read(folder.path().join("m.pleach")).unwrap());
    let decoder = builder.system("best").set("stack", "20").set("parses", "4").build().unwrap().0;
    let sentence = Sentence::from_text(&plain(&sample("test.tr.conllu")[0]));
    let best = decoder.translate(&sentence, 1, &mut Scratch::default()).unwrap().remove(0);
    assert!(from_text.starts_with(&format!("0 ||| {} |||", best.text())));

    let explained = run(&format!("explain {BEST} --parses 4 --targets test.en test.tr"));
    assert_eq!(explained, run(&format!("explain {BEST} --targets test.en parses")));
    run(&format!("tune {BEST} --parses 4 --rounds 1 --source dev.tr --reference dev.en"));
    let config = fs::read_to_string(folder.path().join("m/pleach.toml")).unwrap();
    assert!(config.contains("ParseProbability0"), "{config}");
}

#[test]
fn a_given_tree_is_used_as_it_is_and_a_model_needs_no_parser() {
    let folder = trained(TREEBANKS);
    let decode = format!("decode {BEST} --n-best 3 --parses 5 test.tr.conllu");
    let with_parser = succeed(&folder, &decode).stdout;
    succeed(&folder, &format!("train {TREEBANKS} --sweeps 16 --no-parser --out m"));
    assert_eq!(succeed(&folder, &decode).stdout, with_parser);
    for (arguments, message) in [
        (format!("decode {BEST} test.tr"), "has no parser"),
        ("parse --config m/pleach.toml test.tr".to_owned(), "has no parser"),
        (format!("decode {BEST} --parses 101 test.tr"), "limit of 100"),
        (format!("train {TREEBANKS} --source-treebank dev.tr --out m"), "dev.tr: this treebank"),
    ] {
        let run = attempt(&folder, &arguments);
        assert!(!run.succeeded && run.stderr.contains(message), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn treebanks_give_a_plain_bitext_the_tree_systems() {
    let folder = trained(
        "--source train.tr --target train.en \
         --source-treebank dev.tr.conllu --target-treebank dev.en.conllu",
    );
    for system in ["best", "dep-lex"] {
        let decode = format!("decode --config m/pleach.toml --system {system} test.tr");
        let exact = exact_translations(&succeed(&folder, &decode).stdout);
        assert!(exact >= 15, "{system} gets {exact} of 50 word for word");
    }
}

#[test]
fn an_experiment_from_words_gives_what_plain_text_gives() {
    let folder = sample_folder();
    let run = |flags: &str| {
        let usual = "--systems best --seeds 1 --rounds 1 --sweeps 16 --stack 10 --links 0";
        succeed(&folder, &format!("experiment {usual} --parses 2 {flags}"))
    };
    let trees = "--dev dev.tr.conllu dev.en --test test.tr.conllu test.en";
    let from_words = run(&format!("{TREEBANKS} {trees} --from-words"));
    assert!(from_words.stderr.contains("parser.gz"), "{}", from_words.stderr);
    assert!(run(&format!("{TREEBANKS} {trees}")).stderr.contains("tuned and decoded"));
    let plain = run(&format!("{TREEBANKS} --dev dev.tr dev.en --test test.tr test.en"));
    assert_eq!(plain.stdout, from_words.stdout);
}

#[test]
fn parses_stay_in_step_with_empty_and_over_long_lines() {
    let folder = trained("--source dev.tr.conllu --target dev.en");
    let input = format!("çocuk gitti\n\n{}\n🙂 中文 <a&b>\n", "a ".repeat(256));
    fs::write(folder.path().join("input"), input).unwrap();
    for parses in [1, 2] {
        let run =
            attempt(&folder, &format!("parse --config m/pleach.toml --parses {parses} input"));
        assert!(!run.succeeded && run.stderr.contains("input:3: sentence 3"), "{}", run.stderr);
        let texts: Vec<String> = read(&run.stdout).iter().map(plain).collect();
        assert_eq!(texts, ["çocuk gitti", "", "", "🙂 中文 <a&b>"]);
    }
}
