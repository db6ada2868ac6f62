// Templates with destructors and debug information are merged across two files, and still unwind.
// RUN: env CONGRUENT='merge;verify' %clangxx -O2 -g -Rpass=congruent-merge -c %s -o %t.main.o -DMAIN 2>&1 \
// RUN:   | FileCheck %s --check-prefix=TOLD
// RUN: env CONGRUENT='merge;verify' %clangxx -O2 -c %s -o %t.other.o
// RUN: clang++ %t.main.o %t.other.o -o %t && %t | FileCheck %s
// RUN: llvm-nm %t | grep -c merged | FileCheck %s --check-prefix=COPIES
// TOLD: exceptions.cpp:{{[0-9:]+}} remark: merged @_Z7guarded
// CHECK: left 1
// CHECK-NEXT: left 2
// CHECK-NEXT: left -3
// CHECK-NEXT: caught -3
// COPIES: {{^1$}}

extern "C" int printf(const char *, ...);
void mayThrow(int);
int other();

struct Guard {
  int number;
  ~Guard() { printf("left %d\n", number); }
};

template <typename T> __attribute__((noinline)) int guarded(T *item) {
  Guard guard{int(*item)};
  mayThrow(guard.number);
  return guard.number;
}

#ifdef MAIN
int main() {
  int one = 1;
  unsigned two = 2;
  try {
    guarded(&one);
    guarded(&two);
    other();
  } catch (int thrown) {
    printf("caught %d\n", thrown);
  }
}
#else
__attribute__((weak)) void mayThrow(int number) {
  if (number < 0)
    throw number;
}

int other() {
  int negative = -3;
  unsigned unreached = 4;
  int first = guarded(&negative);
  return first + guarded(&unreached);
}
#endif
