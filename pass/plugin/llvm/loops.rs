//! Loops, and what the target thinks of their arithmetic.

use std::ffi::c_void;
use std::ptr::NonNull;

use super::sys::core::LLVMIsAIntrinsicInst;
use super::{Analyses, Block, Function, Layout, Module, Opcode, Text, Type, Value};

unsafe extern "C" {
    fn congruent_loops(analyses: &Analyses) -> Option<Loops>;
    fn congruent_header_around(loops: Loops, block: Block) -> Option<Block>;
    fn congruent_outer_header(loops: Loops, header: Block) -> Option<Block>;
    fn congruent_loop_contains(loops: Loops, header: Block, block: Block) -> bool;
    fn congruent_has_inner_loops(loops: Loops, block: Block) -> bool;
    fn congruent_preheader(loops: Loops, header: Block) -> Option<Block>;
    fn congruent_add_preheader(analyses: &Analyses, header: Block);
    fn congruent_split_normal_edge(analyses: &Analyses, invoke: Value);
    fn congruent_forget_analyses(analyses: &Analyses);
    fn congruent_frequency(analyses: &Analyses, block: Block) -> f64;
    fn congruent_is_affine(analyses: &Analyses, value: Value, at: Block) -> bool;
    fn congruent_arithmetic_cost(analyses: &Analyses, multiplies: bool, ty: Type, in_size: bool) -> u32;
    fn congruent_register_count(analyses: &Analyses, for_vectors: bool) -> u32;
    fn congruent_word_width(layout: Layout) -> u32;
    fn congruent_is_riscv(module: Module) -> bool;
    fn congruent_optimises_size(function: Function) -> bool;
    fn congruent_text_attribute(function: Function, name: Text) -> Text<'static>;
}

/// The natural loops of a function, each known by its header. Not to be used after [`Analyses::forget`].
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Loops(NonNull<c_void>);

impl Loops {
    /// The header of the innermost loop around `block`.
    pub fn header_around(self, block: Block) -> Option<Block> {
        unsafe { congruent_header_around(self, block) }
    }

    /// The header of the loop around that of `header`.
    pub fn outer_header(self, header: Block) -> Option<Block> {
        assert!(self.header_around(header) == Some(header));
        unsafe { congruent_outer_header(self, header) }
    }

    /// Whether `block` is in the loop of `header`.
    pub fn contains(self, header: Block, block: Block) -> bool {
        assert!(self.header_around(header) == Some(header));
        unsafe { congruent_loop_contains(self, header, block) }
    }

    /// Whether the innermost loop around `block` holds another.
    pub fn has_inner_loops(self, block: Block) -> bool {
        unsafe { congruent_has_inner_loops(self, block) }
    }

    /// The only block that enters the loop of `header`, if it leads nowhere else.
    pub fn preheader(self, header: Block) -> Option<Block> {
        assert!(self.header_around(header) == Some(header));
        unsafe { congruent_preheader(self, header) }
    }
}

impl Analyses {
    /// The loops, if there are any.
    pub fn loops(&self) -> Option<Loops> {
        unsafe { congruent_loops(self) }
    }

    /// Gives the loop of `header` a preheader, if it has none. Only dominators and loops are kept in step.
    pub fn add_preheader(&self, header: Block) {
        if self.loops().expect("a header has a loop").preheader(header).is_none() {
            unsafe { congruent_add_preheader(self, header) }
        }
    }

    /// Puts a new block on the normal edge of `invoke`. Only dominators and loops are kept in step.
    pub fn split_normal_edge(&self, invoke: Value) {
        assert!(invoke.opcode() == Some(Opcode::LLVMInvoke));
        unsafe { congruent_split_normal_edge(self, invoke) }
    }

    /// Drops every analysis of the function.
    pub fn forget(&self) {
        unsafe { congruent_forget_analyses(self) }
    }

    /// How often `block` is expected to run for each call of the function.
    pub fn frequency(&self, block: Block) -> f64 {
        unsafe { congruent_frequency(self, block) }
    }

    /// Whether `value` changes by the same amount in every iteration of the innermost loop around `at`.
    pub fn is_affine(&self, value: Value, at: Block) -> bool {
        assert!(self.loops().and_then(|loops| loops.header_around(at)).is_some());
        unsafe { congruent_is_affine(self, value, at) }
    }

    /// The target's cost of an `add` or a `mul`: its size, or else its reciprocal throughput.
    pub fn arithmetic_cost(&self, opcode: Opcode, ty: Type, in_size: bool) -> u32 {
        assert!(matches!(opcode, Opcode::LLVMAdd | Opcode::LLVMMul));
        unsafe { congruent_arithmetic_cost(self, opcode == Opcode::LLVMMul, ty, in_size) }
    }

    /// The target's registers for vectors, or else for integers.
    pub fn register_count(&self, for_vectors: bool) -> u32 {
        unsafe { congruent_register_count(self, for_vectors) }
    }
}

impl Layout {
    /// The widest integer that a register holds, if the layout tells.
    pub fn word_width(self) -> Option<u32> {
        Some(unsafe { congruent_word_width(self) }).filter(|&width| width > 0)
    }
}

impl Module {
    /// Whether the target is RISC-V.
    pub fn is_riscv(self) -> bool {
        unsafe { congruent_is_riscv(self) }
    }
}

impl Function {
    /// Whether it is `optsize` or `minsize`.
    pub fn optimises_size(self) -> bool {
        unsafe { congruent_optimises_size(self) }
    }

    /// The value of a string attribute; empty if it is absent.
    pub fn text_attribute(self, name: &str) -> String {
        unsafe { congruent_text_attribute(self, name.into()) }.to_owned_string()
    }
}

impl Value {
    /// Whether this calls something other than an intrinsic.
    pub fn calls_function(self) -> bool {
        matches!(self.opcode(), Some(Opcode::LLVMCall | Opcode::LLVMInvoke))
            && unsafe { LLVMIsAIntrinsicInst(self.raw()) }.is_null()
    }
}
