//! Functions, variables and aliases as the linker sees them, and the constants that refer to them.

use super::describe::filled;
use super::items::{Items, collect_items};
use super::sys::core::*;
use super::sys::debuginfo::LLVMGetSubprogram;
use super::sys::{LLVMCallConv, LLVMValue};
use super::{Block, Function, Module, Text, Type, Value, handle};

handle! {
    /// A function, variable, alias or `ifunc`.
    Symbol(LLVMValue)
}

/// What a symbol's linkage allows. It has a twin in the shim.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Linkage {
    /// The symbols in its comdat, if it has one.
    pub comdat_members: u32,
    /// Whether one of those is local, and so within reach only while the linker keeps this module's comdat.
    pub comdat_has_local: bool,
    pub is_local: bool,
    /// Whether the linker may pick another definition that was made from the same source.
    pub is_odr: bool,
    /// Whether this very definition is the one that the linker takes.
    pub is_exact: bool,
    /// Whether any other definition may take its place.
    pub is_interposable: bool,
    /// Whether it is a strong symbol whose name the loader may still bind to a definition in another file.
    pub is_preemptible: bool,
    /// Whether it may go once this module has no use for it.
    pub is_discardable: bool,
    /// Whether nothing anywhere depends on its address being its own.
    pub has_unnamed_address: bool,
}

impl Linkage {
    /// Whether a reference to the symbol is sure to lead to this very definition.
    pub fn is_bound(self) -> bool {
        self.is_exact && !self.is_preemptible
    }
}

unsafe extern "C" {
    fn congruent_linkage(symbol: Symbol, out: *mut Linkage);
    fn congruent_name_bytes(symbol: Symbol, out: Items<u8>);
    fn congruent_comdat_name(symbol: Symbol, out: Items<u8>);
    fn congruent_has_section(symbol: Symbol) -> bool;
    fn congruent_symbol_named(module: Module, name: *const u8, len: usize) -> Option<Symbol>;
    fn congruent_assembly_text(value: Value, out: Items<u8>) -> bool;
    fn congruent_is_blank(value: Value) -> bool;
    fn congruent_class_number(value: Value) -> u32;
    fn congruent_symbols(module: Module, out: Items<Symbol>);
    fn congruent_retained_symbols(module: Module, out: Items<Symbol>);
    fn congruent_placement(symbol: Symbol, out: Items<u64>);
    fn congruent_binding(symbol: Symbol, out: Items<u64>);
    fn congruent_constant_parts(constant: Value, out: Items<Value>);
    fn congruent_addressed_block(value: Value) -> Option<Block>;
    fn congruent_has_address(block: Block) -> bool;
    fn congruent_has_attribute(function: Function, name: Text) -> bool;
    fn congruent_has_library_name(function: Function) -> bool;
    fn congruent_has_prefix(function: Function) -> bool;
    fn congruent_digest(contents: Text) -> u64;
}

/// A digest of `text` that is the same in every process and on every host.
pub fn digest(text: &str) -> u64 {
    unsafe { congruent_digest(text.into()) }
}

impl Module {
    /// Every symbol: the functions, then the variables, then the others.
    pub fn symbols(self) -> Vec<Symbol> {
        collect_items(|out| unsafe { congruent_symbols(self, out) })
    }

    /// The symbol with this name.
    pub fn symbol_named(self, name: &[u8]) -> Option<Symbol> {
        unsafe { congruent_symbol_named(self, name.as_ptr(), name.len()) }
    }

    /// The symbols in `llvm.used` and `llvm.compiler.used`, and those that have an alias.
    pub fn retained_symbols(self) -> Vec<Symbol> {
        collect_items(|out| unsafe { congruent_retained_symbols(self, out) })
    }
}

impl Value {
    /// The symbol that this is.
    pub fn as_symbol(self) -> Option<Symbol> {
        Symbol::maybe(unsafe { LLVMIsAGlobalValue(self.raw()) })
    }

    /// The function that this is.
    pub fn as_function(self) -> Option<Function> {
        Function::maybe(unsafe { LLVMIsAFunction(self.raw()) })
    }

    /// The operands of a constant. Those of a symbol are its initialiser, aliasee or personality.
    pub fn constant_parts(self) -> Vec<Value> {
        assert!(self.is_constant());
        collect_items(|out| unsafe { congruent_constant_parts(self, out) })
    }

    /// The text of this inline assembly.
    pub fn assembly_text(self) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        unsafe { congruent_assembly_text(self, (&mut text).into()) }.then_some(text)
    }

    /// A number for its class in LLVM's hierarchy.
    pub fn class_number(self) -> u64 {
        unsafe { congruent_class_number(self) }.into()
    }

    /// Whether this is an aggregate of zeros, undef or poison: a constant that its class and type tell all about.
    pub fn is_blank(self) -> bool {
        unsafe { congruent_is_blank(self) }
    }

    /// The block of a `blockaddress`.
    pub fn addressed_block(self) -> Option<Block> {
        unsafe { congruent_addressed_block(self) }
    }
}

impl Symbol {
    /// The symbol as a constant.
    pub fn as_value(self) -> Value {
        Value::of(self.raw())
    }

    /// The module that holds it.
    pub fn module(self) -> Module {
        Module::of(unsafe { LLVMGetGlobalParent(self.raw()) })
    }

    /// Its name, which need not be UTF-8.
    pub fn name_bytes(self) -> Vec<u8> {
        collect_items(|out| unsafe { congruent_name_bytes(self, out) })
    }

    /// Its name, with backslashes and bytes that are not UTF-8 written as in IR, so that no two names look alike.
    pub fn escaped_name(self) -> String {
        let mut name = String::new();
        for chunk in self.name_bytes().utf8_chunks() {
            name += &chunk.valid().replace('\\', r"\\");
            name.extend(chunk.invalid().iter().map(|byte| format!("\\{byte:02X}")));
        }
        name
    }

    /// The name of its comdat; empty if it has none.
    pub fn comdat_name(self) -> Vec<u8> {
        collect_items(|out| unsafe { congruent_comdat_name(self, out) })
    }

    /// Whether it asks for a section, itself or by `#pragma clang section`.
    pub fn has_section(self) -> bool {
        unsafe { congruent_has_section(self) }
    }

    /// What its linkage allows.
    pub fn linkage(self) -> Linkage {
        unsafe { filled(|out| congruent_linkage(self, out)) }
    }

    /// Whether the module only declares it.
    pub fn is_declaration(self) -> bool {
        unsafe { LLVMIsDeclaration(self.raw()) != 0 }
    }

    /// Whether it is a variable.
    pub fn is_variable(self) -> bool {
        !unsafe { LLVMIsAGlobalVariable(self.raw()) }.is_null()
    }

    /// Whether it is a variable that never changes.
    pub fn is_read_only(self) -> bool {
        self.is_variable() && unsafe { LLVMIsGlobalConstant(self.raw()) != 0 }
    }

    /// Whether it is a variable or a function.
    pub fn is_object(self) -> bool {
        self.is_variable() || self.as_value().as_function().is_some()
    }

    /// The type of its contents, or its signature.
    pub fn content_type(self) -> Type {
        Type::of(unsafe { LLVMGlobalGetValueType(self.raw()) })
    }

    /// Adds its kind, section, address space, calling convention and the like to `details`.
    pub fn placement(self, details: &mut Vec<u64>) {
        unsafe { congruent_placement(self, details.into()) }
    }

    /// Adds its linkage, visibility, alignment and the like to `details`.
    pub fn binding(self, details: &mut Vec<u64>) {
        unsafe { congruent_binding(self, details.into()) }
    }
}

impl Function {
    /// The function as a symbol.
    pub fn as_symbol(self) -> Symbol {
        Symbol::of(self.raw())
    }

    /// Whether it, its result or a parameter has the attribute `name`.
    pub fn has_attribute(self, name: &str) -> bool {
        unsafe { congruent_has_attribute(self, name.into()) }
    }

    /// Whether LLVM may tell what a call of it does from its name, as with `memcpy`, and not from its body.
    pub fn has_library_name(self) -> bool {
        unsafe { congruent_has_library_name(self) }
    }

    /// Whether it has prefix or prologue data.
    pub fn has_prefix(self) -> bool {
        unsafe { congruent_has_prefix(self) }
    }

    /// Whether it has debug information.
    pub fn has_debug_info(self) -> bool {
        !unsafe { LLVMGetSubprogram(self.raw()) }.is_null()
    }

    /// Whether it takes variable arguments.
    pub fn is_variadic(self) -> bool {
        unsafe { LLVMIsFunctionVarArg(self.as_symbol().content_type().raw()) != 0 }
    }

    /// Whether its calling convention is one of those for plain calls, unlike a kernel's or a handler's.
    pub fn has_plain_convention(self) -> bool {
        use LLVMCallConv::*;
        let convention = unsafe { LLVMGetFunctionCallConv(self.raw()) };
        let portable = [LLVMCCallConv, LLVMFastCallConv, LLVMColdCallConv, LLVMSwiftCallConv];
        let preserving = [LLVMPreserveMostCallConv, LLVMPreserveAllCallConv];
        let x86 = [
            LLVMX86StdcallCallConv,
            LLVMX86FastcallCallConv,
            LLVMX86ThisCallCallConv,
            LLVMX86VectorCallCallConv,
        ];
        let x86_64 = [LLVMX8664SysVCallConv, LLVMWin64CallConv];
        let arm = [LLVMARMAPCSCallConv, LLVMARMAAPCSCallConv, LLVMARMAAPCSVFPCallConv];
        [&portable[..], &preserving, &x86, &x86_64, &arm]
            .concat()
            .iter()
            .any(|&plain| plain as u32 == convention)
    }
}

impl Block {
    /// Whether a `blockaddress` names it.
    pub fn has_address(self) -> bool {
        unsafe { congruent_has_address(self) }
    }
}
