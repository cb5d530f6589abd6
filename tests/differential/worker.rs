//! Runs programs in a second process, so that a crash or a hang is a finding like any other: it
//! has a seed, and can be shrunk. The two speak JSON, a line for a request and a line for each run.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{self, Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

use quadrille::{Language, Stage};
use serde_json::{Value, json};

use crate::run::{Case, Failure, Mode, Observation};

/// The argument that makes the test's executable a worker.
pub const ARGUMENT: &str = "--worker";
const PATIENCE: Duration = Duration::from_secs(60);

pub enum Trouble {
    Refused(String),
    /// How the worker died, and its last words.
    Crashed(String),
}

impl Trouble {
    pub fn words(self) -> String {
        let (Self::Refused(words) | Self::Crashed(words)) = self;
        words
    }
}

/// The testing side's end. The process is started when it is first needed, and after a crash.
#[derive(Default)]
pub struct Worker {
    child: Option<Child>,
}

impl Worker {
    pub fn run(&mut self, case: &Case, mode: Mode) -> Result<Observation, Trouble> {
        self.ask(case, encode_mode(mode)).map(|reply| decode_observation(&reply))
    }

    /// The program's IR, before and after the optimiser.
    pub fn listings(&mut self, case: &Case) -> Result<String, Trouble> {
        self.ask(case, Value::Null).map(|reply| text(&reply))
    }

    fn ask(&mut self, case: &Case, mode: Value) -> Result<Value, Trouble> {
        let child = self.child.get_or_insert_with(|| {
            let mut command = Command::new(env::current_exe().unwrap());
            command.arg(ARGUMENT).stdin(Stdio::piped()).stdout(Stdio::piped());
            command.stderr(Stdio::piped()).env("RUST_BACKTRACE", "0").spawn().unwrap()
        });
        let request =
            format!("{}\n", json!([case.language.to_string(), case.text, case.input, mode]));
        let mut line = String::new();
        let sent = child.stdin.as_mut().unwrap().write_all(request.as_bytes());
        let read = BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line);
        let Some(reply) = sent.and(read).ok().and_then(|_| line.parse::<Value>().ok()) else {
            let mut words = String::new();
            drop(child.stdin.take());
            let _ = child.stderr.as_mut().unwrap().read_to_string(&mut words);
            let status = child.wait().unwrap();
            self.child = None;
            return Err(Trouble::Crashed(format!("the process died ({status}) {}", words.trim())));
        };
        reply.get("refused").map(text).map_or(Ok(reply), |why| Err(Trouble::Refused(why)))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Waiting closes the worker's input, which ends it.
        let _ = self.child.as_mut().map(Child::wait);
    }
}

/// The worker's side: answers requests until there are no more.
pub fn serve() {
    let (busy, work) = mpsc::channel();
    thread::spawn(move || {
        while work.recv().is_ok() {
            if work.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                eprintln!("no end after {PATIENCE:?}");
                process::exit(1);
            }
        }
    });
    let mut latest = None;
    for line in io::stdin().lines() {
        let request: Value = line.unwrap().parse().unwrap();
        let language = *Language::ALL.iter().find(|it| request[0] == it.to_string()).unwrap();
        let case = Case { language, text: text(&request[1]), input: text(&request[2]) };
        busy.send(()).unwrap();
        latest.take_if(|(text, _)| *text != case.text);
        let reply = match &latest.get_or_insert_with(|| (case.text.clone(), case.compile())).1 {
            Err(refusal) => json!({ "refused": refusal.to_string() }),
            Ok(program) => match decode_mode(&request[3]) {
                Some(mode) => encode_observation(&mode.observe(program, &case.input)),
                None => {
                    let stages = [Stage::Ir, Stage::Optimised];
                    stages.map(|stage| program.listing(stage).unwrap()).concat().into()
                }
            },
        };
        busy.send(()).unwrap();
        io::stdout().write_all(format!("{reply}\n").as_bytes()).unwrap();
    }
}

fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn encode_mode(mode: Mode) -> Value {
    match mode {
        Mode::Trial => json!(["trial"]),
        Mode::Interpreted => json!(["interpreted"]),
        Mode::Compiled => json!(["compiled"]),
        Mode::Stopped(delay) => json!(["stopped", delay]),
        Mode::Hot(count) => json!(["hot", count]),
        Mode::HotCollecting(count) => json!(["collecting", count]),
    }
}

fn decode_mode(mode: &Value) -> Option<Mode> {
    Some(match mode[0].as_str()? {
        "trial" => Mode::Trial,
        "interpreted" => Mode::Interpreted,
        "compiled" => Mode::Compiled,
        "stopped" => Mode::Stopped(number(&mode[1]) as u32),
        "hot" => Mode::Hot(number(&mode[1]) as u32),
        _ => Mode::HotCollecting(number(&mode[1]) as u32),
    })
}

fn encode_observation(run: &Observation) -> Value {
    json!({
        "output": run.output,
        "status": run.status,
        "failure": run.failure.as_ref().map(|it| json!([it.report, it.message, it.line, it.column])),
        "reached_limit": run.reached_limit,
        "leaked_objects": run.leaked_objects,
        "ran_machine_code": run.ran_machine_code,
        "jit_unavailable": run.jit_unavailable,
    })
}

fn decode_observation(run: &Value) -> Observation {
    Observation {
        output: text(&run["output"]),
        status: number(&run["status"]) as u8,
        failure: run["failure"].as_array().map(|parts| Failure {
            report: text(&parts[0]),
            message: text(&parts[1]),
            line: number(&parts[2]),
            column: number(&parts[3]),
        }),
        reached_limit: run["reached_limit"] == true,
        leaked_objects: number(&run["leaked_objects"]),
        ran_machine_code: run["ran_machine_code"] == true,
        jit_unavailable: run["jit_unavailable"].as_str().map(str::to_owned),
    }
}
