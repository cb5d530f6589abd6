//! The command at a terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

use crate::{Folder, endless, finish, script};

/// The side that a person is at, and the side that a program gets.
fn terminal() -> (File, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let person = openpt(flags).unwrap();
    unlockpt(&person).unwrap();
    let program = ioctl_tiocgptpeer(&person, flags).unwrap();
    (person.into(), program.into())
}

#[test]
fn a_timeout_stops_a_write_to_a_terminal_that_nobody_reads() {
    let folder = Folder::with("a.lxr", endless(&format!("PRINT: \"{}\"", "long ".repeat(999))));
    let (_person, screen) = terminal();
    let child = folder.command("--timeout 0.5 a.lxr").stdout(screen).spawn().unwrap();
    finish(child).says(124, &["time limit", "a.lxr:6:8"]);
}

#[test]
fn lines_go_to_a_terminal_in_batches() {
    let body =
        "DECLARE INT i\nFOR (i=0, i<100000, i=i+1)\nSTART FOR\nPRINT: 1 & $\nEND FOR\nSCAN: i";
    let folder = Folder::with("a.lxr", script(body));
    let (mut person, screen) = terminal();
    let mut child = folder.command("a.lxr").stdout(screen).spawn().unwrap();
    person.read_exact(&mut vec![0; "1\r\n".len() * 100_000]).unwrap();
    let counts = std::fs::read_to_string(format!("/proc/{}/io", child.id()));
    child.stdin.take().unwrap().write_all(b"0\n").unwrap();
    finish(child).prints("");
    let Ok(counts) = counts else { return eprintln!("not tested: this kernel counts no writes") };
    let writes = counts.lines().find_map(|line| line.strip_prefix("syscw: ")).unwrap();
    assert!(writes.parse::<u32>().unwrap() < 10_000, "{counts}");
}

#[test]
#[allow(unsafe_code, reason = "the standard library cannot give a child a terminal")]
fn ctrl_c_also_stops_the_shell_loop_that_started_the_program() {
    let folder = Folder::with("a.lxr", endless(""));
    let (mut person, keyboard) = terminal();
    let mut shell = folder.shell("for round in 1 2; do \"$0\" --timeout 60 a.lxr; done");
    let take_terminal = || {
        rustix::process::setsid()?;
        Ok(rustix::process::ioctl_tiocsctty(rustix::stdio::stdin())?)
    };
    // SAFETY: two system calls are safe between `fork` and `exec`.
    let mut child = unsafe { shell.stdin(keyboard).pre_exec(take_terminal) }.spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 5]).unwrap();
    person.write_all(b"\x03").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.signal(), &*output.stdout), (Some(libc::SIGINT), &b""[..]));
    assert!(String::from_utf8_lossy(&output.stderr).contains("a.lxr:4:1"));
}

#[test]
fn the_environment_turns_colour_on_and_off() {
    let folder = Folder::with("a.lxr", script("PRINT: unknown"));
    let cases = [
        (true, ("TERM", "xterm"), true),
        (true, ("CLICOLOR", "0"), false),
        (true, ("CLICOLOR_FORCE", "0"), true),
        (false, ("CLICOLOR_FORCE", "0"), false),
        (false, ("CLICOLOR_FORCE", "1"), true),
    ];
    for (is_terminal, (name, value), is_coloured) in cases {
        for arguments in ["a.lxr", "--no-such-option"] {
            let (mut person, screen) = terminal();
            let mut command = folder.command(arguments);
            if is_terminal {
                command.stdout(screen.try_clone().unwrap()).stderr(screen.try_clone().unwrap());
            }
            let mut shown = command.env("TERM", "xterm").env(name, value).output().unwrap().stderr;
            drop((command, screen));
            // The read fails once the other side is closed and all is read.
            let _ = person.read_to_end(&mut shown);
            assert!(!shown.is_empty());
            assert_eq!(
                shown.contains(&0x1B),
                is_coloured,
                "{name}={value} {arguments} {is_terminal}"
            );
        }
    }
}
