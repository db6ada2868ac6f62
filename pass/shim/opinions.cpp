// Doors to LLVM's folding, simplification and alias analysis.
#include "shim.h"

#include "llvm-c/Core.h"
#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Analysis/InstructionSimplify.h"
#include "llvm/Analysis/MemoryBuiltins.h"
#include "llvm/Analysis/ScalarEvolutionAliasAnalysis.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/ConstantFold.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Transforms/Utils/VNCoercion.h"

using namespace llvm;
using namespace congruent;

namespace {

#if LLVM_VERSION_MAJOR < 20
using EarliestEscapeAnalysis = EarliestEscapeInfo;
#endif

struct Aliases {
  EarliestEscapeAnalysis Escapes;
  BatchAAResults Within, Across;

  Aliases(AAResults &Results, DominatorTree &Tree)
      : Escapes(Tree), Within(Results, &Escapes), Across(Results, &Escapes) {
    Across.enableCrossIterationMode();
  }
};

const TargetLibraryInfo *libraryOf(const Analyses *A) { return &A->get<TargetLibraryAnalysis>(); }

unsigned opcodeOf(LLVMOpcode Opcode) {
  switch (Opcode) {
#define HANDLE_INST(Number, Name, Class)                                                                     \
  case LLVM##Name:                                                                                           \
    return Number;
#include "llvm/IR/Instruction.def"
  }
  llvm_unreachable("every opcode is listed");
}

} // namespace

DOOR Aliases *congruent_aliases_new(const Analyses *A) {
  return new Aliases(A->get<AAManager>(), A->get<DominatorTreeAnalysis>());
}

DOOR void congruent_aliases_delete(Aliases *All) { delete All; }

DOOR bool congruent_may_modify_call(Aliases *All, bool Across, Instruction *Writer, CallBase *Call) {
  return isModSet((Across ? All->Across : All->Within).getModRefInfo(Writer, Call));
}

DOOR bool congruent_may_modify(Aliases *All, bool Across, Instruction *Writer, Instruction *Access,
                               Value *Pointer, bool KeepTypes, bool KeepScopes) {
  auto *Transfer = dyn_cast<MemTransferInst>(Access);
  MemoryLocation Place = Transfer ? MemoryLocation::getForSource(Transfer) : MemoryLocation::get(Access);
  Place.Ptr = Pointer;
  if (!KeepTypes)
    Place.AATags.TBAA = Place.AATags.TBAAStruct = nullptr;
  if (!KeepScopes)
    Place.AATags.Scope = Place.AATags.NoAlias = nullptr;
  return isModSet((Across ? All->Across : All->Within).getModRefInfo(Writer, Place));
}

DOOR bool congruent_aliases_use_scalar_evolution(const Analyses *A) { return A->cached<SCEVAA>(); }

DOOR bool congruent_has_alias_scopes(const Instruction *I) {
  return I->hasMetadata(LLVMContext::MD_alias_scope) || I->hasMetadata(LLVMContext::MD_noalias);
}

DOOR MDNode *congruent_type_tag(const Instruction *I) { return I->getMetadata(LLVMContext::MD_tbaa); }

DOOR bool congruent_is_atomic(const Instruction *I) { return I->isAtomic(); }

DOOR bool congruent_is_volatile(const Instruction *I) { return I->isVolatile(); }

DOOR bool congruent_reads_inaccessible_memory(const CallBase *Call) {
  return isRefSet(Call->getMemoryEffects().getModRef(IRMemLocation::InaccessibleMem));
}

DOOR bool congruent_keeps_to_inaccessible_memory(const CallBase *Call) {
  return Call->onlyAccessesInaccessibleMemory();
}

DOOR const Value *congruent_underlying_object(const Value *Pointer) {
  // Farther than alias analysis looks, and bounded, since an unreachable address may be its own base.
  return getUnderlyingObject(Pointer, /*MaxLookup=*/128);
}

DOOR void congruent_separated_pointers(const Analyses *A, Items<Value *> Out) {
  for (Value *Each : A->get<AssumptionAnalysis>().assumptions())
    if (auto *Assume = cast_or_null<CallBase>(Each))
      for (unsigned At = 0; At != Assume->getNumOperandBundles(); ++At)
        if (OperandBundleUse Bundle = Assume->getOperandBundleAt(At);
            Bundle.getTagName() == "separate_storage")
          for (Value *Pointer : Bundle.Inputs)
            Out.put({Pointer});
}

DOOR Value *congruent_integer(Type *Ty, int64_t Number) { return ConstantInt::getSigned(Ty, Number); }

DOOR Value *congruent_fold_like(const Analyses *A, Instruction *Model, Constant **Operands, size_t Count) {
  const DataLayout &Layout = A->F->getDataLayout();
  ArrayRef<Constant *> All(Operands, Count);
  if (auto *Address = dyn_cast<GetElementPtrInst>(Model))
    return ConstantFoldConstant(
        ConstantExpr::getGetElementPtr(Address->getSourceElementType(), All.front(), All.drop_front()),
        Layout);
  return ConstantFoldInstOperands(Model, All, Layout, libraryOf(A), /*AllowNonDeterministic=*/false);
}

DOOR Value *congruent_fold_binary(LLVMOpcode Opcode, Constant *Left, Constant *Right) {
  return ConstantFoldBinaryInstruction(opcodeOf(Opcode), Left, Right);
}

DOOR Value *congruent_fold_cast(LLVMOpcode Opcode, Constant *Operand, Type *Ty) {
  return ConstantFoldCastInstruction(opcodeOf(Opcode), Operand, Ty);
}

DOOR Value *congruent_fold_comparison(const Analyses *A, uint8_t Predicate, Constant *Left, Constant *Right) {
  return ConstantFoldCompareInstOperands(Predicate, Left, Right, A->F->getDataLayout(), libraryOf(A),
                                         &A->F->front().front());
}

DOOR Value *congruent_fold_offset(const Analyses *A, Constant *Pointer, Constant *Bytes) {
  Constant *Address = ConstantExpr::getGetElementPtr(Type::getInt8Ty(A->F->getContext()), Pointer, Bytes);
  return ConstantFoldConstant(Address, A->F->getDataLayout());
}

DOOR Value *congruent_simplify(const Analyses *A, Instruction *I, Value **Operands, size_t Count) {
  SimplifyQuery Query(A->F->getDataLayout(), libraryOf(A), nullptr, nullptr, I, /*UseInstrInfo=*/false,
                      /*CanUseUndef=*/false);
  return simplifyInstructionWithOperands(I, ArrayRef(Operands, Count), Query);
}

DOOR bool congruent_is_well_defined(Value *V) { return isGuaranteedNotToBeUndefOrPoison(V); }

DOOR bool congruent_is_allocation_or_null(const Value *V) {
  return isNoAliasCall(V) &&
         !NullPointerIsDefined(cast<Instruction>(V)->getFunction(), V->getType()->getPointerAddressSpace());
}

DOOR bool congruent_is_invariant_load(Value *V) {
  return isa<LoadInst>(V) && cast<LoadInst>(V)->hasMetadata(LLVMContext::MD_invariant_load);
}

DOOR bool congruent_is_normal_float(Value *V) {
  auto *Float = dyn_cast<ConstantFP>(V);
  return Float && Float->getValueAPF().isNormal() && Float->getType()->isIEEELikeFPTy();
}

DOOR Value *congruent_load_from_constant(const Analyses *A, Constant *Pointer, Type *Ty) {
  return ConstantFoldLoadFromConstPtr(Pointer, Ty, A->F->getDataLayout());
}

DOOR Value *congruent_initial_value(const Analyses *A, Value *Object, Type *Ty) {
#if LLVM_VERSION_MAJOR < 20
  if (isa<AllocaInst>(Object))
    return UndefValue::get(Ty);
#endif
  return getInitialValueOfAllocation(Object, libraryOf(A), Ty);
}

DOOR Value *congruent_undef(Type *Ty) { return UndefValue::get(Ty); }

DOOR bool congruent_can_coerce(const Analyses *A, Value *Whole, Type *Ty) {
#if LLVM_VERSION_MAJOR < 21
  return VNCoercion::canCoerceMustAliasedValueToLoad(Whole, Ty, A->F->getDataLayout());
#else
  return VNCoercion::canCoerceMustAliasedValueToLoad(Whole, Ty, A->F);
#endif
}

DOOR Value *congruent_constant_piece(const Analyses *A, Constant *Whole, uint32_t Offset, Type *Ty) {
  return VNCoercion::getConstantValueForLoad(Whole, Offset, Ty, A->F->getDataLayout());
}

DOOR Value *congruent_constant_written(const Analyses *A, MemIntrinsic *Write, uint32_t Offset, Type *Ty) {
  return VNCoercion::getConstantMemInstValueForLoad(Write, Offset, Ty, A->F->getDataLayout());
}
