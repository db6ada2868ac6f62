// Doors to single values.
#include "shim.h"

#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;
using namespace congruent;

DOOR void congruent_print_operand(const Value *V, Sink Out) {
  std::string Printed;
  raw_string_ostream Stream(Printed);
  V->printAsOperand(Stream, /*PrintType=*/false);
  Out.write(Printed);
}

DOOR bool congruent_is_float(const Type *Ty) { return Ty->isFloatingPointTy(); }

DOOR uint32_t congruent_lane_width(const Type *Ty) { return Ty->getScalarSizeInBits(); }

DOOR Type *congruent_with_lane(const Type *Ty, Type *Lane) { return Ty->getWithNewType(Lane); }

DOOR Instruction *congruent_insertion_point(Instruction *I) {
  if (!isa<PHINode>(I) && !I->isEHPad())
    return I;
  auto First = I->getParent()->getFirstInsertionPt();
  return First == I->getParent()->end() ? nullptr : &*First;
}

DOOR void congruent_drop_poison_annotations(Instruction *I) { I->dropPoisonGeneratingAnnotations(); }

DOOR void congruent_erase(const Analyses *, Instruction *I) {
  salvageDebugInfo(*I);
  I->eraseFromParent();
}
