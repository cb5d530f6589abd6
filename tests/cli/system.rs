//! What Linux can withhold from a run, and what it can tell about one.

use std::ffi::{c_int, c_ulong};
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::process::CommandExt;

use crate::{Folder, counting_to, endless, finish, script};

#[test]
fn a_full_disk_is_an_error() {
    for program in [script("PRINT: 1"), endless("PRINT: 1")] {
        let folder = Folder::with("a.lxr", program);
        for arguments in ["--tier interp a.lxr", "--tier jit a.lxr", "dump ir a.lxr"] {
            let full = File::options().write(true).open("/dev/full").unwrap();
            let child = folder.command(arguments).stdout(full).spawn().unwrap();
            finish(child).says(70, &["cannot write the output", "space left"]);
        }
    }
}

#[test]
fn no_page_is_writable_and_executable() {
    let folder = Folder::with("a.lxr", endless(""));
    let mut child = folder.command("--trace-jit --timeout 60 a.lxr").spawn().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let maps = fs::read_to_string(format!("/proc/{}/maps", child.id())).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    let is_generated_code = |line: &str| line.contains(" r-xp ") && line.trim_end().ends_with(" 0");
    assert!(maps.lines().any(is_generated_code) && !maps.contains(" rwx"), "{maps}");
}

#[test]
#[allow(unsafe_code, reason = "no crate that we use wraps this request")]
fn without_executable_memory_the_program_runs_interpreted() {
    unsafe extern "C" {
        fn prctl(option: c_int, ...) -> c_int;
    }
    const PR_SET_MDWE: c_int = 65;
    const REFUSE_EXEC_GAIN: c_ulong = 1;
    const UNUSED: c_ulong = 0;
    // SAFETY: the request takes four numbers, and no pointer.
    let forbid = || match unsafe { prctl(PR_SET_MDWE, REFUSE_EXEC_GAIN, UNUSED, UNUSED, UNUSED) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    };
    let folder = Folder::with("a.lxr", counting_to(200_000));
    for tier in ["auto", "jit"] {
        let mut command = folder.command(&format!("--tier {tier} a.lxr"));
        // SAFETY: one system call is safe between `fork` and `exec`.
        let child = match unsafe { command.pre_exec(forbid) }.spawn() {
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => {
                return eprintln!("not tested: forbidding executable memory needs Linux 6.3");
            }
            child => child.unwrap(),
        };
        let words = ["warning: ", "ran interpreted", "no executable memory"];
        assert_eq!(finish(child).says(0, &words).out, "200000");
    }
}
