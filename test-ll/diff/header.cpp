// A header has the language of the other version, whichever comes first.
// RUN: cp %s %t.h
// RUN: %root/scripts/congruent-diff %s %t.h | FileCheck %s
// RUN: %root/scripts/congruent-diff %t.h %s | FileCheck %s
// CHECK: unchanged   space::get(int&)

namespace space {
int get(int &x) { return x; }
}
