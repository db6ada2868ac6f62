// Runs a function and records what the outside can see of it.
//
// The outside is a few declared functions: `observe.*` shows its arguments, `throw_if` unwinds when
// its argument is true, printf and `__congruent_check` do nothing, and malloc, calloc and free do as
// usual. `outside.*` have a file of their own. Volatile accesses are seen too.
#pragma once

#include "aliasing.h"
#include "operations.h"
#include "outside.h"
#include "program.h"

namespace refine {

class Machine {
public:
  Memory memory;
  std::vector<Event> events;

  /// For each branch on an open value, whether it goes against the bits that the value happens to have.
  std::vector<bool> turns;

  /// A run that takes more than `steps` instructions counts as endless.
  Machine(Program &program, Side side, unsigned steps)
      : memory(program.module.getDataLayout()), program(program),
        operations(side, program.module.getDataLayout(), memory), aliasing(side, memory), steps(steps) {}

  /// Runs the function that is named as `original` is, with these variables in memory.
  void run(const Function &original, const StringSet<> &variables, uint64_t inputs) {
    seed = inputs;
    for (StringRef name : variables.keys())
      if (const GlobalVariable *global = program.module.getNamedGlobal(name))
        initialise(*global);
    Function &function = functionOf(program.module.getNamedValue(original.getName()));
    program.requireSupport(function);
    if (!all_of(original.getFunctionType()->params(), Program::supports))
      throw Stop{Stop::Unsupported, "a type"};
    try {
      Lanes result = enter(function, Inputs(seed, memory).argumentsOf(original));
      events.push_back({unwinding ? "unwind" : "return", result});
    } catch (Exit) {
      events.push_back({"exit", {}});
    }
  }

private:
  struct Exit {};
  using Frame = DenseMap<const Value *, Lanes>;
  static constexpr unsigned MaxDepth = 200;

  Program &program;
  Operations operations;
  Aliasing aliasing;
  unsigned steps;
  uint64_t seed = 0;
  unsigned depth = 0;
  size_t turnsTaken = 0;
  uint16_t launderings = 0;
  bool unwinding = false;

  uint64_t sizeOf(Type *type) const { return program.module.getDataLayout().getTypeAllocSize(type); }

  void initialise(const GlobalVariable &global) {
    Type *type = global.getValueType();
    if (!Program::supports(type) || !Program::supports(global.getType()) || sizeOf(type) >= ObjectSpacing)
      throw Stop{Stop::Unsupported, "the type of " + global.getName().str()};
    Object &object = memory.addGlobal(global.getName(), sizeOf(type));
    if (global.hasInitializer())
      memory.store(addressOf(global.getName()), type, operations.constant(global.getInitializer()));
    for (Byte &byte : object.bytes)
      byte.changed = false;
    object.writable = !global.isConstant();
  }

  template <typename Source> void keep(const Source &promises, Lanes &lanes) const {
    Promises(promises).apply(lanes, memory);
  }

  static Function &functionOf(GlobalValue *global) {
    auto *function = global ? dyn_cast_or_null<Function>(global->getAliaseeObject()) : nullptr;
    require(function, "the function is gone");
    return *function;
  }

  Lanes valueOf(const Value *value, const Frame &frame) {
    auto *constant = dyn_cast<Constant>(value);
    return constant ? operations.constant(constant) : frame.lookup(value);
  }

  static uint64_t known(const Lanes &value, const char *otherwise) {
    require(value[0].defined(), otherwise);
    return value[0].bits.getLimitedValue();
  }

  Lanes enter(Function &function, ArrayRef<Lanes> arguments) {
    if (function.isDeclaration())
      throw Stop{Stop::Unsupported, "a call of " + function.getName().str()};
    program.requireSupport(function);
    require(arguments.size() == function.arg_size(), "a call with the wrong arguments");
    require(++depth < MaxDepth, "the recursion does not end");
    Frame frame(function.getInstructionCount());
    for (Argument &parameter : function.args()) {
      unsigned index = parameter.getArgNo();
      keep(function.getAttributes().getParamAttrs(index), frame[&parameter] = arguments[index]);
    }
    Lanes result = runBody(function, frame);
    require(!unwinding || !function.doesNotThrow(), "a nounwind function unwinds");
    keep(function.getAttributes().getRetAttrs(), result);
    --depth;
    return result;
  }

  Lanes runBody(Function &function, Frame &frame) {
    for (BasicBlock *block = &function.getEntryBlock();;) {
      for (Instruction &instruction : make_range(block->getFirstNonPHIIt(), block->end())) {
        require(--steps, "the run does not end");
        if (instruction.isTerminator() && !isa<InvokeInst>(instruction))
          break;
        Lanes result = execute(instruction, frame);
        if (unwinding && !isa<InvokeInst>(instruction))
          return {};
        frame[&instruction] = std::move(result);
      }
      Instruction &last = *block->getTerminator();
      if (isa<ReturnInst>(last))
        return last.getNumOperands() ? valueOf(last.getOperand(0), frame) : Lanes();
      if (isa<ResumeInst>(last)) {
        unwinding = true;
        return {};
      }
      BasicBlock *next = successor(last, frame);
      takeEdge(block, next, frame);
      block = next;
    }
  }

  BasicBlock *successor(Instruction &last, const Frame &frame) {
    if (isa<InvokeInst>(last))
      return last.getSuccessor(std::exchange(unwinding, false));
    if (auto *branch = dyn_cast<BranchInst>(&last))
      return branch->getSuccessor(branch->isConditional() &&
                                  !decide(valueOf(branch->getCondition(), frame)[0]));
    if (auto *jump = dyn_cast<IndirectBrInst>(&last)) {
      uint64_t label = known(valueOf(jump->getAddress(), frame), "indirectbr on undef or poison");
      for (BasicBlock *target : jump->successors())
        if (Operations::labelOf(*target).bits == label)
          return target;
      require(false, "indirectbr to a block that it does not list");
    }
    auto *choice = dyn_cast<SwitchInst>(&last);
    require(choice, "unreachable is reached");
    Lane value = valueOf(choice->getCondition(), frame)[0];
    require(value.defined(), "switch on undef or poison");
    return choice->findCaseValue(ConstantInt::get(last.getContext(), value.bits))->getCaseSuccessor();
  }

  bool decide(const Lane &condition) {
    require(condition.state <= State::Open, "branch on undef or poison");
    if (condition.defined())
      return condition.bits.isOne();
    if (turnsTaken == turns.size())
      turns.push_back(false);
    return condition.bits.isOne() != turns[turnsTaken++];
  }

  void takeEdge(BasicBlock *from, BasicBlock *to, Frame &frame) {
    SmallVector<Lanes, 8> inputs;
    for (PHINode &phi : to->phis()) {
      inputs.push_back(valueOf(phi.getIncomingValueForBlock(from), frame));
      operations.finishFloats(phi, {}, inputs.back());
    }
    for (auto [phi, input] : zip(to->phis(), inputs))
      frame[&phi] = std::move(input);
  }

  Lanes execute(Instruction &instruction, const Frame &frame) {
    auto *call = dyn_cast<CallBase>(&instruction);
    SmallVector<Lanes, 3> operands;
    for (const Use &operand : call ? call->args() : instruction.operands())
      operands.push_back(valueOf(operand, frame));
    if (call)
      return callWithPromises(*call, operands, frame);
    if (auto *load = dyn_cast<LoadInst>(&instruction)) {
      uint64_t size = checkAccess(*load, operands[0][0], load->getType(), load->getAlign());
      Lanes result = memory.load(operands[0][0], load->getType());
      aliasing.checkGroup(*load, operands[0][0], size);
      if (load->hasMetadata())
        keep(*load, result);
      return result;
    }
    if (auto *store = dyn_cast<StoreInst>(&instruction)) {
      Type *type = store->getValueOperand()->getType();
      uint64_t size = checkAccess(*store, operands[1][0], type, store->getAlign());
      if (type->isAggregateType()) // Its padding becomes undef.
        forget(memory.range(operands[1][0], size, true));
      memory.store(operands[1][0], type, operands[0]);
      aliasing.checkGroup(*store, operands[1][0], size);
      return {};
    }
    if (auto *slot = dyn_cast<AllocaInst>(&instruction))
      return allocate(*slot, sizeOf(slot->getAllocatedType()) * known(operands[0], "alloca of poison"));
    if (isa<LandingPadInst, FenceInst>(instruction))
      return filled(instruction.getType(), State::Defined);
    return operations.evaluate(instruction, operands);
  }

  /// Returns the number of bytes.
  uint64_t checkAccess(const Instruction &access, const Lane &pointer, Type *type, Align alignment) {
    uint64_t size = program.module.getDataLayout().getTypeStoreSize(type);
    aliasing.access(access, pointer, size, isa<StoreInst>(access));
    require(isAligned(alignment, pointer.bits.getZExtValue()), "misaligned access");
    if (access.isVolatile())
      events.push_back({std::string("volatile ") + access.getOpcodeName(), {pointer}});
    return size;
  }

  Lanes allocate(const Instruction &maker, uint64_t size, bool zeroed = false) {
    Lane pointer = memory.addLocal(maker.getName(), size);
    memory.objectOf(pointer).onHeap = isa<CallBase>(maker);
    // A slot is dead until its lifetime starts.
    memory.objectOf(pointer).alive = none_of(maker.users(), [](const User *user) {
      return isa<IntrinsicInst>(user) &&
             cast<IntrinsicInst>(user)->getIntrinsicID() == Intrinsic::lifetime_start;
    });
    if (!zeroed)
      forget(memory.objectOf(pointer).bytes);
    return {pointer};
  }

  void forget(MutableArrayRef<Byte> bytes) {
    for (Byte &byte : bytes) {
      Lane fresh = operations.unspecified(8);
      byte.write({uint8_t(fresh.bits.getZExtValue()), fresh.state});
    }
  }

  Lanes callWithPromises(CallBase &call, MutableArrayRef<Lanes> arguments, const Frame &frame) {
    auto *callee = dyn_cast<GlobalValue>(call.getCalledOperand());
    Function &function =
        functionOf(callee ? callee : program.globalAt(valueOf(call.getCalledOperand(), frame)[0]));
    require(function.getFunctionType() == call.getFunctionType() &&
                function.getCallingConv() == call.getCallingConv() && (callee || !function.isIntrinsic()),
            "a call does not match its callee");
    MemoryEffects effects = function.getMemoryEffects();
    require((call.getAttributes().getMemoryEffects() & effects) == effects,
            "a call promises more than its callee");
    for (size_t i = 0; i < arguments.size(); ++i)
      for (const AttributeList &attributes : {call.getAttributes(), function.getAttributes()})
        if (attributes.hasParamAttrs(i))
          keep(attributes.getParamAttrs(i), arguments[i]);
    for (unsigned i = 0; i < call.getNumOperandBundles(); ++i)
      checkAssumption(call.getOperandBundleAt(i), frame);
    Lanes result = function.isIntrinsic()     ? callIntrinsic(call, arguments)
                   : function.isDeclaration() ? callOutside(call, function, arguments)
                                              : enter(function, arguments);
    if (unwinding || result.empty())
      return {};
    if (!function.isIntrinsic() && call.getType()->isFPOrFPVectorTy())
      operations.finishFloats(call, arguments, result);
    keep(function.getAttributes().getRetAttrs(), result);
    keep(call.getAttributes().getRetAttrs(), result);
    keep(call, result);
    return result;
  }

  void checkAssumption(const OperandBundleUse &bundle, const Frame &frame) {
    SmallVector<Lane, 2> inputs;
    for (const Use &input : bundle.Inputs) {
      inputs.push_back(valueOf(input, frame)[0]);
      require(inputs.back().defined(), "an assumption about undef or poison");
    }
    StringRef tag = bundle.getTagName();
    if (tag == "separate_storage")
      require(memory.holds(inputs[0], 0) && memory.holds(inputs[1], 0) &&
                  inputs[0].origin != inputs[1].origin,
              "storage is not separate");
    else if (tag == "nonnull")
      require(!inputs[0].bits.isZero(), "a false assumption");
    else if (tag == "align" && inputs.size() == 2 && inputs[1].bits.isPowerOf2())
      require(!inputs[0].bits.urem(inputs[1].bits.getLimitedValue()), "a false assumption");
    else if (tag == "dereferenceable")
      require(memory.holds(inputs[0], inputs[1].bits.getLimitedValue()), "a false assumption");
    else if (tag != "noundef" && tag != "ignore")
      throw Stop{Stop::Unsupported, "the assumption " + tag.str()};
  }

  Lanes callOutside(const CallBase &call, Function &callee, ArrayRef<Lanes> arguments) {
    StringRef name = callee.getName();
    if (name.starts_with("observe.") && call.getType()->isVoidTy())
      for (auto [lanes, operand] : zip(arguments, call.args()))
        events.push_back({name.str(), lanes, operand});
    else if (name == "throw_if" && arguments.size() == 1 && call.getType()->isVoidTy())
      unwinding = known(arguments[0], "throw_if on undef or poison");
    else if (name == "printf" || name == "__congruent_check")
      return filled(call.getType(), State::Any);
    else if (name == "malloc" && arguments.size() == 1)
      return allocate(call, known(arguments[0], "malloc of poison"));
    else if (name == "calloc" && arguments.size() == 2)
      return allocate(call, known(arguments[0], "calloc of poison") * known(arguments[1], "calloc of poison"),
                      true);
    else if (name == "free" && arguments.size() == 1)
      release(memory.objectOf(arguments[0][0]));
    else if (name.starts_with("outside."))
      return callUnknown(OutsideCall(call, callee, arguments, memory));
    else
      return enter(callee, arguments);
    return {};
  }

  static void release(Object &object) {
    require(object.onHeap && object.alive, "free of what is not on the heap");
    object.alive = false;
  }

  Lanes callUnknown(OutsideCall call) {
    Lanes result = call.run(seed, events);
    if (call.ending == OutsideCall::Ending::Exit)
      throw Exit();
    unwinding = call.ending == OutsideCall::Ending::Unwind;
    return result;
  }

  Lanes callIntrinsic(CallBase &call, ArrayRef<Lanes> arguments) {
    if (call.getIntrinsicID() == Intrinsic::assume) {
      require(known(arguments[0], "assume of undef or poison"), "a false assumption");
    } else if (call.isLifetimeStartOrEnd()) {
      Object &object = memory.objectOf(arguments.back()[0]);
      object.alive = call.getIntrinsicID() == Intrinsic::lifetime_start;
      forget(object.bytes);
    } else if (call.isLaunderOrStripInvariantGroup()) {
      Lanes pointer = arguments[0];
      pointer[0].group = call.getIntrinsicID() == Intrinsic::launder_invariant_group ? ++launderings : 0;
      return pointer;
    } else if (isa<MemIntrinsic>(call)) {
      fillOrCopy(call, arguments[0][0], arguments[1][0], known(arguments[2], "a length of undef or poison"));
    } else if (call.getIntrinsicID() != Intrinsic::experimental_noalias_scope_decl) {
      return operations.evaluate(call, arguments);
    }
    return {};
  }

  void fillOrCopy(const CallBase &call, const Lane &to, const Lane &from, uint64_t size) {
    if (call.isVolatile())
      events.push_back({"volatile fill or copy", {to}});
    if (!size)
      return;
    aliasing.access(call, to, size, true);
    std::vector<Byte> source(size, Byte{uint8_t(from.bits.getZExtValue()), from.state});
    if (!isa<MemSetInst>(call)) {
      aliasing.access(call, from, size, false);
      source = memory.range(from, size, false).vec();
      APInt distance = (to.bits - from.bits).abs();
      require(isa<MemMoveInst>(call) || distance.isZero() || distance.uge(size), "memcpy overlaps");
    }
    for (auto [byte, fresh] : zip(memory.range(to, size, true), source))
      byte.write(fresh);
  }
};

} // namespace refine
