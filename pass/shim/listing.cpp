// A door to LLVM's printer.
#include "shim.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/ModuleSlotTracker.h"

using namespace llvm;
using namespace congruent;

// Each argument and each instruction, ended by a zero byte.
DOOR void congruent_print_values(const Function *F, Sink Out) {
  ModuleSlotTracker Slots(F->getParent(), /*ShouldInitializeAllMetadata=*/false);
  Slots.incorporateFunction(*F);
  std::string Printed;
  raw_string_ostream Stream(Printed);
  for (const Argument &A : F->args()) {
    A.printAsOperand(Stream, /*PrintType=*/false, Slots);
    Stream << '\0';
  }
  for (const Instruction &I : instructions(F)) {
    I.print(Stream, Slots);
    Stream << '\0';
  }
  Out.write(Printed);
}
