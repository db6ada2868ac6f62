// Doors that take instructions, types, attributes and constants apart, so that they can be compared.
// Each type has a twin in pass/plugin/llvm/anatomy.rs.
#include "shim.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace congruent;

namespace {

enum class Role : uint8_t { Plain, Debug, ScopeDeclaration, Lifetime, Fill, Copy, Frame };

struct Anatomy {
  Type *Inner;
  uint8_t Flags;
  bool HasMetadata, IsLoose;
};

struct CallAnatomy {
  Role Kind;
  bool Reads, Writes, IsSpeculatable, Commutes, IsRigid, CannotMerge;
};

struct Step {
  Value *Index;
  uint64_t Bytes;
  bool IsField, IsScalable;
};

struct AttributeEntry {
  void *Identity;
  Type *Ty;
  uint32_t Position, Kind;
};

struct Attachment {
  MDNode *Node;
  uint32_t Kind;
};

Role roleOf(const CallBase *Call) {
  if (isa<DbgInfoIntrinsic>(Call))
    return Role::Debug;
  if (Call->isLifetimeStartOrEnd())
    return Role::Lifetime;
  if (auto *Memory = dyn_cast<MemIntrinsic>(Call); Memory && !Memory->isVolatile())
    return isa<MemSetInst>(Call) ? Role::Fill : isa<MemTransferInst>(Call) ? Role::Copy : Role::Plain;
  switch (Call->getIntrinsicID()) {
  case Intrinsic::experimental_noalias_scope_decl:
    return Role::ScopeDeclaration;
  case Intrinsic::addressofreturnaddress:
  case Intrinsic::eh_dwarf_cfa:
  case Intrinsic::frameaddress:
  case Intrinsic::localescape:
  case Intrinsic::read_register:
  case Intrinsic::read_volatile_register:
  case Intrinsic::returnaddress:
  case Intrinsic::sponentry:
    return Role::Frame;
  default:
    return Role::Plain;
  }
}

AttributeList attributesOf(const Value *V) {
  auto *Call = dyn_cast<CallBase>(V);
  if (auto *Variable = dyn_cast<GlobalVariable>(V))
    return Variable->getAttributesAsList(AttributeList::FunctionIndex);
  return Call ? Call->getAttributes() : cast<Function>(V)->getAttributes();
}

// Whether the attributes of its arguments and result can at worst make poison.
bool onlyPoisons(const CallBase *Call) {
  AttributeList List = Call->getAttributes();
  auto Poisons = [](Attribute A) {
    return !A.isStringAttribute() &&
           is_contained({Attribute::Alignment, Attribute::NoFPClass, Attribute::NonNull, Attribute::Range},
                        A.getKindAsEnum());
  };
  for (unsigned Position : List.indexes())
    if (Position != AttributeList::FunctionIndex && !all_of(List.getAttributes(Position), Poisons))
      return false;
  return true;
}

template <typename Access> void putAccess(const Access *I, Items<uint64_t> Out) {
  Out.put({I->isVolatile(), I->getAlign().value(), I->getSyncScopeID()});
}

// What is neither an operand, a flag, a type, an attribute, a predicate nor metadata.
void putDetails(const Instruction *I, Items<uint64_t> Out) {
  if (auto *Load = dyn_cast<LoadInst>(I)) {
    putAccess(Load, Out);
    Out.put({uint64_t(Load->getOrdering())});
  } else if (auto *Store = dyn_cast<StoreInst>(I)) {
    putAccess(Store, Out);
    Out.put({uint64_t(Store->getOrdering())});
  } else if (auto *Call = dyn_cast<CallBase>(I)) {
    auto *Plain = dyn_cast<CallInst>(Call);
    Out.put({Call->getCallingConv(), Plain ? uint64_t(Plain->getTailCallKind()) : 0});
    for (const auto &Bundle : Call->bundle_op_infos())
      Out.put({Bundle.Tag->second, Bundle.End - Bundle.Begin});
  } else if (auto *Slot = dyn_cast<AllocaInst>(I)) {
    Out.put({Slot->getAlign().value(), Slot->isUsedWithInAlloca(), Slot->isSwiftError()});
  } else if (auto *Update = dyn_cast<AtomicRMWInst>(I)) {
    putAccess(Update, Out);
    Out.put({uint64_t(Update->getOrdering()), Update->getOperation()});
  } else if (auto *Exchange = dyn_cast<AtomicCmpXchgInst>(I)) {
    putAccess(Exchange, Out);
    Out.put({uint64_t(Exchange->getSuccessOrdering()), uint64_t(Exchange->getFailureOrdering()),
             Exchange->isWeak()});
  } else if (auto *Fence = dyn_cast<FenceInst>(I)) {
    Out.put({uint64_t(Fence->getOrdering()), Fence->getSyncScopeID()});
  } else if (auto *Pad = dyn_cast<LandingPadInst>(I)) {
    Out.put({Pad->isCleanup()});
  } else if (auto *Dispatch = dyn_cast<CatchSwitchInst>(I)) {
    Out.put({Dispatch->hasUnwindDest()});
  }
}

} // namespace

DOOR void congruent_anatomy(const Instruction *I, Anatomy *Out, Items<uint64_t> Details) {
  auto *Call = dyn_cast<CallBase>(I);
  auto *Slot = dyn_cast<AllocaInst>(I);
  Type *Inner = Call ? Call->getFunctionType() : Slot ? Slot->getAllocatedType() : nullptr;
  *Out = {Inner, uint8_t(I->getRawSubclassOptionalData()), I->hasMetadataOtherThanDebugLoc(),
          isApproximate(*I)};
  putDetails(I, Details);
}

DOOR void congruent_call_anatomy(const CallBase *Call, CallAnatomy *Out) {
  bool IsRigid = Call->isConvergent() || Call->hasFnAttr(Attribute::ReturnsTwice);
  // A coroutine may go on in another thread, where even a call that reads no memory has another result.
  bool Writes = Call->getFunction()->isPresplitCoroutine() || Call->mayHaveSideEffects() ||
                Call->isStrictFP() || Call->hasOperandBundles() || Call->isInlineAsm() ||
                Call->isMustTailCall();
  // The call itself copies a `byval` argument, and uses up an `inalloca` one, whatever its callee does.
  bool Reads = Call->mayReadFromMemory();
  for (unsigned At = 0; At < Call->arg_size(); ++At)
    if (Call->isPassPointeeByValueArgument(At))
      (Call->isByValArgument(At) ? Reads : Writes) = true;
  *Out = {roleOf(Call),
          Reads,
          Writes,
          !Writes && isa<IntrinsicInst>(Call) && Call->hasFnAttr(Attribute::Speculatable) &&
              onlyPoisons(Call),
          Call->isCommutative() &&
              Call->getAttributes().getParamAttrs(0) == Call->getAttributes().getParamAttrs(1),
          IsRigid,
          Call->cannotMerge()};
}

DOOR bool congruent_has_loose_arithmetic(const Function *F) { return any_of(instructions(F), isApproximate); }

DOOR uint32_t congruent_raw_flags(const Value *V) { return V->getRawSubclassOptionalData(); }

DOOR bool congruent_is_speculatable(const Instruction *I) { return isSafeToSpeculativelyExecute(I); }

DOOR bool congruent_has_side_effects(const Instruction *I) { return I->mayHaveSideEffects(); }

DOOR bool congruent_is_static_slot(const AllocaInst *Slot) { return Slot->isStaticAlloca(); }

DOOR bool congruent_closes_finite_loop(const Instruction *Terminator) {
  MDNode *Loop = Terminator->getMetadata(LLVMContext::MD_loop);
  return Terminator->getFunction()->mustProgress() || findOptionMDForLoopID(Loop, "llvm.loop.mustprogress");
}

DOOR void congruent_address_steps(const GEPOperator *Address, const DataLayout *Layout, Items<Step> Out) {
  for (auto At = gep_type_begin(Address), End = gep_type_end(Address); At != End; ++At) {
    StructType *Struct = At.getStructTypeOrNull();
    TypeSize Size = Struct ? Layout->getStructLayout(Struct)->getElementOffset(
                                 cast<Constant>(At.getOperand())->getUniqueInteger().getZExtValue())
                           : At.getSequentialElementStride(*Layout);
    Out.put({{At.getOperand(), Size.getKnownMinValue(), Struct != nullptr, Size.isScalable()}});
  }
}

DOOR void congruent_address_range(const GEPOperator *Address, Items<uint64_t> Out) {
  std::optional<ConstantRange> Range = Address->getInRange();
  Out.put({Range.has_value()});
  if (Range)
    for (const APInt &Bound : {Range->getLower(), Range->getUpper()})
      Out.put(ArrayRef<uint64_t>(Bound.getRawData(), Bound.getNumWords()));
}

DOOR void congruent_type_anatomy(const Type *Ty, Items<uint64_t> Details, Items<Type *> Parts) {
  Details.put({Ty->getTypeID()});
  if (auto *Struct = dyn_cast<StructType>(Ty))
    Details.put({Struct->isPacked(), Struct->isOpaque()});
  else if (auto *Array = dyn_cast<ArrayType>(Ty))
    Details.put({Array->getNumElements()});
  else if (auto *Signature = dyn_cast<FunctionType>(Ty))
    Details.put({Signature->isVarArg()});
  else
    return Details.put({reinterpret_cast<uintptr_t>(Ty)});
  Parts.put(Ty->subtypes());
}

DOOR void *congruent_attribute_list(const Value *V) { return attributesOf(V).getRawPointer(); }

DOOR void congruent_attributes(const Value *V, Items<AttributeEntry> Out) {
  AttributeList List = attributesOf(V);
  for (unsigned Position : List.indexes())
    for (Attribute A : List.getAttributes(Position))
      Out.put({{A.getRawPointer(), A.isTypeAttribute() ? A.getValueAsType() : nullptr, Position,
                A.isStringAttribute() ? Attribute::None : A.getKindAsEnum()}});
}

DOOR void congruent_attachments(const Value *V, Items<Attachment> Out) {
  SmallVector<std::pair<unsigned, MDNode *>, 4> All;
  if (auto *I = dyn_cast<Instruction>(V))
    I->getAllMetadataOtherThanDebugLoc(All);
  else
    cast<GlobalObject>(V)->getAllMetadata(All);
  for (auto [Kind, Node] : All)
    Out.put({{Node, Kind}});
}

DOOR bool congruent_node_parts(const Metadata *Node, Items<Metadata *> Out) {
  auto *Tuple = dyn_cast<MDTuple>(Node);
  if (Tuple)
    for (const MDOperand &Part : Tuple->operands())
      if (!isa_and_nonnull<DILocation>(Part.get()))
        Out.put({Part.get()});
  return Tuple;
}

DOOR bool congruent_node_is_distinct(const Metadata *Node) {
  return isa<MDNode>(Node) && cast<MDNode>(Node)->isDistinct();
}

DOOR bool congruent_node_is_text(const Metadata *Node) { return isa<MDString>(Node); }

DOOR Text congruent_node_name(const Metadata *Node) {
  auto *Tuple = dyn_cast<MDTuple>(Node);
  auto *Name = Tuple && Tuple->getNumOperands() ? dyn_cast_or_null<MDString>(Tuple->getOperand(0)) : nullptr;
  return Text::of(Name ? Name->getString() : "");
}

DOOR MDNode *congruent_loop_node(const Instruction *I) { return I->getMetadata(LLVMContext::MD_loop); }
