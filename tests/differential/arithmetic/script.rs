//! Writes a program that carries out a series of operations, and prints a line for each.

use std::cmp::Ordering::{Equal, Greater, Less};

use fastrand::Rng;
use quadrille::Language::{self, Lexor, Lucas, Luseed, Square};

use super::model::{Binary, Operand, Operation};
use super::number::{Kind, Number};
use crate::run::Case;

pub struct Script {
    language: Language,
    /// LEXOR wants all of these first.
    declarations: Vec<String>,
    statements: Vec<String>,
    input: String,
}

impl Script {
    pub fn new(language: Language) -> Self {
        Self { language, declarations: Vec::new(), statements: Vec::new(), input: String::new() }
    }

    pub fn case(&self) -> Case {
        let body = [self.declarations.join("\n"), self.statements.join("\n")].join("\n");
        let text = match self.language {
            Lexor => format!("SCRIPT AREA\nSTART SCRIPT\n{body}\nEND SCRIPT"),
            Lucas => format!("begin function main()\n{body}\nend function"),
            Luseed => format!("main(): {{\n{body}\n}}"),
            _ => format!("fun main() -> void [\n{body}\n]"),
        };
        Case { language: self.language, text, input: self.input.clone() }
    }

    /// Adds the operation, and gives the statement that carries it out.
    pub fn add(
        &mut self,
        operation: Operation,
        left: &Operand,
        right: &Operand,
        random: &mut Rng,
    ) -> String {
        // A literal that cannot be stored is refused, and one beside a `float` or an `unsigned
        // long` takes that type.
        let stores = operation.target().is_some();
        let inline = |own: &Operand, other: &Operand| {
            !stores
                && (own.kind, other.kind) != (Kind::Double, Kind::Float)
                && other.kind != Kind::Unsigned(64)
        };
        let a = self.operand(left, inline(left, right), random);
        let b = self.operand(right, inline(right, left), random);
        let expression = self.expression(operation, &a, &b);
        let Some(kind) = operation.target() else { return self.print(&expression) };
        let result = self.declare(kind);
        let statement = self.assign(&result, &expression);
        self.print(&result);
        statement
    }

    fn expression(&self, operation: Operation, a: &str, b: &str) -> String {
        let infix = |symbol: &str| format!("{a} {symbol} {b}");
        match operation {
            Operation::Binary(Binary::Add) => infix("+"),
            Operation::Binary(Binary::Subtract) => infix("-"),
            Operation::Binary(Binary::Multiply) => infix("*"),
            Operation::Binary(Binary::Divide) | Operation::StoreQuotient(_) => infix("/"),
            Operation::Binary(Binary::Remainder) => infix("%"),
            Operation::Binary(Binary::FloorDivide) => {
                infix(if self.language == Square { "~/" } else { "~" })
            }
            Operation::Binary(Binary::Power) => {
                infix(if self.language == Lucas { "^" } else { "**" })
            }
            Operation::Binary(Binary::Min) => format!("min({a}, {b})"),
            Operation::Binary(Binary::Max) => format!("max({a}, {b})"),
            Operation::Compare { order, negated } => infix(match (order, negated) {
                (Less, false) => "<",
                (Less, true) => ">=",
                (Greater, false) => ">",
                (Greater, true) => "<=",
                (Equal, false) => "==",
                (Equal, true) if self.language == Lexor => "<>",
                (Equal, true) => "!=",
            }),
            Operation::Negate => format!("-{a}"),
            Operation::Abs => format!("abs({a})"),
            Operation::Floor => format!("floor({a})"),
            Operation::Ceiling => format!("ceil({a})"),
            Operation::SquareRoot => format!("sqrt({a})"),
            Operation::Cast(kind) => format!("{}({a})", self.name(kind)),
            Operation::Store(_) => a.to_owned(),
        }
    }

    /// Makes the operand a literal, a variable that is given a literal, or one that is read.
    fn operand(&mut self, operand: &Operand, may_be_inline: bool, random: &mut Rng) -> String {
        let value = operand.value.double();
        let digits = match &operand.value {
            Number::Whole(whole) => whole.to_string(),
            // No literal is infinite, so the program squares a large one.
            _ if !value.is_finite() && operand.kind == Kind::Float => decimal(3e38),
            _ if !value.is_finite() => decimal(1e308),
            _ => decimal(value),
        };
        let inline = may_be_inline && value.is_finite() && random.u32(..3) == 0;
        if let Some(suffix) = self.suffix(operand).filter(|_| inline) {
            return format!("({digits}{suffix})");
        }
        let name = self.declare(operand.kind);
        if random.u32(..3) == 0 {
            self.assign(&name, &digits);
        } else {
            self.input += &format!("{digits}\n");
            self.state(match self.language {
                Lexor => format!("SCAN: {name}"),
                Lucas => format!("read({name})"),
                Luseed => format!("{name} = ask()"),
                _ => format!("{name} = get(\"\")"),
            });
        }
        if value.is_nan() {
            self.assign(&name, &format!("{name} * {name} - {name} * {name}"));
        } else if value.is_infinite() {
            self.assign(&name, &format!("{name} * {name} * ({})", value.signum()));
        }
        name
    }

    /// What gives a literal the operand's kind. None if nothing does.
    fn suffix(&self, operand: &Operand) -> Option<&'static str> {
        let is_long = matches!(&operand.value, Number::Whole(it) if !Kind::Signed(32).holds(it));
        match (self.language, operand.kind) {
            (Lucas, Kind::Signed(_)) => Some("I"),
            (Luseed, Kind::Float) => Some("f"),
            (Square, Kind::Signed(32) | Kind::Double) | (Lexor | Lucas | Luseed, _) => Some(""),
            (Square, Kind::Signed(64)) if is_long => Some(""),
            _ => None,
        }
    }

    fn name(&self, kind: Kind) -> &'static str {
        match (self.language, kind) {
            (Lexor, Kind::Float) => "FLOAT",
            (Lexor, _) => "INT",
            (Square, Kind::Signed(16)) => "short",
            (Square, Kind::Signed(64)) => "long",
            (_, Kind::Signed(_)) => "int",
            (_, Kind::Unsigned(16)) => "unsigned short",
            (_, Kind::Unsigned(32)) => "unsigned int",
            (_, Kind::Unsigned(_)) => "unsigned long",
            (_, Kind::Big) => "bigint",
            (_, Kind::Float) => "float",
            (_, Kind::Double) => "double",
        }
    }

    fn declare(&mut self, kind: Kind) -> String {
        let (name, ty) = (format!("v{}", self.declarations.len()), self.name(kind));
        self.declarations.push(match self.language {
            Lexor => format!("DECLARE {ty} {name}"),
            Square => format!("{name}: {ty}."),
            _ => format!("{ty} {name};"),
        });
        name
    }

    fn assign(&mut self, name: &str, value: &str) -> String {
        self.state(format!("{name} = {value}"))
    }

    fn print(&mut self, value: &str) -> String {
        self.state(match self.language {
            Lexor => format!("PRINT: {value} & $"),
            Lucas => format!("print({value}, \"\\n\")"),
            Luseed => format!("display({value}, \"\\n\")"),
            _ => format!("print({value})"),
        })
    }

    fn state(&mut self, mut statement: String) -> String {
        statement += match self.language {
            Lexor => "",
            Square => ".",
            _ => ";",
        };
        self.statements.push(statement.clone());
        statement
    }
}

/// With a point and no exponent, as all four languages can read it.
fn decimal(value: f64) -> String {
    if value.fract() == 0.0 { format!("{value}.0") } else { value.to_string() }
}
