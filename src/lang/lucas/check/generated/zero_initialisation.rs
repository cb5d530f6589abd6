//! Zero-initialises the globals that a function may use before their declaration has run.
//!
//! A function sees only the globals above it, but it can be called from further up still. As in C++
//! it then finds them zeroed. A number is that already, while an aggregate would be null, which
//! Lucas does not have; so it is given a blank value first. No other global is, because one that is
//! stored only once is a constant to the optimiser.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Output;
use crate::hir::{self, ClassId, ExprKind, FunctionId, GlobalId, Node, Origin, Place, Stmt};
use crate::lang::lucas::check::lists::list_of;
use crate::lang::lucas::check::types::Type;
use crate::source::Span;

/// The generated functions that make blank objects. Classes may nest too deeply to spell one out.
#[derive(Default)]
struct Makers {
    by_class: FxHashMap<ClassId, FunctionId>,
    /// Those that are called, but have no body yet.
    pending: Vec<(ClassId, FunctionId)>,
}

impl Output<'_> {
    /// Starts `entry` by blanking the aggregates that may be used early.
    pub fn zero_initialise_globals(&mut self, entry: FunctionId) {
        let span = self.functions[entry].span;
        let mut makers = Makers::default();
        let mut stores = Vec::new();
        for global in self.used_early(entry) {
            let ty = self.globals[global].1.clone();
            if ty.is_aggregate() {
                let blank = self.blank(&ty, &mut makers, span);
                stores.push(Stmt::Assign(Place::Global(global), blank));
            }
        }
        self.functions[entry].body.splice(..0, stores);

        while let Some((class, id)) = makers.pending.pop() {
            let types: Vec<_> =
                self.symbols.classes[class].fields.iter().map(|it| it.ty.clone()).collect();
            let fields = types.iter().map(|ty| self.blank(ty, &mut makers, span)).collect();
            let object =
                hir::Expr::new(ExprKind::NewObject(class, fields), hir::Type::Object, span);
            let name = format!("blank {}", self.symbols.classes[class].name.text);
            let maker = hir::Function::new(name, span, Origin::Generated, hir::Type::Object);
            self.functions[id] = hir::Function { body: vec![Stmt::Return(object)], ..maker };
        }
    }

    /// The globals that are read by code which `entry` can reach before it first stores them.
    fn used_early(&self, entry: FunctionId) -> Vec<GlobalId> {
        let (mut called, mut read) = (FxHashSet::default(), FxHashSet::default());
        let (mut stored, mut early) = (FxHashSet::default(), Vec::new());
        for statement in &self.functions[entry].body {
            let mut unvisited = vec![statement];
            while let Some(next) = unvisited.pop() {
                Node::Stmt(next).walk(&mut |node| {
                    let Node::Expr(expr) = node else { return };
                    match expr.kind() {
                        ExprKind::Global(global) => drop(read.insert(*global)),
                        ExprKind::Call(function, _) if called.insert(*function) => {
                            unvisited.extend(&self.functions[*function].body);
                        }
                        _ => {}
                    }
                });
            }
            if let Stmt::Assign(Place::Global(global), _) = statement
                && stored.insert(*global)
                && read.contains(global)
            {
                early.push(*global);
            }
        }
        early
    }

    /// A value for which no initialiser or constructor runs.
    fn blank(&mut self, ty: &Type, makers: &mut Makers, span: Span) -> hir::Expr {
        match ty {
            Type::Class(class) => {
                let maker = *makers.by_class.entry(*class).or_insert_with(|| {
                    let id = self.reserve_function("", span);
                    makers.pending.push((*class, id));
                    id
                });
                hir::Expr::call(maker, Vec::new(), hir::Type::Object, span)
            }
            Type::Vector(_) | Type::Array(_) => list_of(Vec::new(), ty, span),
            _ => hir::Expr::zero(ty.lowered(), span),
        }
    }
}
