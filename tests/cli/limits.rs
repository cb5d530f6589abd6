//! The limits of a run, on both sides and in both tiers, in a limited address space.

use crate::{Folder, Ran, script};

const FOUR_GIGABYTES: u32 = 4_000_000;

/// Programs that print `begun`, and then how deep they recursed: `@`.
const RECURSIONS: [(&str, &str); 3] = [
    (
        "a.sqr",
        "fun down(n: int) -> int [ when n == 0 [ return 0. ] return down(n - 1) + 1. ]\n\
         print(\"begun\").\nprint(down(@)).",
    ),
    (
        "a.luc",
        "begin function down(int n) -> int return n == 0 ? n : down(n - 1) + 1I; end function\n\
         print(\"begun\\n\"); print(down(@), \"\\n\");",
    ),
    (
        "a.lusd",
        "func Down(int n): { if (n == 0): { return 0; } return Down(n - 1) + 1; }\n\
         display(\"begun\\n\"); display(Down(@), \"\\n\");",
    ),
];

fn in_both_tiers(kibibytes: u32, name: &str, program: &str) -> [Ran; 2] {
    let folder = Folder::with(name, program);
    ["interp", "jit"].map(|tier| folder.run_within(kibibytes, &format!("--tier {tier} {name}")))
}

#[test]
fn calls_go_200_000_deep_but_not_without_end() {
    for (name, program) in RECURSIONS {
        for ran in in_both_tiers(FOUR_GIGABYTES, name, &program.replace('@', "200000")) {
            ran.prints("begun\n200000\n");
        }
        for ran in in_both_tiers(FOUR_GIGABYTES, name, &program.replace('@', "-1")) {
            assert_eq!(ran.says(70, &["deep", &format!("{name}:1:")]).out, "begun\n");
        }
    }
}

/// The loop is hot before its function is, so each level goes from one tier to the other and back.
#[test]
fn a_recursion_through_a_compiled_loop_goes_as_deep() {
    let program = "func Down(int n): {\n\
        for (int k = 0; k < 50; k++): { if (k == n % 50 and n > 0): { Down(n - 1); } }\n\
        }\nDown(200000); display(\"done\");";
    let folder = Folder::with("a.lusd", program);
    folder.run_within(FOUR_GIGABYTES, "--stats a.lusd").says(0, &["loop"]);
}

#[test]
fn a_recursion_of_very_wide_calls_ends_at_the_same_depth_in_both_tiers() {
    let parameters: Vec<_> = (0..3000).map(|at| format!("int p{at}")).collect();
    let program = format!(
        "func Wide({}): {{ return Thin(p0 + 1) + 1; }}\n\
         func Thin(int n): {{ display(n, \" \"); return Wide({}) + 1; }}\nThin(0);",
        parameters.join(", "),
        ["n"; 3000].join(", ")
    );
    let [interpreted, compiled] = in_both_tiers(FOUR_GIGABYTES, "a.lusd", &program);
    let (interpreted, compiled) = (interpreted.says(70, &["deep"]), compiled.says(70, &["deep"]));
    assert_eq!((&interpreted.out, &interpreted.err), (&compiled.out, &compiled.err));
}

/// It recurses too, so that both stacks are there beside the heap. Zeroes cost no real memory.
fn holding(doubles: u32) -> String {
    let recursion = RECURSIONS[1].1.replace('@', "1");
    format!("{recursion}\nvector<double> v({doubles}); print(v.size());")
}

#[test]
fn the_heap_holds_two_gibibytes_and_no_more() {
    for ran in in_both_tiers(FOUR_GIGABYTES, "a.luc", &holding(268_000_000)) {
        ran.prints("begun\n1\n268000000");
    }
    for ran in in_both_tiers(FOUR_GIGABYTES, "a.luc", &holding(268_500_000)) {
        assert_eq!(ran.says(70, &["2 GiB", "a.luc:3:"]).out, "begun\n1\n");
    }
}

#[test]
fn max_memory_moves_the_limit() {
    let folder = Folder::with("under.luc", holding(8_000_000)).and("over.luc", holding(8_400_000));
    for tier in ["interp", "jit"] {
        let run = |name| folder.run(&format!("--max-memory 64M --tier {tier} {name}"));
        run("under.luc").prints("begun\n1\n8000000");
        assert_eq!(run("over.luc").says(70, &["64 MiB", "over.luc:3:"]).out, "begun\n1\n");
    }
}

#[test]
fn a_system_with_less_than_the_limit_gives_an_error_too() {
    for ran in in_both_tiers(400_000, "a.luc", &holding(100_000_000)) {
        assert_eq!(ran.says(70, &["out of memory", "a.luc:3:"]).out, "begun\n1\n");
    }
}

#[test]
fn a_source_too_dense_for_the_address_space_is_refused() {
    let dense = script(&format!("PRINT: 1{}", "+1".repeat(4_000_000)));
    let ran = Folder::with("a.lxr", dense).run_within(300_000, "a.lxr");
    ran.says(65, &["error: out of memory", "a.lxr:1:1"]);
}

/// The digits of these come from Rust's allocator, which cannot fail in good order.
#[test]
fn running_the_system_out_of_memory_by_small_steps_has_a_place_and_keeps_the_output() {
    let program = "vector<bigint> v; bigint b = 2^20000; print(\"begun\");\n\
                   begin while (true) b = b + 1; v.push_back(b); end while";
    for ran in in_both_tiers(1_000_000, "a.luc", program) {
        assert_eq!(ran.says(70, &["the system has no more", "a.luc:2:"]).out, "begun");
    }
}

fn many_steps(count: usize, then: &str) -> String {
    script(&format!("DECLARE INT i, n\n{}{then}PRINT: n", "n=n+1\n".repeat(count)))
}

#[test]
fn without_room_for_the_compiler_the_program_runs_interpreted() {
    let ran =
        Folder::with("a.lxr", many_steps(100_000, "")).run_within(1_500_000, "--tier jit a.lxr");
    assert_eq!(ran.says(0, &["warning: ", "ran interpreted", "too little memory"]).out, "100000");
}

#[test]
fn a_function_too_large_to_compile_still_has_its_hot_loop_compiled() {
    let program = many_steps(130_000, "FOR (i=0, i<1000000, i=i+1)\nSTART FOR\nn=n+1\nEND FOR\n");
    let ran =
        Folder::with("a.lxr", program).run_within(FOUR_GIGABYTES, "--tier jit --trace-jit a.lxr");
    assert_eq!(ran.says(0, &["jit: compiled loop"]).out, "1130000");
    assert_eq!(ran.err.lines().count(), 1, "{ran:#?}");
}

#[test]
fn a_recursion_of_large_frames_goes_as_deep_in_both_tiers() {
    let fields: Vec<_> = (0..150).map(|at| format!("f{at}: int")).collect();
    let program = format!(
        "mod wide [ {} ]\n\
         fun down(it: wide, n: int) -> int [ when n == 0 [ return 0. ] return down(it, n - 1) + 1. ]\n\
         print(down([{}], 120000)).",
        fields.join(". ") + ".",
        ["1"; 150].join(", ")
    );
    in_both_tiers(FOUR_GIGABYTES, "a.sqr", &program).iter().for_each(|ran| ran.prints("120000\n"));
}

#[test]
fn a_runaway_recursion_unwinds_through_each_finally() {
    let program = "int c = 0; func f(): { try: { f(); } finally: { c++; } }\n\
                   try: { f(); } finally: { display(c > 200000); }";
    for ran in in_both_tiers(FOUR_GIGABYTES, "a.lusd", program) {
        assert_eq!(ran.says(70, &["deep"]).out, "true");
    }
}

#[test]
fn more_address_space_never_hurts() {
    let program = "begin function fib(int n) -> int return n < 2 ? n : fib(n - 1) + fib(n - 2); end function\n\
                   vector<int> v(5000000); print(fib(25), \" \", v.size());";
    let folder = Folder::with("a.luc", program);
    for kibibytes in (150_000..1_500_000).step_by(50_000).chain([262_144]) {
        let ran = folder.run_within(kibibytes, "--trace-jit a.luc");
        assert_eq!(ran.says(0, &["jit: compiled function `fib`"]).out, "75025 5000000");
    }
}

/// An unoptimised build is larger than a release, so the search starts from what it needs to load.
#[test]
fn too_little_address_space_is_an_error_and_never_a_panic() {
    let folder = Folder::with("a.lxr", script("PRINT: 1"));
    let loads = |kibibytes| {
        let line = format!("ulimit -v {kibibytes} && exec \"$0\" --version");
        folder.shell(&line).output().unwrap().status.success()
    };
    let least = (8000..).step_by(1000).find(|&kibibytes| loads(kibibytes)).unwrap();
    for kibibytes in (least..least + 40_000).step_by(1000) {
        let ran = folder.run_within(kibibytes, "a.lxr");
        assert!(
            ran.out == "1" || kibibytes < least + 12_000 && ran.err.starts_with("error: "),
            "{ran:#?}"
        );
    }
}

#[test]
fn the_limit_on_the_process_bounds_its_stacks_and_its_formulas() {
    let names: Vec<_> = (0..200).map(|at| format!("v{at}")).collect();
    let deep = format!(
        "begin function down(int n) -> int int {} = n; return down(n + 1) + {}; end function\n\
         print(\"begun\"); down(0);",
        names.join(" = n, "),
        names.join(" + ")
    );
    let formulas = "print(\"begun\"); vector<expr> all; expr f = x;\n\
                    begin for (int i = 1; true; i++) f = sin(i * x) + x^i; all.push_back(f); end for";
    let folder = Folder::with("deep.luc", deep).and("formulas.luc", formulas);
    for (name, word) in [("deep.luc", "deep"), ("formulas.luc", "memory")] {
        for tier in ["interp", "jit"] {
            let ran = folder.run(&format!("--max-process-memory 96M --tier {tier} {name}"));
            assert_eq!(ran.says(70, &[word, name]).out, "begun");
        }
    }
    folder.run("--max-process-memory 1M deep.luc").says(2, &["at least 32M"]);
}
