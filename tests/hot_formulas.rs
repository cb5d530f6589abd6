//! A compiled formula gives the same bits, and the same errors, as one that is interpreted.

use quadrille::{Options, Program, Source, Tier, Unit};

const TABULATE: &str = r#"
expr f;
read(f);
begin for (int i = 12; i >= -12; i--)
    print(f(i / 4.0), " ", f.diff(i / 4.0), "\n");
end for
"#;

fn formula(random: &mut fastrand::Rng, depth: u32) -> String {
    let functions = ["sin", "cos", "tan", "asin", "acos", "atan", "exp", "ln", "sqrt", "abs", "-"];
    match (depth, random.usize(..8)) {
        (0, choice) => ["x", "x", "x", "x", "3", "(2/3)", "0.7", "pi"][choice].to_owned(),
        (_, 0..3) => format!(
            "{}({})",
            functions[random.usize(..functions.len())],
            formula(random, depth - 1)
        ),
        (_, choice) => {
            let [left, right] =
                [depth - 1, random.u32(..depth)].map(|depth| formula(random, depth));
            format!("({left} {} {right})", ["+", "-", "*", "/", "^"][choice - 3])
        }
    }
}

#[test]
fn random_formulas_agree_in_every_tier() {
    let program = Program::compile(&Source::new("test.luc", TABULATE)).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    let (mut compiled, mut finished) = (0, 0);
    for _ in 0..300 {
        let text = formula(&mut random, 3);
        let [cold, hot, warming] = [
            Options::default().tier(Tier::Interp),
            Options::default().tier(Tier::Jit),
            Options::default().hot(3),
        ]
        .map(|options| {
            let mut output = Vec::new();
            let outcome = program.run(&options, text.as_bytes(), &mut output);
            compiled += outcome
                .statistics
                .compilations
                .iter()
                .filter(|made| made.unit == Unit::Formula)
                .count();
            (String::from_utf8(output).unwrap(), outcome.error.map(|error| error.to_string()))
        });
        assert_eq!(cold, hot, "{text}");
        assert_eq!(cold, warming, "{text}");
        finished += usize::from(cold.1.is_none());
    }
    assert!(compiled > 600 && finished > 75, "{compiled} compiled, {finished} finished");
}

#[test]
fn a_timeout_during_compilation_leaves_formulas_interpreted() {
    let functions: String = (0..500)
        .map(|n| format!("begin function g{n}(int n) -> int return n * n; end function\n"))
        .collect();
    let compiles_formula = |turns: &str, limit| {
        let text =
            format!("expr f = x; print(f(1.5));\n{functions}begin while ({turns}) end while");
        let program = Program::compile(&Source::new("a.luc", text)).unwrap();
        let (options, mut output) = (Options::default().tier(Tier::Jit).timeout(limit), Vec::new());
        let outcome = program.run(&options, std::io::empty(), &mut output);
        assert_eq!(
            (&output[..], outcome.exit_status()),
            (&b"1.5"[..], if turns == "true" { 124 } else { 0 })
        );
        outcome.statistics.compilations.iter().any(|it| it.unit == quadrille::Unit::Formula)
    };
    assert!(!compiles_formula("true", std::time::Duration::from_millis(1)));
    assert!(compiles_formula("false", std::time::Duration::from_secs(600)));
}
