// Memory as separate objects, with poison and provenance in every byte.
#pragma once

#include "values.h"
#include "llvm/IR/DataLayout.h"
#include "llvm/Support/xxhash.h"
#include <map>
#include <vector>

namespace refine {

struct Byte {
  uint8_t bits = 0;
  State state = State::Defined;
  uint64_t origin = 0;
  uint16_t group = 0;
  /// Whether the run has changed it, and whether a load has promised that it never does.
  bool changed = false, invariant = false;

  bool holdsSame(const Byte &other) const {
    return bits == other.bits && state == other.state && origin == other.origin;
  }

  void write(const Byte &fresh) {
    changed |= !holdsSame(fresh);
    require(!changed || !invariant, "invariant memory changes");
    *this = {fresh.bits, fresh.state, fresh.origin, fresh.group, changed, invariant};
  }
};

struct Object {
  std::string name;
  std::vector<Byte> bytes;
  bool alive = true;
  bool writable = true;
  bool onHeap = false;
  /// The tbaa tag of the accesses so far, if any had one.
  const void *typeTag = nullptr;
};

/// A pointer to the global of this name, which is the same in both programs.
inline Lane addressOf(StringRef name) {
  uint64_t address = (xxh3_64bits(name) % (FirstLocal / ObjectSpacing - 1) + 1) * ObjectSpacing;
  return {APInt(64, address), State::Defined, address};
}

class Memory {
public:
  std::map<uint64_t, Object> objects;

  explicit Memory(const DataLayout &layout) : layout(layout) {}

  Object &addGlobal(StringRef name, uint64_t size) {
    return objects[addressOf(name).origin] = {name.str(), std::vector<Byte>(size)};
  }

  /// The address depends on `name`, so that it stays when the optimiser removes another object.
  Lane addLocal(StringRef name, uint64_t size) {
    require(size < ObjectSpacing, "oversized allocation");
    uint64_t first = FirstLocal + addressOf(name).origin, address = first + ObjectSpacing * made[first]++;
    objects[address].bytes.resize(size);
    return {APInt(64, address), State::Defined, address};
  }

  Object &objectOf(const Lane &pointer) {
    auto found = objects.find(pointer.origin);
    require(pointer.defined() && found != objects.end(), "access through an invalid pointer");
    return found->second;
  }

  /// The provenance of a pointer that is made from an integer.
  static uint64_t originAt(const APInt &address) { return address.getZExtValue() & ~(ObjectSpacing - 1); }

  bool inBounds(uint64_t origin, const APInt &address) const {
    auto found = objects.find(origin);
    return found != objects.end() && (address - origin).ule(found->second.bytes.size());
  }

  /// Whether `size` bytes at `pointer` can be read.
  bool holds(const Lane &pointer, uint64_t size) const {
    return pointer.defined() && size < ObjectSpacing && inBounds(pointer.origin, pointer.bits) &&
           inBounds(pointer.origin, pointer.bits + size);
  }

  MutableArrayRef<Byte> range(const Lane &pointer, uint64_t size, bool writing) {
    Object &object = objectOf(pointer);
    uint64_t offset = pointer.bits.getZExtValue() - pointer.origin, end = object.bytes.size();
    require(offset <= end && size <= end - offset, "access out of bounds");
    require(object.alive, "access to a dead object");
    require(object.writable || !writing, "store to a constant");
    return MutableArrayRef<Byte>(object.bytes).slice(offset, size);
  }

  Lanes load(const Lane &pointer, Type *type) {
    ArrayRef<Byte> bytes = range(pointer, layout.getTypeStoreSize(type), false);
    Lanes lanes;
    eachLeaf(type, 0, [&](Type *leaf, uint64_t offset) {
      lanes.push_back(decode(leaf, bytes.slice(offset, layout.getTypeStoreSize(leaf))));
    });
    return lanes;
  }

  void store(const Lane &pointer, Type *type, const Lanes &lanes) {
    MutableArrayRef<Byte> bytes = range(pointer, layout.getTypeStoreSize(type), true);
    const Lane *lane = lanes.begin();
    eachLeaf(type, 0, [&](Type *leaf, uint64_t offset) {
      uint64_t size = layout.getTypeStoreSize(leaf);
      APInt bits = lane->bits.zext(8 * size);
      for (uint64_t i = 0; i < size; ++i)
        bytes[offset + i].write({uint8_t(bits.extractBitsAsZExtValue(8, shiftOf(i, size))),
                                 lane->stateOfBits(), lane->origin, lane->group});
      ++lane;
    });
  }

  /// Where a byte in memory lies in a number of `size` bytes.
  unsigned shiftOf(uint64_t byte, uint64_t size) const {
    return 8 * (layout.isBigEndian() ? size - 1 - byte : byte);
  }

private:
  const DataLayout &layout;
  /// How many objects each name has had.
  std::map<uint64_t, uint64_t> made;

  Lane decode(Type *leaf, ArrayRef<Byte> bytes) const {
    Lane lane{APInt(8 * bytes.size(), 0)};
    for (size_t i = 0; i < bytes.size(); ++i) {
      lane.bits.insertBits(bytes[i].bits, shiftOf(i, bytes.size()), 8);
      lane.weaken(bytes[i].state);
    }
    lane.bits = lane.bits.trunc(widthOf(leaf));
    if (leaf->isPointerTy()) {
      bool isWhole = all_of(bytes, [&](const Byte &byte) { return byte.origin == bytes[0].origin; });
      lane.origin = isWhole && bytes[0].origin ? bytes[0].origin : originAt(lane.bits);
      lane.group = bytes[0].group;
    }
    return lane;
  }

  void eachLeaf(Type *type, uint64_t offset, function_ref<void(Type *, uint64_t)> visit) const {
    if (auto *structure = dyn_cast<StructType>(type)) {
      for (unsigned i = 0; i < structure->getNumElements(); ++i)
        eachLeaf(structure->getElementType(i),
                 offset + layout.getStructLayout(structure)->getElementOffset(i), visit);
    } else if (type->isArrayTy()) {
      Type *element = type->getArrayElementType();
      for (uint64_t i = 0; i < type->getArrayNumElements(); ++i)
        eachLeaf(element, offset + i * layout.getTypeAllocSize(element), visit);
    } else {
      if (type->isVectorTy() && widthOf(type->getScalarType()) % 8)
        throw Stop{Stop::Unsupported, "a vector of bits in memory"};
      for (Type *leaf : leavesOf(type)) {
        visit(leaf, offset);
        offset += layout.getTypeStoreSize(leaf);
      }
    }
  }
};

} // namespace refine
