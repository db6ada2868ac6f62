// With `check`, a twin without side effects stays, and compares each result with the survivor's.
// RUN: %clang -O1 -S -emit-llvm %s -o %t.ll
// RUN: %opt -passes='congruent-merge<check>' -pass-remarks-missed=congruent -S %t.ll -o %t.checked.ll 2>&1 \
// RUN:   | FileCheck %s --check-prefix=TOLD
// RUN: clang %t.checked.ll %runtime -o %t && %t 2>&1 | FileCheck %s
// TOLD: @count_b behaves like @count_a, but they cannot both be run
// TOLD: @loose_b behaves like @loose_a, but they cannot both be run
// CHECK: congruent: 5 checks, 0 failed

// A survivor that is made to differ afterwards is caught.
// RUN: sed '/define.*@mix_a/,/^}/s/, 31$/, 33/' %t.checked.ll > %t.broken.ll
// RUN: clang %t.broken.ll %runtime -o %t && sh -c '"$0" || true' %t 2>&1 | FileCheck %s --check-prefix=BROKEN
// BROKEN: mix_b
// BROKEN: congruent: 5 checks, 4 failed

int counter;

__attribute__((noinline)) int mix_a(int x, int y) { return (x * 31) ^ (y + 7); }
__attribute__((noinline)) int mix_b(int x, int y) { return (7 + y) ^ (31 * x); }
void count_a(int x) { counter += x; }
void count_b(int x) { counter += x; }
#pragma clang fp reassociate(on)
float loose_a(float x, float y) { return x + y + 3; }
float loose_b(float x, float y) { return x + y + 3; }

int main(void) {
  volatile int sum = 0;
  for (volatile int i = 0; i < 5; i++)
    sum += mix_b(i, sum);
  return 0;
}
