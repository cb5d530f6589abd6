//! Runs the example on every page of luseed's guide, and checks what the page says it prints.

use std::process::Command;

use quadrille::{Guide, Options, Program, Source};

/// The indented lines under a heading.
fn section(page: &str, heading: &str) -> Option<String> {
    let lines = page.split_once(&format!("{heading}:\n"))?.1.lines();
    Some(lines.map_while(|line| line.strip_prefix("    ")).collect::<Vec<_>>().join("\n"))
}

#[test]
fn every_example_prints_what_its_page_says() {
    for topic in Guide::topics() {
        let page = Guide::page(topic).unwrap();
        let [_, _, example, prints] =
            ["Definition", "Syntax", "Example", "It prints"].map(|heading| {
                section(page, heading).unwrap_or_else(|| panic!("`{topic}` has no {heading}"))
            });
        let program = Program::compile(&Source::new("example.lusd", example).strict(true))
            .unwrap_or_else(|refusal| panic!("`{topic}`: {refusal}"));
        let (input, mut output) = (section(page, "You type").unwrap_or_default(), Vec::new());
        let outcome = program.run(&Options::default(), input.as_bytes(), &mut output);
        assert_eq!(outcome.exit_status(), 0, "`{topic}`");
        assert_eq!(String::from_utf8(output).unwrap().trim_end(), prints, "`{topic}`");
    }
}

#[test]
fn every_accepted_string_has_a_page() {
    let accepted =
        "declare input output assign list conditional loop function class swap loop-naming";
    assert_eq!(accepted.split(' ').find(|topic| Guide::page(topic).is_none()), None);
}

#[test]
fn the_command_shows_pages_and_suggests_topics() {
    let info = |topic: &[&str]| {
        Command::new(env!("CARGO_BIN_EXE_quadrille")).arg("info").args(topic).output().unwrap()
    };
    assert_eq!(info(&["repeat"]).stdout, Guide::page("repeat").unwrap().as_bytes());
    assert!(String::from_utf8(info(&[]).stdout).unwrap().contains("loop-naming"));
    let misspelt = info(&["foreech"]);
    assert_eq!(misspelt.status.code(), Some(2));
    assert!(String::from_utf8(misspelt.stderr).unwrap().contains("`foreach`"));
}
