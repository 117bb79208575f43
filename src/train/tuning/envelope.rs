//! Which candidate wins as the weights move along a line: the upper envelope of their scores.

/// A candidate's score along the line is `height + slope * step`.
#[derive(Clone, Copy, Debug, Default)]
struct Line {
    slope: f32,
    height: f32,
    candidate: u32,
}

/// From `step` on, `to` beats `from`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Intersection {
    pub step: f32,
    pub from: u32,
    pub to: u32,
}

/// Finds envelopes by quickhull. An envelope has few of the lines, so quickhull beats sorting all
/// the lines.
#[derive(Default)]
pub struct Envelope {
    lines: Vec<Line>,
    intersections: Vec<Intersection>,
}

impl Envelope {
    /// The winner far to the left, and then each change of winner. There must be a candidate.
    pub fn of(&mut self, heights: &[f32], slopes: &[f32]) -> (u32, &[Intersection]) {
        let line = |((&height, &slope), candidate)| Line { slope, height, candidate };
        self.lines.clear();
        self.lines.extend(heights.iter().zip(slopes).zip(0..).map(line));
        let (mut left, mut right) = (self.lines[0], self.lines[0]);
        for &line in &self.lines {
            if line.slope <= left.slope && (line.slope < left.slope || line.height > left.height) {
                left = line;
            }
            if line.slope >= right.slope && (line.slope > right.slope || line.height > right.height)
            {
                right = line;
            }
        }
        self.intersections.clear();
        if left.slope < right.slope {
            between(left, right, &mut self.lines, &mut self.intersections);
        }
        (left.candidate, &self.intersections)
    }
}

/// Lists the intersections from `left` to `right`, two lines of the envelope.
fn between(left: Line, right: Line, lines: &mut [Line], intersections: &mut Vec<Intersection>) {
    let step = (left.height - right.height) / (right.slope - left.slope);
    let rise = |line: Line| line.height - left.height + (line.slope - left.slope) * step;
    let above = partition(lines, |line| {
        (rise(line) > 0.0) & (line.slope > left.slope) & (line.slope < right.slope)
    });
    let lines = &mut lines[..above];
    match lines.iter().copied().reduce(|top, line| if rise(line) > rise(top) { line } else { top })
    {
        None => {
            intersections.push(Intersection { step, from: left.candidate, to: right.candidate })
        }
        Some(top) => {
            let flatter = partition(lines, |line| line.slope < top.slope);
            let (flatter, steeper) = lines.split_at_mut(flatter);
            between(left, top, flatter, intersections);
            between(top, right, steeper, intersections);
        }
    }
}

/// Moves the wanted lines to the front, without a branch, and returns their number.
fn partition(lines: &mut [Line], wanted: impl Fn(Line) -> bool) -> usize {
    let mut count = 0;
    for at in 0..lines.len() {
        let is_wanted = wanted(lines[at]);
        lines.swap(count, at);
        count += usize::from(is_wanted);
    }
    count
}
