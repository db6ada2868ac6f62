// A thunk for a body with a musttail call is musttail too, so a threaded interpreter still runs in constant stack.
// RUN: env CONGRUENT='merge;verify' %clang -O2 -fno-optimize-sibling-calls -S -emit-llvm %s -o - | FileCheck %s
// RUN: env CONGRUENT='merge;verify' %clang -O2 -fno-optimize-sibling-calls %s -o %t && %t | grep -x 20000000
// CHECK-DAG: = musttail call {{.*}}i64 @op_a(
// CHECK-DAG: = tail call {{.*}}i64 @plain_a(

int printf(const char *, ...);
typedef long Handler(long left, long sum);
extern Handler *table[3];

long op_a(long left, long sum) { __attribute__((musttail)) return table[left ? left & 1 : 2](left - 1, sum + 1); }
long op_b(long left, long sum) { __attribute__((musttail)) return table[left ? left & 1 : 2](left - 1, sum + 1); }
long op_end(long left, long sum) { return sum - 1; }
Handler *table[3] = {op_a, op_b, op_end};

long plain_a(long x, long y) { return x * 7 ^ y; }
long plain_b(long x, long y) { return x * 7 ^ y; }

int main(void) { printf("%ld\n", table[0](20000000, 0)); }
