//! `quadrille compare`. Tiers that differ cannot be had from outside; the command's own unit tests
//! make some.

use std::fs;

use crate::{Folder, counting_to, endless, finish, script};

#[test]
fn text_has_a_row_for_each_tier_and_a_verdict() {
    let ran = Folder::with("a.lxr", counting_to(5)).run("compare --runs 3 a.lxr");
    let first_words: Vec<_> =
        ran.says(0, &[]).out.lines().filter_map(|line| line.split_whitespace().next()).collect();
    assert_eq!(first_words, ["a.lxr", "tier", "interp", "auto", "jit", "Output", "Nothing"]);
}

#[test]
fn json_has_figures_that_agree_with_each_other() {
    let report = Folder::with("a.lxr", counting_to(1000))
        .run("compare --runs 4 --hot 2 --format json a.lxr")
        .json();
    let figure = |tier: &str, name: &str| report[0]["tiers"][tier][name].as_f64().unwrap();
    for tier in ["interp", "auto", "jit"] {
        assert!(
            [figure(tier, "min_ms"), figure(tier, "median_ms"), figure(tier, "max_ms")].is_sorted()
        );
        assert_eq!(
            (figure(tier, "runs"), figure(tier, "compile_ms") > 0.0),
            (4.0, tier != "interp")
        );
    }
    let ratio = figure("interp", "median_ms") / figure("auto", "median_ms");
    assert!((report[0]["speedup"].as_f64().unwrap() / ratio - 1.0).abs() < 0.05);
    assert_eq!(
        (report[0]["file"].as_str(), report[0]["identical"].as_bool()),
        (Some("a.lxr"), Some(true))
    );
}

#[test]
fn a_file_name_stays_text_in_every_format() {
    let name = "=1+1,\"<b>&|*x*.lxr";
    let folder = Folder::with(name, counting_to(5));
    let report = |format: &str| {
        folder.run(&format!("compare --runs 1 --svg chart.svg --format {format} {name}"))
    };
    assert!(
        report("csv").out.lines().nth(1).unwrap().starts_with("\"'=1+1,\"\"<b>&|*x*.lxr\",interp,")
    );
    assert!(report("markdown").out.contains("| =1+1,\"&lt;b&gt;&amp;\\|\\*x\\*.lxr | auto |"));
    assert_eq!(report("json").json()[0]["file"], name);
    assert!(
        fs::read_to_string(folder.0.path().join("chart.svg"))
            .unwrap()
            .contains(">=1+1,\"&lt;b&gt;&amp;|*x*.lxr</text>")
    );
}

#[test]
fn a_bad_file_is_reported_and_the_others_still_run() {
    let folder = Folder::with("refused.lxr", script("PRINT: x"))
        .and("fails.lxr", script("PRINT: 1/0"))
        .and("good.lxr", counting_to(5));
    let ran = folder.run("compare --runs 2 --format json refused.lxr gone.lxr fails.lxr good.lxr");
    let report = ran.says(65, &["refused.lxr:3:8", "gone.lxr", "fails.lxr:3:8"]).json();
    let has = |key: &str| [0, 1, 2, 3].map(|file| !report[file][key].is_null());
    assert_eq!(
        (has("error"), has("tiers")),
        ([true, true, true, false], [false, false, true, true])
    );
    assert!(folder.run("compare fails.lxr").says(70, &[]).out.contains("The program failed"));
}

#[test]
fn input_is_replayed_to_every_run_or_else_asked_for() {
    let folder =
        Folder::with("a.lxr", script("DECLARE INT n\nSCAN: n\nPRINT: 1/(n-1)")).and("in", "2\n");
    folder.run("compare --runs 3 --input in a.lxr a.lxr").says(0, &[]);
    folder.run_with_input("compare --runs 3 a.lxr a.lxr", "2\n").says(0, &[]);
    folder.run_with_input("compare a.lxr", "1\n").says(70, &["zero"]);
    folder.run("compare a.lxr").says(70, &["reads input", "--input FILE"]);
    folder.run("compare --input gone a.lxr").says(66, &["gone"]);
}

#[test]
fn a_program_that_reads_nothing_does_not_wait_on_an_open_pipe() {
    let folder = Folder::with("a.lxr", counting_to(5));
    let mut child = folder.command("compare --runs 1 a.lxr").spawn().unwrap();
    let _open = child.stdin.take();
    finish(child).says(0, &[]);
}

#[test]
fn a_tier_that_runs_out_of_time_is_shown_as_more_than() {
    let ran = Folder::with("a.lxr", endless("PRINT: 1")).run("compare --timeout 0.1 a.lxr");
    assert_eq!(ran.says(0, &[]).out.matches("more than 100 ms").count(), 3);
}

#[test]
fn all_runs_get_one_seed_and_the_same_arguments() {
    let folder = Folder::with("dice.luc", "print(random(), arg(2));");
    let ran = folder.run("compare dice.luc --runs 2 --arg a --arg -b --format json");
    assert_eq!((ran.status, &ran.json()[0]["identical"]), (0, &true.into()));
}

#[test]
fn output_that_comes_from_the_clock_cannot_be_compared() {
    let folder =
        Folder::with("timed.luc", "print(clock());").and("quiet.luc", "print(clock() >= 0);");
    let ran = folder.run("compare timed.luc --runs 2");
    assert!(
        ran.status == 0
            && ran.out.contains("cannot be compared")
            && !ran.out.contains("tiers differ"),
        "{ran:?}"
    );
    let report = folder.run("compare timed.luc quiet.luc --runs 2 --format json").json();
    assert!(report[0]["identical"].is_null() && report[1]["identical"] == true, "{report}");
    assert_eq!(report[0]["tiers"]["jit"]["runs"], 2);
}
