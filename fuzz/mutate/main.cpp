// mutate BASE FIRST COUNT < LIST: prints the module BASE with a mutant added for each of COUNT seeds.
//
// LIST names a file of IR on each line. The mutant of a seed is the function `caseSEED`, at times with a near
// copy `caseSEED.twin`. It depends on the seed, the list and BASE alone. It is valid IR, but it may have
// undefined behaviour and may not end.

#include "corpus.h"
#include "flow.h"
#include "local.h"
#include "llvm/IR/Verifier.h"
#include <iostream>

using namespace mutate;

namespace {

/// How many mutants of a seed may be invalid before it is given up.
constexpr unsigned MaxAttempts = 20;

void mutateOnce(Site &site, Corpus &corpus, const std::string &prefix) {
  Flow flow(site);
  if (!flow.canChange() || site.below(5) >= 2)
    return Local(site).mutate();
  if (site.below(4))
    return flow.mutate();
  if (Function *donor = corpus.addFunction(site.module(), prefix, site.random))
    flow.splice(*donor);
}

std::unique_ptr<Module> mutant(Corpus &corpus, const Module &base, const std::string &name, Random &random) {
  std::unique_ptr<Module> module = emptyLike(base);
  Function *function = corpus.addFunction(*module, name + ".0.", random);
  if (!function)
    return nullptr;
  function->setName(name);
  Site site(*function, random);
  for (unsigned count = 1 + site.below(1 + site.below(10)); count; --count) {
    mutateOnce(site, corpus, name + "." + utostr(count) + ".");
    if (verifyFunction(*function))
      return nullptr;
  }
  site.finish();
  if (!site.below(8) && function->use_empty()) {
    ValueToValueMapTy map;
    Function *twin = CloneFunction(function, map);
    twin->setName(name + ".twin");
    Site other(*twin, random);
    if (site.below(3))
      Local(other).mutate();
    other.finish();
  }
  return verifyModule(*module) ? nullptr : std::move(module);
}

} // namespace

int main(int count, char **arguments) {
  uint64_t first, seeds;
  if (count != 4 || !to_integer(arguments[2], first) || !to_integer(arguments[3], seeds)) {
    errs() << "usage: mutate BASE FIRST COUNT < LIST\n";
    return 2;
  }
  LLVMContext context;
  SMDiagnostic error;
  std::unique_ptr<Module> batch = parseIRFile(arguments[1], error, context);
  if (!batch) {
    error.print("mutate", errs());
    return 2;
  }
  std::vector<std::string> paths;
  for (std::string path; std::getline(std::cin, path);)
    paths.push_back(path);
  Corpus corpus(paths, context);
  Linker linker(*batch);
  for (uint64_t seed = first; seed < first + seeds && !paths.empty(); ++seed) {
    Random random(seed);
    std::unique_ptr<Module> module;
    for (unsigned attempt = 0; attempt < MaxAttempts && !module; ++attempt)
      module = mutant(corpus, *batch, "case" + utostr(seed), random);
    if (module && linker.linkInModule(std::move(module)))
      return 2;
  }
  batch->print(outs(), nullptr);
}
