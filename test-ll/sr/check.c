// `check` compares each product with its temporary, and each sum with the counter that equals it.
// RUN: clang -O2 -Xclang -disable-llvm-passes -emit-llvm -c %s -o %t.bc
// RUN: %opt -passes='sroa,congruent-sr<all;check>' %t.bc -o %t.checked.bc
// RUN: clang %t.checked.bc %runtime -o %t
// RUN: %t 2>&1 | FileCheck %s
// CHECK: congruent: 300 checks, 0 failed

volatile unsigned stride = 12, sink;
int table[100][3];
int (*volatile row)[3];

int main(void) {
  unsigned c = stride, k = 0, offset = 0;
  for (int i = 0; i < 100; i++) {
    sink = k * c;
    sink = k * 1001;
    row = &table[i];
    if (i % 3)
      k++, offset += c;
    sink = offset;
  }
}
