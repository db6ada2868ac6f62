// A check that passes calls nothing in libc: a static program runs its ifunc resolvers before libc's own.
// RUN: clang -O1 -Xclang -disable-llvm-passes -S -emit-llvm %s -o - \
// RUN:   | %opt -passes='sroa,congruent-gvn<check>' -S -o %t.ll
// RUN: FileCheck %s < %t.ll
// RUN: clang %t.ll %runtime -static -o %t && %t
// CHECK-LABEL: define {{.*}} @resolve(
// CHECK: call void @__congruent_check

int width = 3;

static int narrow(void) { return 1; }
static int wide(void) { return 0; }
static void *resolve(void) { return width + width > 4 ? wide : narrow; }

int chosen(void) __attribute__((ifunc("resolve")));

// An address in data is resolved before the calls are.
int (*volatile pointer)(void) = chosen;

int main(void) { return pointer(); }
