//! Damages the test programs at random, as typing does, and requires a verdict on each: never a
//! panic, and never a refusal without an error that points into the file. One slip gives one error. A
//! program that is still accepted is run, in both tiers.
//!
//! `QUADRILLE_DAMAGE_ROUNDS=100` makes a longer run.

mod support;
#[path = "support/verdict.rs"]
mod verdict;

use std::path::Path;
use std::{env, fs, panic};

use fastrand::Rng;
use quadrille::{Program, Severity, Source};

const STRAYS: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "'",
    "“",
    "\\",
    ";",
    ".",
    ",",
    ":",
    "=",
    "-",
    "\n",
    " ",
    "é",
    "\u{200B}",
    "\u{1}",
    "/*",
    "##",
    "%%",
    "99999999999999999999",
    "END",
    "end ",
    "begin ",
    "else",
    "START IF\n",
];

fn damage(text: &str, random: &mut Rng) -> String {
    let mut pieces: Vec<_> = text.split_inclusive(|next: char| !next.is_alphanumeric()).collect();
    for _ in 0..random.usize(1..4) {
        let (here, there) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
        match random.u8(..8) {
            0 => pieces.truncate(here + 1),
            1 => pieces.swap(here, there),
            2 | 3 => pieces[here] = "",
            4 | 5 => pieces[here] = pieces[there],
            _ => pieces.insert(here, STRAYS[random.usize(..STRAYS.len())]),
        }
    }
    pieces.concat()
}

#[test]
fn every_damaged_program_gets_a_verdict() {
    let rounds = env::var("QUADRILLE_DAMAGE_ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("jit-tests");
    let mut random = Rng::with_seed(1);
    let (mut failures, mut ran) = (Vec::new(), 0);
    for path in support::programs(&root) {
        let original = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        let language = quadrille::Language::from_path(&path).unwrap();
        for _ in 0..rounds {
            let text = damage(&original, &mut random);
            let source = Source::new("damaged", text.as_str())
                .language(language)
                .imports_from(support::import_folder(&path));
            match panic::catch_unwind(|| {
                verdict::judge(&source, "damaged", text.lines().count() + 1)
            }) {
                Ok(has_run) => ran += usize::from(has_run),
                Err(_) => {
                    failures.push(format!("---- from {}\n{text}", support::test_name(&path, &root)))
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(ran > 100, "only {ran} damaged programs ran");
}

/// Words whose loss would break the shape of the blocks after them.
const BLOCK_WORDS: &[&str] =
    &["START", "END", "when", "loop", "fun", "begin", "end", "class", "func", "if", "try"];

#[test]
fn a_keyword_in_the_wrong_case_gives_one_error_on_its_line() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/fresh");
    let mut tried = 0;
    for path in support::programs(&root) {
        let text = fs::read_to_string(&path).unwrap();
        for (index, line) in text.lines().enumerate() {
            let word = line.trim_start().split([' ', '(', ':']).next().unwrap();
            if !BLOCK_WORDS.contains(&word) {
                continue;
            }
            let wrong =
                line.replacen(word, &(word[..1].to_uppercase() + &word[1..].to_lowercase()), 1);
            let mut lines: Vec<_> = text.lines().collect();
            lines[index] = &wrong;
            let source = Source::new(path.to_string_lossy(), lines.join("\n"));
            let found = Program::compile(&source).err().unwrap().diagnostics;
            let errors = found.iter().filter(|found| found.severity() == Severity::Error);
            let lines: Vec<_> = errors.map(|error| error.location().line).collect();
            assert_eq!(lines, [index + 1], "{path:?}: {wrong}");
            tried += 1;
        }
    }
    assert!(tried > 50, "only {tried} keywords were found");
}
