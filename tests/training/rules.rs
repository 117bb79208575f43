//! Rule extraction, against Moses's grammar and against Shen's definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use pleach::format::{Lines, rule_table};
use pleach::model::{Grammar, Model, Parts};
use pleach::settings::{Settings, System};
use pleach::train::{self, Alignment, Corpus, Rules, Sequential};
use pleach::{Decoder, Scratch, Sentence};

use crate::{atis, common, corpus, inflated, sample, treebank, written};

fn table(corpus: &Corpus, links: &[Alignment], grammar: Grammar, limit: usize) -> String {
    written(|out| Rules::extract(corpus, links, grammar, &Sequential).write(limit, out))
}

/// The two sides, and the links between gaps.
type Rule<'a> = (&'a str, &'a str, Vec<&'a str>);

/// Each rule's scores and counts, and all its links.
fn by_rule(table: &str) -> BTreeMap<Rule<'_>, (Vec<f64>, Vec<&str>)> {
    let rows = table.lines().map(|line| line.split("|||").map(str::trim).collect::<Vec<_>>());
    rows.map(|fields| {
        let mut links: Vec<&str> = fields[3].split(' ').collect();
        links.sort_unstable();
        let from = |link: &str| fields[0].split(' ').nth(link[..1].parse().unwrap());
        let gap_links = links.iter().copied().filter(|link| from(link) == Some("[X][X]")).collect();
        let numbers = fields[2].split(' ').chain(fields[4].split(' ')).map(|n| n.parse().unwrap());
        ((fields[0], fields[1], gap_links), (numbers.collect(), links))
    })
    .collect()
}

#[test]
fn the_rules_are_those_of_moses() {
    let Some((corpus, moses)) = atis() else { return };
    let links =
        corpus.read_alignments(&mut common::lines(&moses.join("train.align")), None).unwrap();
    let (ours, theirs) =
        (table(&corpus, &links, Grammar::Hiero, 0), inflated(&moses.join("rule-table.gz")));
    let (ours, theirs) = (by_rule(&ours), by_rule(&theirs));
    assert_eq!((ours.len(), theirs.len()), (271_930, 271_930));
    let mut differing = Vec::new();
    for ((rule, ours), (their_rule, theirs)) in ours.iter().zip(&theirs) {
        assert_eq!(rule, their_rule);
        // Moses sums counts of six digits, in single precision.
        let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-4 * b;
        if ours.1 != theirs.1 || !ours.0.iter().zip(&theirs.0).all(is_close) {
            differing.push((rule, ours.0[6], theirs.0[6]));
        }
    }
    // Two rules differ only in the order of their gaps. Moses scores the two directions apart, and
    // merges them line by line, so each of these gets the other's count.
    let [(straight, count, their_count), (swapped, other_count, their_other)] = differing[..]
    else {
        panic!("{} rules differ: {:?}", differing.len(), differing.first());
    };
    assert_eq!((straight.0, straight.1), (swapped.0, swapped.1));
    assert_eq!((count, other_count), (their_other, their_count));
}

/// The target sides and heads of the dependency rules of one sentence that is its own translation.
fn structures(tree: &str) -> BTreeSet<String> {
    let corpus = corpus(&treebank(tree), &treebank(tree));
    let links = [(0..corpus.lengths(0).0).map(|word| (word, word)).collect()];
    let table = table(&corpus, &links, Grammar::Dependency, 0);
    assert!(rule_table::read(&mut Lines::from_str("rules", &table)).unwrap().has_heads());
    let structure = |line: &str| {
        let target = line.split(" [X] ||| ").nth(1).unwrap().replace("[X][X]", "_");
        format!("{target}:{}", line.split("{{Heads").nth(1).unwrap().trim_end_matches('}'))
    };
    table.lines().map(structure).collect()
}

/// The tree of Shen's Figure 1.
#[test]
fn only_fixed_and_floating_structures_are_extracted() {
    let found = structures("the/2/a boy/4/a will/4/a find/0/a it/4/a interesting/4/a");
    let longer = |one: &&String| !one.contains('_') && one.matches(' ').count() > 1;
    let without_gaps: Vec<&str> = found.iter().filter(longer).map(String::as_str).collect();
    let expected = [
        "find it interesting: 0 1 1",
        "find it: 0 1",
        "it interesting: < <",
        "the boy will find it: 2 4 4 0 4",
        "the boy will find: 2 4 4 0",
        "the boy will: 2 > >",
        "the boy: 2 0",
        "will find it interesting: 2 0 2 2",
        "will find it: 2 0 2",
        "will find: 2 0",
    ];
    assert_eq!(without_gaps, expected);
    for structure in ["_ will: > >", "_ find _: 2 0 2", "the boy _: 2 3 0", "_ will _: 3 3 0"] {
        assert!(found.contains(structure), "{structure}");
    }
    // `boy will` is ill-formed, as `the` hangs outside it, so it is no gap either.
    assert!(!found.iter().any(|structure| structure.starts_with("the _")));
}

#[test]
fn two_roots_or_too_many_sisters_do_not_float() {
    assert_eq!(structures("a/0/a b/0/a"), ["a: 0", "b: 0"].map(String::from).into());
    let found = structures("a/6/a b/6/a c/6/a d/6/a e/6/a f/0/a");
    assert!(
        found.contains("a b c d: > > > >") && !found.iter().any(|one| one.starts_with("a b c d e"))
    );
    assert!(!found.iter().any(|one| one.starts_with("a _ d e:")));
}

fn everyday() -> (Corpus, Vec<Alignment>) {
    let corpus = corpus(sample("train.tr.conllu"), sample("train.en.conllu"));
    let links = train::align(&corpus, &Default::default(), 1, &Sequential);
    (corpus, links)
}

#[test]
fn filtering_changes_no_score_and_no_translation() {
    let (whole, links) = everyday();
    let mut inputs =
        pleach::format::sentences::read(Lines::from_str("test", sample("test.tr.conllu"))).unwrap();
    inputs.truncate(6);
    // A longer word, for which the known one stands in.
    let long = |word: &&mut pleach::syntax::Word| word.form.chars().count() > 5;
    inputs[0].words.iter_mut().find(long).unwrap().form += "ca";
    let mut filtered = whole.clone();
    filtered.filter_rules(inputs.clone());
    for grammar in [Grammar::Hiero, Grammar::Dependency] {
        let [all, kept] = [&whole, &filtered].map(|corpus| table(corpus, &links, grammar, 0));
        let lines: BTreeSet<&str> = all.lines().collect();
        assert!(kept.lines().all(|line| lines.contains(line)));
        assert!(2 * kept.lines().count() < lines.len());
        let [all, kept] = [all, kept].map(|table| {
            let rules = Some(Arc::new(rule_table::read(&mut Lines::from_str("", &table)).unwrap()));
            let settings = Settings {
                stand_ins: true,
                lowercase: true,
                table_limit: 0,
                ..System::Hiero.settings()
            };
            let decoder =
                Decoder::new(Model::new(Parts { rules, ..Parts::default() }).into(), settings);
            let chart_size = |input: &Sentence| {
                let decoder = decoder.as_ref().unwrap();
                let space =
                    pleach::search::chart::ChartSpace::new(decoder, input, &Default::default());
                let space = space.unwrap();
                let bundles = space.cells().flat_map(|cell| space[cell].bundles());
                let best = decoder.translate(input, 1, &mut Scratch::default()).unwrap().remove(0);
                (
                    bundles.map(|bundle| space[bundle].options().len()).sum::<usize>(),
                    best.score as f32,
                )
            };
            inputs.iter().map(chart_size).collect::<Vec<_>>()
        });
        assert_eq!(all, kept);
    }
}

#[test]
fn a_limit_keeps_each_source_side_s_most_frequent_rules() {
    let corpus = corpus("a\na\na\na\na\na\nb", "x\ny\ny\nz\nz\nz\nz");
    let links = vec![Alignment::from_iter([(0, 0)]); 7];
    assert_eq!(
        table(&corpus, &links, Grammar::Hiero, 2),
        "a [X] ||| z [X] ||| 0.75 0.75 0.5 0.5 ||| 0-0 ||| 4 6 3\n\
         a [X] ||| y [X] ||| 1 1 0.333333 0.333333 ||| 0-0 ||| 2 6 2\n\
         b [X] ||| z [X] ||| 0.25 0.25 1 1 ||| 0-0 ||| 4 1 1\n"
    );
}

#[test]
fn the_commands_work_with_each_chart_system() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in train::data::SAMPLE {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |arguments: &str| common::succeed(&folder, arguments);
    run("train --source train.tr.conllu --target train.en.conllu --rules --out model");
    run("pack --config model/pleach.toml --out model.pleach");
    for system in System::CHART {
        let decode = |config: &str, more: &str| {
            let flags = format!("--config {config} --system {system} --stack 20 --format json");
            run(&format!("decode test.tr.conllu {flags} {more}")).stdout
        };
        let output = decode("model/pleach.toml", "--threads 1");
        assert_eq!(decode("model.pleach", "--threads 3"), output);
        let first: serde_json::Value =
            serde_json::from_str(output.lines().next().unwrap()).unwrap();
        let (words, rule) = (first["words"].as_array().unwrap().len(), &first["rules"][0]);
        assert!(rule["rule"].as_str().unwrap().contains(" → ") && rule["parent"].is_null());
        assert_eq!(
            (&rule["source"], &rule["target"]),
            (&first["phrases"][0]["source"], &first["phrases"][0]["target"])
        );
        let heads = first["heads"].as_array().map(Vec::len);
        assert_eq!(heads, (system == System::StringToDep).then_some(words));
    }
    let sets =
        "--source dev.tr.conllu --reference dev.en.conllu --stack 20 --rounds 1 --restarts 1";
    run(&format!("tune --config model/pleach.toml --system string-to-dep {sets}"));
    let config = std::fs::read_to_string(folder.path().join("model/pleach.toml")).unwrap();
    assert!(config.contains("[systems.string-to-dep.weights]") && config.contains("Glue0"));

    std::fs::write(folder.path().join("raw"), "Öğretmen bu köpeği buldu.\n").unwrap();
    let raw = run("decode --config model.pleach --system hiero-tree --raw --parses 3 raw");
    assert_eq!((raw.stdout.as_str(), raw.stderr.as_str()), ("The teacher found this dog.\n", ""));
    // A phrase-based system does not open the rules.
    for name in ["rule-table.gz", "dependency-rule-table.gz"] {
        std::fs::remove_file(folder.path().join("model").join(name)).unwrap();
    }
    run("decode --config model/pleach.toml --system best test.tr.conllu");
}
