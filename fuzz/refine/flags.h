// When flags, attributes and metadata turn a defined result into poison.
#pragma once

#include "values.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Operator.h"

namespace refine {

inline bool wraps(unsigned opcode, bool isSigned, const APInt &a, const APInt &b) {
  bool overflow = false;
  switch (opcode) {
  case Instruction::Add:
    (void)(isSigned ? a.sadd_ov(b, overflow) : a.uadd_ov(b, overflow));
    break;
  case Instruction::Sub:
    (void)(isSigned ? a.ssub_ov(b, overflow) : a.usub_ov(b, overflow));
    break;
  case Instruction::Mul:
    (void)(isSigned ? a.smul_ov(b, overflow) : a.umul_ov(b, overflow));
    break;
  default:
    (void)(isSigned ? a.sshl_ov(b, overflow) : a.ushl_ov(b, overflow));
  }
  return overflow;
}

/// Whether the integer operands of `operation` break one of its flags. `b` repeats `a` for a cast.
inline bool breaksIntegerFlag(const Instruction &operation, const APInt &a, const APInt &b) {
  unsigned opcode = operation.getOpcode();
  switch (opcode) {
  case Instruction::Add:
  case Instruction::Sub:
  case Instruction::Mul:
  case Instruction::Shl:
    return (operation.hasNoSignedWrap() && wraps(opcode, true, a, b)) ||
           (operation.hasNoUnsignedWrap() && wraps(opcode, false, a, b));
  case Instruction::LShr:
  case Instruction::AShr:
    return operation.isExact() && a.lshr(b).shl(b) != a;
  case Instruction::UDiv:
    return operation.isExact() && !a.urem(b).isZero();
  case Instruction::SDiv:
    return operation.isExact() && !a.srem(b).isZero();
  case Instruction::Or:
    return cast<PossiblyDisjointInst>(operation).isDisjoint() && a.intersects(b);
  case Instruction::ZExt:
  case Instruction::UIToFP:
    return operation.hasNonNeg() && a.isNegative();
  case Instruction::Trunc: {
    unsigned width = operation.getType()->getScalarSizeInBits();
    return (operation.hasNoSignedWrap() && !a.isSignedIntN(width)) ||
           (operation.hasNoUnsignedWrap() && !a.isIntN(width));
  }
#if LLVM_VERSION_MAJOR >= 20
  case Instruction::ICmp:
    return cast<ICmpInst>(operation).hasSameSign() && a.isNegative() != b.isNegative();
#endif
  default:
    return false;
  }
}

/// Applies nnan, ninf and nsz to `result` for one of its operands, or for itself, of type `leaf`.
inline void applyFastMath(FastMathFlags flags, Side side, Type *leaf, const Lane &seen, Lane &result) {
  if (!leaf->isFloatingPointTy())
    return;
  if (!seen.defined())
    return result.poisonIf(flags.noNaNs() || flags.noInfs());
  APFloat number(leaf->getFltSemantics(), seen.bits);
  result.poisonIf((flags.noNaNs() && number.isNaN()) || (flags.noInfs() && number.isInfinity()));
  if (!flags.noSignedZeros() || !number.isZero())
    return;
  if (side == Side::Original)
    result.weaken(State::Any);
  else if (&seen == &result)
    result.bits.flipBit(result.bits.getBitWidth() - 1);
}

/// What attributes or metadata promise about a value.
struct Promises {
  std::optional<ConstantRange> range;
  bool nonnull = false;
  uint64_t alignment = 1;
  bool noundef = false;

  explicit Promises(AttributeSet attributes)
      : nonnull(attributes.hasAttribute(Attribute::NonNull)),
        alignment(attributes.getAlignment().valueOrOne().value()),
        noundef(attributes.hasAttribute(Attribute::NoUndef)) {
    if (attributes.hasAttribute(Attribute::Range))
      range = attributes.getAttribute(Attribute::Range).getRange();
  }

  explicit Promises(const Instruction &source)
      : nonnull(source.hasMetadata(LLVMContext::MD_nonnull)),
        noundef(source.hasMetadata(LLVMContext::MD_noundef)) {
    if (MDNode *node = source.getMetadata(LLVMContext::MD_range))
      range = getConstantRangeFromMetadata(*node);
    if (MDNode *node = source.getMetadata(LLVMContext::MD_align))
      alignment = mdconst::extract<ConstantInt>(node->getOperand(0))->getZExtValue();
  }

  void apply(Lanes &lanes) const {
    for (Lane &lane : lanes) {
      if (lane.defined())
        lane.poisonIf((range && !range->contains(lane.bits)) || (nonnull && lane.bits.isZero()) ||
                      (alignment > 1 && lane.bits.urem(alignment)));
      else
        lane.poisonIf(range || nonnull || alignment > 1);
      require(!noundef || lane.defined(), "a noundef value is undef or poison");
    }
  }
};

} // namespace refine
