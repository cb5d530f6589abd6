//! The four front ends, and the one way in to them: text to typed tree.
//!
//! A language is a grammar in `grammars/`, a folder here with a [`FrontEnd`], and a [`Language`].

pub(crate) mod common;
mod detect;
mod language;
mod lexor;
mod lucas;
pub(crate) mod luseed;
mod square;

use std::fmt::Debug;
use std::io;
use std::sync::Arc;
use std::time::Instant;

pub(crate) use detect::{blame_language, detect};
pub use language::Language;

use self::common::analysis::Analysis;
use self::common::symbols::Recorder;
use self::common::syntax::Damage;
use crate::diagnostic::Diagnostics;
use crate::source::{self, DecodeError, SourceFile, Sources};
use crate::{address_space, hir, stack};
use common::syntax::NESTING_STACK;
use std::cell::Cell;

/// Room for the deepest nesting allowed, in an unoptimised build. Only the pages used are touched.
const STACK_BYTES: usize = 256 << 20;

thread_local! {
    static IS_ON_LARGE_STACK: Cell<bool> = const { Cell::new(false) };
}

/// The two steps from a language's text to the typed tree.
pub(crate) trait FrontEnd {
    /// The syntax tree. Its `Debug` form is what `quadrille dump ast` lays out.
    type Ast: Debug + 'static;

    /// Reports the syntax errors, and gives a tree of as much as can be read in spite of them.
    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast>;

    /// Gives `None` only after an error. A program given in spite of one is thrown away.
    fn check(ast: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program>;
}

/// Reads the file of the given name that lies beside the program.
pub(crate) type Loader<'a> = &'a dyn Fn(&str) -> io::Result<Module>;

/// A file that a [`Loader`] found.
pub(crate) struct Module {
    /// What diagnostics call it.
    pub name: String,
    pub bytes: Vec<u8>,
}

/// Why a file could not be imported.
#[derive(Debug)]
pub(crate) enum ImportError {
    Unreadable(io::Error),
    NotText(DecodeError),
}

/// A program's first file, and the way to the others.
pub(crate) struct Input<'a> {
    /// Holds just `file`.
    pub sources: Sources,
    pub file: Arc<SourceFile>,
    pub loader: Loader<'a>,
}

/// What a front end works with.
pub(crate) struct Context<'a> {
    pub sources: Sources,
    pub diagnostics: Diagnostics,
    pub recorder: Recorder,
    pub damage: Damage,
    loader: Loader<'a>,
}

impl Context<'_> {
    /// Reads and decodes a file beside the program, such as `shapes.lusd`, and adds it to the sources.
    pub fn import(&mut self, file_name: &str) -> Result<Arc<SourceFile>, ImportError> {
        let module = (self.loader)(file_name).map_err(ImportError::Unreadable)?;
        source::decode(&module.bytes)
            .and_then(|text| self.sources.add(module.name, text))
            .map_err(ImportError::NotText)
    }
}

/// The syntax tree of a program in any language.
trait Parsed {
    fn outline(&self) -> String;
    fn check(self: Box<Self>, context: &mut Context<'_>) -> Option<hir::Program>;
}

struct Tree<F: FrontEnd>(F::Ast);

impl<F: FrontEnd + 'static> Tree<F> {
    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Box<dyn Parsed>> {
        Some(Box::new(Self(F::parse(file, context)?)))
    }
}

impl<F: FrontEnd> Parsed for Tree<F> {
    fn outline(&self) -> String {
        format!("{:?}", self.0)
    }

    fn check(self: Box<Self>, context: &mut Context<'_>) -> Option<hir::Program> {
        F::check(self.0, context)
    }
}

/// Parses and checks a program. A `recorder` that is on gathers what only tools need.
pub(crate) fn analyse(language: Language, input: &Input<'_>, recorder: Recorder) -> Analysis {
    parse_then(language, input, recorder, |tree, context| {
        if !context.diagnostics.has_errors() {
            return tree.check(context);
        }
        if !context.diagnostics.is_fatal() && !context.diagnostics.is_full() {
            check_in_spite_of_errors(tree, context);
        }
        None
    })
}

/// Adds the errors that owe nothing to those of the parser. Warnings wait until those are mended.
fn check_in_spite_of_errors(tree: Box<dyn Parsed>, context: &mut Context<'_>) {
    let earlier = std::mem::take(&mut context.diagnostics);
    tree.check(context);
    let found = std::mem::replace(&mut context.diagnostics, earlier);
    let sound = found.errors().filter(|error| !context.damage.may_cause(error, &context.sources));
    context.diagnostics.extend(sound.cloned());
}

/// The syntax tree of a program, in its `Debug` form.
pub(crate) fn syntax_tree(language: Language, input: &Input<'_>) -> Analysis<String> {
    parse_then(language, input, Recorder::default(), |tree, _| Some(tree.outline()))
}

fn parse_then<P>(
    language: Language,
    input: &Input<'_>,
    recorder: Recorder,
    finish: impl FnOnce(Box<dyn Parsed>, &mut Context<'_>) -> Option<P>,
) -> Analysis<P> {
    let parse = match language {
        Language::Lexor => Tree::<lexor::Lexor>::parse,
        Language::Square => Tree::<square::Square>::parse,
        Language::Lucas => Tree::<lucas::Lucas>::parse,
        Language::Luseed => Tree::<luseed::Luseed>::parse,
    };
    let (sources, (diagnostics, damage)) = (input.sources.clone(), Default::default());
    let mut context = Context { sources, diagnostics, recorder, damage, loader: input.loader };
    on_large_stack(|| {
        let start = Instant::now();
        let tree = parse(&input.file, &mut context);
        let parse_time = start.elapsed();
        let program = tree.and_then(|tree| finish(tree, &mut context));
        Analysis::new(context, program, parse_time)
    })
}

/// Runs `work` with room to recurse over a tree of the deepest nesting allowed.
pub(crate) fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    /// Also leaves the large stack in a panic.
    struct Visit;
    impl Drop for Visit {
        fn drop(&mut self) {
            IS_ON_LARGE_STACK.set(false);
        }
    }
    if IS_ON_LARGE_STACK.replace(true) {
        return work();
    }
    let _visit = Visit;
    let size = match address_space::share(STACK_BYTES, 4) {
        ample @ NESTING_STACK.. => ample,
        _ => address_space::share(NESTING_STACK, 2),
    };
    stack::on_new(size, |_| work())
}
