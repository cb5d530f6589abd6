//! The sizes that a declaration gives a list.

use crate::lang::luseed::ast::TypeName;
use crate::lang::luseed::check::tree::Var;

/// What a declaration such as `int grid[2][n]` fixes.
#[derive(Clone)]
pub(super) struct Shape {
    /// Outermost first. Never empty.
    pub sizes: Vec<Size>,
    /// The one type that the innermost cells hold.
    pub cell: Option<TypeName>,
}

#[derive(Clone, Copy)]
pub(super) enum Size {
    Known(i64),
    /// Worked out by the declaration, and kept in this variable.
    Held(Var),
    /// That of a field, which does not keep it.
    Lost,
}

impl Shape {
    pub fn known_length(&self) -> Option<i64> {
        if let Size::Known(length) = self.sizes[0] { Some(length) } else { None }
    }

    pub fn has_lost_length(&self) -> bool {
        matches!(self.sizes[0], Size::Lost)
    }

    /// Forgets the sizes, for a field that a child declares again.
    pub fn lose_sizes(&mut self) {
        self.sizes.fill(Size::Lost);
    }

    /// A cell of an ordinary list holds any value, so only the rows of a typed one keep a shape.
    pub fn of_cells(&self) -> Option<Self> {
        self.cell.and_then(|_| self.row())
    }

    pub fn row(&self) -> Option<Self> {
        (self.sizes.len() > 1).then(|| Self { sizes: self.sizes[1..].to_vec(), cell: self.cell })
    }

    /// The one type that the outermost list holds.
    pub fn holds(&self) -> Option<TypeName> {
        self.cell.map(|cell| if self.sizes.len() > 1 { TypeName::List } else { cell })
    }
}
