// A program may bring its own definition of a function that a shared library exports. That replaces the exported
// function for all its callers, and none of its twins.
// RUN: env CONGRUENT='merge;verify' %clang -O2 -fPIC -shared -DLIBRARY -Rpass=congruent-merge %s -o %t.so 2>&1 \
// RUN:   | FileCheck %s --check-prefix=TOLD
// RUN: clang -O2 %s %t.so -o %t && %t | FileCheck %s
// RUN: env CONGRUENT='merge;check' %clang -O2 -fPIC -shared -DLIBRARY %s %runtime -o %t.checked.so
// RUN: clang -O2 %s %t.checked.so -o %t && %t 2>%t.log | FileCheck %s
// RUN: grep '[1-9] checks, 0 failed' %t.log
// TOLD-DAG: merged @hook into @checksum
// TOLD-DAG: merged @second into @first.merged
// CHECK: 22 -1 -2 38

#ifdef LIBRARY
__attribute__((noinline)) int hook(int x) { return x * 3 + 1; }
__attribute__((noinline, visibility("hidden"))) int checksum(int x) { return x * 3 + 1; }
int calls_checksum(int x) { return checksum(x); }
int calls_hook(int x) { return hook(x); }

__attribute__((noinline)) int first(int x) { return x * 5 + 3; }
__attribute__((noinline)) int second(int x) { return x * 5 + 3; }
int calls_first(int x) { return first(x); }
int calls_second(int x) { return second(x); }
#else
int printf(const char *, ...);
int calls_checksum(int), calls_hook(int), calls_first(int), calls_second(int);
int hook(int x) { return -1; }
int first(int x) { return -2; }
int main(void) { printf("%d %d %d %d\n", calls_checksum(7), calls_hook(7), calls_first(7), calls_second(7)); }
#endif
