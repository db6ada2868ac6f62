// refine ORIGINAL OPTIMISED RUNS STEPS: does each function of OPTIMISED still do what ORIGINAL's did?
//
// Every function whose name starts with `case` runs on RUNS inputs, which depend on its name alone.
// An input on which the original has undefined behaviour, or takes more than STEPS instructions,
// proves nothing and is passed over, with a line on stderr. Where the original branches on a value that
// LLVM leaves open, the optimised function may agree with either way. For each
// function that ORIGINAL defines, one line gives these fields, between tabs: its name, whether its
// live code changed, its live operations before and after, the runs that counted, and the fault.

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
  // Only the last event is a return, an unwind or an exit, so lists of different lengths differ in a kind.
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

/// How many ways through the branches on open values are tried, for one input.
constexpr unsigned MaxWays = 64;

/// One function in both programs.
struct Pair {
  const Function &function;
  Program &original, &optimised;
  unsigned steps;
  StringSet<> variables = {};

  /// The fault that one input shows, empty if none; nothing if the input proves nothing.
  std::optional<std::string> compare(uint64_t seed) const {
    Machine after(optimised, Side::Optimised, 10 * steps);
    std::string stopped, firstFault;
    std::vector<bool> turns;
    for (unsigned way = 0; way < MaxWays; ++way) {
      Machine before(original, Side::Original, steps);
      before.turns = turns;
      bool originalRan = false;
      try {
        before.run(function, variables, seed);
        originalRan = true;
        if (!way)
          after.run(function, variables, seed);
      } catch (const Stop &stop) {
        if (stop.kind == Stop::Unsupported)
          return "cannot interpret " + stop.reason;
        if (!originalRan) {
          errs() << function.getName() + ": " + stop.reason + "\n";
          return std::nullopt;
        }
        stopped = "new undefined behaviour: " + stop.reason;
      }
      std::string fault = stopped.empty() ? differenceInEvents(before.events, after.events) : stopped;
      if (fault.empty())
        fault = differenceInMemory(before.memory, after.memory);
      if (fault.empty())
        return fault;
      if (!way)
        firstFault = fault;
      for (turns = before.turns; !turns.empty() && turns.back();)
        turns.pop_back();
      if (turns.empty())
        return firstFault;
      turns.back() = true;
    }
    return std::nullopt;
  }
};

void report(Pair pair, unsigned runs) {
  const Function &function = pair.function;
  const Module &optimised = pair.optimised.module;
  unsigned counted = 0;
  std::string fault;
  if (function.getName().starts_with("case")) {
    pair.original.addVariablesOf(function.getName(), pair.variables);
    pair.optimised.addVariablesOf(function.getName(), pair.variables);
    for (unsigned run = 0; run < runs && fault.empty(); ++run)
      if (auto outcome = pair.compare(xxh3_64bits(function.getName()) + run)) {
        ++counted;
        fault = *outcome;
      }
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
  Program before(*original), after(*optimised);
  errs().SetBuffered();
  for (const Function &function : *original)
    if (!function.isDeclaration())
      report({function, before, after, steps}, runs);
  errs().flush();
}
