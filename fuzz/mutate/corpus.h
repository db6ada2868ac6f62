// The tests, as a store of functions to copy.
//
// A copy comes with the globals that it names, each under a name of its own. The interpreter runs a declared
// function `outside.*` as its attributes allow, and those of LLVM and the C library by their real names.
#pragma once

#include "site.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/IR/AttributeMask.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/Verifier.h"
#include "llvm/IRReader/IRReader.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include <map>

namespace mutate {

inline void targetLike(Module &module, const Module &model) {
  module.setDataLayout(model.getDataLayout());
  module.setTargetTriple(model.getTargetTriple());
}

inline std::unique_ptr<Module> emptyLike(const Module &model) {
  auto module = std::make_unique<Module>("", model.getContext());
  targetLike(*module, model);
  return module;
}

class Corpus {
public:
  Corpus(ArrayRef<std::string> paths, LLVMContext &context) : paths(paths), context(context) {}

  /// Copies a function into `module`; null if the file that was drawn has none. New names hold `prefix`.
  Function *addFunction(Module &module, const std::string &prefix, Random &random) {
    const Test &test = read(paths[random() % paths.size()]);
    if (test.functions.empty())
      return nullptr;
    const Function *chosen = test.functions[random() % test.functions.size()];
    SmallPtrSet<const Value *, 16> needed;
    reach(chosen, needed);
    ValueToValueMapTy map;
    auto copy =
        CloneModule(*test.module, map, [&](const GlobalValue *global) { return needed.count(global); });
    targetLike(*copy, module);
    auto *function = cast<Function>(map[chosen]);
    for (GlobalValue &global : copy->global_values())
      rename(global, prefix);
    dropPromises(*function);
    // The linker leaves out the declarations that nothing uses.
    std::string name = function->getName().str();
    return Linker::linkModules(module, std::move(copy)) ? nullptr : module.getFunction(name);
  }

private:
  static constexpr unsigned MaxInstructions = 300;

  struct Test {
    std::unique_ptr<Module> module;
    std::vector<const Function *> functions;
  };

  ArrayRef<std::string> paths;
  LLVMContext &context;
  std::map<std::string, Test> tests;
  TargetLibraryInfoImpl library{Triple("x86_64-unknown-linux-gnu")};

  /// A file that is no valid IR as it stands has no functions.
  const Test &read(const std::string &path) {
    auto [entry, isNew] = tests.try_emplace(path);
    Test &test = entry->second;
    SMDiagnostic error;
    if (!isNew || !(test.module = parseIRFile(path, error, context)) || verifyModule(*test.module))
      return test;
    StripDebugInfo(*test.module);
    while (!test.module->named_metadata_empty())
      test.module->eraseNamedMetadata(&*test.module->named_metadata_begin());
    test.module->setModuleInlineAsm("");
    for (GlobalObject &object : test.module->global_objects())
      object.setComdat(nullptr);
    for (Function &function : *test.module)
      if (!function.isDeclaration() && function.getInstructionCount() <= MaxInstructions)
        test.functions.push_back(&function);
    return test;
  }

  static void reach(const Value *value, SmallPtrSetImpl<const Value *> &seen) {
    if (!isa<Constant>(value) || !seen.insert(value).second)
      return;
    for (const Value *operand : cast<Constant>(value)->operand_values())
      reach(operand, seen);
    if (auto *function = dyn_cast<Function>(value))
      for (const Instruction &instruction : instructions(*function))
        for (const Value *operand : instruction.operand_values())
          reach(operand, seen);
  }

  void rename(GlobalValue &global, const std::string &prefix) const {
    bool isDeclared = isa<Function>(global) && global.isDeclaration();
    LibFunc known;
    if (isDeclared && (cast<Function>(global).isIntrinsic() ||
                       (cast<Function>(global).getCallingConv() == CallingConv::C && !global.use_empty() &&
                        TargetLibraryInfo(library).getLibFunc(cast<Function>(global), known))))
      return;
    global.setName((isDeclared ? "outside." : "inside.") + prefix + global.getName().str());
    // A mutant may show any address.
    global.setUnnamedAddr(GlobalValue::UnnamedAddr::None);
  }

  /// Drops what a mutant might not keep, and the interpreter does not check.
  static void dropPromises(Function &function) {
    using A = Attribute;
    AttributeMask mask;
    for (A::AttrKind kind : {A::Memory, A::Speculatable, A::WillReturn, A::NoFree, A::NoSync, A::NoRecurse,
                             A::NoReturn, A::NoUnwind, A::OptimizeNone, A::AllocKind, A::AllocSize})
      mask.addAttribute(kind);
    function.removeFnAttrs(mask);
    function.removeRetAttr(A::NoAlias);
    for (Argument &parameter : function.args())
      for (Attribute attribute : function.getAttributes().getParamAttrs(parameter.getArgNo()))
        if (!attribute.isStringAttribute() &&
            !is_contained({A::NoUndef, A::Range, A::NonNull, A::Alignment, A::Dereferenceable, A::NoFPClass,
                           A::ZExt, A::SExt, A::ByVal, A::SwiftError},
                          attribute.getKindAsEnum()) &&
            !(attribute.hasAttribute(A::NoAlias) && function.use_empty()))
          parameter.removeAttr(attribute.getKindAsEnum());
    function.setLinkage(GlobalValue::ExternalLinkage);
  }
};

} // namespace mutate
