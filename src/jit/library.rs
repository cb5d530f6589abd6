//! The usual cases of built-in functions, inline. Any other is left to the runtime.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};

use super::translate::Translator;
use crate::ir::Inst;
use crate::vocab::{Case, CharClass, FloatTy, LibraryRoutine, Routine};

impl Translator<'_, '_> {
    pub fn is_inline(&self, routine: LibraryRoutine, inst: &Inst) -> bool {
        match routine {
            LibraryRoutine::RoundTo(FloatTy::F64) => {
                matches!(self.function.known(inst.args[1]), Some(0..=15))
            }
            LibraryRoutine::RandomBetween | LibraryRoutine::RandomBigBetween => true,
            LibraryRoutine::CharIs(_) | LibraryRoutine::CharInCase(_) => true,
            _ => false,
        }
    }

    /// A routine that [`is_inline`](Self::is_inline).
    pub fn library(&mut self, routine: Routine, inst: &Inst, slow: Block) -> Value {
        let first = self.value(inst.args[0]);
        match routine {
            Routine::Library(LibraryRoutine::RoundTo(_)) => self.round_to(first, inst, slow),
            Routine::Library(LibraryRoutine::CharIs(class)) => self.ascii_is(first, class, slow),
            Routine::Library(LibraryRoutine::CharInCase(case)) => {
                self.ascii_in_case(first, case, slow)
            }
            _ => self.random_between(inst, slow),
        }
    }

    /// As the quick way of [`round_as_printed`](crate::format::round_as_printed).
    fn round_to(&mut self, number: Value, inst: &Inst, slow: Block) -> Value {
        let decimals = self.function.known(inst.args[1]).unwrap_or(0);
        let scale = self.builder.ins().f64const(10_i64.pow(decimals as u32) as f64);
        let product = self.builder.ins().fmul(number, scale);
        let nearest = self.builder.ins().nearest(product);
        let distance = self.builder.ins().fsub(product, nearest);
        for (value, most) in [(product, 1e12), (distance, 0.499)] {
            let (magnitude, most) =
                (self.builder.ins().fabs(value), self.builder.ins().f64const(most));
            let holds = self.builder.ins().fcmp(FloatCC::LessThan, magnitude, most);
            self.rarely(false, holds, slow);
        }
        let (quotient, zero) =
            (self.builder.ins().fdiv(nearest, scale), self.builder.ins().f64const(0.0));
        self.builder.ins().fadd(quotient, zero)
    }

    /// Lemire's method, where the first word is sure to do.
    fn random_between(&mut self, inst: &Inst, slow: Block) -> Value {
        self.require_words(&inst.args[..2], slow);
        let args = self.values(&inst.args);
        let most = self.builder.ins().isub(args[1], args[0]);
        let count = self.builder.ins().iadd_imm_s(most, 1);
        let rest = self.builder.ins().imul(args[2], count);
        let is_fair = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, rest, most);
        self.rarely(false, is_fair, slow);
        let offset = self.builder.ins().umulhi(args[2], count);
        self.builder.ins().iadd(args[0], offset)
    }

    fn is_within(&mut self, letter: Value, first: u8, last: u8) -> Value {
        let offset = self.builder.ins().iadd_imm_s(letter, -i64::from(first));
        self.builder.ins().icmp_imm_s(
            IntCC::UnsignedLessThanOrEqual,
            offset,
            i64::from(last - first),
        )
    }

    fn ascii_is(&mut self, letter: Value, class: CharClass, slow: Block) -> Value {
        self.require(IntCC::UnsignedLessThan, letter, 0x80, slow);
        let holds = match class {
            CharClass::Digit => self.is_within(letter, b'0', b'9'),
            CharClass::Letter => {
                let lower = self.builder.ins().bor_imm_s(letter, 0x20);
                self.is_within(lower, b'a', b'z')
            }
            CharClass::Space => {
                let (control, space) =
                    (self.is_within(letter, b'\t', b'\r'), self.is_within(letter, b' ', b' '));
                self.builder.ins().bor(control, space)
            }
        };
        self.builder.ins().uextend(types::I64, holds)
    }

    fn ascii_in_case(&mut self, letter: Value, case: Case, slow: Block) -> Value {
        self.require(IntCC::UnsignedLessThan, letter, 0x80, slow);
        let changes = match case {
            Case::Upper => self.is_within(letter, b'a', b'z'),
            Case::Lower => self.is_within(letter, b'A', b'Z'),
        };
        let changed = self.builder.ins().bxor_imm_s(letter, 0x20);
        self.builder.ins().select(changes, changed, letter)
    }
}
