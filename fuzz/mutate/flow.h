// Mutations of the control flow, and the splicing of one function into another.
//
// For a new edge, all values go to the stack, the edge is added, and most come back into registers.
#pragma once

#include "site.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/Local.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

namespace mutate {

class Flow {
public:
  explicit Flow(Site &site) : site(site), function(site.function) {}

  bool canChange() const { return isPlain(function); }

  void mutate() {
    using F = Flow;
    (this->*site.pick({&F::addEdge, &F::addEdge, &F::addEdge, &F::guard, &F::duplicateUnderTest,
                       &F::respellBranch}))();
  }

  /// Inlines `donor` at some place, on values that are there, and lets its result replace an operand.
  void splice(Function &donor) {
    Instruction *place = site.place();
    if (!place || !isPlain(donor) || donor.isVarArg() ||
        !all_of(donor.getFunctionType()->params(), isOrdinary))
      return;
    SmallVector<Value *> arguments;
    for (Argument &parameter : donor.args()) {
      parameter.removeAttr(Attribute::NoAlias);
      arguments.push_back(argument(place, parameter.getType()));
    }
    CallInst *call = IRBuilder<>(place).CreateCall(&donor, arguments);
    call->setCallingConv(donor.getCallingConv());
    for (Use &use : place->operands())
      if (use->getType() == call->getType() && canReplaceOperandWithVariable(place, use.getOperandNo()) &&
          !isa<Function>(use) && site.below(2))
        use.set(call);
    InlineFunctionInfo info;
    InlineFunction(*call, info, false, nullptr, false);
    if (donor.use_empty())
      donor.eraseFromParent();
  }

private:
  Site &site;
  Function &function;

  /// Whether LLVM's utilities can split any block and spill any value.
  static bool isPlain(const Function &function) {
    return !function.isPresplitCoroutine() &&
           all_of(instructions(function), [](const Instruction &instruction) {
             auto *call = dyn_cast<CallInst>(&instruction);
             return (instruction.getType()->isVoidTy() || isOrdinary(instruction.getType())) &&
                    !isa<CallBrInst, InvokeInst>(instruction) && !instruction.isEHPad() &&
                    !(call && call->isMustTailCall());
           });
  }

  Value *argument(Instruction *place, Type *type) {
    Value *value = site.value(place, type);
    if (!isa<ConstantData>(value))
      return value;
    if (type->isPointerTy() && !type->getPointerAddressSpace()) {
      Type *bytes = ArrayType::get(Type::getInt64Ty(type->getContext()), 8);
      return new GlobalVariable(site.module(), bytes, false, GlobalValue::ExternalLinkage,
                                Constant::getNullValue(bytes), "inside." + function.getName());
    }
    Value *number = site.existing(place, [](Type *other) { return other->isIntegerTy(); });
    if (number && type->isFloatingPointTy())
      return IRBuilder<>(place).CreateSIToFP(number, type);
    return number && type->isIntegerTy() ? IRBuilder<>(place).CreateZExtOrTrunc(number, type) : value;
  }

  /// Runs `change` while no value but a slot lives from one block to another.
  void onStack(function_ref<void()> change) {
    removeUnreachableBlocks(function);
    SmallVector<AllocaInst *> slots;
    SmallVector<Instruction *> values;
    for (Instruction &value : instructions(function))
      if (!(isa<AllocaInst>(value) && value.getParent()->isEntryBlock()) && !value.use_empty() &&
          (isa<PHINode>(value) || value.isUsedOutsideOfBlock(value.getParent()) ||
           any_of(value.users(), [](User *user) { return isa<PHINode>(user); })))
        values.push_back(&value);
    for (Instruction *value : values)
      slots.push_back(DemoteRegToStack(*value));
    while (Instruction *phi = site.instruction([](Instruction &other) { return isa<PHINode>(other); }))
      slots.push_back(DemotePHIToStack(cast<PHINode>(phi)));
    erase(slots, nullptr);
    for (AllocaInst *slot : slots)
      IRBuilder<>(slot->getNextNode()).CreateStore(Constant::getNullValue(slot->getAllocatedType()), slot);
    change();
    erase_if(slots, [&](AllocaInst *slot) { return !isAllocaPromotable(slot) || !site.below(16); });
    DominatorTree tree(function);
    PromoteMemToReg(slots, tree);
  }

  /// Starts a block at some place, and returns it.
  BasicBlock *split() {
    Instruction *place = site.place();
    return place ? place->getParent()->splitBasicBlock(place) : nullptr;
  }

  /// An edge from anywhere to anywhere: it may skip code, close a loop or enter one from the side.
  void addEdge() {
    BasicBlock *onward = split();
    if (!onward || (site.below(2) && !split()))
      return;
    Instruction *jump = onward->getSinglePredecessor()->getTerminator();
    Value *condition = site.below(2) ? site.coin(jump) : site.condition(jump);
    WeakVH branch = BranchInst::Create(onward, onward, condition, jump->getIterator());
    jump->eraseFromParent();
    onStack([&] {
      Instruction *target = site.instruction(
          [](Instruction &other) { return other.isTerminator() && !other.getParent()->isEntryBlock(); });
      if (branch && target)
        cast<BranchInst>(branch)->setSuccessor(site.below(2), target->getParent());
    });
  }

  /// Makes a store or call happen only at times.
  void guard() {
    Instruction *effect = site.instruction(
        [](Instruction &other) { return isa<StoreInst, CallInst>(other) && other.use_empty(); });
    if (!effect)
      return;
    Instruction *arm = SplitBlockAndInsertIfThen(site.condition(effect), effect->getIterator(), false);
    effect->moveBefore(*arm->getParent(), arm->getIterator());
  }

  /// Puts a copy of an instruction into one or both arms of a new test just before it.
  void duplicateUnderTest() {
    Instruction *model = site.place();
    if (!model || model->isTerminator())
      return;
    Instruction *arms[2];
    SplitBlockAndInsertIfThenElse(site.condition(model), model->getIterator(), &arms[0], &arms[1]);
    PHINode *phi = model->getType()->isVoidTy()
                       ? nullptr
                       : PHINode::Create(model->getType(), 2, "", model->getIterator());
    bool inBoth = site.below(2);
    for (Instruction *arm : arms) {
      Value *input = inBoth || arm == arms[0] ? IRBuilder<>(arm).Insert(model->clone()) : nullptr;
      if (phi)
        phi->addIncoming(input ? input : site.value(arm, model->getType()), arm->getParent());
    }
    if (phi && inBoth)
      model->replaceUsesWithIf(phi, [&](Use &) { return site.below(2); });
  }

  /// The same edges, from a computed goto or a switch.
  void respellBranch() {
    auto *branch =
        cast_or_null<BranchInst>(site.instruction([](Instruction &other) { return isa<BranchInst>(other); }));
    if (!branch)
      return;
    IRBuilder<> builder(branch);
    if (branch->isConditional() && site.below(2)) {
      builder
          .CreateSwitch(builder.CreateZExt(branch->getCondition(), builder.getInt8Ty()),
                        branch->getSuccessor(1))
          ->addCase(builder.getInt8(1), branch->getSuccessor(0));
    } else {
      Value *label = BlockAddress::get(branch->getSuccessor(0));
      if (branch->isConditional())
        label =
            builder.CreateSelect(branch->getCondition(), label, BlockAddress::get(branch->getSuccessor(1)));
      IndirectBrInst *jump = builder.CreateIndirectBr(label);
      for (BasicBlock *target : branch->successors())
        jump->addDestination(target);
    }
    branch->eraseFromParent();
  }
};

} // namespace mutate
