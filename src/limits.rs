//! Limits on input, set above real use, so that an accident is refused quickly and by name.

/// Words in a sentence. Every position, and the sentence's end, fits in a byte.
pub const SENTENCE_WORDS: usize = 255;

/// Parses of one sentence.
pub const PARSES: usize = 100;

/// Bytes in a line of any text file.
pub const LINE_BYTES: usize = 4 << 20;

/// Blank lines in a row. Each is a sentence of plain text, so millions would take minutes.
pub const BLANK_LINES: usize = 10_000;

/// Bytes that any gzip file may inflate to. Past this size, [`INFLATION_RATIO`] applies.
pub const INFLATED_BYTES: u64 = 16 << 20;

/// How many times its own size a gzip file may inflate to. Real models stay under 30.
pub const INFLATION_RATIO: u64 = 200;

/// Warnings kept for one file.
pub const WARNINGS: usize = 20;

/// Words in an n-gram of a language model.
pub const NGRAM_ORDER: usize = 16;

/// N-grams in a language model. The model's memory is then addressed with 32 bits.
pub const NGRAMS: usize = 200_000_000;

/// Words on one side of a phrase pair. A position fits in a byte.
pub const PHRASE_WORDS: usize = 255;

/// Scores of one phrase pair.
pub const PHRASE_COLUMNS: usize = 100;

/// Words and alignment links in a phrase table, all told, so that an index fits in 32 bits.
pub const PHRASE_TABLE_ITEMS: usize = 2_000_000_000;

/// Gaps in a rule of a grammar.
pub const RULE_GAPS: usize = 4;

/// Words in an n-gram of a language model that the chart decoder uses.
pub const CHART_NGRAM_ORDER: usize = 6;

/// Sisters that await their head, in a floating dependency structure.
pub const FLOATING_SISTERS: usize = 4;

/// Words in a sentence that is only read, as a reference is, and neither decoded nor trained on.
pub const CORPUS_SENTENCE_WORDS: usize = 10_000;

/// The size of an offset in a model, in target words.
pub const OFFSET: u32 = 1000;

/// Words or subtrees among whose orders pre-ordering and the oracles search exhaustively.
pub const PERMUTED_BLOCKS: usize = 14;

/// Rules for pre-ordering.
pub const RULES: usize = 1000;

/// Hypotheses that one search holds, which take about 450 MB.
pub const HYPOTHESES: usize = 8_000_000;

/// Hypotheses that one chart search holds, which take about 450 MB.
pub const CHART_HYPOTHESES: usize = 3_000_000;

/// Rules that apply in one sentence's chart, whole or in part.
pub const CHART_RULES: usize = 10_000_000;

/// Translations listed for one sentence.
pub const N_BEST: usize = 200_000;

/// Words on one side of a phrase pair that training extracts.
pub const TRAINED_PHRASE_WORDS: usize = 20;

/// Samplers in each direction of word alignment.
pub const SAMPLERS: usize = 64;

/// Sweeps of one sampler.
pub const SWEEPS: usize = 10_000;

/// Words on one side of a training corpus, so that a phrase's number fits in 32 bits.
pub const CORPUS_WORDS: usize = 100_000_000;

/// Rounds, restarts and seeds of tuning, and the translations that a sentence adds in a round.
pub const TUNING_COUNT: usize = 10_000;

/// Words in a translation that `explain` is asked about.
pub const TARGET_WORDS: usize = 1000;

/// Bytes that a link may inflate to.
pub const LINK_BYTES: usize = 8 << 20;

/// Characters in a link that the page makes. Firefox opens none that is much longer.
pub const LINK_CHARACTERS: usize = 1_000_000;

/// Bytes in saved work or a trace.
pub const WORK_BYTES: usize = 200 << 20;

/// Bytes in a model file that the page edits whole. Of a longer file the page edits an excerpt.
pub const EDITED_BYTES: usize = 200_000;

/// Bytes in a lesson. Each page holds a copy of the lesson's files.
pub const LESSON_BYTES: usize = 512 << 10;

/// Pages in a lesson.
pub const LESSON_PAGES: usize = 50;
