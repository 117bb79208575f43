//! The lesson format.

use pleach::Result;
use pleach::settings::System;
use pleach_watch::*;

use crate::backend::{Memory, frame, open};
use crate::teaching::derivation;

const FIXTURE: &str = include_str!("../../../../tests/fixtures/lessons/version-1.lesson");

const VERSION_2: &str = include_str!("../../../../tests/fixtures/lessons/version-2.lesson");

pub fn read(text: &str) -> Result<Lesson> {
    let file = FileHandle { name: "my.lesson".to_owned(), key: text.to_owned() };
    ReadLesson::File(file).respond(&mut Backend::new(Memory::default()))
}

#[test]
fn a_lesson_of_version_1_opens_whole() {
    let lesson = read(FIXTURE).unwrap();
    assert_eq!((&*lesson.title, lesson.pages.len()), ("Every <b>part</b> of the format", 4));
    let Page { opening, quiz: Some(quiz), .. } = &lesson.pages[0] else { panic!("no question") };
    let texts: Vec<_> =
        opening.paragraphs.iter().map(|own| (own.is_item, own.to_string())).collect();
    let first = "Text in bold, italics and code, with 2 * 3 * 4 and <script>alert(1)</script>.";
    let expected = [(false, first), (true, "One item"), (true, "and <img src=x> another")];
    assert_eq!(texts, expected.map(|(is_item, text)| (is_item, text.to_owned())));
    let styles: Vec<Style> = opening.paragraphs[0].parts.iter().map(|part| part.0).collect();
    assert_eq!([styles[1], styles[3], styles[5]], [Style::Bold, Style::Italic, Style::Code]);
    assert_eq!(quiz.answers[0].reply.to_string(), "Subjects lead in English.");
    assert_eq!([quiz.answers[0].is_right, quiz.answers[1].is_right], [false, true]);

    let run = open(&opening.document.setup).1;
    assert_eq!((&*run.best.text, run.settings.stack), ("<script> barks", 1));
    assert_eq!(run.settings.weights.get("TranslationModel0", 1).unwrap(), [2.0]);
    let shown =
        |passage: &Passage| frame(&mut open(&passage.document.setup).0, passage.document.step);
    assert_eq!(shown(&quiz.sequel).snapshot.text(), "<script>");
    assert_eq!(shown(&lesson.pages[1].opening).kind, StepKind::Prune);
    assert_eq!(lesson.pages[1].opening.views, ["timeline", "tree"]);
    let last = &lesson.pages[3].opening.document;
    assert_eq!(last.why_not, "he saw the tall woman");
    assert_eq!(last.rival.as_ref().unwrap().system, Some(System::Licensed));
}

#[test]
fn a_lesson_saved_on_windows_is_the_same_lesson() {
    assert_eq!(read(&format!("\u{feff}{}", FIXTURE.replace('\n', "\r\n"))), read(FIXTURE));
}

#[test]
fn each_fault_is_told_at_its_line() {
    // What is replaced and by what; the text of the line at fault; and the problem.
    for (old, new, place, problem) in [
        ("lesson 1", "lesson 3", "lesson 3", "version 3, and this release reads up to 2"),
        ("pleach-lesson 1", "Dear class", "Dear class", "does not start with"),
        ("# Every", "Every", "Every", "no title"),
        ("## Files of", "Files of", "Files of", "on no page"),
        ("@sentence 2", "@sentense 2", "@sentense", "no direction `@sentense`"),
        ("@sentence 2", "@sentence 3", "```input.xml", "sentence 3 is not there"),
        ("@system dep", "@system deb", "@system", "no system `deb`"),
        ("@set stack 1", "@set stack many", "@set stack", "stack is wrong"),
        ("Model0 2", "Model0 two", "@weight", "not numbers"),
        ("timeline tree", "tree compare", "@show tree", "cannot be shown"),
        ("||| 0.1 |||", "||| zero |||", "yaps", "zero"),
        ("```offsets.txt", "```", "```\nnsubj -1", "no name"),
        ("@rival licensed", "```late.txt", "```late", "never ends"),
        ("- [x]", "- [ ]", "? Which", "no answer to the question is right"),
        ("? Which", "Which", "- [ ] The verb", "follows no question"),
        ("So it does.", "? Again", "? Again", "second question"),
        ("| 1 barks", "| 1 bites", "@phrases", "is not open"),
        ("| 1 barks", "| 900 barks", "@phrases", "numbers of its words"),
        ("@step 1", "@step 3", "@step 3", "no step"),
        ("prune 2", "prune 999", "@step prune", "steps that prune"),
        ("@example paper", "@example none", "## A built-in", "nothing to decode"),
    ] {
        let text = FIXTURE.replacen(old, new, 1);
        let error = read(&text).expect_err(new);
        let line = text[..text.find(place).unwrap()].matches('\n').count() + 1;
        assert_eq!((error.file(), error.line()), (Some("my.lesson"), Some(line)), "{error}");
        assert!(error.problem().contains(problem), "{error}");
    }
}

#[test]
fn a_lesson_that_lacks_any_one_line_is_read_or_refused_with_a_line() {
    let lines: Vec<&str> = FIXTURE.lines().collect();
    for gone in 0..lines.len() {
        let text = [&lines[..gone], &lines[gone + 1..]].concat().join("\n");
        assert!(read(&text).err().is_none_or(|error| error.line().is_some()), "line {gone}");
    }
    let endless = format!("{FIXTURE}{}", "## Again\n".repeat(50));
    assert!(read(&endless).unwrap_err().problem().contains("limit of 50 pages"));
}

#[test]
fn a_task_is_done_only_by_its_whole_translation() {
    let lesson = read(VERSION_2).unwrap();
    assert_eq!(lesson.pages[0].opening.emphasis.as_deref(), Some("stacks"));
    let Page { opening, task: Some(task), .. } = &lesson.pages[1] else { panic!("no task") };
    assert_eq!(
        (&opening.emphasis, task.sequel[0].to_string()),
        (&None, "Two phrases were enough.".into())
    );
    let run = open(&opening.document.setup).1;
    let state = |phrases: &[(usize, usize, &str)]| {
        let mut document = Document::clone(&opening.document);
        document.by_hand.go_to(derivation(phrases));
        task.state(&document, &run)
    };
    assert_eq!(state(&[]), TaskState::Untried);
    assert_eq!(state(&[(1, 2, "he")]), TaskState::OnCourse);
    assert_eq!(state(&[(1, 2, "the man")]), TaskState::Astray("the man".into()));
    assert_eq!(state(&[(1, 2, "he"), (3, 6, "saw the tall woman")]), TaskState::Done);

    let Page { opening, task: Some(task), .. } = &lesson.pages[2] else { panic!("no task") };
    let state = |system| {
        let setup = RunSetup { system: Some(system), ..opening.document.setup.clone() };
        task.state(&opening.document, &open(&setup).1)
    };
    assert_eq!(state(System::Dep), TaskState::Astray("the man saw the tall woman".into()));
    assert_eq!(state(System::Phrase), TaskState::Done);
}

#[test]
fn a_task_that_cannot_be_done_is_refused_at_its_line() {
    for (old, new, line, problem) in [
        ("@point stacks", "@point there", 7, "not a view"),
        ("@show by-hand", "@show tree", 13, "nothing to build with"),
        ("build he saw", "build she saw", 13, "cannot build"),
        ("! build", "! make", 13, "no task `make`"),
        ("Two phrases", "! build he", 14, "second question or task"),
        ("choose the tall woman", "choose he", 18, "no system gives"),
    ] {
        let error = read(&VERSION_2.replacen(old, new, 1)).expect_err(new);
        assert!(error.line() == Some(line) && error.problem().contains(problem), "{error}");
    }
}

#[test]
fn in_version_1_a_line_that_starts_like_a_task_is_text() {
    let page = &read(&VERSION_2.replace("lesson 2", "lesson 1")).unwrap().pages[1];
    assert!(page.task.is_none() && page.opening.paragraphs[0].to_string().contains("! build he"));
}
