//! Which operations of the IR the generated programs hold. The list that they are held against is
//! read from the IR's source, so a new operation is on it at once.

use std::collections::BTreeSet;

const OPERATIONS: &str = include_str!("../../src/ir/op.rs");
const ROUTINES: &str = include_str!("../../src/vocab/routine.rs");
const LIBRARY: &str = include_str!("../../src/vocab/library.rs");
const NUMBERS: &str = include_str!("../../src/vocab/number.rs");

/// No listing can show these.
const UNLISTED: &[&str] = &[
    // Made only while a program runs, for the profiler and for a hot formula.
    "mark",
    "float.power",
    // Each tier calls these itself, as the slow path of an operation that is listed.
    "runtime.compare_big",
    "runtime.fail",
    "runtime.free",
    "runtime.new_object",
    "runtime.propagate",
    "runtime.reserve",
    "runtime.unshare",
];

/// The operations that no listing has yet shown, by the start of their mnemonics.
pub struct Unreached(pub BTreeSet<String>);

impl Unreached {
    pub fn all() -> Self {
        let within = |operation: &str, source, name| {
            variants(source, name).iter().map(|it| format!("{operation}.{it}")).collect()
        };
        let mnemonics = |operation: String| match operation.as_str() {
            "word" => within("word", OPERATIONS, "WordOp"),
            "float" => within("float", OPERATIONS, "FloatOp"),
            "cast" => within("cast", OPERATIONS, "Cast"),
            "retain" | "release" => within(&operation, OPERATIONS, "Counted"),
            "compare_big" => within(&operation, NUMBERS, "Comparison"),
            "compare" => variants(NUMBERS, "Comparison"),
            "routine" => {
                let routines: [Vec<_>; 2] = [
                    within("runtime", ROUTINES, "Routine"),
                    within("runtime.library", LIBRARY, "LibraryRoutine"),
                ];
                routines.concat()
            }
            _ => vec![operation],
        };
        let all = variants(OPERATIONS, "Op").into_iter().flat_map(mnemonics);
        Self(all.filter(|mnemonic| !UNLISTED.contains(&mnemonic.as_str())).collect())
    }

    pub fn strike_out(&mut self, listing: &str) {
        for line in listing.lines().filter_map(|line| line.strip_prefix("    ")) {
            let assigned = line.split_once(" = ").filter(|(results, _)| !results.contains('"'));
            let mnemonic = assigned.map_or(line, |(_, rest)| rest).split(' ').next().unwrap_or("");
            for (end, _) in mnemonic.match_indices('.').chain([(mnemonic.len(), "")]) {
                self.0.remove(&mnemonic[..end]);
            }
        }
    }
}

/// The variants of an enum, spelled as in a listing.
fn variants(source: &str, name: &str) -> Vec<String> {
    let (_, body) = source.split_once(&format!(" enum {name} {{\n")).expect(name);
    let lines = body.lines().take_while(|&line| line != "}").map(str::trim);
    let spell = |line: &str| {
        let mut word = String::new();
        for letter in line.chars().take_while(char::is_ascii_alphanumeric) {
            word.extend((letter.is_uppercase() && !word.is_empty()).then_some('_'));
            word.push(letter.to_ascii_lowercase());
        }
        word
    };
    lines.filter(|line| line.starts_with(char::is_uppercase)).map(spell).collect()
}
