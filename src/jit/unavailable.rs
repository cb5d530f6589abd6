//! Why there is no machine code.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unavailable {
    /// A request to stop cut the compilation short. It is no fault to report.
    Abandoned,
    /// The system would not give the compiler the memory that it needs.
    NoRoom,
    /// In the words of the system, or of Cranelift.
    Refused(String),
}

impl Unavailable {
    pub(super) fn because(reason: impl fmt::Display) -> Self {
        Self::Refused(reason.to_string())
    }
}

impl fmt::Display for Unavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Abandoned => "the program was asked to stop",
            Self::NoRoom => "the system has too little memory left for the compiler",
            Self::Refused(reason) => reason,
        })
    }
}
