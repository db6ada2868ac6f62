// Doors to the properties of functions, variables and aliases. `Linkage` has a twin in
// pass/plugin/llvm/symbols.rs.
#include "shim.h"

#include "llvm-c/Core.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InlineAsm.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/MD5.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;
using namespace congruent;

namespace {

struct Linkage {
  uint32_t ComdatMembers;
  bool ComdatHasLocal, IsLocal, IsOdr, IsExact, IsInterposable, IsPreemptible, IsDiscardable,
      HasUnnamedAddress;
};

// In Mach-O and COFF, a module's references to its own strong definitions are bound when it is linked.
bool isPreemptible(const GlobalValue *G) {
  if (G->isDSOLocal() || !G->hasExternalLinkage())
    return false;
  Triple Target(G->getParent()->getTargetTriple());
  return !Target.isOSBinFormatMachO() && !Target.isOSBinFormatCOFF();
}

} // namespace

DOOR void congruent_linkage(const GlobalValue *G, Linkage *Out) {
  *Out = {G->hasComdat() ? uint32_t(G->getComdat()->getUsers().size()) : 0,
          G->hasComdat() &&
              any_of(G->getComdat()->getUsers(), [](auto *Member) { return Member->hasLocalLinkage(); }),
          G->hasLocalLinkage(),
          G->hasLinkOnceODRLinkage() || G->hasWeakODRLinkage(),
          G->hasExactDefinition(),
          G->isInterposable(),
          isPreemptible(G),
          G->isDiscardableIfUnused(),
          G->hasGlobalUnnamedAddr() || (G->hasLocalLinkage() && G->hasAtLeastLocalUnnamedAddr())};
}

DOOR void congruent_name_bytes(const GlobalValue *G, Items<char> Out) {
  Out.put({G->getName().data(), G->getName().size()});
}

DOOR bool congruent_is_blank(const Value *V) { return isa<ConstantAggregateZero, UndefValue>(V); }

DOOR uint32_t congruent_class_number(const Value *V) { return V->getValueID(); }

DOOR void congruent_symbols(Module *M, Items<GlobalValue *> Out) {
  for (GlobalValue &G : M->global_values())
    Out.put({&G});
}

DOOR void congruent_retained_symbols(Module *M, Items<GlobalValue *> Out) {
  SmallVector<GlobalValue *> Used;
  collectUsedGlobalVariables(*M, Used, /*CompilerUsed=*/false);
  collectUsedGlobalVariables(*M, Used, /*CompilerUsed=*/true);
  Out.put(Used);
  for (GlobalAlias &Alias : M->aliases())
    if (GlobalObject *Aliasee = Alias.getAliaseeObject())
      Out.put({Aliasee});
}

// Where and how the code or data is laid down.
DOOR void congruent_placement(const GlobalValue *G, Items<uint64_t> Out) {
  auto *Code = dyn_cast<Function>(G);
  auto *Data = dyn_cast<GlobalVariable>(G);
  Out.put({G->getValueID(), G->getAddressSpace(), G->getThreadLocalMode()});
  if (Code)
    Out.put(
        {Code->getCallingConv(), Code->hasPersonalityFn(), Code->hasPrefixData(), Code->hasPrologueData()});
  if (Data)
    Out.put({Data->isConstant(), Data->isExternallyInitialized(), Data->getCodeModelRaw()});
  if (Data) {
    auto Checks = G->hasSanitizerMetadata() ? G->getSanitizerMetadata() : GlobalValue::SanitizerMetadata();
    Out.put({Checks.NoAddress, Checks.NoHWAddress, Checks.Memtag, Checks.IsDynInit});
  }
  StringRef Section = Code || Data ? G->getSection() : "", Collector = "";
  if (Code && Code->hasGC())
    Collector = Code->getGC();
  for (StringRef Name : {Section, G->getPartition(), Collector}) {
    Out.put({Name.size()});
    for (uint8_t Byte : Name)
      Out.put({Byte});
  }
}

// How the linker sees it.
DOOR void congruent_binding(const GlobalValue *G, Items<uint64_t> Out) {
  auto *Object = dyn_cast<GlobalObject>(G);
  Out.put({G->getLinkage(), G->getVisibility(), G->getDLLStorageClass(), uint64_t(G->getUnnamedAddr()),
           G->isDSOLocal(), G->isDeclaration(), G->hasComdat() ? G->getComdat()->getSelectionKind() + 1u : 0,
           Object ? LLVMGetAlignment(wrap(Object)) : 0});
}

DOOR bool congruent_has_section(const GlobalValue *G) {
  auto *Data = dyn_cast<GlobalVariable>(G);
  return G->hasSection() || (Data && Data->hasImplicitSection());
}

DOOR void congruent_comdat_name(const GlobalValue *G, Items<char> Out) {
  if (const Comdat *Group = G->getComdat())
    Out.put({Group->getName().data(), Group->getName().size()});
}

DOOR GlobalValue *congruent_symbol_named(const Module *M, const char *Name, size_t Length) {
  return M->getNamedValue({Name, Length});
}

DOOR bool congruent_assembly_text(const Value *V, Items<char> Out) {
  auto *Assembly = dyn_cast<InlineAsm>(V);
  if (Assembly)
    Out.put({Assembly->getAsmString().data(), Assembly->getAsmString().size()});
  return Assembly;
}

DOOR void congruent_constant_parts(Constant *C, Items<Value *> Out) {
  for (Value *Part : C->operand_values())
    Out.put({Part});
}

DOOR BasicBlock *congruent_addressed_block(const Value *V) {
  auto *Address = dyn_cast<BlockAddress>(V);
  return Address ? Address->getBasicBlock() : nullptr;
}

DOOR bool congruent_has_address(const BasicBlock *Block) { return Block->hasAddressTaken(); }

DOOR bool congruent_has_attribute(const Function *F, Text Name) {
  Attribute::AttrKind Kind = Attribute::getAttrKindFromName(Name.str());
  return Kind == Attribute::None ? F->hasFnAttribute(Name.str()) : F->getAttributes().hasAttrSomewhere(Kind);
}

DOOR bool congruent_has_library_name(const Function *F) {
  // The table of names is the same for every target.
  static const TargetLibraryInfoImpl Library{Triple()};
  LibFunc Known;
  return Library.getLibFunc(F->getName(), Known);
}

DOOR bool congruent_has_prefix(const Function *F) { return F->hasPrefixData() || F->hasPrologueData(); }

DOOR uint64_t congruent_digest(Text Contents) { return MD5Hash(Contents.str()); }
