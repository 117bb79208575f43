//! The pair-order model as text: a header with a version, then a feature and its weight a line.
//!
//! ```text
//! pleach-pair-order 1
//! 03fa91c2 -0.125
//! pair=governor-right left.label=obj -3
//! ```
//!
//! Training writes each feature as a hash. A person may spell out the feature's conditions instead.

use std::io::{self, Write};

use super::{Lines, header, number};
use crate::Result;
use crate::model::pair_order::{PairOrderModel, SLOT_NAMES, SparseFeature};

pub(super) const HEADER: &str = "pleach-pair-order";
const VERSION: u32 = 1;

pub fn read(lines: &mut Lines) -> Result<PairOrderModel> {
    header::read(lines, HEADER, VERSION)?;
    let mut model = PairOrderModel::default();
    while lines.advance_to_row()? {
        let line = lines.current().trim_ascii();

        let (feature, weight) = line.rsplit_once([' ', '\t']).unwrap_or((line, ""));
        let Some(weight) = number::parse_f32(weight).filter(|weight| weight.abs() < 1e9) else {
            let cure = "write, say, `pair=governor-right left.label=obj -3`";
            return Err(lines.error("the line does not end with a weight", cure));
        };
        model.weights.add(read_feature(feature.trim_ascii_end(), lines)?, weight);
    }
    Ok(model)
}

fn read_feature(text: &str, lines: &Lines) -> Result<SparseFeature> {
    if let (8, Ok(hash)) = (text.len(), u32::from_str_radix(text, 16)) {
        return Ok(SparseFeature(hash));
    }
    let conditions = text.split_ascii_whitespace().map(|condition| {
        condition.split_once('=').ok_or_else(|| {
            let problem = format!("`{condition}` is neither a condition nor a hash");
            lines.error(problem, "write `name=value`, or eight hexadecimal digits")
        })
    });
    SparseFeature::of(&conditions.collect::<Result<Vec<_>>>()?).ok_or_else(|| {
        let slots = SLOT_NAMES.join(", ");
        lines.error(
            format!("the model never looks at `{text}`"),
            format!(
                "give `pair=` governor-left, governor-right or sisters, and a combination that \
                 the manual lists of `left.`, `right.` or `governor.` with {slots}"
            ),
        )
    })
}

pub fn write(model: &PairOrderModel, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{HEADER} {VERSION}")?;
    let mut entries = model.weights.entries().into_iter();
    entries.try_for_each(|(SparseFeature(hash), weight)| writeln!(out, "{hash:08x} {weight}"))
}
