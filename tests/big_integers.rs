//! Big-integer arithmetic in Lucas programs, against plain num-bigint, in both tiers.

use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::Zero;
use quadrille::{Options, Program, Source, Tier};

/// Each operator on variables, on a temporary and in place; then the operands again, unharmed.
const OPERATORS: &str = r#"
int count;
read(count);
bigint a, b, c;
begin for (int i = 0; i < count; i++)
    read(a, b);
    print(a + b, " ", a - b, " ", a * b, " ", -a, " ", abs(a), " ", a^3, " ", min(a, b), " ", max(a, b));
    print(" ", a < b, " ", a <= b, " ", a == b, " ", a + b - b == a, " ", a + 1, " ", a - 1, " ", a * -1);
    print(" ", a / 2, " ", a % 2, " ", a / 10, " ", a % 10, " ", a / -1, " ", a % -1);
    c = a;
    c += b;
    c *= b;
    c -= a;
    print(" ", c);
    begin if (b != 0)
        print(" ", a / b, " ", a % b);
        c /= b;
        print(" ", c);
        c %= b;
        print(" ", c);
    end if
    print(" ", a, " ", b, "\n");
end for
"#;

fn expected(a: &BigInt, b: &BigInt) -> String {
    let size = a.magnitude();
    let mut line = format!(
        "{} {} {} {} {size} {} {} {}",
        a + b,
        a - b,
        a * b,
        -a,
        a.pow(3),
        a.min(b),
        a.max(b)
    );
    write!(line, " {} {} {} true {} {} {}", a < b, a <= b, a == b, a + 1, a - 1, -a).unwrap();
    let c: BigInt = (a + b) * b - a;
    write!(line, " {} {} {} {} {} 0 {c}", a / 2, a % 2, a / 10, a % 10, -a).unwrap();
    if !b.is_zero() {
        write!(line, " {} {} {} {}", a / b, a % b, &c / b, &c / b % b).unwrap();
    }
    format!("{line} {a} {b}")
}

/// The neighbours of each place where a representation or a machine operation changes.
fn edges() -> Vec<BigInt> {
    let power = |exponent: u32| BigInt::ONE << exponent;
    // A word may not lie within 2^48 of the least one, and 3037000500 is about the root of 2^63.
    let centres = [
        power(0),
        power(31),
        power(32),
        3_037_000_500_u32.into(),
        power(48),
        power(63) - power(48),
        power(63),
        power(64),
        power(127),
        power(128),
    ];
    centres
        .iter()
        .flat_map(|centre| [centre - 1, centre.clone(), centre + 1])
        .flat_map(|edge: BigInt| [-&edge, edge])
        .collect()
}

fn run(text: &str, input: &str, tier: Tier) -> String {
    let program = Program::compile(&Source::new("test.luc", text)).unwrap();
    let mut output = Vec::new();
    let outcome = program.run(&Options::default().tier(tier), input.as_bytes(), &mut output);
    assert_eq!(outcome.error.map(|error| error.to_string()), None);
    assert_eq!(outcome.statistics.compiled_entries > 0, tier == Tier::Jit);
    assert_eq!(outcome.statistics.leaked_objects, 0);
    String::from_utf8(output).unwrap()
}

fn check(pairs: &[(BigInt, BigInt)]) {
    let input =
        pairs.iter().fold(pairs.len().to_string(), |input, (a, b)| input + &format!(" {a} {b}"));
    for tier in [Tier::Interp, Tier::Jit] {
        let output = run(OPERATORS, &input, tier);
        assert_eq!(output.lines().count(), pairs.len());
        for (line, (a, b)) in output.lines().zip(pairs) {
            assert_eq!(line, expected(a, b), "{tier:?}");
        }
    }
}

#[test]
fn every_pair_of_edges() {
    let edges = edges();
    check(
        &edges
            .iter()
            .flat_map(|a| edges.iter().map(move |b| (a.clone(), b.clone())))
            .collect::<Vec<_>>(),
    );
}

#[test]
fn random_operands_and_near_multiples() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut operand = || {
        let value = (0..random.u32(1..12))
            .fold(BigInt::from(random.i64(..)), |value, _| (value << 64) + random.u64(..));
        let bits = [random.u64(..70), random.u64(..800)][random.usize(..2)];
        &value >> value.bits().saturating_sub(bits)
    };
    let pairs = (0..1_500).flat_map(|round| {
        let (a, b) = (operand(), operand());
        [(&a * &b + (round % 3 - 1), b.clone()), (a, b)]
    });
    check(&pairs.collect::<Vec<_>>());
}

/// With an `int` or a literal beside it, arithmetic may be proved to fit a word and done as such.
#[test]
fn literals_beside_ints() {
    let ints = [i32::MIN, i32::MIN + 1, -1, 1, 46_341, i32::MAX];
    let literals = edges().into_iter().filter(|literal| !literal.is_zero());
    let (mut body, mut wanted) = (String::new(), vec![String::new(); ints.len()]);
    for literal in literals {
        let k = format!("({literal})");
        writeln!(body, r#"print(i + {k}, " ", {k} - i, " ", i * {k}, " ", {k} / i, " ", i % {k}, " ", (i * {k} + 1) * 2 < {k}, "\n");"#).unwrap();
        for (i, wanted) in ints.iter().map(|&i| BigInt::from(i)).zip(&mut wanted) {
            let k = &literal;
            writeln!(
                wanted,
                "{} {} {} {} {} {}",
                &i + k,
                k - &i,
                &i * k,
                k / &i,
                &i % k,
                (&i * k + 1) * 2 < *k
            )
            .unwrap();
        }
    }
    let text =
        format!("int i;\nbegin for (int n = 0; n < {}; n++)\nread(i);\n{body}end for", ints.len());
    for tier in [Tier::Interp, Tier::Jit] {
        let output = run(&text, &ints.map(|i| i.to_string()).join(" "), tier);
        assert_eq!(output.lines().count(), wanted.concat().lines().count());
        output
            .lines()
            .zip(wanted.concat().lines())
            .for_each(|(line, wanted)| assert_eq!(line, wanted, "{tier:?}"));
    }
}

/// Small factors are gathered before they are applied, so any use must see them all.
#[test]
fn runs_of_small_factors() {
    let text = r#"
        bigint product = -3^90, factor, copy;
        begin for (int i = 1; i <= 600; i++)
            read(factor);
            product *= factor;
            begin if (i % 11 == 0) copy = product; end if
            begin if (i % 13 == 0) product += 1; end if
            begin if (i % 17 == 0) print(product < copy, " ", product % 1000003, " ", copy % 999983, " "); end if
        end for
        print(product);"#;
    let mut random = fastrand::Rng::with_seed(2);
    let (mut product, mut copy) = (-BigInt::from(3).pow(90), BigInt::ZERO);
    let (mut input, mut wanted) = (String::new(), String::new());
    for i in 1..=600 {
        let factor = (random.i64(-(1 << 59)..) >> random.u32(..63)) | 1;
        write!(input, "{factor} ").unwrap();
        product *= factor;
        if i % 11 == 0 {
            copy = product.clone();
        }
        product += u32::from(i % 13 == 0);
        if i % 17 == 0 {
            write!(wanted, "{} {} {} ", product < copy, &product % 1_000_003, &copy % 999_983)
                .unwrap();
        }
    }
    for tier in [Tier::Interp, Tier::Jit] {
        assert_eq!(run(text, &input, tier), format!("{wanted}{product}"));
    }
}

/// These are large enough to be worked out on a thread of their own.
#[test]
fn huge_operands() {
    let huge = BigInt::from(7).pow(400_000);
    let text = r#"bigint a; read(a); print(a == 7^400000, " ", (a * a + 5) % a, " ", a * a / (a / 7) - 6 * a);"#;
    assert!(run(text, &huge.to_string(), Tier::Interp) == format!("true 5 {huge}"));
}
