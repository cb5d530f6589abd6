//! Reads what a test program's comments expect of it. `jit-tests/README.md` has the format.

use std::time::Duration;

use quadrille::{Diagnostic, Options, Severity, Unit};

/// Long enough for any test on a busy machine, so that a program that hangs only fails.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Default)]
pub struct Expectations {
    pub input: String,
    pub output: String,
    /// Errors and warnings before the run.
    pub diagnostics: Vec<Expected>,
    pub runtime_error: Option<Expected>,
    pub exit: Option<u8>,
    pub compiles: Vec<Unit>,
    pub strict: bool,
    pub options: Options,
}

#[derive(Debug)]
pub struct Expected {
    severity: Severity,
    line: usize,
    words: String,
}

impl Expected {
    pub fn matches(&self, diagnostic: &Diagnostic) -> bool {
        let said = [diagnostic.message(), diagnostic.help().unwrap_or_default()];
        (diagnostic.severity(), diagnostic.location().line) == (self.severity, self.line)
            && said.iter().any(|text| text.contains(&self.words))
    }
}

/// Each `key: value` that follows a comment mark on `line`, the leftmost first.
fn candidates(line: &str) -> impl Iterator<Item = (&str, &str)> {
    let comments = line.char_indices().filter_map(|(at, _)| {
        ["%% ", "# ", "// "].iter().find_map(|mark| line[at..].strip_prefix(mark))
    });
    comments
        .filter_map(|comment| comment.split_once(':'))
        .map(|(key, value)| (key, value.strip_prefix(' ').unwrap_or(value)))
}

impl Expectations {
    pub fn read(text: &str) -> Result<Self, String> {
        let mut expectations =
            Self { options: Options::default().timeout(PATIENCE), ..Self::default() };
        for (line, number) in text.lines().zip(1..) {
            for (key, value) in candidates(line) {
                let known = expectations.add(key, value, number);
                if known.map_err(|error| format!("line {number}: bad `{key}`: {error}"))? {
                    break;
                }
            }
        }
        if expectations.output.is_empty()
            && expectations.diagnostics.is_empty()
            && expectations.exit_status() == 0
        {
            return Err("this test expects nothing".to_owned());
        }
        Ok(expectations)
    }

    /// Gives whether `key` is an expectation at all.
    fn add(
        &mut self,
        key: &str,
        value: &str,
        line: usize,
    ) -> Result<bool, Box<dyn std::error::Error>> {
        let (key, line) = key
            .split_once('@')
            .and_then(|(key, line)| Some((key, line.parse().ok()?)))
            .unwrap_or((key, line));
        let expected = |severity| Expected { severity, line, words: value.trim().to_owned() };
        match key {
            "expect" => self.output += &format!("{value}\n"),
            "expect-exact" => self.output += &serde_json::from_str::<String>(value)?,
            "input" => self.input += &format!("{value}\n"),
            "input-exact" => self.input += &serde_json::from_str::<String>(value)?,
            "error" => self.diagnostics.push(expected(Severity::Error)),
            "warning" => self.diagnostics.push(expected(Severity::Warning)),
            "runtime-error" => self.runtime_error = Some(expected(Severity::Error)),
            "exit" => self.exit = Some(value.trim().parse()?),
            "compiles" => self.compiles.push(match value.trim() {
                "loop" => Unit::Loop,
                "function" => Unit::Function,
                "formula" => Unit::Formula,
                _ => return Err("no such unit".into()),
            }),
            "options" => value.split_whitespace().try_for_each(|option| self.set(option))?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn set(&mut self, option: &str) -> Result<(), Box<dyn std::error::Error>> {
        let options = self.options.clone();
        match option.split_once('=') {
            None if option == "strict" => self.strict = true,
            Some(("timeout", seconds)) => {
                self.options = options.timeout(Duration::from_secs_f64(seconds.parse()?))
            }
            Some(("max-memory", bytes)) => self.options = options.max_memory(bytes.parse()?),
            Some(("seed", seed)) => self.options = options.seed(seed.parse()?),
            Some(("arguments", words)) => self.options = options.arguments(words.split(',')),
            _ => return Err("no such option".into()),
        }
        Ok(())
    }

    pub fn exit_status(&self) -> u8 {
        self.exit.unwrap_or(if self.runtime_error.is_some() { 70 } else { 0 })
    }
}
