//! What a run owes to the process that it is in. The tests share that process's threads and its
//! settings, so they take turns.

use std::io::{self, ErrorKind, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use quadrille::{Ending, Interrupter, Options, Program, Source, Tier};

fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn lucas(text: &str) -> Program {
    Program::compile(&Source::new("task.luc", text)).unwrap()
}

/// A stream that does as it is told with each write, or flush if that is given nothing.
struct Stream<F>(F);

impl<F: FnMut(&[u8]) -> io::Result<usize>> Write for Stream<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0(&[]).map(drop)
    }
}

impl<F: FnMut(&[u8]) -> io::Result<usize>> Read for Stream<F> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0(&[])
    }
}

#[test]
fn a_panic_of_the_host_s_reaches_the_host() {
    let _turn = turn();
    let program = lucas("int n; begin while (true) print(clock()); read(n); end while");
    let broken = || Stream(|_: &[u8]| panic!("the host's own"));
    for tier in [Tier::Interp, Tier::Jit] {
        let options = Options::default().tier(tier);
        let runs: [&dyn Fn() -> _; 3] = [
            &|| program.run(&options, broken(), io::sink()),
            &|| program.run(&options, io::empty(), broken()),
            &|| {
                program.run(
                    &options.clone().clock(|| panic!("the host's own")),
                    io::empty(),
                    io::sink(),
                )
            },
        ];
        for run in runs {
            let panic = catch_unwind(AssertUnwindSafe(run)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&"the host's own"));
        }
    }
}

#[test]
fn a_write_or_a_flush_that_is_interrupted_is_tried_again() {
    let _turn = turn();
    let (mut calls, mut written) = (0, Vec::new());
    let fitful = Stream(|bytes: &[u8]| {
        calls += 1;
        if calls % 3 > 0 {
            Err(ErrorKind::Interrupted.into())
        } else {
            written.write(&bytes[..bytes.len().min(1)])
        }
    });
    let outcome = lucas("print(123);").run(&Options::default(), io::empty(), fitful);
    assert_eq!((outcome.ending, &*written, calls), (Ending::Finished(0), &b"123"[..], 12));
}

#[test]
fn output_has_a_limit() {
    let _turn = turn();
    let mut output = Vec::new();
    let options = Options::default().max_output(10);
    let outcome = lucas("begin while (true) print(\"again? \"); end while").run(
        &options,
        io::empty(),
        &mut output,
    );
    assert_eq!((outcome.ending, outcome.exit_status()), (Ending::OutputLimit, 70));
    assert_eq!(output, b"again? aga");
}

#[test]
fn a_terminated_run_keeps_its_output() {
    let _turn = turn();
    let (interrupter, mut output) = (Interrupter::default(), Vec::new());
    let terminating =
        Stream(|bytes: &[u8]| output.write(bytes).inspect(|_| interrupter.terminate()));
    let options = Options::default().interrupter(&interrupter);
    let outcome =
        lucas("print(1); begin while (true) end while").run(&options, io::empty(), terminating);
    assert_eq!((outcome.ending, &*output), (Ending::Terminated, &b"1"[..]));
}

#[test]
fn the_host_s_limit_on_pest_does_not_refuse_a_program() {
    let _turn = turn();
    pest::set_call_limit(std::num::NonZeroUsize::new(50));
    let compiled = Program::compile(&Source::new("flat.luc", "print(1 + 2);\n".repeat(500)));
    pest::set_call_limit(None);
    assert!(compiled.is_ok());
}

/// A thread has the name of the one that started it, and the harness names that after its test.
#[test]
#[cfg(target_os = "linux")]
fn no_thread_outlasts_a_run() {
    let _turn = turn();
    let own = std::fs::read("/proc/thread-self/comm").unwrap();
    let threads = || {
        let all = std::fs::read_dir("/proc/self/task").unwrap();
        let names = all.filter_map(|task| std::fs::read(task.ok()?.path().join("comm")).ok());
        names.filter(|name| *name == own).count()
    };
    let waves: Vec<_> = (1..=1000).map(|k| format!("sin({k}x^2)")).collect();
    let long_to_compile = format!("expr f = {}; begin while (true) end while", waves.join(" + "));
    for text in ["bigint n = 3; print(n^1000000000 % 7);", &long_to_compile] {
        let options = Options::default().tier(Tier::Jit).timeout(Duration::from_millis(100));
        assert_eq!(lucas(text).run(&options, io::empty(), io::sink()).ending, Ending::TimedOut);
        // The system takes a moment to forget a thread that has been joined.
        std::thread::sleep(Duration::from_millis(50));
        assert_eq!(threads(), 1);
    }
}
