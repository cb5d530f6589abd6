//! From optimised IR to machine code. This is the only module that names Cranelift.
//!
//! A compiled function returns its results and then a flag that says whether it failed, so nothing
//! ever unwinds through machine code. It calls a function that is already compiled directly, and
//! any other through a table, whose entry leads into the interpreter until that one is compiled too.
//! Code belongs to one run: the runtime's addresses are constants in it.
#![allow(unsafe_code)]

mod arithmetic;
mod background;
mod calls;
mod fast_paths;
mod glue;
mod heap;
mod library;
mod listing;
mod polls;
mod room;
mod translate;
mod unavailable;
mod vector;

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use cranelift_codegen::Context;
use cranelift_codegen::ir::{self as clif, AbiParam, Signature, types};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, ModuleReloc, default_libcall_names};
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

pub use background::LongCompilation;
pub use glue::ColdCall;
pub use listing::Form;
pub use unavailable::Unavailable;

use crate::address_space;
use crate::ir::{Function, FunctionId, Op, Program, Ty};
use crate::runtime::abi::{Reply, Request};
use crate::runtime::{MachineCode, Monitor, Runtime};
use crate::vocab::FloatTy;
use glue::{Call, Shims};

/// Address space for machine code. In one piece, every call within it is near.
const ARENA: usize = 256 << 20;
/// Where address space is short, it gets one of so many parts.
const ARENA_PARTS: usize = 16;
/// Past this size a function takes too long to compile well. Cranelift's optimiser is left out, and
/// every register is kept in memory, which leaves its allocator little to do.
const LARGEST_OPTIMISED: usize = 20_000;
const WIDEST: usize = 1000;

pub struct Jit<'a> {
    program: &'a Program,
    runtime: *mut Runtime<'a>,
    monitor: Rc<Monitor<'a>>,
    long_compilation: LongCompilation,
    cold_call: ColdCall,
    isa: OwnedTargetIsa,
    module: ManuallyDrop<JITModule>,
    context: Context,
    scratch: FunctionBuilderContext,
    /// The functions that can be called directly.
    declared: IndexVec<FunctionId, Option<FuncId>>,
    /// Where a call to any other goes.
    table: IndexVec<FunctionId, Cell<usize>>,
    stubbed: FxHashSet<FunctionId>,
    /// Entries of the table that await their code's address.
    unlinked: Vec<(FunctionId, FuncId)>,
    trampolines: FxHashMap<Signature, FuncId>,
    shims: Option<Shims<FuncId>>,
    /// Where a shim leaves its answer.
    reply: Box<Cell<Reply>>,
    /// What the code's calls into the runtime point to.
    requests: FxHashMap<Request, Box<Call>>,
}

/// Machine code that may not have been [linked](Jit::link) yet.
#[derive(Clone, Copy)]
pub struct Defined {
    id: FuncId,
    pub size: usize,
}

/// The way into a piece of machine code from Rust.
#[derive(Clone, Copy)]
pub struct Entry {
    trampoline: unsafe extern "C" fn(*const u8, *mut u64) -> bool,
    code: *const u8,
}

impl Entry {
    /// Says whether it failed.
    ///
    /// # Safety
    /// The [`Jit`] is alive. `values` holds the arguments, and has room for the results.
    pub unsafe fn call(self, values: *mut u64) -> bool {
        // SAFETY: the trampoline was made for this code's signature.
        unsafe { (self.trampoline)(self.code, values) }
    }
}

impl From<Entry> for MachineCode {
    fn from(Entry { trampoline, code }: Entry) -> Self {
        Self { trampoline, code }
    }
}

impl<'a> Jit<'a> {
    /// # Safety
    /// The runtime has this program's shapes, literals and globals. It and whatever `cold_call`
    /// points to stay where they are for as long as the machine code is run.
    pub unsafe fn new(
        program: &'a Program,
        runtime: *mut Runtime<'a>,
        monitor: Rc<Monitor<'a>>,
        long_compilation: LongCompilation,
        cold_call: ColdCall,
    ) -> Result<Self, Unavailable> {
        room::to_begin()?;
        probe_executable_memory()
            .map_err(|error| Unavailable::Refused(format!("no executable memory: {error}")))?;
        let arena = ArenaMemoryProvider::new_with_size(address_space::share(ARENA, ARENA_PARTS))
            .map_err(|error| Unavailable::Refused(format!("no room for machine code: {error}")))?;
        let isa = isa(&[("opt_level", "speed")])?;
        let mut builder = JITBuilder::with_isa(isa.clone(), default_libcall_names());
        builder.memory_provider(Box::new(arena));
        Ok(Self {
            program,
            runtime,
            monitor,
            long_compilation,
            cold_call,
            isa,
            module: ManuallyDrop::new(JITModule::new(builder)),
            context: Context::new(),
            scratch: FunctionBuilderContext::new(),
            declared: index_vec![None; program.functions.len()],
            table: index_vec![Cell::new(0); program.functions.len()],
            stubbed: FxHashSet::default(),
            unlinked: Vec::new(),
            trampolines: FxHashMap::default(),
            shims: None,
            reply: Box::default(),
            requests: FxHashMap::default(),
        })
    }

    /// Promises that a function will be defined before the next link, so calls to it can be direct.
    pub fn declare(&mut self, id: FunctionId) -> Result<(), Unavailable> {
        if self.declared[id].is_none() {
            let declared = self.declare_anonymous(&signature(&self.program.functions[id]))?;
            self.declared[id] = Some(declared);
            self.unlinked.push((id, declared));
        }
        Ok(())
    }

    /// Compiles code that has been through the optimiser: a function of the program, if `id` says
    /// which, or else something that only Rust calls.
    pub fn define(
        &mut self,
        code: &Function,
        id: Option<FunctionId>,
    ) -> Result<Defined, Unavailable> {
        let id = self.prepare(code, id)?;
        self.emit(id, code.size() > LARGEST_OPTIMISED)
    }

    /// Leaves the Cranelift IR for some code in the context.
    fn prepare(&mut self, code: &Function, id: Option<FunctionId>) -> Result<FuncId, Unavailable> {
        room::to_translate(code)?;
        id.map(|id| self.declare(id)).transpose()?;
        let defined = match id.and_then(|id| self.declared[id]) {
            Some(declared) => declared,
            None => self.declare_anonymous(&signature(code))?,
        };
        for inst in code.insts() {
            if let Op::Call(callee) = inst.op
                && self.declared[callee].is_none()
                && !is_too_wide(&self.program.functions[callee])
                && self.stubbed.insert(callee)
            {
                let stub = self.define_stub(callee)?;
                self.unlinked.push((callee, stub));
            }
        }
        let shims = self.shims()?;
        translate::translate(self, code, id, shims);
        Ok(defined)
    }

    fn declare_anonymous(&mut self, signature: &Signature) -> Result<FuncId, Unavailable> {
        self.module.declare_anonymous_function(signature).map_err(Unavailable::because)
    }

    /// Compiles what is in the context.
    fn emit(&mut self, id: FuncId, is_huge: bool) -> Result<Defined, Unavailable> {
        let hasty = is_huge.then(|| isa(&[("opt_level", "none")])).transpose()?;
        let isa = hasty.unwrap_or_else(|| self.isa.clone());
        let alignment = isa.function_alignment().preferred.max(32).into();
        room::to_compile(&self.context.func)?;
        background::compile(&mut self.context, isa, &self.monitor, self.long_compilation)?;
        let code = self.context.compiled_code().expect("it has just been compiled");
        let relocations = code.buffer.relocs().iter();
        let relocations: Vec<_> = relocations
            .map(|reloc| ModuleReloc::from_mach_reloc(reloc, &self.context.func, id))
            .collect();
        let bytes = code.code_buffer();
        self.module
            .define_function_bytes(id, alignment, bytes, &relocations)
            .map_err(Unavailable::because)?;
        Ok(Defined { id, size: bytes.len() })
    }

    /// Makes all that has been defined executable, and no longer writable.
    pub fn link(&mut self) -> Result<(), Unavailable> {
        self.module.finalize_definitions().map_err(Unavailable::because)?;
        for (function, code) in self.unlinked.drain(..) {
            self.table[function].set(self.module.get_finalized_function(code).expose_provenance());
        }
        Ok(())
    }

    /// Links, and gives the way in to some code, which has the signature of `like`.
    pub fn entry(&mut self, code: Defined, like: &Function) -> Result<Entry, Unavailable> {
        let trampoline = self.trampoline(signature(like))?;
        self.link()?;
        let trampoline = self.module.get_finalized_function(trampoline);
        // SAFETY: a trampoline is compiled with this signature.
        let trampoline = unsafe {
            std::mem::transmute::<*const u8, unsafe extern "C" fn(*const u8, *mut u64) -> bool>(
                trampoline,
            )
        };
        Ok(Entry { trampoline, code: self.module.get_finalized_function(code.id) })
    }

    /// Where some code that has been linked begins.
    pub fn address(&self, code: Defined) -> usize {
        self.module.get_finalized_function(code.id).addr()
    }
}

impl Drop for Jit<'_> {
    fn drop(&mut self) {
        // SAFETY: the module is not used again, and no entry may be called once this is gone.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() };
    }
}

/// The arena panics where the system forbids executable memory, so ask first.
fn probe_executable_memory() -> region::Result<()> {
    let page = region::alloc(1, region::Protection::READ_WRITE)?;
    // SAFETY: nothing else uses this page.
    unsafe { region::protect(page.as_ptr::<u8>(), page.len(), region::Protection::READ_EXECUTE) }
}

fn isa(choices: &[(&str, &str)]) -> Result<OwnedTargetIsa, Unavailable> {
    let common = [
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        ("enable_multi_ret_implicit_sret", "true"),
        ("enable_alias_analysis", "false"),
        ("unwind_info", "false"),
    ];
    let mut flags = settings::builder();
    for (name, value) in common.iter().chain(choices) {
        flags.set(name, value).map_err(Unavailable::because)?;
    }
    cranelift_native::builder()
        .map_err(Unavailable::because)?
        .finish(settings::Flags::new(flags))
        .map_err(Unavailable::because)
}

fn machine_type(ty: Ty) -> clif::Type {
    match ty.float() {
        Some(FloatTy::F32) => types::F32,
        Some(FloatTy::F64) => types::F64,
        None => types::I64,
    }
}

/// Whether a function takes or gives too many values to have machine code: Cranelift keeps the size
/// of a call's arguments in 16 bits. Compiled code can still call it.
pub fn is_too_wide(function: &Function) -> bool {
    function.params.len().max(function.results.len()) > WIDEST
}

fn signature(function: &Function) -> Signature {
    let params = function.params.iter().map(|&param| machine_type(function.ty(param)));
    let results = function.results.iter().map(|&ty| machine_type(ty)).chain([types::I8]);
    signature_of(CallConv::Tail, params, results)
}

fn signature_of(
    call_conv: CallConv,
    params: impl IntoIterator<Item = clif::Type>,
    results: impl IntoIterator<Item = clif::Type>,
) -> Signature {
    Signature {
        params: params.into_iter().map(AbiParam::new).collect(),
        returns: results.into_iter().map(AbiParam::new).collect(),
        call_conv,
    }
}
