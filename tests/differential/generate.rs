//! Draws a program from a grammar.
//!
//! A program is well typed because each rule gives one type, and names come from a scope. It ends
//! because loops count with variables that nothing else assigns, and a function calls only earlier
//! ones, or itself with a smaller depth. A form that cannot be used where it is drawn, such as a
//! `break` outside a loop, is dropped and another is drawn.

use std::collections::HashMap;

use fastrand::Rng;

use crate::grammar::{Form, Grammar};
use crate::tree::{Node, Piece, Role};

/// The most times that the loops and calls around a statement may repeat it.
const MOST_TURNS: u32 = 2500;
/// A form of this weight or more is as likely in one program as in another.
const STAPLE: u32 = 10;
const DEEPEST_BLOCK: u32 = 5;
const DEEPEST_VALUE: u32 = 3;

/// Something that is in scope.
struct Entry {
    kind: String,
    node: Node,
    assignable: bool,
    /// How many turns of a loop it takes to use it.
    turns: u32,
}

pub struct Generator<'a> {
    grammar: &'a Grammar,
    random: Rng,
    /// Each program favours some forms and all but bars others, so that rare ones meet each other.
    weights: HashMap<String, Vec<u32>>,
    scope: Vec<Entry>,
    /// Where the innermost block starts in `scope`.
    block_start: usize,
    block_depth: u32,
    /// How many more levels the value being drawn may have. None outside a value.
    value_depth: Option<u32>,
    /// How many more items the part being drawn should have.
    items_left: u32,
    turns: u32,
    most_turns_seen: u32,
}

impl<'a> Generator<'a> {
    pub fn new(grammar: &'a Grammar, random: Rng) -> Self {
        Self {
            grammar,
            random,
            weights: HashMap::new(),
            scope: Vec::new(),
            block_start: 0,
            block_depth: 0,
            value_depth: None,
            items_left: u32::MAX,
            turns: 1,
            most_turns_seen: 1,
        }
    }

    pub fn draw(&mut self, rule: &str) -> Node {
        self.rule(rule, "").unwrap_or_else(|| panic!("no form of `{rule}` can be used"))
    }

    fn expand(&mut self, mut template: &str) -> Option<Node> {
        let mut pieces = Vec::new();
        while let Some((text, rest)) = template.split_once('@') {
            let (name, arguments, rest) = split_use(rest);
            pieces.extend((!text.is_empty()).then(|| Piece::Text(text.to_owned())));
            pieces.push(Piece::Node(self.apply(name, arguments)?));
            template = rest;
        }
        pieces.extend((!template.is_empty()).then(|| Piece::Text(template.to_owned())));
        Some(Node::fixed(pieces))
    }

    /// Applies a built-in operation, or else a rule.
    fn apply(&mut self, name: &str, arguments: &str) -> Option<Node> {
        let nothing = || Node::fixed(Vec::new());
        match name {
            "number" => {
                let [low, high] =
                    split(arguments).map(|bound| bound.parse::<i128>().expect(arguments));
                Some(Node::word(self.random.i128(low..=high).to_string()))
            }
            "either" => {
                let choice = self.random.choice(split_all(arguments, b' ', usize::MAX))?;
                self.expand(choice)
            }
            "with" => {
                let [letter, value, body] = split(arguments);
                let value = self.expand(value)?.text();
                self.expand(&body.replace(&format!("${letter}"), &value))
            }
            "fresh" => {
                let [letter, body] = split(arguments);
                let taken = self.scope.iter().filter(|entry| entry.kind == letter).count();
                self.enter(letter, nothing(), false, 1);
                self.expand(&body.replace(&format!("${letter}"), &format!("{letter}{taken}")))
            }
            "variable" | "known" => {
                let [kind, text] = split(arguments);
                self.enter(kind, Node::word(text), name == "variable", 1);
                Some(nothing())
            }
            "read" => self.look_up(arguments, false),
            "write" => self.look_up(arguments, true),
            "needs" => self.look_up(arguments, false).map(|_| nothing()),
            "callable" => {
                let [kind, text, definition] = split(arguments);
                self.most_turns_seen = 1;
                let definition = self.scoped(definition)?;
                self.enter(kind, Node::word(text), false, self.most_turns_seen);
                Some(definition)
            }
            "scope" => self.scoped(arguments),
            "nested" => self.nested(arguments),
            "turns" => {
                let [count, body] = split(arguments);
                self.repeated(count.parse().expect(arguments), body)
            }
            "budget" => {
                let [count, body] = split(arguments);
                let count = self.expand(count)?.text().parse().expect(arguments);
                let outer = std::mem::replace(&mut self.items_left, count);
                let body = self.expand(body);
                self.items_left = outer;
                body
            }
            "many" => self.many(arguments),
            "every" => self.every(arguments),
            _ if self.grammar.plain(name).is_some() => self.value(name),
            _ => self.rule(name, arguments),
        }
    }

    fn rule(&mut self, name: &str, arguments: &str) -> Option<Node> {
        let forms = self.grammar.forms(name);
        let mut weights = self.weights_of(name, forms);
        while let Some(choice) = self.weighted(&weights) {
            let mut template = forms[choice].template.replace("$0", name);
            for (number, argument) in (1..).zip(split_all(arguments, b',', usize::MAX)) {
                template = template.replace(&format!("${number}"), argument);
            }
            let before = (self.scope.len(), self.items_left);
            if let Some(node) = self.expand(&template) {
                return Some(node);
            }
            self.scope.truncate(before.0);
            self.items_left = before.1;
            weights[choice] = 0;
        }
        None
    }

    fn weights_of(&mut self, name: &str, forms: &[Form]) -> Vec<u32> {
        let favour = |form: &Form| match form.weight {
            STAPLE.. => form.weight * 30,
            _ => form.weight * [1, 1, 20, 20, 20, 80][self.random.usize(..6)],
        };
        let entry = self.weights.entry(name.to_owned());
        entry.or_insert_with(|| forms.iter().map(favour).collect()).clone()
    }

    fn weighted(&mut self, weights: &[u32]) -> Option<usize> {
        let total = Some(weights.iter().sum::<u32>()).filter(|&total| total > 0)?;
        let (target, mut sum) = (self.random.u32(..total), 0);
        weights.iter().position(|weight| {
            sum += weight;
            sum > target
        })
    }

    /// Draws a value, and keeps it in scope so that the program may compute it again.
    fn value(&mut self, ty: &str) -> Option<Node> {
        let outer = self.value_depth;
        let most = outer.map_or(Some(DEEPEST_VALUE), |depth| depth.checked_sub(1))?;
        self.value_depth = Some(self.random.u32(..=most));
        let seen = std::mem::replace(&mut self.most_turns_seen, self.turns);
        let node = self.rule(ty, "");
        let turns = self.most_turns_seen / self.turns;
        (self.value_depth, self.most_turns_seen) = (outer, self.most_turns_seen.max(seen));
        let role = Role::Value { ty: ty.to_owned(), plain: self.grammar.plain(ty)?.to_owned() };
        let node = Node { role, pieces: node?.pieces };
        if outer.is_none() {
            self.enter(&format!("earlier_{ty}"), node.clone(), false, turns);
        }
        Some(node)
    }

    fn enter(&mut self, kind: &str, node: Node, assignable: bool, turns: u32) {
        self.scope.push(Entry { kind: kind.to_owned(), node, assignable, turns });
    }

    /// Leans towards the latest entries, so that what is computed gets used.
    fn look_up(&mut self, kind: &str, assigning: bool) -> Option<Node> {
        let fits = |entry: &&Entry| {
            entry.kind == kind
                && (entry.assignable || !assigning)
                && entry.turns * self.turns <= MOST_TURNS
        };
        let found: Vec<_> = self.scope.iter().filter(fits).collect();
        let last = found.len().checked_sub(1)?;
        let entry = found[self.random.usize(..=last).max(self.random.usize(..=last))];
        self.most_turns_seen = self.most_turns_seen.max(entry.turns * self.turns);
        Some(entry.node.clone())
    }

    fn scoped(&mut self, body: &str) -> Option<Node> {
        let outer = std::mem::replace(&mut self.block_start, self.scope.len());
        let body = self.expand(body);
        self.scope.truncate(self.block_start);
        self.block_start = outer;
        body
    }

    fn nested(&mut self, body: &str) -> Option<Node> {
        if self.block_depth == DEEPEST_BLOCK || self.items_left == 0 {
            return None;
        }
        self.block_depth += 1;
        let body = self.scoped(body);
        self.block_depth -= 1;
        body
    }

    fn repeated(&mut self, count: u32, body: &str) -> Option<Node> {
        let outer = self.turns;
        self.turns = Some(outer * count).filter(|&turns| turns <= MOST_TURNS)?;
        self.most_turns_seen = self.most_turns_seen.max(self.turns);
        let body = self.expand(body);
        self.turns = outer;
        body
    }

    fn many(&mut self, arguments: &str) -> Option<Node> {
        let [least, most, template] = split(arguments);
        let [least, most] = [least, most].map(|count| count.parse::<u32>().expect(arguments));
        let mut items = Vec::new();
        for drawn in 0..self.random.u32(least..=most) {
            if drawn < least || self.items_left > 0 {
                self.items_left = self.items_left.saturating_sub(1);
                items.push(Node { role: Role::Item, ..self.expand(template)? });
            }
        }
        Some(Node::lines(items))
    }

    /// An item for each variable of the innermost block.
    fn every(&mut self, rule: &str) -> Option<Node> {
        let variables = self.scope[self.block_start..].iter().filter(|entry| entry.assignable);
        let uses: Vec<_> = variables
            .map(|entry| format!("@{rule}({}, {})", entry.kind, entry.node.text()))
            .collect();
        let item = |template: &String| Some(Node { role: Role::Item, ..self.expand(template)? });
        uses.iter().map(item).collect::<Option<_>>().map(Node::lines)
    }
}

/// Splits what follows an `@` into a name, what is in the parentheses after it, and the rest.
fn split_use(text: &str) -> (&str, &str, &str) {
    let end = text.find(|letter: char| !letter.is_ascii_lowercase() && letter != '_');
    let (name, rest) = text.split_at(end.unwrap_or(text.len()));
    let Some(inside) = rest.strip_prefix('(') else { return (name, "", rest) };
    let close = find_outside_brackets(inside, b')').unwrap_or_else(|| panic!("no `)` in {text}"));
    (name, &inside[..close], &inside[close + 1..])
}

fn find_outside_brackets(text: &str, wanted: u8) -> Option<usize> {
    let mut depth = 0;
    text.bytes().position(|byte| {
        let found = depth == 0 && byte == wanted;
        depth += i32::from(matches!(byte, b'(' | b'[' | b'{'));
        depth -= i32::from(matches!(byte, b')' | b']' | b'}'));
        found
    })
}

/// At most so many arguments; the last takes all that is left.
fn split_all(mut text: &str, separator: u8, most: usize) -> Vec<&str> {
    let mut arguments = Vec::new();
    while let Some(end) =
        find_outside_brackets(text, separator).filter(|_| arguments.len() + 1 < most)
    {
        arguments.push(&text[..end]);
        text = text[end + 1..].trim_start();
    }
    arguments.push(text);
    arguments
}

fn split<const COUNT: usize>(text: &str) -> [&str; COUNT] {
    split_all(text, b',', COUNT)
        .try_into()
        .unwrap_or_else(|_| panic!("{COUNT} arguments in `{text}`"))
}
