// Variables that are alive together are not like those that may share an address.
// RUN: env CONGRUENT='merge;verify' %clang -O2 -Rpass=congruent-merge %s -o %t 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not='merged @'
// RUN: %t
// CHECK: merged @also_together into @together

unsigned long one, two;
#define KEEP __attribute__((noinline))

KEEP void apart(void) { { char a[64]; one = (unsigned long)a; } { char b[64]; two = (unsigned long)b; } }
KEEP void together(void) { char a[64], b[64]; one = (unsigned long)a; two = (unsigned long)b; }
KEEP void also_together(void) { char a[64], b[64]; one = (unsigned long)a; two = (unsigned long)b; }

int main(void) { together(); return one == two; }
