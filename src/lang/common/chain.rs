//! Gives a flat run of operands and operators its precedence, without making it deep.
//!
//! `a + b * c - d` becomes one sum of three terms, the second a product. The tree is thus no deeper
//! than the language has levels of precedence, however long the run.

/// Groups `first` and the operators and operands after it.
///
/// A higher `precedence` binds tighter. `group` makes one node from a run of operators of one level,
/// never an empty one; whether that run associates left or right is for the checker to say.
pub(crate) fn fold<Operator, Operand>(
    first: Operand,
    rest: impl IntoIterator<Item = (Operator, Operand)>,
    precedence: impl Fn(&Operator) -> u8,
    mut group: impl FnMut(Operand, Box<[(Operator, Operand)]>) -> Operand,
) -> Operand {
    /// A run whose last operator still waits for its right operand.
    struct Run<Operator, Operand> {
        first: Operand,
        rest: Vec<(Operator, Operand)>,
        waiting: Operator,
    }
    let mut close = |mut run: Run<Operator, Operand>, last| {
        // Most runs have one operator, and a first push would make room for four.
        run.rest.reserve_exact(1);
        run.rest.push((run.waiting, last));
        group(run.first, run.rest.into())
    };
    let mut runs: Vec<Run<Operator, Operand>> = Vec::new();
    let mut operand = first;
    for (operator, next) in rest {
        let level = precedence(&operator);
        while let Some(tighter) = runs.pop_if(|run| precedence(&run.waiting) > level) {
            operand = close(tighter, operand);
        }
        match runs.last_mut().filter(|run| precedence(&run.waiting) == level) {
            Some(run) => run.rest.push((std::mem::replace(&mut run.waiting, operator), operand)),
            None => runs.push(Run { first: operand, rest: Vec::new(), waiting: operator }),
        }
        operand = next;
    }
    runs.into_iter().rev().fold(operand, |operand, run| close(run, operand))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_level_is_one_flat_group() {
        let rest = [('+', "b"), ('*', "c"), ('*', "d"), ('-', "e"), ('<', "f"), ('*', "g")];
        let precedence = |operator: &char| match operator {
            '*' => 2,
            '<' => 0,
            _ => 1,
        };
        let grouped = fold(
            "a".to_owned(),
            rest.map(|(operator, name)| (operator, name.to_owned())),
            precedence,
            |first, rest| {
                rest.iter().fold(format!("({first}"), |text, (operator, next)| {
                    format!("{text}{operator}{next}")
                }) + ")"
            },
        );
        assert_eq!(grouped, "((a+(b*c*d)-e)<(f*g))");
    }
}
