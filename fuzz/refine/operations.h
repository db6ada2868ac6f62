// The instructions that have no effect: from the operands' lanes to the result's.
//
// Integer arithmetic, addresses and the movement of lanes are computed here. The bits of the rest
// (floating point, intrinsics) come from LLVM's constant folder; their poison is still ours.
#pragma once

#include "flags.h"
#include "memory.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/Analysis/VectorUtils.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"

namespace refine {

class Operations {
public:
  Operations(Side side, const DataLayout &layout, const Memory &memory)
      : side(side), layout(layout), memory(memory) {}

  /// What undef, or with `Open` a frozen undef, is on this side.
  Lane unspecified(unsigned width, State state = State::Any) {
    return side == Side::Original ? Lane{APInt(width, 0), state} : Lane{noise.bits(width)};
  }

  static Lane labelOf(const BasicBlock &block) {
    return addressOf((block.getParent()->getName() + " " + block.getName()).str());
  }

  Lanes constant(const Constant *value) {
    Lanes lanes;
    append(value, lanes);
    return lanes;
  }

  Lanes evaluate(Instruction &operation, ArrayRef<Lanes> operands) {
    Lanes result = compute(operation, operands);
    finishFloats(operation, operands, result);
    return result;
  }

  /// Applies the fast-math flags of `operation`, which may also be a phi.
  void finishFloats(const Instruction &operation, ArrayRef<Lanes> operands, Lanes &result) const {
    if (!isa<FPMathOperator>(operation) || !operation.getFastMathFlags().any())
      return;
    FastMathFlags flags = operation.getFastMathFlags();
    // A select's flags speak of the arm that is chosen alone.
    size_t seen = isa<SelectInst>(operation) ? 0 : operands.size();
    for (size_t lane = 0; lane < result.size(); ++lane) {
      for (size_t i = 0; i < seen; ++i)
        applyFastMath(flags, side, operation.getOperand(i)->getType()->getScalarType(),
                      operands[i][lane % operands[i].size()], result[lane]);
      applyFastMath(flags, side, operation.getType()->getScalarType(), result[lane], result[lane]);
      if (operation.getType()->isFPOrFPVectorTy())
        approximate(operation, side, result[lane]);
    }
  }

private:
  Side side;
  const DataLayout &layout;
  const Memory &memory;
  Random noise{1};

  void append(const Constant *value, Lanes &lanes) {
    Type *type = value->getType();
    if (auto *expression = dyn_cast<ConstantExpr>(value)) {
      SmallVector<Lanes, 3> operands;
      for (const Use &operand : expression->operands())
        operands.push_back(constant(cast<Constant>(operand)));
      std::unique_ptr<Instruction, ValueDeleter> operation(expression->getAsInstruction());
      lanes.append(evaluate(*operation, operands));
    } else if (type->isVectorTy() || type->isAggregateType()) {
      uint64_t count = type->isVectorTy()  ? cast<FixedVectorType>(type)->getNumElements()
                       : type->isArrayTy() ? type->getArrayNumElements()
                                           : type->getStructNumElements();
      for (unsigned i = 0; i < count; ++i)
        append(value->getAggregateElement(i), lanes);
    } else {
      lanes.push_back(scalar(value));
    }
  }

  Lane scalar(const Constant *value) {
    if (auto *integer = dyn_cast<ConstantInt>(value))
      return {integer->getValue()};
    if (auto *number = dyn_cast<ConstantFP>(value))
      return {number->getValueAPF().bitcastToAPInt()};
    if (auto *label = dyn_cast<BlockAddress>(value))
      return labelOf(*label->getBasicBlock());
    if (isa<GlobalValue>(value))
      return addressOf(value->getName());
    unsigned width = widthOf(value->getType());
    if (isa<PoisonValue>(value))
      return {APInt(width, 0), State::Poison};
    return isa<UndefValue>(value) ? unspecified(width) : Lane{APInt(width, 0)};
  }

  Lanes compute(Instruction &operation, ArrayRef<Lanes> operands) {
    switch (operation.getOpcode()) {
    case Instruction::Freeze:
      return freeze(operands[0]);
    case Instruction::Select:
      return select(operands);
    case Instruction::GetElementPtr:
      return {address(cast<GetElementPtrInst>(operation), operands)};
    case Instruction::BitCast:
      return reinterpret(operands[0], operation.getType());
    case Instruction::ExtractElement:
    case Instruction::InsertElement:
      return accessElement(operation, operands);
    case Instruction::ShuffleVector:
      return shuffle(cast<ShuffleVectorInst>(operation), operands);
    case Instruction::ExtractValue:
    case Instruction::InsertValue:
      return accessField(operation, operands);
    }
    if (auto *checked = dyn_cast<WithOverflowInst>(&operation))
      return withOverflow(*checked, operands);
    auto integral = [](const Value *value) {
      return value->getType()->isIntOrIntVectorTy() || value->getType()->isPointerTy();
    };
    if (isa<CallBase>(operation) || !integral(&operation) || !integral(operation.getOperand(0)))
      return fold(operation, operands);
    Lanes result;
    for (size_t i = 0; i < operands[0].size(); ++i)
      result.push_back(integer(operation, operands.front()[i], operands.back()[i]));
    return result;
  }

  static Lanes withOverflow(const WithOverflowInst &operation, ArrayRef<Lanes> operands) {
    Lanes values, overflows;
    unsigned opcode = operation.getBinaryOp();
    for (auto [a, b] : zip(operands[0], operands[1])) {
      State state = std::max(a.state, b.state);
      values.push_back({arithmetic(opcode, a.bits, b.bits), state});
      overflows.push_back({APInt(1, wraps(opcode, operation.isSigned(), a.bits, b.bits)), state});
    }
    values.append(overflows);
    return values;
  }

  Lanes freeze(Lanes lanes) {
    for (Lane &lane : lanes)
      if (lane.state > State::Open)
        lane = unspecified(lane.bits.getBitWidth(), State::Open);
    return lanes;
  }

  static Lanes select(ArrayRef<Lanes> operands) {
    Lanes result;
    for (size_t i = 0; i < operands[1].size(); ++i) {
      const Lane &condition = operands[0][i % operands[0].size()];
      result.push_back(operands[condition.bits.isOne() ? 1 : 2][i]);
      if (!condition.defined())
        result[i].weaken(std::max({condition.state, operands[1][i].state, operands[2][i].state}));
    }
    return result;
  }

  /// The state that a result takes from operands whose worst state is `worst`.
  static State inherited(const Instruction &operation, State worst) {
    return worst != State::Defined && canCreatePoison(cast<Operator>(&operation)) ? State::Poison : worst;
  }

  static Lane integer(const Instruction &operation, const Lane &a, const Lane &b) {
    if (operation.isIntDivRem()) {
      bool isSigned =
          operation.getOpcode() == Instruction::SDiv || operation.getOpcode() == Instruction::SRem;
      require(b.defined() && !b.bits.isZero(), "division by zero or poison");
      require(!isSigned || !b.bits.isAllOnes() || (a.defined() && !a.bits.isMinSignedValue()),
              "division overflows");
    }
    Lane result{integerBits(operation, a.bits, b.bits), inherited(operation, std::max(a.state, b.state))};
    if (result.defined())
      result.poisonIf((operation.isShift() && b.bits.uge(b.bits.getBitWidth())) ||
                      breaksIntegerFlag(operation, a.bits, b.bits));
    if (isa<IntToPtrInst>(operation))
      result.origin = Memory::originAt(result.bits);
    return result;
  }

  static APInt integerBits(const Instruction &operation, const APInt &a, const APInt &b) {
    if (auto *comparison = dyn_cast<ICmpInst>(&operation))
      return APInt(1, ICmpInst::compare(a, b, comparison->getPredicate()));
    if (!operation.isCast())
      return arithmetic(operation.getOpcode(), a, b);
    unsigned width = widthOf(operation.getType()->getScalarType());
    return isa<SExtInst>(operation) ? a.sext(width) : a.zextOrTrunc(width);
  }

  static APInt arithmetic(unsigned opcode, const APInt &a, const APInt &b) {
    // clang-format off
    switch (opcode) {
    case Instruction::Add: return a + b;
    case Instruction::Sub: return a - b;
    case Instruction::Mul: return a * b;
    case Instruction::UDiv: return a.udiv(b);
    case Instruction::SDiv: return a.sdiv(b);
    case Instruction::URem: return a.urem(b);
    case Instruction::SRem: return a.srem(b);
    case Instruction::Shl: return a.shl(b);
    case Instruction::LShr: return a.lshr(b);
    case Instruction::AShr: return a.ashr(b);
    case Instruction::And: return a & b;
    case Instruction::Or: return a | b;
    case Instruction::Xor: return a ^ b;
    default: throw Stop{Stop::Unsupported, Instruction::getOpcodeName(opcode)};
    }
    // clang-format on
  }

  Lane address(const GetElementPtrInst &gep, ArrayRef<Lanes> operands) const {
    if (gep.getType()->isVectorTy())
      throw Stop{Stop::Unsupported, "a vector of addresses"};
    State worst = State::Defined;
    for (const Lanes &operand : operands)
      worst = std::max(worst, operand[0].state);
    Lane result = operands[0][0];
    result.state = inherited(gep, worst);
    auto level = gep_type_begin(gep);
    for (const Lanes &index : operands.drop_front()) {
      const APInt &count = index[0].bits;
      if (StructType *structure = level.getStructTypeOrNull())
        step(gep, APInt(64, 1), layout.getStructLayout(structure)->getElementOffset(count.getZExtValue()),
             result);
      else
        step(gep, count, level.getSequentialElementStride(layout), result);
      ++level;
    }
    return result;
  }

  void step(const GetElementPtrInst &gep, const APInt &index, uint64_t stride, Lane &pointer) const {
    APInt count = index.sextOrTrunc(64), size(64, stride), offset = count * size, from = pointer.bits;
    pointer.bits += offset;
    if (gep.hasNoUnsignedSignedWrap())
      pointer.poisonIf(!index.isSignedIntN(64) || wraps(Instruction::Mul, true, count, size) ||
                       offset.isNegative() != pointer.bits.ult(from));
    if (gep.hasNoUnsignedWrap())
      pointer.poisonIf(!index.isIntN(64) || wraps(Instruction::Mul, false, count, size) ||
                       pointer.bits.ult(from));
    if (gep.isInBounds() && !offset.isZero())
      pointer.poisonIf(!memory.inBounds(pointer.origin, from) ||
                       !memory.inBounds(pointer.origin, pointer.bits));
  }

  Lanes reinterpret(Lanes from, Type *type) const {
    if (type->isPointerTy())
      return from;
    if (layout.isBigEndian())
      std::reverse(from.begin(), from.end());
    unsigned in = from[0].bits.getBitWidth(), out = type->getScalarSizeInBits();
    APInt all(in * from.size(), 0);
    for (size_t i = 0; i < from.size(); ++i)
      all.insertBits(from[i].bits, i * in);
    Lanes result;
    for (unsigned start = 0; start < all.getBitWidth(); start += out) {
      result.push_back({all.extractBits(out, start)});
      for (unsigned i = start / in; i * in < start + out; ++i)
        result.back().weaken(from[i].stateOfBits());
    }
    if (layout.isBigEndian())
      std::reverse(result.begin(), result.end());
    return result;
  }

  static Lanes accessElement(const Instruction &operation, ArrayRef<Lanes> operands) {
    const Lane &index = operands.back()[0];
    if (!index.defined() || index.bits.uge(operands[0].size()))
      return filled(operation.getType(), State::Poison);
    if (isa<ExtractElementInst>(operation))
      return {operands[0][index.bits.getZExtValue()]};
    Lanes result = operands[0];
    result[index.bits.getZExtValue()] = operands[1][0];
    return result;
  }

  static Lanes shuffle(const ShuffleVectorInst &operation, ArrayRef<Lanes> operands) {
    Lanes result = filled(operation.getType(), State::Poison);
    for (auto [lane, from] : zip(result, operation.getShuffleMask()))
      if (from >= 0)
        lane = operands[from / operands[0].size()][from % operands[0].size()];
    return result;
  }

  static Lanes accessField(const Instruction &operation, ArrayRef<Lanes> operands) {
    auto *extract = dyn_cast<ExtractValueInst>(&operation);
    Type *type = operation.getOperand(0)->getType();
    size_t first = 0;
    for (unsigned index : extract ? extract->getIndices() : cast<InsertValueInst>(operation).getIndices()) {
      for (unsigned before = 0; before < index; ++before)
        first += leavesOf(ExtractValueInst::getIndexedType(type, before)).size();
      type = ExtractValueInst::getIndexedType(type, index);
    }
    if (extract)
      return Lanes(ArrayRef<Lane>(operands[0]).slice(first, leavesOf(type).size()));
    Lanes result = operands[0];
    llvm::copy(operands[1], result.begin() + first);
    return result;
  }

  static Constant *toConstant(Type *type, const Lanes &lanes) {
    Type *leaf = type->getScalarType();
    if (!leaf->isIntegerTy() && !leaf->isFloatingPointTy())
      throw Stop{Stop::Unsupported, "an intrinsic on pointers or aggregates"};
    SmallVector<Constant *, 4> elements;
    for (const Lane &lane : lanes)
      elements.push_back(leaf->isIntegerTy()
                             ? ConstantInt::get(leaf, lane.bits)
                             : ConstantFP::get(leaf, APFloat(leaf->getFltSemantics(), lane.bits)));
    return type->isVectorTy() ? ConstantVector::get(elements) : elements[0];
  }

  /// Whether an intrinsic works lane by lane, and has one right result.
  static bool isExact(Intrinsic::ID id) {
    return isTriviallyVectorizable(id) &&
           !is_contained({Intrinsic::minnum, Intrinsic::maxnum, Intrinsic::fmuladd}, id);
  }

  Lanes fold(Instruction &operation, ArrayRef<Lanes> operands) {
    auto *call = dyn_cast<CallBase>(&operation);
    if (call && !isExact(call->getIntrinsicID()))
      throw Stop{Stop::Unsupported, call->getCalledOperand()->getName().str()};
    SmallVector<Constant *, 4> constants;
    for (size_t i = 0; i < operands.size(); ++i)
      constants.push_back(toConstant(operation.getOperand(i)->getType(), operands[i]));
    Constant *folded = call ? ConstantFoldCall(call, call->getCalledFunction(), constants)
                            : ConstantFoldInstOperands(&operation, constants, layout);
    if (!folded)
      throw Stop{Stop::Unsupported,
                 call ? call->getCalledFunction()->getName().str() : operation.getOpcodeName()};
    Lanes result = constant(folded);
    for (size_t i = 0; i < result.size(); ++i) {
      Lane &lane = result[i];
      for (const Lanes &operand : operands)
        for (const Lane &input :
             operand.size() > result.size() ? ArrayRef(operand) : operand[i % operand.size()])
          lane.weaken(inherited(operation, call ? input.stateOfBits() : input.state));
      if (isa<UIToFPInst>(operation))
        lane.poisonIf(breaksIntegerFlag(operation, operands[0][i].bits, operands[0][i].bits));
      lane.looseNan = side == Side::Original && operation.getType()->isFPOrFPVectorTy() && isNan(lane.bits);
    }
    return result;
  }
};

} // namespace refine
