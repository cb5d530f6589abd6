//! Builds statements, functions and models.

use super::{Builder, Children, Node, Rule, part, parts};
use crate::diagnostic::Diagnostic;
use crate::lang::common::{Name, slips};
use crate::lang::square::ast::{
    Arm, Assignment, Block, Builtin, Declaration, ExprKind, Function, Model, Parameter, Pattern,
    Stmt, StmtKind, Subject, TypeName, Update,
};
use crate::lang::square::hints;
use crate::vocab::{FloatTy, IntTy};

impl Builder<'_> {
    pub(super) fn statements<'s>(&mut self, nodes: impl Iterator<Item = Node<'s>>) -> Box<[Stmt]> {
        nodes
            .filter_map(|node| Some(Stmt { kind: self.statement(&node)?, span: node.span() }))
            .collect()
    }

    pub(super) fn block(&mut self, node: &Node<'_>) -> Block {
        self.depth += 1;
        let statements = self.statements(node.children());
        self.depth -= 1;
        Block { statements, span: node.span() }
    }

    /// `None` for a node that leaves no statement in its place.
    fn statement(&mut self, node: &Node<'_>) -> Option<StmtKind> {
        Some(match node.rule() {
            Rule::declaration => StmtKind::Declaration(Box::new(self.declaration(node))),
            Rule::assignment => StmtKind::Assignment(self.assignment(node)),
            Rule::read => {
                let mut children = node.children();
                let target = self.place(&mut children);
                StmtKind::Read(
                    Box::new(self.single(target)),
                    Box::new(self.primary(&children.required())),
                )
            }
            Rule::value => self.expression_statement(node),
            Rule::print => StmtKind::Print(self.items(parts(node).next()?.children())),
            Rule::return_ => self.return_statement(node),
            Rule::exit => StmtKind::Exit,
            Rule::skip_ => StmtKind::Skip,
            Rule::block => StmtKind::Block(self.block(node)),
            Rule::when => self.when(node)?,
            Rule::loop_ => self.loop_statement(node),
            Rule::model => self.model(node),
            Rule::function => {
                self.function(node);
                return None;
            }
            Rule::no_dot => {
                self.diagnostics.push(slips::missing_terminator(node.span(), '.'));
                return None;
            }
            _ => return None,
        })
    }

    fn expression_statement(&mut self, node: &Node<'_>) -> StmtKind {
        let value = self.expression(node);
        let before = &self.file.text()[..self.file.range(value.span).start];
        if before.ends_with(").") && matches!(value.kind, ExprKind::Variable(_) | ExprKind::Path(_))
        {
            self.diagnostics.push(hints::syntax::field_of_call(value.span));
        }
        StmtKind::Evaluate(value)
    }

    fn return_statement(&mut self, node: &Node<'_>) -> StmtKind {
        let mut children = node.children();
        let keyword = children.required().span();
        let mut values = self.items(children).into_vec();
        if let Some(second) = values.get(1) {
            let help = "to give several, make them the fields of a model and return that";
            self.refuse(second.span, "a function returns one value", help);
        }
        self.returns_value |= !values.is_empty();
        StmtKind::Return(values.pop().map(Box::new), keyword)
    }

    fn function(&mut self, node: &Node<'_>) {
        let name = Name::from(part(node, Rule::name));
        if self.depth > 0 {
            let help =
                format!("move `{}` out to the top level, or add a `]` that is missing", name.text);
            self.refuse(name.span, "a function cannot be defined inside a block", help);
        }
        let mut parameters = Vec::new();
        for parameter in part(node, Rule::parameters).children() {
            let mut children = parameter.children();
            let is_const = children.optional(Rule::CONST).is_some();
            let names = children.required().children();
            let ty = self.type_name(&children.required());
            parameters.extend(names.map(|name| Parameter {
                name: name.into(),
                ty: ty.clone(),
                is_const,
            }));
        }
        let written = node.children().skip_while(|child| child.rule() != Rule::parameters).nth(1);
        let result = written.filter(|ty| ty.rule() != Rule::block).map(|ty| self.type_name(&ty));
        let block = part(node, Rule::block);
        self.returns_value = false;
        let body = self.block(&block);
        let length = block.text().len();
        let (end, returns_value) = (block.span().part(length - 1..length), self.returns_value);
        let function =
            Function { name, parameters: parameters.into(), result, returns_value, body, end };
        self.program.functions.push(function);
    }

    fn model(&mut self, node: &Node<'_>) -> StmtKind {
        let name = Name::from(part(node, Rule::name));
        let fields =
            self.statements(node.children()).into_iter().filter_map(|field| match field.kind {
                StmtKind::Declaration(field) => Some(*field),
                _ => None,
            });
        self.program.models.push(Model { name, fields: fields.collect(), span: node.span() });
        StmtKind::Model(self.program.models.len() - 1)
    }

    fn declaration(&mut self, node: &Node<'_>) -> Declaration {
        let has = |rule| node.children().any(|child| child.rule() == rule);
        let mut children = node.children();
        while children.optional(Rule::CONST).or_else(|| children.optional(Rule::STATIC)).is_some() {
        }
        let names = children.required().children().map(Name::from).collect();
        let ty = self.type_name(&children.required());
        let update = children.next().map(|assign| self.update(&assign, children));
        Declaration { is_const: has(Rule::CONST), is_static: has(Rule::STATIC), names, ty, update }
    }

    fn assignment(&mut self, node: &Node<'_>) -> Assignment {
        let mut children = node.children();
        let (mut targets, mut is_batch) = (Vec::new(), false);
        while children.at(Rule::name) {
            let place = self.place(&mut children);
            is_batch |= place.batch.is_some();
            targets.extend(place.paths());
        }
        let update = self.update(&children.required(), children);
        Assignment { targets: targets.into(), is_batch, update }
    }

    fn update(&mut self, assign: &Node<'_>, values: Children<'_>) -> Update {
        let operator = self.assignment_operator(assign);
        Update { operator, span: assign.span(), values: self.items(values) }
    }

    pub(super) fn type_name(&mut self, node: &Node<'_>) -> TypeName {
        match node.rule() {
            Rule::name => TypeName::Named((*node).into()),
            _ => TypeName::Builtin(self.builtin_type(node), node.span()),
        }
    }

    pub(super) fn builtin_type(&mut self, node: &Node<'_>) -> Builtin {
        let mut words = node.children();
        let sign = words.optional(Rule::sign);
        let unsigned = sign.as_ref().is_some_and(|sign| sign.text() == "unsigned");
        let word = words.next().map_or("int", |word| word.text());
        let integer = |signed, other| Builtin::Int(if unsigned { other } else { signed });
        let ty = match word {
            "short" => return integer(IntTy::I16, IntTy::U16),
            "int" => return integer(IntTy::I32, IntTy::U32),
            "long" => return integer(IntTy::I64, IntTy::U64),
            "float" => Builtin::Float(FloatTy::F32),
            "double" => Builtin::Float(FloatTy::F64),
            "bool" => Builtin::Bool,
            "char" => Builtin::Char,
            "str" => Builtin::Str,
            _ => Builtin::Void,
        };
        if let Some(sign) = sign {
            let message = format!("only `short`, `int` and `long` can be `{}`", sign.text());
            self.refuse(sign.span(), message, format!("write just `{word}`"));
        }
        ty
    }

    fn when(&mut self, node: &Node<'_>) -> Option<StmtKind> {
        let subject = parts(node).find(|child| child.rule() == Rule::subject).map(|subject| {
            let mut children = subject.children();
            let value = self.expression(&children.required());
            Box::new(Subject { value, ty: children.next().map(|ty| self.type_name(&ty)) })
        });
        let body = parts(node).last()?;
        let Some(first_arm) = body.children().find(|child| child.rule() == Rule::arm) else {
            let statements = self.block(&body);
            if subject.is_none() && !statements.is_empty() {
                let help = "write `when condition [ ... ]`, or arms: `condition :: statement.`";
                self.refuse(node.first().span(), "this `when` has no condition", help);
            }
            let subject = subject?;
            return Some(match statements.is_empty() {
                true => StmtKind::When(Some(subject), Box::default()),
                false => StmtKind::If(subject, statements),
            });
        };
        if let Some(stray) = body.children().find(|child| child.rule() != Rule::arm) {
            let follows_arm = stray.span().start > first_arm.span().start;
            let help = match follows_arm {
                true => "an arm runs one statement; put several in a block: `:: [ ... ]`",
                false => "make it an arm too: `true :: [ ... ]`",
            };
            let error = Diagnostic::error(stray.span(), "this statement belongs to no arm");
            let error = error.secondary(first_arm.first().span(), "this `when` has arms");
            self.diagnostics.push(error.help(help));
        }
        let arms = body.children().filter(|child| child.rule() == Rule::arm);
        Some(StmtKind::When(subject, arms.filter_map(|arm| self.arm(&arm)).collect()))
    }

    fn arm(&mut self, node: &Node<'_>) -> Option<Arm> {
        let head = node.first();
        let pattern = match head.rule() {
            Rule::otherwise => {
                slips::undash(head.text(), head.span(), self.diagnostics);
                Pattern::Otherwise(head.span())
            }
            _ => self.pattern(&head),
        };
        Some(Arm { pattern, body: self.block(&parts(node).last()?) })
    }
}
