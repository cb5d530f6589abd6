//! Files as people save and name them.

use crate::{Folder, script};

/// A program in each language that prints `é7`, and its extension.
const PROGRAMS: [(&str, &str); 4] = [
    ("lxr", "SCRIPT AREA\nSTART SCRIPT\nPRINT: \"é\" & 7 & $\nEND SCRIPT\n"),
    ("sqr", "n: int = 7.\nprint(f\"é{n}\").\n"),
    ("luc", "int n = 7;\nprint(\"é\", n, \"\\n\");\n"),
    ("lusd", "int n = 7;\ndisplay(\"é\", n, \"\\n\");\n"),
];

#[test]
fn the_language_is_told_from_the_extension_or_else_the_text() {
    for (extension, program) in PROGRAMS {
        let shouted = format!("A.{}", extension.to_uppercase());
        let folder = Folder::with(&shouted, program).and("a.txt", program);
        folder.run(&shouted).prints("é7\n");
        folder.run("a.txt").prints("é7\n");
        folder.run_with_input("-", program).prints("é7\n");
    }
}

#[test]
fn a_faulty_program_with_no_extension_gets_its_own_languages_error() {
    Folder::with("a.txt", script("PRINT 1")).run("a.txt").says(65, &["needs a colon"]);
}

#[test]
fn lang_overrides_and_is_asked_for_when_nothing_tells() {
    let folder =
        Folder::with("a.sqr", script("PRINT: 1")).and("letter.txt", "Dear all, see you on Monday!");
    folder.run("--lang LEXOR a.sqr").prints("1");
    folder.run("letter.txt").says(2, &["cannot tell which language", "--lang"]);
}

#[test]
fn a_short_faulty_program_gets_the_errors_of_the_nearest_language() {
    let cases = [
        ("print(\"hi\"", "is never closed"),
        ("int x = ;", "expected a value"),
        ("x = 5\nprint(x +).", "expected a value"),
        ("int n = 1;\nprint(n n);", "something is missing"),
    ];
    for (program, words) in cases {
        Folder::with("task", program).run("task").says(65, &[words]);
    }
}

#[test]
fn every_saved_form_runs_like_the_clean_file() {
    for (extension, program) in PROGRAMS {
        let marked = format!("\u{FEFF}{}", program.replace('\n', "\r\n"));
        let forms: [Vec<u8>; 8] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            program.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            program.chars().map(|latin| latin as u8).collect(),
            program.replace('\n', "\r").into(),
            program.trim_end().into(),
            program.replace(' ', "\u{A0}\u{200B}\t").into(),
            format!("#!/usr/bin/env quadrille\n{program}").into(),
            marked.into(),
        ];
        for form in forms {
            let name = format!("a.{extension}");
            Folder::with(&name, form).run(&name).prints("é7\n");
        }
    }
}

#[test]
fn what_is_no_program_is_named() {
    let cases: [(&[u8], &str); 5] = [
        (b"", "empty"),
        (b"\x7FELF\x02\x01\x01\0\0\0\0\0", "binary"),
        (b"%PDF-1.4\n", "PDF"),
        (b"PK\x03\x04\x14\0", "word-processor"),
        (b"{\\rtf1\\ansi SCRIPT AREA}", "word-processor"),
    ];
    for (bytes, kind) in cases {
        Folder::with("a.lxr", bytes).run("a.lxr").says(65, &["error: ", kind, "a.lxr:1:1"]);
    }
}

#[test]
fn an_unreadable_file_is_status_66() {
    let folder = Folder::with("task.lxr.txt", "");
    folder.run(".").says(66, &["folder"]);
    folder.run("task.lxr").says(66, &["no such file", "did you mean `task.lxr.txt`?"]);
    Folder::with("g.sqr", "").and("h.sqr", "").run("H.sqr").says(66, &["did you mean `h.sqr`?"]);
}

#[test]
fn every_saved_form_of_input_reads_like_the_clean_one() {
    let readers = [
        ("a.lxr", &*script("DECLARE CHAR c\nDECLARE INT n\nSCAN: c\nSCAN: n\nPRINT: c & n & $")),
        ("a.sqr", "c: char = get(\"\").\nn: int = get(\"\").\nprint(f\"{c}{n}\").\n"),
        ("a.luc", "charseq c; int n; read(c, n); print(c, n, \"\\n\");"),
        ("a.lusd", "str c = ask(\"\"); int n = int(ask(\"\")); display(c, n, \"\\n\");"),
    ];
    let marked = "\u{FEFF}é\r\n7\r\n";
    let forms: [Vec<u8>; 7] = [
        "é\n7\n".into(),
        "é\n7".into(),
        "é\r7\r".into(),
        marked.into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        b"\xE9\r\n7\r\n".into(),
    ];
    for (name, program) in readers {
        let folder = Folder::with(name, program);
        forms.iter().for_each(|form| folder.run_with_input(name, form).prints("é7\n"));
    }
}

#[test]
fn an_import_reads_only_source_beside_the_importing_file() {
    let module = "display(\"read\");";
    let folder = Folder::with("above.lusd", module);
    for inner in ["task", "task/below", "task/folder.lusd"] {
        std::fs::create_dir(folder.0.path().join(inner)).unwrap();
    }
    let mut folder = folder
        .and("task/beside.lusd", module)
        .and("task/below/inner.lusd", module)
        .and("task/notes.txt", module)
        .and("task/notes", module)
        .and("task/a.lusd", "import beside;");
    folder.run("task/a.lusd").prints("read");
    for name in
        ["above", "../above", "\"../above\"", "below/inner", "below.inner", "notes", "folder"]
    {
        folder = folder.and("task/a.lusd", format!("import {name};"));
        assert_eq!(folder.run("task/a.lusd").says(65, &["a.lusd:1:"]).out, "");
    }
}
