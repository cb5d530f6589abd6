//! Syntax errors that beginners make, recognised from the tokens around the failure.

use super::habits::{ARROW, BRACES, FOR, WHILE};
use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{Failure, Habit, Sign, Token, TokenKind};
use crate::lang::square::parse::grammar::{KEYWORDS, Rule, SIGNS, SquareGrammar, TYPES};
use crate::source::Span;

const ASSIGNS: (&str, &str) = ("`=` assigns, and cannot compare", "write `==` to compare");
const RESULT: (&str, &str) = ("a result type follows `->`", "write `fun name(...) -> int [ ... ]`");

/// Whether `word` is one of Square's types, or a usual name for one.
fn is_type(word: &str) -> bool {
    TYPES.contains(&word)
        || SIGNS.contains(&word)
        || matches!(word, "string" | "String" | "boolean")
}

/// Whether a beginner may have meant `word` as a piece of a name such as `my name` or `my-name`.
fn is_part_of_name(word: &str) -> bool {
    let is_foreign = Habit::signs::<SquareGrammar>()
        .any(|(sign, _)| matches!(sign, Sign::Starts(start) if start == word));
    !is_foreign
        && !KEYWORDS.contains(&&*word.to_lowercase())
        && !matches!(word, "," | "." | "(" | "[" | "]")
}

/// The error for `make().x`.
pub(crate) fn field_of_call(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a field can only be reached from a variable")
        .label("a dot after `)` ends the statement")
        .help("store the result first: `p: point = make().`, then write `p.x`")
}

/// The errors that depend on more than one piece of text being present.
pub(crate) fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
    let mistake = Mistake {
        failure,
        words: failure.line().iter().map(|token| token.text).collect(),
        found: failure.culprit(),
    };
    (mistake.after_block_comment())
        .or_else(|| mistake.in_format_string())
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
        Some(self.failure.error(message, help))
    }

    fn found(&self) -> &str {
        self.found.map_or("", |token| token.text)
    }

    fn previous(&self) -> &str {
        self.failure.previous_text()
    }

    fn next(&self) -> &str {
        self.failure.text_at(self.failure.at + 1)
    }

    /// The first word of the line that opens the innermost bracket.
    fn enclosing(&self) -> &str {
        let header = |&opener| self.failure.line_around(opener).start;
        self.failure.open.last().map_or("", |opener| self.failure.tokens[header(opener)].text)
    }

    /// `## note` on two lines is one comment, and the second note is read as code.
    fn after_block_comment(&self) -> Option<Diagnostic> {
        let first = self.failure.line().first()?;
        let before = self.failure.text[..first.start].trim_end_matches(' ').strip_suffix("##")?;
        let opened =
            before.rfind("##").filter(|_| before.trim_end_matches([' ', '\t']).ends_with('\n'))?;
        let mark = |start| self.failure.span_of(&Token { start, text: "##", ..*first });
        let error = Diagnostic::error(
            mark(before.len()),
            "this `##` ends a comment, so what follows it is code",
        );
        Some(
            error
                .secondary(mark(opened), "the comment starts here")
                .help("a comment of one line starts with a single `#`"),
        )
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
            token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text) && !is_type(token.text)
        };
        let index = line.windows(2).enumerate().position(|(index, pair)| {
            let is_annotation = || {
                line[..index]
                    .iter()
                    .rfind(|token| !is_type(token.text))
                    .is_some_and(|token| matches!(token.text, ":" | ">" | "for"))
            };
            is_type(pair[0].text) && is_name(&pair[1]) && !is_annotation()
        })?;
        if matches!(self.words[0], "for" | "public") || self.words[index + 1] == "in" {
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
            let declared = three[1].text == ":" && is_type(three[2].text);
            KEYWORDS.contains(&three[0].text) && declared
        });
        if let Some([word, ..]) = reserved {
            let message = format!("`{}` is a keyword, so it cannot be a name", word.text);
            let error = Diagnostic::error(self.failure.span_of(word), message);
            return Some(error.help(format!("choose another name, such as `my_{}`", word.text)));
        }
        let colon = self.words.iter().position(|word| *word == ":").unwrap_or(0);
        let is_typed = self.words.get(colon + 1).is_some_and(|word| is_type(word));
        if let [first, .., last] = &line[..colon]
            && is_typed
            && colon <= 3
            && line[..colon].iter().all(|it| is_part_of_name(it.text))
        {
            let span = self.failure.span_of(first).to(self.failure.span_of(last));
            let error = Diagnostic::error(span, "a name has only letters, digits and `_`");
            return Some(error.help("join its words with `_`, as in `first_name`"));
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
            ("fun" | "def", _)
                if self.failure.expects("(")
                    && self.words.len() > 2
                    && !self.words[..3].contains(&"(") =>
            {
                self.here(
                    "a function has parentheses, even with no parameters",
                    format!("write `fun {}()`", self.previous()),
                )
            }
            ("fun" | "def", found)
                if self.previous() == ")" && (is_type(found) || found == "=") =>
            {
                self.here(RESULT.0, RESULT.1)
            }
            ("const" | "static", "=") => self.here(
                "this declaration needs a type",
                format!("write `{}: int = ...`, or whichever type it has", self.previous()),
            ),
            ("fun" | "def", "=") => self.here(
                "a parameter cannot have a default value",
                "remove the default, and give the value in each call",
            ),
            ("fun" | "def", ":") if self.previous() == ")" && self.words.last() != Some(&":") => {
                self.here(RESULT.0, RESULT.1)
            }
            ("fun" | "def" | "when" | "loop" | "mod", _) if ends_in_colon => {
                let colon = self.failure.span_of(self.failure.line().last()?);
                let error =
                    Diagnostic::error(colon, "a block goes in square brackets, not after `:`");
                Some(error.help("write `[` here, and `]` where the block ends"))
            }
            ("fun" | "def" | "when" | "loop" | "mod", "[") if self.previous() == ":" => {
                let colon = self.failure.span_of(self.failure.previous()?);
                Some(Diagnostic::error(colon, "a block has no `:` before it").help("remove it"))
            }
            (_, "") if self.failure.text_at(self.failure.at) == "{" => {
                let brace = self.failure.span_of(self.failure.found()?);
                Some(Diagnostic::error(brace, BRACES.0).help(BRACES.1))
            }
            ("loop", ";") if has("range") && self.failure.expects(",") => {
                self.here("`range` separates its parts with commas", "write `range(1, 5, i++)`")
            }
            (name, "[")
                if self.previous() == ")"
                    && self.words.get(1) == Some(&"(")
                    && is_part_of_name(name)
                    && self.failure.open.is_empty() =>
            {
                let error = Diagnostic::error(
                    self.failure.span_of(&self.failure.line()[0]),
                    "a function starts with `fun`",
                );
                Some(error.help(format!("write `fun {name}(...) [ ... ]`")))
            }
            ("loop", ")") if has("range") && self.failure.expects("to") => self.here(
                "`range` needs a start and an end",
                "write `range(1, 5)`, which counts 1, 2, 3, 4, 5",
            ),
            ("loop", _)
                if self.words.len() == 1 || self.previous() == "in" && self.next() == "(" =>
            {
                None
            }
            ("loop", _) if !has("range") && self.previous() == "in" => self.here(
                "a `loop` counts through a `range`, and walks nothing else",
                "write `loop i: int in range(1, 10) [ ... ]`; text cannot be taken apart",
            ),
            ("loop", _)
                if !has("range") && self.failure.expects("range") && self.found() != "{" =>
            {
                let (message, help) = if ["in", "from", "to", ";"].into_iter().any(has)
                    || self.found.is_some_and(|found| found.kind == TokenKind::Number)
                {
                    FOR
                } else {
                    WHILE
                };
                self.here(message, help)
            }
            _ => None,
        }
    }

    /// A dot may be part of a number or a path, so the parser reads on past one that ends a statement.
    fn unclosed_parenthesis(&self) -> Option<Diagnostic> {
        let opener = self.failure.opener()?;
        let count = |symbol| self.words.iter().filter(|word| **word == symbol).count();
        let dot = self.failure.line().last().filter(|last| last.text == ".")?;
        let stops_at_dot = self.found.is_none_or(|found| found.start == dot.start);
        (opener.text == "(" && stops_at_dot && count("(") > count(")"))
            .then(|| self.failure.unclosed(opener, self.failure.span_of(dot)))
    }

    fn in_statement(&self) -> Option<Diagnostic> {
        let in_parentheses = self.failure.opener().is_some_and(|opener| opener.text == "(");
        let touches_next = self.found.is_some_and(|found| {
            self.failure.text[found.range().end..].starts_with(char::is_alphanumeric)
        });

        let is_arm = self.words.windows(2).any(|pair| pair == [":", ":"]);
        let in_condition = self.words.first() == Some(&"when") || is_arm;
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
            (".", ".")
                if self.found.is_some_and(|found| {
                    self.failure.line().last().is_some_and(|last| last.start == found.start)
                }) =>
            {
                self.here("a statement ends with one `.`", "remove this one")
            }
            ("new", _) if self.found.is_some_and(|found| found.kind == TokenKind::Word) => self
                .here(
                    "Square has no `new`",
                    "declare a variable of the model: `p: point.`, or `p: point = [3, 4].`",
                ),
            ("exit" | "skip", "(") => self.here(
                format!("`{}` takes no parentheses", self.previous()),
                "write `exit.` to leave a loop, or `return.` to end the program",
            ),
            (".", ".") => self.here(
                "Square has no `..`",
                "in an arm, write `>= 1 && <= 5`; in a loop, `range(1, 5)`",
            ),
            (_, ".") if touches_next && self.next().starts_with(|c: char| c.is_ascii_digit()) => {
                self.here("a fraction needs a digit before its point", "write `0.5`, not `.5`")
            }
            ("print", _) if self.failure.expects("(") => {
                self.here("`print` needs parentheses", "write `print(\"text\", value).`")
            }
            (before, "=") if in_condition && before != "=" && self.failure.expects("==") => {
                match self.next() {
                    ">" | "<" => {
                        self.here("in a comparison, the `=` comes second", "write `>=` or `<=`")
                    }
                    _ => self.here(ASSIGNS.0, ASSIGNS.1),
                }
            }
            (_, ",") if self.enclosing() == "mod" => {
                self.here("each field of a model ends with `.`", "write `x: int. y: int.`")
            }
            (_, "fun" | "def") if self.enclosing() == "mod" => self.here(
                "a model holds only fields",
                "define the function outside it, with the model as a parameter",
            ),
            (_, ",") if is_arm && self.failure.expects("::") => {
                self.here("an arm lists its values with `|`", "write `1 | 2 :: ...`")
            }
            (":", _)
                if self.enclosing() == "when"
                    && self.failure.text_at(self.failure.at - 2) == "_" =>
            {
                self.here(ARROW.0, ARROW.1)
            }
            (_, "%" | "*" | "/")
                if self.enclosing() == "when" && is_arm && self.failure.between_statements =>
            {
                self.here(
                    "an arm cannot start with a calculation",
                    "put it in the subject: `when x % 2 [ 0 :: ... ]`",
                )
            }
            (_, "=")
                if !in_condition
                    && self.failure.opener().is_some_and(|opener| opener.text == "[")
                    && self.failure.expects("]")
                    && self.failure.expects("==")
                    && self.is_in_list() =>
            {
                self.here(
                    "the values of a model go without their names",
                    "list them in the order of its fields: `[1, 2]`",
                )
            }
            (before, "=")
                if !in_parentheses
                    && before != "="
                    && self.failure.expects("==")
                    && self.failure.text_at(self.failure.at.saturating_sub(2)) == "=" =>
            {
                self.here(
                    "assignments cannot be chained",
                    "write one for each variable, or `a, b = 3, 3.`",
                )
            }
            (_, "," | ":") if !is_arm && !in_parentheses && self.declares_twice() => self.here(
                "one declaration has one type",
                "write `a, b: int = 1, 2.`, or two declarations",
            ),
            (_, "[") if self.touches_previous() && !self.failure.expects("[") => self.here(
                "Square has no arrays, and text cannot be indexed",
                "for a character of text, write `char_at(s, 0)`; to group \
                    values, use a model, whose batch of fields is `p.[x, y]`",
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
            (before, "get") if is_type(before) => None,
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

    /// Whether the innermost bracket holds values, as after `=`, rather than statements.
    fn is_in_list(&self) -> bool {
        let before = self.failure.open.last().and_then(|opener| opener.checked_sub(1));
        before.is_some_and(|before| {
            matches!(self.failure.text_at(before), "=" | "(" | "," | "return")
        })
    }

    /// Whether the line is like `a: int, b: int`.
    fn declares_twice(&self) -> bool {
        let is_annotation = |pair: &&[&str]| pair[0] == ":" && is_type(pair[1]);
        self.words.contains(&",") && self.words.windows(2).filter(is_annotation).count() > 1
    }

    fn touches_previous(&self) -> bool {
        let previous = self.failure.previous().filter(|token| token.kind == TokenKind::Word);
        previous
            .zip(self.found)
            .is_some_and(|(previous, found)| previous.range().end == found.start)
    }
}
