//! Scatter plots, as SVG. `cargo xtask bench` compiles this file too, so it imports nothing from
//! Pleach. Text is not escaped: every name and label is one of Pleach's own.

pub const WIDTH: f64 = 520.0;
const RIGHT: f64 = WIDTH - 60.0;
const TOP: f64 = 8.0;
const ROW_HEIGHT: f64 = 22.0;
const MOST_TICKS: f64 = 7.0;

/// A marker is a path that starts at the marked point.
pub const CIRCLE: &str = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";

pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

pub enum Axis {
    /// With its title.
    Linear(&'static str),
    Logarithmic(&'static str),
    /// A row for each name, at the values 0, 1, 2 and so on from the top.
    Rows(Vec<&'static str>),
}

pub struct Series {
    pub marker: &'static str,
    /// SVG attributes for the markers and their labels, such as a class or a fill.
    pub style: String,
    /// The colour of a line through the points, if there is to be one.
    pub line: Option<&'static str>,
    pub points: Vec<Point>,
}

pub struct Point {
    pub x: f64,
    pub y: f64,
    /// Written beside the point or, in a plot of rows, at the end of the point's row.
    pub label: String,
}

/// An axis fitted to values and to a stretch of pixels.
struct Scale {
    is_logarithmic: bool,
    values: (f64, f64),
    pixels: (f64, f64),
    ticks: Vec<(f64, String)>,
    title: &'static str,
}

impl Scale {
    fn new(axis: &Axis, values: impl Iterator<Item = f64> + Clone, pixels: (f64, f64)) -> Self {
        let low = values.clone().reduce(f64::min).unwrap_or(1.0);
        let high = values.reduce(f64::max).unwrap_or(1.0);
        let (title, ticks) = match axis {
            Axis::Linear(title) => (*title, linear_ticks(low, high)),
            Axis::Logarithmic(title) => (*title, logarithmic_ticks(low, high)),
            Axis::Rows(names) => {
                let row = |(index, name): (usize, &&str)| (index as f64, name.to_string());
                ("", names.iter().enumerate().map(row).collect())
            }
        };
        let values = match axis {
            Axis::Rows(names) => (names.len() as f64 - 0.5, -0.5),
            _ => (ticks[0].0, ticks[ticks.len() - 1].0),
        };
        Self { is_logarithmic: matches!(axis, Axis::Logarithmic(_)), values, pixels, ticks, title }
    }

    fn pixel(&self, value: f64) -> f64 {
        let warp = |value: f64| if self.is_logarithmic { value.log10() } else { value };
        let (first, last) = (warp(self.values.0), warp(self.values.1));
        self.pixels.0 + (self.pixels.1 - self.pixels.0) * (warp(value) - first) / (last - first)
    }
}

/// 0.01, 0.02, 0.05, 0.1 and so on.
fn round_numbers() -> impl Iterator<Item = f64> {
    (0..9).flat_map(|power| [1, 2, 5].map(|digit| f64::from(digit * 10_i32.pow(power)) / 100.0))
}

/// At least two round values, evenly spaced, that span `low` to `high`.
fn linear_ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    let step = round_numbers().find(|step| (high - low) / step < MOST_TICKS - 1.0).unwrap_or(high);
    let decimals = usize::from(step < 1.0) + usize::from(step < 0.1);
    let steps = (low / step).floor() as i64..=(high / step).floor() as i64 + 1;
    steps.map(|n| n as f64 * step).map(|value| (value, format!("{value:.decimals$}"))).collect()
}

fn logarithmic_ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    let all: Vec<f64> = round_numbers().collect();
    let first = all.partition_point(|&value| value <= low).saturating_sub(1);
    let last = all.partition_point(|&value| value <= high).clamp(1, all.len() - 1);
    all[first..=last].iter().map(|&value| (value, value.to_string())).collect()
}

impl Plot {
    pub fn height(&self) -> f64 {
        self.bottom() + 46.0
    }

    fn bottom(&self) -> f64 {
        TOP + if let Axis::Rows(names) = &self.y { ROW_HEIGHT * names.len() as f64 } else { 270.0 }
    }

    /// The contents of an `<svg>` of [`WIDTH`] by [`Plot::height`]. Text is in `currentColor`.
    pub fn draw(&self) -> String {
        let has_rows = matches!(self.y, Axis::Rows(_));
        let (left, bottom) = (if has_rows { 160.0 } else { 84.0 }, self.bottom());
        let points = || self.series.iter().flat_map(|series| &series.points);
        let x = Scale::new(&self.x, points().map(|point| point.x), (left, RIGHT));
        let y = Scale::new(&self.y, points().map(|point| point.y), (bottom, TOP));

        let mut svg = "<g fill='currentColor' font-size='12' text-anchor='middle'>\n".to_owned();
        let mut grid = String::new();
        for (value, name) in &x.ticks {
            grid += &format!("M{:.1} {TOP}V{bottom}", x.pixel(*value));
            svg += &text(x.pixel(*value), bottom + 14.0, "", name);
        }
        for (value, name) in &y.ticks {
            grid += &format!("M{left} {:.1}H{RIGHT}", y.pixel(*value));
            svg += &text(left - 10.0, y.pixel(*value), "text-anchor='end'", name);
        }
        svg += &format!("<path d='{grid}' stroke='currentColor' opacity='0.15'/>\n");
        svg += &text((left + RIGHT) / 2.0, bottom + 34.0, "", x.title);
        svg += &text(-(TOP + bottom) / 2.0, 18.0, "transform='rotate(-90)'", y.title);

        for Series { marker, style, line, points } in &self.series {
            svg += &format!("<g {style}>\n");
            let mut corners = String::new();
            for point in points {
                let (x, y) = (x.pixel(point.x), y.pixel(point.y));
                corners += &format!("{x:.1} {y:.1} ");
                svg += &format!("<path d='M{x:.1} {y:.1}{marker}'/>\n");
                let (x, y) = if has_rows { (RIGHT + 32.0, y) } else { (x + 18.0, y + 4.0) };
                svg += &text(x, y, "", &point.label);
            }
            if let Some(colour) = line {
                svg += &format!("<polyline points='{corners}' fill='none' stroke='{colour}'/>\n");
            }
            svg += "</g>\n";
        }
        svg + "</g>\n"
    }
}

/// Text whose middle is at the height `y`.
pub fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    if content.is_empty() {
        return String::new();
    }
    format!("<text x='{x:.1}' y='{:.1}' {attributes}>{content}</text>\n", y + 4.0)
}
