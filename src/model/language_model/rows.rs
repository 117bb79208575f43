//! The n-grams of one order, while a model is being built.

/// Rows of cells: the words, the log10 probability, and the back-off weight.
#[derive(Clone, Debug)]
pub(super) struct Rows {
    order: usize,
    cells: Vec<u32>,
}

impl Rows {
    pub fn new(order: usize) -> Self {
        Self { order, cells: Vec::new() }
    }

    fn width(&self) -> usize {
        self.order + 2
    }

    pub fn len(&self) -> usize {
        self.cells.len() / self.width()
    }

    #[inline]
    pub fn push(&mut self, words: impl Iterator<Item = u32>, log10: f32, backoff: f32) {
        self.cells.extend(words);
        self.cells.extend([log10.to_bits(), backoff.to_bits()]);
    }

    #[inline]
    pub fn words(&self, row: usize) -> &[u32] {
        &self.cells[row * self.width()..][..self.order]
    }

    /// All the words but the last.
    #[inline]
    pub fn context(&self, row: usize) -> &[u32] {
        &self.words(row)[..self.order - 1]
    }

    #[inline]
    pub fn last_word(&self, row: usize) -> u32 {
        self.words(row)[self.order - 1]
    }

    #[inline]
    pub fn log10(&self, row: usize) -> f32 {
        f32::from_bits(self.cells[row * self.width() + self.order])
    }

    #[inline]
    pub fn backoff(&self, row: usize) -> f32 {
        f32::from_bits(self.cells[row * self.width() + self.order + 1])
    }

    /// Sorts by the words, whose numbers are below `vocabulary`. Keeps the first of equal n-grams,
    /// and returns the number dropped.
    pub fn sort(&mut self, vocabulary: usize) -> usize {
        if (1..self.len()).all(|row| self.words(row - 1) < self.words(row)) {
            return 0;
        }
        // A stable counting sort on each word, from the last to the first.
        let width = self.width();
        let mut sorted = vec![0; self.cells.len()];
        for column in (0..self.order).rev() {
            let mut places = vec![0; vocabulary + 1];
            self.cells
                .chunks_exact(width)
                .for_each(|row| places[row[column] as usize + 1] += width);
            (0..vocabulary).for_each(|word| places[word + 1] += places[word]);
            for row in self.cells.chunks_exact(width) {
                let place = &mut places[row[column] as usize];
                sorted[*place..][..width].copy_from_slice(row);
                *place += width;
            }
            std::mem::swap(&mut self.cells, &mut sorted);
        }
        self.drop_repeats()
    }

    fn drop_repeats(&mut self) -> usize {
        let (width, rows) = (self.width(), self.len());
        let mut kept = 1;
        for row in 1..rows {
            if self.words(row) != self.words(kept - 1) {
                if kept < row {
                    self.cells.copy_within(row * width..(row + 1) * width, kept * width);
                }
                kept += 1;
            }
        }
        self.cells.truncate(kept * width);
        rows - kept
    }

    /// Adds, with a probability of NaN, each context of `longer` that is missing. Both orders are
    /// sorted, and stay so.
    pub fn add_contexts(&mut self, longer: &Self, vocabulary: usize) {
        let listed = self.len();
        let mut row = 0;
        for context in (0..longer.len()).map(|extension| longer.context(extension)) {
            while row < listed && self.words(row) < context {
                row += 1;
            }
            if row == listed || self.words(row) != context {
                self.push(context.iter().copied(), f32::NAN, 0.0);
            }
        }
        if self.len() > listed {
            self.sort(vocabulary);
        }
    }
}
