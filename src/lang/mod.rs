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
use std::time::{Duration, Instant};

pub(crate) use detect::{blame_language, detect};
pub use language::Language;

use crate::diagnostic::Diagnostics;
use crate::source::{self, DecodeError, SourceFile, Sources};
use crate::{hir, stack};

/// Room for the deepest nesting allowed, in an unoptimised build. Only the pages used are touched.
const STACK_BYTES: usize = 256 << 20;

/// The two steps from a language's text to the typed tree.
pub(crate) trait FrontEnd {
    /// The syntax tree. Its `Debug` form is what `quadrille dump ast` lays out.
    type Ast: Debug + 'static;

    /// Gives `None` only after reporting an error.
    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast>;

    /// Runs only if parsing reported no error. Gives `None` only after reporting one; a program
    /// given in spite of an error is thrown away.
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

/// What a front end works with.
pub(crate) struct Context<'a> {
    pub sources: Sources,
    pub diagnostics: Diagnostics,
    pub loader: Loader<'a>,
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

/// A program that passed its front end.
pub(crate) struct Checked {
    pub program: hir::Program,
    pub parse_time: Duration,
    pub check_time: Duration,
}

/// Parses and checks `file`, or reports why not.
pub(crate) fn check(
    language: Language,
    file: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Option<Checked> {
    fn run<F: FrontEnd>(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Checked> {
        let start = Instant::now();
        let ast = F::parse(file, context).filter(|_| !context.diagnostics.has_errors())?;
        let parse_time = start.elapsed();
        let program = F::check(ast, context).filter(|_| !context.diagnostics.has_errors())?;
        Some(Checked { program, parse_time, check_time: start.elapsed() - parse_time })
    }
    on_large_stack(|| match language {
        Language::Lexor => run::<lexor::Lexor>(file, context),
        Language::Square => run::<square::Square>(file, context),
        Language::Lucas => run::<lucas::Lucas>(file, context),
        Language::Luseed => run::<luseed::Luseed>(file, context),
    })
}

/// The syntax tree of `file` in its `Debug` form, or `None` after reporting why there is none.
pub(crate) fn syntax_tree(
    language: Language,
    file: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Option<String> {
    on_large_stack(|| parse(language, file, context).map(|ast| format!("{ast:?}")))
}

/// The tree is walked and dropped by recursion, so this is for use on the large stack.
fn parse(
    language: Language,
    file: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Option<Box<dyn Debug>> {
    fn run<F: FrontEnd>(
        file: &Arc<SourceFile>,
        context: &mut Context<'_>,
    ) -> Option<Box<dyn Debug>> {
        Some(Box::new(F::parse(file, context).filter(|_| !context.diagnostics.has_errors())?))
    }
    match language {
        Language::Lexor => run::<lexor::Lexor>(file, context),
        Language::Square => run::<square::Square>(file, context),
        Language::Lucas => run::<lucas::Lucas>(file, context),
        Language::Luseed => run::<luseed::Luseed>(file, context),
    }
}

/// Runs `work` with room to recurse over a tree of the deepest nesting allowed.
pub(crate) fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    match stacker::remaining_stack() {
        Some(left) if left >= STACK_BYTES / 2 => work(),
        _ => stack::on_new(STACK_BYTES, |_| work()),
    }
}
