//! The report's list of sentences. The sentences on which the systems differ most come first.

use super::{ReportLinks, escape};
use crate::experiment::ExperimentResults;
use crate::syntax::lower_case;

/// One output, and the systems that gave it.
struct Output<'a> {
    text: &'a str,
    bleu: f64,
    systems: Vec<&'static str>,
}

/// The sentences' numbers, by falling spread of sentence BLEU among the systems.
pub fn by_difference(results: &ExperimentResults) -> Vec<usize> {
    let difference = |index: usize| {
        let outputs = outputs(results, index);
        (spread(&outputs), outputs.len(), index)
    };
    let mut all: Vec<_> = (0..results.sources.len()).map(difference).collect();
    all.sort_by(|one, other| other.0.total_cmp(&one.0).then(other.1.cmp(&one.1)));
    all.into_iter().map(|(_, _, index)| index).collect()
}

pub fn all(results: &ExperimentResults, order: &[usize], links: &ReportLinks) -> String {
    let page = escape(&links.page);
    let folder = match links.forwarding_pages.len() {
        0 => String::new(),
        count => format!(
            " The last {count} links need the folder <code>{}</code> beside this report.",
            ReportLinks::FOLDER
        ),
    };
    let mut html = format!(
        "<h2>Sentences</h2>\n<p>Those on which the systems differ most, by sentence BLEU, come \
         first. The outputs are the first seed's. A word that is <mark>not in a reference</mark> is \
         marked, and ‸ shows where two right words are in no reference side by side. Each link \
         opens the sentence under <code>{}</code>, with few translations a span but the same \
         result, in the page at {page} (start it with <code>pleach serve</code>).{folder}</p>\n",
        links.system
    );
    for &index in order {
        let link = match &links.targets[index] {
            Some(target) => format!("<a href=\"{}\">Watch the search</a>", escape(target)),
            None => String::new(),
        };
        html += &format!("<article><h3>Sentence {} {link}</h3>\n<table>\n", index + 1);
        html += &line("source", "", &escape(&results.sources[index]));
        let references = results.references.texts(index);
        html.extend(references.iter().map(|text| line("reference", "", &escape(text))));
        for Output { text, bleu, systems } in outputs(results, index) {
            let names: Vec<String> = systems.iter().map(|name| format!("<b>{name}</b>")).collect();
            html += &line(&names.join(", "), &format!("{bleu:.1}"), &marked(text, references));
        }
        html += "</table></article>\n";
    }
    html
}

fn line(heading: &str, bleu: &str, text: &str) -> String {
    format!(
        "<tr><th>{heading}</th><td class=\"number\">{bleu}</td><td dir=\"auto\">{text}</td></tr>\n"
    )
}

/// The distinct outputs for a sentence, best first.
fn outputs(results: &ExperimentResults, sentence: usize) -> Vec<Output<'_>> {
    let mut outputs: Vec<Output> = Vec::new();
    for result in &results.rows {
        let (run, name) = (&result.runs[0], result.row.name);
        let (text, bleu) = (&run.outputs[sentence], run.evaluation.bleu[sentence].sentence_score());
        match outputs.iter_mut().find(|output| output.text == text) {
            Some(output) => output.systems.push(name),
            None => outputs.push(Output { text, bleu, systems: vec![name] }),
        }
    }
    outputs.sort_by(|one, other| other.bleu.total_cmp(&one.bleu));
    outputs
}

fn spread(outputs: &[Output]) -> f64 {
    outputs.first().zip(outputs.last()).map_or(0.0, |(best, worst)| best.bleu - worst.bleu)
}

fn marked(text: &str, references: &[String]) -> String {
    let references: Vec<Vec<&str>> =
        references.iter().map(|text| text.split(' ').collect()).collect();
    let occurs = |words: &[&str]| {
        references.iter().any(|reference| reference.windows(words.len()).any(|run| run == words))
    };
    let (mut html, mut previous) = (Vec::new(), None::<String>);
    for word in text.split_ascii_whitespace() {
        let lower = lower_case(word);
        let is_right = occurs(&[&lower]);
        if is_right && previous.is_some_and(|previous| !occurs(&[&previous, &lower])) {
            html.push("<i>‸</i>".to_owned());
        }
        html.push(if is_right { escape(word) } else { format!("<mark>{}</mark>", escape(word)) });
        previous = is_right.then_some(lower);
    }
    html.join(" ")
}
