//! Lessons: text files whose pages set the views, and ask the reader to predict or to try.

mod director;
mod markup;
mod read;
mod task;

use std::rc::Rc;

use pleach::Result;
use pleach::format::Lines;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::{Document, FileHandle, Mode, Reading};
pub use task::{Task, TaskKind, TaskState};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    /// The file, in UTF-8.
    pub text: String,
    /// There is at least one page.
    pub pages: Vec<Page>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub title: String,
    pub opening: Passage,
    /// A page has a quiz, a task or neither.
    pub quiz: Option<Quiz>,
    pub task: Option<Task>,
}

/// Some text, and what is on show beside it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Passage {
    pub paragraphs: Vec<Paragraph>,
    pub document: Rc<Document>,
    /// Some of [`VIEWS`], or one of [`WHOLE_MODES`].
    pub views: Vec<String>,
    /// The view that the text is about.
    pub emphasis: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Quiz {
    pub question: Paragraph,
    pub answers: Vec<QuizAnswer>,
    /// What the reader sees after any answer.
    pub sequel: Passage,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct QuizAnswer {
    pub text: Paragraph,
    pub is_right: bool,
    /// What a reader who chooses this answer is told.
    pub reply: Paragraph,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Paragraph {
    pub is_item: bool,
    pub parts: Vec<(Style, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    Plain,
    Bold,
    Italic,
    Code,
}

pub const VIEWS: [&str; 9] =
    ["timeline", "tree", "words", "graph", "stacks", "next", "hypothesis", "stack", "steps"];
pub const WHOLE_MODES: [&str; 3] = ["by-hand", "why-not", "compare"];

impl Page {
    /// The passage whose views are on show.
    pub fn passage(&self, is_answered: bool) -> &Passage {
        self.quiz.as_ref().filter(|_| is_answered).map_or(&self.opening, |quiz| &quiz.sequel)
    }
}

impl Document {
    /// Goes to a place in a lesson, and sets the views as the lesson says there.
    pub fn read(&mut self, lesson: &Lesson, mut reading: Reading) {
        reading.page = reading.page.min(lesson.pages.len() - 1);
        let passage = lesson.pages[reading.page].passage(reading.answer().is_some());
        *self = Self { lesson: Some(reading), ..(*passage.document).clone() };
        self.set_mode(Mode::Lessons);
    }
}

/// Reads a lesson and runs each of its pages, so that any fault is told at once, with its line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ReadLesson {
    File(FileHandle),
    /// A name and a text.
    Text(String, String),
}

impl Request for ReadLesson {
    const NAME: &'static str = "lesson";
    type Response = Lesson;

    fn respond(self, backend: &mut Backend) -> Result<Lesson> {
        read::read(&mut match &self {
            Self::Text(name, text) => Lines::from_str(name, text),
            Self::File(file) => Lines::new(&file.name, backend.files.host().read(file)?)?,
        })
    }
}
