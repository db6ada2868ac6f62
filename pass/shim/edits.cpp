// Doors to the edits of value numbering. They keep cached analyses in step where they say so.
#include "shim.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Local.h"
#include "llvm/Transforms/Utils/VNCoercion.h"

using namespace llvm;
using namespace congruent;

DOOR void congruent_inherit_name(Value *Heir, Value *From) { Heir->takeName(From); }

DOOR void congruent_each_predecessor(BasicBlock *Block, void *State, void (*Visit)(void *, BasicBlock *)) {
  for (BasicBlock *From : predecessors(Block))
    Visit(State, From);
}

DOOR BasicBlock *congruent_split_edge(const Analyses *A, Instruction *Terminator, uint32_t Slot) {
  // Given the loops, LLVM would split the other edges into a loop's exit too.
  CriticalEdgeSplittingOptions Options(A->cached<DominatorTreeAnalysis>(), /*LI=*/nullptr);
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

DOOR Value *congruent_copy_to_end(Instruction *Original, BasicBlock *Block) {
  Instruction *Copy = Original->clone();
  Copy->insertInto(Block, Block->getTerminator()->getIterator());
  Copy->dropLocation();
  if (Original->hasName())
    Copy->setName(Original->getName() + ".pre");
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
