//! A generated program while it is being edited: first so that it runs a good while, and then, if
//! it shows a fault, so that it is small.

use std::time::{Duration, Instant};

use fastrand::Rng;
use quadrille::Language;

use crate::generate::Generator;
use crate::grammar::Grammar;
use crate::run::{Case, Failure, Mode};
use crate::tree::Node;
use crate::worker::{Trouble, Worker};

/// What a program prints at each turn of its outermost loop.
const HEARTBEAT: char = '~';
/// An error after so many turns is late.
const LATE: usize = 3;
const MOST_REPAIRS: usize = 30;
const SHRINKING_TIME: Duration = Duration::from_secs(120);

#[derive(Clone)]
pub struct Draft {
    language: Language,
    tree: Node,
    input: String,
}

impl Draft {
    pub fn new(grammar: &Grammar, random: &mut Rng) -> Self {
        let mut generator = Generator::new(grammar, random.fork());
        let (tree, input) = (generator.draw("program"), generator.draw("input").text());
        Self { language: grammar.language, tree, input }
    }

    pub fn case(&self) -> Case {
        Case { language: self.language, text: self.tree.text(), input: self.input.clone() }
    }

    fn with(&self, number: usize, node: Node) -> Self {
        Self {
            language: self.language,
            tree: self.tree.with(number, node),
            input: self.input.clone(),
        }
    }

    /// Takes out what makes the program fail early. What is left computes close to the limits of
    /// its types, which no rule for avoiding errors would allow. Most late errors are kept, and a
    /// few early ones. Says whether the program now stays within a trial's limits.
    pub fn ripen(&mut self, worker: &mut Worker, random: &mut Rng) -> Result<bool, Trouble> {
        let mut run = worker.run(&self.case(), Mode::Trial)?;
        for _ in 0..MOST_REPAIRS {
            let Some(failure) = &run.failure else { break };
            let is_late = run.output.matches(HEARTBEAT).count() >= LATE;
            if !run.reached_limit && random.u32(..100) < if is_late { 80 } else { 6 } {
                break;
            }
            for (number, node) in self.repairs(failure) {
                let repaired = self.with(number, node);
                let trial = worker.run(&repaired.case(), Mode::Trial);
                if !matches!(trial, Err(Trouble::Refused(_))) {
                    *self = repaired;
                    run = trial?;
                    break;
                }
            }
        }
        Ok(!run.reached_limit)
    }

    /// Simpler forms of the nodes around an error, the innermost first.
    fn repairs(&self, failure: &Failure) -> Vec<(usize, Node)> {
        let layout = self.tree.layout();
        let mut lines = layout.text.split_inclusive('\n');
        let start: usize = lines.by_ref().take(failure.line - 1).map(str::len).sum();
        let before = lines.next().unwrap_or("").chars().take(failure.column - 1);
        let offset = start + before.map(char::len_utf8).sum::<usize>();
        let around =
            (0..layout.places.len()).rev().filter(|&it| layout.places[it].contains(&offset));
        let simplest = |number| {
            let node = self.tree.simpler(number)?.into_iter().next()?;
            Some((number, node))
        };
        around.filter_map(simplest).take(4).collect()
    }

    /// Simplifies the program for as long as it still shows its fault.
    pub fn shrink(&mut self, mut shows_fault: impl FnMut(&Case) -> bool) {
        let deadline = Instant::now() + SHRINKING_TIME;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            let mut number = 0;
            while let Some(nodes) = self.tree.simpler(number).filter(|_| Instant::now() < deadline)
            {
                let mut drafts = nodes.into_iter().map(|node| self.with(number, node));
                match drafts.find(|draft| shows_fault(&draft.case())) {
                    Some(simpler) => (*self, changed) = (simpler, true),
                    None => number += 1,
                }
            }
        }
    }
}
