//! What beginners write instead of Square, and what to tell them.

use super::{KEYWORDS, Rule};
use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::Sign::{At, Has, Starts};
use crate::lang::common::syntax::{Failure, Habit, Sign, Token, TokenKind};
use crate::source::Span;

const fn habit(sign: Sign, (message, help): (&'static str, &'static str)) -> Habit {
    Habit::new(sign, message, help)
}

const IF: (&str, &str) = ("Square has no `if`", "write `when condition [ ... ]`");
const ELSE: (&str, &str) = (
    "Square has no `else` or `elif`",
    "give one `when` several arms: `when [ x > 0 :: print(\"yes\"). _ :: print(\"no\"). ]`",
);
const SWITCH: (&str, &str) = (
    "Square chooses among values with `when`",
    "write `when x [ 1 :: print(\"one\"). _ :: print(\"other\"). ]`",
);
const FOR: (&str, &str) =
    ("Square counts with `loop`", "write `loop i: int in range(1, 10) [ ... ]`");
const WHILE: (&str, &str) = (
    "Square has no loop with a condition",
    "write `loop [ ... ]`, and leave it with `when condition [ exit. ]`",
);
const FUNCTION: (&str, &str) =
    ("a function starts with `fun`", "write `fun add(a: int, b: int) -> int [ ... ]`");
const DECLARE: (&str, &str) =
    ("a declaration is a name, a colon and a type", "write `count: int = 0.`");
const MODEL: (&str, &str) =
    ("Square groups fields in a model", "write `mod point [ x: int. y: int. ]`");
const COMMENT: (&str, &str) =
    ("a comment starts with `#`", "write `# one line`, or `## several lines ##`");
const PRINT: (&str, &str) = ("Square prints with `print`", "write `print(\"text\", value).`");
const INPUT: (&str, &str) = ("Square reads with `get`", "write `age: int = get(\"Age: \").`");
const IMPORT: (&str, &str) =
    ("Square has nothing to import", "remove this line: `sqrt` and its kin are built in");
const AND: (&str, &str) = ("Square writes \"and\" as `&&`", "write `a > 0 && b > 0`");
const OR: (&str, &str) =
    ("Square writes \"or\" as `||`", "write `a > 0 || b > 0`, or a junction: `x == 1 | 2`");
const ARROW: (&str, &str) = ("an arm is written with `::`", "write `value :: statement.`");
const UNEQUAL: (&str, &str) = ("Square writes \"is not equal to\" as `!=`", "write `a != b`");
const BEGIN: (&str, &str) = (
    "a block goes in square brackets, with no words around it",
    "write `fun main() -> void [ ... ]`, `when condition [ ... ]` or `loop [ ... ]`",
);
const ASSIGNS: (&str, &str) = ("`=` assigns, and cannot compare", "write `==` to compare");
const LONG: (&str, &str) = ("this type is one word in Square", "write `long` or `short`");

pub(super) const HABITS: &[Habit] = &[
    habit(Starts("//"), COMMENT),
    habit(At("//"), COMMENT),
    habit(Has("/*"), COMMENT),
    habit(Starts("%%"), COMMENT),
    habit(Has("else"), ELSE),
    habit(Has("elif"), ELSE),
    habit(Starts("if"), IF),
    habit(Starts("IF"), IF),
    habit(Starts("switch"), SWITCH),
    habit(Starts("match"), SWITCH),
    habit(Starts("case"), SWITCH),
    habit(Starts("for"), FOR),
    habit(Starts("FOR"), FOR),
    habit(Starts("while"), WHILE),
    habit(Starts("do"), WHILE),
    habit(Starts("repeat"), WHILE),
    habit(Starts("REPEAT"), WHILE),
    habit(Starts("function"), FUNCTION),
    habit(Starts("func"), FUNCTION),
    habit(Starts("fn"), FUNCTION),
    habit(Starts("public"), FUNCTION),
    habit(Starts("begin"), BEGIN),
    habit(Starts("START"), BEGIN),
    habit(Starts("SCRIPT"), BEGIN),
    habit(Starts("var"), DECLARE),
    habit(Starts("let"), DECLARE),
    habit(Starts("DECLARE"), DECLARE),
    habit(Starts("struct"), MODEL),
    habit(Starts("class"), MODEL),
    habit(Starts("model"), MODEL),
    habit(Starts("cout"), PRINT),
    habit(Starts("PRINT:"), PRINT),
    habit(Starts("System."), PRINT),
    habit(Starts("cin"), INPUT),
    habit(Starts("SCAN:"), INPUT),
    habit(Starts("scanf"), INPUT),
    habit(Starts("import"), IMPORT),
    habit(Starts("using"), IMPORT),
    habit(At("and"), AND),
    habit(At("AND"), AND),
    habit(At("&"), AND),
    habit(At("or"), OR),
    habit(At("OR"), OR),
    habit(At("<>"), UNEQUAL),
    habit(At("!=="), UNEQUAL),
    habit(Has("long long"), LONG),
    habit(Has("long int"), LONG),
    habit(Has("short int"), LONG),
    habit(At("=>"), ARROW),
    habit(At("==="), ("Square compares with `==`", "write `a == b`")),
    habit(At("^"), ("Square writes a power with `**`", "write `x ** 2`")),
    habit(At("mod"), ("Square writes a remainder with `%`", "write `a % b`")),
    habit(At("f'"), ("an f-string takes double quotes", "write `f\"{value}\"`")),
    habit(At("{"), ("a block goes in square brackets", "write `[ ... ]` instead of `{ ... }`")),
    habit(At(";"), ("a statement ends with `.`, not `;`", "write `.` instead")),
];

const TYPE_WORDS: &[&str] = &[
    "int", "long", "short", "float", "double", "bool", "char", "str", "void", "signed", "unsigned",
    "string", "String", "boolean",
];

/// The error for `make().x`.
pub(super) fn field_of_call(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a field can only be reached from a variable")
        .label("a dot after `)` ends the statement")
        .help("store the result first: `p: point = make().`, then write `p.x`")
}

/// The errors that depend on more than one piece of text being present.
pub(super) fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
    let line = failure.line();
    let unclosed = [TokenKind::UnclosedQuote, TokenKind::UnclosedComment];
    if line.iter().any(|token| unclosed.contains(&token.kind)) {
        return None;
    }
    let mistake = Mistake {
        failure,
        words: line.iter().map(|token| token.text).collect(),
        found: failure.found().filter(|_| !failure.line_is_unfinished()),
    };
    (mistake.in_format_string())
        .or_else(|| mistake.type_first())
        .or_else(|| mistake.bad_name())
        .or_else(|| mistake.in_header())
        .or_else(|| mistake.unclosed_parenthesis())
        .or_else(|| mistake.in_statement())
}

struct Mistake<'f, 's> {
    failure: &'f Failure<'s, Rule>,
    /// The line to blame.
    words: Vec<&'s str>,
    /// The token that could not be read, if it is on that line.
    found: Option<&'f Token<'s>>,
}

impl Mistake<'_, '_> {
    fn here(&self, message: impl Into<String>, help: impl Into<String>) -> Option<Diagnostic> {
        Some(Diagnostic::error(self.failure.span(), message).help(help))
    }

    fn found(&self) -> &str {
        self.found.map_or("", |token| token.text)
    }

    fn previous(&self) -> &str {
        self.failure.previous().map_or("", |token| token.text)
    }

    fn next(&self) -> &str {
        self.failure.tokens.get(self.failure.at + 1).map_or("", |token| token.text)
    }

    /// The first word of the line that opens the innermost bracket.
    fn enclosing(&self) -> &str {
        let header = |&opener| self.failure.line_around(opener).start;
        self.failure.open.last().map_or("", |opener| self.failure.tokens[header(opener)].text)
    }

    fn in_format_string(&self) -> Option<Diagnostic> {
        let is_format = |pair: &&[Token<'_>]| {
            let inside = pair[1].start + 1..=pair[1].range().end + 1;
            pair[0].text == "f"
                && pair[1].text.contains('{')
                && inside.contains(&self.failure.offset)
        };
        let text = &self.failure.line().windows(2).find(is_format)?[1];
        let is_closed = text.text.matches('{').count() <= text.text.matches('}').count();
        let message = match is_closed {
            true if self.failure.offset >= text.range().end => return None,
            true => "the braces in this f-string must hold one value",
            false => "a `{` in this f-string is never closed",
        };
        let help = "write `{value}` to show a value, and `{{` for a brace itself";
        Some(Diagnostic::error(self.failure.span_of(text), message).help(help))
    }

    /// `int x = 5`, `int add(...)` and `fun add(int a)`.
    fn type_first(&self) -> Option<Diagnostic> {
        let line = self.failure.line();
        let is_name = |token: &Token<'_>| {
            token.kind == TokenKind::Word
                && !KEYWORDS.contains(&token.text)
                && !TYPE_WORDS.contains(&token.text)
        };
        let index = line.windows(2).enumerate().position(|(index, pair)| {
            let is_annotation = line[..index]
                .iter()
                .rfind(|token| !TYPE_WORDS.contains(&token.text))
                .is_some_and(|token| matches!(token.text, ":" | ">" | "for"));
            TYPE_WORDS.contains(&pair[0].text) && is_name(&pair[1]) && !is_annotation
        })?;
        if matches!(self.words[0], "for" | "public") {
            return None;
        }
        let (ty, name) = (&line[index], &line[index + 1]);
        let span = self.failure.span_of(ty).to(self.failure.span_of(name));
        let ty = match ty.text {
            "String" => "str",
            "boolean" => "bool",
            ty => ty,
        };
        Some(if self.words.get(index + 2) == Some(&"(") {
            Diagnostic::error(span, "a function starts with `fun`, and its result type comes last")
                .help(format!("write `fun {}(...) -> {ty} [ ... ]`", name.text))
        } else {
            Diagnostic::error(span, "the name comes first, then a colon and the type")
                .help(format!("write `{}: {ty}`", name.text))
        })
    }

    fn bad_name(&self) -> Option<Diagnostic> {
        let line = self.failure.line();
        let reserved = line.windows(3).find(|three| {
            let declared = three[1].text == ":" && TYPE_WORDS.contains(&three[2].text);
            KEYWORDS.contains(&three[0].text) && declared
        });
        if let Some([word, ..]) = reserved {
            let message = format!("`{}` is a keyword, so it cannot be a name", word.text);
            let error = Diagnostic::error(self.failure.span_of(word), message);
            return Some(error.help(format!("choose another name, such as `my_{}`", word.text)));
        }
        let number = self.found.filter(|found| found.kind == TokenKind::Number)?.text;
        let letters = number.trim_start_matches(|next: char| next.is_ascii_digit());
        match letters {
            "" => None,
            "f" | "F" | "L" | "l" | "d" | "u" | "U" => {
                self.here("a number has no suffix in Square", format!("remove the `{letters}`"))
            }
            _ => self.here(
                format!("`{number}` is neither a number nor a name"),
                "a name starts with a lowercase letter; a product needs its `*`",
            ),
        }
    }

    /// A mistake in the first line of a function, a `loop` or a `when`.
    fn in_header(&self) -> Option<Diagnostic> {
        let has = |word| self.words.contains(&word);
        let ends_in_colon =
            self.words.last() == Some(&":") && self.found.is_none_or(|_| self.next() != "[");
        match (*self.words.first()?, self.found()) {
            ("fun" | "def", ")" | ",") if self.failure.expects(":") => self.here(
                format!("the parameter `{}` needs a type", self.previous()),
                format!("write `{}: int`, or whichever type it has", self.previous()),
            ),
            ("fun" | "def", "=") => self.here(
                "a parameter cannot have a default value",
                "remove the default, and give the value in each call",
            ),
            ("fun" | "def", ":") if self.previous() == ")" && self.words.last() != Some(&":") => {
                self.here("a result type follows `->`", "write `fun name(...) -> int [ ... ]`")
            }
            ("fun" | "def" | "when" | "loop" | "mod", _) if ends_in_colon => {
                let colon = self.failure.span_of(self.failure.line().last()?);
                let error =
                    Diagnostic::error(colon, "a block goes in square brackets, not after `:`");
                Some(error.help("write `[` here, and `]` where the block ends"))
            }
            ("loop", ")") if has("range") && self.failure.expects("to") => self.here(
                "`range` needs a start and an end",
                "write `range(1, 5)`, which counts 1, 2, 3, 4, 5",
            ),
            ("loop", _)
                if !has("range") && self.failure.expects("range") && self.found() != "{" =>
            {
                let (message, help) = if has("in") || has(";") { FOR } else { WHILE };
                self.here(message, help)
            }
            _ => None,
        }
    }

    /// A dot may be part of a number or a path, so the parser reads on past one that ends a statement.
    fn unclosed_parenthesis(&self) -> Option<Diagnostic> {
        let opener = &self.failure.tokens[*self.failure.open.last()?];
        let count = |symbol| self.words.iter().filter(|word| **word == symbol).count();
        let dot = self.failure.line().last().filter(|last| last.text == ".")?;
        let stops_at_dot = self.found.is_none_or(|found| found.start == dot.start);
        (opener.text == "(" && stops_at_dot && count("(") > count(")")).then(|| {
            Diagnostic::error(self.failure.span_of(opener), "this `(` is never closed")
                .label("opened here")
                .secondary(self.failure.span_of(dot), "expected `)` by here")
                .help("add the missing `)`")
        })
    }

    fn in_statement(&self) -> Option<Diagnostic> {
        let in_parentheses =
            self.failure.open.last().is_some_and(|&open| self.failure.tokens[open].text == "(");
        let touches_next = self.found.is_some_and(|found| {
            self.failure.text[found.range().end..].starts_with(char::is_alphanumeric)
        });
        let in_condition = self.words.first() == Some(&"when") || self.words.contains(&":");
        let is_arm = self.words.windows(2).any(|pair| pair == [":", ":"]);
        let starts_statement = self.found.is_some_and(|found| {
            let is_named = found.kind == TokenKind::Word && matches!(self.next(), ":" | "=");
            is_named || KEYWORDS.contains(&found.text) && found.text != "mod"
        });
        let is_foreign = ["if", "else", "elif", "while", "for", "switch", "case", "do", "cout"]
            .iter()
            .any(|word| self.words.contains(word));
        match (self.previous(), self.found()) {
            _ if is_foreign => None,
            (")", ".") if in_parentheses && touches_next => {
                Some(field_of_call(self.failure.span()))
            }
            (_, ".") if touches_next && self.next().starts_with(|c: char| c.is_ascii_digit()) => {
                self.here("a fraction needs a digit before its point", "write `0.5`, not `.5`")
            }
            ("print", _) if self.failure.expects("(") => {
                self.here("`print` needs parentheses", "write `print(\"text\", value).`")
            }
            (before, "=") if in_condition && before != "=" && self.failure.expects("==") => {
                match self.next() {
                    ">" => None,
                    _ => self.here(ASSIGNS.0, ASSIGNS.1),
                }
            }
            (_, ",") if self.enclosing() == "mod" => {
                self.here("each field of a model ends with `.`", "write `x: int. y: int.`")
            }
            (_, "[") if self.touches_previous() && !self.failure.expects("[") => self.here(
                "Square has no arrays, and text cannot be indexed",
                "use separate variables, or a model; a batch of fields is `p.[x, y]`",
            ),
            (_, ":") if self.enclosing() == "when" && self.failure.expects("::") => {
                self.here(ARROW.0, ARROW.1)
            }
            ("-", ">") | (">", _)
                if self.words.windows(2).any(|pair| pair == ["-", ">"])
                    && self.enclosing() == "when" =>
            {
                self.here(ARROW.0, ARROW.1)
            }
            (_, ":") if is_arm && self.enclosing() == "when" => {
                let equals = self.failure.line().iter().find(|token| token.text == "=")?;
                Some(Diagnostic::error(self.failure.span_of(equals), ASSIGNS.0).help(ASSIGNS.1))
            }
            (_, ":") if is_arm => {
                self.here("an arm can only stand inside a `when`", "write `when x [ 1 :: ... ]`")
            }
            _ if starts_statement && self.failure.expects(".") => {
                let end = self.failure.span_of(self.failure.previous()?).after();
                let error = Diagnostic::error(end, "two statements on one line need a `.` between");
                (!in_parentheses
                    && self.words.first().is_some_and(|first| *first != self.previous()))
                .then(|| error.help("add `.` here"))
            }
            _ => None,
        }
    }

    fn touches_previous(&self) -> bool {
        let previous = self.failure.previous().filter(|token| token.kind == TokenKind::Word);
        previous
            .zip(self.found)
            .is_some_and(|(previous, found)| previous.range().end == found.start)
    }
}
