// Doors to integer constants of any width, and to the parts of an address.
#include "shim.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Operator.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Support/KnownBits.h"

using namespace llvm;
using namespace congruent;

static const APInt *splatOf(Value *V) {
  const APInt *Bits = nullptr;
  return PatternMatch::match(V, PatternMatch::m_APInt(Bits)) ? Bits : nullptr;
}

DOOR bool congruent_splat_bits(Value *V, uint64_t *Words) {
  const APInt *Bits = splatOf(V);
  if (!Bits || !Bits->isIntN(128))
    return false;
  std::copy_n(Bits->zextOrTrunc(128).getRawData(), 2, Words);
  return true;
}

DOOR Value *congruent_splat(Type *Ty, const uint64_t *Words) {
  return ConstantInt::get(Ty, APInt(Ty->getScalarSizeInBits(), ArrayRef(Words, 2)));
}

DOOR Value *congruent_resize_splat(Value *V, Type *Ty, bool IsSigned) {
  const APInt *Bits = splatOf(V);
  unsigned Width = Ty->getScalarSizeInBits();
  return Bits ? ConstantInt::get(Ty, IsSigned ? Bits->sextOrTrunc(Width) : Bits->zextOrTrunc(Width))
              : nullptr;
}

DOOR Value *congruent_power_of_two(Type *Ty, uint32_t Exponent) {
  unsigned Width = Ty->getScalarSizeInBits();
  return ConstantInt::get(Ty, Exponent < Width ? APInt::getOneBitSet(Width, Exponent) : APInt(Width, 0));
}

DOOR Value *congruent_only_nonzero_value(Instruction *I, const DataLayout *Layout) {
  APInt Possible = computeKnownBits(I, *Layout).getMaxValue();
  if (Possible.isPowerOf2())
    return ConstantInt::get(I->getType(), Possible);
  bool IsMask = ComputeNumSignBits(I, *Layout) == Possible.getBitWidth();
  return IsMask ? Constant::getAllOnesValue(I->getType()) : nullptr;
}

// Writes each variable index with its scale, and then a null. The result is the constant offset.
DOOR Value *congruent_address_terms(GEPOperator *Address, const DataLayout *Layout, Value **Terms) {
#if LLVM_VERSION_MAJOR < 20
  MapVector<Value *, APInt> Variables;
#else
  SmallMapVector<Value *, APInt, 4> Variables;
#endif
  Type *Ty = Layout->getIndexType(Address->getType());
  APInt Offset(Ty->getScalarSizeInBits(), 0);
  if (!Address->collectOffset(*Layout, Offset.getBitWidth(), Variables, Offset))
    return nullptr;
  for (auto &[Index, Scale] : Variables) {
    *Terms++ = Index;
    *Terms++ = ConstantInt::get(Ty, Scale);
  }
  *Terms = nullptr;
  return ConstantInt::get(Ty, Offset);
}

DOOR bool congruent_is_min_or_max(const Value *V) { return isa<MinMaxIntrinsic>(V); }

DOOR bool congruent_is_difference_or_zero(const Value *V) {
  auto *Call = dyn_cast<IntrinsicInst>(V);
  return Call && Call->getIntrinsicID() == Intrinsic::usub_sat;
}

DOOR Type *congruent_index_type(const DataLayout *Layout, Type *Pointer) {
  return Layout->getIndexType(Pointer);
}

DOOR bool congruent_is_never_undef(Value *V) { return isGuaranteedNotToBeUndef(V); }

DOOR bool congruent_has_more_uses_than(const Value *V, uint32_t Count) {
  return V->hasNUsesOrMore(Count + 1);
}
