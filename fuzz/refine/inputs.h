// Arguments for a run: often equal to each other, often small, often at the edge of overflow.
//
// A pointer has at least 64 bytes behind it, aligned to 8. Unless it is noalias it may overlap
// other arguments and the global `shared`. A parameter whose name starts with `wild` may be poison.
// In some runs all integers are small, so that they can be indices, and in some the memory holds pointers.
#pragma once

#include "memory.h"
#include "llvm/IR/Function.h"
#include <cmath>

namespace refine {

class Inputs {
public:
  /// An object that every run has, and that functions outside can reach.
  static constexpr const char *CommonBuffer = "buffer";

  Inputs(uint64_t seed, Memory &memory)
      : random{seed}, memory(memory), allSmall(!random.below(3)), holdsPointers(!random.below(4)) {}

  Lane any(Type *leaf) {
    if (leaf->isPointerTy())
      return into(CommonBuffer);
    return {leaf->isFloatingPointTy() ? floating(leaf) : integer(widthOf(leaf))};
  }

  std::vector<Lanes> argumentsOf(const Function &function) {
    std::vector<Lanes> arguments;
    into(CommonBuffer);
    for (const Argument &parameter : function.args())
      arguments.push_back(parameter.getType()->isPointerTy() ? Lanes{pointer(parameter)}
                                                             : numbers(parameter, arguments));
    return arguments;
  }

private:
  static constexpr uint64_t BufferSize = 96;

  Random random;
  Memory &memory;
  bool allSmall, holdsPointers;

  Lanes numbers(const Argument &parameter, ArrayRef<Lanes> earlier) {
    Lanes lanes;
    for (Type *leaf : leavesOf(parameter.getType())) {
      lanes.push_back(any(leaf));
      lanes.back().poisonIf(parameter.getName().starts_with("wild") && !random.below(3));
    }
    for (size_t i = 0; i < earlier.size(); ++i)
      if (parameter.getParent()->getArg(i)->getType() == parameter.getType() && !random.below(4) &&
          all_of(earlier[i], [](const Lane &lane) { return lane.defined(); }))
        return earlier[i];
    return lanes;
  }

  APInt integer(unsigned width) {
    APInt small = APInt(64, random.below(4)).zextOrTrunc(width);
    if (allSmall)
      return small;
    switch (random.below(8)) {
    case 0:
      return APInt::getSignedMaxValue(width) - small;
    case 1:
      return APInt::getSignedMinValue(width) + small;
    case 2:
      return ~small;
    case 3:
    case 4:
      return random.bits(width);
    default:
      return small;
    }
  }

  APInt floating(Type *type) {
    static constexpr double Numbers[] = {0.0, -0.0, 0.0, -0.0, 1.0, -1.5, 0.1, 1e30, 3e38, INFINITY, NAN};
    double number = Numbers[random.below(std::size(Numbers))];
    if (allSmall)
      number = random.below(4) + 0.5;
    return type->isFloatTy() ? APInt::floatToBits(number) : APInt::doubleToBits(number);
  }

  Lane pointer(const Argument &parameter) {
    static constexpr const char *Aliased[] = {"shared", CommonBuffer, CommonBuffer, "other buffer"};
    return into(parameter.hasNoAliasAttr() ? "buffer " + utostr(parameter.getArgNo())
                                           : Aliased[random.below(std::size(Aliased))]);
  }

  void fill(Object &object) {
    uint64_t target = addressOf(CommonBuffer).origin;
    for (uint64_t start = 0; start < BufferSize; start += 8) {
      uint64_t word = holdsPointers ? target + 8 * random.below(4) : random.next();
      for (unsigned i = 0; i < 8; ++i)
        object.bytes[start + i] = {uint8_t(word >> memory.shiftOf(i, 8)), State::Defined,
                                   holdsPointers ? target : 0};
    }
  }

  Lane into(StringRef name) {
    Lane pointer = addressOf(name);
    if (!memory.objects.count(pointer.origin))
      fill(memory.addGlobal(name, BufferSize));
    pointer.bits += random.below(2) * 8 * random.below(4);
    return pointer;
  }
};

} // namespace refine
