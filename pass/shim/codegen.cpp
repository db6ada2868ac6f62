// A door to the start of code generation, where a host that gave the plugin no pass builder can run passes.
#include "shim.h"

#if LLVM_VERSION_MAJOR > 19

#include "llvm/IR/LegacyPassManager.h"
#include "llvm/Pass.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Target/RegisterTargetPassConfigCallback.h"

using namespace llvm;
using namespace congruent;

namespace {

// Code generation runs under the legacy pass manager, so the passes bring their own analysis managers.
struct Bridge : ModulePass {
  static inline char ID;
  TargetMachine &Target;
  ModulePassManager Passes;

  Bridge(TargetMachine &Target, ModulePassManager Passes)
      : ModulePass(ID), Target(Target), Passes(std::move(Passes)) {}
  StringRef getPassName() const override { return "Congruent"; }

  bool runOnModule(Module &M) override {
    LoopAnalysisManager Loops;
    FunctionAnalysisManager Functions;
    CGSCCAnalysisManager Components;
    ModuleAnalysisManager Modules;
    PassInstrumentationCallbacks Callbacks;
    StandardInstrumentations Instrumentations(M.getContext(), /*DebugLogging=*/false);
    Instrumentations.registerCallbacks(Callbacks, &Modules);
    PassBuilder Builder(&Target, PipelineTuningOptions(), std::nullopt, &Callbacks);
    Builder.registerLoopAnalyses(Loops);
    Builder.registerFunctionAnalyses(Functions);
    Builder.registerCGSCCAnalyses(Components);
    Builder.registerModuleAnalyses(Modules);
    Builder.crossRegisterProxies(Loops, Functions, Components, Modules);
    Passes.run(M, Modules);
    return true;
  }
};

} // namespace

// The callback lives as long as the host.
DOOR void congruent_before_code_generation(void (*Fill)(ModulePassManager *, Speed)) {
  new RegisterTargetPassConfigCallback([Fill](TargetMachine &Target, PassManagerBase &Manager, auto *) {
    ModulePassManager Passes;
    Fill(&Passes, {static_cast<uint32_t>(Target.getOptLevel()), false});
    if (!Passes.isEmpty())
      Manager.add(new Bridge(Target, std::move(Passes)));
  });
}

#endif
