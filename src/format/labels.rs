//! The paper's label counts: `source target count`.

use std::io::{self, Write};

use super::{Lines, counts};
use crate::Result;
use crate::model::LabelModel;
use crate::syntax::token::unescape;

pub fn read(lines: &mut Lines) -> Result<LabelModel> {
    let mut labels = LabelModel::default();
    counts::for_each(lines, "source target count", |fields, count| {
        let [source, target] = *fields else { return Ok(false) };
        labels.add(&unescape(source), &unescape(target), count);
        Ok(true)
    })?;
    Ok(labels)
}

pub fn write(labels: &LabelModel, out: &mut impl Write) -> io::Result<()> {
    labels.iter().try_for_each(|(source, target, count)| {
        writeln!(out, "{}\t{}\t{count}", counts::escape(source), counts::escape(target))
    })
}
