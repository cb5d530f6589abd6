//! A long run under a scheduler: its output arrives as it goes, and no signal loses any.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::thread;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::{Folder, endless, finish, script};

fn send(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

/// Asserts that this signal ended the command, and gives its output and its errors.
#[track_caller]
fn ended_by(signal: Signal, child: Child) -> [String; 2] {
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(signal.as_raw()), "{output:?}");
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn output_reaches_a_file_while_the_program_is_busy() {
    let busy = [
        "begin while (true) end while",
        "begin function f(int n) -> int return n < 1 ? n : f(n - 1) + f(n - 1); end function f(99);",
        "bigint n = 3; print(n^1000000000 % 10);",
    ];
    for (work, tier) in busy.into_iter().flat_map(|work| [(work, "interp"), (work, "jit")]) {
        let folder = Folder::with("a.luc", format!("print(\"begun\"); {work}"));
        let log = folder.0.path().join("log");
        let mut command = folder.command(&format!("--tier {tier} a.luc"));
        let mut child = command.stdout(File::create(&log).unwrap()).spawn().unwrap();
        while fs::read(&log).unwrap() != b"begun" {
            assert_eq!(child.try_wait().unwrap(), None);
            thread::sleep(Duration::from_millis(10));
        }
        send(&child, Signal::KILL);
        ended_by(Signal::KILL, child);
    }
}

#[test]
fn a_signal_keeps_the_output_says_where_and_ends_the_process() {
    let folder = Folder::with("a.lxr", endless(""));
    for (signal, name) in
        [(Signal::TERM, "SIGTERM"), (Signal::HUP, "SIGHUP"), (Signal::XCPU, "SIGXCPU")]
    {
        let mut child = folder.shell("ulimit -c 0; exec \"$0\" --trace-jit a.lxr").spawn().unwrap();
        child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        send(&child, signal);
        let [out, err] = ended_by(signal, child);
        assert!(
            out == "begun" && err.contains(name) && err.contains("--> a.lxr:4:1"),
            "{out}{err}"
        );
    }
}

#[test]
fn no_program_can_catch_it() {
    let program = "display(\"begun\");\n\
        while (true): { try: { while (true): { } } catch (KeyboardInterrupt): { } finally: { display(\"no\"); } }";
    let folder = Folder::with("a.lusd", program);
    let mut child = folder.command("a.lusd").spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 5]).unwrap();
    send(&child, Signal::TERM);
    assert_eq!(ended_by(Signal::TERM, child)[0], "");
}

#[test]
fn it_ends_a_process_whose_output_and_errors_nobody_reads() {
    let folder = Folder::with("a.lxr", endless("PRINT: \"a line of output to fill the pipe\""));
    let (mut unread, both) = std::io::pipe().unwrap();
    let child =
        folder.command("a.lxr").stdout(both.try_clone().unwrap()).stderr(both).spawn().unwrap();
    unread.read_exact(&mut [0]).unwrap();
    thread::sleep(Duration::from_millis(100));
    send(&child, Signal::TERM);
    ended_by(Signal::TERM, child);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder =
        Folder::with("a.lxr", script("DECLARE INT n\nPRINT: \"begun\"\nSCAN: n\nPRINT: n"));
    let mut child = folder.shell("trap '' HUP INT; exec \"$0\" a.lxr").spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 5]).unwrap();
    send(&child, Signal::HUP);
    send(&child, Signal::INT);
    child.stdin.take().unwrap().write_all(b"7\n").unwrap();
    finish(child).prints("7");
}
