//! The two-way map between LLVM's objects and the solver's ids.
//!
//! The maps are keyed by address, and never iterated.

use congruent_core::gvn::ir::{self, Effects, Label, Op, Program, TypeInfo};
use congruent_core::ids::{Id, IdVec};
use rustc_hash::FxHashMap;

use crate::llvm::{Layout, Type, TypeDescription, Value};

pub struct Dictionary {
    pub layout: Layout,
    values: IdVec<ir::Value, Option<Value>>,
    constants: FxHashMap<Value, ir::Value>,
    types: Vec<(Type, TypeDescription)>,
    type_ids: FxHashMap<Type, ir::Type>,
    integers: FxHashMap<(u16, i64), ir::Value>,
}

impl Dictionary {
    /// A dictionary with room for `values` values. `void` is the type of instructions without a result.
    pub fn new(layout: Layout, void: Type, values: usize) -> Self {
        let mut type_ids = FxHashMap::with_capacity_and_hasher(14, Default::default());
        type_ids.insert(void, Program::VOID);
        Self {
            layout,
            values: IdVec::with_capacity(values),
            constants: FxHashMap::with_capacity_and_hasher(values / 12, Default::default()),
            types: vec![(void, void.describe(layout))],
            type_ids,
            integers: FxHashMap::default(),
        }
    }

    /// The value of `id`, unless the solver made it and it has no instruction yet.
    #[inline]
    pub fn get(&self, id: ir::Value) -> Option<Value> {
        self.values.get(id).copied().flatten()
    }

    /// The value of `id`, which must have one.
    #[inline]
    pub fn value(&self, id: ir::Value) -> Value {
        self.get(id).expect("the value exists in the function")
    }

    /// Makes `value` the value of `id`.
    #[inline]
    pub fn set(&mut self, id: ir::Value, value: Value) {
        *self.values.grow_to(id) = Some(value);
    }

    /// The id of a constant, of metadata or of inline assembly, which is added to `program` when first met.
    #[inline]
    pub fn id(&mut self, program: &mut Program, value: Value) -> ir::Value {
        self.constants.get(&value).copied().unwrap_or_else(|| self.add(program, value))
    }

    fn add(&mut self, program: &mut Program, value: Value) -> ir::Value {
        let ty = self.type_id(program, value.ty());
        let id = match value.describe_constant(self.layout) {
            Some(constant) => {
                let op = match () {
                    _ if constant.is_small_integer => Op::Integer,
                    _ if constant.is_poison => Op::Poison,
                    _ if constant.is_undef => Op::Undef,
                    _ => Op::Constant,
                };
                let base = (constant.base != value).then(|| self.id(program, constant.base));
                program.push_constant(op, ty, base, constant.number)
            }
            None => {
                assert!(!value.is_instruction(), "an instruction is used where it does not dominate");
                program.push(Label::new(Op::Opaque, ty), Effects::NONE, ir::Block::new(0), &[])
            }
        };
        self.set(id, value);
        self.constants.insert(value, id);
        id
    }

    /// The constant of type `ty` that is the sign-extended `number`.
    #[inline]
    pub fn integer(&mut self, program: &mut Program, ty: ir::Type, number: i64) -> ir::Value {
        if let Some(&id) = self.integers.get(&(ty.0, number)) {
            return id;
        }
        let id = self.id(program, self.ty(ty).signed_integer(number));
        self.integers.insert((ty.0, number), id);
        id
    }

    #[inline]
    pub fn ty(&self, id: ir::Type) -> Type {
        self.types[usize::from(id.0)].0
    }

    #[inline]
    pub fn describe(&self, id: ir::Type) -> TypeDescription {
        self.types[usize::from(id.0)].1
    }

    #[inline]
    pub fn type_id(&mut self, program: &mut Program, ty: Type) -> ir::Type {
        self.type_ids.get(&ty).copied().unwrap_or_else(|| self.add_type(program, ty))
    }

    fn add_type(&mut self, program: &mut Program, ty: Type) -> ir::Type {
        let id = ir::Type(self.types.len().try_into().expect("a function uses at most 65,536 types"));
        let description = ty.describe(self.layout);
        let bytes = u32::try_from(description.bits.div_ceil(8)).unwrap_or(0);
        program.types.push(TypeInfo {
            width: description.integer_width,
            bytes,
            is_vector: description.is_vector,
            is_aggregate: description.is_aggregate,
        });
        self.types.push((ty, description));
        self.type_ids.insert(ty, id);
        id
    }
}
