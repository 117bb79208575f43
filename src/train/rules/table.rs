//! Scoring rules, and writing them as Moses does.

use std::io::{self, Write};

use super::extract::LONGEST_SPAN;
use super::sides::GAP;
use super::{AlignedRule, Evidence, Rules};
use crate::format::rule_table::HeadsProperty;
use crate::train::line::{LineWriter, escaped};

const DIGITS: usize = 6;
/// Sums of fractions that are this close are equal but for rounding.
const TIE: f64 = 1e-9;

/// One rule, with each word alignment that it was seen with.
type Alignments<'a> = &'a [(AlignedRule, Evidence)];

impl Rules<'_> {
    /// Writes `source ||| target ||| p(f|e) lex(f|e) p(e|f) lex(e|f) ||| links ||| c(e) c(f) c(f,e)`,
    /// and any heads. Each source side keeps its `limit` most frequent rules; 0 keeps all.
    pub fn write(&self, limit: usize, out: &mut dyn Write) -> io::Result<()> {
        let sides = [self.corpus.source(), self.corpus.target()];
        let spellings = sides.map(|side| escaped(side.spellings()));
        let mut line = LineWriter::new(out);
        for family in self.aligned.chunk_by(|a, b| a.0.source == b.0.source) {
            let by_rule =
                family.chunk_by(|a, b| (a.0.target, a.0.swaps) == (b.0.target, b.0.swaps));
            let mut rules: Vec<(Alignments, f64)> =
                by_rule.map(|rule| (rule, count(rule))).collect();
            rules.sort_by(|a, b| b.1.total_cmp(&a.1));
            rules.truncate(if limit == 0 { usize::MAX } else { limit });
            let source_count = count(family);
            for (alignments, count) in rules {
                let (rule, for_target) = most_often_aligned(alignments, 1);
                let target = &self.targets[rule.target as usize];
                let target_count = self.target_counts[rule.target as usize];
                let scores = [
                    count / target_count,
                    most_often_aligned(alignments, 0).1.lexical_weights[0],
                    count / source_count,
                    for_target.lexical_weights[1],
                ];
                write_side(&mut line, self.sources[rule.source as usize].as_slice(), &spellings[0]);
                write_side(line.text(" "), target.symbols.as_slice(), &spellings[1]);
                scores.into_iter().for_each(|score| _ = line.text(" ").number(score, DIGITS));
                line.text(" |||");
                for [from, to] in self.links(rule) {
                    line.text(" ").integer(from).text("-").integer(to);
                }
                line.text(" |||");
                for count in [target_count, source_count, count] {
                    line.text(" ").number(count, DIGITS);
                }
                if let Some(heads) = target.heads() {
                    line.text(" ||| ||| ").text(&HeadsProperty(heads).to_string());
                }
                line.end_line()?;
            }
        }
        line.finish()
    }

    /// The links between words and between gaps, in order.
    fn links(&self, rule: AlignedRule) -> Vec<[usize; 2]> {
        let source_gaps = self.sources[rule.source as usize].gap_positions();
        let mut target_gaps: Vec<usize> =
            self.targets[rule.target as usize].symbols.gap_positions().collect();
        if rule.swaps {
            target_gaps.reverse();
        }
        let gap_links = source_gaps.zip(target_gaps).map(<[usize; 2]>::from);
        let mut links: Vec<[usize; 2]> = rule.links.iter().chain(gap_links).collect();
        links.sort_unstable();
        links
    }
}

fn count(alignments: Alignments) -> f64 {
    alignments.iter().map(|(_, evidence)| evidence.count).sum()
}

fn write_side(line: &mut LineWriter, symbols: &[u32], spellings: &[String]) {
    for &symbol in symbols {
        line.text(if symbol == GAP { "[X][X]" } else { &spellings[symbol as usize] }).text(" ");
    }
    line.text("[X] |||");
}

/// A rule's most frequent alignment, for weighing the words of side 0 or 1. Moses breaks ties as it
/// does for phrases, by the greatest list of each weighed word's links.
fn most_often_aligned(alignments: Alignments, side: usize) -> (AlignedRule, Evidence) {
    if let &[only] = alignments {
        return only;
    }
    let most = alignments.iter().map(|(_, evidence)| evidence.count).fold(0.0, f64::max);
    let tied = alignments.iter().filter(|(_, evidence)| evidence.count >= most - TIE);
    let best = tied.max_by_key(|(rule, _)| {
        let mut linked = vec![Vec::new(); LONGEST_SPAN];
        rule.links.iter().for_each(|ends| linked[ends[side]].push(ends[1 - side]));
        linked
    });
    *best.unwrap_or(&alignments[0])
}
