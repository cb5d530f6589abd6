//! Time limits, memory limits, Ctrl-C and closed pipes, wherever the program is.

use std::io::Read;
use std::process::Child;

use rustix::process::{Pid, Signal, kill_process};

use crate::{Folder, Ran, endless, finish, script};

/// Prints `begun`, and waits for input on line 5.
fn waiting() -> String {
    script("DECLARE INT n\nPRINT: \"begun\"\nSCAN: n")
}

fn read_some(stream: Option<&mut impl Read>) {
    stream.unwrap().read_exact(&mut [0; 5]).unwrap();
}

/// Waits for the end with standard input still open.
fn finish_unfed(mut child: Child) -> Ran {
    let _open = child.stdin.take();
    finish(child)
}

fn press_ctrl_c(child: &Child) {
    kill_process(Pid::from_child(child), Signal::INT).unwrap();
}

#[test]
fn a_timeout_stops_a_loop_in_every_tier() {
    let folder = Folder::with("a.lxr", endless(""));
    for tier in ["interp", "auto", "jit"] {
        assert_eq!(
            folder
                .run(&format!("--timeout 0.2 --tier {tier} a.lxr"))
                .says(124, &["error: ", "a.lxr:4:1"])
                .out,
            "begun"
        );
    }
}

#[test]
fn a_timeout_stops_a_wait_for_input() {
    let folder = Folder::with("a.lxr", waiting());
    finish_unfed(folder.command("--timeout 0.2 a.lxr").spawn().unwrap()).says(124, &["a.lxr:5:1"]);
}

#[test]
fn a_timeout_stops_a_write_that_nobody_reads() {
    let folder = Folder::with("a.lxr", endless("PRINT: \"a line of output to fill the pipe\""));
    let mut child = folder.command("--timeout 0.2 a.lxr").spawn().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(124));
}

#[test]
fn ctrl_c_stops_a_compiled_loop() {
    let folder = Folder::with("a.lxr", endless(""));
    let mut child = folder.command("--trace-jit a.lxr").spawn().unwrap();
    read_some(child.stderr.as_mut());
    press_ctrl_c(&child);
    assert_eq!(finish(child).says(130, &["a.lxr:4:1"]).out, "begun");
}

#[test]
fn ctrl_c_stops_a_wait_for_input_whose_prompt_was_shown() {
    let folder = Folder::with("a.lxr", waiting());
    let mut child = folder.command("a.lxr").spawn().unwrap();
    read_some(child.stdout.as_mut());
    press_ctrl_c(&child);
    finish_unfed(child).says(130, &["a.lxr:5:1"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with("a.lxr", endless("PRINT: 1"));
    let mut child = folder.command("a.lxr").spawn().unwrap();
    read_some(child.stdout.take().as_mut());
    finish(child).prints("");
}

#[test]
fn the_memory_limit_is_an_error_at_its_place() {
    let doubling =
        script("DECLARE STRING s=\"x\"\nREPEAT WHEN (TRUE)\nSTART REPEAT\ns=s & s\nEND REPEAT");
    Folder::with("a.lxr", doubling).run("--max-memory 1M a.lxr").says(70, &["memory", "a.lxr:6:3"]);
}
