//! What each pass does, shown on the smallest function that needs it. That the passes change no
//! behaviour is the business of `jit-tests` and the differential tests.

use std::path::Path;

use super::analysis::dominators::Dominators;
use super::analysis::loops;
use super::{Context, Optimiser, PIPELINE, Pass};
use crate::ir::{self, Function, Inst, Op, Region, WordOp};
use crate::lang::{self, Language};
use crate::source::Sources;
use crate::vocab::Routine;

/// A function of a fixture, just before a pass's first run and just after it.
fn around(pass: Pass, fixture: &str, name: &str) -> [Function; 2] {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/opt/fixtures").join(fixture);
    let loader = |_: &str| Err(std::io::ErrorKind::NotFound.into());
    let mut sources = Sources::default();
    let file = sources.add(fixture, std::fs::read_to_string(&path).unwrap()).unwrap();
    let input = lang::Input { sources, file, loader: &loader };
    let analysis = lang::analyse(Language::from_path(&path).unwrap(), &input, Default::default());
    let program = ir::lower(&analysis.program.expect("the fixture is a valid program"));
    let id = program.functions.position(|function| &*function.name == name).unwrap();
    let at = PIPELINE.iter().position(|&other| other == pass).unwrap();
    [at, at + 1].map(|count| {
        let mut context =
            Context { optimiser: &mut Optimiser::new(&program), id: Some(id), globals: &[] };
        let function = context.apply(program.functions[id].clone(), &PIPELINE[..count]);
        ir::verify(&program, &function).unwrap();
        function
    })
}

fn count(functions: &[Function; 2], wanted: impl Fn(Op) -> bool) -> [usize; 2] {
    functions.each_ref().map(|function| function.insts().filter(|inst| wanted(inst.op)).count())
}

/// Counts within the inner loops that are expected to run.
fn count_in_loops(functions: &[Function; 2], wanted: impl Fn(Op) -> bool) -> [usize; 2] {
    functions.each_ref().map(|function| {
        let loops = loops::to_tune(function);
        let hot = loops
            .iter()
            .filter(|looped| looped.is_innermost && !function.blocks[looped.header].is_rare);
        hot.flat_map(|looped| looped.insts(function)).filter(|inst: &&Inst| wanted(inst.op)).count()
    })
}

fn is_check(op: Op) -> bool {
    matches!(op, Op::Check(_) | Op::Narrow(..) | Op::Int(..))
}

#[test]
fn numbering_propagates_constants_through_branches() {
    let functions = around(Pass::ValueNumbering, "calls.sqr", "constants");
    assert_eq!(count(&functions, is_check), [1, 0]);
    assert_eq!(functions[1].size(), 1);
}

#[test]
fn numbering_computes_a_product_once() {
    assert_eq!(count(&around(Pass::ValueNumbering, "calls.sqr", "repeated"), is_check), [3, 2]);
}

#[test]
fn small_functions_are_inlined() {
    assert_eq!(
        count(&around(Pass::Inline, "calls.sqr", "twice"), |op| matches!(op, Op::Call(_))),
        [2, 0]
    );
}

#[test]
fn a_recursion_is_inlined_into_itself() {
    let [before, after] =
        count(&around(Pass::Inline, "calls.sqr", "fib"), |op| matches!(op, Op::Call(_)));
    assert!(before == 2 && after >= 4, "{before} calls became {after}");
}

#[test]
fn a_retain_cancels_its_release() {
    let functions = around(Pass::Refcounts, "objects.lusd", "Second");
    let on_the_usual_path = functions.each_ref().map(|function| {
        let blocks = function.blocks.iter().zip(function.warm_blocks()).filter(|(_, warm)| *warm);
        let insts = blocks.flat_map(|(block, _)| &block.insts);
        insts.filter(|inst| matches!(inst.op, Op::Retain(_) | Op::Release(_))).count()
    });
    assert_eq!(on_the_usual_path, [2, 0]);
}

#[test]
fn an_object_that_does_not_escape_is_not_made() {
    assert_eq!(
        count(&around(Pass::ScalarReplacement, "lists.luc", "local"), |op| matches!(
            op,
            Op::New(_)
        )),
        [1, 0]
    );
}

#[test]
fn ranges_remove_checks_that_cannot_fail() {
    assert_eq!(count(&around(Pass::CheckElimination, "calls.sqr", "bounded"), is_check), [3, 0]);
}

#[test]
fn a_sum_of_squares_needs_no_test_of_its_sign() {
    assert_eq!(count(&around(Pass::CheckElimination, "calls.sqr", "distance"), is_check), [1, 0]);
}

#[test]
fn versioning_takes_the_bounds_check_and_the_length_out_of_a_loop() {
    let functions = around(Pass::LoopVersioning, "lists.luc", "total");
    assert_eq!(count_in_loops(&functions, is_check), [2, 0]);
    assert_eq!(count_in_loops(&functions, |op| matches!(op, Op::Load(_))), [3, 1]);
    assert_eq!(count(&functions, is_check), [2, 2], "the careful version keeps them");
}

#[test]
fn versioning_does_big_integers_in_words() {
    let is_big = |op| matches!(op, Op::Routine(Routine::Big(..)) | Op::CompareBig(_));
    assert_eq!(
        count_in_loops(&around(Pass::LoopVersioning, "lists.luc", "halvings"), is_big),
        [2, 0]
    );
}

#[test]
fn a_global_is_loaded_before_the_outermost_loop() {
    let functions = around(Pass::Licm, "lists.luc", "grid");
    let is_load = |inst: &Inst| matches!(inst.op, Op::Load(Region::Global(_)));
    let in_a_loop = functions.each_ref().map(|function| {
        loops::find(&Dominators::new(function))
            .iter()
            .any(|looped| looped.insts(function).any(is_load))
    });
    assert_eq!(in_a_loop, [true, false]);
}

#[test]
fn a_short_branch_becomes_a_select_that_keeps_its_checks() {
    let functions = around(Pass::IfConversion, "calls.sqr", "step");
    assert_eq!(count(&functions, |op| op == Op::Select), [0, 1]);
    assert_eq!(count(&functions, |op| matches!(op, Op::Guarded(_))), [0, 2]);
}

#[test]
fn a_branch_out_of_a_loop_becomes_its_first_edge() {
    let leaves_last = around(Pass::BlockLayout, "lists.luc", "total").map(|function| {
        loops::find(&Dominators::new(&function)).iter().any(|looped| {
            let mut last_edges = looped
                .blocks
                .iter()
                .filter_map(|&block| function.blocks[block].exit.edges().last());
            last_edges.any(|edge| !looped.blocks.contains(&edge.block))
        })
    });
    assert_eq!(leaves_last, [true, false]);
}

#[test]
fn an_unrolled_loop_polls_once_and_tests_at_its_end() {
    let functions = around(Pass::LoopRotation, "lists.luc", "total");
    assert_eq!(count_in_loops(&functions, |op| matches!(op, Op::Load(_))), [1, 4]);
    assert_eq!(count_in_loops(&functions, |op| matches!(op, Op::Loop(_))), [1, 1]);
    let tests_at_the_end = functions.each_ref().map(|function| {
        let loops = loops::find(&Dominators::new(function));
        loops
            .iter()
            .flat_map(|looped| &looped.latches)
            .any(|&latch| function.blocks[latch].exit.edges().len() == 2)
    });
    assert_eq!(tests_at_the_end, [false, true]);
}

#[test]
fn what_one_turn_stores_the_next_does_not_load() {
    let functions = around(Pass::LoopForwarding, "lists.luc", "running");
    assert_eq!(count_in_loops(&functions, |op| matches!(op, Op::Load(_))), [2, 1]);
}

#[test]
fn a_loop_that_finds_its_list_shared_tries_its_guards_again() {
    let retries = around(Pass::LoopVersioning, "lists.luc", "running").map(|function| {
        loops::find(&Dominators::new(&function)).len() - loops::to_tune(&function).len()
    });
    assert_eq!(retries, [0, 1]);
}

#[test]
fn a_remainder_that_is_only_compared_with_zero_is_not_computed() {
    let is_test = |op| op == Op::Word(WordOp::HasRemainder);
    assert_eq!(count(&around(Pass::Multiples, "calls.sqr", "divides"), is_test), [0, 1]);
    assert_eq!(count(&around(Pass::Multiples, "calls.sqr", "rest"), is_test), [0, 0]);
}

#[test]
fn a_global_that_a_loop_changes_stays_in_a_register() {
    let functions = around(Pass::RegisterPromotion, "lists.luc", "rescale");
    let touches = |op| matches!(op, Op::Load(Region::Global(_)) | Op::Store(Region::Global(_)));
    assert_eq!(count_in_loops(&functions, touches), [2, 0]);
    let stores = count(&functions, |op| matches!(op, Op::Store(Region::Global(_))));
    assert_eq!(stores, [1, 2], "one at the end of the loop, and one for its errors");
}

#[test]
fn a_cursor_counts_no_references_as_it_walks() {
    let functions = around(Pass::BorrowedCursors, "objects.lusd", "Length");
    assert_eq!(
        count_in_loops(&functions, |op| matches!(op, Op::Retain(_) | Op::Release(_))),
        [2, 0]
    );
}

#[test]
fn a_cell_that_every_turn_adds_to_is_not_loaded_again() {
    let functions = around(Pass::CellPromotion, "lists.luc", "accumulate");
    assert_eq!(count_in_loops(&functions, |op| matches!(op, Op::Load(Region::Cell(_)))), [2, 1]);
}

#[test]
fn a_number_of_either_kind_is_tested_once_on_the_usual_path() {
    let tests = around(Pass::FloatSpeculation, "objects.lusd", "Total").map(|function| {
        let blocks = loops::hot_inner(&function).into_iter().flat_map(|looped| looped.blocks);
        let usual = blocks.map(|id| &function.blocks[id]).filter(|block| !block.is_rare);
        let is_on_tag = |inst: &&Inst| {
            matches!(inst.op, Op::Compare(..)) && function.ty(inst.args[0]) == ir::Ty::Tag
        };
        usual.flat_map(|block| &block.insts).filter(is_on_tag).count()
    });
    assert!(tests[0] > 1 && tests[1] == 1, "{tests:?}");
}
