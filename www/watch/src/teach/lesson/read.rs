//! Reads a lesson, a line at a time.
//!
//! ```text
//! pleach-lesson 2
//! # Its title
//!
//! ## A page
//! @example paper
//! Some text.
//!
//! ? A question
//! - [x] The right answer
//! - [ ] A wrong one
//!   A reply to those who choose it.
//!
//! @step end
//! What follows any answer.
//!
//! ## Your turn
//! @show by-hand
//! ! build he saw the tall woman
//! What follows success.
//! ```
//!
//! Version 1 has no tasks, so there a line that starts with `! ` is text.

use std::iter::Peekable;

use pleach::format::Lines;
use pleach::limits::{LESSON_BYTES, LESSON_PAGES};
use pleach::{Error, Result};

use super::director::Director;
use crate::teach::{Lesson, Page, Paragraph, Passage, Quiz, QuizAnswer, Task};

const HEADER: &str = "pleach-lesson";
const VERSION: u32 = 2;
const FENCE: &str = "```";

struct Reader<'a, I: Iterator<Item = (usize, &'a str)>> {
    lines: Peekable<I>,
    director: Director,
    version: u32,
}

pub fn read(lines: &mut Lines) -> Result<Lesson> {
    let text = lines.rest()?;
    let reader = Reader {
        lines: (1..).zip(text.lines()).peekable(),
        director: Director::default(),
        version: VERSION,
    };
    let read = match text.len() {
        0..=LESSON_BYTES => reader.lesson(),
        _ => Err(Error::new(
            format!("it passes the limit of {} KiB for a lesson", LESSON_BYTES >> 10),
            "keep only the phrases and n-grams that its sentences need",
        )),
    };
    let (title, pages) = read.map_err(|error| error.in_file(lines.name()))?;
    Ok(Lesson { title, text, pages })
}

fn fault<T>(line: usize, problem: impl Into<String>, cure: &str) -> Result<T> {
    Err(Error::new(problem, cure).at_line(line))
}

/// Whether an answer is right, and its text.
fn answer(line: &str) -> Option<(bool, &str)> {
    let (mark, text) = line.trim_start().strip_prefix("- [")?.split_once(']')?;
    matches!(mark, "" | " " | "x" | "X").then(|| (!mark.trim().is_empty(), text))
}

fn task(line: &str, version: u32) -> Option<&str> {
    line.strip_prefix("! ").filter(|_| version >= 2)
}

/// Whether a line goes on with the paragraph above it.
fn is_running_text(line: &str, version: u32) -> bool {
    let openings = ["# ", "## ", "@", "? ", "- ", FENCE];
    let line = line.trim();
    !line.is_empty()
        && task(line, version).is_none()
        && !openings.iter().any(|opening| line.starts_with(opening))
}

impl<'a, I: Iterator<Item = (usize, &'a str)>> Reader<'a, I> {
    /// The next line that is not blank, if it is wanted.
    fn take<T>(&mut self, wanted: impl Fn(&'a str) -> Option<T>) -> Option<(usize, T)> {
        while self.lines.next_if(|(_, line)| line.trim().is_empty()).is_some() {}
        let &(number, line) = self.lines.peek()?;
        let taken = wanted(line.trim())?;
        self.lines.next();
        Some((number, taken))
    }

    fn line(&mut self) -> usize {
        self.lines.peek().map_or(1, |line| line.0)
    }

    fn lesson(mut self) -> Result<(String, Vec<Page>)> {
        match self.take(|line| line.strip_prefix(HEADER)?.trim().parse::<u32>().ok()) {
            Some((_, version @ 1..=VERSION)) => self.version = version,
            Some((line, newer @ 1..)) => {
                let problem = format!(
                    "this is {HEADER} version {newer}, and this release reads up to {VERSION}"
                );
                return fault(line, problem, "update Pleach");
            }
            _ => {
                let problem = format!("the file does not start with `{HEADER} {VERSION}`");
                return fault(self.line(), problem, "check that it is a lesson, or add that line");
            }
        }
        let Some((title_line, title)) = self.take(|line| line.strip_prefix("# ")) else {
            return fault(self.line(), "the lesson has no title", "add `# Its title` as line 2");
        };
        let mut pages = Vec::new();
        while let Some((line, title)) = self.take(|line| line.strip_prefix("## ")) {
            if pages.len() == LESSON_PAGES {
                let problem = format!("the lesson passes the limit of {LESSON_PAGES} pages");
                return fault(line, problem, "split it in two");
            }
            pages.push(self.page(line, title)?);
        }
        let cure = "start each page with `## Its title`";
        match self.take(Some) {
            Some((line, _)) if pages.is_empty() => fault(line, "this is on no page", cure),
            Some((line, text)) if text.starts_with("? ") || text.starts_with("! ") => fault(
                line,
                "this is the page's second question or task",
                "give it a page of its own",
            ),
            Some((line, text)) if answer(text).is_some() => {
                fault(line, "this answer follows no question", "put it right under a `? ` line")
            }
            Some((line, _)) => fault(line, "this is a second title", cure),
            None if pages.is_empty() => fault(title_line, "the lesson has no page", cure),
            None => Ok((title.trim().to_owned(), pages)),
        }
    }

    fn page(&mut self, line: usize, title: &str) -> Result<Page> {
        self.director.turn_page();
        let opening = self.passage(line)?;
        let question = self.take(|line| line.strip_prefix("? "));
        let quiz = question.map(|(line, question)| self.quiz(line, question)).transpose()?;
        let (version, has_quiz) = (self.version, quiz.is_some());
        let task = self.take(|line| task(line, version).filter(|_| !has_quiz));
        let task = task.map(|(line, text)| self.task(line, text, &opening)).transpose()?;
        Ok(Page { title: title.trim().to_owned(), opening, quiz, task })
    }

    fn task(&mut self, line: usize, text: &str, opening: &Passage) -> Result<Task> {
        let task = self.director.task(text, opening).map_err(|error| error.at_line(line))?;
        Ok(Task { sequel: self.passage(line)?.paragraphs, ..task })
    }

    fn quiz(&mut self, line: usize, question: &str) -> Result<Quiz> {
        let (question, mut answers) = (self.paragraph(question, false), Vec::new());
        while let Some((_, (is_right, text))) = self.take(answer) {
            let (text, reply) = (Paragraph::parse(text, false), self.paragraph("", false));
            answers.push(QuizAnswer { text, is_right, reply });
        }
        if answers.len() < 2 {
            let cure = "list them under it, as `- [x] right` and `- [ ] wrong`";
            return fault(line, "the question has fewer than two answers", cure);
        }
        if !answers.iter().any(|answer| answer.is_right) {
            return fault(line, "no answer to the question is right", "mark one with `- [x]`");
        }
        Ok(Quiz { question, answers, sequel: self.passage(line)? })
    }

    /// Text, directions and files, up to a question, a task or a title.
    fn passage(&mut self, start: usize) -> Result<Passage> {
        let (mut paragraphs, version) = (Vec::new(), self.version);
        loop {
            if let Some((line, direction)) = self.take(|line| line.strip_prefix('@')) {
                self.director.direct(direction, line).map_err(|error| error.at_line(line))?;
            } else if let Some((line, name)) = self.take(|line| line.strip_prefix(FENCE)) {
                self.file(line, name.trim())?;
            } else if let Some((_, item)) =
                self.take(|line| line.strip_prefix("- ").filter(|_| answer(line).is_none()))
            {
                paragraphs.push(self.paragraph(item, true));
            } else if let Some((_, text)) =
                self.take(|line| is_running_text(line, version).then_some(line))
            {
                paragraphs.push(self.paragraph(text, false));
            } else {
                return self.director.set(paragraphs).map_err(|error| error.at_line(start));
            }
        }
    }

    fn paragraph(&mut self, first: &str, is_item: bool) -> Paragraph {
        let mut text = first.to_owned();
        while let Some((_, line)) =
            self.lines.next_if(|(_, line)| is_running_text(line, self.version))
        {
            text.extend([" ", line.trim()]);
        }
        Paragraph::parse(&text, is_item)
    }

    fn file(&mut self, start: usize, name: &str) -> Result<()> {
        if name.is_empty() {
            return fault(start, "the file has no name", "write it after the three backquotes");
        }
        let mut text = String::new();
        for (_, line) in self.lines.by_ref() {
            if line.trim() == FENCE {
                self.director.add_file(name, text, start);
                return Ok(());
            }
            text.extend([line, "\n"]);
        }
        fault(start, "the file never ends", "close it with a line of three backquotes")
    }
}
