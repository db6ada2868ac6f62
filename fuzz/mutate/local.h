// Mutations that leave the control flow alone. One that finds no place does nothing; one may make invalid IR.
#pragma once

#include "site.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/Local.h"

namespace mutate {

class Local {
public:
  explicit Local(Site &site) : site(site), context(site.function.getContext()) {}

  void mutate() {
    using L = Local;
    (this->*site.pick({&L::replaceOperand, &L::replaceOperand, &L::replaceOperand, &L::changeOperation,
                       &L::changeFlags, &L::changeFlags, &L::annotate, &L::repeat, &L::repeat, &L::repeat,
                       &L::addAccess, &L::addAccess, &L::addAssumption, &L::eraseEffect, &L::spill,
                       &L::twinPhi, &L::addSelect}))();
  }

private:
  Site &site;
  LLVMContext &context;

  /// An operand that may be any value, or null. A callee counts only if the call promises nothing about it.
  Use *operand(Instruction *user) {
    if (!user || !user->getNumOperands())
      return nullptr;
    Use &use = user->getOperandUse(site.below(user->getNumOperands()));
    auto *call = dyn_cast<CallBase>(user);
    if (!isOrdinary(use->getType()) || isa<AllocaInst>(user) || user->isEHPad() ||
        !canReplaceOperandWithVariable(user, use.getOperandNo()) ||
        (call && call->isCallee(&use) && !call->getAttributes().isEmpty()))
      return nullptr;
    return &use;
  }

  Use *anyOperand() {
    return operand(site.instruction([](Instruction &user) { return user.getNumOperands(); }));
  }

  static Instruction *placeOf(Use &use) {
    auto *phi = dyn_cast<PHINode>(use.getUser());
    return phi ? phi->getIncomingBlock(use)->getTerminator() : cast<Instruction>(use.getUser());
  }

  void replaceOperand() {
    if (Use *use = anyOperand())
      use->set(site.value(placeOf(*use), use->get()->getType()));
  }

  void addSelect() {
    Use *use = anyOperand();
    if (!use)
      return;
    Instruction *place = placeOf(*use);
    Value *condition = site.condition(place), *other = site.value(place, use->get()->getType());
    use->set(SelectInst::Create(condition, use->get(), other, "", place->getIterator()));
  }

  void changeOperation() {
    using I = Instruction;
    I *old = site.instruction([](I &candidate) { return isa<BinaryOperator, CmpInst>(candidate); });
    if (!old)
      return;
    Value *left = old->getOperand(0), *right = old->getOperand(1);
    bool isFloat = left->getType()->isFPOrFPVectorTy();
    if (!site.below(3)) {
      old->setOperand(0, right);
      old->setOperand(1, left);
    } else if (auto *comparison = dyn_cast<CmpInst>(old)) {
      comparison->setPredicate(CmpInst::Predicate(isFloat ? CmpInst::FIRST_FCMP_PREDICATE + site.below(16)
                                                          : CmpInst::FIRST_ICMP_PREDICATE + site.below(10)));
    } else {
      I::BinaryOps opcode = isFloat ? site.pick({I::FAdd, I::FSub, I::FMul, I::FDiv})
                                    : site.pick({I::Add, I::Add, I::Sub, I::Mul, I::And, I::Or, I::Xor,
                                                 I::Shl, I::LShr, I::AShr, I::UDiv, I::SRem});
      old->replaceAllUsesWith(BinaryOperator::Create(opcode, left, right, "", old->getIterator()));
      old->eraseFromParent();
    }
  }

  static bool takesFlags(Instruction &candidate) {
    return isa<OverflowingBinaryOperator, PossiblyExactOperator, PossiblyDisjointInst, PossiblyNonNegInst,
               GetElementPtrInst, FPMathOperator>(candidate);
  }

  void changeFlags() {
    if (Instruction *chosen = site.instruction(takesFlags))
      drawFlags(*chosen);
  }

  void drawFlags(Instruction &operation) {
    auto draw = [&] { return !site.below(3); };
    if (isa<OverflowingBinaryOperator>(operation)) {
      operation.setHasNoSignedWrap(draw());
      operation.setHasNoUnsignedWrap(draw());
    } else if (isa<PossiblyExactOperator>(operation)) {
      operation.setIsExact(draw());
    } else if (auto *either = dyn_cast<PossiblyDisjointInst>(&operation)) {
      either->setIsDisjoint(draw());
    } else if (isa<PossiblyNonNegInst>(operation)) {
      operation.setNonNeg(draw());
    } else if (auto *gep = dyn_cast<GetElementPtrInst>(&operation)) {
      using G = GEPNoWrapFlags;
      gep->setNoWrapFlags(site.pick({G::none(), G::inBounds(), G::all(), G::noUnsignedWrap()}));
    } else if (isa<FPMathOperator>(operation)) {
      using F = FastMathFlags;
      F flags;
      for (auto set : {&F::setNoNaNs, &F::setNoInfs, &F::setNoSignedZeros, &F::setAllowReciprocal,
                       &F::setAllowReassoc, &F::setAllowContract, &F::setApproxFunc})
        (flags.*set)(!site.below(5));
      operation.copyFastMathFlags(flags);
    }
  }

  void annotate() {
    if (Instruction *access =
            site.instruction([](Instruction &other) { return isa<LoadInst, StoreInst>(other); }))
      drawAnnotation(*access);
  }

  void drawAnnotation(Instruction &access) {
    MDNode *empty = MDNode::get(context, {});
    auto *load = dyn_cast<LoadInst>(&access);
    unsigned width = access.getType()->isIntegerTy() ? access.getType()->getIntegerBitWidth() : 0;
    switch (site.below(load ? 9 : 4)) {
    case 0:
      return load ? load->setVolatile(true) : cast<StoreInst>(access).setVolatile(true);
    case 1:
      return access.setMetadata(LLVMContext::MD_invariant_group, empty);
    case 2:
      return access.dropUnknownNonDebugMetadata();
    case 3:
      return load ? load->setAtomic(site.pick({AtomicOrdering::Unordered, AtomicOrdering::Acquire}))
                  : cast<StoreInst>(access).setAtomic(AtomicOrdering::Unordered);
    case 4:
      return access.setMetadata(LLVMContext::MD_invariant_load, empty);
    case 5:
      return access.setMetadata(LLVMContext::MD_noundef, empty);
    default:
      if (access.getType()->isPointerTy())
        access.setMetadata(LLVMContext::MD_nonnull, empty);
      else if (width > 2 && site.below(2))
        access.setMetadata(LLVMContext::MD_range,
                           MDBuilder(context).createRange(APInt(width, 0), APInt(width, 3)));
      else if (width)
        access.setMetadata("even", empty);
    }
  }

  /// Copies an instruction, and at times those that feed it, to a later place.
  void repeat() {
    Instruction *model = site.instruction(canRepeat);
    Instruction *place = model ? site.place(model) : nullptr;
    if (!place)
      return;
    Instruction *copy = copyBefore(*model, place);
    if (Use *use = site.below(5) ? nullptr : operand(copy))
      use->set(site.value(copy, use->get()->getType()));
    if (isa<CallBase>(copy) && isOrdinary(copy->getType()))
      IRBuilder<>(place).CreateCall(
          site.declare("observe.any", FunctionType::get(Type::getVoidTy(context), true)), {copy});
  }

  static bool canRepeat(Instruction &model) {
    return !isa<PHINode, AllocaInst>(model) && !model.isTerminator() && !model.isEHPad();
  }

  Instruction *copyBefore(Instruction &model, Instruction *place, unsigned depth = 0) {
    Instruction *copy = model.clone();
    copy->insertInto(place->getParent(), place->getIterator());
    for (Use &use : copy->operands())
      if (auto *feeder = dyn_cast<Instruction>(use);
          feeder && canRepeat(*feeder) && depth < 3 && site.below(2))
        use.set(copyBefore(*feeder, copy, depth + 1));
    if (!site.below(3))
      isa<LoadInst, StoreInst>(copy) ? drawAnnotation(*copy) : drawFlags(*copy);
    return copy;
  }

  void addAccess() {
    Instruction *place = site.place();
    Value *address = place ? site.address(place) : nullptr;
    if (!address)
      return;
    IRBuilder<> builder(place);
    Value *value = site.existing(place, [](Type *) { return true; });
    Type *type = site.below(2) ? value->getType() : builder.getIntNTy(site.pick({8, 16, 32, 32, 64}));
    uint64_t length = site.pick({2, 4, 8, 16});
    switch (site.below(9)) {
    case 0:
      builder.CreateMemSet(address, site.value(place, builder.getInt8Ty()), length, Align());
      break;
    case 1:
      builder.CreateMemCpy(address, Align(), site.address(place), Align(), length);
      break;
    case 2:
      builder.CreateCall(site.module().getOrInsertFunction("outside.anything", builder.getVoidTy()));
      break;
    case 3:
    case 4:
    case 5:
      builder.CreateAlignedLoad(type, address, Align());
      break;
    default:
      builder.CreateAlignedStore(site.value(place, type), address, Align());
    }
  }

  void addAssumption() {
    Instruction *place = site.place();
    if (!place)
      return;
    IRBuilder<> builder(place);
    auto pointer = [&] { return site.existing(place, [](Type *type) { return type->isPointerTy(); }); };
    if (Value *one = site.below(2) ? pointer() : nullptr)
      builder.CreateAssumption(builder.getTrue(),
                               {OperandBundleDef("separate_storage", ArrayRef({one, pointer()}))});
    else
      builder.CreateAssumption(site.condition(place));
  }

  void eraseEffect() {
    if (Instruction *effect = site.instruction(
            [](Instruction &other) { return isa<StoreInst, CallInst>(other) && other.use_empty(); }))
      effect->eraseFromParent();
  }

  /// Sends an operand through memory.
  void spill() {
    Use *use = anyOperand();
    if (!use || isa<PHINode>(use->getUser()))
      return;
    Type *type = use->get()->getType();
    Value *slot = IRBuilder<>(&site.function.front().front()).CreateAlloca(type);
    auto *definition = dyn_cast<Instruction>(use->get());
    Instruction *user = placeOf(*use);
    auto early =
        definition && !definition->isTerminator() ? definition->getInsertionPointAfterDef() : std::nullopt;
    IRBuilder<>(early && !isa<AllocaInst>(definition) ? &**early : user).CreateStore(use->get(), slot);
    use->set(IRBuilder<>(user).CreateLoad(type, slot));
  }

  /// Adds a phi that starts as another does and takes the same steps, and gives it some of the uses.
  void twinPhi() {
    auto *phi =
        cast_or_null<PHINode>(site.instruction([](Instruction &other) { return isa<PHINode>(other); }));
    if (!phi)
      return;
    Instruction *twin = phi->clone();
    twin->insertInto(phi->getParent(), phi->getIterator());
    phi->replaceUsesWithIf(twin, [&](Use &use) { return !site.below(4) && !isa<PHINode>(use.getUser()); });
    for (Use &input : twin->operands())
      if (auto *step = dyn_cast<Instruction>(input); step && canRepeat(*step)) {
        Instruction *copy = copyBefore(*step, step->getNextNode());
        copy->replaceUsesOfWith(phi, twin);
        twin->replaceUsesOfWith(step, copy);
      }
  }
};

} // namespace mutate
