// What is known of a module before it runs: which functions the interpreter can judge, and what they name.
#pragma once

#include "memory.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"

namespace refine {

class Program {
public:
  Module &module;

  explicit Program(Module &module) : module(module) {
    for (GlobalValue &global : module.global_values())
      globals[addressOf(global.getName()).origin] = &global;
  }

  /// The function or alias that `pointer` names, if any.
  GlobalValue *globalAt(const Lane &pointer) const {
    return pointer.defined() && pointer.bits == pointer.origin ? globals.lookup(pointer.origin) : nullptr;
  }

  /// Adds the names of the variables that the function `name` can reach.
  void addVariablesOf(StringRef name, StringSet<> &names) const {
    SmallPtrSet<const Value *, 32> seen;
    SmallVector<const Constant *> pending;
    auto reach = [&](const Value *value) {
      if (isa_and_nonnull<Constant>(value) && !isa<ConstantData>(value) && seen.insert(value).second)
        pending.push_back(cast<Constant>(value));
    };
    reach(module.getNamedValue(name));
    while (!pending.empty()) {
      const Constant *next = pending.pop_back_val();
      if (isa<GlobalVariable>(next))
        names.insert(next->getName());
      for_each(next->operand_values(), reach);
      if (auto *function = dyn_cast<Function>(next))
        for (const Instruction &instruction : instructions(*function))
          for_each(instruction.operand_values(), reach);
    }
  }

  /// Stops the run if `function` has something whose meaning, or undefined behaviour, is not modelled.
  void requireSupport(const Function &function) {
    auto [entry, isNew] = obstacles.try_emplace(&function);
    if (isNew)
      entry->second = obstacleIn(function);
    if (entry->second)
      throw Stop{Stop::Unsupported, entry->second};
  }

  static bool supports(Type *type) {
    if (isa<FixedVectorType>(type) && type->getScalarType()->isPointerTy())
      return false;
    if (type->isArrayTy() && type->getArrayNumElements() >= ObjectSpacing)
      return false;
    if (isa<FixedVectorType, ArrayType, StructType>(type))
      return type->getNumContainedTypes() && all_of(type->subtypes(), supports);
    if (type->isPointerTy())
      return !type->getPointerAddressSpace();
    return type->isIntegerTy() || type->isFloatTy() || type->isDoubleTy() || type->isVoidTy() ||
           type->isLabelTy();
  }

private:
  DenseMap<uint64_t, GlobalValue *> globals;
  DenseMap<const Function *, const char *> obstacles;

  static bool supportsAttributes(const AttributeList &attributes) {
    using A = Attribute;
    return none_of(ArrayRef({A::ByVal, A::InAlloca, A::Preallocated, A::SwiftError, A::StrictFP,
                             A::PresplitCoroutine, A::ReturnsTwice, A::NullPointerIsValid}),
                   [&](A::AttrKind kind) { return attributes.hasAttrSomewhere(kind); });
  }

  static bool supportsMetadata(const Instruction &instruction) {
    using C = LLVMContext;
    static const unsigned firstCustom = LLVMContext().getMDKindID("not one of LLVM's");
    bool isAccess = isa<LoadInst, StoreInst, MemIntrinsic>(instruction);
    SmallVector<std::pair<unsigned, MDNode *>> attached;
    instruction.getAllMetadataOtherThanDebugLoc(attached);
    return all_of(make_first_range(attached), [&](unsigned kind) {
      if (is_contained({C::MD_tbaa, C::MD_alias_scope, C::MD_noalias, C::MD_invariant_load}, kind))
        return isAccess;
      return kind >= firstCustom ||
             is_contained({C::MD_range, C::MD_nonnull, C::MD_noundef, C::MD_align, C::MD_dereferenceable,
                           C::MD_invariant_group, C::MD_tbaa_struct, C::MD_prof, C::MD_loop,
                           C::MD_nontemporal, C::MD_annotation, C::MD_unpredictable},
                          kind);
    });
  }

  static const char *obstacleIn(const Function &function) {
    auto supportsType = [](const Value *value) { return supports(value->getType()); };
    if (!supportsAttributes(function.getAttributes()))
      return "an attribute";
    for (const Instruction &instruction : instructions(function)) {
      auto *call = dyn_cast<CallBase>(&instruction);
      auto *slot = dyn_cast<AllocaInst>(&instruction);
      auto *gep = dyn_cast<GetElementPtrInst>(&instruction);
      if (isa<AtomicRMWInst, AtomicCmpXchgInst, VAArgInst, CallBrInst>(instruction))
        return instruction.getOpcodeName();
      if (!isa<NoAliasScopeDeclInst>(instruction) &&
          (!supportsType(&instruction) || !all_of(instruction.operand_values(), supportsType) ||
           (slot && slot->getAllocatedType()->isScalableTy()) ||
           (gep && gep->getSourceElementType()->isScalableTy())))
        return "a type";
      if (!supportsMetadata(instruction))
        return "metadata";
      if (call && (call->isInlineAsm() || !supportsAttributes(call->getAttributes()) ||
                   (call->hasOperandBundles() && !isa<AssumeInst>(call))))
        return "a call";
    }
    return nullptr;
  }
};

} // namespace refine
