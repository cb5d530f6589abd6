//! Words and tables for `--trace-jit`, `--stats` and `--profile`.

use std::collections::BTreeMap;
use std::time::Duration;

use quadrille::{Compilation, Hotspot, InnerLoop, Statistics, Unit};

/// How many rows a table of compilations, functions or lines has at most.
const ROWS: usize = 12;

/// A time with about three significant digits.
pub fn time(time: Duration) -> String {
    match time.as_secs_f64() * 1e3 {
        _ if time.is_zero() => "0 ms".to_owned(),
        ms @ ..1.0 => format!("{ms:.3} ms"),
        ms @ ..10.0 => format!("{ms:.2} ms"),
        ms @ ..100.0 => format!("{ms:.1} ms"),
        ms @ ..1000.0 => format!("{ms:.0} ms"),
        ms => format!("{:.2} s", ms / 1e3),
    }
}

fn size(bytes: usize) -> String {
    match bytes {
        ..10_000 => counted(bytes as u64, "byte"),
        10_000..0x10_0000 => format!("{:.1} KiB", bytes as f64 / 1024.0),
        _ => format!("{:.1} MiB", bytes as f64 / (1024.0 * 1024.0)),
    }
}

pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What was compiled, and where it is.
pub fn subject(compilation: &Compilation) -> String {
    let Compilation { function, location, .. } = compilation;
    match compilation.unit {
        Unit::Function => format!("function `{function}` at {location}"),
        Unit::Loop => format!("loop in `{function}` at {location}"),
        Unit::Formula => format!("formula in `{function}` at {location}"),
    }
}

pub fn trace(compilation: &Compilation) -> String {
    let why = match (compilation.count, compilation.unit) {
        (None, _) => "before it ran".to_owned(),
        (Some(count), Unit::Loop) => format!("hot after {}", counted(count.into(), "turn")),
        (Some(count), _) => format!("hot after {}", counted(count.into(), "call")),
    };
    let mut lines = vec![format!(
        "jit: compiled {}, {why}: {} in {}",
        subject(compilation),
        size(compilation.code_bytes),
        time(compilation.time)
    )];
    lines.extend(compilation.inner_loops.iter().map(|InnerLoop { location, obstacle, .. }| {
        match obstacle {
            None => format!("jit:   the loop at {location} is vectorised"),
            Some(why) => format!("jit:   the loop at {location} is not vectorised, because {why}"),
        }
    }));
    lines.dedup();
    lines.join("\n")
}

pub fn statistics(statistics: &Statistics) -> String {
    let phases = [
        ("parsing", statistics.parsing),
        ("checking", statistics.checking),
        ("interpreting", statistics.interpreting),
        ("compiling", statistics.compiling),
        ("compiled code", statistics.in_compiled_code),
    ];
    let total: Duration = phases.iter().map(|(_, spent)| *spent).sum();
    let mut lines = vec![format!("time: {}", time(total))];
    for (phase, spent) in phases {
        lines.push(format!(
            "  {phase:<14}{:>10} {:>5.1}%",
            time(spent),
            100.0 * spent.div_duration_f64(total)
        ));
    }

    let mut compilations: Vec<_> = statistics.compilations.iter().collect();
    compilations.sort_by_key(|compilation| std::cmp::Reverse(compilation.code_bytes));
    lines.push(match compilations.iter().map(|compilation| compilation.code_bytes).sum() {
        0 => "compiled: nothing".to_owned(),
        bytes => format!("compiled: {} of machine code", size(bytes)),
    });
    for compilation in compilations.iter().take(ROWS) {
        lines.push(format!(
            "  {:>11} {:>10}  {}",
            size(compilation.code_bytes),
            time(compilation.time),
            subject(compilation)
        ));
    }
    if compilations.len() > ROWS {
        lines.push(format!("  and {} smaller", compilations.len() - ROWS));
    }
    lines.push(format!(
        "heap: peak {}, {}",
        size(statistics.peak_heap_bytes),
        counted(statistics.allocations, "allocation")
    ));
    lines.join("\n")
}

pub fn profile(hotspots: &[Hotspot]) -> String {
    let total: u64 = hotspots.iter().map(|line| line.interpreted + line.compiled).sum();
    if total == 0 {
        return "profile: the program ended before the first sample".to_owned();
    }
    let row = |interpreted: u64, compiled: u64, what: &str| {
        let tier = match 100 * compiled / (interpreted + compiled).max(1) {
            0 => "interpreted".to_owned(),
            99.. => "compiled".to_owned(),
            share => format!("{share}% compiled"),
        };
        format!(
            "  {:>5.1}%  {tier:<12}  {what}",
            100.0 * (interpreted + compiled) as f64 / total as f64
        )
    };

    let mut functions = BTreeMap::<_, (u64, u64)>::new();
    for line in hotspots {
        let (interpreted, compiled) =
            functions.entry((&line.function, &line.location.file)).or_default();
        *interpreted += line.interpreted;
        *compiled += line.compiled;
    }
    let mut functions: Vec<_> = functions.into_iter().collect();
    functions.sort_by_key(|(_, (interpreted, compiled))| std::cmp::Reverse(interpreted + compiled));

    let mut lines =
        vec![format!("profile: {}", counted(total, "sample")), "hottest functions:".to_owned()];
    lines.extend(
        functions
            .iter()
            .take(ROWS)
            .map(|((name, _), (interpreted, compiled))| row(*interpreted, *compiled, name)),
    );
    lines.push("hottest lines:".to_owned());
    for line in hotspots.iter().take(ROWS) {
        let place =
            format!("{}:{}", super::console::plain(&line.location.file), line.location.line);
        lines.push(row(line.interpreted, line.compiled, &format!("{place}  {}", line.text)));
    }
    lines.join("\n")
}
