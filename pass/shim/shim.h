// The types that cross between Rust and the shim. Each has a twin in pass/plugin/llvm.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/PassManager.h"

// Marks a function that Rust calls.
#define DOOR extern "C" __attribute__((visibility("hidden")))

namespace congruent {

// Whether it has `!fpmath`, or a fast-math flag that does more than make poison.
bool isApproximate(const llvm::Instruction &I);

struct Text {
  const char *Bytes;
  size_t Length;

  static Text of(llvm::StringRef S) { return {S.data(), S.size()}; }
  llvm::StringRef str() const { return {Bytes, Length}; }
};

struct Sink {
  void *Target;
  void (*Append)(void *, Text);

  void write(llvm::StringRef S) const { Append(Target, Text::of(S)); }
};

struct Speed {
  uint32_t Level;
  bool YieldsToSize;
};

template <typename Item> struct Items {
  void *Target;
  void (*Append)(void *, const Item *, size_t);

  void put(llvm::ArrayRef<Item> More) const { Append(Target, More.data(), More.size()); }
};

struct Analyses {
  llvm::Function *F;
  llvm::FunctionAnalysisManager *Manager;

  template <typename Analysis> typename Analysis::Result &get() const {
    return Manager->getResult<Analysis>(*F);
  }
  template <typename Analysis> typename Analysis::Result *cached() const {
    return Manager->getCachedResult<Analysis>(*F);
  }
};

} // namespace congruent
