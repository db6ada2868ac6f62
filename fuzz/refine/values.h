// Run-time values with poison made explicit, and what it means for one to refine another.
//
// A value is a flat list of lanes: one for a scalar, one for each leaf of a vector or aggregate.
// Where LLVM allows several behaviours (undef, freeze, fast-math flags, the payload of a NaN) the original
// program keeps all of them, as `Open` or `Any`, and the optimised one picks an awkward one. So a difference
// between the two is always a fault of the optimiser, though not every fault shows.
#pragma once

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/DerivedTypes.h"
#include <string>

namespace refine {
using namespace llvm;

enum class Side { Original, Optimised };

/// From most to least defined. `Open` is one value, but not a known one: a branch on it may go either way.
/// `Any` is undef.
enum class State : uint8_t { Defined, Open, Any, Poison };

/// Thrown to end a run that has no result.
struct Stop {
  enum { Undefined, Unsupported } kind;
  std::string reason;
};

inline void require(bool holds, const char *otherwise) {
  if (!holds)
    throw Stop{Stop::Undefined, otherwise};
}

/// Stack and heap objects lie above this address. Their addresses differ between the two programs.
constexpr uint64_t FirstLocal = 1ull << 48;
constexpr uint64_t ObjectSpacing = 1 << 16;

struct Lane {
  APInt bits;
  State state = State::Defined;
  /// A pointer's provenance: the address of its object, or 0.
  uint64_t origin = 0;
  /// A NaN that arithmetic made, whose sign and payload are unspecified.
  bool looseNan = false;
  /// Which call of `llvm.launder.invariant.group` a pointer comes from, or 0.
  uint16_t group = 0;

  bool defined() const { return state == State::Defined; }
  void weaken(State to) { state = std::max(state, to); }
  void poisonIf(bool condition) { weaken(condition ? State::Poison : State::Defined); }
  /// The state of the lane's bits, as a store or a bitcast sees them.
  State stateOfBits() const { return std::max(state, looseNan ? State::Open : State::Defined); }
};

using Lanes = SmallVector<Lane, 1>;

/// SplitMix64.
struct Random {
  uint64_t seed;

  uint64_t next() {
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }
  uint64_t below(uint64_t bound) { return next() % bound; }
  APInt bits(unsigned width) { return APInt(128, {next(), next()}).sextOrTrunc(width); }
};

inline unsigned widthOf(Type *scalar) { return scalar->isPointerTy() ? 64 : scalar->getScalarSizeInBits(); }

/// The type of each lane of `type`.
inline SmallVector<Type *, 4> leavesOf(Type *type) {
  if (auto *vector = dyn_cast<FixedVectorType>(type))
    return SmallVector<Type *, 4>(vector->getNumElements(), vector->getElementType());
  SmallVector<Type *, 4> leaves;
  if (type->isArrayTy())
    for (uint64_t i = 0; i < type->getArrayNumElements(); ++i)
      leaves.append(leavesOf(type->getArrayElementType()));
  else if (type->isStructTy())
    for (Type *field : type->subtypes())
      leaves.append(leavesOf(field));
  else if (!type->isVoidTy())
    leaves.push_back(type);
  return leaves;
}

inline Lanes filled(Type *type, State state) {
  Lanes lanes;
  for (Type *leaf : leavesOf(type))
    lanes.push_back({APInt(widthOf(leaf), 0), state});
  return lanes;
}

inline bool isNan(const APInt &bits) {
  unsigned width = bits.getBitWidth();
  uint64_t infinity = width == 32 ? 0x7f800000 : 0x7ff0000000000000;
  return bits.getLoBits(width - 1).ugt(infinity);
}

inline bool refines(const Lane &optimised, const Lane &original) {
  if (!original.defined())
    return optimised.state <= original.state;
  if (!optimised.defined() || optimised.bits.getBitWidth() != original.bits.getBitWidth())
    return false;
  if (original.looseNan)
    return isNan(optimised.bits);
  if (original.origin >= FirstLocal)
    return optimised.origin >= FirstLocal &&
           optimised.bits - optimised.origin == original.bits - original.origin;
  return optimised.bits == original.bits && (!original.origin || optimised.origin == original.origin);
}

inline std::string describe(const Lane &lane) {
  if (!lane.defined())
    return lane.state == State::Open ? "some value" : lane.state == State::Any ? "undef" : "poison";
  std::string text = "0x" + toString(lane.bits, 16, false);
  return lane.origin ? text + " in object 0x" + utohexstr(lane.origin) : text;
}

} // namespace refine
