//! Finds the fields that an object may be seen without.
//!
//! A field made through `this` is not there until it is assigned, and reading it sooner is an error.
//! Most are assigned by `init` before anything else can see the object. Those need no mark of
//! absence and no test; the rest are *late*.

use rustc_hash::FxHashSet;

use crate::hir::ClassId;
use crate::lang::luseed::check::tree::{
    ExprId, ExprKind, FieldId, Function, FunctionId, Place, Program, Stmt,
};

/// How many parents' `init`s are followed.
const DEEPEST: usize = 32;

pub(super) fn late_fields(
    program: &Program,
    constructed: impl Iterator<Item = ClassId>,
) -> FxHashSet<FieldId> {
    let mut late = FxHashSet::default();
    for class in constructed {
        let mut birth =
            Birth { program, assigned: FxHashSet::default(), read_early: FxHashSet::default() };
        if let Some(init) = program.method(class, "init") {
            birth.follow(init, 0);
        }
        let is_late = |field: &FieldId| {
            let name = program.fields[*field].variable.name.text.as_str();
            !birth.assigned.contains(name) || birth.read_early.contains(name)
        };
        let undeclared =
            program.classes[class].layout.iter().filter(|(_, initialiser)| initialiser.is_none());
        late.extend(undeclared.map(|&(field, _)| field).filter(is_late));
    }
    late
}

/// What `init` does to a new object before other code can see it.
struct Birth<'p> {
    program: &'p Program,
    assigned: FxHashSet<&'p str>,
    read_early: FxHashSet<&'p str>,
}

impl<'p> Birth<'p> {
    /// Notes the fields that the statements of `init` assign on every path. Gives `None` once the
    /// object may have been seen.
    fn follow(&mut self, init: FunctionId, depth: usize) -> Option<()> {
        let function = Some(&self.program.functions[init])
            .filter(|function| function.has_this && depth < DEEPEST)?;
        let mut scanned = 0;
        for statement in &function.body {
            let (&Stmt::Evaluate(root) | &Stmt::Return(root)) = statement else { continue };
            let before = scanned..root.index();
            match &function.exprs[root].kind {
                ExprKind::Assign(Place::Field { object, member }, ..)
                    if function.is_this(*object) =>
                {
                    self.scan(function, before, Some(*object))?;
                    self.assigned.insert(&member.name.text);
                }
                ExprKind::Call(callee, arguments)
                    if arguments.first().is_some_and(|&first| function.is_this(first)) =>
                {
                    self.scan(function, before, Some(arguments[0]))?;
                    self.follow(*callee, depth + 1)?;
                }
                ExprKind::Result(value) => {
                    return self
                        .scan(function, before, None)
                        .filter(|()| !function.is_this(*value));
                }
                _ => continue,
            }
            scanned = root.index() + 1;
        }
        None
    }

    /// Looks through a run of expressions for a `return`, or for a `this` that is neither `allowed`
    /// nor just the way to a field.
    fn scan(
        &mut self,
        function: &'p Function,
        exprs: std::ops::Range<usize>,
        allowed: Option<ExprId>,
    ) -> Option<()> {
        let mut loose = FxHashSet::default();
        for id in exprs.map(ExprId::new) {
            match &function.exprs[id].kind {
                ExprKind::Result(_) => return None,
                ExprKind::Read(Place::Field { object, member }) if function.is_this(*object) => {
                    loose.remove(object);
                    if !self.assigned.contains(member.name.text.as_str()) {
                        self.read_early.insert(&member.name.text);
                    }
                }
                ExprKind::Assign(Place::Field { object, .. }, ..) => drop(loose.remove(object)),
                _ if function.is_this(id) && Some(id) != allowed => drop(loose.insert(id)),
                _ => {}
            }
        }
        loose.is_empty().then_some(())
    }
}
