//! Overload resolution.

use super::{Lookup, MOST_SHOWN, Role};
use crate::diagnostic::Diagnostic;
use crate::hir::FunctionId;
use crate::lang::common::checking::wrong_argument_count;
use crate::lang::lucas::check::types::Type;
use crate::source::{Name, Span};

impl Lookup<'_, '_> {
    pub fn require_callable(&mut self, id: FunctionId, used: &Name) {
        let signature = &self.symbols.signatures[id];
        let (declared, text) = (signature.name.span, &used.text);
        if signature.defined_at.is_none() && !self.symbols.damage.may_have_lost(text) {
            let error =
                Diagnostic::error(used.span, format!("`{text}` is declared, but never defined"));
            self.diagnostics.push(
                error
                    .secondary(declared, "declared here")
                    .help("define it with `begin function`, with the same parameter types"),
            );
        } else if let Some(class) = signature.role.class() {
            self.require_access(class, signature.access, used, declared);
        } else if used.span < declared {
            let results = match signature.result.parts() {
                [] => String::new(),
                parts => format!(" -> {}", self.symbols.type_list(parts.iter())),
            };
            let warning = Diagnostic::warning(
                used.span,
                format!("`{text}` is called above its definition, with no `decl`"),
            )
            .secondary(declared, "defined here")
            .help(format!(
                "write `decl function {text}{}{results};` at the top",
                self.symbols.type_list(signature.parameters.iter())
            ));
            self.diagnostics.push(warning);
        }
    }

    /// The overload that is at least as near as every other in every argument.
    pub fn choose_overload(
        &mut self,
        role: Role,
        name: &Name,
        given: &[Type],
        span: Span,
    ) -> Option<FunctionId> {
        let exact = self.symbols.overload(role, name, given.to_vec());
        if exact.is_some() {
            return exact;
        }
        let candidates = self.symbols.overloads(role, &name.text);
        let parameters = |id: FunctionId| &self.symbols.signatures[id].parameters;
        if candidates.iter().any(|&id| parameters(id).contains(&Type::Unknown)) {
            return None;
        }
        if let [only] = *candidates {
            let expected = parameters(only).len();
            if expected == given.len() {
                return Some(only);
            }
            let error = wrong_argument_count(&name.text, expected, given.len(), span)
                .secondary(self.symbols.signatures[only].name.span, "declared here");
            return self.refuse(
                error.help(format!(
                    "it takes `{}`",
                    self.symbols.type_list(parameters(only).iter())
                )),
            );
        }
        let distances = |id: FunctionId| -> Option<Vec<u8>> {
            let types = Some(parameters(id)).filter(|types| types.len() == given.len())?;
            given.iter().zip(types).map(|(from, to)| from.distance(to)).collect()
        };
        let viable: Vec<_> =
            candidates.iter().filter_map(|&id| Some((id, distances(id)?))).collect();
        let nearest = viable.iter().min_by_key(|(_, distances)| {
            distances.iter().map(|&each| usize::from(each)).sum::<usize>()
        });
        if let Some((id, nearest)) = nearest
            && viable.iter().all(|(other, distances)| {
                other == id
                    || nearest != distances
                        && nearest.iter().zip(distances).all(|(near, far)| near <= far)
            })
        {
            return Some(*id);
        }
        let given = self.symbols.type_list(given.iter());
        let (message, shown, help) = match viable.is_empty() {
            true => (
                format!("no `{}` takes `{given}`", name.text),
                candidates.to_vec(),
                "give the arguments that one of them takes",
            ),
            false => (
                format!("more than one `{}` fits `{given}` equally well", name.text),
                viable.iter().map(|(id, _)| *id).collect(),
                "convert an argument to choose one, as in `int(n)` or `double(n)`",
            ),
        };
        let error = shown.into_iter().take(MOST_SHOWN).fold(
            Diagnostic::error(span, message),
            |error, id| {
                error.secondary(
                    self.symbols.signatures[id].name.span,
                    format!("this one takes `{}`", self.symbols.type_list(parameters(id).iter())),
                )
            },
        );
        self.refuse(error.help(help))
    }
}
