//! What each front end keeps for tools: tokens, symbols and references, with errors or without.

mod support;

use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};

use quadrille::{Analysis, Location, Options, Program, Source, SymbolKind, TokenCategory};

fn analyse(name: &str, text: &str) -> Analysis {
    Source::new(name, text).analyse().unwrap()
}

/// A line for each symbol: its kind, name and type, the line that defines it, and those that use it.
fn symbols(analysis: &Analysis) -> Vec<String> {
    let written = analysis.symbols().map(|symbol| {
        let owner = symbol.owner.map(|owner| format!("{owner}.")).unwrap_or_default();
        let ty = symbol.ty.map(|ty| format!(": {ty}")).unwrap_or_default();
        let uses: Vec<_> = symbol.references.iter().map(|at| at.line).collect();
        format!(
            "{:?} {owner}{}{ty} at {} used {uses:?}",
            symbol.kind, symbol.name, symbol.definition.line
        )
    });
    written.collect()
}

/// Each program of the suite, correct or not, with its analysis.
fn suite() -> impl Iterator<Item = (Source, String, Analysis)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["jit-tests", "tests/mistakes", "examples", "benches"];
    folders.into_iter().flat_map(|folder| support::programs(&root.join(folder))).filter_map(
        |path| {
            let text = fs::read_to_string(&path).ok()?;
            let source = Source::new(path.to_string_lossy(), text.as_str())
                .imports_from(support::import_folder(&path));
            let analysis = source.analyse().ok()?;
            Some((source, text, analysis))
        },
    )
}

fn place(at: &Location) -> (String, usize, usize) {
    (at.file.clone(), at.end_line, at.end_column)
}

#[test]
fn the_tokens_and_comments_are_all_of_the_text() {
    let visible = |text: &str| {
        text.replace(|it: char| it.is_whitespace() || matches!(it, '\u{200B}' | '\u{FEFF}'), "")
    };
    for (_, text, analysis) in suite().filter(|it| !it.1.starts_with("#!")) {
        let Some(first) = analysis.tokens().next().map(|token| token.location.file) else {
            continue;
        };
        let tokens = analysis.tokens().filter(|token| token.location.file == first);
        assert_eq!(
            visible(&tokens.map(|token| token.text).collect::<String>()),
            visible(&text),
            "{first}"
        );
    }
}

/// Words that are spelt like one of the program's names, but mean something else where they stand.
const NAMESAKES: &[(&str, &str)] = &[
    ("lucas/calculus/variable_hides_a_program_variable.luc:4", "a formula's variable"),
    ("lucas/formulas/variable_hides_the_programs.luc:3", "a formula's variable"),
    ("lucas/destructors/several_results.luc:9", "a vector's method"),
    ("lucas/values/changing_and_giving_back_copies_nothing.luc:10", "a vector's method"),
    ("programs/permute/permute.luc:17", "a vector's method"),
    ("luseed/check/on_a_class.lusd:5", "a member that the class cannot offer"),
    ("luseed/library/own_names_hide_built_in_ones.lusd:10", "a built-in function"),
    ("square/library/own_names_hide_built_in_ones.sqr:4", "a built-in constant"),
    ("luseed/numbers/own_name_hides_built_in.lusd:3", "a built-in function"),
];

#[test]
fn every_use_of_a_name_that_a_correct_program_defines_is_recorded() {
    let (mut checked, mut missed) = (0, Vec::new());
    for (_, text, analysis) in suite().filter(|it| it.2.diagnostics().is_empty()) {
        let (mut names, mut known) = (BTreeSet::new(), BTreeSet::new());
        for symbol in analysis.symbols() {
            known.extend(
                symbol
                    .references
                    .iter()
                    .chain([&symbol.definition])
                    .map(|at| (place(at), symbol.name.trim_start_matches('~'))),
            );
            names.insert(symbol.name);
            assert!(
                symbol.ty.is_some()
                    || !matches!(symbol.kind, SymbolKind::Variable | SymbolKind::Function)
                    || text.contains("foreach"),
                "{symbol:?}"
            );
        }
        for token in analysis
            .tokens()
            .filter(|it| it.category == TokenCategory::Name && names.contains(it.text))
        {
            checked += 1;
            if !known.contains(&(place(&token.location), token.text)) {
                missed.push(format!("{} {}", token.location, token.text));
            }
        }
    }
    assert!(checked > 5000, "only {checked} names were found");
    missed.retain(|at| !NAMESAKES.iter().any(|(line, _)| at.contains(&format!("{line}:"))));
    assert_eq!(missed, [""; 0]);
}

#[test]
fn an_analysis_has_the_diagnostics_and_the_program_of_a_plain_run() {
    let printed = |program: &Program| {
        let mut output = Vec::new();
        let outcome = program.run(&Options::default(), io::empty(), &mut output);
        (output, outcome.error.map(|error| error.to_string()))
    };
    for (source, text, analysis) in suite() {
        let plain = Program::compile(&source);
        let diagnostics =
            plain.as_ref().map_or_else(|refusal| &*refusal.diagnostics, Program::warnings);
        assert_eq!(format!("{:?}", analysis.diagnostics()), format!("{diagnostics:?}"));
        assert_eq!(analysis.program().is_some(), plain.is_ok());
        // The others may run for long, or need limits.
        if text.contains(" expect")
            && !text.contains(" options: ")
            && let (Some(recorded), Ok(plain)) = (analysis.program(), &plain)
        {
            assert_eq!(printed(recorded), printed(plain), "{text}");
        }
    }
}

#[test]
fn lexor_s_variables_are_known_past_a_syntax_error() {
    let text = "SCRIPT AREA\nSTART SCRIPT\nDECLARE INT a=1\nDECLARE CHAR c\nPRINT: (a\nPRINT: a & c\nEND SCRIPT";
    let expected = ["Variable a: INT at 3 used [6]", "Variable c: CHAR at 4 used [6]"];
    assert_eq!(symbols(&analyse("a.lxr", text)), expected);
}

#[test]
fn square_records_each_use_once_though_it_tries_a_function_several_times() {
    let text = "mod Point [ x: int. ]
        fun fact(n: int) [
            when n < 2 [ return 1. ]
            return n * fact(n - 1).
        ]
        p: Point = [fact(3)].
        print(p.x).";
    let expected = [
        "Class Point at 1 used [6]",
        "Field Point.x: int at 1 used [7]",
        "Function fact: (n: int) -> int at 2 used [4, 6]",
        "Parameter n: int at 2 used [3, 4, 4]",
        "Variable p: Point at 6 used [7]",
    ];
    assert_eq!(symbols(&analyse("a.sqr", text)), expected);
}

#[test]
fn lucas_tells_overloads_and_members_apart() {
    let text = "begin class Box
        public:
        vector<int> items;
        end class Box
        begin function size(int n) -> int return n; end function
        begin function size(Box box) -> int return box.items.size(); end function
        Box box;
        print(size(box));
        print(size(2));";
    let expected = [
        "Class Box at 1 used [4, 6, 7]",
        "Field Box.items: vector<int> at 3 used [6]",
        "Function size: (int) -> int at 5 used [9]",
        "Parameter n: int at 5 used [5]",
        "Function size: (Box) -> int at 6 used [8]",
        "Parameter box: Box at 6 used [6]",
        "Variable box: Box at 7 used [8]",
    ];
    assert_eq!(symbols(&analyse("a.luc", text)), expected);
}

#[test]
fn luseed_merges_a_type_over_the_instances_of_a_function() {
    let text = "func Same(x): { return x; }
        display(Same(1));
        display(Same(\"a\"));";
    let expected = [
        "Function Same: (x) -> int or str at 1 used [2, 3]",
        "Parameter x: int or str at 1 used [1]",
    ];
    assert_eq!(symbols(&analyse("a.lusd", text)), expected);
}

#[test]
fn a_name_in_an_inner_block_is_another_symbol_with_that_scope() {
    let text =
        "int n = 1;\nbegin if (n > 0)\n    double n = 2;\n    print(n);\nend if\nprint(n);\n";
    let analysis = analyse("a.luc", text);
    assert_eq!(
        symbols(&analysis),
        ["Variable n: int at 1 used [2, 6]", "Variable n: double at 3 used [4]"]
    );
    let scope = analysis.symbols().nth(1).and_then(|inner| inner.scope).unwrap();
    assert!((2..=3).contains(&scope.line) && (4..=5).contains(&scope.end_line), "{scope:?}");
}

#[test]
fn a_name_is_followed_into_an_imported_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("shapes.lusd"),
        "public func Area(int side): { return side * side; }",
    )
    .unwrap();
    let source = Source::new("a.lusd", "import shapes;\ndisplay(shapes.Area(2));")
        .imports_from(folder.path());
    let analysis = source.analyse().unwrap();
    let area = analysis.symbols().find(|symbol| symbol.name == "Area").unwrap();
    assert!(area.definition.file.ends_with("shapes.lusd"), "{area:?}");
    assert_eq!(Vec::from_iter(area.references.iter().map(ToString::to_string)), ["a.lusd:2:16"]);
}

#[test]
fn the_names_within_an_f_string_are_tokens() {
    let analysis = analyse("a.sqr", "n: int = 1.\nprint(f\"n is {n}\").");
    let names = analysis.tokens().filter(|it| it.category == TokenCategory::Name && it.text == "n");
    assert_eq!(
        Vec::from_iter(names.map(|it| it.location.to_string())),
        ["a.sqr:1:1", "a.sqr:2:15"]
    );
}
