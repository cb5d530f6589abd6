//! Which loops are vectorised, and what is said of the others. That they give the same results is
//! mostly the business of the differential tests.

use quadrille::{Options, Program, Source, Tier};

/// Runs a loop over `i` in both tiers, and gives why it is not vectorised.
#[track_caller]
fn obstacle(name: &str, before: &str, looped: &str, after: &str) -> Option<&'static str> {
    let text = format!("{before}\n{looped}\n{after}");
    let program =
        Program::compile(&Source::new(name, &*text)).unwrap_or_else(|refusal| panic!("{refusal}"));
    let [(expected, _), (found, outcome)] = [Tier::Interp, Tier::Jit].map(|tier| {
        let mut output = Vec::new();
        let outcome = program.run(&Options::default().tier(tier), &b"5000"[..], &mut output);
        assert!(outcome.error.is_none(), "{text}\n{:?}", outcome.error);
        (output, outcome)
    });
    assert!(found == expected && outcome.statistics.compiled_entries > 0, "{text}");
    let mut loops = outcome.statistics.compilations.iter().flat_map(|it| &it.inner_loops);
    loops
        .find(|it| it.location.line == 2)
        .unwrap_or_else(|| panic!("no remark on {looped}"))
        .obstacle
}

#[track_caller]
fn lucas(body: &str) -> Option<&'static str> {
    let before = "int n, s = 0, at = 0; read(n); bigint total = 0; double x = 0.0; \
        vector<int> a(n), b(n); vector<double> u(n), v(n); vector<boolean> flags(n); \
        begin for (int i = 0; i < n; i++) a[i] = i * 7919 % 1000 - 300; u[i] = a[i] / 7.0; flags[i] = i % 3 == 0; end for";
    let looped = format!("begin for (int i = 8; i < n - 8; i++) {body} end for");
    obstacle("a.luc", before, &looped, "print(a, b, u, v, flags, s, at, total, x);")
}

#[track_caller]
fn luseed(start: &str, body: &str) -> Option<&'static str> {
    let before = format!(
        "int n = ask(); int s = 0; list u[n]; list v[n]; list a[n]; \
         for (int i = 1; i <= n; i++): {{ v[i] = {start}; u[i] = {start}; u[i] = i / 7; a[i] = i % 300 - 150; }}"
    );
    let looped = format!("for (int i = n - 8; i > 8; i--): {{ {body} }}");
    obstacle("a.lusd", &before, &looped, "display(u, v, a, s);")
}

#[test]
fn the_common_loops_over_vectors_are_vectorised() {
    let bodies = [
        "v[i] = 0.25 * (u[i - 1] + u[i + 1]) - sqrt(abs(u[i]));",
        "v[i] = 1.0 / (u[i] + 0.01) + a[i] * 0.5 + i;",
        "b[i] = a[i] * a[i + 1] - i;",
        "a[i] = a[i + 1] + a[i - 4];",
        "a[i] = a[i] + a[78];",
        "b[i] = 7; flags[i] = true;",
        "b[i] = min(a[i], a[i + 1]) & 255;",
        "begin if (u[i] > 3.0) b[i] = 1; end if begin else v[i] = u[i]; end else",
        "begin if (a[i] == 699) at = i; break; end if",
        "begin if (u[i] > x) x = u[i]; at = i; end if",
        "s = min(s, a[i]);",
        "s += a[i];",
        "x = u[i] * 2.0; v[i] = x;",
        "total += a[i];",
        "begin if (flags[i]) s++; end if",
    ];
    for body in bodies {
        assert_eq!(lucas(body), None, "{body}");
    }
}

#[test]
fn so_are_those_over_untyped_lists_however_they_start() {
    for start in ["null", "0", "0.0"] {
        for body in
            ["v[i] = 0.5 * (u[i - 1] + u[i + 1]);", "v[i] = u[i];", "a[i] = a[i] + 33; s += a[i];"]
        {
            assert_eq!(luseed(start, body), None, "{start}: {body}");
        }
    }
}

#[test]
fn the_others_say_why_not() {
    let cases = [
        ("x += u[i];", "round"),
        ("a[i] = a[i - 3] + 1;", "a turn just before"),
        ("b[i] = a[i] / 3;", "divides"),
        ("b[i / 2] = a[i];", "index"),
        ("b[i] = a[i]; print(i);", "call"),
        ("b[i] = a[i]; i++;", "count by one"),
    ];
    for (body, word) in cases {
        assert!(lucas(body).is_some_and(|why| why.contains(word)), "{body}: {:?}", lucas(body));
    }
}
