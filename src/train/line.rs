//! Building the lines of a model file quickly: a large table has tens of millions of numbers.

use std::io::{self, Write};

use crate::syntax::token::escape;

/// Text on its way to a writer, which gets it in large pieces.
pub(super) struct LineWriter<'a> {
    out: &'a mut dyn Write,
    pending: Vec<u8>,
}

const PIECE_BYTES: usize = 1 << 16;
const POWERS_OF_TEN: [f64; 8] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

/// Words as model files spell them.
pub(super) fn escaped(spellings: &[String]) -> Vec<String> {
    spellings.iter().map(|spelling| escape(spelling).into_owned()).collect()
}

impl<'a> LineWriter<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, pending: Vec::new() }
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.pending.extend_from_slice(text.as_bytes());
        self
    }

    /// Words with spaces between them.
    pub fn words(&mut self, words: &[u32], spellings: &[String]) -> &mut Self {
        for (index, &word) in words.iter().enumerate() {
            self.text(if index == 0 { "" } else { " " }).text(&spellings[word as usize]);
        }
        self
    }

    pub fn integer(&mut self, value: usize) -> &mut Self {
        self.digits(value as u64, 1);
        self
    }

    /// A finite number to at most seven significant digits, in the form of C's `%g`.
    pub fn number(&mut self, value: f64, significant: usize) -> &mut Self {
        if value == 0.0 {
            return self.text("0");
        }
        self.text(if value < 0.0 { "-" } else { "" });
        let (least, limit) = (POWERS_OF_TEN[significant - 1], POWERS_OF_TEN[significant]);
        let (mut scaled, mut decimals) = (value.abs(), 0);
        while scaled < least {
            let step = if scaled * 1e4 < limit { 4 } else { 1 };
            scaled *= POWERS_OF_TEN[step];
            decimals += step;
        }
        let mut digits = scaled.round_ties_even() as u64;
        let mut exponent = 0;
        if decimals > significant + 3 {
            let width = digits.ilog10() as usize;
            (exponent, decimals) = (decimals - width, width);
        }
        while decimals > 0 && digits.is_multiple_of(10) {
            digits /= 10;
            decimals -= 1;
        }
        self.digits(digits, decimals + 1);
        if decimals > 0 {
            self.pending.insert(self.pending.len() - decimals, b'.');
        }
        if exponent > 0 {
            self.text("e-").digits(exponent as u64, 2);
        }
        self
    }

    fn digits(&mut self, mut value: u64, least_width: usize) {
        let start = self.pending.len();
        while value > 0 || self.pending.len() < start + least_width {
            self.pending.push(b'0' + (value % 10) as u8);
            value /= 10;
        }
        self.pending[start..].reverse();
    }

    pub fn end_line(&mut self) -> io::Result<()> {
        self.pending.push(b'\n');
        if self.pending.len() >= PIECE_BYTES {
            self.out.write_all(&self.pending)?;
            self.pending.clear();
        }
        Ok(())
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(&self.pending)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(value: f64) -> String {
        let mut sink = io::sink();
        let mut line = LineWriter::new(&mut sink);
        line.number(value, 6);
        String::from_utf8(line.pending).unwrap()
    }

    #[test]
    fn numbers_look_as_in_c() {
        let values = [0.0, 1.0, 0.5, 1.0 / 14.0, -12.345678, 0.00012, 1.5e-5, 0.99999999, 2e-101];
        let expected = "0 1 0.5 0.0714286 -12.3457 0.00012 1.5e-05 1 2e-101";
        assert_eq!(values.map(printed).join(" "), expected);
    }

    #[test]
    fn numbers_keep_six_digits_at_every_size() {
        for exponent in -120..6 {
            for digits in ["1", "1.234567", "9.999994", "9.999996"] {
                let value: f64 = format!("{digits}e{exponent}").parse().unwrap();
                let rounded: f64 = format!("{value:.5e}").parse().unwrap();
                assert_eq!(printed(value).parse::<f64>().unwrap(), rounded);
            }
        }
    }
}
