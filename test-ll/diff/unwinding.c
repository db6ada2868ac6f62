// A helper that promises not to throw is not opened if its body may.
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c -- -fexceptions | FileCheck %s
// CHECK-DAG: may differ  gains_nothrow{{$}}
// CHECK-DAG: unchanged   gains_nothing{{$}}

void throws(void);
__attribute__((nothrow)) static void quiet(void) { throws(); }
static void plain(void) { throws(); }

#ifndef NEW
void gains_nothrow(void) { throws(); throws(); }
void gains_nothing(void) { throws(); throws(); }
#else
void gains_nothrow(void) { throws(); quiet(); }
void gains_nothing(void) { throws(); plain(); }
#endif
