//! The report as an SVG chart: a panel for each file, a bar for each tier.
//!
//! Programs differ in length by orders of magnitude, so each panel has its own axis. It is linear
//! and starts at zero, so that the lengths of two bars are in the ratio of their times.

use std::time::Duration;

use super::Comparison;
use super::measure::Measurement;
use crate::cli::console;

const WIDTH: f64 = 760.0;
const MARGIN: f64 = 24.0;
/// Where the bars start, and their greatest length. Their figures go to the right.
const PLOT_LEFT: f64 = 80.0;
const PLOT_WIDTH: f64 = 450.0;
const ROW: f64 = 24.0;
const BAR: f64 = 16.0;

/// From Okabe and Ito's palette for colour-blind readers, in the order of the tiers.
const TIER_COLOURS: [&str; 3] = ["#b3b3b3", "#56b4e9", "#009e73"];
const COMPILING: &str = "#e69f00";
const INK: &str = "#222222";
const FAINT: &str = "#666666";

/// The elements drawn so far, and how far down the page they reach.
struct Canvas {
    elements: Vec<String>,
    y: f64,
}

pub fn svg(comparisons: &[Comparison]) -> String {
    let mut canvas = Canvas { elements: Vec::new(), y: MARGIN + 12.0 };
    canvas.text(
        MARGIN,
        canvas.y,
        r#"font-size="17" font-weight="bold""#,
        "Run time by tier (shorter is faster)",
    );
    canvas.y += 24.0;
    canvas.legend();
    for comparison in comparisons {
        canvas.y += 38.0;
        canvas.text(
            MARGIN,
            canvas.y,
            r#"font-size="14" font-weight="bold""#,
            &keep_end(&comparison.file, 72),
        );
        canvas.y += 17.0;
        canvas.text(
            MARGIN,
            canvas.y,
            &format!(r#"fill="{FAINT}""#),
            &keep_start(&comparison.verdict(), 108),
        );
        if let Some(measurement) = &comparison.measurement {
            canvas.y += 8.0;
            canvas.panel(measurement);
        }
    }
    let height = canvas.y + MARGIN;
    let size = format!(r#"width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}""#);
    let font = r#"font-family="Helvetica, Arial, sans-serif" font-size="12""#;
    let style = format!(r#"role="img" {font} fill="{INK}""#);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>
<title>Run time by tier</title>
<rect width="100%" height="100%" fill="white"/>
{}
</svg>
"#,
        canvas.elements.join("\n")
    )
}

impl Canvas {
    fn text(&mut self, x: f64, y: f64, style: &str, text: &str) {
        let text = console::plain(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.elements.push(format!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{text}</text>"#));
    }

    fn bar(&mut self, x: f64, middle: f64, length: f64, colour: &str) {
        let top = middle - BAR / 2.0;
        self.elements.push(format!(
            r#"<rect x="{x:.1}" y="{top:.1}" width="{length:.1}" height="{BAR}" fill="{colour}"/>"#
        ));
    }

    fn stroke(&mut self, path: &str, colour: &str) {
        self.elements.push(format!(r#"<path d="{path}" stroke="{colour}" fill="none"/>"#));
    }

    fn whisker(&mut self, from: f64, to: f64, middle: f64) {
        self.stroke(
            &format!("M{from:.1} {middle}H{to:.1}M{from:.1} {0}v8M{to:.1} {0}v8", middle - 4.0),
            INK,
        );
    }

    fn legend(&mut self) {
        let (middle, baseline) = (self.y, self.y + 4.0);
        for (index, colour) in TIER_COLOURS.iter().enumerate() {
            self.bar(MARGIN + 8.0 * index as f64, middle, 8.0, colour);
        }
        self.text(MARGIN + 30.0, baseline, "", "median time");
        self.bar(MARGIN + 130.0, middle, 24.0, COMPILING);
        self.text(MARGIN + 160.0, baseline, "", "of which compiling");
        self.whisker(MARGIN + 295.0, MARGIN + 319.0, middle);
        self.text(MARGIN + 325.0, baseline, "", "fastest to slowest run");
    }

    fn panel(&mut self, measurement: &Measurement) {
        let longest =
            measurement.timings.iter().map(|timing| timing.max()).max().unwrap_or_default();
        let axis = Axis::up_to(longest);
        let height = ROW * measurement.timings.len() as f64;
        for tick in 0..=axis.steps {
            let x = PLOT_LEFT + PLOT_WIDTH * f64::from(tick) / f64::from(axis.steps);
            self.stroke(
                &format!("M{x:.1} {}v{}", self.y, height + 3.0),
                if tick == 0 { FAINT } else { "#e2e2e2" },
            );
            self.text(
                x,
                self.y + height + 16.0,
                &format!(r#"text-anchor="middle" font-size="11" fill="{FAINT}""#),
                &axis.label(tick),
            );
        }
        for (index, ((name, timing), colour)) in measurement.tiers().zip(TIER_COLOURS).enumerate() {
            let middle = self.y + ROW * (index as f64 + 0.5);
            self.text(PLOT_LEFT - 8.0, middle + 4.0, r#"text-anchor="end""#, name);
            self.bar(PLOT_LEFT, middle, axis.length(timing.median()), colour);
            if !timing.compiling().is_zero() {
                self.bar(
                    PLOT_LEFT,
                    middle,
                    axis.length(timing.compiling().min(timing.median())).max(1.0),
                    COMPILING,
                );
            }
            let end = PLOT_LEFT + axis.length(timing.max());
            if timing.timed_out_after.is_some() {
                self.stroke(&format!("M{:.1} {}l5 5l-5 5", end + 2.0, middle - 5.0), INK);
            } else {
                self.whisker(PLOT_LEFT + axis.length(timing.min()), end, middle);
            }
            let speedup = if index == 0 || timing.speedup_over(measurement.interp()).is_none() {
                String::new()
            } else {
                format!(", {}", timing.describe_speedup_over(measurement.interp()))
            };
            self.text(
                PLOT_LEFT + PLOT_WIDTH + 16.0,
                middle + 4.0,
                "",
                &(timing.describe() + &speedup),
            );
        }
        self.y += height + 16.0;
    }
}

/// An axis of time from zero, in a few steps of a round size.
struct Axis {
    step: Duration,
    steps: u32,
}

impl Axis {
    fn up_to(longest: Duration) -> Self {
        const MOST_STEPS: u32 = 6;
        let mut sizes = (0..16).flat_map(|power| {
            [1, 2, 5].map(|digit| Duration::from_micros(digit * 10_u64.pow(power)))
        });
        let step = sizes.find(|&step| step * MOST_STEPS >= longest).unwrap_or(longest);
        Self { step, steps: (longest.div_duration_f64(step).ceil() as u32).max(1) }
    }

    fn length(&self, time: Duration) -> f64 {
        PLOT_WIDTH * time.div_duration_f64(self.step * self.steps)
    }

    fn label(&self, tick: u32) -> String {
        let microseconds = (self.step * tick).as_micros() as f64;
        if self.step >= Duration::from_millis(500) {
            format!("{} s", microseconds / 1e6)
        } else {
            format!("{} ms", microseconds / 1e3)
        }
    }
}

fn keep_start(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// The end of a path tells more than its start.
fn keep_end(text: &str, most: usize) -> String {
    text.char_indices()
        .rev()
        .nth(most)
        .map_or(text.to_owned(), |(start, _)| format!("…{}", &text[start..]))
}
