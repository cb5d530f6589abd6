//! Keeps a program of very many classes linear in its size.
//!
//! Each use of a member is a switch over the classes that its object can be of, so `n` uses on `n`
//! classes would be `n²` cases. Inference therefore stops telling classes apart once a value can be
//! of more than [`MOST_CLASSES`]: it is then *megamorphic*, and may be of any. The uses of one
//! member on such values call one *dispatcher*, a function that is nothing but that use.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{
    Declared, Expr, ExprId, ExprKind, Function, FunctionId, MemberName, Place, Program, Stmt,
    Usage, Var, Variable, Viewpoint,
};
use crate::hir::Origin;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{Access, Literal};
use crate::vocab::Arithmetic;

pub(super) const MOST_CLASSES: usize = 128;

/// A field read or assigned, or a method called.
pub(super) struct MemberUse<'f> {
    pub object: ExprId,
    pub member: &'f Rc<MemberName>,
    pub usage: Usage,
    /// All that is evaluated, in order: the arguments of its dispatcher.
    pub operands: Vec<ExprId>,
}

impl Function {
    pub fn member_use(&self, id: ExprId) -> Option<MemberUse<'_>> {
        let (object, member, usage, operands) = match self.exprs[id].kind {
            ExprKind::Read(Place::Field { object, ref member }) => {
                (object, member, Usage::Read, vec![object])
            }
            ExprKind::Assign(Place::Field { object, ref member }, _, value) => {
                (object, member, Usage::Write, vec![value, object])
            }
            ExprKind::Invoke(object, ref member, ref arguments) => {
                (object, member, Usage::Call(arguments.len()), [&[object], &arguments[..]].concat())
            }
            _ => return None,
        };
        Some(MemberUse { object, member, usage, operands })
    }

    /// Whether an expression's value depends on the type that it goes into, which a dispatcher hides.
    fn adapts(&self, id: ExprId) -> bool {
        match &self.exprs[id].kind {
            ExprKind::Ask(_) | ExprKind::Binary(Operator::Arithmetic(Arithmetic::Divide), ..) => {
                true
            }
            ExprKind::Literal(Literal::Str(text)) => text.parse::<char>().is_ok(),
            _ => false,
        }
    }
}

/// Gives each use of a member its dispatcher, if the program can have a megamorphic value.
pub(super) fn add_dispatchers(program: &mut Program) {
    if program.classes.len() <= MOST_CLASSES {
        return;
    }
    // Only for these does the class in which a use stands matter.
    let members = program.classes.iter().flat_map(|class| &class.members);
    let guarded: FxHashSet<_> = members
        .filter(|(_, member)| matches!(member.access, Access::Private | Access::Protected))
        .map(|(name, _)| name)
        .collect();

    let (mut known, mut dispatchers) = (FxHashMap::default(), Vec::new());
    let first = program.functions.next_idx();
    for function in &mut program.functions {
        let dispatcher_for = |id| -> Option<(ExprId, FunctionId)> {
            let used = function.member_use(id).filter(|used| !used.member.probed)?;
            if used.operands.iter().any(|&operand| function.adapts(operand)) {
                return None;
            }
            let name = &used.member.name.text;
            let class = function.viewpoint.class.filter(|_| guarded.contains(name));
            let viewpoint = Viewpoint { class, ..function.viewpoint };
            let dispatcher =
                *known.entry((name.clone(), used.usage, viewpoint)).or_insert_with(|| {
                    dispatchers.push(dispatcher(&used, viewpoint));
                    first + (dispatchers.len() - 1)
                });
            Some((id, dispatcher))
        };
        function.dispatchers = function.exprs.indices().filter_map(dispatcher_for).collect();
    }
    program.functions.extend(dispatchers);
}

fn dispatcher(used: &MemberUse<'_>, viewpoint: Viewpoint) -> Function {
    let (member, name) = (Rc::clone(used.member), &used.member.name);
    let mut function =
        Function::new(name.text.to_string(), name.span, Origin::Generated, viewpoint);
    let mut push = |kind| function.exprs.push(Expr { kind, span: name.span });
    let parameter = |_| {
        let local = function.locals.push(Variable::temporary(name.span, Declared::Alias));
        push(ExprKind::Read(Place::Variable(Var::Local(local))))
    };
    let operands: Vec<_> = used.operands.iter().map(parameter).collect();
    let whole = push(match used.usage {
        Usage::Read => ExprKind::Read(Place::Field { object: operands[0], member }),
        Usage::Write => {
            ExprKind::Assign(Place::Field { object: operands[1], member }, name.span, operands[0])
        }
        Usage::Call(_) => ExprKind::Invoke(operands[0], member, operands[1..].into()),
    });
    function.body.push(match used.usage {
        Usage::Write => Stmt::Evaluate(whole),
        _ => Stmt::Return(push(ExprKind::Result(whole))),
    });
    Function { parameter_count: operands.len(), ..function }
}
