// What metadata promises about an access and the others of its run: tbaa, scopes and invariance.
//
// A rule that is stricter than LLVM's binds the original alone, where it only costs a run.
#pragma once

#include "memory.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include <set>

namespace refine {

class Aliasing {
public:
  Aliasing(Side side, Memory &memory) : side(side), memory(memory) {}

  /// Checks an access to `size` bytes before it happens.
  void access(const Instruction &access, const Lane &pointer, uint64_t size, bool writing) {
    MutableArrayRef<Byte> bytes = memory.range(pointer, size, writing);
    if (!access.hasMetadata())
      return;
    const MDNode *tag = access.getMetadata(LLVMContext::MD_tbaa);
    if (tag && side == Side::Original) {
      Object &object = memory.objectOf(pointer);
      require(!object.typeTag || object.typeTag == tag, "one object is accessed under two tbaa tags");
      object.typeTag = tag;
    }
    if (access.hasMetadata(LLVMContext::MD_invariant_load) || (tag && isImmutable(*tag)))
      for (Byte &byte : bytes) {
        require(!byte.changed, "invariant memory changes");
        byte.invariant = true;
      }
    checkScopes({pointer.bits.getZExtValue(), size, access.getMetadata(LLVMContext::MD_alias_scope),
                 access.getMetadata(LLVMContext::MD_noalias), writing});
  }

  /// Checks, after a load or store, that its invariant group has seen these bytes only.
  void checkGroup(const Instruction &access, const Lane &pointer, uint64_t size) {
    if (!access.hasMetadata(LLVMContext::MD_invariant_group))
      return;
    const Value *name =
        side == Side::Original ? nullptr : getLoadStorePointerOperand(&access)->stripPointerCasts();
    for (auto [offset, byte] : enumerate(memory.range(pointer, size, false))) {
      auto first = groups.try_emplace({pointer.bits.getZExtValue() + offset, pointer.group, name}, byte);
      require(first.first->second.holdsSame(byte) && (byte.state == State::Defined || name),
              "the memory of an invariant group changes");
    }
  }

private:
  struct Scoped {
    uint64_t start, size;
    const MDNode *scopes, *noalias;
    bool writing;

    bool operator<(const Scoped &other) const {
      return std::tie(start, size, scopes, noalias, writing) <
             std::tie(other.start, other.size, other.scopes, other.noalias, other.writing);
    }
  };

  Side side;
  Memory &memory;
  std::set<Scoped> scoped;
  std::map<std::tuple<uint64_t, uint16_t, const Value *>, Byte> groups;

  static bool isImmutable(const MDNode &tag) {
    auto *flag = tag.getNumOperands() == 4 ? mdconst::dyn_extract<ConstantInt>(tag.getOperand(3)) : nullptr;
    return flag && !flag->isZero();
  }

  /// Whether, in some domain, `noalias` lists all of `scopes`.
  static bool excludes(const MDNode *noalias, const MDNode *scopes) {
    auto domain = [](const Metadata *scope) { return cast<MDNode>(scope)->getOperand(1).get(); };
    return noalias && scopes && any_of(scopes->operands(), [&](const Metadata *one) {
             return all_of(scopes->operands(), [&](const Metadata *other) {
               return domain(other) != domain(one) || is_contained(noalias->operands(), other);
             });
           });
  }

  void checkScopes(const Scoped &access) {
    if (!access.scopes && !access.noalias)
      return;
    for (const Scoped &other : scoped)
      if (access.start < other.start + other.size && other.start < access.start + access.size &&
          (access.writing || other.writing || side == Side::Original))
        require(!excludes(access.noalias, other.scopes) && !excludes(other.noalias, access.scopes),
                "accesses overlap whose scopes say that they do not");
    scoped.insert(access);
  }
};

} // namespace refine
