//! The limits on a program's text, on both sides, in every language and in both tiers.

use std::io;

use quadrille::{Options, Program, Refusal, Source, Tier};

/// Enough of a language's syntax to nest it and to chain it. `@` marks where a part goes.
struct Syntax {
    file: &'static str,
    /// A program in which the integer `n` is 1.
    frame: &'static str,
    print: &'static str,
    /// The brackets of a print count towards the limit.
    print_brackets: usize,
    /// The start and the end of a block that always runs.
    block: [&'static str; 2],
}

const LANGUAGES: [Syntax; 4] = [
    Syntax {
        file: "a.lxr",
        frame: "SCRIPT AREA\nSTART SCRIPT\nDECLARE INT n=1\n@\nEND SCRIPT\n",
        print: "PRINT: @\n",
        print_brackets: 0,
        block: ["IF (n>0)\nSTART IF\n", "END IF\n"],
    },
    Syntax {
        file: "a.sqr",
        frame: "n: int = 1.\n@",
        print: "print(@).\n",
        print_brackets: 1,
        block: ["when n > 0 [\n", "]\n"],
    },
    Syntax {
        file: "a.luc",
        frame: "int n = 1;\n@",
        print: "print(@);\n",
        print_brackets: 1,
        block: ["begin if (n > 0)\n", "end if\n"],
    },
    Syntax {
        file: "a.lusd",
        frame: "int n = 1;\n@",
        print: "display(@);\n",
        print_brackets: 1,
        block: ["if (n > 0): {\n", "}\n"],
    },
];

impl Syntax {
    fn printing(&self, value: &str) -> String {
        self.frame.replace('@', &self.print.replace('@', value))
    }

    /// The programs that nest brackets, blocks and prefix operators so deep. Each prints 1.
    fn nested(&self, depth: usize) -> [String; 3] {
        let brackets = depth - self.print_brackets;
        let [open, close] = self.block.map(|part| part.repeat(depth));
        [
            self.printing(&format!("{}n{}", "(".repeat(brackets), ")".repeat(brackets))),
            self.frame.replace('@', &format!("{open}{}{close}", self.print.replace('@', "n"))),
            self.printing(&format!("{}n", "- ".repeat(depth))),
        ]
    }

    fn compile(&self, text: &str) -> Result<Program, Refusal> {
        Program::compile(&Source::new(self.file, text))
    }

    #[track_caller]
    fn prints(&self, text: &str, expected: &str) {
        let program = self.compile(text).unwrap_or_else(|refusal| panic!("{refusal}"));
        for tier in [Tier::Interp, Tier::Jit] {
            let mut output = Vec::new();
            let outcome = program.run(&Options::default().tier(tier), io::empty(), &mut output);
            assert_eq!(
                output.trim_ascii_end(),
                expected.as_bytes(),
                "{} {:?}",
                self.file,
                outcome.error
            );
        }
    }

    #[track_caller]
    fn refuses(&self, text: &str, limit: &str) {
        let refusal = self.compile(text).map(drop).expect_err(self.file);
        assert!(
            matches!(&refusal.diagnostics[..], [only] if only.message().contains(limit)),
            "{refusal}"
        );
    }
}

#[test]
fn nesting_up_to_the_limit_runs() {
    for syntax in &LANGUAGES {
        syntax.nested(1000).iter().for_each(|text| syntax.prints(text, "1"));
    }
}

#[test]
fn nesting_past_the_limit_is_refused_by_name() {
    for syntax in &LANGUAGES {
        for depth in [1001, 20_000] {
            syntax.nested(depth).iter().for_each(|text| syntax.refuses(text, "1,000"));
        }
        syntax.refuses(&syntax.printing(&"(".repeat(1_000_000)), "1,000");
    }
}

/// A grammar whose alternatives share a recursive prefix takes exponential time over these.
#[test]
fn a_syntax_error_deep_inside_is_found() {
    for syntax in &LANGUAGES {
        for text in syntax.nested(200) {
            let innermost = text.rfind("n)").or(text.rfind(" n\n")).unwrap();
            syntax.refuses(&format!("{} * / {}", &text[..innermost], &text[innermost..]), "");
        }
    }
}

#[test]
fn a_flat_chain_is_not_nesting() {
    for syntax in &LANGUAGES {
        syntax.prints(&syntax.printing(&["n"; 100_000].join(" + ")), "100000");
    }
}

#[test]
fn lexor_joins_and_arms_are_flat_too() {
    let lexor = &LANGUAGES[0];
    lexor.prints(&lexor.printing(&["n"; 100_000].join(" & ")), &"1".repeat(100_000));
    let arms: Vec<_> = (1..=100_000)
        .rev()
        .map(|arm| format!("IF (n=={arm})\nSTART IF\nPRINT: {arm}\nEND IF\n"))
        .collect();
    lexor.prints(&lexor.frame.replace('@', &arms.join("ELSE ")), "1");
}

#[test]
fn square_junctions_choices_and_arms_are_flat_too() {
    let square = &LANGUAGES[1];
    let each = |part: &str| -> String {
        (1..=100_000).rev().map(|value| part.replace('@', &value.to_string())).collect()
    };
    let programs = [
        square.printing(&format!("int(n == {}0)", each("@|"))),
        square.printing(&format!("{}0", each("n==@?@:"))),
        square.frame.replace('@', &format!("when n [{}]", each(">=@::print(@)."))),
    ];
    for text in programs {
        let mut output = Vec::new();
        square.compile(&text).unwrap().run(&Options::default(), io::empty(), &mut output);
        assert_eq!(output, b"1\n");
    }
}

/// Each append has a clean-up of its own, so this is a function of very many blocks.
#[test]
fn a_chain_of_appends_is_flat_too() {
    let chain = ["x"; 100_000].join(" + ");
    LANGUAGES[1].prints(&format!("x: str = \"a\".\nprint(len({chain})).\n"), "100000");
}

#[test]
fn a_square_model_may_have_1024_fields_and_no_more() {
    let square = &LANGUAGES[1];
    let doubling = (1..=10).map(|level| format!("mod m{level} [ a, b: m{}. ]\n", level - 1));
    let models = format!("mod m0 [ x: int = 1. ]\n{}", doubling.collect::<String>());
    square.prints(&format!("{models}print(m10{}.x).", ".b".repeat(10)), "1");
    square.refuses(&format!("{models}mod over [ all: m10. one: int. ]"), "1,024");
}

/// Machine code cannot take so many arguments, so the callee is interpreted. Its caller is not.
#[test]
fn a_function_may_have_very_many_parameters() {
    let each = |part: &str| -> String {
        let parts: Vec<_> = (1..=10_000).map(|at| part.replace('@', &at.to_string())).collect();
        parts.join(", ")
    };
    let text = format!(
        "fun wide({}) -> double [ return a1 / a2 + a10000. ]\n\
         loop i in range(1, 3) [ print(wide({})). ]",
        each("a@: double"),
        each("@ % (i + 2) * (3 - i)")
    );
    let program = LANGUAGES[1].compile(&text).unwrap();
    let [interpreted, compiled] = [Tier::Interp, Tier::Jit].map(|tier| {
        let mut output = Vec::new();
        let outcome = program.run(&Options::default().tier(tier), io::empty(), &mut output);
        assert_eq!(output, b"2.5\n0.5\n");
        outcome
    });
    let error = interpreted.error.unwrap().to_string();
    assert!(error.contains("zero"), "{error}");
    assert_eq!(compiled.error.unwrap().to_string(), error);
    assert!(compiled.statistics.compiled_entries > 0);
}

#[test]
fn a_lucas_array_may_have_1000_dimensions_and_no_more() {
    let lucas = &LANGUAGES[2];
    let program = |dimensions| {
        let (lengths, cell) = ("[1]".repeat(dimensions), "[0]".repeat(dimensions));
        format!("int a{lengths}; int b{lengths}; a{cell} = 7; b = a; print(b{cell});")
    };
    lucas.prints(&program(1000), "7");
    lucas.refuses(&format!("int a{};", "[1]".repeat(1001)), "1,000");
}

/// Each field of a batch repeats the path before it.
#[test]
fn a_square_path_is_no_longer_than_models_nest() {
    let (path, batch) = (".x".repeat(50_000), ["x"; 50_000].join(", "));
    LANGUAGES[1].refuses(&format!("print(p{path}.[{batch}])."), "1,000");
}

#[test]
fn a_file_may_have_sixteen_mebibytes_and_no_more() {
    let lexor = &LANGUAGES[0];
    let mut text = lexor.printing("n");
    text += &" ".repeat((16 << 20) - text.len());
    lexor.prints(&text, "1");
    lexor.refuses(&(text + " "), "16 MiB");
}
