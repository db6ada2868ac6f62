//! The edits of value numbering.

use std::ffi::c_void;

use super::{Analyses, Block, Opcode, Type, Value};

unsafe extern "C" {
    fn congruent_inherit_name(heir: Value, from: Value);
    fn congruent_each_predecessor(block: Block, state: *mut c_void, visit: extern "C" fn(*mut c_void, Block));
    fn congruent_split_edge(analyses: &Analyses, terminator: Value, slot: u32) -> Option<Block>;
    fn congruent_copy_to_end(original: Value, block: Block) -> Value;
    fn congruent_piece_of_value(whole: Value, offset: u32, ty: Type, before: Value) -> Value;
    fn congruent_piece_of_fill(fill: Value, offset: u32, ty: Type, before: Value) -> Value;
    fn congruent_select(condition: Value, yes: Value, no: Value, before: Value) -> Value;
    fn congruent_jump_always(terminator: Value, slot: u32);
    fn congruent_empty_and_jump(block: Block, like: Block, to: Block);
    fn congruent_remove_unreachable(analyses: &Analyses);
}

impl Value {
    /// Moves the name of the instruction `from` to this instruction.
    pub fn inherit_name(self, from: Value) {
        assert!(self.is_instruction() && from.is_instruction());
        unsafe { congruent_inherit_name(self, from) }
    }

    /// Computes, after this load, store or `memset`, the value of type `ty` that lies `offset` bytes into what it
    /// read or wrote. `whole` is the loaded or stored value.
    pub fn piece(self, whole: Value, offset: u32, ty: Type) -> Value {
        let before = self.next_instruction().expect("an access is no terminator");
        match !self.is_plain_call() {
            true => unsafe { congruent_piece_of_value(whole, offset, ty, before) },
            false => unsafe { congruent_piece_of_fill(self, offset, ty, before) },
        }
    }

    /// A copy of this instruction at the end of `block`.
    pub fn copy_to_end(self, block: Block) -> Value {
        assert!(self.is_instruction());
        unsafe { congruent_copy_to_end(self, block) }
    }

    /// A new select before this instruction.
    pub fn select_before(self, condition: Value, yes: Value, no: Value) -> Value {
        assert!(self.is_instruction() && yes.ty() == no.ty());
        unsafe { congruent_select(condition, yes, no, self) }
    }
}

impl Block {
    /// The source of each edge into the block, repeats too.
    pub fn edges_in(self) -> Vec<Block> {
        extern "C" fn push(sources: *mut c_void, source: Block) {
            // SAFETY: `sources` is the vector below, which outlives the call.
            unsafe { &mut *sources.cast::<Vec<Block>>() }.push(source);
        }
        let mut sources = Vec::new();
        unsafe { congruent_each_predecessor(self, (&raw mut sources).cast(), push) };
        sources
    }

    /// Ends the block with a jump to the target of `slot` of its branch or switch. No analysis holds after.
    pub fn jump_always(self, slot: usize) {
        assert!(matches!(self.terminator().opcode(), Some(Opcode::LLVMBr | Opcode::LLVMSwitch)));
        assert!(slot < self.successors().len());
        unsafe { congruent_jump_always(self.terminator(), slot as u32) }
    }

    /// Empties the block, whose values become poison, and ends it with a jump to `to`, whose φs get from it what
    /// they get from `like`. No analysis holds after.
    pub fn empty_and_jump_like(self, like: Block, to: Block) {
        assert!(like.successors().any(|next| next == to));
        unsafe { congruent_empty_and_jump(self, like, to) }
    }
}

impl Analyses {
    /// A new block on the edges from the branch or switch of `from` to the target of `slot`. Cached dominators
    /// and loops are kept in step.
    pub fn split_edge(&self, from: Block, slot: usize) -> Block {
        assert!(slot < from.successors().len());
        unsafe { congruent_split_edge(self, from.terminator(), slot as u32) }
            .expect("only a pad's edges cannot be split")
    }

    /// Forgets every analysis, and deletes the blocks that the entry does not reach.
    pub fn remove_unreachable_blocks(&self) {
        unsafe { congruent_remove_unreachable(self) }
    }
}
