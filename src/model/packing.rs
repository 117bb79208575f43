//! Flat arrays as bytes: what the tables are made of in a packed model.
//!
//! An array is its length, that length with every bit flipped, and its items, all little-endian. So
//! a damaged length is caught before anything is allocated for the array.

use std::io::{self, Read, Write};

use flate2::Crc;

use super::{WordId, memory};
use crate::{Error, Result};

/// Small enough to stay in the processor's cache between reading, summing and converting.
const BLOCK_BYTES: usize = 1 << 16;

/// A value of `N` bytes.
pub trait Item<const N: usize>: Copy {
    fn to_bytes(self) -> [u8; N];
    fn from_bytes(bytes: [u8; N]) -> Self;
}

macro_rules! item {
    ($type:ty, $size:literal, $to:expr, $from:expr) => {
        impl Item<$size> for $type {
            #[inline]
            fn to_bytes(self) -> [u8; $size] {
                $to(self)
            }

            #[inline]
            fn from_bytes(bytes: [u8; $size]) -> Self {
                $from(bytes)
            }
        }
    };
}

item!(u8, 1, u8::to_le_bytes, u8::from_le_bytes);
item!([u8; 2], 2, std::convert::identity, std::convert::identity);
item!(u32, 4, u32::to_le_bytes, u32::from_le_bytes);
item!(f32, 4, f32::to_le_bytes, f32::from_le_bytes);
item!([u32; 2], 8, join, split);
item!([f32; 6], 24, join, split);
item!(WordId, 4, |id: WordId| id.0.to_le_bytes(), |bytes| WordId(u32::from_le_bytes(bytes)));

#[inline]
fn join<T: Item<4>, const COUNT: usize, const N: usize>(items: [T; COUNT]) -> [u8; N] {
    let bytes = items.map(T::to_bytes);
    std::array::from_fn(|place| bytes[place / 4][place % 4])
}

#[inline]
fn split<T: Item<4>, const COUNT: usize, const N: usize>(bytes: [u8; N]) -> [T; COUNT] {
    std::array::from_fn(|place| T::from_bytes(bytes.as_chunks().0[place]))
}

/// Writes arrays, and at the end their CRC-32.
pub struct Packer<'a> {
    out: &'a mut dyn Write,
    checksum: Crc,
}

impl<'a> Packer<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, checksum: Crc::new() }
    }

    pub fn number(&mut self, number: usize) -> io::Result<()> {
        let number = u32::try_from(number).map_err(io::Error::other)?;
        self.bytes([number, !number].map(u32::to_le_bytes).as_flattened())
    }

    pub fn array<T: Item<N>, const N: usize>(&mut self, items: &[T]) -> io::Result<()> {
        self.number(items.len())?;
        items.chunks(BLOCK_BYTES / N).try_for_each(|block| {
            self.bytes(block.iter().map(|item| item.to_bytes()).collect::<Vec<_>>().as_flattened())
        })
    }

    pub fn text(&mut self, text: &str) -> io::Result<()> {
        self.array(text.as_bytes())
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(&self.checksum.sum().to_le_bytes())
    }

    fn bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.checksum.update(bytes);
        self.out.write_all(bytes)
    }
}

/// Reads what a [`Packer`] wrote.
pub struct Unpacker<'a> {
    source: &'a mut dyn Read,
    checksum: Crc,
    block: Vec<u8>,
}

impl<'a> Unpacker<'a> {
    pub fn new(source: &'a mut dyn Read) -> Self {
        Self { source, checksum: Crc::new(), block: vec![0; BLOCK_BYTES] }
    }

    pub fn number(&mut self) -> Result<usize> {
        let (number, flipped) = (self.cell()?, self.cell()?);
        require(number == !flipped, "a length is wrong")?;
        Ok(number as usize)
    }

    pub fn array<T: Item<N>, const N: usize>(&mut self) -> Result<Vec<T>> {
        let length = self.number()?;
        // Reserved memory is not touched until the bytes have been read.
        let mut items = memory::reserve(length).ok_or_else(|| {
            Error::new("the packed model does not fit in memory", "use a smaller model")
        })?;
        while items.len() < length {
            let bytes = self.bytes((length - items.len()).min(BLOCK_BYTES / N) * N)?;
            items.extend(bytes.as_chunks().0.iter().map(|&item| T::from_bytes(item)));
        }
        Ok(items)
    }

    pub fn text(&mut self) -> Result<String> {
        String::from_utf8(self.array()?).map_err(|_| damaged("some text is not UTF-8"))
    }

    pub fn finish(&mut self) -> Result<()> {
        require(self.checksum.sum() == self.cell()?, "its checksum is wrong")
    }

    /// Finishes the last frame.
    pub fn finish_file(mut self) -> Result<()> {
        self.finish()?;
        require(self.source.read(&mut [0]).map_err(unreadable)? == 0, "there is more after its end")
    }

    fn cell(&mut self) -> Result<u32> {
        Ok(u32::from_le_bytes(self.bytes(4)?.as_chunks().0[0]))
    }

    fn bytes(&mut self, count: usize) -> Result<&[u8]> {
        let bytes = &mut self.block[..count];
        self.source.read_exact(bytes).map_err(unreadable)?;
        self.checksum.update(bytes);
        Ok(bytes)
    }
}

/// Refuses a file that breaks an invariant. A checksum only finds accidents; these checks ensure
/// that no file can make a search panic, hang or compute NaN.
#[inline]
pub fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged(otherwise)) }
}

/// Whether `test` holds for every item. Unlike `all`, the loop does not stop early, so the compiler
/// vectorises it.
#[inline]
pub(super) fn every<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> bool) -> bool {
    items.into_iter().fold(true, |so_far, item| so_far & test(item))
}

/// Whether a stored logarithm is a number that can be summed without overflow.
#[inline]
pub fn is_bounded(log: f32) -> bool {
    log.abs() <= 1e6
}

#[cold]
pub fn damaged(how: &str) -> Error {
    Error::new(format!("the packed model is damaged: {how}"), "copy it, or pack it, again")
}

pub fn unreadable(error: io::Error) -> Error {
    if error.kind() == io::ErrorKind::UnexpectedEof {
        return damaged("it is cut short");
    }
    Error::from_read(error)
}
