//! Configs and models from Moses's pipelines.

use pleach::format::{Lines, config};

use crate::sentences::row;
use crate::{Folder, assert_says};

const BIGRAMS: &str = "\\data\\\nngram 1=6\nngram 2=2\n\n\\1-grams:\n-3\t<unk>\n-99\t<s>\t-0.5\n-1\t</s>\n\
    -1\tdog\t-0.5\n-2\tbarks\n-4\t\x0c\t-0.5\n\n\\2-grams:\n-0.5\tdog barks\n-0.25\tdog \x0c\n\n\\end\\\n";

fn ini(table: &str, model: &str, more: &str) -> String {
    format!(
        "[feature]\n{table} name=TM\n{model} name=LM path=lm\n[weight]\nTM= 1\nLM= 1\n[distortion-limit]\n0\n{more}"
    )
}

fn folder(ini: &str) -> Folder {
    Folder::with(&[("ini", ini), ("lm", BIGRAMS), ("in", "Hund bellt\n")])
}

const TEXT_TABLE: &str = "PhraseDictionaryMemory path=table";

#[test]
fn srilm_and_irstlm_cut_the_context_to_the_order_and_kenlm_does_not() {
    // In log10, the unigrams give -1 - 2 - 1, and the bigrams give -1.5 - 0.5 - 1.
    for (model, score) in [
        ("SRILM order=1", "-9.21034"),
        ("IRSTLM order=1", "-9.21034"),
        ("SRILM order=5", "-6.907755"),
        ("KENLM order=1", "-6.907755"),
    ] {
        let text = ini(TEXT_TABLE, model, "");
        let run = folder(&text).run("decode --config ini --format nbest in");
        assert_says(run.stdout, &[&format!("LM= {score} ")]);
        let config = config::read(&mut Lines::from_str("ini", &text)).unwrap();
        assert_eq!(config::parse(&config.to_toml()).unwrap().models, config.models);
    }
}

#[test]
fn a_form_feed_is_a_word_of_a_table_and_of_a_language_model() {
    let folder = folder("");
    folder.write("feed", "Hund bellt ||| dog \x0c ||| 1 ||| 1-1\n");
    let run = folder.run("decode --phrase-table feed --lm lm --format nbest in");
    // -1.5 - 0.25 - 1.5 in log10.
    assert_says(run.stdout, &["||| dog \x0c |||", "LM0= -7.483402 "]);
    assert_eq!(run.stderr, "");
}

#[test]
fn a_section_that_changes_no_score_is_accepted() {
    let more = "[n-best-list]\nout\n100\ndistinct\n[report-segmentation]\n[minphr-memory]\n";
    let run = folder(&ini(TEXT_TABLE, "KENLM", more)).run("decode --config ini in");
    assert_eq!(run.stdout, "dog barks\n");
    assert_says(
        run.stderr,
        &["warning: ini:9: [n-best-list]", "--n-best", "[report-segmentation]"],
    );
}

#[test]
fn a_text_table_stands_in_for_a_binary_one() {
    for kind in ["PhraseDictionaryCompact", "ProbingPT", "PhraseDictionaryOnDisk"] {
        let text = ini(&format!("{kind} path=binary"), "KENLM", "");
        let folder = folder(&text);
        assert_says(folder.refusal("decode --config ini in"), &["ini:2: ", kind, "--phrase-table"]);
        assert_eq!(folder.run("decode --config ini --phrase-table table in").stdout, "dog barks\n");
        let builder = pleach::Builder::new().file("ini", text).file("lm", BIGRAMS);
        assert_says(builder.clone().build().err().unwrap(), &[kind]);
        assert!(builder.file("table", crate::TABLE).build().is_ok());
    }
}

#[test]
fn a_binarised_reordering_table_is_named() {
    for suffix in [".minlexr", ".binlexr.idx"] {
        let more = "[feature]\nLexicalReordering name=R path=msd\n[weight]\nR= 1 1 1 1 1 1\n";
        let folder = folder(&ini(TEXT_TABLE, "KENLM", more));
        folder.write(&format!("msd{suffix}"), b"\x01\0\0\0");
        assert_says(folder.refusal("decode --config ini in"), &[suffix, "binarised", "text table"]);
    }
}

#[test]
fn the_plain_search_has_moses_s_stack_size() {
    let stack = |more: &str| {
        let config = config::read(&mut Lines::from_str("ini", &ini(TEXT_TABLE, "KENLM", more)));
        config.unwrap().settings(None).unwrap().stack
    };
    assert_eq!(["[search-algorithm]\n0", "[stack]\n7\n[search-algorithm]\n0"].map(stack), [200, 7]);
}

#[test]
fn no_advice_loses_part_of_the_model() {
    for (model, more, advice) in [
        ("KENLM", "[weight-file]\nweights\n", "copy that file's weights into [weight]"),
        ("KENLM", "[lmodel-file]\n0 0 3 lm\n", "scripts/training/convert-moses-ini-to-v2.perl"),
        ("RANDLM", "", "use KENLM with an ARPA model"),
    ] {
        let refusal = folder(&ini(TEXT_TABLE, model, more)).refusal("decode --config ini in");
        assert_says(refusal, &[advice]);
    }
}

#[test]
fn a_synchronous_grammar_is_called_that() {
    let folder = folder("");
    for grammar in [
        "[X] ||| Hund ||| dog ||| 0.3 0.1\n",
        "[S] ||| [NP,1] bellt ||| [1] barks ||| EgivenF=0.2 ||| 1-1\n",
        "Hund [X] ||| dog [X] ||| 0.5 ||| 0-0\n",
        "a ||| b ||| 1\nc ||| d ||| 1\n[NP][NP] bellt [VP] ||| [NP][NP] barks [VP] ||| 1\n",
    ] {
        folder.write("grammar", grammar);
        assert_says(
            folder.refusal("decode --phrase-table grammar in"),
            &["a rule table", "--rule-table"],
        );
    }
}

#[test]
fn a_pair_with_an_empty_target_deletes_its_source() {
    let folder = folder("");
    folder.write("deleting", format!("{}doch |||  ||| 0.5 |||  ||| 3 4 1\n", crate::TABLE));
    folder.write("only-deleting", "doch ||| ||| 1\n");
    folder.write("offsets", "dep -1 5\ndep 1 1\n");
    let words = [["1", "Hund", "2"], ["2", "doch", "0"], ["3", "bellt", "2"]];
    let tree: String = words.iter().map(|[id, form, head]| row(id, form, head)).collect();
    folder.write("in", tree + &row("1", "doch", "0"));
    folder.run("pack --phrase-table deleting --lm lm --offsets offsets --out packed");
    for flags in ["", "--search stack", "--system dep-lex", "--system licensed --stack 0"] {
        let run = folder.run(format!("decode --config packed in {flags}").trim());
        assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("dog barks\n\n", ""), "{flags}");
    }
    let best = folder.run("decode --config packed --format nbest in").stdout;
    assert_says(best, &["LM0= -6.907755 ", "WordPenalty0= -2 ", "PhrasePenalty0= 3 "]);
    assert_eq!(
        folder.run("decode --phrase-table only-deleting --lm lm in").stdout,
        "Hund bellt\n\n"
    );
}
