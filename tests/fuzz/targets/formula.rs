//! Gives the bytes to a program that reads a formula and does each thing with it.
#![no_main]

use std::io;
use std::sync::LazyLock;
use std::time::Duration;

use quadrille::{Options, Program, Source};

const TEXT: &str = "expr f; read(f); print(f, f.diff(), f(0.5), f.intg(1, 2), f.intg());";

static READER: LazyLock<Program> =
    LazyLock::new(|| Program::compile(&Source::new("reader.luc", TEXT)).unwrap());

libfuzzer_sys::fuzz_target!(|formula: &[u8]| {
    let options = Options::default().timeout(Duration::from_secs(1)).max_memory(64 << 20);
    let outcome = READER.run(&options, formula, io::sink());
    assert!(matches!(outcome.exit_status(), 0 | 70 | 124));
    assert_eq!(outcome.statistics.leaked_objects, 0);
});
