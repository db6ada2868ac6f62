//! The one way to ask whether an instruction may change what a read sees.
//!
//! Alias analysis takes both sides of a question to lie in one iteration. Its cross-iteration mode corrects its
//! arithmetic, but still believes some things that hold within an iteration only. A question across iterations is
//! put without them, or not at all:
//!
//! - the scopes of `noalias` and `alias.scope`, which each run of their declaration makes anew;
//! - a `separate_storage` assumption about pointers that may change;
//! - the distances that `scev-aa` finds, if a pipeline has it;
//! - in LLVM 19, that two φs of one block were reached by the same edge.

use crate::llvm::{Aliases, Analyses, Location, Opcode, Value};

/// What is read: the bytes of a load, a store or a copy's source at `pointer`, or all that a call reads.
#[derive(Clone, Copy)]
pub struct Read {
    pub access: Value,
    /// For a call, the call.
    pub pointer: Value,
}

pub struct Aliasing<'a> {
    analyses: &'a Analyses,
    aliases: Aliases<'a>,
    /// Whether any answer may rest on one iteration, once that is asked.
    trusts_one_iteration: Option<bool>,
    /// Whether any access has a type for alias analysis, once that is asked.
    has_types: Option<bool>,
}

impl<'a> Aliasing<'a> {
    pub fn new(analyses: &'a Analyses) -> Self {
        Self { analyses, aliases: Aliases::new(analyses), trusts_one_iteration: None, has_types: None }
    }

    /// Whether `writer` may change `read`, which lies in a later iteration perhaps if `across`.
    pub fn clobbers(&mut self, writer: Value, Read { access, pointer }: Read, across: bool) -> bool {
        let is_call = access == pointer && access.is_plain_call();
        if across && !self.holds_across_iterations(Read { access, pointer }, is_call) {
            return is_call || !writer.keeps_to_inaccessible_memory();
        }
        if is_call {
            // The question about calls ignores the order of atomics, and the hidden state of volatile accesses.
            let is_unseen = writer.is_atomic() || writer.is_volatile() && access.reads_inaccessible_memory();
            return is_unseen || self.aliases.may_modify_call(writer, access, across);
        }
        // A store may change the type of its bytes, so a store of another type does stand in its way.
        let is_store = access.opcode() == Some(Opcode::LLVMStore);
        let location =
            Location { access, pointer, keeps_types: !is_store, keeps_scopes: !(across || is_store) };
        self.aliases.may_modify(writer, &location, across)
    }

    /// Whether `store`, which writes back what `source` loaded or stored, may yet give its bytes another type. One of no
    /// type does, as `memcpy` does in C: without it, a later load could be taken past the last store of another type.
    pub fn may_change_type(&mut self, source: Value, store: Value) -> bool {
        let is_typed = store.alias_type().is_some_and(|ty| ty.name() != "omnipotent char");
        source.opcode() == Some(Opcode::LLVMLoad)
            && !is_typed
            && *self.has_types.get_or_insert_with(|| {
                let blocks = store.block().into_iter().flat_map(|block| block.function().blocks());
                blocks.flat_map(|block| block.instructions()).any(|access| access.alias_type().is_some())
            })
    }

    fn holds_across_iterations(&mut self, Read { access, pointer }: Read, is_call: bool) -> bool {
        let is_chosen = |pointer: Value| {
            pointer.ty().is_pointer()
                && matches!(pointer.underlying_object().opcode(), Some(Opcode::LLVMPHI | Opcode::LLVMSelect))
        };
        let pairs_phis = cfg!(feature = "llvm19")
            && if is_call { access.operands().any(is_chosen) } else { is_chosen(pointer) };
        // A call cannot be shown without its scopes.
        !(pairs_phis || is_call && access.has_alias_scopes() || self.trusts_one_iteration())
    }

    fn trusts_one_iteration(&mut self) -> bool {
        let may_change = |pointer: Value| {
            let block = pointer.underlying_object().block();
            block.is_some_and(|block| block.function().blocks().next() != Some(block))
        };
        let analyses = self.analyses;
        *self.trusts_one_iteration.get_or_insert_with(|| {
            analyses.aliases_use_scalar_evolution()
                || analyses.separated_pointers().into_iter().any(may_change)
        })
    }
}
