// Doors that report many facts about a value in one call. Each type has a twin in
// pass/plugin/llvm/describe.rs.
#include "shim.h"

#include "llvm-c/Core.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/InlineAsm.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace congruent;

namespace {

enum class Builtin : uint8_t {
  None,
  Assume,
  LifetimeStart,
  ScopeDeclaration,
  Memset,
  Memcpy,
  Approximation,
  Add,
  Sub,
  Mul
};

struct Description {
  Type *Ty;
  Instruction *Next;
  LLVMOpcode Opcode;
  uint32_t OperandCount;
  uint8_t Predicate;
  bool IsUsed, IsUsedByNextOnly, IsSimple;
};

struct CallDescription {
  const void *Attributes;
  Type *Signature;
  Function *Callee;
  uint32_t Convention, ArgumentCount;
  Builtin Kind;
  bool Reads, Writes, WritesAnywhere, Continues, Commutes, IsVolatile, HasNoAliasResult, HasAliasTags;
  bool HasMetadata;
  bool IsConvergent, IsStrict, CannotMerge, MustTail, HasBundles, ReturnsTwice, AcceptsPoison;
};

struct AddressDescription {
  Type *Source;
  int64_t Offset;
  uint64_t Scale;
  uint32_t IndexWidth, Variables, LastVariable;
  bool IsFixed;
};

struct TypeDescription {
  uint64_t Bits;
  uint32_t IntegerWidth;
  bool IsVoid, IsVector, IsPointer, IsAggregate, IsToken, HasAliasedEncodings;
};

struct ConstantDescription {
  Value *Base;
  int64_t Number;
  bool IsSmallInteger, IsUndef, IsPoison;
};

struct FixedOperand {
  Value *Operand;
  uint32_t Position;
};

Builtin builtinOf(Intrinsic::ID Id) {
  switch (Id) {
  case Intrinsic::assume:
    return Builtin::Assume;
  case Intrinsic::lifetime_start:
    return Builtin::LifetimeStart;
  case Intrinsic::experimental_noalias_scope_decl:
    return Builtin::ScopeDeclaration;
  case Intrinsic::memset:
  case Intrinsic::memset_inline:
    return Builtin::Memset;
  case Intrinsic::memcpy:
  case Intrinsic::memcpy_inline:
  case Intrinsic::memmove:
    return Builtin::Memcpy;
  case Intrinsic::fmuladd:
  case Intrinsic::vp_fmuladd:
  case Intrinsic::powi:
    return Builtin::Approximation;
  case Intrinsic::sadd_with_overflow:
  case Intrinsic::uadd_with_overflow:
    return Builtin::Add;
  case Intrinsic::ssub_with_overflow:
  case Intrinsic::usub_with_overflow:
    return Builtin::Sub;
  case Intrinsic::smul_with_overflow:
  case Intrinsic::umul_with_overflow:
    return Builtin::Mul;
  default:
    return Builtin::None;
  }
}

} // namespace

DOOR void congruent_describe(Instruction *I, Description *Out, Value **Operands, uint32_t Room) {
  *Out = {I->getType(),
          I->getNextNode(),
          LLVMGetInstructionOpcode(wrap(I)),
          I->getNumOperands(),
          0,
          !I->use_empty(),
          I->hasOneUse() && I->user_back() == I->getNextNode(),
          false};
  // An instruction's operands lie just before it.
  for (int Line = -1; Line != 2; ++Line)
    __builtin_prefetch(reinterpret_cast<void *>(reinterpret_cast<intptr_t>(Out->Next) + 64 * Line));
  const Use *Uses = I->getOperandList();
  for (uint32_t At = 0, End = std::min(Room, Out->OperandCount); At != End; ++At)
    Operands[At] = Uses[At];
  if (auto *Load = dyn_cast<LoadInst>(I)) {
    Out->IsSimple = Load->isSimple();
  } else if (auto *Store = dyn_cast<StoreInst>(I)) {
    Out->IsSimple = Store->isSimple();
  } else if (auto *Compare = dyn_cast<CmpInst>(I)) {
    Out->Predicate = Compare->getPredicate();
  }
}

DOOR void congruent_describe_call(CallBase *Call, CallDescription *Out) {
  MemoryEffects Memory = Call->getMemoryEffects();
  auto *Memset = dyn_cast<MemIntrinsic>(Call);
  *Out = {};
  Out->ArgumentCount = Call->arg_size();
  Out->Kind = builtinOf(Call->getIntrinsicID());
  Out->Reads = isRefSet(Memory.getModRef());
  Out->Writes = isModSet(Memory.getModRef());
  Out->WritesAnywhere = isModSet(Memory.getModRef(IRMemLocation::Other));
  Out->Continues = Call->doesNotThrow() && Call->hasFnAttr(Attribute::WillReturn);
  auto *Assembly = dyn_cast<InlineAsm>(Call->getCalledOperand());
  Out->IsVolatile = Memset ? Memset->isVolatile() : Assembly && Assembly->hasSideEffects();
  Out->HasNoAliasResult = Call->getType()->isPointerTy() && Call->hasRetAttr(Attribute::NoAlias);
  Out->HasMetadata = Call->hasMetadataOtherThanDebugLoc();
  Out->HasAliasTags = Out->HasMetadata && Call->getAAMetadata();
  if (Out->Writes)
    return;
  Out->Attributes = Call->getAttributes().getRawPointer();
  Out->Signature = Call->getFunctionType();
  Out->Callee = Call->getCalledFunction();
  Out->Convention = Call->getCallingConv();
  Out->Commutes = Call->isCommutative();
  Out->IsConvergent = Call->isConvergent();
  Out->IsStrict = Call->isStrictFP();
  Out->CannotMerge = Call->cannotMerge();
  Out->MustTail = Call->isMustTailCall();
  Out->HasBundles = Call->hasOperandBundles();
  Out->AcceptsPoison = !isa<IntrinsicInst>(Call) && any_of(Call->args(), [&](const Use &Argument) {
    return !Call->isPassingUndefUB(Argument.getOperandNo());
  });
  Out->ReturnsTwice = Call->hasFnAttr(Attribute::ReturnsTwice);
}

DOOR void congruent_describe_address(GetElementPtrInst *Address, const DataLayout *Layout,
                                     AddressDescription *Out) {
  *Out = {
      Address->getSourceElementType(), 0, 0, Layout->getIndexTypeSizeInBits(Address->getType()), 0, 0, true};
  uint64_t Offset = 0;
  uint32_t Position = 1;
  for (auto Step = gep_type_begin(Address), End = gep_type_end(Address); Step != End; ++Step, ++Position) {
    auto *Index = dyn_cast<ConstantInt>(Step.getOperand());
    StructType *Struct = Step.getStructTypeOrNull();
    TypeSize Size = Struct && Index ? Layout->getStructLayout(Struct)->getElementOffset(Index->getZExtValue())
                                    : Step.getSequentialElementStride(*Layout);
    Out->IsFixed &= !Size.isScalable();
    Out->Scale = Out->Variables && Index ? Out->Scale : Size.getKnownMinValue();
    if (Index && Index->getBitWidth() <= 64) {
      Offset += Size.getKnownMinValue() * (Struct ? 1 : Index->getSExtValue());
    } else {
      ++Out->Variables;
      Out->LastVariable = Position;
    }
  }
  Out->Offset = Offset;
}

DOOR void congruent_describe_type(Type *Ty, const DataLayout *Layout, TypeDescription *Out) {
  bool HasFixedSize = Ty->isSized() && !Ty->isScalableTy();
  *Out = {HasFixedSize ? Layout->getTypeSizeInBits(Ty).getFixedValue() : 0,
          Ty->isIntOrIntVectorTy() ? Ty->getScalarSizeInBits() : 0,
          Ty->isVoidTy(),
          Ty->isVectorTy(),
          Ty->isPtrOrPtrVectorTy(),
          Ty->isAggregateType(),
          Ty->isTokenTy() || Ty->isTargetExtTy() || Ty->isX86_AMXTy(),
          Ty->getScalarType()->isX86_FP80Ty() || Ty->getScalarType()->isPPC_FP128Ty()};
}

DOOR void congruent_describe_constant(Constant *C, const DataLayout *Layout, ConstantDescription *Out) {
  *Out = {C, 0, false, isa<UndefValue>(C), isa<PoisonValue>(C)};
  Constant *Scalar = C->getType()->isVectorTy() && !Out->IsUndef ? C->getSplatValue() : C;
  if (auto *Integer = dyn_cast_or_null<ConstantInt>(Scalar)) {
    Out->IsSmallInteger = Integer->getValue().isSignedIntN(64);
    Out->Number = Out->IsSmallInteger ? Integer->getSExtValue() : 0;
  } else if (C->getType()->isPointerTy() && isa<ConstantExpr>(C) &&
             Layout->getIndexTypeSizeInBits(C->getType()) == Layout->getIndexSizeInBits(0)) {
    APInt Offset(Layout->getIndexTypeSizeInBits(C->getType()), 0);
    Value *Base = C->stripAndAccumulateConstantOffsets(*Layout, Offset, /*AllowNonInbounds=*/true);
    // LLVM folds an offset from null to an inttoptr.
    if (ConstantInt *Number;
        PatternMatch::match(Base, PatternMatch::m_IntToPtr(PatternMatch::m_ConstantInt(Number))) &&
        Layout->getPointerTypeSizeInBits(Base->getType()) == Offset.getBitWidth()) {
      Offset += Number->getValue().zextOrTrunc(Offset.getBitWidth());
      Base = Constant::getNullValue(Base->getType());
    }
    if (Base->getType() == C->getType() && Offset.isSignedIntN(64))
      *Out = {Base, Offset.getSExtValue(), false, false, false};
  }
}

DOOR uint32_t congruent_instruction_count(const Function *F) {
  uint32_t Count = 0;
  for (const BasicBlock &Block : *F)
    Count += Block.size();
  return Count;
}

DOOR uint32_t congruent_index_width(const DataLayout *Layout) { return Layout->getIndexSizeInBits(0); }

DOOR bool congruent_is_unsplit_coroutine(const Function *F) { return F->isPresplitCoroutine(); }

DOOR bool congruent_is_private_argument(const Argument *A) {
  return A->hasNoAliasAttr() || A->hasByValAttr();
}

DOOR bool congruent_is_copied_argument(const Argument *A) { return A->hasPassPointeeByValueCopyAttr(); }

DOOR bool congruent_may_write(const Instruction *I) { return I->mayWriteToMemory(); }

DOOR bool congruent_starts_whole_lifetime(const CallBase *Start) {
  auto *Slot = dyn_cast<AllocaInst>(Start->getArgOperand(Start->arg_size() - 1));
  if (!Slot || Start->arg_size() == 1)
    return Slot;
  std::optional<TypeSize> Size = Slot->getAllocationSize(Slot->getDataLayout());
  return Size && Size->isFixed() && cast<ConstantInt>(Start->getArgOperand(0))->getZExtValue() >= *Size;
}

DOOR void congruent_fixed_operands(const Instruction *I, Items<FixedOperand> Out) {
  for (const Use &Operand : I->operands())
    if (!canReplaceOperandWithVariable(I, Operand.getOperandNo()))
      Out.put({{Operand, Operand.getOperandNo()}});
}

DOOR Value *congruent_case_value(SwitchInst *Switch, uint32_t Slot) {
  return SwitchInst::CaseIt::fromSuccessorIndex(Switch, Slot)->getCaseValue();
}

DOOR Value *congruent_shuffle_mask(ShuffleVectorInst *Shuffle) { return Shuffle->getShuffleMaskForBitcode(); }

DOOR const char *congruent_opcode_name(const Instruction *I) { return I->getOpcodeName(); }
