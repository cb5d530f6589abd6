//! Calls: of the program's functions, of built-in ones, of conversions and of `get`.

use super::conversions::Destination;
use super::types::{Ty, Value};
use super::{Checker, all};
use crate::hir::{Expr, FunctionId, Stmt, Type};
use crate::lang::common::Name;
use crate::lang::common::builtins::{self, Caller, parsed};
use crate::lang::common::checking::wrong_argument_count;
use crate::lang::square::{STYLE, ast};
use crate::library::{Builtin, Conversion, Dialect, Gives, Takes};
use crate::source::Span;
use crate::vocab::{Routine, Tag};

const DIALECT: Dialect = Dialect { style: &STYLE, widest: Type::I64, count: Type::I32 };

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        name: &Name,
        arguments: &[ast::Expr],
        span: Span,
    ) -> Option<Value> {
        if name.text == "string" && !self.function_names.contains_key("string") {
            return self.conversion(Ty::Str, arguments, span);
        }
        let arguments = super::assignments::spread(arguments);
        let function = self.function_names.get(name.text.as_str()).copied();
        if let Some(function) = function {
            self.recorder.refer(name.span, self.signatures[function].definition.name.span);
        }
        if self.damage.may_declare(&name.text) {
            self.check_alone(&arguments);
            return None;
        }
        if let Some(function) = function {
            return self.call_function(function, &arguments, span);
        }
        if let Some(builtin) = Builtin::named(&name.text) {
            return self.call_builtin(builtin, &arguments, span);
        }
        self.check_alone(&arguments);
        self.unknown_function(name)
    }

    fn check_alone(&mut self, arguments: &[&ast::Expr]) {
        for argument in arguments {
            self.type_alone(argument);
        }
    }

    fn call_function(
        &mut self,
        id: FunctionId,
        written: &[&ast::Expr],
        span: Span,
    ) -> Option<Value> {
        let signature = &self.signatures[id];
        let ast::Function { name, parameters, .. } = signature.definition;
        let result = signature.result;
        self.main_is_called |= name.text == "main";
        if let Some(trial) = self.body.trial.as_mut().filter(|_| signature.is_inferred) {
            trial.callees.push(id);
        }
        let arguments = if written.len() == parameters.len() {
            all(written.iter().zip(parameters).enumerate().map(|(index, (argument, parameter))| {
                let ty = self.signatures[id].parameters[index];
                self.stored(argument, ty, Destination::named(&parameter.name))
            }))
        } else {
            self.check_alone(written);
            let names: Vec<_> = parameters.iter().map(|it| it.name.text.as_str()).collect();
            let error = wrong_argument_count(&name.text, parameters.len(), written.len(), span)
                .secondary(name.span, "defined here")
                .help(format!("call it as `{}({})`", name.text, names.join(", ")));
            self.report(error)
        };
        // The type is known even where an argument's is not, as in `f(f(n))` during a trial.
        let call = Expr::call(id, arguments.unwrap_or_default(), self.hir_type(result?), span);
        Some(Value::new(call, result?))
    }

    pub(super) fn call_builtin(
        &mut self,
        builtin: &Builtin,
        written: &[&ast::Expr],
        span: Span,
    ) -> Option<Value> {
        let values = all(written.iter().map(|argument| self.value(argument)))?;
        let builtin = match builtins::overload(builtin, values.len(), span) {
            Ok(builtin) => builtin,
            Err(error) => return self.report(*error),
        };
        if matches!(builtin.gives, Gives::ListOf(_))
            || builtin.takes().any(|takes| takes.kinds == Takes::LIST.kinds)
        {
            let message = format!("Square has no lists, so it has no `{}`", builtin.name);
            return self.refuse(
                span,
                message,
                "take text apart with `find` and `substring`, or read it with `read_word()`",
            );
        }
        let types: Vec<_> = values.iter().map(|value| value.ty).collect();
        let common =
            Value::computed_together(&builtins::operands(builtin, &values).collect::<Vec<_>>());
        let convert = |(value, takes): (Value, Takes)| match common {
            Some(common) if takes.conversion == Conversion::Operand => value.into_type(common),
            // A `char` can stand wherever a `str` can.
            _ if value.ty == Ty::Char
                && !takes.kinds.contains(Tag::Char)
                && takes.kinds.contains(Tag::Str) =>
            {
                value.into_type(Ty::Str)
            }
            _ if matches!(value.ty, Ty::Model(_)) && takes.kinds.contains(Tag::Object) => {
                let (span, mut parts) = (value.span(), Vec::new());
                self.show(value, &mut parts);
                Expr::concat(parts, span)
            }
            _ => value.expr,
        };
        let arguments = values.into_iter().zip(builtin.takes()).map(convert).collect();
        let caller =
            Caller { dialect: &DIALECT, function: &mut self.body.function, new_list: None, span };
        match builtins::call(builtin, arguments, caller) {
            Ok(call) => Some(call.into()),
            Err(refusal) => self.report(refusal.diagnostic(|index| self.type_name(types[index]))),
        }
    }

    pub(super) fn conversion(
        &mut self,
        to: Ty,
        arguments: &[ast::Expr],
        span: Span,
    ) -> Option<Value> {
        match arguments {
            [value] => self.convert(to, value, span),
            _ => self.report(wrong_argument_count(self.type_name(to), 1, arguments.len(), span)),
        }
    }

    /// `get("...")`, which reads a value of type `ty`.
    pub(super) fn get(&mut self, prompts: &[ast::Expr], ty: Ty, span: Span) -> Option<Value> {
        if let Some(second) = prompts.get(1) {
            let help = "put values into the prompt with an f-string: `get(f\"Score {n}: \")`";
            return self.refuse(second.span, "`get` takes one prompt at most", help);
        }
        let mut prelude = Vec::new();
        if let Some(prompt) = prompts.first() {
            let prompt = self.value(prompt)?;
            if !prompt.ty.is_text() {
                let message = format!("`get` takes text to show, but {}", self.this_is(prompt.ty));
                let help =
                    format!("to read into it, write `{} = get().`", self.quote(prompt.span()));
                return self.refuse(prompt.span(), message, help);
            }
            prelude.push(Stmt::Print(vec![prompt.expr]));
        }
        if let Ty::Model(_) = ty {
            let help = "read one field at a time: `p.x = get().`";
            return self.refuse(span, format!("`get` cannot read {}", self.described(ty)), help);
        }
        let line = Expr::routine(Routine::ReadLine, Vec::new(), span);
        Some(parsed(line, &ty.scalar(), span).after(prelude).into())
    }
}
