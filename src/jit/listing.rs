//! What Cranelift is given and what it makes, as text.

use cranelift_codegen::ir::SourceLoc;

use super::{Jit, LARGEST_OPTIMISED, Unavailable};
use crate::ir::{Function, FunctionId, Line};
use crate::vocab::Site;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Clif,
    Assembly,
}

fn site_of(location: SourceLoc) -> Option<Site> {
    (!location.is_default()).then(|| Site::from_raw(location.bits()))
}

impl Jit<'_> {
    /// Lists a function that has been through the optimiser. The code cannot be run afterwards.
    pub fn listing(
        &mut self,
        code: &Function,
        id: FunctionId,
        form: Form,
    ) -> Result<Vec<Line>, Unavailable> {
        let id = self.prepare(code, Some(id))?;
        let mut lines = vec![Line::plain(format!("function {}", code.name))];
        match form {
            Form::Clif => self.list_clif(&mut lines),
            Form::Assembly => {
                self.context.set_disasm(!cfg!(target_arch = "x86_64"));
                self.emit(id, code.size() > LARGEST_OPTIMISED)?;
                self.list_assembly(&mut lines);
            }
        }
        Ok(lines)
    }

    fn list_clif(&self, lines: &mut Vec<Line>) {
        let function = &self.context.func;
        let mut blocks: Vec<_> = function.layout.blocks().collect();
        blocks.sort_by_key(|&block| function.layout.is_cold(block));
        for block in blocks {
            let params = function.dfg.block_params(block).iter();
            let params: Vec<_> =
                params.map(|&p| format!("{p}: {}", function.dfg.value_type(p))).collect();
            let cold = if function.layout.is_cold(block) { " cold" } else { "" };
            lines.push(Line::plain(format!("{block}({}){cold}:", params.join(", "))));
            lines.extend(function.layout.block_insts(block).map(|inst| Line {
                text: format!("    {}", function.dfg.display_inst(inst)),
                site: site_of(function.srcloc(inst)),
            }));
        }
    }

    fn list_assembly(&self, lines: &mut Vec<Line>) {
        use iced_x86::{Decoder, DecoderOptions, Formatter, IntelFormatter};

        let Some(code) = self.context.compiled_code() else { return };
        if let Some(text) = &code.vcode {
            return lines.extend(text.lines().map(Line::plain));
        }
        let places = code.buffer.get_srclocs_sorted();
        let mut formatter = IntelFormatter::new();
        let options = formatter.options_mut();
        options.set_hex_prefix("0x");
        options.set_hex_suffix("");
        options.set_uppercase_hex(false);
        options.set_branch_leading_zeros(false);
        options.set_show_branch_size(false);
        options.set_space_after_operand_separator(true);
        // Constants follow the code, so the first that is referred to marks its end.
        let mut end = u64::MAX;
        for instruction in Decoder::new(64, code.code_buffer(), DecoderOptions::NONE) {
            let at = instruction.ip();
            if at >= end {
                break;
            } else if instruction.is_ip_rel_memory_operand()
                && instruction.ip_rel_memory_address() > instruction.next_ip()
            {
                end = end.min(instruction.ip_rel_memory_address());
            }
            let mut text = format!("  {at:#6x}  ");
            formatter.format(&instruction, &mut text);
            let place = places.get(places.partition_point(|place| u64::from(place.end) <= at));
            let site = place
                .filter(|place| u64::from(place.start) <= at)
                .and_then(|place| site_of(place.loc));
            lines.push(Line { text, site });
        }
    }
}
