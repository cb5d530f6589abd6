//! The report in each of its formats. In all of them a file's name stays mere text.

use std::time::Duration;

use serde_json::{Map, Value, json};

use super::Comparison;
use super::measure::{Agreement, Measurement};
use crate::cli::{console, figures};

const HEADINGS: [&str; 7] = ["tier", "median", "min", "max", "compiling", "runs", "speed-up"];

/// A row under [`HEADINGS`] for each tier.
fn rows(measurement: &Measurement) -> Vec<[String; 7]> {
    let interp = measurement.interp();
    let mut rows = Vec::new();
    for (name, timing) in measurement.tiers() {
        let finished = timing.timed_out_after.is_none();
        let exact = |time| if finished { figures::time(time) } else { "-".to_owned() };
        let speedup =
            if rows.is_empty() { "-".to_owned() } else { timing.describe_speedup_over(interp) };
        let compiling = figures::time(timing.compiling());
        rows.push([
            name.to_owned(),
            timing.describe(),
            exact(timing.min()),
            exact(timing.max()),
            compiling,
            timing.runs().to_string(),
            speedup,
        ]);
    }
    rows
}

/// What was checked of the answers, if they agreed.
fn agreement(measurement: &Measurement) -> Option<&'static str> {
    let cut_short = measurement.timings.iter().any(|timing| timing.timed_out_after.is_some());
    match measurement.agreement {
        Agreement::Identical if cut_short => Some("Output was identical as far as each tier got."),
        Agreement::Identical => Some("Output and exit status were identical in all tiers."),
        Agreement::Incomparable(reason) => Some(reason),
        Agreement::Different(_) => None,
    }
}

pub fn text(comparison: &Comparison) -> String {
    let mut lines = Vec::new();
    if let Some(measurement) = &comparison.measurement {
        let mut table = rows(measurement);
        table.insert(0, HEADINGS.map(str::to_owned));
        let width = |column: usize| table.iter().map(|row| row[column].len()).max().unwrap_or(0);
        for row in &table {
            let figures =
                (1..row.len()).map(|column| format!("{:>1$}", row[column], width(column) + 3));
            lines.push(format!("{:<6}{}", row[0], figures.collect::<String>()));
        }
        lines.extend(agreement(measurement).map(str::to_owned));
    }
    lines.push(console::plain(&comparison.verdict()));
    format!("{}\n  {}\n", comparison.file, lines.join("\n  "))
}

pub fn markdown(comparisons: &[Comparison]) -> String {
    let mut lines = vec![
        format!("| file | {} |", HEADINGS.join(" | ")),
        format!("|---|---|{}", "--:|".repeat(HEADINGS.len() - 1)),
    ];
    for comparison in comparisons {
        let rows = comparison.measurement.iter().flat_map(rows);
        lines.extend(
            rows.map(|row| {
                format!("| {} | {} |", markdown_text(&comparison.file), row.join(" | "))
            }),
        );
    }
    lines.push(String::new());
    for comparison in comparisons {
        let sentences: Vec<_> = [comparison.verdict()]
            .into_iter()
            .chain(comparison.measurement.iter().filter_map(agreement).map(str::to_owned))
            .collect();
        lines.push(format!(
            "- **{}**: {}",
            markdown_text(&comparison.file),
            markdown_text(&sentences.join(" "))
        ));
    }
    lines.join("\n") + "\n"
}

fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in console::plain(text).chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '!' | '#' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Milliseconds, to the microsecond.
fn milliseconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e3
}

pub fn json(comparisons: &[Comparison]) -> String {
    let tiers = |measurement: &Measurement| -> Map<_, _> {
        let entries = measurement.tiers().map(|(name, timing)| {
            let figures = json!({
                "median_ms": milliseconds(timing.median()),
                "min_ms": milliseconds(timing.min()),
                "max_ms": milliseconds(timing.max()),
                "compile_ms": milliseconds(timing.compiling()),
                "runs": timing.runs(),
                "timed_out": timing.timed_out_after.is_some(),
            });
            (name.to_owned(), figures)
        });
        entries.collect()
    };
    let entries = comparisons.iter().map(|comparison| {
        let measurement = comparison.measurement.as_ref();
        json!({
            "file": comparison.file,
            "identical": measurement.and_then(Measurement::is_identical),
            "agreement": measurement.and_then(agreement),
            "speedup": measurement.and_then(|it| it.auto().speedup_over(it.interp())),
            "tiers": measurement.map(tiers),
            "verdict": comparison.verdict(),
            "error": comparison.trouble.as_ref().map(|trouble| &trouble.summary),
        })
    });
    format!("{:#}\n", Value::from_iter(entries))
}

pub fn csv(comparisons: &[Comparison]) -> Vec<u8> {
    const COLUMNS: [&str; 11] = [
        "file",
        "tier",
        "median_ms",
        "min_ms",
        "max_ms",
        "compile_ms",
        "runs",
        "speedup",
        "timed_out",
        "identical",
        "error",
    ];
    let mut records = vec![COLUMNS.map(str::to_owned).to_vec()];
    for comparison in comparisons {
        let file = spreadsheet_text(&comparison.file);
        let error = comparison
            .trouble
            .as_ref()
            .map(|trouble| spreadsheet_text(&trouble.summary))
            .unwrap_or_default();
        let Some(measurement) = &comparison.measurement else {
            records
                .push([vec![file], vec![String::new(); COLUMNS.len() - 2], vec![error]].concat());
            continue;
        };
        for (name, timing) in measurement.tiers() {
            let mut record = vec![file.clone(), name.to_owned()];
            record.extend(
                [timing.median(), timing.min(), timing.max(), timing.compiling()]
                    .map(|time| milliseconds(time).to_string()),
            );
            record.push(timing.runs().to_string());
            record.push(
                timing
                    .speedup_over(measurement.interp())
                    .map(|ratio| format!("{ratio:.3}"))
                    .unwrap_or_default(),
            );
            record.extend(
                [Some(timing.timed_out_after.is_some()), measurement.is_identical()]
                    .map(|fact| fact.map(|fact| fact.to_string()).unwrap_or_default()),
            );
            record.push(error.clone());
            records.push(record);
        }
    }
    let mut writer = csv::Writer::from_writer(Vec::new());
    records
        .iter()
        .try_for_each(|record| writer.write_record(record))
        .expect("records of one length are written to memory");
    writer.into_inner().expect("memory takes every write")
}

/// A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe leads.
fn spreadsheet_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("{guard}{}", console::plain(text))
}
