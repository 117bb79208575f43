//! Rule tables in each notation, glue grammars, and a chart decoder's `moses.ini`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pleach::format::config::{self, Config};
use pleach::format::rule_table::{self, glue};
use pleach::format::{Kind, TableScores, load, packed};
use pleach::model::{Glue, Head, Model, Parts, RuleTable};
use pleach::settings::{Settings, System};
use pleach::{Builder, Decoder, Scratch, Sentence};

use crate::{assert_refused, common, data, read, written};

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/rules").join(name)
}

pub fn text(name: &str) -> String {
    fs::read_to_string(fixture(name)).unwrap()
}

fn table(text: &str) -> RuleTable {
    let (table, warnings) = read(text, rule_table::read).unwrap();
    assert_eq!(warnings, [""; 0]);
    table
}

fn as_moses(text: &str) -> String {
    written(|out| rule_table::write(&table(text), out))
}

/// The small model of the packed fixtures, with both kinds of rule.
pub fn sample() -> (Config, Parts) {
    let (config, mut parts) = crate::packed::sample();
    for name in ["moses", "dependency", "glue", "dependency-lm"] {
        let text = text(name);
        load::read_part(Kind::of_text(&text), name, text.as_bytes(), &mut parts).unwrap();
    }
    (config, parts)
}

/// `version-1.pleach` is what `pleach pack` first made of `pleach.toml`. It must never change.
#[test]
fn stored_and_fresh_packs_translate_as_their_text() {
    let sentence = common::sentences(&crate::packed::fixture("input.conllu")).remove(0);
    let translations = |parts: Parts| {
        let model = Arc::new(Model::new(parts));
        System::CHART.map(|system| {
            let decoder =
                Decoder::new(model.clone(), Settings { lowercase: true, ..system.settings() });
            decoder.unwrap().translate(&sentence, 50, &mut Scratch::default()).unwrap()
        })
    };
    let expected = translations(sample().1);
    for bytes in [crate::packed::pack(&sample()), fs::read(fixture("version-1.pleach")).unwrap()] {
        assert_eq!(translations(packed::read("model", &bytes[..]).unwrap().1), expected);
    }
}

const SENTENCE: &str = "malý dům vidí pes";

#[test]
fn the_three_notations_give_the_same_translations() {
    let lists = ["moses", "joshua", "cdec"].map(|name| {
        let (decoder, warnings) =
            Builder::new().file(name, text(name)).weight("Glue0", &[-1.0]).build().unwrap();
        assert_eq!((decoder.settings().grammar, warnings), (System::Hiero.grammar(), vec![]));
        decoder.translate(&Sentence::from_text(SENTENCE), 30, &mut Scratch::default()).unwrap()
    });
    let best = &lists[0][0];
    assert_eq!(best.text(), "the dog sees a small house");
    let links: BTreeSet<_> = best.alignment.iter().copied().collect();
    assert_eq!(links, [(0, 4), (1, 5), (2, 2), (3, 1)].into());
    // Six words and two markers; nine rules, of which one is a join.
    let product: f64 = [0.5, 0.4, 0.7, 0.6, 0.4, 0.5, 0.5, 0.5, 0.8, 0.8].iter().product();
    assert!((best.score - (0.2 * product.ln() + 8.0 + 9.0 * 0.2 - 1.0)).abs() < 1e-5);
    for list in &lists[1..] {
        assert_eq!((list.len(), lists[0].len()), (6, 6));
        assert_eq!((&list[0].words, &list[0].alignment), (&best.words, &best.alignment));
        assert!(list.iter().zip(&lists[0]).all(|(a, b)| (a.score - b.score).abs() < 1e-5));
    }
}

#[test]
fn what_is_read_is_written_back() {
    assert_eq!(as_moses(&text("dependency")), text("dependency"));
    assert_eq!(as_moses(&text("moses")), text("moses").replace(" ||| 4 2 1 ||| |||", ""));
    for (given, expected) in [
        (
            "[NP][NP] a [VP] ||| b [NP][NP] [VP] ||| 1",
            "[X][NP] a [X] ||| b [X][NP] [VP] ||| 1 ||| 0-1",
        ),
        ("&#91;X&#93; [ [X]\t|||\t] [X] ||| 1", "&#91;X&#93; [ [X] ||| ] [X] ||| 1"),
        ("doch [X] ||| [X] ||| 1", "doch [X] ||| [X] ||| 1"),
        ("[X] ||| doch ||| ||| 0", "doch [X] ||| [X] ||| 1"),
        (
            "[X] ||| [,,2] a [B,1] ||| [1] [2] ||| 0",
            "[X][,] a [X][B] [X] ||| [X][B] [X][,] [X] ||| 1 ||| 0-1 2-0",
        ),
        (
            "[X] ||| [A] a [B] ||| [2] [1]  |||",
            "[X][A] a [X][B] [X] ||| [X][B] [X][A] [X] ||| 1 ||| 0-1 2-0",
        ),
        (
            "[X] ||| a ||| b c ||| 0 ||| {{Heads < <}}",
            "a [X] ||| b c [X] ||| 1 ||| ||| ||| ||| {{Heads < <}}",
        ),
    ] {
        assert_eq!(as_moses(given).trim_end(), expected);
        assert_eq!(as_moses(expected).trim_end(), expected);
    }
    let dependency = table(&text("dependency"));
    assert_eq!(dependency.heads(0), [Head::ToRight; 2]);
    assert_eq!(dependency.heads(6), [Head::Symbol(1), Head::Root, Head::Symbol(1)]);
}

#[test]
fn a_named_cost_has_a_column_and_is_zero_where_it_is_left_out() {
    let text =
        "[X] ||| a ||| b ||| 1 P=2\n[X] ||| c ||| d ||| Q=3 4\n[X] ||| e ||| f ||| 5 Q=6 P=7";
    let table = table(text);
    let scores = [0, 1, 2].map(|rule| table.sides().scores(rule));
    assert_eq!(scores, [[-1.0, -2.0, 0.0], [-4.0, 0.0, -3.0], [-5.0, -7.0, -6.0]]);

    let logs = "[X] ||| a ||| b ||| LogP=-2";
    assert!(read(logs, rule_table::read).unwrap().1[0].contains("--table-scores ln"));
    let (table, warnings) =
        read(logs, |lines| rule_table::read_as(lines, Some(TableScores::Ln))).unwrap();
    assert_eq!((table.sides().scores(0), warnings.len()), (&[-2.0][..], 0));
}

#[test]
fn a_malformed_rule_is_refused_at_its_line() {
    let five_gaps = "[X] ||| [A] [A] [A] [A] [A] ||| [1] [2] [3] [4] [5] ||| 1";
    for (rule, words) in [
        ("a ||| b [X] ||| 1", "does not end with the rule's label"),
        ("a [X] ||| b [X][X] ||| 1", "does not end with the rule's label"),
        ("[X] a [X] ||| [X] b [X] ||| 1", "neither a word nor a gap"),
        ("[X][X] a [X] ||| b [X] ||| 1", "number of gaps: 1 and 0"),
        ("[X][X] a [X][X] [X] ||| [X][X] [X][X] [X] ||| 1", "no link joins a source gap"),
        ("[X][X] a [X][X] [X] ||| [X][X] [X][X] [X] ||| 1 ||| 0-0 0-1", "gap 2 has no place"),
        ("[X][A] a [X] ||| [X][B] [X] ||| 1", "`A` in the source and `B` in the target"),
        ("[X][X] a [X] ||| [X][X] b [X] ||| 1 ||| 0-1", "joins a word to a gap"),
        ("a [X] ||| b [X] ||| 1 ||| 1-0", "outside"),
        ("[NP][X] a [X] ||| [NP][X] [X] ||| 1", "constituency tree"),
        ("a [NP] ||| b [X] ||| 1", "constituency tree"),
        ("&#32;X [X] ||| b [X] ||| 1", "escaped space"),
        ("a [X] ||| b [X] ||| -1", "--table-scores"),
        ("a [X] ||| b [X] ||| 1 1", "2 scores, and those before it have 1"),
        ("a [X] ||| b [X] |||", "no scores"),
        ("a [X] ||| b [X] ||| 1 ||| ||| {{Heads 0}}", "those before it have none"),
        ("[X] ||| a ||| b ||| 1", "not in the notation"),
        ("[X] ||| ||| b ||| 1", "source side is empty"),
        ("[X] ||| [X,1] a ||| [X,2] ||| 1", "`[X,2]` names no source gap"),
        ("[X] ||| [X,1] a [X,1] ||| [1] [1] ||| 1", "gap 2 has no place"),
        ("[X] ||| [X][X] a ||| [1] ||| 1", "not a label"),
        ("[X] ||| a ||| b ||| P=high", "`high` is not a score"),
        (five_gaps, "5 gaps, which passes the limit of 4"),
    ] {
        let first =
            if rule.contains("P=") { "[X] ||| a ||| b |||" } else { "a [X] ||| b [X] ||| 1" };
        assert_refused(read(&format!("{first}\n{rule}\n"), rule_table::read), Some(2), words);
    }
}

#[test]
fn heads_must_be_well_formed() {
    for (heads, words) in [
        ("2 0}}", "2 heads for a target side of 5"),
        ("0 1 1 1 1", "not closed"),
        ("0 1 1 1 up}}", "`up` is not a head"),
        ("0 1 1 1 6}}", "outside the target side"),
        ("0 1 4 5 3}}", "cycle"),
        ("0 2 1 1 1}}", "cycle"),
        ("0 0 1 1 1}}", "neither a fixed nor a floating"),
        ("< > 1 1 1}}", "neither a fixed nor a floating"),
        ("0 > 1 1 1}}", "neither a fixed nor a floating"),
        ("> > > > >}}", "5 floating sisters pass the limit of 4"),
    ] {
        let rule = format!("f [X] ||| a b c d e [X] ||| 1 ||| ||| {{{{Heads {heads}");
        assert_refused(read(&rule, rule_table::read), Some(1), words);
    }
}

#[test]
fn a_unary_cycle_is_refused_at_the_rule_that_closes_it() {
    let unary = |from, to| format!("[{to}] ||| [{from},1] ||| [1] ||| 1\n");
    let chain = [unary("A", "B"), unary("C", "D"), unary("B", "C")].concat();
    assert_eq!(table(&chain).sides().len(), 3);
    let cycle = chain + &unary("C", "A") + &unary("D", "E");
    assert_refused(read(&cycle, rule_table::read), Some(4), "from B to C to A to B");
    assert_refused(read(&unary("X", "X"), rule_table::read), Some(1), "from X to X");
}

const JOSHUA_GLUE: &str = "[GOAL] ||| <s> ||| <s> ||| 0\n\
    [GOAL] ||| [GOAL,1] [X,2] ||| [GOAL,1] [X,2] ||| -1\n\
    [GOAL] ||| [GOAL,1] </s> ||| [GOAL,1] </s> ||| 0\n";
const CDEC_GLUE: &str = "[S] ||| [X,1] ||| [1] |||\n[S] ||| [S,1] [X,2] ||| [1] [2] ||| Glue=1\n";

#[test]
fn a_glue_grammar_gives_its_scores() {
    let glue = |text: &str| read(text, glue::read).map(|(glue, _)| glue);
    let labelled = glue(&text("glue")).unwrap();
    let top = vec![("VP".to_owned(), 20_f32.ln())];
    assert_eq!(labelled, Glue { start: 0.0, join: 0.5_f32.ln(), end: 0.0, top });
    assert_eq!(glue(&written(|out| glue::write(&labelled, out))), Ok(labelled));
    assert_eq!(glue(JOSHUA_GLUE), Ok(Glue::default()));
    // The first span is free.
    assert_eq!(glue(CDEC_GLUE), Ok(Glue { start: 1.0, join: -1.0, ..Glue::default() }));

    for (rule, words) in [
        ("[GOAL] ||| [GOAL,1] [X,2] ||| [X,2] [GOAL,1] ||| -1", "not a glue rule"),
        ("[GOAL] ||| [GOAL,1] [NP,2] ||| [1] [2] ||| -2", "another score"),
        ("[GOAL] ||| <s> ||| <s> ||| 0 0", "several scores"),
    ] {
        assert_refused(glue(&format!("{JOSHUA_GLUE}{rule}")), Some(4), words);
    }
    assert_refused(glue("[S] ||| <s> ||| <s> ||| 0"), None, "no rule that joins");
}

#[test]
fn content_tells_the_kind() {
    let wordless = "[X][S] [X][A] [X] ||| [X][S] [X][A] [S] ||| 1 ||| 0-0 1-1\n".repeat(70);
    for (text, kind) in [
        (text("moses"), Kind::RuleTable),
        (text("joshua"), Kind::RuleTable),
        (text("cdec"), Kind::RuleTable),
        (wordless + &text("moses"), Kind::RuleTable),
        (text("glue") + &text("moses"), Kind::RuleTable),
        (text("dependency"), Kind::DependencyRuleTable),
        (text("glue"), Kind::GlueGrammar),
        (JOSHUA_GLUE.into(), Kind::GlueGrammar),
        (CDEC_GLUE.into(), Kind::GlueGrammar),
        ("[sic] ||| [sic] ||| 0.5 ||| 0-0".into(), Kind::PhraseTable),
    ] {
        assert_eq!(Kind::of_text(&text), kind, "{text}");
    }
    let (_, warnings) = read(JOSHUA_GLUE, rule_table::read).unwrap();
    assert!(warnings[0].contains("model:1") && warnings[0].contains("--glue-grammar"));
}

#[test]
fn a_chart_moses_ini_gives_its_files_limits_and_weights() {
    let (config, warnings) = read(&text("moses.ini"), config::read).unwrap();
    let kinds: Vec<Kind> = config.models.named().into_iter().map(|(kind, _)| kind).collect();
    assert_eq!(kinds, [Kind::RuleTable, Kind::GlueGrammar, Kind::LanguageModel]);
    let settings = config.settings(None).unwrap();
    assert_eq!((config.system, warnings.len()), (Some(System::Hiero), 0));
    assert_eq!((settings.stack, settings.max_span, settings.table_limit), (300, Some(12), 2));
    assert_eq!(settings.weights.get("Glue0", 1).unwrap(), [0.9]);
    assert_eq!(config::parse(&config.to_toml()).unwrap().models, config.models);

    let glue_line = "PhraseDictionaryMemory name=TranslationModel1 num-features=1 path=glue";
    for (from, to, line, words) in [
        ("1000", "20", Some(16), "for the glue rules"),
        ("\nX\n", "\nX NP\n", Some(6), "[non-terminals]"),
        ("\n3\n", "\n1\n", Some(3), "only a chart decoder"),
        (glue_line, "", None, "no glue grammar"),
        ("KENLM", "PhraseDictionaryMemory", Some(24), "a third"),
        ("PhrasePenalty\n", "LexicalReordering path=msd\n", Some(21), "in a chart decoder"),
        (
            "Memory name=TranslationModel0",
            "OnDisk name=TranslationModel0",
            Some(22),
            "--rule-table",
        ),
    ] {
        let config = read(&text("moses.ini").replacen(from, to, 1), config::read);
        assert_refused(config.and_then(|(config, _)| config.check_table()), line, words);
    }
}

#[test]
fn the_command_takes_each_file_by_its_flag_and_names_a_mix_up() {
    let decode = |arguments: &str| {
        let mut command = common::pleach();
        common::run(
            command.current_dir(fixture("")).arg("decode").args(arguments.split(' ')),
            SENTENCE,
        )
    };
    for arguments in [
        "--config moses.ini",
        "--config moses.ini --rule-table cdec",
        "--rule-table joshua --glue-grammar glue --weight Glue0=1",
        "--rule-table dependency --weight Glue0=-1",
        "--rule-table dependency --weight Glue0=-1 --system string-to-dep --no-target-tree",
    ] {
        let run = decode(arguments);
        assert_eq!(
            (&*run.stdout, &*run.stderr),
            ("the dog sees a small house\n", ""),
            "{arguments}"
        );
    }
    assert!(
        decode("--config moses.ini --format nbest").stdout.contains("TranslationModel1= 2.99573")
    );
    for (arguments, words) in [
        ("--rule-table glue", "--glue-grammar"),
        ("--rule-table ../packed/phrase-table", "--phrase-table"),
        ("--rule-table moses --glue-grammar cdec", "cdec:1: this is not a glue rule"),
        ("--rule-table moses --system phrase", "needs a phrase table"),
        ("--rule-table moses --system string-to-dep --no-target-tree", "dependency structures"),
        ("--phrase-table ../packed/phrase-table --system hiero", "train --rules"),
    ] {
        let run = decode(arguments);
        assert!(!run.succeeded && run.stderr.contains(words), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn a_system_reads_only_its_own_table() {
    let files = |phrases: &str, rules: &str| {
        let builder =
            Builder::new().file("phrases", format!("a ||| b ||| 1\nc ||| d ||| 1\n{phrases}"));
        builder.file("rules", text("moses") + rules)
    };
    assert!(files("", "broken").build().is_ok());
    assert_eq!(files("", "broken").system("hiero").build().unwrap_err().file(), Some("rules"));
    assert!(files("broken", "").system("hiero").build().is_ok());
    let only_rules = Builder::new().file("rules", text("moses")).system("phrase").build();
    assert!(only_rules.unwrap_err().problem().contains("only rules"));
}

#[test]
fn moses_s_grammar_is_read_whole() {
    let Some(mut lines) = data("moses-tr-en/rule-table.gz") else { return };
    assert_eq!(rule_table::read(&mut lines).unwrap().sides().len(), 271_930);
    assert_eq!(lines.take_warnings(), []);
    let glue = glue::read(&mut data("moses-tr-en/glue-grammar").unwrap()).unwrap();
    assert_eq!(
        glue,
        Glue { join: pleach::model::log_score("2.718".parse().unwrap()), ..Glue::default() }
    );
}
