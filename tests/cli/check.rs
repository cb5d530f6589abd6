//! `quadrille check`

use serde_json::json;

use crate::{Folder, script};

#[test]
fn reports_every_file_and_runs_none() {
    let folder =
        Folder::with("good.lxr", script("PRINT: 1/0")).and("bad.lxr", script("PRINT 1\nSCAN x"));
    folder.run("check good.lxr").prints("");
    folder.run("check bad.lxr good.lxr").says(65, &["bad.lxr:3:7", "bad.lxr:4:6"]);
    folder.run("check gone.lxr bad.lxr").says(66, &["gone.lxr", "bad.lxr:3:7"]);
}

#[test]
fn json_counts_characters_from_one() {
    let folder = Folder::with("a.lxr", script("DECLARE INT año=1\nPRINT: \"é\" & ano"))
        .and("good.lxr", script(""));
    folder.run("check --format json good.lxr").prints("[]\n");
    let ran = folder.run("check --format json a.lxr");
    let expected = json!([{
        "file": "a.lxr", "line": 4, "column": 14, "end_line": 4, "end_column": 17,
        "severity": "error", "message": "`ano` is not declared", "help": "did you mean `año`?",
    }]);
    assert_eq!((ran.status, ran.json(), &*ran.err), (65, expected, ""));
}

#[test]
fn a_guess_at_the_option_for_json_is_put_right() {
    Folder::with("a.lxr", script("")).run("check --json a.lxr").says(2, &["`--format json`"]);
}

#[test]
fn json_has_warnings_and_unreadable_files_too() {
    let ran =
        Folder::with("a.lxr", script("PRINT: 1!=2")).run("check --format json a.lxr gone.lxr");
    assert_eq!(
        (ran.status, &ran.json()[0]["severity"], &ran.json()[1]["file"]),
        (66, &json!("warning"), &json!("gone.lxr"))
    );
}
