// Doors to loops, and to what the target thinks of their arithmetic.
#include "shim.h"

#include "llvm/Analysis/BlockFrequencyInfo.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolution.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/Analysis/TargetTransformInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/LoopUtils.h"

using namespace llvm;
using namespace congruent;

DOOR LoopInfo *congruent_loops(const Analyses *A) {
  LoopInfo &Loops = A->get<LoopAnalysis>();
  return Loops.empty() ? nullptr : &Loops;
}

DOOR BasicBlock *congruent_header_around(const LoopInfo *Loops, BasicBlock *Block) {
  Loop *Innermost = Loops->getLoopFor(Block);
  return Innermost ? Innermost->getHeader() : nullptr;
}

DOOR BasicBlock *congruent_outer_header(const LoopInfo *Loops, BasicBlock *Header) {
  Loop *Outer = Loops->getLoopFor(Header)->getParentLoop();
  return Outer ? Outer->getHeader() : nullptr;
}

DOOR bool congruent_loop_contains(const LoopInfo *Loops, BasicBlock *Header, BasicBlock *Block) {
  return Loops->getLoopFor(Header)->contains(Block);
}

DOOR bool congruent_has_inner_loops(const LoopInfo *Loops, BasicBlock *Block) {
  Loop *Around = Loops->getLoopFor(Block);
  return Around && !Around->isInnermost();
}

DOOR BasicBlock *congruent_preheader(const LoopInfo *Loops, BasicBlock *Header) {
  return Loops->getLoopFor(Header)->getLoopPreheader();
}

DOOR void congruent_add_preheader(const Analyses *A, BasicBlock *Header) {
  LoopInfo &Loops = A->get<LoopAnalysis>();
  InsertPreheaderForLoop(Loops.getLoopFor(Header), &A->get<DominatorTreeAnalysis>(), &Loops, nullptr, false);
}

DOOR void congruent_split_normal_edge(const Analyses *A, InvokeInst *Invoke) {
  SplitBlockPredecessors(Invoke->getNormalDest(), Invoke->getParent(), ".result",
                         &A->get<DominatorTreeAnalysis>(), &A->get<LoopAnalysis>());
}

DOOR void congruent_forget_analyses(const Analyses *A) {
  A->Manager->invalidate(*A->F, PreservedAnalyses::none());
}

DOOR double congruent_frequency(const Analyses *A, BasicBlock *Block) {
  BlockFrequencyInfo &Frequencies = A->get<BlockFrequencyAnalysis>();
  return double(Frequencies.getBlockFreq(Block).getFrequency()) / Frequencies.getEntryFreq().getFrequency();
}

DOOR bool congruent_is_affine(const Analyses *A, Value *V, BasicBlock *At) {
  ScalarEvolution &Evolution = A->get<ScalarEvolutionAnalysis>();
  if (!Evolution.isSCEVable(V->getType()))
    return false;
  Loop *Innermost = A->get<LoopAnalysis>().getLoopFor(At);
  const SCEV *Expression = Evolution.getSCEV(V);
  auto *Recurrence = dyn_cast<SCEVAddRecExpr>(Expression);
  return Evolution.isLoopInvariant(Expression, Innermost) ||
         (Recurrence && Recurrence->isAffine() && Recurrence->getLoop() == Innermost);
}

DOOR uint32_t congruent_arithmetic_cost(const Analyses *A, bool Multiplies, Type *Ty, bool InSize) {
  InstructionCost Cost = A->get<TargetIRAnalysis>().getArithmeticInstrCost(
      Multiplies ? Instruction::Mul : Instruction::Add, Ty,
      InSize ? TargetTransformInfo::TCK_CodeSize : TargetTransformInfo::TCK_RecipThroughput);
#if LLVM_VERSION_MAJOR < 21
  return Cost.getValue().value_or(1);
#else
  return Cost.isValid() ? Cost.getValue() : 1;
#endif
}

DOOR uint32_t congruent_register_count(const Analyses *A, bool ForVectors) {
  TargetTransformInfo &Target = A->get<TargetIRAnalysis>();
  return Target.getNumberOfRegisters(Target.getRegisterClassForType(ForVectors));
}

DOOR uint32_t congruent_word_width(const DataLayout *Layout) {
  return Layout->getLargestLegalIntTypeSizeInBits();
}

DOOR bool congruent_is_riscv(const Module *M) { return Triple(M->getTargetTriple()).isRISCV(); }

DOOR bool congruent_optimises_size(const Function *F) { return F->hasOptSize(); }

DOOR Text congruent_text_attribute(const Function *F, Text Name) {
  return Text::of(F->getFnAttribute(Name.str()).getValueAsString());
}
