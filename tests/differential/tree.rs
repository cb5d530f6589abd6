//! A generated program as a tree, which knows how each of its parts could be simpler.

use std::ops::Range;

#[derive(Clone, PartialEq)]
pub enum Role {
    /// An expression, with the name of its type and the simplest text of that type.
    Value { ty: String, plain: String },
    /// A statement or a definition, which may be left out.
    Item,
    /// Stays as it is. What makes a loop end is fixed, so a simpler program still ends.
    Fixed,
}

#[derive(Clone)]
pub enum Piece {
    Text(String),
    Node(Node),
}

#[derive(Clone)]
pub struct Node {
    pub role: Role,
    pub pieces: Vec<Piece>,
}

/// A tree's text, and where each node is in it. Nodes are numbered parents first.
#[derive(Default)]
pub struct Layout {
    pub text: String,
    pub places: Vec<Range<usize>>,
}

impl Node {
    pub fn fixed(pieces: Vec<Piece>) -> Self {
        Self { role: Role::Fixed, pieces }
    }

    pub fn word(text: impl Into<String>) -> Self {
        Self::fixed(vec![Piece::Text(text.into())])
    }

    pub fn text(&self) -> String {
        self.layout().text
    }

    pub fn layout(&self) -> Layout {
        let mut layout = Layout::default();
        self.write(&mut layout);
        layout
    }

    /// Indents each of the node's lines as far as the line on which it starts.
    fn write(&self, layout: &mut Layout) {
        let line_start = |text: &str| text.rfind('\n').map_or(0, |end| end + 1);
        let (number, start) = (layout.places.len(), layout.text.len());
        let line = &layout.text[line_start(&layout.text)..];
        let indent = line.len() - line.trim_start().len();
        layout.places.push(start..start);
        for piece in &self.pieces {
            match piece {
                Piece::Node(node) => node.write(layout),
                Piece::Text(text) => {
                    let mut lines = text.split('\n');
                    layout.text.extend(lines.next());
                    for line in lines {
                        match line_start(&layout.text) {
                            at if layout.text[at..].trim().is_empty() => layout.text.truncate(at),
                            _ => layout.text.push('\n'),
                        }
                        layout.text.extend(std::iter::repeat_n(' ', indent).chain(line.chars()));
                    }
                }
            }
        }
        layout.places[number].end = layout.text.len();
    }

    fn children(&self) -> impl Iterator<Item = &Self> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Node(node) => Some(node),
            Piece::Text(_) => None,
        })
    }

    /// The node with this number, counted down from `number`.
    fn find(&self, number: &mut usize) -> Option<&Self> {
        let Some(left) = number.checked_sub(1) else { return Some(self) };
        *number = left;
        self.children().find_map(|child| child.find(number))
    }

    fn find_mut(&mut self, number: &mut usize) -> Option<&mut Self> {
        let Some(left) = number.checked_sub(1) else { return Some(self) };
        *number = left;
        self.pieces.iter_mut().find_map(|piece| match piece {
            Piece::Node(node) => node.find_mut(number),
            Piece::Text(_) => None,
        })
    }

    /// The outermost nodes of a role below this one.
    fn nearest(&self, role: &Role) -> Vec<Self> {
        let search = |child: &Self| {
            if child.role == *role { vec![child.clone()] } else { child.nearest(role) }
        };
        self.children().flat_map(search).collect()
    }

    /// What could stand in the place of the node with this number. None past the last node.
    pub fn simpler(&self, mut number: usize) -> Option<Vec<Self>> {
        let node = self.find(&mut number)?;
        Some(match &node.role {
            Role::Fixed => Vec::new(),
            Role::Value { plain, .. } => {
                let mut operands = node.nearest(&node.role);
                operands.extend((node.text() != *plain).then(|| Self::word(plain)));
                operands
            }
            Role::Item => {
                let inside = node.nearest(&Role::Item);
                let body = (!inside.is_empty()).then(|| Self::lines(inside));
                [Self::word("")].into_iter().chain(body).collect()
            }
        })
    }

    pub fn with(&self, mut number: usize, replacement: Self) -> Self {
        let mut tree = self.clone();
        *tree.find_mut(&mut number).expect("the node is in the tree") = replacement;
        tree
    }

    /// The nodes, each on a line of its own.
    pub fn lines(nodes: Vec<Self>) -> Self {
        let line = |node| [Piece::Text("\n".to_owned()), Piece::Node(node)];
        Self::fixed(nodes.into_iter().flat_map(line).skip(1).collect())
    }
}
