//! `--trace-jit`, `--stats`, `--profile`, `--perf-map` and `dump`.

use std::fs;

use crate::{Folder, counting_to, endless, finish};

#[test]
fn the_trace_has_a_line_for_each_compilation_and_else_nothing() {
    let folder = Folder::with("a.lxr", counting_to(10));
    folder.run("--trace-jit a.lxr").prints("10");
    let ran = folder.run("--trace-jit --hot 3 a.lxr");
    assert_eq!(
        ran.says(0, &["loop", "a.lxr:4:1", "hot after 3 turns", " ms"]).err.lines().count(),
        1
    );
    folder.run("--trace-jit --tier jit a.lxr").says(0, &["before it ran"]);
}

#[test]
fn statistics_go_to_standard_error() {
    let folder = Folder::with("a.lxr", counting_to(10));
    let words = [
        "parsing",
        "checking",
        "interpreting",
        "compiling",
        "compiled code",
        "a.lxr:4:1",
        "heap: peak",
        "allocation",
    ];
    assert_eq!(folder.run("--stats --hot 3 a.lxr").says(0, &words).out, "10");
    folder.run("--stats a.lxr").says(0, &["compiled: nothing"]);
}

#[test]
fn the_profile_finds_the_hot_loop_and_its_tier() {
    let folder = Folder::with("a.lxr", endless(""));
    for (tier, shown) in [("interp", "interpreted"), ("jit", "compiled")] {
        let ran = folder.run(&format!("--profile --timeout 0.5 --tier {tier} a.lxr"));
        let hottest = ran.err.split("hottest lines:\n").nth(1).and_then(|rows| rows.lines().next());
        assert!(
            hottest.is_some_and(
                |row| row.contains(shown) && row.ends_with("a.lxr:4  REPEAT WHEN (TRUE)")
            ),
            "{ran:#?}"
        );
    }
}

#[test]
fn the_perf_map_has_address_size_and_name() {
    let folder = Folder::with("a.lxr", counting_to(10));
    let child = folder.command("--perf-map --hot 3 a.lxr").spawn().unwrap();
    let path = format!("/tmp/perf-{}.map", child.id());
    finish(child).prints("10");
    let map = fs::read_to_string(&path).unwrap();
    fs::remove_file(path).unwrap();
    let fields: Vec<_> = map.trim_end().splitn(3, ' ').collect();
    assert!(fields[..2].iter().all(|hex| usize::from_str_radix(hex, 16).unwrap() > 0));
    assert_eq!(fields[2], "loop in `script` at a.lxr:4:1");
}

#[test]
fn a_dump_puts_each_source_line_above_its_code() {
    let folder = Folder::with("a.lxr", counting_to(10));
    for form in ["ir", "opt", "clif", "asm"] {
        let ran = folder.run(&format!("dump {form} a.lxr"));
        let below = ran.says(0, &[]).out.split(";; a.lxr:8: PRINT: i\n").nth(1);
        assert!(below.is_some_and(|code| !code.is_empty() && !code.starts_with(";;")), "{ran:#?}");
    }
    assert!(folder.run("dump ast a.lxr").out.contains("Print(Variable(\"i\") @8:8)"));
}

#[test]
fn the_tokens_are_listed_with_their_comments() {
    let listed = "a.sqr:1:1\tname\tx\na.sqr:1:3\tsign\t=\na.sqr:1:5\tnumber\t1\n\
        a.sqr:1:6\tsign\t.\na.sqr:1:8\tcomment\t# one\n";
    assert_eq!(Folder::with("a.sqr", "x = 1. # one\n").run("dump tokens a.sqr").out, listed);
}

#[test]
fn the_symbols_are_listed_even_if_the_program_is_refused() {
    let ran = Folder::with("a.luc", "int n = 1;\nprint(n +);\nn++;\n").run("dump symbols a.luc");
    assert_eq!(ran.says(65, &["a.luc:2:"]).out, "a.luc:1:5\tvariable\tn\tint\t2:7 3:1\n");
}
