// Doors to the census and the edits of function merging.
#include "shim.h"

#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;
using namespace congruent;

namespace {

// Has a twin in pass/plugin/llvm/merging.rs.
struct Landmark {
  Value *Operand;
  uint32_t Opcode;
  bool HasBody;
};

Landmark landmark(const Instruction &I, Value *V) {
  auto *Code = dyn_cast<Function>(V);
  return {isa<Constant>(V) ? V : nullptr, I.getOpcode(), Code && !Code->empty()};
}

} // namespace

DOOR void congruent_landmarks(Function *F, Items<Landmark> Out) {
  SmallVector<Landmark, 256> Found;
  for (BasicBlock &Block : *F)
    for (Instruction &I : Block) {
      if (auto *Store = dyn_cast<StoreInst>(&I)) {
        Found.push_back(landmark(I, Store->getValueOperand()));
      } else if (auto *Call = dyn_cast<CallBase>(&I)) {
        auto *Callee = dyn_cast<Function>(Call->getCalledOperand());
        if (Callee && Callee->isIntrinsic())
          continue;
        for (Value *Operand : Call->operand_values())
          Found.push_back(landmark(I, Operand));
      } else if (isa<BinaryOperator>(I) && !I.getType()->isIntegerTy(1)) {
        Found.push_back(landmark(I, I.getOperand(isa<Constant>(I.getOperand(1)))));
      }
    }
  Out.put(Found);
}

DOOR void congruent_remove_attachment(Instruction *I, uint32_t Kind) { I->setMetadata(Kind, nullptr); }

DOOR void congruent_direct_calls(Function *F, Items<Value *> Out) {
  for (Use &U : F->uses())
    if (auto *Call = dyn_cast<CallBase>(U.getUser()); Call && Call->isCallee(&U))
      Out.put({Call});
}

DOOR size_t congruent_live_uses(Function *F) {
  F->removeDeadConstantUsers();
  return F->getNumUses();
}

DOOR bool congruent_is_in_metadata(const Value *V) { return V->isUsedByMetadata(); }

DOOR bool congruent_is_aggregate(const Value *V) { return isa<ConstantAggregate>(V); }

DOOR void congruent_constant_users(Constant *C, Items<Value *> Out) {
  C->removeDeadConstantUsers();
  for (User *U : C->users())
    Out.put({U});
}

DOOR bool congruent_supports_aliases(const Module *M) {
  Triple Target(M->getTargetTriple());
  return Target.isOSBinFormatELF() && !Target.isNVPTX() && !Target.isAMDGPU() && !Target.isBPF();
}

DOOR void congruent_align_as_well(Function *F, const Function *Other) {
  if (Other->getAlign().valueOrOne() > F->getAlign().valueOrOne())
    F->setAlignment(Other->getAlign());
}

DOOR Function *congruent_move_body(Function *From, Text Name) {
  Module *M = From->getParent();
  bool IsExact = From->hasExactDefinition(), IsShared = !IsExact && !M->getNamedValue(Name.str());
  auto *To =
      Function::Create(From->getFunctionType(), From->getLinkage(), From->getAddressSpace(), Name.str());
  M->getFunctionList().insert(From->getIterator(), To);
  To->copyAttributesFrom(From);
  To->copyMetadata(From, 0);
  To->setDLLStorageClass(GlobalValue::DefaultStorageClass);
  // An exact function may live on as an alias, and then this address is its own.
  To->setUnnamedAddr(IsExact && !From->hasGlobalUnnamedAddr() ? GlobalValue::UnnamedAddr::None
                                                              : GlobalValue::UnnamedAddr::Global);
  To->setLinkage(IsShared ? GlobalValue::LinkOnceODRLinkage : GlobalValue::InternalLinkage);
  if (IsShared)
    To->setVisibility(GlobalValue::HiddenVisibility);
  if (IsShared && From->hasComdat())
    To->setComdat(M->getOrInsertComdat(To->getName()));
  To->splice(To->begin(), From);
  for (auto [Old, New] : zip(From->args(), To->args())) {
    New.takeName(&Old);
    Old.replaceAllUsesWith(&New);
  }
  From->setSubprogram(nullptr);
  return To;
}

DOOR Value *congruent_call_with_own_arguments(Instruction *Before, Function *Callee) {
  auto Arguments = to_vector_of<Value *>(make_pointer_range(Before->getFunction()->args()));
  CallInst *Call = IRBuilder<>(Before).CreateCall(Callee, Arguments);
  Call->setCallingConv(Callee->getCallingConv());
  Call->setAttributes(Callee->getAttributes().removeFnAttributes(Callee->getContext()));
  // The two may have other names for the type of `sret` or `byval`, and `musttail` needs the caller's.
  for (Argument &Own : Before->getFunction()->args())
    for (Attribute A : Before->getFunction()->getAttributes().getParamAttrs(Own.getArgNo()))
      if (A.isTypeAttribute())
        Call->addParamAttr(Own.getArgNo(), A);
  if (Callee->hasFnAttribute(Attribute::StrictFP))
    Call->addFnAttr(Attribute::StrictFP);
  if (DISubprogram *Scope = Before->getFunction()->getSubprogram(); Scope && !Call->getDebugLoc())
    Call->setDebugLoc(DILocation::get(Scope->getContext(), Scope->getLine(), 0, Scope));
  return Call;
}

DOOR void congruent_make_thunk(Function *Thunk, Function *Target) {
  for (BasicBlock &Block : *Thunk)
    Block.dropAllReferences();
  while (!Thunk->empty())
    Thunk->back().eraseFromParent();
  IRBuilder<> Builder(BasicBlock::Create(Thunk->getContext(), "", Thunk));
  Type *Result = Thunk->getReturnType();
  ReturnInst *Return =
      Result->isVoidTy() ? Builder.CreateRetVoid() : Builder.CreateRet(PoisonValue::get(Result));
  auto *Call = cast<CallInst>(congruent_call_with_own_arguments(Return, Target));
  // A chain of `musttail` calls runs in constant stack, and the thunk is now a link of it.
  bool MustTail = any_of(*Target, [](const BasicBlock &Block) { return Block.getTerminatingMustTailCall(); });
  Call->setTailCallKind(MustTail ? CallInst::TCK_MustTail : CallInst::TCK_Tail);
  Thunk->addFnAttr(Attribute::OptimizeForSize);
  auto &Functions = Thunk->getParent()->getFunctionList();
  Functions.splice(Functions.end(), Functions, Thunk->getIterator());
  if (!Result->isVoidTy())
    Return->setOperand(0, Call);
}

DOOR Value *congruent_make_alias(Function *Old, Function *Target) {
  auto *Alias = GlobalAlias::create(Old->getLinkage(), "", Target);
  Alias->setVisibility(Old->getVisibility());
  Alias->setDSOLocal(Old->isDSOLocal());
  Alias->setUnnamedAddr(Old->getUnnamedAddr());
  Alias->setPartition(Old->getPartition());
  Alias->takeName(Old);
  return Alias;
}
