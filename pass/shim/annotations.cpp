// Doors to the flags, metadata and attributes of instructions.
#include "shim.h"

#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/Operator.h"

using namespace llvm;
using namespace congruent;

DOOR Text congruent_metadata_name(uint32_t Kind) {
  switch (Kind) {
#define LLVM_FIXED_MD_KIND(Id, Name, Number)                                                                 \
  case Number:                                                                                               \
    return Text::of(Name);
#include "llvm/IR/FixedMetadataKinds.def"
  }
  return Text::of("");
}

DOOR Text congruent_attribute_name(uint32_t Kind) {
  return Text::of(Kind == Attribute::None ? "" : Attribute::getNameFromAttrKind(Attribute::AttrKind(Kind)));
}

DOOR bool congruent_has_only_annotations_of(const Instruction *I, const Instruction *Other) {
  if (auto *Call = dyn_cast<CallBase>(I);
      Call && Call->getAttributes() != cast<CallBase>(Other)->getAttributes())
    return false;
  SmallVector<std::pair<unsigned, MDNode *>, 8> All;
  I->getAllMetadataOtherThanDebugLoc(All);
  return all_of(All, [&](auto Each) { return Other->getMetadata(Each.first) == Each.second; });
}

bool congruent::isApproximate(const Instruction &I) {
  if (!isa<FPMathOperator>(I))
    return false;
  FastMathFlags Flags = I.getFastMathFlags();
  Flags.setNoNaNs(false);
  Flags.setNoInfs(false);
  return Flags.any() || I.hasMetadata(LLVMContext::MD_fpmath);
}

DOOR bool congruent_is_approximate(const Instruction *I) { return isApproximate(*I); }

DOOR void congruent_keep_flags_of(Instruction *I, const Instruction *Other) {
  if (Other)
    I->andIRFlags(Other);
  // Without another, and for a flag that `andIRFlags` does not know, all go.
  if (I->getRawSubclassOptionalData() & ~(Other ? Other->getRawSubclassOptionalData() : 0))
    I->clearSubclassOptionalData();
}

DOOR void congruent_generalize_metadata(Instruction *I, const Instruction *Other, uint32_t Kind) {
  MDNode *Own = I->getMetadata(Kind), *Like = Other ? Other->getMetadata(Kind) : nullptr, *Both = nullptr;
  if (Kind == LLVMContext::MD_range)
    Both = MDNode::getMostGenericRange(Own, Like);
  else if (Kind == LLVMContext::MD_align)
    Both = MDNode::getMostGenericAlignmentOrDereferenceable(Own, Like);
  I->setMetadata(Kind, Both);
}

DOOR void congruent_generalize_attribute(CallBase *Call, const CallBase *Other, uint32_t Position,
                                         uint32_t Number) {
  auto Kind = Attribute::AttrKind(Number);
  Attribute Own = Call->getAttributeAtIndex(Position, Kind);
  Attribute Like = Other ? Other->getAttributeAtIndex(Position, Kind) : Attribute();
  Call->removeAttributeAtIndex(Position, Kind);
  if (!Like.isValid())
    return;
  AttrBuilder Both(Call->getContext());
  if (Kind == Attribute::Alignment)
    Both.addAlignmentAttr(std::min(*Own.getAlignment(), *Like.getAlignment()));
  else if (Kind == Attribute::NoFPClass)
    Both.addNoFPClassAttr(Own.getNoFPClass() & Like.getNoFPClass());
  else if (Kind == Attribute::Range && !Own.getRange().unionWith(Like.getRange()).isFullSet())
    Both.addRangeAttr(Own.getRange().unionWith(Like.getRange()));
  Call->setAttributes(Call->getAttributes().addAttributesAtIndex(Call->getContext(), Position, Both));
}
