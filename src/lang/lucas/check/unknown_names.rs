//! Errors about names, with a guess at what was meant: a misspelling, or another language's word.

use super::Checker;
use super::library::{INPUT_AND_OUTPUT, methods};
use super::symbols::Member;
use super::types::Type;
use super::values::Value;
use crate::diagnostic::Diagnostic;
use crate::hir::ClassId;
use crate::lang::common::{Name, foreign, suggest, unknown};
use crate::lang::lucas::ast::{self, Item, StmtKind};
use crate::lang::lucas::hints::names;
use crate::library::Builtin;
use crate::source::Span;

impl<'a> Checker<'a> {
    fn is_news(&mut self, name: &str) -> bool {
        self.frame.unknown_names.is_news(name, self.diagnostics, self.damage)
    }

    fn member_names(&self, class: Option<ClassId>) -> impl Iterator<Item = &str> {
        class.into_iter().flat_map(|class| self.symbols.classes[class].members.keys().copied())
    }

    fn similar_variable(&self, name: &str) -> Option<String> {
        suggest::did_you_mean(
            name,
            self.variables.names().chain(self.member_names(self.frame.role.class())),
        )
    }

    /// The only plain variable of this block that nothing has used yet.
    fn unused_variable(&self) -> Option<String> {
        let mut unused = self.variables.names().filter(|name| {
            let innermost = self.variables.meanings(name).next();
            innermost.is_some_and(|(depth, variable)| {
                depth == self.variables.depth() && !variable.is_used && !variable.ty.is_aggregate()
            })
        });
        let only = unused.next().filter(|_| unused.next().is_none())?;
        Some(format!("did you mean `{only}`, which is not used yet?"))
    }

    pub(super) fn unknown_variable<T>(&mut self, name: &'a str, span: Span) -> Option<T> {
        if !self.is_news(name) {
            return None;
        }
        let error = if self.role_of(name).is_some() || INPUT_AND_OUTPUT.contains(&name) {
            Diagnostic::error(span, format!("`{name}` is a function, not a value"))
                .help(format!("call it with parentheses: `{name}(...)`"))
        } else if self.defines(name) {
            Diagnostic::error(span, format!("`{name}` is a class, not a value"))
                .help(format!("declare an object, as in `{name} item;`, and use that"))
        } else {
            unknown::undeclared(name, span).help(self.help_for_undeclared(name, span))
        };
        self.refuse(error)
    }

    fn help_for_undeclared(&self, name: &str, span: Span) -> String {
        let keyword = || {
            suggest::did_you_mean(name, ["break", "continue", "return", "true", "false"])
                .filter(|_| names::VALUES.on(name).is_none())
        };
        if let Some(help) = self.declared_elsewhere(name, span).or_else(keyword) {
            return help;
        }
        let members = self.member_names(self.frame.role.class());
        let guess = unknown::guess(name, &self.variables, &names::VALUES, members);
        match guess.or_else(|| foreign::for_value(name)).or_else(|| self.unused_variable()) {
            Some(guess) if guess.ends_with('?') => {
                format!("{guess} If not, declare `{name}` with its type first")
            }
            Some(guess) => guess,
            None => format!(
                "declare it with its type first, \
                    in this block or one around it, as in `int {name};`"
            ),
        }
    }

    fn declared_elsewhere(&self, name: &str, used: Span) -> Option<String> {
        let within = self.frame.role.class();
        let holds = |class: &ClassId| self.symbols.classes[*class].members.contains_key(name);
        let fields = within.into_iter().flat_map(|class| &self.symbols.classes[class].fields);
        if let Some(field) =
            fields.into_iter().find(|field| matches!(&field.ty, Type::Class(class) if holds(class)))
        {
            return Some(format!(
                "it is a member of `{0}`: write `{0}.{name}`",
                field.declarator.name.text
            ));
        }
        if let Some(outer) = self.symbols.enclosing(within).find(holds) {
            return Some(format!(
                "it is a member of `{}`, and a nested class \
                    needs an object of that class to reach it",
                self.symbols.classes[outer].name.text
            ));
        }
        let declarators = self.program.items.iter().flat_map(|item| match item {
            Item::Statement(ast::Stmt { kind: StmtKind::Declaration(declaration), .. }) => {
                &declaration.declarators[..]
            }
            _ => &[],
        });
        let declared =
            declarators.map(|declarator| &declarator.name).find(|other| other.text == name)?;
        Some(match declared.span < used {
            true => "a variable cannot be used in its own first value".to_owned(),
            false => "it is declared further down: move that declaration above this".to_owned(),
        })
    }

    pub(super) fn unknown_in_formula<T>(
        &mut self,
        name: &'a str,
        span: Span,
        letter: Option<char>,
        target: Option<&str>,
    ) -> Option<T> {
        if !self.is_news(name) {
            return None;
        }
        let variable = letter.map_or(String::new(), |letter| format!(" `{letter}`"));
        let help = match name.chars().count() {
            _ if name == "e" => "write `exp(x)` for a power of e".to_owned(),
            _ if Builtin::named(name).is_some() => {
                format!("its argument goes in parentheses: `{name}(x)`")
            }
            1 => format!(
                "to make it the variable, first write `{}.var = '{name}';`",
                target.unwrap_or("f")
            ),
            _ => self.similar_variable(name).unwrap_or_else(|| {
                "write `*` between the factors of a product, as in `k*x`".to_owned()
            }),
        };
        self.refuse(
            Diagnostic::error(
                span,
                format!("`{name}` is not declared, and is not the formula's variable{variable}"),
            )
            .help(help),
        )
    }

    pub(super) fn unknown_function<T>(&mut self, name: &'a str, span: Span) -> Option<T> {
        if !self.is_news(name) {
            return None;
        }
        let own = self
            .symbols
            .free_functions
            .keys()
            .copied()
            .chain(self.symbols.class_names.keys().map(|(_, class)| *class));
        let known = own
            .chain(self.member_names(self.frame.role.class()))
            .chain(INPUT_AND_OUTPUT.iter().copied())
            .chain(Builtin::names());
        let help = names::FUNCTIONS
            .on(name)
            .or_else(|| foreign::in_library(name))
            .or_else(|| {
                suggest::did_you_mean(name, known.chain(["return", "typeof", "int", "double"]))
            })
            .or_else(|| {
                let class =
                    self.symbols.classes.iter().find(|class| {
                        matches!(class.members.get(name), Some(Member::Methods(_)))
                    })?;
                Some(format!(
                    "it is a member of `{}`: call it on an object, as in `item.{name}(...)`",
                    class.name.text
                ))
            })
            .unwrap_or_else(|| format!("define it with `begin function {name}(...)`"));
        self.refuse(
            Diagnostic::error(span, format!("there is no function called `{name}`")).help(help),
        )
    }

    pub(super) fn unknown_member(&self, ty: &Type, name: &Name) -> Diagnostic {
        let text = name.text.as_str();
        let class = if let Type::Class(class) = ty { Some(*class) } else { None };
        let mut known: Vec<_> =
            self.member_names(class.filter(|_| !self.diagnostics.is_full())).collect();
        known.extend(methods(ty).iter().map(|(method, _)| *method));
        if known.contains(&text) {
            return Diagnostic::error(name.span, format!("`{text}` is a function, not a value"))
                .help(format!("call it with parentheses: `{text}()`"));
        }
        known.extend((*ty == Type::Expr).then_some("var"));
        known.sort_unstable();
        let listed = (1..=12)
            .contains(&known.len())
            .then(|| format!("its members are `{}`", known.join("`, `")));
        let help =
            foreign_member(ty, text).or_else(|| suggest::did_you_mean(text, known)).or(listed);
        Diagnostic::error(
            name.span,
            format!("{} has no member `{text}`", self.symbols.described(ty)),
        )
        .maybe_help(help)
    }

    /// Reports `Math.round` and its kin, where the program has no such object.
    pub(super) fn refuse_module(&mut self, object: &'a ast::Expr, member: &Name) -> Option<()> {
        let module =
            object.as_name().filter(|name| self.binding(name).is_none() && !self.defines(name));
        let Some((module, help)) =
            module.and_then(|name| Some((name, foreign::in_module(name, &member.text)?)))
        else {
            return Some(());
        };
        self.is_news(module)
            .then(|| self.refuse(unknown::undeclared(module, object.span).help(help)))?
    }

    pub(super) fn path_as_value(&self, path: &[Name], span: Span) -> Diagnostic {
        let help = if path[0].text == "std" {
            "Lucas has no `std`: write the name alone"
        } else {
            "reach a member through an object, with `.`"
        };
        Diagnostic::error(
            span,
            "`::` names a class inside another, or defines a member outside its class",
        )
        .help(help)
    }

    pub(super) fn not_a_function(&self, value: &Value, name: Option<&str>) -> Diagnostic {
        let subject = name.map_or("this".to_owned(), |name| format!("`{name}`"));
        let help = match name {
            Some(name)
                if self.defines(name)
                    || Builtin::named(name).is_some()
                    || INPUT_AND_OUTPUT.contains(&name) =>
            {
                "this variable hides the function of the same name: rename it"
            }
            _ if value.ty.element().is_some() => "an index goes in square brackets",
            _ if value.ty.is_number() => {
                "to multiply, write `*`; to read the value, remove the parentheses"
            }
            _ => "remove the parentheses",
        };
        Diagnostic::error(
            value.code.span,
            format!("{subject} is {}, not a function", self.symbols.described(&value.ty)),
        )
        .help(help)
    }

    /// For two values side by side outside a formula, the second of them at `span`.
    pub(super) fn missing_operator(&self, first: &ast::Expr, span: Span) -> Diagnostic {
        let (span, message, help) = match first.as_name() {
            Some("new") => {
                (first.span, "Lucas has no `new`", "write the constructor alone: `Point(1, 2)`")
            }
            Some("not" | "NOT") => (first.span, "`not` is not an operator in Lucas", "write `!`"),
            _ => (
                span,
                "something is missing before this",
                "add an operator, a `,` or a `;`; only in a formula does `2x` multiply",
            ),
        };
        Diagnostic::error(span, message).help(help)
    }
}

fn foreign_member(ty: &Type, name: &str) -> Option<String> {
    let of_sequence = || names::SEQUENCE_MEMBERS.on(name).or_else(|| foreign::in_library(name));
    match ty {
        Type::Expr => names::FORMULA_MEMBERS.on(name),
        Type::Vector(_) => names::VECTOR_MEMBERS.on(name).or_else(of_sequence),
        Type::Array(_) => names::ARRAY_MEMBERS.on(name).or_else(of_sequence),
        Type::Charseq => of_sequence(),
        Type::Class(_) => None,
        _ => foreign::in_library(name),
    }
}
