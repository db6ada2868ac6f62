// A body for each declared function whose name starts with `outside.`: one that does what its attributes
// allow.
//
// One that may write is seen, with its arguments. Its result, what it stores, and whether it unwinds or exits
// depend on how many things have been seen. The result of any other depends on its arguments and on what it
// may read. Only the declaration decides, so a call keeps its meaning when it loses an attribute.
#pragma once

#include "inputs.h"
#include "llvm/IR/InstrTypes.h"

namespace refine {

struct Event {
  /// What happened: events of the two programs must agree on this.
  std::string kind;
  Lanes lanes;
  const Value *subject = nullptr;
};

class OutsideCall {
public:
  enum class Ending { Return, Unwind, Exit };
  Ending ending = Ending::Return;

  OutsideCall(const CallBase &call, const Function &callee, ArrayRef<Lanes> arguments, Memory &memory)
      : call(call), callee(callee), arguments(arguments), memory(memory), effects(callee.getMemoryEffects()),
        random{xxh3_64bits(callee.getName())} {}

  Lanes run(uint64_t seed, std::vector<Event> &events) {
    if (callee.hasFnAttribute(Attribute::AllocKind) || callee.hasFnAttribute(Attribute::AllocSize) ||
        callee.getAttributes().hasAttrSomewhere(Attribute::Returned) || call.hasRetAttr(Attribute::NoAlias))
      throw Stop{Stop::Unsupported, "a declared function whose result is a promise"};
    mix(seed);
    if (callee.onlyReadsMemory())
      read(events.size());
    else
      write(events);
    require(ending != Ending::Return || !call.doesNotReturn(), "a noreturn call returns");
    Lanes result;
    for (Type *leaf : leavesOf(call.getType())) {
      result.push_back(Inputs(random.next(), memory).any(leaf));
      result.back().weaken(state);
    }
    return result;
  }

private:
  static constexpr uint64_t BytesTouched = 4;

  const CallBase &call;
  const Function &callee;
  ArrayRef<Lanes> arguments;
  Memory &memory;
  MemoryEffects effects;
  Random random;
  /// The worst state of what the result depends on.
  State state = State::Defined;

  void mix(uint64_t word) { random.seed = random.next() ^ word; }

  /// The pointers through which the callee may do this.
  SmallVector<Lane> places(ModRefInfo access) const {
    SmallVector<Lane> pointers;
    if (!isNoModRef(effects.getModRef(IRMemLocation::Other) & access))
      pointers.push_back(addressOf(Inputs::CommonBuffer));
    if (isNoModRef(effects.getModRef(IRMemLocation::ArgMem) & access))
      return pointers;
    Attribute::AttrKind ban = isModSet(access) ? Attribute::ReadOnly : Attribute::WriteOnly;
    for (const Argument &parameter : callee.args()) {
      unsigned index = parameter.getArgNo();
      if (!parameter.getType()->isPointerTy() || parameter.hasAttribute(ban) ||
          parameter.hasAttribute(Attribute::ReadNone))
        continue;
      require(arguments[index][0].defined() && !call.getAttributes().hasParamAttr(index, ban) &&
                  !call.getAttributes().hasParamAttr(index, Attribute::ReadNone),
              "an argument cannot be accessed");
      if (memory.holds(arguments[index][0], BytesTouched))
        pointers.push_back(arguments[index][0]);
    }
    return pointers;
  }

  void read(uint64_t time) {
    if (isRefSet(effects.getModRef(IRMemLocation::InaccessibleMem)))
      mix(time);
    for (const Lanes &argument : arguments)
      for (const Lane &lane : argument) {
        mix(lane.bits.zextOrTrunc(64).getZExtValue());
        state = std::max(state, lane.stateOfBits());
      }
    for (const Lane &pointer : places(ModRefInfo::Ref))
      for (const Byte &byte : memory.range(pointer, BytesTouched, false)) {
        mix(byte.bits);
        state = std::max(state, byte.state);
      }
  }

  void write(std::vector<Event> &events) {
    // What writes its arguments alone has no state of its own, and so does the same each time.
    if (isModAndRefSet(effects.getModRef(IRMemLocation::InaccessibleMem))) {
      events.push_back({callee.getName().str(), {}});
      for (const Lanes &argument : arguments)
        events.back().lanes.append(argument);
      mix(events.size());
      if (!random.below(12))
        ending = !callee.doesNotThrow() ? Ending::Unwind
                 : callee.willReturn()  ? Ending::Return
                                        : Ending::Exit;
      require(ending != Ending::Unwind || !call.doesNotThrow(), "a nounwind call unwinds");
      require(ending != Ending::Exit || !call.hasFnAttr(Attribute::WillReturn), "a willreturn call exits");
    }
    for (const Lane &pointer : places(ModRefInfo::Mod))
      for (Byte &byte : memory.range(pointer, BytesTouched, true))
        byte.write({uint8_t(random.next())});
  }
};

} // namespace refine
