// Doors for instrumentation.
#include "shim.h"

#include "llvm/IR/EHPersonalities.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace congruent;

namespace {

// Every call in a strictfp function must be strictfp too.
IRBuilder<> &forCalls(IRBuilder<> *Builder) {
  Builder->setIsFPConstrained(Builder->GetInsertBlock()->getParent()->hasFnAttribute(Attribute::StrictFP));
  return *Builder;
}

SmallVector<OperandBundleDef, 1> funcletOf(BasicBlock *Block) {
  Function &F = *Block->getParent();
  if (F.hasPersonalityFn() && isScopedEHPersonality(classifyEHPersonality(F.getPersonalityFn())))
    for (BasicBlock *Funclet : colorEHFunclets(F).lookup(Block))
      if (Value *Pad = dyn_cast<FuncletPadInst>(&*Funclet->getFirstNonPHIIt()))
        return {OperandBundleDef("funclet", Pad)};
  return {};
}

Constant *addGlobal(Module &M, Constant *Contents, bool IsConstant, Align Alignment) {
  auto *Global = new GlobalVariable(M, Contents->getType(), IsConstant, GlobalValue::PrivateLinkage, Contents,
                                    "congruent.check");
  Global->setAlignment(Alignment);
  if (IsConstant)
    Global->setUnnamedAddr(GlobalValue::UnnamedAddr::Global);
  return ConstantExpr::getPointerCast(Global, PointerType::get(M.getContext(), 0));
}

} // namespace

DOOR bool congruent_may_follow_call(const Instruction *I) {
  const CallInst *Tail = I->getParent()->getTerminatingMustTailCall();
  if (!Tail)
    Tail = I->getParent()->getTerminatingDeoptimizeCall();
  return !Tail || !Tail->comesBefore(I);
}

DOOR Value *congruent_add_slot(Function *F, Type *Ty) {
  return IRBuilder<>(&F->getEntryBlock(), F->getEntryBlock().begin()).CreateAlloca(Ty);
}

DOOR void congruent_stop_speculating_calls(Function *F) {
  for (User *U : F->users())
    if (auto *Call = dyn_cast<CallBase>(U); Call && Call->getCalledOperand() == F)
      Call->removeFnAttr(Attribute::Speculatable);
}

DOOR void congruent_forget_memory_effects(Function *F) {
  F->removeFnAttr(Attribute::Memory);
  F->removeFnAttr(Attribute::Speculatable);
}

DOOR bool congruent_is_non_integral(const Module *M, Type *Pointer) {
  return M->getDataLayout().isNonIntegralPointerType(Pointer);
}

DOOR Value *congruent_add_text(Module *M, Text Contents) {
  return addGlobal(*M, ConstantDataArray::getString(M->getContext(), Contents.str()), true, Align(1));
}

DOOR Value *congruent_add_record(Module *M, Constant *const *Fields, size_t Count) {
  return addGlobal(*M, ConstantStruct::getAnon(ArrayRef(Fields, Count)), false, Align(8));
}

DOOR void congruent_mark_lifetime(IRBuilder<> *Builder, Value *Slot, bool Starts) {
  Starts ? forCalls(Builder).CreateLifetimeStart(Slot) : forCalls(Builder).CreateLifetimeEnd(Slot);
}

DOOR Value *congruent_is_nan(IRBuilder<> *Builder, Value *V) {
  return forCalls(Builder).createIsFPClass(V, fcNan);
}

DOOR Value *congruent_any_lane(IRBuilder<> *Builder, Value *Lanes) {
  return forCalls(Builder).CreateOrReduce(Lanes);
}

DOOR void congruent_call_runtime(IRBuilder<> *Builder, Text Name, Value *const *Given, size_t Count) {
  ArrayRef<Value *> Arguments(Given, Count);
  auto Parameters = to_vector(map_range(Arguments, [](Value *V) { return V->getType(); }));
  FunctionCallee Callee = Builder->GetInsertBlock()->getModule()->getOrInsertFunction(
      Name.str(), FunctionType::get(Builder->getVoidTy(), Parameters, false));
  forCalls(Builder).CreateCall(Callee, Arguments, funcletOf(Builder->GetInsertBlock()))->setDoesNotThrow();
}
