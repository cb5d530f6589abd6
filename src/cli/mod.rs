//! The command line. It uses only the library's public API, and alone touches the process: its
//! streams, its signals and its exit status.

mod args;
mod check;
mod compare;
mod console;
mod dump;
mod figures;
mod info;
mod last_resort;
mod load;
mod process;
mod run;
mod stop;
mod streams;
mod usage;

use clap::CommandFactory;

use args::{Arguments, Command};

/// An exit status.
type Status = u8;

const TIERS_DIFFER: Status = 1;
const USAGE: Status = 2;
const REFUSED: Status = 65;
const UNREADABLE: Status = 66;
const FAILED: Status = 70;
const TIMED_OUT: Status = 124;

/// What a command gives back. An `Err` has been reported already.
type Done = Result<(), Status>;

pub fn main() -> Status {
    Arguments::read().and_then(perform).err().unwrap_or(0)
}

fn perform(arguments: Arguments) -> Done {
    stop::handle_signals();
    process::fit_allocator();
    match arguments.command.unwrap_or(Command::Run(arguments.run)) {
        Command::Run(arguments) => run::run(&arguments),
        Command::Check(arguments) => check::check(&arguments),
        Command::Compare(arguments) => compare::compare(&arguments),
        Command::Dump(arguments) => dump::dump(&arguments),
        Command::Info { topic } => info::info(topic.as_deref()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "quadrille", &mut script);
            console::print(script)
        }
    }
}

fn done(status: Status) -> Done {
    if status == 0 { Ok(()) } else { Err(status) }
}
