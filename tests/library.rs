//! Holds the manual to the table of built-in functions.

use quadrille::Builtin;

#[test]
fn the_manual_lists_each_built_in_function_as_the_table_has_it() {
    let page = include_str!("../docs/library.md");
    let listed: Vec<_> = page.lines().filter(|line| line.starts_with("| `")).collect();
    let rows = Builtin::all().map(|builtin| format!("| `{builtin}` | {} |", builtin.summary()));
    assert_eq!(listed, rows.collect::<Vec<_>>());
}

#[test]
fn a_tool_can_look_up_a_function() {
    let min = Builtin::all().find(|builtin| builtin.name() == "min").unwrap();
    assert_eq!((min.to_string().as_str(), min.is_pure()), ("min(a, b)", true));
}
