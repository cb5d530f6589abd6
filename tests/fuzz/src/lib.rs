//! What the fuzz targets of the four languages share.

use quadrille::{Language, Program, Severity, Source};

/// Any bytes are either accepted or refused with an error, and every diagnostic can be shown.
pub fn compile(language: Language, bytes: &[u8]) {
    let diagnostics = match Program::compile(&Source::new("fuzz", bytes).language(language)) {
        Ok(program) => program.warnings().to_vec(),
        Err(refusal) => {
            assert!(refusal.diagnostics.iter().any(|found| found.severity() == Severity::Error));
            refusal.diagnostics
        }
    };
    for diagnostic in diagnostics {
        assert!(diagnostic.to_string().contains("fuzz:"), "no position in: {diagnostic}");
    }
}
