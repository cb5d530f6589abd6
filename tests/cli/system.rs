//! What Linux can withhold from a run, and what it can tell about one.

use std::ffi::{c_int, c_ulong};
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::process::CommandExt;

use std::process::{Child, Command};

use rustix::process::{Pid, Signal, kill_process};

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

#[test]
fn the_limit_on_the_process_is_the_system_s_own() {
    let folder = Folder::with("a.lxr", script("DECLARE INT n\nPRINT: 1\nSCAN: n"));
    let mut child = folder.command("--max-process-memory 100M a.lxr").spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let limits = fs::read_to_string(format!("/proc/{}/limits", child.id())).unwrap();
    finish(child);
    assert!(
        limits.lines().any(|line| line.contains("address space") && line.contains("104857600"))
    );
}

/// No limit on processes binds the superuser, so threads are refused by a filter on system calls.
#[allow(unsafe_code, reason = "no crate that we use wraps this request")]
fn without_threads(mut command: Command) -> Child {
    use libc::{BPF_ABS, BPF_JEQ, BPF_JMP, BPF_K, BPF_LD, BPF_RET, BPF_W};
    let step = |code: u32, jt, k| libc::sock_filter { code: code as u16, jt, jf: 0, k };
    let mut filter = [
        step(BPF_LD | BPF_W | BPF_ABS, 0, 0),
        step(BPF_JMP | BPF_JEQ | BPF_K, 2, libc::SYS_clone as u32),
        step(BPF_JMP | BPF_JEQ | BPF_K, 1, libc::SYS_clone3 as u32),
        step(BPF_RET | BPF_K, 0, libc::SECCOMP_RET_ALLOW),
        step(BPF_RET | BPF_K, 0, libc::SECCOMP_RET_ERRNO | libc::EAGAIN as u32),
    ];
    // SAFETY: two system calls are safe between `fork` and `exec`, and the filter outlives them.
    unsafe {
        command.pre_exec(move || {
            let program =
                libc::sock_fprog { len: filter.len() as u16, filter: filter.as_mut_ptr() };
            libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1_u64, 0_u64, 0_u64, 0_u64);
            match libc::prctl(
                libc::PR_SET_SECCOMP,
                libc::SECCOMP_MODE_FILTER as c_ulong,
                &raw const program,
            ) {
                0 => Ok(()),
                _ => Err(io::Error::last_os_error()),
            }
        })
    };
    command.spawn().unwrap()
}

#[test]
fn all_works_where_threads_are_refused() {
    let folder = Folder::with("loop.lxr", endless("")).and("power.luc", "print(3^1000000 % 1000);");
    finish(without_threads(folder.command("--timeout 60 power.luc"))).prints("1");
    for tier in ["interp", "jit"] {
        let start =
            |options| without_threads(folder.command(&format!("--tier {tier} {options} loop.lxr")));
        assert_eq!(finish(start("--timeout 0.2")).says(124, &["loop.lxr:4:1"]).out, "begun");
        let mut child = start("");
        child.stdout.as_mut().unwrap().read_exact(&mut [0; 5]).unwrap();
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        finish(child).says(130, &["loop.lxr:4:1"]);
    }
}

#[test]
fn under_perf_record_the_map_has_our_lines_alone() {
    let folder = Folder::with("a.lxr", counting_to(200_000));
    let child = folder.command("--perf-map a.lxr").env("PERF_BUILDID_DIR", ".").spawn().unwrap();
    let path = format!("/tmp/perf-{}.map", child.id());
    finish(child).prints("200000");
    let map = fs::read_to_string(&path).unwrap();
    fs::remove_file(path).unwrap();
    assert!(map.lines().count() == 1 && map.contains("a.lxr:4:1"), "{map}");
}
