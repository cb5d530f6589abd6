//! Assigns an object member by member, where something may be looking at the old one.

use super::Output;
use crate::hir::{self, ClassId, Expr, ExprKind, Function, FunctionId, Origin, Place, Stmt};
use crate::lang::lucas::check::types::Type;
use crate::lang::lucas::check::values::{Value, within_writable};

/// The stores for a class with more data members are written once, in a function.
const MOST_INLINE_MEMBERS: usize = 16;

impl Output<'_> {
    /// Moves the members of `new` into the object `old`.
    pub fn overwrite(&mut self, caller: &mut Function, old: Value, new: Expr, out: &mut Vec<Stmt>) {
        let Type::Class(class) = old.ty else { return };
        let new = caller.hold(new, out);
        let old = caller.hold(within_writable(old.code), out);
        if self.symbols.classes[class].fields.len() <= MOST_INLINE_MEMBERS {
            return out.extend(self.member_stores(class, &old, &new));
        }
        let (overwriter, span) = (self.overwriter(class), new.span);
        out.push(Stmt::Evaluate(Expr::call(overwriter, vec![old, new], hir::Type::void(), span)));
    }

    fn overwriter(&mut self, class: ClassId) -> FunctionId {
        if let Some(&known) = self.overwriters.get(&class) {
            return known;
        }
        let name = self.symbols.classes[class].name;
        let mut function = Function::new(
            format!("assign {}", name.text),
            name.span,
            Origin::Generated,
            hir::Type::void(),
        );
        let [old, new] = [(); 2].map(|()| {
            let parameter = function.add_param(None, hir::Type::Object);
            function.read(parameter, name.span)
        });
        function.body = self.member_stores(class, &old, &new);
        *self.overwriters.entry(class).or_insert(self.functions.push(function))
    }

    fn member_stores(&self, class: ClassId, old: &Expr, new: &Expr) -> Vec<Stmt> {
        let (span, fields) = (new.span, self.symbols.classes[class].fields.iter().enumerate());
        let stores = fields.map(|(index, field)| {
            let member =
                Expr::new(ExprKind::Field(new.clone(), class, index), field.ty.lowered(), span);
            Stmt::Assign(Place::Field { object: old.clone(), class, index, span }, member)
        });
        stores.collect()
    }
}
