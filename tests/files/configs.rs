//! `pleach.toml` and `moses.ini`.

use pleach::feature::{distortion, lexical_reordering};
use pleach::format::Lines;
use pleach::format::config::{self, Config};
use pleach::settings::{Algorithm, OffsetRule, System, Weights};

use crate::{assert_says, fixture_text};

fn read(text: &str) -> pleach::Result<Config> {
    config::read(&mut Lines::from_str("config", text))
}

#[test]
fn a_config_of_version_1_opens_whole() {
    let config = read(&fixture_text("pleach-v1.toml")).unwrap();
    let files: Vec<String> = config.models.named().into_iter().map(|(_, path)| path).collect();
    assert_eq!(files, ["phrases", "reordering", "lm.arpa", "offsets", "labels"]);

    let usual = config.settings(None).unwrap();
    assert_eq!(
        (usual.offsets, usual.lowercase, usual.stack, usual.beam),
        (OffsetRule::Lexical, true, 50, None)
    );
    assert_eq!(usual.weights.get("TranslationModel0", 4).unwrap(), [0.1, 0.2, 0.3, 0.4]);
    assert_eq!(usual.weights.get("LM0", 1).unwrap(), [1.0]);

    let phrase = config.settings(Some(System::Phrase)).unwrap();
    assert_eq!(
        (phrase.offsets, phrase.distortion_limit, phrase.stack),
        (OffsetRule::Off, None, 50)
    );
    assert_eq!(phrase.weights.iter().collect::<Vec<_>>(), [("WordPenalty0", &[-0.5][..])]);
}

#[test]
fn lifting_the_limit_on_spans_does_not_mean_its_default() {
    let config = read("version = 1\n[settings]\nmax-span = -1").unwrap();
    assert_eq!(config.settings(None).unwrap().longest_span(), 255);
}

#[test]
fn a_written_config_reads_back() {
    let mut config = read(&fixture_text("pleach-v1.toml")).unwrap();
    config.models.labels = Some("C:\\my \"models\"\\etiketler ğ\u{7f}".to_owned());
    config.shared.set("offset-floor", 1e-7).unwrap();
    assert_eq!(read(&config.to_toml()), Ok(config));
}

#[test]
fn storing_weights_changes_nothing_else() {
    let text = fixture_text("pleach-v1.toml");
    let mut weights = Weights::default();
    weights.set("LM0", vec![0.1 + 0.2]).unwrap();
    let stored = config::store_weights(&text, System::DepLex, &weights).unwrap();
    assert_eq!(stored, text.replace("LM0 = 1 ", "LM0 = 0.30000000000000004 "));

    let inline = "version = 1\nsystems = { dep = { stack = 3 } }\n";
    for (text, system) in [(&*text, System::Phrase), (&text, System::Best), (inline, System::Dep)] {
        let mut expected = read(text).unwrap();
        expected.systems.entry(system).or_default().weights = weights.clone();
        assert_eq!(read(&config::store_weights(text, system, &weights).unwrap()), Ok(expected));
    }
}

#[test]
fn a_weight_for_a_feature_that_is_off_gets_a_warning() {
    let folder = crate::Folder::with(&[("in", "der Hund\n")]);
    let decode = "decode --phrase-table table --weight Distortion0=2 in";
    assert_eq!(folder.run(decode).stderr, "");
    let run = folder.run(&format!("{decode} --no-linear-distortion"));
    assert_says(run.stderr, &["warning: the feature Distortion0 is off"]);

    let builder = pleach::Builder::new().file("table", crate::TABLE).weight("Distortion0", &[2.0]);
    assert_eq!(builder.clone().build().unwrap().1, []);
    assert_says(
        &builder.set("linear-distortion", "false").build().unwrap().1[0],
        &["Distortion0 is off"],
    );
}

fn assert_refusals(name: &str, changes: &[(&str, &str, &[&str])]) {
    for (from, to, parts) in changes {
        let text = fixture_text(name);
        assert!(text.contains(from), "{from}");
        assert_says(read(&text.replacen(from, to, 1)).unwrap_err(), parts);
    }
}

#[test]
fn a_mistake_in_pleach_toml_is_located() {
    assert_refusals(
        "pleach-v1.toml",
        &[
            ("\"phrases\"", "\"\"", &["config:7: ", "phrase-table names no file"]),
            ("version = 1", "novelty = 3\nversion = 2", &["config:3: ", "version 2", "newer"]),
            ("version = 1", "", &["no `version`"]),
            ("\"dep-lex\"", "\"dep-lux\"", &["config:3: ", "`dep-lux`", "dep-lex"]),
            ("language-model =", "lm =", &["config:9: ", "`lm`", "language-model"]),
            ("stack =", "stak =", &["config:14: ", "`stak`"]),
            ("stack = 50", "stack = -1", &["config:14: ", "stack", "-1"]),
            ("beam = \"none\"", "spans = \"some\"", &["config:15: ", "`some`", "licensed"]),
            ("-0.5", "-0,5", &["config:18: ", "point"]),
            ("-0.5", "nan", &["config:18: ", "WordPenalty0"]),
            ("LM0", "LM1", &["config:24: ", "`LM1`"]),
        ],
    );
}

#[test]
fn a_moses_ini_means_moses_s_search_space() {
    let config = read(&fixture_text("moses.ini")).unwrap();
    let moses = config.settings(None).unwrap();
    assert_eq!(
        (moses.switches[lexical_reordering::SWITCH], moses.distortion_limit, moses.max_span),
        (true, Some(4), Some(20))
    );
    assert_eq!(
        (moses.weights.name("LM0"), moses.weights.get("LM0", 1).unwrap()),
        ("KENLM0", vec![1.5])
    );
    assert_eq!(moses.weights.get("UnknownWordPenalty0", 1).unwrap(), [1.0]);

    let switches = |system| {
        let settings = config.settings(Some(system)).unwrap();
        (
            settings.switches[lexical_reordering::SWITCH],
            settings.distortion_limit,
            settings.longest_span(),
        )
    };
    assert_eq!(
        [System::Licensed, System::DepLex].map(switches),
        [(false, Some(4), 4), (false, None, 4)]
    );
}

#[test]
fn what_a_moses_ini_leaves_out_is_off() {
    let text = "[feature]\nPhraseDictionaryMemory path=my tables/pt table-limit=5\n[weight]\nPhraseDictionaryMemory0= 1\n\
        [search-algorithm]\n1\n[cube-pruning-pop-limit]\n400\n[beam-threshold]\n0\n";
    let config = read(text).unwrap();
    let settings = config.settings(None).unwrap();
    assert_eq!(config.models.phrase_table.as_deref(), Some("my tables/pt"));
    assert_eq!(
        (settings.switches[distortion::SWITCH], settings.distortion_limit, settings.table_limit),
        (false, None, 5)
    );
    assert_eq!((settings.search, settings.stack, settings.beam), (Algorithm::Cube, 400, None));
    for penalty in ["WordPenalty0", "PhrasePenalty0", "UnknownWordPenalty0"] {
        assert_eq!(settings.weights.get(penalty, 1).unwrap(), [0.0]);
    }
}

#[test]
fn what_we_lack_of_moses_is_refused_by_name() {
    assert_refusals(
        "moses.ini",
        &[
            ("Distortion\n", "OpSequenceModel path=osm\n", &["config:17: ", "OpSequenceModel"]),
            ("Distortion\n", "KENLM name=LM1 path=other\n", &["config:18: ", "second KENLM"]),
            (
                "PhraseDictionaryMemory",
                "PhraseDictionaryGroup",
                &["config:15: ", "PhraseDictionaryGroup"],
            ),
            ("path=lm.arpa", "path=", &["config:18: ", "names no file"]),
            ("wbe-msd", "hier-mslr", &["config:16: ", "hier-mslr"]),
            ("KENLM factor=0", "KENLM factor=1", &["config:18: ", "factor=1"]),
            ("0 T 0", "0 T 0\n1 T 1", &["config:7: ", "[mapping]"]),
            ("[weight]", "[drop-unknown]\n[weight]", &["config:20: ", "[drop-unknown]"]),
            ("[weight]", "[search-algorithm]\n5\n[weight]", &["config:21: ", "[search-algorithm]"]),
            ("[mapping]", "[ttable-file]", &["config:5: ", "Moses 1.0"]),
            ("0.2 0.2 0.2 0.2", "0.2 0.2 0.2", &["config:23: ", "3 weights for 4"]),
            ("KENLM0=", "LM0=", &["config:26: ", "LM0", "KENLM0"]),
            ("Distortion0= 0.3", "", &["config:17: ", "Distortion0 has no weight"]),
        ],
    );
}
