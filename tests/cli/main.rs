//! The command, run as a user runs it.

mod check;
mod compare;
mod files;
mod insight;
mod limits;
mod run;
mod signals;
mod stopping;
#[cfg(target_os = "linux")]
mod system;
#[cfg(target_os = "linux")]
mod terminal;

use std::fs;
use std::io::Write;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

/// A LEXOR program with `body` from its third line on.
fn script(body: &str) -> String {
    format!("SCRIPT AREA\nSTART SCRIPT\n{body}\nEND SCRIPT\n")
}

/// A program whose loop, on line 4, turns so many times. It prints that number.
fn counting_to(turns: u32) -> String {
    script(&format!(
        "DECLARE INT i, odd=0\nFOR (i=0, i<{turns}, i=i+1)\nSTART FOR\nodd=odd+i%7%2\nEND FOR\nPRINT: i"
    ))
}

/// A program that prints `begun`, and then runs `body` for ever in a loop on line 4.
fn endless(body: &str) -> String {
    script(&format!("PRINT: \"begun\"\nREPEAT WHEN (TRUE)\nSTART REPEAT\n{body}\nEND REPEAT"))
}

/// A scratch folder to run the command in.
struct Folder(TempDir);

#[derive(Debug)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        Self(TempDir::new().unwrap()).and(name, contents)
    }

    fn and(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), contents).unwrap();
        self
    }

    /// The command with all three streams piped. `arguments` are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_quadrille"));
        command.args(arguments.split_whitespace()).process_group(0);
        command
    }

    /// A line for the shell, in which `$0` is the command.
    fn shell(&self, line: &str) -> Command {
        let mut shell = self.program("bash");
        shell.args(["-c", line, env!("CARGO_BIN_EXE_quadrille")]);
        shell
    }

    /// Nothing about colour or signals is inherited from whatever runs the tests.
    #[allow(unsafe_code, reason = "the standard library cannot set how a child takes a signal")]
    fn program(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // SAFETY: `signal` is safe between `fork` and `exec`.
        unsafe {
            command.current_dir(&self.0).pre_exec(|| {
                for signal in [libc::SIGINT, libc::SIGHUP, libc::SIGTERM, libc::SIGXCPU] {
                    libc::signal(signal, libc::SIG_DFL);
                }
                Ok(())
            })
        };
        command
    }

    /// Runs the command with so many KiB of address space.
    fn run_within(&self, kibibytes: u32, arguments: &str) -> Ran {
        let line = format!("ulimit -v {kibibytes} && exec \"$0\" {arguments}");
        finish(self.shell(&line).stdin(Stdio::null()).spawn().unwrap())
    }

    fn run(&self, arguments: &str) -> Ran {
        self.run_with_input(arguments, "")
    }

    fn run_with_input(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        // The command need not read its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        finish(child)
    }
}

fn finish(child: Child) -> Ran {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = output.status.code().expect("no signal ends the command");
    Ran { status, out: text(output.stdout), err: text(output.stderr) }
}

impl Ran {
    /// Asserts success, with exactly this output and nothing on standard error.
    #[track_caller]
    fn prints(&self, out: &str) {
        assert_eq!((self.status, &*self.out, &*self.err), (0, out, ""));
    }

    /// Asserts the status, and that standard error has each of `words`.
    #[track_caller]
    fn says(&self, status: i32, words: &[&str]) -> &Self {
        assert!(
            self.status == status && words.iter().all(|word| self.err.contains(word)),
            "{self:#?}"
        );
        self
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}
