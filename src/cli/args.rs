//! What can be typed after `quadrille`.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use quadrille::{Language, Tier};

use super::{Status, console, process, usage};

const EXAMPLES: &str = "\
Examples:
  quadrille primes.lxr                   Run a program
  quadrille --trace-jit primes.lxr       Run it, and see what is compiled
  quadrille --lang square - < task.txt   Run a program from standard input
  quadrille --timeout 5 task.luc < in    Run with a time limit and given input
  quadrille --seed 7 dice.sqr 1000       Run with fixed random numbers, and an argument
  quadrille check *.lusd                 Find errors without running
  quadrille compare primes.lxr           Time the interpreter against compiled code
  quadrille dump asm primes.lxr          Show the machine code, line by line
  quadrille info format                  Read about a built-in function, or a keyword of luseed

Exit status:
  0 ran to its end      2 bad command line    65 refused before running    66 unreadable file
  70 run-time error     124 timed out         130 interrupted
  SIGTERM, SIGHUP and SIGXCPU keep the output, and then end the process as they would.";

/// Runs programs in LEXOR (.lxr), Square (.sqr), Lucas (.luc) and luseed (.lusd)
#[derive(Parser)]
#[command(name = "quadrille", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(color = console::colour_choice())]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: RunArguments,
}

impl Arguments {
    /// The process's arguments. A lone program name is the usual case, and skips building the parser,
    /// which takes longer than running a short script.
    pub fn read() -> Result<Self, Status> {
        let typed: Vec<_> = env::args_os().skip(1).collect();
        let file = match &typed[..] {
            [file] => Some(file),
            [run, file] if run == "run" => Some(file),
            _ => None,
        };
        let is_program = |file: &PathBuf| {
            Language::from_path(file).is_some() && !file.to_string_lossy().starts_with('-')
        };
        match file.map(PathBuf::from).filter(is_program) {
            None => usage::parse(&typed),
            file => {
                Ok(Self { command: None, run: RunArguments { file, ..RunArguments::default() } })
            }
        }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program (the word `run` may be left out)
    Run(RunArguments),
    /// Report errors and warnings without running
    Check(CheckArguments),
    /// Time programs interpreted and compiled, and check that the answers agree
    Compare(CompareArguments),
    /// Show a program at one stage of its translation
    Dump(DumpArguments),
    /// Show the page for a built-in function, or for a keyword or topic of luseed; or list them all
    Info { topic: Option<String> },
    /// Print a script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

/// How source files are read.
#[derive(Args, Default)]
pub struct Reading {
    /// The language, whatever the file's name or text suggests
    #[arg(long, value_name = "LANGUAGE", ignore_case = true, value_parser = language())]
    pub lang: Option<Language>,
    /// Refuse a program that has any warning
    #[arg(long)]
    pub strict: bool,
}

/// What bounds and tunes a run.
#[derive(Args, Default)]
pub struct Limits {
    /// Stop a run after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Limit the program's heap, as in 64M or 1G [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<usize>,
    /// Stop a run that prints more than this, as in 100K or 10M
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_output: Option<usize>,
    /// Compile after N calls or turns of a loop [default: depends on the code's size]
    #[arg(long, value_name = "N")]
    pub hot: Option<u32>,
    /// Start the random numbers from N [default: each run differs]
    #[arg(long, value_name = "N", value_parser = seed, allow_negative_numbers = true)]
    pub seed: Option<u64>,
}

#[derive(Args, Default)]
pub struct RunArguments {
    /// The program, or `-` to read it from standard input
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Words for the program's `arg(i)`. After `--` they may begin with `-`
    #[arg(value_name = "ARGUMENT")]
    pub words: Vec<OsString>,
    #[command(flatten)]
    pub reading: Reading,
    /// Compile what is hot (auto), nothing (interp), or everything before running (jit)
    #[arg(long, default_value = "auto", value_parser = tier())]
    pub tier: Tier,
    #[command(flatten)]
    pub limits: Limits,
    /// Limit all the memory of the process: heap, stacks, formulas and compiler
    #[arg(long, value_name = "SIZE", value_parser = process_size)]
    pub max_process_memory: Option<usize>,
    /// Print a line for each compilation
    #[arg(long)]
    pub trace_jit: bool,
    /// Print where the time and the memory went
    #[arg(long)]
    pub stats: bool,
    /// Print the hottest functions and lines
    #[arg(long)]
    pub profile: bool,
    /// Name compiled code for Linux `perf`, in /tmp/perf-PID.map
    #[arg(long)]
    pub perf_map: bool,
}

#[derive(Args)]
pub struct CheckArguments {
    /// The programs
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    /// Text goes to standard error, JSON to standard output
    #[arg(long, value_enum, default_value_t = CheckFormat::Text)]
    pub format: CheckFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CheckFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct CompareArguments {
    /// The programs
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// The input of every run [default: standard input, if it is piped]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,
    /// A word for the programs' `arg(i)`; repeat it for more
    #[arg(long = "arg", value_name = "WORD", allow_hyphen_values = true)]
    pub words: Vec<OsString>,
    /// How many runs in each tier [default: as many as fit in about two seconds]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub runs: Option<u32>,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = TableFormat::Text)]
    pub format: TableFormat,
    /// Also draw a chart in this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub svg: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TableFormat {
    Text,
    Json,
    Csv,
    Markdown,
}

#[derive(Args)]
pub struct DumpArguments {
    /// What to show
    #[arg(value_enum)]
    pub form: Form,
    /// The program, or `-` to read it from standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Form {
    /// The words, literals, signs and comments
    Tokens,
    /// The syntax tree
    Ast,
    /// What the program defines, with types and uses
    Symbols,
    /// The register code that the interpreter runs
    Ir,
    /// The register code after the optimiser
    Opt,
    /// The input to Cranelift
    Clif,
    /// The machine code
    Asm,
}

/// The tiers with their names, from the least compiling to the most.
pub const TIERS: [(&str, Tier); 3] =
    [("interp", Tier::Interp), ("auto", Tier::Auto), ("jit", Tier::Jit)];

fn tier() -> impl TypedValueParser<Value = Tier> {
    PossibleValuesParser::new(TIERS.map(|(name, _)| name)).try_map(|typed| {
        TIERS.iter().find(|(name, _)| *name == typed).map(|(_, tier)| *tier).ok_or("no such tier")
    })
}

fn language() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.iter().map(|language| language.id())).try_map(|typed| {
        Language::ALL
            .iter()
            .copied()
            .find(|language| language.id().eq_ignore_ascii_case(&typed))
            .ok_or("no such language")
    })
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    /// Some thirty years: as good as no limit, and safe to add to the clock.
    const LONGEST: f64 = 1e9;
    let seconds =
        text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(LONGEST)))
        .ok_or("expected a number of seconds above 0, such as 5 or 0.5")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(1),
        "M" | "MB" | "MIB" => Some(2),
        "G" | "GB" | "GIB" => Some(3),
        _ => None,
    };
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1024_f64.powi(power));
    bytes
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| bytes.min(isize::MAX as f64 / 2.0) as usize)
        .ok_or("expected a size such as 512K, 64M or 1G")
}

fn process_size(text: &str) -> Result<usize, String> {
    let least = process::LEAST_LIMIT;
    let too_small = || format!("the process needs at least {}M", least >> 20);
    Some(size(text)?).filter(|&bytes| bytes >= least).ok_or_else(too_small)
}

/// An integer of any size, modulo 2^64.
fn seed(text: &str) -> Result<u64, &'static str> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let add =
        |sum: u64, digit: char| Some(sum.wrapping_mul(10).wrapping_add(digit.to_digit(10)?.into()));
    let seed = digits
        .chars()
        .try_fold(0, add)
        .filter(|_| !digits.is_empty())
        .ok_or("expected a whole number")?;
    Ok(if text.starts_with('-') { seed.wrapping_neg() } else { seed })
}

impl Limits {
    /// The options for a run that is given these words.
    pub fn options(&self, words: &[OsString]) -> quadrille::Options {
        let mut options = quadrille::Options::default()
            .arguments(words.iter().map(|word| word.to_string_lossy()));
        if let Some(seed) = self.seed {
            options = options.seed(seed);
        }
        if let Some(limit) = self.timeout {
            options = options.timeout(limit);
        }
        if let Some(bytes) = self.max_memory {
            options = options.max_memory(bytes);
        }
        if let Some(bytes) = self.max_output {
            options = options.max_output(bytes);
        }
        if let Some(count) = self.hot {
            options = options.hot(count);
        }
        options
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_binary_units() {
        assert_eq!(
            ["100", "64M", "1.5kb", "2GiB"].map(size),
            [Ok(100), Ok(64 << 20), Ok(1536), Ok(2 << 30)]
        );
        assert!(["", "M", "0", "-1M", "1X", "nan"].iter().all(|text| size(text).is_err()));
    }

    #[test]
    fn skipping_the_parser_gives_its_default_tier() {
        assert_eq!(
            Arguments::parse_from(["quadrille", "a.lxr"]).run.tier,
            RunArguments::default().tier
        );
    }

    #[test]
    fn a_timeout_is_a_positive_number() {
        assert_eq!(seconds("0.5"), Ok(Duration::from_millis(500)));
        assert!(seconds("inf").is_ok());
        assert!(["0", "-1", "nan", "soon"].iter().all(|text| seconds(text).is_err()));
    }
}
