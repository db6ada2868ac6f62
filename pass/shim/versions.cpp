// Doors to the modules that the diff compares, and to the edits that put them in a normal form.
#include "shim.h"

#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/CFG.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Analysis/InlineCost.h"
#include "llvm/Analysis/TargetTransformInfo.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PassInstrumentation.h"
#include "llvm/IRReader/IRReader.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/TargetParser/Triple.h"
#include "llvm/Transforms/Scalar/SROA.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace congruent;

namespace {

// Has a twin in pass/plugin/llvm/versions.rs.
struct BackEdge {
  const BasicBlock *From, *To;
};

void remap(BasicBlock *Block, ValueToValueMapTy &Map) {
  for (Instruction &I : *Block) {
    I.dropDbgRecords();
    RemapInstruction(&I, Map, RF_NoModuleLevelChanges | RF_IgnoreMissingLocals);
  }
}

// Whether its flags cannot make poison of an instruction on constants. LLVM's folder takes no notice of them.
bool keepsItsFlags(const Instruction *I) {
  if (!I->hasPoisonGeneratingFlags() || isa<GetElementPtrInst>(I))
    return true;
  if (!isa<BinaryOperator>(I) || !isa<OverflowingBinaryOperator>(I) || I->hasNoUnsignedWrap())
    return false;
  auto *Left = dyn_cast<ConstantInt>(I->getOperand(0)), *Right = dyn_cast<ConstantInt>(I->getOperand(1));
  return Left && Right &&
         ConstantRange::makeExactNoWrapRegion(cast<BinaryOperator>(I)->getOpcode(), Right->getValue(),
                                              OverflowingBinaryOperator::NoSignedWrap)
             .contains(Left->getValue());
}

} // namespace

DOOR Module *congruent_load_beside(const Module *Other, Text Path, Sink Error) {
  SMDiagnostic Diagnostic;
  if (std::unique_ptr<Module> M = parseIRFile(Path.str(), Diagnostic, Other->getContext()))
    return M.release();
  std::string Message;
  raw_string_ostream Stream(Message);
  Diagnostic.print(nullptr, Stream, /*ShowColors=*/false);
  Error.write(Message);
  return nullptr;
}

DOOR void congruent_module_target(const Module *M, Items<char> Out) {
  std::string Target = Triple(M->getTargetTriple()).normalize() + '\n' + M->getDataLayoutStr() + '\n' +
                       M->getModuleInlineAsm();
  Out.put({Target.data(), Target.size()});
}

DOOR bool congruent_is_cplusplus(const Module *M) {
  return any_of(M->debug_compile_units(), [](const DICompileUnit *Unit) {
#if LLVM_VERSION_MAJOR > 21
    DISourceLanguageName Language = Unit->getSourceLanguage();
    if (Language.hasVersionedName())
      return Language.getName() == dwarf::DW_LNAME_C_plus_plus;
    return dwarf::isCPlusPlus(dwarf::SourceLanguage(Language.getName()));
#else
    return dwarf::isCPlusPlus(dwarf::SourceLanguage(Unit->getSourceLanguage()));
#endif
  });
}

DOOR uint64_t congruent_known_alignment(Value *Address, const DataLayout *Layout) {
  return getKnownAlignment(Address, *Layout).value();
}

DOOR uint64_t congruent_slot_bytes(const AllocaInst *Slot) {
  std::optional<TypeSize> Size = Slot->getAllocationSize(Slot->getDataLayout());
  return Size && !Size->isScalable() ? Size->getFixedValue() : 0;
}

DOOR void congruent_using_instructions(Instruction *I, Items<Value *> Out) {
  for (User *U : I->users())
    Out.put({U});
}

DOOR bool congruent_may_unwind(const Instruction *I) { return I->mayThrow(); }

DOOR void congruent_set_number(Instruction *I, uint32_t Kind, uint32_t Number) {
  Constant *Value = ConstantInt::get(Type::getInt32Ty(I->getContext()), Number);
  I->setMetadata(Kind, MDNode::get(I->getContext(), ConstantAsMetadata::get(Value)));
}

DOOR Value *congruent_number(const Instruction *I, uint32_t Kind) {
  MDNode *Node = I->getMetadata(Kind);
  return Node && Node->getNumOperands() ? mdconst::dyn_extract_or_null<Constant>(Node->getOperand(0))
                                        : nullptr;
}

DOOR void congruent_fill_with_unknown(AllocaInst *Slot, Instruction *Before, Text Name) {
  IRBuilder<> Builder(Before);
  Builder.SetCurrentDebugLocation({});
  auto *Unknown = cast<GlobalValue>(Slot->getModule()->getOrInsertGlobal(Name.str(), Builder.getInt8Ty()));
  Unknown->setLinkage(GlobalValue::ExternalWeakLinkage);
  std::optional<TypeSize> Size = Slot->getAllocationSize(Slot->getDataLayout());
  Type *Ty = Slot->getAllocatedType();
  if (!Size || Size->isScalable())
    return;
  auto Bits = [&](unsigned Width) { return ConstantExpr::getPtrToInt(Unknown, Builder.getIntNTy(Width)); };
  // A store of the slot's type would leave its padding unwritten.
  bool IsPadded = Slot->getDataLayout().getTypeStoreSize(Ty) != *Size;
  if (IsPadded || !(Ty->isPointerTy() || Ty->isIntOrIntVectorTy() || Ty->isFPOrFPVectorTy()))
    return (void)Builder.CreateMemSet(Slot, Bits(8), Size->getFixedValue(), Slot->getAlign());
  Constant *Contents = Ty->isPointerTy() ? ConstantExpr::getPointerCast(Unknown, Ty)
                                         : ConstantExpr::getBitCast(Bits(Ty->getPrimitiveSizeInBits()), Ty);
  Builder.CreateAlignedStore(Contents, Slot, Slot->getAlign());
}

DOOR void congruent_store_through_copy(StoreInst *Store) {
  Value *Stored = Store->getValueOperand();
  auto *Copy = new BitCastInst(Stored, Stored->getType(), "", Store->getIterator());
  Copy->setDebugLoc(Store->getDebugLoc());
  Store->setOperand(0, Copy);
}

DOOR void congruent_promote_slots(Function *F) {
  FunctionAnalysisManager Manager;
  Manager.registerPass([] { return PassInstrumentationAnalysis(); });
  Manager.registerPass([] { return DominatorTreeAnalysis(); });
  Manager.registerPass([] { return TargetIRAnalysis(); });
  Manager.registerPass([] { return AssumptionAnalysis(); });
  SROAPass(SROAOptions::PreserveCFG).run(*F, Manager);
}

DOOR void congruent_drop_unreachable(Function *F) { EliminateUnreachableBlocks(*F, nullptr, true); }

DOOR bool congruent_join_predecessor(BasicBlock *Block) { return MergeBlockIntoPredecessor(Block); }

DOOR void congruent_back_edges(const Function *F, Items<BackEdge> Out) {
  SmallVector<std::pair<const BasicBlock *, const BasicBlock *>> Edges;
  FindFunctionBackedges(*F, Edges);
  for (auto [From, To] : Edges)
    Out.put({{From, To}});
}

DOOR bool congruent_escapes_block(const Instruction *I) { return I->isUsedOutsideOfBlock(I->getParent()); }

DOOR BasicBlock *congruent_copy_onto_edge(BasicBlock *From, BasicBlock *Block) {
  ValueToValueMapTy Map;
  BasicBlock *Copy = CloneBasicBlock(Block, Map, "", Block->getParent());
  for (PHINode &Phi : Block->phis()) {
    auto *Unused = cast<Instruction>(Map[&Phi]);
    Map[&Phi] = Phi.getIncomingValueForBlock(From);
    Unused->eraseFromParent();
    Phi.removeIncomingValueIf([&](unsigned At) { return Phi.getIncomingBlock(At) == From; }, false);
  }
  remap(Copy, Map);
  for (BasicBlock *Next : successors(Copy))
    for (PHINode &Phi : Next->phis()) {
      Value *Input = Phi.getIncomingValueForBlock(Block), *Copied = Map.lookup(Input);
      Phi.addIncoming(Copied ? Copied : Input, Copy);
    }
  From->getTerminator()->replaceSuccessorWith(Block, Copy);
  return Copy;
}

DOOR void congruent_select_to_branch(SelectInst *Select) {
  Instruction *Then, *Else;
  SplitBlockAndInsertIfThenElse(Select->getCondition(), Select->getIterator(), &Then, &Else);
  PHINode *Phi = PHINode::Create(Select->getType(), 2, "", Select->getIterator());
  Phi->addIncoming(Select->getTrueValue(), Then->getParent());
  Phi->addIncoming(Select->getFalseValue(), Else->getParent());
  Phi->copyIRFlags(Select);
  Select->replaceAllUsesWith(Phi);
  Select->eraseFromParent();
}

DOOR Value *congruent_folded(Instruction *I) {
  return keepsItsFlags(I) ? ConstantFoldInstruction(I, I->getDataLayout()) : nullptr;
}

DOOR void congruent_clear_unsigned_wrap(GetElementPtrInst *Address) {
  Address->setNoWrapFlags(Address->getNoWrapFlags().withoutNoUnsignedWrap());
}

DOOR bool congruent_may_inline(const CallInst *Call, Function *Callee) {
  return Call->getFunctionType() == Callee->getFunctionType() && isInlineViable(*Callee).isSuccess() &&
         Call->getCallingConv() == Callee->getCallingConv() && !Call->hasOperandBundles() &&
         !Call->isMustTailCall();
}

// Unlike LLVM's inliner, this simplifies nothing. The debug information is left unfit for the verifier.
DOOR void congruent_inline(CallInst *Call, Items<Value *> Copies) {
  Function *Caller = Call->getFunction(), *Callee = Call->getCalledFunction();
  BasicBlock *Before = Call->getParent(), *After = Before->splitBasicBlock(Call);
  ValueToValueMapTy Map;
  for (Argument &Parameter : Callee->args())
    Map[&Parameter] = Call->getArgOperand(Parameter.getArgNo());
  SmallVector<BasicBlock *> Blocks;
  for (BasicBlock &Block : *Callee)
    Map[&Block] = Blocks.emplace_back(CloneBasicBlock(&Block, Map, "", Caller));
  Before->getTerminator()->setSuccessor(0, Blocks.front());
  PHINode *Result =
      Call->use_empty() ? nullptr : PHINode::Create(Call->getType(), 1, "", Call->getIterator());
  for (BasicBlock *Block : Blocks) {
    remap(Block, Map);
    if (auto *Return = dyn_cast<ReturnInst>(Block->getTerminator())) {
      if (Result)
        Result->addIncoming(Return->getReturnValue(), Block);
      ReplaceInstWithInst(Return, BranchInst::Create(After));
    }
    for (Instruction &I : *Block)
      Copies.put({&I});
  }
  if (Result)
    Call->replaceAllUsesWith(Result);
  Call->eraseFromParent();
}

DOOR void congruent_move_to_entry(Instruction *I) {
  BasicBlock &Entry = I->getFunction()->getEntryBlock();
  I->moveBefore(Entry, Entry.begin());
}
