//! The library as a host program uses it.

use std::io::{self, Write};
use std::thread;
use std::time::Duration;

use quadrille::{Ending, Interrupter, Language, Options, Program, Severity, Source, Tier};

fn source(body: &str) -> Source {
    Source::new("task.lxr", format!("SCRIPT AREA\nSTART SCRIPT\n{body}\nEND SCRIPT"))
}

fn endless() -> Program {
    Program::compile(&source("REPEAT WHEN (TRUE)\nSTART REPEAT\nEND REPEAT")).unwrap()
}

#[test]
fn a_refusal_is_a_value() {
    let refusal = Program::compile(&source("DECLARE INT count=1\nPRINT: cuont")).unwrap_err();
    let [error] = &refusal.diagnostics[..] else { panic!("{refusal}") };
    assert_eq!((error.severity(), error.help()), (Severity::Error, Some("did you mean `count`?")));
    assert_eq!(
        (error.location().to_string(), refusal.exit_status()),
        ("task.lxr:4:8".to_owned(), 65)
    );
}

#[test]
fn one_program_runs_on_many_threads_each_with_its_own_state() {
    let body = "DECLARE INT n, i, sum=0\nSCAN: n\nFOR (i=1, i<=n, i=i+1)\nSTART FOR\nsum=sum+i\nEND FOR\nPRINT: sum";
    let program = &Program::compile(&source(body)).unwrap();
    assert_eq!(program.language(), Language::Lexor);
    thread::scope(|scope| {
        for (tier, n) in [Tier::Interp, Tier::Auto, Tier::Jit].repeat(3).into_iter().zip(1000..) {
            scope.spawn(move || {
                let mut output = Vec::new();
                let outcome = program.run(
                    &Options::default().tier(tier).hot(2),
                    n.to_string().as_bytes(),
                    &mut output,
                );
                assert_eq!(output, (n * (n + 1) / 2).to_string().as_bytes());
                assert_eq!(outcome.statistics.compiled_entries > 0, tier != Tier::Interp);
            });
        }
    });
}

#[test]
fn stopping_one_run_leaves_another_going() {
    let (program, interrupter) = (endless(), Interrupter::default());
    let run = |options: Options| program.run(&options, io::empty(), io::sink()).ending;
    thread::scope(|scope| {
        let patient = scope.spawn(|| run(Options::default().interrupter(&interrupter)));
        assert_eq!(run(Options::default().timeout(Duration::from_millis(100))), Ending::TimedOut);
        assert!(!patient.is_finished());
        interrupter.interrupt();
        assert_eq!(patient.join().unwrap(), Ending::Interrupted);
    });
}

#[test]
fn an_interruption_before_the_run_is_not_lost() {
    let interrupter = Interrupter::default();
    interrupter.interrupt();
    let outcome =
        endless().run(&Options::default().interrupter(&interrupter), io::empty(), io::sink());
    assert_eq!(outcome.exit_status(), 130);
}

#[test]
fn a_writer_that_fails_ends_the_run() {
    struct Full;
    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let outcome =
        Program::compile(&source("PRINT: 1")).unwrap().run(&Options::default(), io::empty(), Full);
    assert_eq!(outcome.ending, Ending::OutputFailed(io::ErrorKind::StorageFull));
}

#[test]
fn a_program_in_memory_imports_only_from_a_folder_that_it_is_given() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("shapes.lusd"), "public int sides = 4;").unwrap();
    let source = Source::new(folder.path().join("a.lusd").to_string_lossy(), "import shapes;");
    assert!(Program::compile(&source).is_err());
    assert!(Program::compile(&source.imports_from(folder.path())).is_ok());
}

#[test]
fn a_small_stack_is_enough_for_the_deepest_program() {
    let nested = source(&format!("PRINT: {}7{}", "(0+".repeat(1000), ")".repeat(1000)));
    let run = move || {
        let mut output = Vec::new();
        Program::compile(&nested).unwrap().run(
            &Options::default().tier(Tier::Jit),
            io::empty(),
            &mut output,
        );
        output
    };
    assert_eq!(
        thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap(),
        b"7"
    );
}
