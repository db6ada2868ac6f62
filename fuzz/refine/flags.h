// When flags, attributes and metadata turn a defined result into poison, or into another value.
#pragma once

#include "memory.h"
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
    result.weaken(State::Open);
  if (&seen == &result)
    result.bits.flipBit(result.bits.getBitWidth() - 1);
}

/// Applies reassoc, contract, arcp and afn. In the original, arithmetic with one of them may give any number.
/// The optimised program is off by one unit in the last place, where the flag has a bearing on the operation.
inline void approximate(const Instruction &operation, Side side, Lane &result) {
  FastMathFlags flags = operation.getFastMathFlags();
  bool isCall = isa<CallBase>(operation), divides = operation.getOpcode() == Instruction::FDiv;
  bool regroups = flags.allowReassoc() || flags.allowContract();
  if (!(operation.isBinaryOp() || isCall) || !(regroups || flags.allowReciprocal() || flags.approxFunc()))
    return;
  bool deviates =
      regroups || (divides && flags.allowReciprocal()) || ((divides || isCall) && flags.approxFunc());
  if (deviates && APFloat(operation.getType()->getScalarType()->getFltSemantics(), result.bits).isNormal())
    result.bits.flipBit(0);
  if (side == Side::Original)
    result.weaken(State::Open);
}

/// What attributes or metadata promise about a value.
struct Promises {
  std::optional<ConstantRange> range;
  bool nonnull = false;
  uint64_t alignment = 1;
  bool noundef = false;
  uint64_t dereferenceable = 0;
  FPClassTest excluded = fcNone;
  /// `!even` stands for the kinds that an optimiser does not know, and so cannot keep for another value's
  /// users.
  bool even = false;

  explicit Promises(AttributeSet attributes)
      : nonnull(attributes.hasAttribute(Attribute::NonNull)),
        alignment(attributes.getAlignment().valueOrOne().value()),
        noundef(attributes.hasAttribute(Attribute::NoUndef)),
        dereferenceable(attributes.getDereferenceableBytes()), excluded(attributes.getNoFPClass()) {
    if (attributes.hasAttribute(Attribute::Range))
      range = attributes.getAttribute(Attribute::Range).getRange();
  }

  explicit Promises(const Instruction &source)
      : nonnull(source.hasMetadata(LLVMContext::MD_nonnull)),
        noundef(source.hasMetadata(LLVMContext::MD_noundef)), even(source.hasMetadata("even")) {
    if (MDNode *node = source.getMetadata(LLVMContext::MD_dereferenceable))
      dereferenceable = mdconst::extract<ConstantInt>(node->getOperand(0))->getZExtValue();
    if (MDNode *node = source.getMetadata(LLVMContext::MD_range))
      range = getConstantRangeFromMetadata(*node);
    if (MDNode *node = source.getMetadata(LLVMContext::MD_align))
      alignment = mdconst::extract<ConstantInt>(node->getOperand(0))->getZExtValue();
  }

  void apply(Lanes &lanes, const Memory &memory) const {
    for (Lane &lane : lanes) {
      if (lane.defined())
        lane.poisonIf((range && !range->contains(lane.bits)) || (nonnull && lane.bits.isZero()) ||
                      (alignment > 1 && lane.bits.urem(alignment)) || (even && lane.bits[0]) ||
                      (excluded && (classOf(lane.bits) & excluded)));
      else
        lane.poisonIf(range || nonnull || alignment > 1 || even || excluded);
      require(!noundef || lane.state <= State::Open, "a noundef value is undef or poison");
      require(!dereferenceable || memory.holds(lane, dereferenceable), "a pointer is not dereferenceable");
    }
  }

  static FPClassTest classOf(const APInt &bits) {
    APFloat number(bits.getBitWidth() == 32 ? APFloat::IEEEsingle() : APFloat::IEEEdouble(), bits);
    return number.isNaN() ? fcNan : number.classify();
  }
};

} // namespace refine
