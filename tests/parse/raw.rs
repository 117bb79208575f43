//! Text as people write it.

use std::fs;

use pleach::format::{Lines, orthography};
use pleach::parse::Orthography;
use pleach::syntax::Sentence;
use pleach::train::{self, Corpus, MemoryStore, Sequential, TrainedFile};

use crate::commands::{TREEBANKS, sample_folder, trained};
use crate::common::{attempt, succeed};
use crate::{plain, sample};

/// What training learns from one text as both source and target.
fn learnt(text: &str) -> Orthography {
    let (mut corpus, store) = (Corpus::new(true), MemoryStore::default());
    corpus.read(Lines::from_str("source", text), Lines::from_str("target", text)).unwrap();
    let wanted = [TrainedFile::Orthography];
    train::train(&corpus, None, &Default::default(), &wanted, &Sequential, &store).unwrap();
    orthography::read(&mut Lines::new("file", &store.into_files()[0].1[..]).unwrap()).unwrap()
}

/// CoNLL-U from tokens such as `del=de+el`, a multiword token, and `l'+eau`, which has no space.
fn treebank(tokens: &str) -> String {
    let (mut text, mut id) = (String::new(), 0);
    let mut row = |id: String, form: &str, head: &str, misc: &str| {
        text += &format!("{id}\t{form}\t_\t_\t_\t_\t{head}\tdep\t_\t{misc}\n");
    };
    for token in tokens.split(' ') {
        let (multiword, words) = token.split_once('=').unwrap_or(("", token));
        let words: Vec<&str> = words.split('+').collect();
        let last = id + words.len();
        if !multiword.is_empty() {
            row(format!("{}-{last}", id + 1), multiword, "_", "_");
        }
        for word in words {
            id += 1;
            let is_joined = multiword.is_empty() && id < last;
            row(
                id.to_string(),
                word,
                &(id - 1).to_string(),
                ["_", "SpaceAfter=No"][is_joined as usize],
            );
        }
    }
    text + "\n"
}

fn words(orthography: &Orthography, text: &str) -> String {
    plain(&orthography.source.tokenise(&Sentence::from_text(text)).sentence)
}

/// The text, as if it had been translated word for word into lower case.
fn round_trip(orthography: &Orthography, text: &str) -> String {
    let source = orthography.source.tokenise(&Sentence::from_text(text));
    orthography.write(&source.sentence.model_forms(true), &source)
}

#[test]
fn the_general_rules_part_punctuation_and_keep_numbers_names_and_emoji_whole() {
    let general = Orthography::default();
    for (text, expected) in [
        ("“Well,” he said (twice)...", "“ Well , ” he said ( twice ) ..."),
        ("At 18:30, $1,200.50 or 5%?!", "At 18:30 , $ 1,200.50 or 5 % ? !"),
        ("The U.S. e-mail is a@b.org.", "The U.S. e-mail is a@b.org ."),
        ("See https://a.b/c,d.", "See https://a.b/c,d ."),
        ("Boston’dan,Denver'a", "Boston'dan , Denver'a"),
        ("hi👩‍👩‍👧there\u{a0}नमस्ते। 中文。", "hi 👩‍👩‍👧 there नमस्ते । 中文 。"),
        (
            "\u{200f}uçuş\u{ad}ları\u{200b}ve\0\u{2066}می\u{200c}روم\u{2069}",
            "uçuşları ve می\u{200c}روم",
        ),
        ("", ""),
    ] {
        assert_eq!(words(&general, text), expected);
    }
    for text in [
        "“Well,” said Rex (twice)...",
        "At 18:30, $5 or 5%?",
        "\"No\", he said.",
        "",
        "He said \"a 'big' one\" or ‘two’.",
        "The boys' dog.",
    ] {
        assert_eq!(round_trip(&general, text), text);
    }
}

#[test]
fn a_first_word_that_takes_no_capital_gets_none() {
    let general = Orthography::default();
    for text in ["https://a.b/c", "a@b.org", "გამარჯობა", "iPhone's"] {
        assert_eq!(round_trip(&general, text), text);
    }
    assert_eq!(round_trip(&general, "(no) Rex"), "(No) Rex");
}

#[test]
fn a_treebank_teaches_its_contractions_clitics_hyphens_and_abbreviations() {
    let learnt = learnt(&treebank(
        "Vino del=de+el St. Paul l'+eau well+-+known mar \
         wa+kitab wa+qalam wa+bayt wa+walad wa+bint+.",
    ));
    assert_eq!(words(&learnt, "Del St. Louis, L’hiver."), "de el St. Louis , L' hiver .");
    assert_eq!(words(&learnt, "ill-timed wamar water"), "ill - timed wa mar water");
    let text = "Paul vino del mar, l'hiver ill-timed.";
    assert_eq!(round_trip(&learnt, text), text);
}

#[test]
fn tokenised_text_teaches_its_clitics_and_capitals_and_that_it_has_no_full_stops() {
    let learnt =
        learnt("what 's in Paris\nI think I do n't know\nThe May fares may rise , they may");
    assert_eq!(words(&learnt, "Who's there? Don't!"), "Who 's there ? Do n't");
    assert_eq!(round_trip(&learnt, "may i see paris's fares?"), "May I see Paris's fares?");
    assert_eq!(round_trip(&self::learnt("kız ılık"), "iyi"), "İyi");
}

#[test]
fn version_1_opens_and_a_wrong_file_is_refused_with_its_line() {
    let text = include_str!("../fixtures/parser/orthography-1.txt");
    let read = |text: &str| orthography::read(&mut Lines::from_str("file", text));
    assert_eq!(round_trip(&read(text).unwrap(), "l'eau del paris."), "L'eau del Paris.");
    let error = read(&text.replacen("\"words\"", "\"wards\"", 1)).unwrap_err();
    assert!(error.to_string().starts_with("file:4: the JSON is wrong: unknown field"), "{error}");
}

fn written(name: &str) -> String {
    let write = |sentence: &Sentence| {
        plain(sentence).replace(" .", ".").replace(" ?", "?").replace(" 's", "'s") + "\n"
    };
    sample(&format!("{name}.conllu")).iter().map(write).collect()
}

#[test]
fn raw_text_gives_what_its_words_give_in_every_command() {
    let folder = trained(TREEBANKS);
    for name in ["train.tr", "train.en", "test.tr", "test.en"] {
        fs::write(folder.path().join(format!("{name}.raw")), written(name)).unwrap();
    }
    let run = |arguments: &str| succeed(&folder, arguments);
    let best = "--config m/pleach.toml --system best --stack 20";
    let (raw, words) =
        (run(&format!("decode {best} --raw test.tr.raw")), run(&format!("decode {best} test.tr")));
    assert_eq!(raw.stderr, "");
    let references = written("test.en");
    let exact = raw.stdout.lines().zip(references.lines()).filter(|(a, b)| a == b).count();
    assert!(exact >= 15, "{}", raw.stdout);
    assert_eq!(raw.stdout.to_lowercase().replace(' ', ""), words.stdout.replace(' ', ""));
    assert!(run(&format!("decode {best} test.tr.raw")).stderr.contains("add --raw"));
    run("pack --config m/pleach.toml --out m.pleach");
    let packed = run("decode --config m.pleach --system best --stack 20 --raw test.tr.raw");
    assert_eq!(packed.stdout, raw.stdout);

    for command in [
        "parse --config m/pleach.toml test.tr#".to_owned(),
        format!("explain {best} --targets test.en# test.tr#"),
        format!("tune {best} --rounds 1 --source test.tr# --reference test.en#"),
        "train --source train.tr# --target train.en# --target-treebank train.en.conllu --out m"
            .to_owned(),
    ] {
        let config = fs::read(folder.path().join("m/pleach.toml")).unwrap();
        let outcome = |arguments: String| {
            fs::write(folder.path().join("m/pleach.toml"), &config).unwrap();
            let stdout = run(&arguments).stdout;
            let stored = ["m/pleach.toml", "m/phrase-table.gz"];
            (stdout, stored.map(|name| fs::read(folder.path().join(name)).unwrap()))
        };
        let from_raw = outcome(command.replace('#', ".raw") + " --raw");
        assert!(from_raw == outcome(command.replace('#', "")), "{command}");
    }
}

#[test]
fn an_experiment_takes_raw_text_and_a_treebank() {
    let folder = sample_folder();
    for name in ["train.tr", "train.en"] {
        fs::write(folder.path().join(format!("{name}.raw")), written(name)).unwrap();
    }
    let run = |suffix: &str, flag: &str| {
        let data = format!("--source train.tr{suffix} --target train.en{suffix}{flag}");
        let trees = "--source-treebank dev.tr.conllu --target-treebank dev.en.conllu";
        let quick = "--seeds 1 --rounds 1 --sweeps 16 --stack 10 --links 0";
        succeed(&folder, &format!("experiment {data} {trees} {quick} --systems best"))
    };
    let (words, raw) = (run("", ""), run(".raw", " --raw"));
    assert_eq!(raw.stdout, words.stdout);
    assert!(raw.stderr.contains("tuned") && !raw.stderr.contains("warning"), "{}", raw.stderr);
    let config = fs::read_to_string(folder.path().join("experiment/best/seed-1.toml")).unwrap();
    assert!(config.contains("orthography.txt"), "{config}");
}

#[test]
fn odd_lines_keep_their_places() {
    let folder = trained("--source dev.tr.conllu --target dev.en");
    let input =
        format!("\n🙂\n{}\n\u{a0}\n{}\nМосква 中文\n", "a, ".repeat(200), "?!".repeat(50_000));
    fs::write(folder.path().join("input"), input).unwrap();
    let run = attempt(&folder, "decode --config m/pleach.toml --system best --raw input");
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert_eq!((lines.len(), &lines[..4]), (6, &["", "🙂", "", ""][..]));
    assert!(lines[5].contains("中文"));
    assert!(
        run.stderr.contains("input:3: sentence 3: the sentence has 400 words"),
        "{}",
        run.stderr
    );
}

#[test]
fn odd_lines_keep_their_places_in_training_tuning_and_explaining() {
    let folder = trained("--source dev.tr.conllu --target dev.en");
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    // The third line passes the limit only once it is tokenised.
    write("source", &format!("\n🙂\n{}\nМосква中文!\n", "a, ".repeat(200)));
    write("target", "\n🙂\na\nМосква中文!\n");
    let best = "--config m/pleach.toml --system best --raw";

    let explained =
        attempt(&folder, &format!("explain {best} --format json --targets target source"));
    let has_answer: Vec<bool> =
        explained.stdout.lines().map(|line| line.contains("verdict")).collect();
    assert_eq!(has_answer, [true, true, false, true]);
    let tuned = attempt(&folder, &format!("tune {best} --source source --reference target"));
    let trained = succeed(&folder, "train --raw --source source --target target --out odd");
    for messages in [explained.stderr, tuned.stderr, trained.stderr] {
        assert!(messages.contains("source:3: ") && messages.contains("400 words"), "{messages}");
    }
    let alignments = fs::read_to_string(folder.path().join("odd/alignments.txt")).unwrap();
    let is_aligned: Vec<bool> = alignments.lines().map(|line| !line.is_empty()).collect();
    assert_eq!(is_aligned, [false, true, false, true]);
}
