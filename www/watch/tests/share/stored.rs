use pleach::experiment::Linker;
use pleach::format::Kind;
use pleach::limits::LINK_BYTES;
use pleach::search::{Choice, StackId};
use pleach::settings::{Settings, System};
use pleach::syntax::Span;
use pleach_watch::share::{Trace, link, work};
use pleach_watch::{AsRead, Backend, Breakpoint, Document, Request, Selection, relabel};
use serde_json::Value;

use crate::opening::{link_of, read_work};
use crate::{Memory, example, run};

pub const LINK: &str = include_str!("fixtures/link-v1.txt");
pub const WORK: &str = include_str!("fixtures/work-v1.json");
pub const TRACE: &str = include_str!("fixtures/trace-v1.json");

/// What the fixtures hold: something of everything.
fn document() -> Document {
    let mut backend = Backend::new(Memory::default());
    let mut setup = example("paper");
    let mut settings = backend.open(&setup).run.unwrap().settings.clone();
    settings.weights.set("LM0", vec![0.25]).unwrap();
    let mut sentence = AsRead(0).respond(&mut backend).unwrap().unwrap();
    relabel(&mut sentence, 0, 3, "det");
    let table = "MAN THE ||| <script> ||| 0.5 ||| 0-0\nMAN THE ||| he ||| 0.9 ||| 0-0\n\
                 WOMAN TALL THE ||| her ||| 0.5 ||| 0-0\nSAW ||| saw ||| 0.9 ||| 0-0\n";
    setup.inputs.edits.insert(Kind::PhraseTable, table.into());
    setup.pins_and_bans.bans.push(Choice { span: Span::new(0, 2), text: "he".into() });
    (setup.edited, setup.settings, setup.stack) = (Some(sentence), Some(settings), Some(1));
    setup.system = Some(System::Dep);
    Document {
        setup,
        mode: "edit".into(),
        step: 7,
        selection: Some(Selection::Hypothesis(2)),
        breakpoints: vec![Breakpoint::Stack(StackId { words: 2, dependencies: 1 })],
        ..Document::default()
    }
}

#[test]
fn what_is_written_reads_back_the_same() {
    let document = document();
    assert_eq!(link::read(&link::write(&document).unwrap()).unwrap(), document);
    assert_eq!(read_work(work::write(&document, None).unwrap().as_bytes()).unwrap(), document);
}

#[test]
fn version_1_of_each_opens_whole() {
    let stored = [link::read(LINK.trim()), read_work(WORK.as_bytes()), read_work(TRACE.as_bytes())];
    let best = &serde_json::from_str::<Value>(TRACE).unwrap()["run"]["best"];
    for opened in stored.map(Result::unwrap) {
        assert_eq!(opened, document());
        let run = run(&opened.setup).unwrap();
        assert_eq!(run.best.text, "<script> saw her");
        assert!((run.best.score - best["score"].as_f64().unwrap()).abs() < 1e-9);
    }
}

#[test]
fn a_link_from_the_librarys_report_opens_on_the_same_search() {
    for name in ["paper", "czech", "split"] {
        let mut backend = Backend::new(Memory::default());
        let expected = backend.open(&example(name)).run.unwrap();
        let inspector = &backend.run().unwrap().inspector;
        let linker = Linker::new(System::Dep, inspector.search.space().decoder()).unwrap();
        let fragment = linker.fragment(&inspector.sentence, &mut Default::default()).unwrap();
        let setup = link::read(&fragment).unwrap().setup;
        assert_eq!(setup.system, Some(System::Dep));
        let linked = run(&setup).unwrap();
        assert_eq!((&linked.scene.words, &linked.best), (&expected.scene.words, &expected.best));
        let table_limit = expected.settings.table_limit;
        assert_eq!(Settings { table_limit, ..linked.settings.clone() }, expected.settings);
    }
}

#[test]
fn a_trace_is_written_as_version_1_has_it() {
    let mut backend = Backend::new(Memory::default());
    backend.open(&document().setup).run.unwrap();
    let run = Trace.respond(&mut backend).unwrap();
    assert_eq!(TRACE.split_once("\"run\": ").unwrap().1, run + "\n}\n");
}

#[test]
fn a_newer_version_is_refused_by_name() {
    let newer = |text: &str| {
        let text = text.replace("\"version\": 1", "\"version\": 2").replace("\"setup\"", "\"x\"");
        read_work(text.as_bytes())
    };
    let refusals = [link::read("v2.anything"), newer(WORK), newer(TRACE)];
    for (refusal, what) in refusals.into_iter().zip(["link", "saved work", "trace"]) {
        let expected = format!("this {what} has version 2, and this Pleach reads up to version 1");
        assert_eq!(refusal.unwrap_err().problem(), expected);
    }
}

#[test]
fn a_link_that_is_cut_anywhere_is_refused() {
    let whole = LINK.trim();
    for length in 0..whole.len() {
        let error = link::read(&whole[..length]).expect_err(&format!("cut at {length}"));
        assert!(error.problem().starts_with("this link is damaged"), "{error}");
    }
    assert!(link::read(&format!("{whole}).")).is_ok());
}

#[test]
fn a_link_may_not_inflate_past_the_limit() {
    let error = link::read(&link_of(&vec![b' '; LINK_BYTES + 1])).unwrap_err();
    assert_eq!(error.problem(), "this link inflates past the limit of 8 MiB");
}

#[test]
fn work_opens_as_windows_saves_it() {
    let text = format!("\u{feff}{}", WORK.replace('\n', "\r\n"));
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &wide] {
        assert!(work::is_work(bytes));
        assert_eq!(read_work(bytes).unwrap(), document());
    }
    assert!(!work::is_work(&b"a \"pleach\" is a hedge\n"[..]));
}

#[test]
fn a_trace_has_every_step_and_leads_back_from_the_best() {
    let mut backend = Backend::new(Memory::default());
    let overview = backend.open(&example("czech")).run.unwrap();
    let run: Value = serde_json::from_str(&Trace.respond(&mut backend).unwrap()).unwrap();
    let events = run["events"].as_array().unwrap();
    assert_eq!(events.len(), overview.steps);
    let hypothesis = |id: &Value| Some(&run["hypotheses"][id.as_u64()? as usize]);
    let best = hypothesis(&events.last().unwrap()["hypothesis"]);
    assert!((best.unwrap()["score"].as_f64().unwrap() - overview.best.score).abs() < 1e-4);
    let chain = std::iter::successors(best, |later| hypothesis(&later["previous"]));
    let mut targets: Vec<&str> = chain.filter_map(|link| link["target"].as_str()).collect();
    targets.reverse();
    assert_eq!(targets.join(" "), overview.best.text);
}
