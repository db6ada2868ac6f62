// Runs a function and records what the outside can see of it.
//
// The outside is a few declared functions: `observe.*` shows its arguments, `throw_if` unwinds when
// its argument is true, printf and `__congruent_check` do nothing, and malloc, calloc and free do as
// usual. Volatile accesses are seen too.
#pragma once

#include "operations.h"

namespace refine {

struct Event {
  /// What happened: events of the two programs must agree on this.
  std::string kind;
  Lanes lanes;
  const Value *subject = nullptr;
};

class Machine {
public:
  Memory memory;
  std::vector<Event> events;

  /// A run that takes more than `steps` instructions counts as endless.
  Machine(const Module &module, Side side, unsigned steps)
      : memory(module.getDataLayout()), module(module), side(side),
        operations(side, module.getDataLayout(), memory), steps(steps) {
    for (const GlobalVariable &global : module.globals()) {
      Object &object = memory.addGlobal(global.getName(), sizeOf(global.getValueType()));
      if (global.hasInitializer())
        memory.store(addressOf(global.getName()), global.getValueType(),
                     operations.constant(global.getInitializer()));
      object.writable = !global.isConstant();
    }
  }

  void run(StringRef name, ArrayRef<Lanes> arguments) {
    Lanes result = enter(functionOf(module.getNamedValue(name)), arguments);
    events.push_back({unwinding ? "unwind" : "return", result});
  }

private:
  using Frame = DenseMap<const Value *, Lanes>;
  static constexpr unsigned MaxDepth = 200;

  const Module &module;
  Side side;
  Operations operations;
  unsigned steps;
  unsigned depth = 0;
  bool unwinding = false;

  uint64_t sizeOf(Type *type) const { return module.getDataLayout().getTypeAllocSize(type); }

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
    require(arguments.size() == function.arg_size(), "a call with the wrong arguments");
    require(++depth < MaxDepth, "the recursion does not end");
    Frame frame(function.getInstructionCount());
    for (Argument &parameter : function.args()) {
      unsigned index = parameter.getArgNo();
      Promises(function.getAttributes().getParamAttrs(index)).apply(frame[&parameter] = arguments[index]);
    }
    Lanes result = runBody(function, frame);
    require(!unwinding || !function.doesNotThrow(), "a nounwind function unwinds");
    Promises(function.getAttributes().getRetAttrs()).apply(result);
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
      return branch->getSuccessor(branch->isConditional() && !known(valueOf(branch->getCondition(), frame),
                                                                    "branch on undef or poison"));
    auto *choice = dyn_cast<SwitchInst>(&last);
    require(choice, "unreachable is reached");
    Lane value = valueOf(choice->getCondition(), frame)[0];
    require(value.defined(), "switch on undef or poison");
    return choice->findCaseValue(ConstantInt::get(last.getContext(), value.bits))->getCaseSuccessor();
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
      return callWithPromises(*call, operands);
    if (auto *load = dyn_cast<LoadInst>(&instruction)) {
      checkAccess(*load, operands[0][0], load->getAlign());
      Lanes result = memory.load(operands[0][0], load->getType());
      Promises(*load).apply(result);
      return result;
    }
    if (auto *store = dyn_cast<StoreInst>(&instruction)) {
      checkAccess(*store, operands[1][0], store->getAlign());
      memory.store(operands[1][0], store->getValueOperand()->getType(), operands[0]);
      return {};
    }
    if (auto *slot = dyn_cast<AllocaInst>(&instruction))
      return allocate(sizeOf(slot->getAllocatedType()) * known(operands[0], "alloca of poison"));
    if (isa<LandingPadInst, FenceInst>(instruction))
      return filled(instruction.getType(), State::Defined);
    return operations.evaluate(instruction, operands);
  }

  void checkAccess(const Instruction &access, const Lane &pointer, Align alignment) {
    Object &object = memory.objectOf(pointer);
    require(isAligned(alignment, pointer.bits.getZExtValue()), "misaligned access");
    if (access.isVolatile())
      events.push_back({std::string("volatile ") + access.getOpcodeName(), {pointer}});
    // Stricter than LLVM's rule, so for the original only: it keeps a reduction from breaking tbaa.
    const MDNode *tag = access.getMetadata(LLVMContext::MD_tbaa);
    if (tag && side == Side::Original) {
      require(!object.typeTag || object.typeTag == tag, "one object is accessed under two tbaa tags");
      object.typeTag = tag;
    }
  }

  Lanes allocate(uint64_t size) {
    Lane pointer = memory.addLocal(size);
    forget(memory.objectOf(pointer));
    return {pointer};
  }

  void forget(Object &object) {
    for (Byte &byte : object.bytes) {
      Lane fresh = operations.unspecified(8);
      byte = {uint8_t(fresh.bits.getZExtValue()), fresh.state};
    }
  }

  Lanes callWithPromises(CallBase &call, MutableArrayRef<Lanes> arguments) {
    for (size_t i = 0; i < arguments.size(); ++i)
      Promises(call.getAttributes().getParamAttrs(i)).apply(arguments[i]);
    auto *callee = dyn_cast<GlobalValue>(call.getCalledOperand());
    if (!callee)
      throw Stop{Stop::Unsupported, "an indirect call"};
    Function &function = functionOf(callee);
    require(function.getFunctionType() == call.getFunctionType() &&
                function.getCallingConv() == call.getCallingConv(),
            "a call does not match its callee");
    Lanes result = function.isIntrinsic()     ? callIntrinsic(call, arguments)
                   : function.isDeclaration() ? callOutside(call, function, arguments)
                                              : enter(function, arguments);
    Promises(call.getAttributes().getRetAttrs()).apply(result);
    Promises(call).apply(result);
    return result;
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
      return allocate(known(arguments[0], "malloc of poison"));
    else if (name == "calloc" && arguments.size() == 2)
      return {
          memory.addLocal(known(arguments[0], "calloc of poison") * known(arguments[1], "calloc of poison"))};
    else if (name == "free" && arguments.size() == 1)
      memory.objectOf(arguments[0][0]).alive = false;
    else
      return enter(callee, arguments);
    return {};
  }

  Lanes callIntrinsic(CallBase &call, ArrayRef<Lanes> arguments) {
    if (call.getIntrinsicID() == Intrinsic::assume) {
      require(known(arguments[0], "assume of undef or poison"), "a false assumption");
    } else if (call.isLifetimeStartOrEnd()) {
      Object &object = memory.objectOf(arguments.back()[0]);
      object.alive = call.getIntrinsicID() == Intrinsic::lifetime_start;
      forget(object);
    } else if (isa<MemIntrinsic>(call)) {
      fillOrCopy(call, arguments[0][0], arguments[1][0], known(arguments[2], "a length of undef or poison"));
    } else if (call.getIntrinsicID() != Intrinsic::experimental_noalias_scope_decl) {
      return operations.evaluate(call, arguments);
    }
    return {};
  }

  void fillOrCopy(const CallBase &call, const Lane &to, const Lane &from, uint64_t size) {
    if (!size)
      return;
    MutableArrayRef<Byte> target = memory.range(to, size, true);
    if (isa<MemSetInst>(call))
      return std::fill(target.begin(), target.end(), Byte{uint8_t(from.bits.getZExtValue()), from.state});
    std::vector<Byte> source = memory.range(from, size, false).vec();
    APInt distance = (to.bits - from.bits).abs();
    require(isa<MemMoveInst>(call) || distance.isZero() || distance.uge(size), "memcpy overlaps");
    llvm::copy(source, target.begin());
  }
};

} // namespace refine
