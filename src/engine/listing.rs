//! Lists a program at each stage of its translation, without running it.

use super::session::Session;
use super::{Executable, ListingLine, Settings, Stage};
use crate::ir::Line;
use crate::jit::Form;
use crate::opt::Optimiser;
use crate::runtime::{Input, Monitor, Output, Probe, Runtime};

impl Executable {
    /// Fails only where this machine has no compiler.
    pub fn listing(&self, stage: Stage) -> Result<Vec<ListingLine>, String> {
        let program = &self.program;
        let functions = program.functions.iter_enumerated();
        let listings = match stage {
            Stage::Ir => functions.map(|(_, function)| function.listing(program)).collect(),
            Stage::Optimised => {
                let mut optimiser = Optimiser::new(program);
                let optimised = functions
                    .map(|(id, function)| optimiser.optimise(function.clone(), Some(id), &[]));
                optimised.map(|function| function.listing(program)).collect()
            }
            Stage::Clif => self.compiled_listings(Form::Clif)?,
            Stage::Assembly => self.compiled_listings(Form::Assembly)?,
        };
        let place = |Line { text, site }| ListingLine {
            text,
            origin: site.and_then(|s| program.sites[s].span),
        };
        Ok(listings.join(&Line::plain("")).into_iter().map(place).collect())
    }

    fn compiled_listings(&self, form: Form) -> Result<Vec<Vec<Line>>, String> {
        let (program, settings) = (&self.program, Settings::default());
        let (mut input, mut output) = (std::io::empty(), std::io::sink());
        let (probe, mut ignore) = (Probe::default(), |_: &_| {});
        let monitor = Monitor::new(Default::default(), Output::new(&mut output, false, 0), None);
        let (heap, input) =
            (super::new_heap(program, &settings, monitor), Input::new(&mut input, false));
        let mut runtime = Runtime::new(heap, &program.style, input, &probe, &settings.surroundings);
        let listings =
            super::load(program, &mut runtime).map_err(|failure| failure.message).and_then(|()| {
                Session::new(program, &settings, &mut runtime, &mut ignore)
                    .with_compiler(None, |compiler, globals| compiler.listings(form, globals))
                    .map_err(|reason| reason.to_string())
            });
        let _ = runtime.finish();
        listings
    }
}
