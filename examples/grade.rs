//! Grades a folder of programs against the output that they should give.
//!
//! ```sh
//! cargo run --example grade -- examples/class examples/class/expected.out examples/class/input.in
//! ```

use std::error::Error;
use std::path::Path;
use std::time::Duration;
use std::{env, fs, io};

use quadrille::{Diagnostic, Ending, Language, Options, Program, Severity, Source};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let (folder, expected, input) = match &arguments[..] {
        [folder, expected] => (folder, fs::read(expected)?, Vec::new()),
        [folder, expected, input] => (folder, fs::read(expected)?, fs::read(input)?),
        _ => return Err("usage: grade FOLDER EXPECTED_OUTPUT [INPUT]".into()),
    };
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| Language::from_path(path).is_some());
    paths.sort();

    let mut passed = 0;
    for path in &paths {
        let verdict = grade(path, &input, &expected);
        passed += usize::from(verdict.is_ok());
        println!("{}: {}", path.display(), verdict.err().unwrap_or("correct".to_owned()));
    }
    println!("{passed} of {} correct", paths.len());
    Ok(())
}

/// Says what is wrong with the program at `path`, if anything is.
fn grade(path: &Path, input: &[u8], expected: &[u8]) -> Result<(), String> {
    let source = Source::open(path).map_err(|error| format!("unreadable: {error}"))?;
    let program = Program::compile(&source).map_err(|refusal| {
        // Warnings may come before the error.
        let is_error = |found: &&Diagnostic| found.severity() == Severity::Error;
        let first = refusal.diagnostics.iter().find(is_error).expect("a refusal has an error");
        format!("refused, line {}: {}", first.location().line, first.message())
    })?;

    // Output goes to a slice, so a program that prints without end fails instead of filling memory.
    let mut room = vec![0; expected.len() + 1024];
    let mut output = io::Cursor::new(&mut room[..]);
    let options = Options::default().timeout(Duration::from_secs(2)).max_memory(64 << 20);
    let outcome = program.run(&options, input, &mut output);
    let printed = &output.get_ref()[..output.position() as usize];

    match (outcome.ending, outcome.error) {
        (Ending::OutputFailed(_), _) => Err("prints far too much".to_owned()),
        (_, Some(error)) => {
            Err(format!("stopped, line {}: {}", error.location().line, error.message()))
        }
        _ if printed.trim_ascii_end() == expected.trim_ascii_end() => Ok(()),
        _ => Err(format!("wrong output: {:?}", String::from_utf8_lossy(printed))),
    }
}
