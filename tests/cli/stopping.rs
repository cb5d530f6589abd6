//! Time limits, memory limits, Ctrl-C and closed pipes, wherever the program is.

use std::io::{Read, Write};
use std::process::Child;
use std::thread;
use std::time::Duration;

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
    for tier in ["interp", "jit"] {
        let mut child =
            folder.command(&format!("--timeout 0.5 --tier {tier} a.lxr")).spawn().unwrap();
        child.wait().unwrap();
        assert!(
            finish(child).says(124, &["time limit", "a.lxr:6:8"]).out.starts_with("beguna line")
        );
    }
}

#[test]
fn ctrl_c_stops_a_write_that_nobody_reads() {
    let folder = Folder::with("a.lxr", endless("PRINT: \"a line of output to fill the pipe\""));
    let mut child = folder.command("a.lxr").spawn().unwrap();
    read_some(child.stdout.as_mut());
    thread::sleep(Duration::from_millis(300));
    press_ctrl_c(&child);
    child.wait().unwrap();
    finish(child).says(130, &["Ctrl-C", "a.lxr:"]);
}

#[test]
fn a_timeout_does_not_wait_for_a_reader_of_the_errors_either() {
    let folder = Folder::with("a.lxr", endless("PRINT: \"a line of output to fill the pipe\""));
    let (_unread, both) = std::io::pipe().unwrap();
    let mut command = folder.command("--timeout 0.5 a.lxr");
    let status = command.stdout(both.try_clone().unwrap()).stderr(both).status().unwrap();
    assert_eq!(status.code(), Some(124));
}

#[test]
fn a_timeout_covers_reading_and_checking_the_program() {
    let long = script(&format!("DECLARE INT n\n{}", "n=n+1\n".repeat(2_500_000)));
    let folder = Folder::with("a.lxr", long);
    folder.run("--timeout 0.01 a.lxr").says(124, &["read and checked", "a.lxr:1:1"]);
    let never_sent = folder.command("--timeout 0.01 -").spawn().unwrap();
    finish_unfed(never_sent).says(124, &["read and checked", "<stdin>:1:1"]);
}

#[test]
fn a_timeout_stops_the_filling_of_a_huge_table() {
    let folder = Folder::with(
        "a.luc",
        "print(1);\nvector<vector<int>> v(30000000, vector<int>(3));\nprint(2);",
    );
    assert_eq!(folder.run("--timeout 0.1 a.luc").says(124, &["a.luc:2:"]).out, "1");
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

/// Programs that print `begun`, read a number, and then stay in one place on line 2 with no loop.
fn busy() -> [String; 3] {
    let waves: Vec<_> = (1..=100).map(|k| format!("sin({k}x^2)")).collect();
    [
        "begin function f(int n) -> int return n < 1 ? n : f(n - 1) + f(n - 1); end function f(n);",
        "print((n + 1)^100000000 % 10);",
        &format!("expr f = {}; print(f.intg(0.5, n * 100.5));", waves.join(" + ")),
    ]
    .map(|work| format!("int n; print(\"begun\"); read(n);\n{work}\n"))
}

#[test]
fn a_timeout_stops_a_recursion_a_huge_power_and_an_integral() {
    for program in busy() {
        let folder = Folder::with("a.luc", program);
        for tier in ["interp", "jit"] {
            let ran = folder.run_with_input(&format!("--timeout 1 --tier {tier} a.luc"), "98\n");
            assert_eq!(ran.says(124, &["time limit", "a.luc:"]).out, "begun");
        }
    }
}

#[test]
fn ctrl_c_stops_a_recursion_a_huge_power_and_an_integral() {
    for program in busy() {
        let folder = Folder::with("a.luc", program);
        for tier in ["interp", "jit"] {
            let mut child = folder.command(&format!("--tier {tier} a.luc")).spawn().unwrap();
            read_some(child.stdout.as_mut());
            child.stdin.take().unwrap().write_all(b"98\n").unwrap();
            thread::sleep(Duration::from_millis(300));
            press_ctrl_c(&child);
            finish(child).says(130, &["a.luc:"]);
        }
    }
}

#[test]
fn a_timeout_does_not_wait_for_a_large_compilation() {
    let waves: Vec<_> = (1..=2000).map(|k| format!("sin({k}x^2)")).collect();
    let program = format!("expr f = {};\nbegin while (true) end while", waves.join(" + "));
    let ran = Folder::with("a.luc", program).run("--tier jit --trace-jit --timeout 0.5 a.luc");
    assert!(ran.says(124, &["a.luc:"]).err.starts_with("error: "), "{ran:#?}");
}

#[test]
fn the_output_limit_cuts_between_two_characters_in_every_tier() {
    let folder =
        Folder::with("a.lxr", endless("PRINT: \"aé\"")).and("b.lxr", script("PRINT: 1234"));
    for tier in ["interp", "auto", "jit"] {
        let ran = folder.run(&format!("--max-output 100006 --tier {tier} a.lxr"));
        let expected = format!("begun{}a", "aé".repeat(33_333));
        assert_eq!(ran.says(70, &["too much output", "a.lxr:6:8"]).out, expected);
    }
    folder.run("--max-output 4 b.lxr").prints("1234");
}

/// Each would take minutes on its way back up, where there is neither a loop nor a call.
#[test]
fn a_timeout_stops_work_that_is_done_as_a_recursion_returns() {
    let programs = [
        (
            "a.lusd",
            "func f(int n): { if (n == 0): { return \"\"; } return str(n) + \"0123456789\" + f(n - 1); } f(200000);",
        ),
        (
            "a.luc",
            "begin function f(int n) -> bigint return n == 0 ? 3^3000000 : f(n - 1) * 3 + 1; end function f(200000);",
        ),
        (
            "a.luc",
            "begin function f(int n) -> vector<int> begin if (n == 0) return vector<int>(9000000); end if \
                   vector<int> v = f(n - 1), w = v; w[0] = n; return w; end function f(200000);",
        ),
    ];
    for (name, program) in programs {
        for tier in ["interp", "jit"] {
            let ran =
                Folder::with(name, program).run(&format!("--timeout 0.5 --tier {tier} {name}"));
            ran.says(124, &["time limit", name]);
        }
    }
}

#[test]
fn a_timeout_stops_each_long_operation_on_big_integers() {
    let work = ["a * a", "a / b", "a % b", "gcd(a, b)", "isqrt(a)", "powmod(3, b, b)", "a"];
    for work in work {
        let program =
            format!("bigint a = (1 << 900000000) / 7, b = (a >> 450000000) + 2;\nprint({work});");
        Folder::with("a.luc", program)
            .run("--timeout 1 a.luc")
            .says(124, &["time limit", "a.luc:"]);
    }
}
