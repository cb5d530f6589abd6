//! Running, and the command line itself.

use std::fs::{self, File};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::{Folder, counting_to, finish, script};

#[test]
fn the_word_run_is_optional() {
    let folder = Folder::with("a.lxr", script("DECLARE INT n\nSCAN: n\nPRINT: n+1"));
    for arguments in ["a.lxr", "run a.lxr", "--tier jit a.lxr", "run a.lxr --tier interp"] {
        folder.run_with_input(arguments, "41\n").prints("42");
    }
}

#[test]
fn the_first_example_moves_into_machine_code_while_it_runs() {
    let ran = Folder::with("primes.lxr", include_str!("../../examples/primes.lxr"))
        .run("--trace-jit primes.lxr");
    assert_eq!(
        ran.says(0, &["compiled loop", "hot after"]).out,
        "78498 primes below 1000000, the largest 999983\n"
    );
}

#[test]
fn a_warning_goes_to_standard_error_and_strict_makes_it_a_refusal() {
    let folder = Folder::with("a.lxr", script("PRINT: 2>>1"));
    assert_eq!(folder.run("a.lxr").says(0, &["warning: ", "a.lxr:3:9"]).out, "TRUE");
    assert_eq!(folder.run("--strict a.lxr").says(65, &["error: ", "a.lxr:3:9"]).out, "");
}

#[test]
fn a_refused_program_prints_nothing_and_a_failed_one_keeps_its_output() {
    let folder = Folder::with("refused.lxr", script("PRINT: 1\nPRINT: x"))
        .and("fails.lxr", script("PRINT: 1\nPRINT: 1/0"));
    assert_eq!(folder.run("refused.lxr").says(65, &["refused.lxr:4:8"]).out, "");
    assert_eq!(folder.run("fails.lxr").says(70, &["fails.lxr:4:8"]).out, "1");
}

#[test]
fn an_error_lists_the_calls_that_led_to_it_with_recursion_folded() {
    let program = "fun down(n: int) -> int [\n  when n == 0 [ return 1 % n. ]\n  return 1 \
        + down(n - 1).\n]\nprint(down(500)).\n";
    let ran = Folder::with("a.sqr", program).run("a.sqr");
    ran.says(
        70,
        &[
            "in `down`, called at a.sqr:3:14",
            "the same call, 499 more times",
            "called at a.sqr:5:7",
        ],
    );
}

#[test]
fn a_bad_command_line_is_status_2() {
    let folder = Folder::with("a.lxr", counting_to(1));
    for arguments in [
        "",
        "run",
        "--tier fast a.lxr",
        "--timeout 0 a.lxr",
        "--max-memory lots a.lxr",
        "--lang c a.lxr",
        "dump a.lxr",
        "compare --runs 0 a.lxr",
    ] {
        assert_eq!(folder.run(arguments).says(2, &["--help"]).out, "", "{arguments}");
    }
}

#[test]
fn help_version_and_completions() {
    let folder = Folder::with("a.lxr", "");
    assert!(folder.run("--help").says(0, &[]).out.contains("Examples:"));
    folder.run("--version").prints(concat!("quadrille ", env!("CARGO_PKG_VERSION"), "\n"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.run(&format!("completions {shell}")).says(0, &[]).out.contains("trace-jit"));
    }
}

#[test]
fn colour_is_for_terminals_and_no_color_wins() {
    let folder = Folder::with("a.lxr", script("PRINT: x"));
    let is_coloured = |variables: &[&str]| {
        let mut command = folder.command("a.lxr");
        finish(command.envs(variables.iter().map(|name| (name, "1"))).spawn().unwrap())
            .err
            .contains('\x1B')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_script_runs_by_its_first_line() {
    let text = format!("#!/usr/bin/env quadrille\n{}", script("PRINT: 7"));
    let folder = Folder::with("text", text);
    // Copied by a child, since a file that this process has open for writing cannot be executed.
    fs::set_permissions(folder.0.path().join("text"), fs::Permissions::from_mode(0o755)).unwrap();
    let binaries = std::path::Path::new(env!("CARGO_BIN_EXE_quadrille")).parent().unwrap();
    let mut shell = Command::new("sh");
    shell
        .args(["-c", "cp text task && PATH=\"$0:$PATH\" ./task"])
        .arg(binaries)
        .current_dir(&folder.0);
    assert_eq!(shell.output().unwrap().stdout, b"7");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::with("a.lxr", counting_to(1));
    for arguments in ["a.lxr", "dump ir a.lxr", "check --format json a.lxr"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        finish(folder.command(arguments).stdout(full).spawn().unwrap()).says(70, &["error: "]);
    }
}

#[test]
fn options_may_come_before_the_subcommand() {
    let folder = Folder::with("a.lxr", script("PRINT: 1"));
    folder.run("--tier jit run a.lxr").prints("1");
    folder.run("--strict check a.lxr").prints("");
}

#[test]
fn a_mistaken_command_line_says_what_was_probably_meant() {
    let folder = Folder::with("a.lxr", script("PRINT: 1"));
    folder.run("chek a.lxr").says(2, &["no command `chek`", "`quadrille check`"]);
    folder.run("-v").says(2, &["`quadrille --version`"]);
    folder.run("version").says(66, &["`quadrille --version`"]);
    folder.run("--tyer jit a.lxr").says(2, &["--tier"]);
}

#[test]
fn a_program_from_standard_input_is_told_why_it_has_no_input() {
    let ran = Folder::with("a", "").run_with_input("-", script("DECLARE INT n\nSCAN: n"));
    ran.says(70, &["end of the input", "used up standard input"]);
}

#[test]
fn the_words_after_a_program_are_its_arguments_but_for_options() {
    let folder =
        Folder::with("words.sqr", "loop i: int in range(1, arg_count()) [ print(arg(i)). ]");
    folder.run("words.sqr 40 --timeout 5 check -- -2 --stats").prints("40\ncheck\n-2\n--stats\n");
    folder.run("--tier interp run words.sqr run b.luc").prints("run\nb.luc\n");
    folder.run("words.sqr -2").says(2, &["-- -2"]);
}

#[test]
fn a_seed_on_the_command_line_is_that_of_the_function() {
    let folder =
        Folder::with("dice.luc", "print(random());").and("own.luc", "seed(-1); print(random());");
    folder.run("--seed 1 dice.luc").prints("0.8116121588818848");
    folder.run("dice.luc --seed 18446744073709551617").prints("0.8116121588818848");
    folder.run("--seed -1 dice.luc").prints(&folder.run("own.luc").out);
    assert_ne!(folder.run("dice.luc").out, folder.run("dice.luc").out);
    folder.run("--seed lucky dice.luc").says(2, &["whole number"]);
}

#[test]
fn info_describes_each_form_of_a_built_in_function() {
    let folder = Folder::with("empty", "");
    let page = folder.run("info round").out;
    assert!(
        ["round(x)\n", "round(x, n)\n", "round(2.675, 2)", "is 2.68"]
            .iter()
            .all(|it| page.contains(it)),
        "{page}"
    );
    assert!(folder.run("info").out.contains(" has_line"));
    folder.run("info substrng").says(2, &["did you mean `substring`?"]);
}
