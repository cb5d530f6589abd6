//! What each [`Routine`] does, on operands that are bare words.

use super::big::{Big, float_of_big};
use super::list::List;
use super::object::Ref;
use super::text::Text;
use super::value::Value;
use super::{Cause, Failure, Fallible, Runtime, number, parse};
use crate::vocab::{Fault, FloatTy, Routine, ShapeId, Site, Tag};

impl Runtime<'_> {
    /// # Safety
    /// As for [`serve`](Self::serve).
    #[inline(always)]
    pub(super) unsafe fn serve_inline(
        &mut self,
        routine: Routine,
        site: Site,
        operands: [u64; 4],
    ) -> Option<u64> {
        self.perform(routine, site, operands)
            .map_err(|failure| self.fail(routine, failure, site))
            .ok()
    }

    #[cold]
    fn fail(&mut self, routine: Routine, failure: Box<Failure>, site: Site) {
        match routine {
            Routine::Rethrow if !failure.trail.is_empty() => self.in_flight = Some(failure),
            _ => self.throw(failure, site),
        }
    }

    #[inline(always)]
    fn perform(&mut self, routine: Routine, site: Site, operands: [u64; 4]) -> Fallible<u64> {
        if routine.polls() && self.monitor.must_stop() {
            return Err(self.monitor.take_stop());
        }
        let [a, b, c, d] = operands;
        let (text, big, float) = (Text::from_bits(a), Big::from_bits(a), f64::from_bits(a));
        Ok(match routine {
            Routine::ReadLine => self.read_line()?,
            Routine::ReadWord => self.read_word()?,
            Routine::ReadChar => self.read_char()?.into(),
            Routine::ReadFilledLine => self.read_filled_line()?,
            Routine::InputAtEnd => self.input_at_end()?.into(),
            Routine::InputIsTerminal => self.input.is_terminal.into(),
            Routine::SetExitStatus => std::mem::replace(&mut self.exit_status, a as i64) as u64,

            Routine::ParseInt(ty) => self.parse_int(text.as_str(), ty)?,
            Routine::ParseBig => self.parse_big(text.as_str())?.bits(),
            Routine::ParseFloat(width) => self.parse_float(text.as_str(), width)?,
            Routine::ParseBool => self.parse_bool(text.as_str())?.into(),
            Routine::ParseChar => self.parse_char(text.as_str())?.into(),
            Routine::ExpectFields => parse::expect_fields(text.as_str(), b as usize).map(|()| 0)?,
            Routine::FieldOfLine => {
                self.heap.new_text(parse::field_of_line(text.as_str(), b as usize))?.bits()
            }
            Routine::Library(routine) => self.library(routine, operands)?,
            Routine::Print => self.print(Value::from_bits(a, b)).map(|()| 0)?,
            Routine::Append => self.append(text, Value::from_bits(b, c))?.bits(),
            Routine::CompareText => text.as_str().cmp(Text::from_bits(b).as_str()) as u64,
            Routine::CharAt => match self.heap.char_at(text, b as usize) {
                Some(letter) => letter.into(),
                None => return Err(self.fault(Fault::Index(Tag::Str), b, text.length() as u64)),
            },
            Routine::Equal => self.equal(Value::from_bits(a, b), Value::from_bits(c, d))?.into(),

            Routine::CharOfInt => number::char_of_int(a as i64)?.into(),
            Routine::IntPower(ty) => self.int_power(ty, a, b)?,
            Routine::Unsigned(op) => self.unsigned(op, a, b)?,
            Routine::Float(op) => self.float(op, float, f64::from_bits(b))?.to_bits(),
            Routine::IntOfFloat(ty, rounding) => self.int_of_float(float, ty, rounding)?,
            Routine::FloatOfUnsigned(FloatTy::F32) => (a as f32).to_bits().into(),
            Routine::FloatOfUnsigned(FloatTy::F64) => (a as f64).to_bits(),

            Routine::Big(op, left) => self.big(op, left, big, Big::from_bits(b))?.bits(),
            Routine::CompareBig => big.compare(Big::from_bits(b)) as u64,
            Routine::BigOfInt(ty) => self.big_of_int(a, ty)?.bits(),
            Routine::BigOfFloat(rounding) => self.big_of_float(float, rounding)?.bits(),
            Routine::IntOfBig(ty) => self.int_of_big(big, ty)?,
            Routine::FloatOfBig(width) => float_of_big(big, width),

            Routine::NewObject => {
                let shape = ShapeId::new(a as usize);
                self.heap.new_instance(shape, self.heap.class(shape).slots)?
            }
            Routine::NewList => {
                let (shape, fill) = (ShapeId::new(a as usize), Value::from_bits(c, d));
                self.heap.filled_list(shape, b as i64, fill)?.object.bits()
            }
            Routine::ForecastList => {
                self.heap.forecast_list(self.list(a)?, b as usize, c as i64).map(|()| 0)?
            }
            Routine::Copy => self.heap.copy(Value::new(Tag::Object, a))?.bits,
            Routine::Free => {
                // SAFETY: `serve`'s caller vouches that the count has reached zero.
                unsafe { self.heap.free_bits(a) };
                0
            }
            Routine::Unshare => self.heap.unshare(self.list(a)?).map(|()| 0)?,
            Routine::Reserve => self.heap.reserve(self.list(a)?).map(|()| 0)?,
            Routine::Insert => self.insert(a, b, c).map(|()| 0)?,
            Routine::Remove => self.remove(a, b)?,
            Routine::Search => {
                let found = self.search(self.list(a)?.object, Value::from_bits(b, c))?;
                found.map_or(-1, |index| index as i64) as u64
            }
            Routine::LabelOf => self.heap.list_shape(self.list(a)?.object.shape()).1.into(),

            Routine::Poll => 0,
            Routine::Fail(fault) => return Err(self.fault(fault, a, b)),
            Routine::Raise(class) => return Err(Failure::error(class, text.as_str())),
            Routine::Propagate => return Err(self.take_error()),
            Routine::ErrorIs(classes) => {
                let cause = self.in_flight.as_ref().map(|failure| failure.cause);
                matches!(cause, Some(Cause::Error(class)) if classes.contains(class)).into()
            }
            Routine::CatchError => {
                let error = self.take_error();
                self.heap.new_boxed(ShapeId::ERROR, error)?.bits()
            }
            Routine::ErrorMessage => {
                // SAFETY: `serve`'s caller vouches for the error, and nothing is changing it.
                self.heap.new_text(unsafe { &(*caught(a)).message })?.bits()
            }
            Routine::Rethrow => {
                // SAFETY: `serve`'s caller vouches for the error, and nothing is reading it.
                let error = unsafe { &mut *caught(a) };
                return Err(std::mem::replace(error, Failure::new(error.cause, "")));
            }

            Routine::FormulaVariable
            | Routine::FormulaPi
            | Routine::FormulaOfBig
            | Routine::FormulaOfFloat
            | Routine::FormulaCombine(_)
            | Routine::FormulaNegate
            | Routine::FormulaApply(_)
            | Routine::FormulaCompose
            | Routine::FormulaRename
            | Routine::FormulaLetter
            | Routine::FormulaParse
            | Routine::FormulaDerivative
            | Routine::FormulaAntiderivative
            | Routine::FormulaValue
            | Routine::FormulaSlope
            | Routine::FormulaArea
            | Routine::FormulaExactValue(_)
            | Routine::FormulaExactSlope(_)
            | Routine::FormulaExactArea(_) => self.formula(routine, site, operands)?,
        })
    }

    fn take_error(&mut self) -> Box<Failure> {
        self.in_flight.take().expect("only an error's edge leads here")
    }

    pub(super) fn list(&self, bits: u64) -> Fallible<List> {
        let object =
            Ref::from_bits(bits).ok_or_else(|| self.fault(Fault::Null(Tag::List), 0, 0))?;
        Ok(self.heap.list(object))
    }

    /// Takes over the element only if it succeeds.
    fn insert(&mut self, list: u64, index: u64, element: u64) -> Fallible<()> {
        let (list, at) = (self.list(list)?, index as usize);
        if at > list.length() {
            return Err(self.fault(Fault::Index(Tag::List), index, list.length() as u64));
        }
        self.heap.reserve(list)?;
        list.shift(at, at + 1);
        // A growable list has no tags, so any that is not null will do.
        list.fill(at..at + 1, Value::new(Tag::Int, element));
        Ok(())
    }

    fn remove(&mut self, list: u64, index: u64) -> Fallible<u64> {
        let (list, at) = (self.list(list)?, index as usize);
        if at >= list.length() {
            return Err(self.fault(Fault::Index(Tag::List), index, list.length() as u64));
        }
        self.heap.unshare(list)?;
        let element = list.get(at);
        list.shift(at + 1, at);
        Ok(element.bits)
    }
}

/// The error in a register that `CatchError` filled.
fn caught(bits: u64) -> *mut Box<Failure> {
    Ref::from_bits(bits).expect("a caught error is not null").payload()
}
