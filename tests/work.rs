//! What a user expects to be linear is linear, and a table that cannot fit is never filled.
//!
//! Where no count shows it, the size is one at which quadratic work would take hours.

use std::io;
use std::time::Duration;

use quadrille::{Ending, Options, Outcome, Program, Source, Stage, Tier};

fn compile(name: &str, text: &str) -> Program {
    Program::compile(&Source::new(name, text)).unwrap_or_else(|refusal| panic!("{refusal}"))
}

/// Runs in both tiers.
#[track_caller]
fn prints(name: &str, text: &str, expected: &str) -> [Outcome; 2] {
    [Tier::Interp, Tier::Jit].map(|tier| {
        let options = Options::default().tier(tier).timeout(Duration::from_secs(200));
        let mut output = Vec::new();
        let outcome = compile(name, text).run(&options, io::empty(), &mut output);
        assert_eq!(outcome.ending, Ending::Finished(0), "{text}\n{:?}", outcome.error);
        assert_eq!(String::from_utf8(output).unwrap(), expected, "{text}");
        assert_eq!(outcome.statistics.leaked_objects, 0);
        assert_eq!(outcome.statistics.compiled_entries > 0, tier == Tier::Jit);
        outcome
    })
}

#[test]
fn accented_text_is_indexed_anywhere() {
    let text = "charseq s; int n = 3000000, same = 0;\n\
        begin for (int i = 0; i < n; i++) s += i % 7 == 0 ? \"é\" : \"a\"; end for\n\
        begin for (int i = 0; i < n; i++) begin if (s[i] == s[n - 1 - i]) same++; end if end for\n\
        print(same);";
    let same = (0..3_000_000).filter(|i| (i % 7 == 0) == ((2_999_999 - i) % 7 == 0)).count();
    prints("a.luc", text, &same.to_string());
}

#[test]
fn a_vector_goes_through_functions_without_a_copy() {
    let steps = [
        ("g[0] = grown(g[0], i);", "g[0]"),
        ("g[k + 1] = grown(grown(g[k + 1], i), i % 3); g[2].pop_back();", "g[2]"),
        ("v = grown(grown(v, i), i); v.pop_back();", "v"),
        ("v = twice(v); v.pop_back();", "v"),
        ("box.items = grown(box.items, i);", "box.items"),
        ("boxes[k].items = grown(boxes[k].items, boxes[k].items.size());", "boxes[1].items"),
    ];
    for (step, result) in steps {
        let body = format!(
            "vector<vector<int>> g(3); vector<int> v; Box box; vector<Box> boxes(2); int k = 1;\n\
             begin for (int i = 0; i < 10000; i++) {step} end for print({result}.size());"
        );
        let functions = "begin class Box public: vector<int> items; end class\n\
            begin function grown(vector<int> v, int x) -> vector<int> v.push_back(x); return v; end function\n\
            begin function twice(vector<int> v) -> vector<int> return grown(grown(v, 1), 2); end function\n";
        for body in [format!("begin function main() -> int {body} end function"), body] {
            for outcome in prints("a.luc", &format!("{functions}{body}"), "10000") {
                assert!(outcome.statistics.allocations < 100, "{body}");
            }
        }
    }
}

#[test]
fn a_string_grows_through_a_function() {
    let programs = [
        (
            "a.luc",
            "begin function f(charseq s) -> charseq s += \"0123456789\"; return s + \"é\"; end function\n\
                   vector<charseq> s(1); begin for (int i = 0; i < 2000000; i++) s[0] = f(s[0]); end for print(s[0].size());",
        ),
        (
            "a.lusd",
            "func f(str s): { return s + \"0123456789a\"; } str s = \"\";\n\
                    for (int i = 0; i < 2000000; i++): { try: { s = f(s); } finally: { } } display(len(s));",
        ),
    ];
    programs.iter().for_each(|(name, text)| _ = prints(name, text, "22000000"));
    let by_turns = "begin function f(charseq s) -> charseq return s + 'a'; end function\n\
    charseq s; begin for (int i = 0; i < 10000000; i++) s = f(s); s += 'b'; end for print(s.size());";
    prints("a.luc", by_turns, "20000000");
}

#[test]
fn a_formula_is_summed_term_by_term() {
    let text = "expr f = 0;\n\
        begin for (int i = 1; i <= 250000; i++) f = f + 2x^i - x^i + 1; end for\n\
        print(f(1.0));";
    prints("a.luc", text, "500000");
}

#[test]
fn a_deep_nest_of_loops_is_compiled_a_few_times() {
    let nest: String =
        (0..150).map(|at| format!("begin for (int i{at} = 0; i{at} < 1; i{at}++) ")).collect();
    let text = format!(
        "int n = 0; begin for (int i = 0; i < 30000; i++) {nest} n++; {} print(n);",
        "end for ".repeat(151)
    );
    let mut output = Vec::new();
    let outcome = compile("a.luc", &text).run(&Options::default(), io::empty(), &mut output);
    assert_eq!(output, b"30000");
    let compilations = outcome.statistics.compilations;
    assert!(compilations.len() < 20, "{}", compilations.len());
    assert!(compilations.iter().any(|it| it.location.column == 12), "{compilations:#?}");
}

#[test]
fn early_returns_share_their_clean_ups() {
    let text = |locals: usize| {
        let step =
            |at| format!("charseq s{at} = t + {at}; begin if (n == {at}) return s{at}; end if\n");
        let steps: String = (0..locals).map(step).collect();
        format!(
            "begin function f(int n, charseq t) -> charseq {steps} return t; end function\n\
             print(f(3, \"a\"), f(70, \"b\"), f(99, \"c\"), f(-1, \"d\"));"
        )
    };
    let lines =
        |locals| compile("a.luc", &text(locals)).listing(Stage::Ir).unwrap().lines().count();
    assert!(lines(1000) < 12 * lines(100));
    prints("a.luc", &text(100), "a3b70c99d");
}

#[test]
fn a_table_that_cannot_fit_is_refused_before_it_is_filled() {
    let point = "begin class P public: int x; int row[9]; end class\n";
    let programs = [
        ("a.luc", "int t[100000][100000];".to_owned()),
        ("a.luc", "double t[1000][1000][1000];".to_owned()),
        ("a.luc", "vector<vector<int>> t(100000, vector<int>(100000));".to_owned()),
        ("a.luc", format!("{point} vector<P> v(200000000);")),
        ("a.luc", format!("{point} P t[30000][30000];")),
        ("a.lusd", "int n = 100000; list l[n][n];".to_owned()),
        ("a.lusd", "list l[1000][1000][1000];".to_owned()),
    ];
    for (name, text) in programs {
        for tier in [Tier::Interp, Tier::Jit] {
            let outcome =
                compile(name, &text).run(&Options::default().tier(tier), io::empty(), io::sink());
            assert_eq!(outcome.ending, Ending::OutOfMemory, "{text}");
            assert!(outcome.statistics.peak_heap_bytes < 100 << 20, "{text}");
        }
    }
}

#[test]
fn a_table_whose_first_objects_are_its_largest_is_not_refused() {
    let text = "int made = 0;\n\
        begin class Row public: vector<int> cells;\n\
        begin function Row() made++; cells = vector<int>(1000000 / made); end function end class\n\
        vector<Row> rows(200000); print(made);";
    prints("a.luc", text, "200000");
}

#[test]
fn a_string_that_was_shared_once_goes_back_to_growing_in_place() {
    let text = "charseq s; begin for (int i = 0; i < 2000; i++) s += 'a'; end for charseq saved = s;\n\
        begin for (int i = 0; i < 4000000; i++) s += 'b'; end for print(s.size(), saved.size());";
    for outcome in prints("a.luc", text, "40020002000") {
        assert!(
            outcome.statistics.allocations < 100 && outcome.statistics.peak_heap_bytes < 6_100_000
        );
    }
}

#[test]
fn a_large_vector_that_is_made_again_starts_as_zeroes() {
    let text = "int sum = 0; begin for (int i = 0; i < 20; i++)\n\
        vector<int> v(50000 - i), w(50000); sum += v[49000] + w[49999]; v[49000] = 1; w[49999] = 1; end for print(sum);";
    prints("a.luc", text, "0");
}
