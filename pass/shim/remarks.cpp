// Doors to remarks and warnings.
#include "shim.h"

#include "llvm/Analysis/OptimizationRemarkEmitter.h"
#include "llvm/IR/DiagnosticInfo.h"

using namespace llvm;
using namespace congruent;

DOOR bool congruent_remarks_wanted(const Function *F, const char *Pass) {
  return OptimizationRemarkEmitter::allowExtraAnalysis(*F, Pass);
}

DOOR void congruent_remark(uint32_t Missed, const char *Pass, Text Name, Instruction *At, Text Message) {
  if (Missed)
    At->getContext().diagnose(OptimizationRemarkMissed(Pass, Name.str(), At) << Message.str());
  else
    At->getContext().diagnose(OptimizationRemark(Pass, Name.str(), At) << Message.str());
}

DOOR void congruent_warn(const Function *F, Text Message) {
  F->getContext().diagnose(DiagnosticInfoOptimizationFailure(*F, F->getSubprogram(), Message.str()));
}
