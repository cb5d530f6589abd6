//! The built-in functions: their manual, their results against outside references, what the optimiser may
//! do with them, and what a host gives them.

mod support;

use std::fmt::Write;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;
use std::{env, fs};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use quadrille::{Builtin, Options, Program, Source, Stage, Tier};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn compile(name: &str, text: &str) -> Program {
    Program::compile(&Source::new(name, text)).unwrap_or_else(|refusal| panic!("{refusal}"))
}

/// What a program prints, which is the same in both tiers.
fn run(program: &Program, options: &Options, input: &str) -> String {
    let [interpreted, compiled] = [Tier::Interp, Tier::Jit].map(|tier| {
        let mut output = Vec::new();
        let outcome = program.run(&options.clone().tier(tier), input.as_bytes(), &mut output);
        assert_eq!(outcome.statistics.compiled_entries == 0, tier == Tier::Interp);
        assert!(outcome.error.is_none() && outcome.statistics.leaked_objects == 0, "{outcome:?}");
        String::from_utf8(output).unwrap()
    });
    assert_eq!(interpreted, compiled);
    compiled
}

/// Compares line by line, to name the case that is wrong.
fn assert_answers(program: &Program, cases: &[(String, String)]) {
    let input: String = cases.iter().map(|(case, _)| format!("{case}\n")).collect();
    let output = run(program, &Options::default(), &input);
    assert_eq!(output.lines().count(), cases.len());
    for ((case, expected), found) in cases.iter().zip(output.lines()) {
        assert_eq!(found, expected, "for {case:?}");
    }
}

/// With `INSTA_UPDATE=always`, this rewrites the tables.
#[test]
fn the_manual_lists_each_built_in_function_as_the_table_has_it() {
    let path = root().join("docs/library.md");
    let (page, mut made) = (fs::read_to_string(&path).unwrap(), String::new());
    let (mut lines, mut heading, mut listed) = (page.lines().peekable(), "", 0);
    while let Some(line) = lines.next() {
        heading = line.strip_prefix("## ").unwrap_or(heading);
        writeln!(made, "{line}").unwrap();
        if line.starts_with("| Call |") {
            while lines.next_if(|line| line.starts_with('|')).is_some() {}
            made += "|---|---|---|---|\n";
            for builtin in Builtin::all().filter(|builtin| builtin.group() == heading) {
                let (summary, (example, value)) = (builtin.summary(), builtin.example());
                writeln!(made, "| `{builtin}` | {summary} | `{example}` | `{value}` |").unwrap();
                listed += 1;
            }
        }
    }
    assert_eq!(listed, Builtin::all().count());
    match env::var("INSTA_UPDATE").as_deref() {
        Ok("always") => fs::write(path, made).unwrap(),
        _ => assert_eq!(page, made),
    }
}

#[test]
fn each_example_gives_what_the_manual_says() {
    for builtin in Builtin::all() {
        let (example, expected) = builtin.example();
        assert!(example.contains(builtin.name()), "{example}");
        let (before, value) = example.split_at(example.rfind("; ").map_or(0, |at| at + 1));
        let program = compile("example.luc", &format!("{before} print({value});"));
        let options = Options::default().arguments(["40"]);
        assert_eq!(run(&program, &options, "12\ngreen apples\n"), expected, "{example}");
    }
}

#[test]
fn each_function_is_called_in_each_language_s_tests_and_by_the_generator() {
    let read = |path: &Path| fs::read_to_string(path).unwrap();
    let grammar =
        |name: &str| read(&root().join(format!("tests/differential/grammars/{name}.txt")));
    for language in ["square", "lucas", "luseed"] {
        let programs = support::programs(&root().join("jit-tests").join(language).join("library"));
        let tests: String = programs.iter().map(|path| read(path)).collect();
        let grammars = ["common", "library", language].map(grammar).concat();
        for name in Builtin::all().map(Builtin::name) {
            let has = |text: &str| {
                text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
            };
            assert!(has(&tests), "no test of {language} has `{name}`");
            let needs_lists = ["split", "join", "sorted"].contains(&name);
            assert!(
                has(&grammars) || needs_lists && language == "square",
                "{language} never draws `{name}`"
            );
        }
    }
}

#[test]
fn a_tool_can_look_up_a_function() {
    let min = Builtin::all().find(|builtin| builtin.name() == "min").unwrap();
    assert_eq!((min.to_string().as_str(), min.is_pure()), ("min(a, b)", true));
    assert!(Builtin::all().filter(|builtin| builtin.name() == "random").all(|it| !it.is_pure()));
}

#[test]
fn format_agrees_with_python() {
    let program = compile(
        "table.lusd",
        r#"func Value(str kind, str text):
        {
            if(kind == "int") then: { return int(text); }
            if(kind == "str") then: { return text; }
            if(text == "inf") then: { return inf; }
            if(text == "-inf") then: { return -inf; }
            if(text == "nan") then: { return inf - inf; }
            return double(text);
        }
        while(has_line()):
        {
            list row = split(read_line(), "\t");
            try: { display("[", format(Value(row[1], row[2]), row[3]), "]\n"); }
            catch(ValueError): { display("error\n"); }
        }"#,
    );
    let rows = include_str!("oracle/format.tsv").lines().filter(|row| !row.starts_with('#'));
    let cases: Vec<_> =
        rows.map(|row| row.rsplit_once('\t').unwrap()).map(|(a, b)| (a.into(), b.into())).collect();
    assert!(cases.len() > 2000);
    assert_answers(&program, &cases);
}

/// An integer of up to so many bits, often at the edge of a power of two.
fn integer(random: &mut fastrand::Rng, most_bits: u32) -> BigInt {
    let bits = random.u32(..=most_bits);
    let any = (0..bits).fold(BigInt::ZERO, |value, _| value * 2 + random.u8(..2));
    let magnitude = if random.u8(..3) == 0 { (BigInt::from(1) << bits) - 1 } else { any };
    if random.bool() { -magnitude - random.u8(..2) } else { magnitude }
}

#[test]
fn the_functions_of_integers_agree_with_num_bigint() {
    const CALLS: [&str; 10] = [
        "gcd(a, b)",
        "lcm(a, b)",
        "isqrt(m)",
        "powmod(a, e, m)",
        "bit_and(a, b)",
        "bit_or(a, b)",
        "bit_xor(a, b)",
        "bit_not(a)",
        "shift_left(a, n)",
        "shift_right(a, n)",
    ];
    let each = |form: &str| CALLS.map(|call| form.replace("CALL", call)).concat();
    let lucas = format!(
        "begin while (has_word()) bigint a, b, e, m, n; read(a, b, e, m, \
            n); {} print(\"\\n\"); end while",
        each("print(CALL, \" \");")
    );
    let luseed = format!(
        "while(has_word()): \
            {{ int a = read_int(), b = read_int(), e = read_int(), m = read_int(), n = read_int(); {} display(\"\\n\"); }}",
        each("try: { display(CALL, \" \"); } catch(OverflowError): { display(\"overflow \"); }")
    );
    let mut random = fastrand::Rng::with_seed(1);
    for (name, text, bits) in
        [("big.luc", &lucas, 70), ("big.luc", &lucas, 300), ("word.lusd", &luseed, 63)]
    {
        let case = |_| {
            let [a, b, e, m] = [(); 4].map(|()| integer(&mut random, bits));
            let natural = |value: BigInt| if value.is_negative() { !value } else { value };
            let (e, m, n) = (natural(e), natural(m).max(1.into()), random.u32(..2 * bits));
            let results = [
                a.gcd(&b),
                a.lcm(&b),
                m.sqrt(),
                a.modpow(&e, &m),
                &a & &b,
                &a | &b,
                &a ^ &b,
                !&a,
                &a << n,
                &a >> n,
            ];
            let shown = results.map(|result| match result.to_i64() {
                None if bits == 63 => "overflow ".to_owned(),
                _ => format!("{result} "),
            });
            (format!("{a} {b} {e} {m} {n}"), shown.concat())
        };
        assert_answers(&compile(name, text), &(0..1500).map(case).collect::<Vec<_>>());
    }
}

#[test]
fn a_long_list_is_sorted_as_the_standard_library_sorts_it() {
    let program = compile(
        "sort.luc",
        "vector<int> v; begin while (has_word()) v.push_back(read_int()); \
            end while print(join(sorted(v), \" \"));",
    );
    let mut random = fastrand::Rng::with_seed(2);
    let mut numbers: Vec<_> = (0..270_000).map(|_| random.i32(-99_999..99_999)).collect();
    let joined = |numbers: &[i32]| numbers.iter().map(i32::to_string).collect::<Vec<_>>().join(" ");
    let output = run(&program, &Options::default(), &joined(&numbers));
    numbers.sort_unstable();
    assert!(output == joined(&numbers));
}

/// The optimised code of a Lucas function of `s` and `n`.
fn optimised(body: &str) -> String {
    let text = format!(
        "begin function f(charseq s, int n) -> double\n double t; {body} return t;\nend function"
    );
    compile("f.luc", &text).listing(Stage::Optimised).unwrap()
}

#[test]
fn the_optimiser_merges_and_drops_only_pure_calls() {
    let calls = |body: &str, routine: &str| {
        optimised(body).matches(&format!("= runtime.{routine}")).count()
    };
    assert_eq!(calls("t = find(s, \"a\") + find(s, \"a\");", "library.find"), 1);
    assert_eq!(calls("charseq a = trim(s), b = trim(s); print(a, b);", "library.trim"), 1);
    assert_eq!(calls("find(s, \"a\"); upper(s); hypot(n, 2);", "library"), 0);
    assert_eq!(calls("t = clock() - clock(); clock();", "library.clock"), 3);
    assert_eq!(calls("has_word(); has_word();", "library.has_word"), 2);
    assert_eq!(calls("read_word(); read_word();", "read_word"), 2);
    assert_eq!(calls("t = random();", "library"), 0, "the generator's step is inline");
}

#[test]
fn an_invariant_call_is_made_once_in_a_compiled_loop() {
    let program = compile(
        "loop.luc",
        "charseq s = read_word(); int n; begin for (int i = 0; i < 1000; \
            i++) n += int(upper(s)[i % 3]); end for print(n);",
    );
    let allocations = |tier| {
        program.run(&Options::default().tier(tier), &b"abc"[..], Vec::new()).statistics.allocations
    };
    assert_eq!(run(&program, &Options::default(), "abc"), "65999");
    assert!(allocations(Tier::Interp) > 1000 && allocations(Tier::Jit) < 10);
}

#[test]
fn the_host_gives_the_seed_the_clock_and_the_arguments() {
    let program =
        compile("host.sqr", "print(random(), arg_count(), arg(2), clock(), clock(), clock()).");
    let readings = AtomicU64::new(0);
    let clock = move || {
        Duration::from_millis(
            [500, 250, 2000][readings.fetch_add(1, Ordering::Relaxed) as usize % 3],
        )
    };
    let options = Options::default().seed(1).clock(clock).arguments(["a", "é b"]);
    assert_eq!(run(&program, &options, ""), "0.8116121588818848 2 é b 0.5 0.5 2.0\n");
    assert!(program.run(&options, &b""[..], Vec::new()).read_clock);
}

#[test]
fn runs_with_no_seed_differ() {
    let program = compile("chance.sqr", "print(random(), random()).");
    let [first, second] = [(); 2].map(|()| {
        let mut output = Vec::new();
        assert!(!program.run(&Options::default(), &b""[..], &mut output).read_clock);
        output
    });
    assert_ne!(first, second);
}
