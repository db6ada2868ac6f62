// One function under mutation, and random choices of its places and values.
#pragma once

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include <random>

namespace mutate {
using namespace llvm;

using Random = std::mt19937_64;

/// Whether a value of this type can be stored, chosen by a select and passed to any function.
inline bool isOrdinary(Type *type) {
  return type->isIntOrIntVectorTy() || type->isFPOrFPVectorTy() || type->isPtrOrPtrVectorTy() ||
         (type->isAggregateType() && type->isSized() && all_of(type->subtypes(), isOrdinary));
}

class Site {
public:
  Function &function;
  Random &random;

  Site(Function &function, Random &random) : function(function), random(random) {}

  Module &module() const { return *function.getParent(); }
  uint64_t below(uint64_t bound) { return random() % bound; }
  template <typename T> T pick(std::initializer_list<T> options) {
    return options.begin()[below(options.size())];
  }

  /// An instruction for which `wanted` holds, or null.
  Instruction *instruction(function_ref<bool(Instruction &)> wanted) {
    SmallVector<Instruction *, 64> candidates;
    for (Instruction &candidate : instructions(function))
      if (wanted(candidate))
        candidates.push_back(&candidate);
    return candidates.empty() ? nullptr : candidates[below(candidates.size())];
  }

  /// An instruction before which another can stand, and that `after`, if given, dominates.
  Instruction *place(const Instruction *after = nullptr) {
    DominatorTree tree(function);
    return instruction([&](Instruction &candidate) {
      return !isa<PHINode, AllocaInst>(candidate) && !candidate.isEHPad() &&
             tree.isReachableFromEntry(candidate.getParent()) &&
             (!after || tree.dominates(after, &candidate));
    });
  }

  /// An argument, variable or instruction that is available at `place` and whose type is `wanted`, or null.
  Value *existing(Instruction *place, function_ref<bool(Type *)> wanted) {
    DominatorTree tree(function);
    SmallVector<Value *, 64> candidates;
    for (Argument &parameter : function.args())
      candidates.push_back(&parameter);
    for (GlobalVariable &global : module().globals())
      candidates.push_back(&global);
    for (Instruction &candidate : instructions(function))
      if (&candidate != place && isOrdinary(candidate.getType()) && tree.dominates(&candidate, place))
        candidates.push_back(&candidate);
    erase_if(candidates,
             [&](Value *value) { return !isOrdinary(value->getType()) || !wanted(value->getType()); });
    return candidates.empty() ? nullptr : candidates[below(candidates.size())];
  }

  Constant *constant(Type *type) {
    if (!below(24))
      return below(2) ? UndefValue::get(type) : PoisonValue::get(type);
    if (type->isFPOrFPVectorTy())
      return ConstantFP::get(type, pick({0.0, -0.0, 1.0, 3.0, -1.5}));
    if (!type->isIntOrIntVectorTy())
      return Constant::getNullValue(type);
    unsigned width = type->getScalarSizeInBits();
    if (!below(10))
      return ConstantInt::get(type, APInt::getSignedMaxValue(width) + below(2));
    return ConstantInt::get(type, APInt(64, pick({0, 0, 1, 1, 2, 3, 4, 8, -1}), true).sextOrTrunc(width));
  }

  Value *value(Instruction *place, Type *type) {
    Value *found = existing(place, [&](Type *other) { return other == type; });
    return found && (type->isPointerTy() || below(5)) ? found : constant(type);
  }

  /// A pointer, or a short way beyond one; null if there is none.
  Value *address(Instruction *place) {
    Value *base = existing(place, [](Type *type) { return type->isPointerTy(); });
    if (!base || below(3))
      return base;
    IRBuilder<> builder(place);
    Value *index = existing(place, [](Type *type) { return type->isIntegerTy(); });
    index = index && below(2) ? builder.CreateAnd(builder.CreateZExtOrTrunc(index, builder.getInt64Ty()), 3)
                              : builder.getInt64(below(3));
    return builder.CreateGEP(builder.getInt32Ty(), base, index, "",
                             below(2) ? GEPNoWrapFlags::inBounds() : GEPNoWrapFlags::none());
  }

  /// An old condition, or a new comparison, most often for equality.
  Value *condition(Instruction *place) {
    IRBuilder<> builder(place);
    Value *left =
        existing(place, [](Type *type) { return type->isIntOrPtrTy() || type->isFloatingPointTy(); });
    if (!left || left->getType()->isIntegerTy(1))
      return left ? left : coin(place);
    using C = CmpInst;
    C::Predicate predicate = left->getType()->isFloatingPointTy()
                                 ? pick({C::FCMP_OEQ, C::FCMP_UNE, C::FCMP_OGT, C::FCMP_ULE})
                                 : pick({C::ICMP_EQ, C::ICMP_EQ, C::ICMP_NE, C::ICMP_ULT, C::ICMP_SGE});
    return builder.CreateCmp(predicate, left, value(place, left->getType()));
  }

  /// A condition that comes from outside, anew each time.
  Value *coin(Instruction *place) {
    IRBuilder<> builder(place);
    return builder.CreateCall(declare("outside.coin", FunctionType::get(builder.getInt1Ty(), false)));
  }

  /// Shows the values that nothing uses, and names all, since the interpreter knows blocks and objects by
  /// name.
  void finish() {
    FunctionCallee observe =
        declare("observe.any", FunctionType::get(Type::getVoidTy(module().getContext()), true));
    for (BasicBlock &block : function) {
      if (!block.hasName())
        block.setName("b");
      for (Instruction &instruction : block) {
        if (!instruction.hasName() && !instruction.getType()->isVoidTy())
          instruction.setName("m");
        if (instruction.use_empty() && isOrdinary(instruction.getType()) && !instruction.isTerminator() &&
            !isa<CallBase, AllocaInst>(instruction) && !block.getTerminator()->isEHPad() &&
            !block.getTerminatingMustTailCall())
          IRBuilder<>(block.getTerminator()).CreateCall(observe, {&instruction});
      }
    }
  }

  /// A function that returns, and that touches only what the program cannot.
  Function *declare(StringRef name, FunctionType *type, ModRefInfo access = ModRefInfo::ModRef) {
    auto *declared = cast<Function>(module().getOrInsertFunction(name, type).getCallee());
    declared->setMemoryEffects(MemoryEffects::inaccessibleMemOnly(access));
    declared->setDoesNotThrow();
    declared->setWillReturn();
    return declared;
  }
};

} // namespace mutate
