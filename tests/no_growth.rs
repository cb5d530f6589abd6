//! Runs leave the process no larger. These tests have a process to themselves, and take turns, so that
//! nothing disturbs the measure.
#![cfg(target_os = "linux")]

use std::sync::Mutex;
use std::time::Duration;
use std::{fs, io};

use quadrille::{Options, Program, Source, Tier};

static TURN: Mutex<()> = Mutex::new(());

/// Fills the heap, gets hot, and ends in a run-time error.
const PROGRAM: &str = "SCRIPT AREA\nSTART SCRIPT\nDECLARE STRING s\nDECLARE INT i=5
REPEAT WHEN (TRUE)\nSTART REPEAT\ns=s & 100/i\ni=i-1\nEND REPEAT\nEND SCRIPT";

/// Compiling takes most of the time, so only some of the runs do it.
const TIERS: [Tier; 6] =
    [Tier::Interp, Tier::Interp, Tier::Auto, Tier::Interp, Tier::Interp, Tier::Jit];

/// The resident size in KiB, and the number of mappings, which is where machine code would pile up.
fn footprint() -> (usize, usize) {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let resident = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB")?.parse().ok());
    (resident.unwrap(), fs::read_to_string("/proc/self/maps").unwrap().lines().count())
}

fn run(times: usize) {
    for tier in TIERS.into_iter().cycle().take(times) {
        let program = Program::compile(&Source::new("a.lxr", PROGRAM)).unwrap();
        let options = Options::default().tier(tier).hot(2).timeout(Duration::from_secs(600));
        let outcome = program.run(&options, io::empty(), io::sink());
        assert_eq!(
            (outcome.exit_status(), outcome.statistics.compiled_entries > 0),
            (70, tier != Tier::Interp)
        );
    }
}

#[test]
fn ten_thousand_runs_do_not_grow_the_process() {
    let _turn = TURN.lock();
    run(300);
    let before = footprint();
    run(10_000);
    let after = footprint();
    // A leak of 105 bytes a run would pass a mebibyte.
    assert!(after.0 < before.0 + 1024 && after.1 < before.1 + 16, "from {before:?} to {after:?}");
}

/// Such a heap is given back whole, not object by object. Digits and formulas are not in its pages.
#[test]
fn a_large_heap_that_fails_is_given_back() {
    let _turn = TURN.lock();
    let text =
        "vector<bigint> bigs; vector<expr> curves; vector<vector<int>> rows; bigint b = 2^50000;
        begin while (true)
            b = b + 1; bigs.push_back(b);
            expr f = x^3 + rows.size() * sin(x); expr g = f.diff(); curves.push_back(f);
            vector<int> row(1000); rows.push_back(row); rows.push_back(row);
        end while";
    let program = Program::compile(&Source::new("a.luc", text)).unwrap();
    let run = |times| {
        for tier in [Tier::Interp, Tier::Jit].into_iter().cycle().take(times) {
            let options = Options::default().tier(tier).max_memory(32 << 20);
            let outcome = program.run(&options, io::empty(), io::sink());
            assert_eq!(outcome.statistics.compiled_entries > 0, tier == Tier::Jit);
            assert!(outcome.error.unwrap().to_string().contains("heap limit of 32 MiB"));
        }
        footprint().0
    };
    let (before, after) = (run(2), run(30));
    assert!(after < before + (48 << 10), "from {before} KiB to {after} KiB");
}
