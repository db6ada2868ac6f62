// refine ORIGINAL OPTIMISED RUNS STEPS: does each function of OPTIMISED still do what ORIGINAL's did?
//
// Every function whose name starts with `case` runs on RUNS inputs, which depend on its name alone.
// An input on which the original has undefined behaviour, or takes more than STEPS instructions,
// proves nothing and is passed over, with a line on stderr. For each
// function that ORIGINAL defines, one line gives these fields, between tabs: its name, whether its
// live code changed, its live operations before and after, the runs that counted, and the fault.

#include "inputs.h"
#include "machine.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IRReader/IRReader.h"
#include "llvm/Support/SourceMgr.h"

using namespace refine;

namespace {

/// The instructions that an effect or a terminator needs, so that dead code counts as no change.
struct LiveCode {
  unsigned operations = 0;
  hash_code shape = 0;

  explicit LiveCode(const Function *function) {
    if (!function)
      return;
    SmallPtrSet<const Value *, 32> seen;
    std::vector<const Instruction *> live;
    for (const Instruction &instruction : instructions(*function))
      if ((instruction.isTerminator() || instruction.mayHaveSideEffects()) &&
          seen.insert(&instruction).second)
        live.push_back(&instruction);
    for (size_t i = 0; i < live.size(); ++i) {
      operations += !isa<PHINode>(live[i]) && !live[i]->isTerminator();
      shape = hash_combine(shape, live[i]->getOpcode());
      for (const Value *operand : live[i]->operand_values()) {
        shape = hash_combine(shape, operand->getValueID(), operand->getName());
        if (isa<Instruction>(operand) && seen.insert(operand).second)
          live.push_back(cast<Instruction>(operand));
      }
    }
  }
};

std::string differenceInEvents(ArrayRef<Event> original, ArrayRef<Event> optimised) {
  // Only the last event is a return or an unwind, so lists of different lengths differ in a kind.
  for (auto [before, after] : zip(original, optimised)) {
    std::string what = before.kind + (before.subject ? " of %" + before.subject->getName().str() : "");
    if (before.kind != after.kind || before.lanes.size() != after.lanes.size())
      return what + " became " + after.kind;
    for (auto [was, is] : zip(before.lanes, after.lanes))
      if (!refines(is, was))
        return what + " was " + describe(was) + " and is " + describe(is);
  }
  return "";
}

std::string differenceInMemory(const Memory &original, const Memory &optimised) {
  for (auto &[address, object] : original.objects) {
    auto other = optimised.objects.find(address);
    if (address >= FirstLocal || other == optimised.objects.end())
      continue;
    for (auto [offset, before, after] : enumerate(object.bytes, other->second.bytes)) {
      Lane was{APInt(8, before.bits), before.state}, is{APInt(8, after.bits), after.state};
      if (before.origin < FirstLocal && !refines(is, was))
        return "byte " + utostr(offset) + " of " + object.name + " was " + describe(was) + " and is " +
               describe(is);
    }
  }
  return "";
}

/// The fault that one input shows, empty if none; nothing if the input proves nothing.
std::optional<std::string> compareRun(const Function &function, const Module &optimised, uint64_t seed,
                                      unsigned steps) {
  Machine before(*function.getParent(), Side::Original, steps), after(optimised, Side::Optimised, 10 * steps);
  bool originalRan = false;
  try {
    before.run(function.getName(), Inputs(seed, before.memory).argumentsOf(function));
    originalRan = true;
    after.run(function.getName(), Inputs(seed, after.memory).argumentsOf(function));
  } catch (const Stop &stop) {
    if (stop.kind == Stop::Unsupported)
      return "cannot interpret " + stop.reason;
    if (originalRan)
      return "new undefined behaviour: " + stop.reason;
    errs() << function.getName() << ": " << stop.reason << "\n";
    return std::nullopt;
  }
  std::string fault = differenceInEvents(before.events, after.events);
  return fault.empty() ? differenceInMemory(before.memory, after.memory) : fault;
}

void report(const Function &function, const Module &optimised, unsigned runs, unsigned steps) {
  unsigned counted = 0;
  std::string fault;
  if (function.getName().starts_with("case"))
    for (unsigned run = 0; run < runs && fault.empty(); ++run)
      if (auto outcome = compareRun(function, optimised, xxh3_64bits(function.getName()) + run, steps)) {
        ++counted;
        fault = *outcome;
      }
  LiveCode before(&function), after(optimised.getFunction(function.getName()));
  outs() << function.getName() << '\t' << (before.shape != after.shape) << '\t' << before.operations << '\t'
         << after.operations << '\t' << counted << '\t' << fault << '\n';
}

std::unique_ptr<Module> read(const char *path, LLVMContext &context) {
  SMDiagnostic error;
  std::unique_ptr<Module> module = parseIRFile(path, error, context);
  if (!module) {
    error.print("refine", errs());
    exit(2);
  }
  return module;
}

} // namespace

int main(int count, char **arguments) {
  unsigned runs, steps;
  if (count != 5 || !to_integer(arguments[3], runs) || !to_integer(arguments[4], steps)) {
    errs() << "usage: refine ORIGINAL OPTIMISED RUNS STEPS\n";
    return 2;
  }
  LLVMContext context;
  auto original = read(arguments[1], context), optimised = read(arguments[2], context);
  for (const Function &function : *original)
    if (!function.isDeclaration())
      report(function, *optimised, runs, steps);
}
