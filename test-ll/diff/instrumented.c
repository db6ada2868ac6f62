// A helper is opened only if all its attributes are known to be harmless, even if its caller has them too.
// RUN: sed '/^int/s/return \*p/return get(p)/' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c -- -finstrument-functions | FileCheck %s
// RUN: %root/scripts/congruent-diff %s %t.c -- -fstack-protector-strong -fno-omit-frame-pointer -ffast-math
// CHECK: may differ  caller{{$}}

static int get(int *p) { return *p; }
int caller(int *p) { return *p; }
