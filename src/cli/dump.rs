//! `quadrille dump`: a program at one stage of its translation.

use quadrille::{Analysis, Location, Source, Stage, Symbol};

use super::args::{DumpArguments, Form};
use super::{Done, FAILED, REFUSED, console, load};

pub fn dump(arguments: &DumpArguments) -> Done {
    let source =
        load::source(&arguments.file, &arguments.reading).map_err(|error| error.report())?;
    let stage = match arguments.form {
        Form::Tokens => return show_analysis(&source, tokens),
        Form::Symbols => return show_analysis(&source, symbols),
        Form::Ast => {
            return console::print(
                source.syntax_tree().map_err(|refusal| console::refuse(&refusal))?,
            );
        }
        Form::Ir => Stage::Ir,
        Form::Opt => Stage::Optimised,
        Form::Clif => Stage::Clif,
        Form::Asm => Stage::Assembly,
    };
    let listing = load::compile(&source)?.listing(stage);
    console::print(listing.map_err(|reason| console::fail(FAILED, reason))?)
}

/// A program with errors is shown too, and then refused.
fn show_analysis(source: &Source, lay_out: fn(&Analysis) -> String) -> Done {
    let analysis = source.analyse().map_err(|refusal| console::refuse(&refusal))?;
    console::print(lay_out(&analysis))?;
    console::show(analysis.diagnostics());
    analysis.program().map(drop).ok_or(REFUSED)
}

fn tokens(analysis: &Analysis) -> String {
    let lines = analysis.tokens().map(|token| {
        let category = format!("{:?}", token.category).to_lowercase();
        format!("{}\t{category}\t{}\n", token.location, console::plain(token.text))
    });
    lines.collect()
}

fn symbols(analysis: &Analysis) -> String {
    analysis.symbols().map(|symbol| row(&symbol)).collect()
}

fn row(symbol: &Symbol<'_>) -> String {
    let Symbol { name, kind, ty, definition, owner, references, .. } = symbol;
    let kind = format!("{kind:?}").to_lowercase();
    let owner = owner.map(|owner| format!("{owner}.")).unwrap_or_default();
    let place = |at: &Location| match at.file == definition.file {
        true => format!("{}:{}", at.line, at.column),
        false => at.to_string(),
    };
    let uses = references.iter().map(place).collect::<Vec<_>>().join(" ");
    format!("{definition}\t{kind}\t{owner}{name}\t{}\t{uses}\n", ty.unwrap_or_default())
}
