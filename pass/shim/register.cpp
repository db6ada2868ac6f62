// Doors to the host's pass builder, pass managers and command line.
#include "shim.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Signals.h"

using namespace llvm;
using namespace congruent;

namespace congruent {

// These have twins in pass/plugin/pass.rs and in pass/plugin/llvm/{managers,plugin,flags}.rs.
enum class Changed : uint32_t { Nothing, Instructions, SplitEdges, Everything };
enum class FunctionPoint : uint32_t { Peephole, VectorizerStart, VectorizerEnd };
enum class ModulePoint : uint32_t { OptimizerLast, FullLtoLast };

struct RustPass {
  void *State;
  Text Name, Spelling;
  bool Required;
  Changed (*Run)(void *, void *Unit);
  void (*Drop)(void *);
};

struct RustPlugin {
  void *State;
  FunctionPassManager *(*ParseFunctionPass)(void *, Text, FunctionPassManager *);
  bool (*ParseModulePass)(void *, Text, ModulePassManager *);
  void (*ExtendFunctions)(void *, FunctionPoint, FunctionPassManager *, Speed);
  void (*ExtendModules)(void *, ModulePoint, ModulePassManager *, Speed);
  void (*Drop)(void *);
};

} // namespace congruent

namespace {

template <typename Unit> using Concept = detail::PassConcept<Unit, AnalysisManager<Unit>>;

// A manager's list is protected, and so within reach of a subclass.
template <typename Unit> auto &passesOf(PassManager<Unit> &Manager) {
  struct Opened : PassManager<Unit> {
    static auto list() { return &Opened::Passes; }
  };
  return Manager.*Opened::list();
}

PreservedAnalyses preserved(Changed What) {
  PreservedAnalyses Kept;
  switch (What) {
  case Changed::Nothing:
    return PreservedAnalyses::all();
  case Changed::Instructions:
    Kept.preserveSet<CFGAnalyses>();
    [[fallthrough]];
  case Changed::SplitEdges:
    Kept.preserve<DominatorTreeAnalysis>();
    Kept.preserve<LoopAnalysis>();
    break;
  case Changed::Everything:
    break;
  }
  return Kept;
}

template <typename Unit> struct Wrapper : Concept<Unit> {
  RustPass Pass;
  // Run after the pass, on a unit that it changed.
  PassManager<Unit> Followers;

  explicit Wrapper(RustPass Pass) : Pass(Pass) {}
  ~Wrapper() override { Pass.Drop(Pass.State); }
  StringRef name() const override { return Pass.Name.str(); }
  bool isRequired() const override { return Pass.Required; }

  void printPipeline(raw_ostream &Out, function_ref<StringRef(StringRef)> Names) override {
    Out << Pass.Spelling.str();
    if (Followers.isEmpty())
      return;
    Out << '(';
    Followers.printPipeline(Out, Names);
    Out << ')';
  }

  PreservedAnalyses run(Unit &IR, AnalysisManager<Unit> &Manager) override {
    PreservedAnalyses Kept = runAlone(IR, Manager);
    if (Kept.areAllPreserved() || Followers.isEmpty())
      return Kept;
    Manager.invalidate(IR, Kept);
    Kept.intersect(Followers.run(IR, Manager));
    return Kept;
  }

  PreservedAnalyses runAlone(Function &F, FunctionAnalysisManager &Manager) {
    Analyses OfFunction{&F, &Manager};
    return preserved(Pass.Run(Pass.State, &OfFunction));
  }

  PreservedAnalyses runAlone(Module &M, ModuleAnalysisManager &) {
    return preserved(Pass.Run(Pass.State, &M));
  }
};

template <typename Unit> PassManager<Unit> *insert(PassManager<Unit> &Manager, size_t At, RustPass Pass) {
  auto &Passes = passesOf(Manager);
  auto *Wrapped = new Wrapper<Unit>(Pass);
  Passes.emplace(Passes.begin() + At, Wrapped);
  return &Wrapped->Followers;
}

using Elements = ArrayRef<PassBuilder::PipelineElement>;

bool parse(const RustPlugin &Plugin, StringRef Name, FunctionPassManager &Manager, Elements Inner) {
  FunctionPassManager *Followers = Plugin.ParseFunctionPass(Plugin.State, Text::of(Name), &Manager);
  return Followers && all_of(Inner, [&](const PassBuilder::PipelineElement &Follower) {
           return parse(Plugin, Follower.Name, *Followers, Follower.InnerPipeline);
         });
}

using Flag = cl::list<std::string>;

cl::Option *findFlag(Text Name) { return cl::getRegisteredOptions().lookup(Name.str()); }

} // namespace

DOOR void congruent_attach(PassBuilder *Builder, const RustPlugin &Given) {
  std::shared_ptr<void> Owner(Given.State, Given.Drop);
  Builder->registerPipelineParsingCallback(
      [Owner, Given](StringRef Name, FunctionPassManager &Manager, Elements Inner) {
        return parse(Given, Name, Manager, Inner);
      });
  Builder->registerPipelineParsingCallback(
      [Given](StringRef Name, ModulePassManager &Manager, Elements Inner) {
        return Inner.empty() && Given.ParseModulePass(Given.State, Text::of(Name), &Manager);
      });
  auto InFunctions = [Given](FunctionPoint Point) {
    return [=](FunctionPassManager &Manager, OptimizationLevel Level) {
      Given.ExtendFunctions(Given.State, Point, &Manager,
                            {Level.getSpeedupLevel(), Level.getSizeLevel() > 0});
    };
  };
  auto InModules = [Given](ModulePoint Point) {
    return [=](ModulePassManager &Manager, OptimizationLevel Level, auto...) {
      Given.ExtendModules(Given.State, Point, &Manager, {Level.getSpeedupLevel(), Level.getSizeLevel() > 0});
    };
  };
  Builder->registerPeepholeEPCallback(InFunctions(FunctionPoint::Peephole));
  Builder->registerVectorizerStartEPCallback(InFunctions(FunctionPoint::VectorizerStart));
#if LLVM_VERSION_MAJOR > 19
  Builder->registerVectorizerEndEPCallback(InFunctions(FunctionPoint::VectorizerEnd));
#endif
  Builder->registerOptimizerLastEPCallback(InModules(ModulePoint::OptimizerLast));
  Builder->registerFullLinkTimeOptimizationLastEPCallback(InModules(ModulePoint::FullLtoLast));
}

DOOR bool congruent_builder_parses(PassBuilder *Builder, Text Pipeline) {
  FunctionPassManager Scratch;
  return !errorToBool(Builder->parsePassPipeline(Scratch, Pipeline.str()));
}

DOOR void congruent_announce_pass(PassBuilder *Builder, Text Name) {
  if (auto *Callbacks = Builder->getPassInstrumentationCallbacks())
    Callbacks->addClassToPassName(Name.str(), Name.str());
}

DOOR size_t congruent_pass_count(FunctionPassManager *Manager) { return passesOf(*Manager).size(); }

DOOR Text congruent_pass_name(FunctionPassManager *Manager, size_t At) {
  return Text::of(passesOf(*Manager)[At]->name());
}

DOOR void congruent_remove_pass(FunctionPassManager *Manager, size_t At) {
  passesOf(*Manager).erase(passesOf(*Manager).begin() + At);
}

DOOR FunctionPassManager *congruent_insert_pass(FunctionPassManager *Manager, size_t At, RustPass Pass) {
  return insert(*Manager, At, Pass);
}

DOOR void congruent_append_module_pass(ModulePassManager *Manager, RustPass Pass) {
  insert(*Manager, passesOf(*Manager).size(), Pass);
}

DOOR FunctionPassManager *congruent_append_function_passes(ModulePassManager *Manager) {
  auto *Inner =
      new detail::PassModel<Function, FunctionPassManager, FunctionAnalysisManager>(FunctionPassManager());
  Manager->addPass(ModuleToFunctionPassAdaptor(std::unique_ptr<Concept<Function>>(Inner), false));
  return &Inner->Pass;
}

DOOR bool congruent_flag_exists(Text Name) { return findFlag(Name); }

// The flag lives as long as the host.
DOOR void congruent_declare_flag(Text Name, Text Help, bool TakesValue) {
  new Flag(Name.str(), cl::desc(Help.str()), TakesValue ? cl::ValueRequired : cl::ValueOptional);
}

DOOR void congruent_flag_values(Text Name, Sink Out) {
  if (auto *Found = static_cast<Flag *>(findFlag(Name)))
    for (const std::string &Value : *Found)
      Out.write(Value + '\n');
}

DOOR void congruent_remove_partial_outputs() { sys::RunInterruptHandlers(); }
