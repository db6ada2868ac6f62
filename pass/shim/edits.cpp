// Doors to the edits of value numbering. They keep cached analyses in step where they say so.
#include "shim.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/MemorySSA.h"
#include "llvm/Analysis/MemorySSAUpdater.h"
#include "llvm/IR/AttributeMask.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Operator.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Local.h"
#include "llvm/Transforms/Utils/VNCoercion.h"

using namespace llvm;
using namespace congruent;

static std::optional<MemorySSAUpdater> memoryUpdater(const Analyses *A) {
  auto *Memory = A->cached<MemorySSAAnalysis>();
  return Memory ? std::make_optional<MemorySSAUpdater>(&Memory->getMSSA()) : std::nullopt;
}

DOOR void congruent_intersect_annotations(Instruction *Kept, Instruction *Lost) {
  Kept->andIRFlags(Lost);
  combineMetadataForCSE(Kept, Lost, /*DoesKMove=*/false);
#if LLVM_VERSION_MAJOR >= 20
  if (auto *Call = dyn_cast<CallBase>(Kept))
    (void)Call->tryIntersectAttributes(cast<CallBase>(Lost));
#endif
}

DOOR void congruent_drop_value_annotations(Instruction *I) {
  I->dropPoisonGeneratingAnnotations();
  if (isa<FPMathOperator>(I))
    I->copyFastMathFlags(FastMathFlags());
  for (unsigned Kind : ValueMetadata)
    I->setMetadata(Kind, nullptr);
}

DOOR void congruent_drop_call_annotations(CallBase *Call, bool OfResultToo) {
  AttributeMask Poisoning;
  for (auto Kind : {Attribute::NonNull, Attribute::Alignment, Attribute::Range, Attribute::NoFPClass})
    Poisoning.addAttribute(Kind);
  if (OfResultToo)
    Call->removeRetAttrs(Poisoning);
  for (unsigned At = 0; At != Call->arg_size(); ++At)
    if (!Call->isPassPointeeByValueArgument(At))
      Call->removeParamAttrs(At, Poisoning);
}

DOOR void congruent_inherit_name(Value *Heir, Value *From) { Heir->takeName(From); }

DOOR void congruent_each_predecessor(BasicBlock *Block, void *State, void (*Visit)(void *, BasicBlock *)) {
  for (BasicBlock *From : predecessors(Block))
    Visit(State, From);
}

DOOR BasicBlock *congruent_split_edge(const Analyses *A, Instruction *Terminator, uint32_t Slot) {
  auto Memory = memoryUpdater(A);
  // Given the loops, LLVM would split the other edges into a loop's exit too.
  CriticalEdgeSplittingOptions Options(A->cached<DominatorTreeAnalysis>(), /*LI=*/nullptr,
                                       Memory ? &*Memory : nullptr);
  BasicBlock *Split =
      SplitKnownCriticalEdge(Terminator, Slot, Options.setMergeIdenticalEdges().setKeepOneInputPHIs());
  if (auto *Loops = A->cached<LoopAnalysis>(); Loops && Split) {
    Loop *Around = Loops->getLoopFor(Terminator->getParent());
    while (Around && !Around->contains(Split->getSingleSuccessor()))
      Around = Around->getParentLoop();
    if (Around)
      Around->addBasicBlockToLoop(Split, *Loops);
  }
  return Split;
}

DOOR Value *congruent_copy_to_end(const Analyses *A, Instruction *Original, BasicBlock *Block) {
  Instruction *Copy = Original->clone();
  Copy->insertInto(Block, Block->getTerminator()->getIterator());
  Copy->dropLocation();
  if (Original->hasName())
    Copy->setName(Original->getName() + ".pre");
  if (auto Memory = memoryUpdater(A); Memory && Memory->getMemorySSA()->getMemoryAccess(Original))
    Memory->insertUse(
        cast<MemoryUse>(Memory->createMemoryAccessInBB(Copy, nullptr, Block, MemorySSA::BeforeTerminator)),
        /*RenameUses=*/false);
  return Copy;
}

DOOR Value *congruent_piece_of_value(Value *Whole, uint32_t Offset, Type *Ty, Instruction *Before) {
#if LLVM_VERSION_MAJOR < 21
  return VNCoercion::getValueForLoad(Whole, Offset, Ty, Before, Before->getDataLayout());
#else
  return VNCoercion::getValueForLoad(Whole, Offset, Ty, Before, Before->getFunction());
#endif
}

DOOR Value *congruent_piece_of_fill(MemSetInst *Fill, uint32_t Offset, Type *Ty, Instruction *Before) {
  return VNCoercion::getMemInstValueForLoad(Fill, Offset, Ty, Before, Before->getDataLayout());
}

DOOR Value *congruent_select(Value *Condition, Value *Yes, Value *No, Instruction *Before) {
  Instruction *Select = SelectInst::Create(Condition, Yes, No, "", Before->getIterator());
  Select->setDebugLoc(Before->getDebugLoc());
  return Select;
}

DOOR void congruent_jump_always(Instruction *Terminator, uint32_t Slot) {
  BasicBlock *Block = Terminator->getParent();
  for (uint32_t Other = 0; Other != Terminator->getNumSuccessors(); ++Other)
    if (Other != Slot)
      Terminator->getSuccessor(Other)->removePredecessor(Block, /*KeepOneInputPHIs=*/true);
  Instruction *Jump = BranchInst::Create(Terminator->getSuccessor(Slot), Terminator->getIterator());
  Jump->copyMetadata(*Terminator, {LLVMContext::MD_loop, LLVMContext::MD_dbg, LLVMContext::MD_annotation});
  Terminator->eraseFromParent();
}

DOOR void congruent_empty_and_jump(BasicBlock *Block, BasicBlock *Like, BasicBlock *To) {
  for (PHINode &Phi : To->phis())
    Phi.addIncoming(Phi.getIncomingValueForBlock(Like), Block);
  for (BasicBlock *Next : successors(Block))
    Next->removePredecessor(Block, /*KeepOneInputPHIs=*/true);
  for (Instruction &I : make_early_inc_range(*Block)) {
    if (!I.getType()->isVoidTy())
      I.replaceAllUsesWith(PoisonValue::get(I.getType()));
    I.dropDbgRecords();
    I.eraseFromParent();
  }
  BranchInst::Create(To, Block);
}

DOOR void congruent_remove_unreachable(const Analyses *A) {
  A->Manager->invalidate(*A->F, PreservedAnalyses::none());
  EliminateUnreachableBlocks(*A->F);
}
