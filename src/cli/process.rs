//! Settings of the whole process, which are made before it has a second thread.

#![allow(unsafe_code)]

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use super::{Done, FAILED, console};

/// The command's own code, and room to check and run a short program.
pub const LEAST_LIMIT: usize = 32 << 20;

/// Has the system refuse address space beyond so many bytes. The engine fits its stacks, its heap
/// and its machine code into whatever there is, and reports a refusal as any other error.
pub fn limit_process(bytes: usize) -> Done {
    let old = getrlimit(Resource::As);
    let current = Some(old.current.unwrap_or(u64::MAX).min(bytes as u64));
    setrlimit(Resource::As, Rlimit { current, ..old }).map_err(|error| {
        console::fail(FAILED, format!("cannot limit memory: {}", console::reason(&error.into())))
    })?;
    fit_allocator();
    Ok(())
}

/// glibc reserves 64 MiB for each thread that allocates, if it can. Where address space is limited,
/// more room would thus leave less for the program.
pub fn fit_allocator() {
    #[cfg(target_env = "gnu")]
    if getrlimit(Resource::As).current.is_some() {
        // SAFETY: it only sets a parameter, and no other thread runs yet.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}

/// Under `perf record`, this variable has the code generator add nameless lines to the map of
/// machine code, which `perf` may then prefer to ours.
pub fn claim_perf_map() {
    // SAFETY: no other thread runs yet.
    unsafe { std::env::remove_var("PERF_BUILDID_DIR") };
}
