//! Links the command at a fixed address on Linux, as Debian does with CPython. The loader then has
//! no pointers to relocate, which is a tenth of the time of a short script. Its heap, its stacks and
//! its machine code are still placed at random, and a program that embeds the library is not affected.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is = |name, value| env::var(name).is_ok_and(|found| found == value);
    let is_static =
        env::var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|all| all.contains("crt-static"));
    if is("CARGO_CFG_TARGET_OS", "linux") && is("CARGO_CFG_TARGET_ENV", "gnu") && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
