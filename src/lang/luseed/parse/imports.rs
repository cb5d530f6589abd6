//! Finds and parses the files that a program imports.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;

use ecow::EcoString;
use rustc_hash::FxHashSet;

use super::parse;
use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::common::foreign;
use crate::lang::luseed::ast::Module;
use crate::lang::{Context, ImportError, Language};
use crate::source::SourceFile;

/// The module that needs no file.
pub(crate) const MATH: &str = "math";

/// Every file of the program, each after those that it imports. So `file` itself comes last.
/// An import that cannot be read is left out.
pub(crate) fn program(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Vec<Module>> {
    let path = Path::new(file.name());
    let is_importable = Language::from_path(path) == Some(Language::Luseed);
    let name = path
        .file_stem()
        .filter(|_| is_importable)
        .map_or(file.name().into(), |stem| stem.to_string_lossy());
    let mut loader =
        Loader { context, modules: Vec::new(), tried: FxHashSet::default(), chain: Vec::new() };
    loader.visit(file, &name)?;
    Some(loader.modules)
}

struct Loader<'l, 'c> {
    context: &'l mut Context<'c>,
    modules: Vec<Module>,
    tried: FxHashSet<EcoString>,
    /// The modules being loaded, each imported by the one before.
    chain: Vec<EcoString>,
}

impl Loader<'_, '_> {
    fn visit(&mut self, file: &Arc<SourceFile>, name: &str) -> Option<()> {
        let parsed = parse(file, name, self.context)?;
        self.chain.push(name.into());
        for import in parsed.imports.iter().filter(|import| import.text != MATH) {
            if let Err(error) = self.import(import)
                && !self.context.damage.touches(import.span)
            {
                let chain =
                    format!("the chain of imports: {} -> {}", self.chain.join(" -> "), import.text);
                self.context.diagnostics.push((*error).note(chain));
            }
        }
        self.chain.pop();
        self.modules.push(parsed.module);
        Some(())
    }

    fn import(&mut self, module: &Name) -> Result<(), Box<Diagnostic>> {
        let name = &module.text;
        let refusal = |message: String| Diagnostic::error(module.span, message);
        if self.chain.contains(name) {
            let error = refusal(format!("importing `{name}` here makes a cycle"));
            return Err(error
                .help("move what the files share into another file, which imports none of them")
                .into());
        }
        if !self.tried.insert(name.clone()) {
            return Ok(());
        }
        for extension in Language::Luseed.extensions() {
            let reason = match self.context.import(&format!("{name}.{extension}")) {
                Ok(file) => {
                    self.visit(&file, name);
                    return Ok(());
                }
                Err(ImportError::Unreadable(error)) if error.kind() == ErrorKind::NotFound => {
                    continue;
                }
                Err(ImportError::Unreadable(error)) => error.to_string(),
                Err(ImportError::NotText(error)) => error.to_string(),
            };
            return Err(
                refusal(format!("`{name}.{extension}` cannot be imported: {reason}")).into()
            );
        }
        let error = refusal(format!("there is no file `{name}.lusd` to import"));
        let help = match foreign::MODULES.on(name) {
            Some(instead) => format!("remove this line: {instead}"),
            None => "put it in the same folder as this file; the only built-in module is `math`"
                .to_owned(),
        };
        Err(error.help(help).into())
    }
}
