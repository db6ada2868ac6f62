// An unsigned index promises that the address does not go down, which says nothing new if it cannot be negative.
// REQUIRES: llvm-22
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c | FileCheck %s

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif

char text[16];

// CHECK-DAG: may differ  constant_index{{$}}
// CHECK-DAG: may differ  unsigned_index{{$}}
// CHECK-DAG: unchanged   narrow_index{{$}}
int unsigned_index(char *p, long i) { EDIT(long, unsigned long) k = i; return p + k < p; }
char narrow_index(char *p, unsigned i) { EDIT(long, unsigned long) k = i; return p[k]; }
int constant_index(void) { EDIT(long, unsigned long) k = -1; char *p = text + 4; return p + k < p; }
