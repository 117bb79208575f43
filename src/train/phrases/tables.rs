//! Scoring phrase pairs, and writing the phrase table and the reordering table.

use std::io::{self, Write};

use super::frequency::{Frequencies, Marginal};
use super::lexical::word_weights;
use super::{Occurrence, PhrasePairs, by_pair, by_source};
use crate::syntax::Span;
use crate::train::executor::ProgressMeter;
use crate::train::line::{LineWriter, escaped};
use crate::train::{Executor, TrainedFile};

// The words of a phrase are bits of a `u32` here.
const _: () = assert!(crate::limits::TRAINED_PHRASE_WORDS <= 32);

const DIGITS: usize = 6;
/// Added to the count of each orientation.
const ORIENTATION_PRIOR: f64 = 0.5;

impl PhrasePairs<'_> {
    /// Writes `source ||| target ||| p(f|e) lex(f|e) p(e|f) lex(e|f) ||| links ||| c(e) c(f) c(f,e)`.
    pub fn write_phrase_table(
        &self,
        out: &mut dyn Write,
        executor: &dyn Executor,
    ) -> io::Result<()> {
        let meter = ProgressMeter::new(executor, TrainedFile::PhraseTable, self.occurrences.len());
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let source_weights =
            word_weights(source, target, self.alignments, |l| (l.source(), l.target()));
        let target_weights =
            word_weights(target, source, self.alignments, |l| (l.target(), l.source()));
        let product = |weights: &[f32]| weights.iter().map(|&w| f64::from(w)).product::<f64>();
        let frequencies = Frequencies::new(&self.occurrences, self.options.smoothing);
        let mut target_marginals = vec![Marginal::default(); self.target_phrases];
        for pair in by_pair(&self.occurrences) {
            frequencies.add(&mut target_marginals[pair[0].target as usize], pair.len() as u32);
        }

        let spellings = self.spellings();
        let mut line = LineWriter::new(out);
        for family in by_source(&self.occurrences) {
            let mut source_marginal = Marginal::default();
            by_pair(family)
                .for_each(|pair| frequencies.add(&mut source_marginal, pair.len() as u32));
            for pair in by_pair(family) {
                let [for_source, for_target] = self.most_often_aligned(pair);
                let (count, target_marginal) =
                    (pair.len() as u32, target_marginals[pair[0].target as usize]);
                let scores = [
                    frequencies.probability(count, source_marginal, target_marginal),
                    product(&source_weights[self.places(for_source).0]),
                    frequencies.probability(count, target_marginal, source_marginal),
                    product(&target_weights[self.places(for_target).1]),
                ];
                let extra =
                    self.options.count_features.then(|| self.count_features(for_target, count));
                self.begin_entry(&mut line, for_target, &spellings);
                for score in scores.into_iter().chain(extra.into_iter().flatten()) {
                    line.text(" ").number(score, DIGITS);
                }
                line.text(" |||");
                for link in for_target.spans.links(self.alignment(for_target)) {
                    line.text(" ").integer(link.source()).text("-").integer(link.target());
                }
                line.text(" |||");
                for count in [target_marginal.occurrences, source_marginal.occurrences, count] {
                    line.text(" ").integer(count as usize);
                }
                line.end_line()?;
            }
            meter.advance(family.len());
        }
        line.finish()
    }

    /// Writes Moses's `wbe-msd-bidirectional-fe` table, line for line with the phrase table.
    pub fn write_reordering_table(
        &self,
        out: &mut dyn Write,
        executor: &dyn Executor,
    ) -> io::Result<()> {
        let meter =
            ProgressMeter::new(executor, TrainedFile::ReorderingTable, self.occurrences.len());
        let spellings = self.spellings();
        let mut line = LineWriter::new(out);
        for pair in by_pair(&self.occurrences) {
            let mut counts = [[ORIENTATION_PRIOR; 3]; 2];
            for one in pair {
                let lengths = self.corpus.lengths(one.sentence as usize);
                let [before, after] = one.spans.orientations(self.alignment(one), lengths);
                counts[0][before as usize] += 1.0;
                counts[1][after as usize] += 1.0;
            }
            self.begin_entry(&mut line, &pair[0], &spellings);
            for count in counts.as_flattened() {
                line.text(" ")
                    .number(count / (pair.len() as f64 + 3.0 * ORIENTATION_PRIOR), DIGITS);
            }
            line.end_line()?;
            meter.advance(pair.len());
        }
        line.finish()
    }

    /// Scores whose logarithms are minus one over the count, and minus the number of unaligned
    /// words in the source and in the target.
    fn count_features(&self, one: &Occurrence, count: u32) -> [f64; 3] {
        let links = one.spans.links(self.alignment(one));
        let (sources, targets) = links.fold((0_u32, 0_u32), |(sources, targets), link| {
            (sources | 1 << link.source(), targets | 1 << link.target())
        });
        let unaligned =
            |span: Span, aligned: u32| span.len() as f64 - f64::from(aligned.count_ones());
        [
            1.0 / f64::from(count),
            unaligned(one.spans.source, sources),
            unaligned(one.spans.target, targets),
        ]
        .map(|penalty| libm::exp(-penalty))
    }

    fn spellings(&self) -> [Vec<String>; 2] {
        [self.corpus.source(), self.corpus.target()].map(|side| escaped(side.spellings()))
    }

    fn begin_entry(&self, line: &mut LineWriter, one: &Occurrence, spellings: &[Vec<String>; 2]) {
        let (source, target) = self.places(one);
        line.words(&self.corpus.source().text()[source], &spellings[0]).text(" ||| ");
        line.words(&self.corpus.target().text()[target], &spellings[1]).text(" |||");
    }

    /// An occurrence with the pair's most frequent inner alignment, for weighing the source words
    /// and for weighing the target words. Moses breaks ties differently for the two sides, and
    /// takes the greatest list of each weighed word's links.
    fn most_often_aligned<'p>(&self, pair: &'p [Occurrence]) -> [&'p Occurrence; 2] {
        let links = |one: &Occurrence| one.spans.links(self.alignment(one));
        if pair[1..].iter().all(|one| links(one).eq(links(&pair[0]))) {
            return [&pair[0]; 2];
        }
        let mut sorted: Vec<&Occurrence> = pair.iter().collect();
        sorted.sort_unstable_by(|a, b| links(a).cmp(links(b)));
        let kinds = sorted.chunk_by(|a, b| links(a).eq(links(b)));
        [0, 1].map(|side| {
            let best = kinds.clone().max_by_key(|kind| {
                let mut linked = vec![Vec::new(); self.options.max_length];
                for ends in links(kind[0]).map(|link| [link.source(), link.target()]) {
                    linked[ends[side]].push(ends[1 - side]);
                }
                (kind.len(), linked)
            });
            best.map_or(&pair[0], |kind| kind[0])
        })
    }
}
