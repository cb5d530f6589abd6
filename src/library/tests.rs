//! Adds rows of the shapes that the table may yet need, and calls them from each language. No front end
//! knows of them.

use std::io;

use super::{Body, Builtin, Call, Conversion, Gives, Takes};
use crate::hir::{Expr, ExprKind, Node, Type, Unary};
use crate::source::Span;
use crate::vocab::{Arithmetic, Effects, Kinds, Routine, Semantics, Tag};
use crate::{Options, Program, Source, Tier};

const INTEGER: Takes = Takes {
    kinds: Kinds::of(Tag::Int).with(Tag::Unsigned).with(Tag::Big),
    described: "an integer",
    conversion: Conversion::To(Tag::Int),
};
const TEXT: Takes = Takes {
    kinds: Kinds::of(Tag::Str).with(Tag::Char),
    described: "text",
    conversion: Conversion::To(Tag::Str),
};
const LIST: Takes =
    Takes { kinds: Kinds::of(Tag::List), described: "a list", conversion: Conversion::None };

pub(super) static ADDED: &[Builtin] = &[
    Builtin {
        name: "trial_at_end",
        parameters: &[],
        gives: Gives::Kind(Tag::Bool),
        effects: Effects::Hidden,
        summary: "",
        body: Body::Code(|call| routine(Routine::InputAtEnd, call)),
    },
    Builtin {
        name: "trial_text",
        parameters: &[("x", Takes::DOUBLE), ("decimals", INTEGER)],
        gives: Gives::Kind(Tag::Str),
        effects: Effects::None,
        summary: "",
        body: Body::Code(|call| routine(Routine::FixedDecimals, call)),
    },
    Builtin {
        name: "trial_text",
        parameters: &[("s", TEXT)],
        gives: Gives::Kind(Tag::Char),
        effects: Effects::None,
        summary: "",
        body: Body::Code(|call| routine(Routine::ParseChar, call)),
    },
    Builtin {
        name: "trial_status",
        parameters: &[("status", INTEGER)],
        gives: Gives::Kind(Tag::Null),
        effects: Effects::Hidden,
        summary: "",
        body: Body::Code(|call| routine(Routine::SetExitStatus, call)),
    },
    Builtin {
        name: "trial_clamp",
        parameters: &[("x", Takes::OPERAND), ("low", Takes::OPERAND), ("high", Takes::OPERAND)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "",
        body: Body::Code(|call| {
            let ([x, low, high], _, span) = call.split();
            let raised = Expr::arithmetic(Arithmetic::Max, x, low, span);
            Expr::arithmetic(Arithmetic::Min, raised, high, span)
        }),
    },
    Builtin {
        name: "trial_same",
        parameters: &[("list", LIST)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "",
        body: Body::Code(|call| {
            let ([list], result, span) = call.split();
            list.unary(Unary::NonNull, result, span)
        }),
    },
];

fn routine(routine: Routine, call: Call) -> Expr {
    Expr::routine(routine, call.arguments, call.span)
}

/// What a program prints, and then its error if it has one. The tiers must agree on it.
fn run(name: &str, text: &str) -> String {
    let program = match Program::compile(&Source::new(name, text)) {
        Ok(program) => program,
        Err(refusal) => return format!("refused: {}", refusal.diagnostics[0].message()),
    };
    let [interpreted, compiled] = [Tier::Interp, Tier::Jit].map(|tier| {
        let (mut output, options) = (Vec::new(), Options::default().tier(tier));
        let outcome = program.run(&options, io::empty(), &mut output);
        assert_eq!(outcome.statistics.compiled_entries == 0, tier == Tier::Interp);
        let error = outcome.error.as_ref().map_or("", |error| error.message());
        format!("{}{error} ({})", String::from_utf8_lossy(&output), outcome.exit_status())
    });
    assert_eq!(interpreted, compiled);
    compiled
}

#[test]
fn a_new_row_can_be_called_from_square() {
    let calls = "trial_at_end(), trial_text(2, 1) + \"!\", trial_text('q'), trial_clamp(7, 0.5, 2)";
    assert_eq!(
        run("a.sqr", &format!("print({calls}).\ntrial_status(3).")),
        "true 2.0! q 2.0\n (3)"
    );
    assert_eq!(
        run("a.sqr", "print(trial_text(2, 1.5))."),
        "refused: `trial_text` takes an integer"
    );
}

#[test]
fn a_new_row_can_be_called_from_lucas() {
    let main = |body| run("a.luc", &format!("begin function main()\n{body}\nend function main"));
    let scalars =
        "boolean b = trial_at_end(); charseq s = trial_text(2, 1); char c = trial_text(\"q\");
        print(b, s, c, trial_clamp(7, 0, 2)); trial_status(3);";
    assert_eq!(main(scalars), "true2.0q2 (3)");
    let lists = "vector<charseq> v; v.push_back(\"a\"); print(trial_same(v)[0] + \"b\");";
    assert_eq!(main(lists), "ab (0)");
    assert_eq!(main("print(trial_same(1));"), "refused: `trial_same` takes a list");
}

#[test]
fn a_new_row_can_be_called_from_luseed() {
    let scalars = "bool b = trial_at_end(); str s = trial_text(2, 1); char c = trial_text(\"q\");
        display(b, s, c, trial_clamp(7, 0.5, 2), trial_status(3));";
    assert_eq!(run("a.lusd", scalars), "true2.0q2null (3)");
    let lists = "list words = [\"a\"]; display(trial_same(words)[1] + \"b\");";
    assert_eq!(run("a.lusd", lists), "ab (0)");
}

#[test]
fn a_new_row_takes_luseed_s_dynamic_values() {
    let program = "list mixed = [7, 0.5, \"x\"];
        foreach(each in mixed): { display(trial_clamp(each, 1, 3), \" \"); }";
    let error = "TypeError: `trial_clamp` takes a number, but this is a `str`";
    assert_eq!(run("a.lusd", program), format!("3 1 {error}; convert it with `int(...)` (70)"));
}

/// The most that any routine within `code` does.
fn effects_of(code: &Expr) -> Effects {
    let mut most = Effects::None;
    Node::Expr(code).walk(&mut |node| {
        if let Node::Expr(expr) = node
            && let ExprKind::Routine(routine, _) = expr.kind()
        {
            most = most.max(routine.effects());
        }
    });
    most
}

#[test]
fn each_row_declares_the_effects_and_the_type_of_its_code() {
    let span = Span::default();
    let type_of = |tag| match tag {
        Tag::List => Type::list(Type::I64, Semantics::Value),
        _ => Type::of_kind(tag),
    };
    for row in Builtin::all() {
        let sample = |takes: Takes| match takes.conversion {
            Conversion::To(tag) => type_of(tag),
            _ => type_of(takes.kinds.iter().next().unwrap()),
        };
        let arguments: Vec<_> = row.takes().map(|takes| Expr::zero(sample(takes), span)).collect();
        let result = match row.gives {
            Gives::Kind(Tag::Null) => Type::void(),
            Gives::Kind(tag) => type_of(tag),
            Gives::Integer | Gives::Count => Type::I64,
            Gives::Like(index) => arguments[index].ty.clone(),
        };
        let code = row.emit(Call { arguments, result: result.clone(), span });
        assert_eq!((&code.ty, effects_of(&code)), (&result, row.effects), "{}", row.name);
        assert_eq!(row.taking(row.parameters.len()), Some(row), "an earlier row hides this one");
    }
}
