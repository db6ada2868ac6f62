// An edit after which the compiler may round differently is a change.
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c -- --target=x86_64-linux | FileCheck %s --check-prefixes=CHECK,FUSED
// RUN: not %root/scripts/congruent-diff %s %t.c -- --target=x86_64-linux -ffp-contract=off \
// RUN:   | FileCheck %s --check-prefixes=CHECK,UNFUSED

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif

// A function may have a fused multiply-add of its own. Without one, LLVM still fuses what it folds.
// FUSED-DAG: may differ  own_target{{$}}
// FUSED-DAG: may differ  temporary{{$}}
// UNFUSED-DAG: unchanged   own_target{{$}}
// UNFUSED-DAG: unchanged   temporary{{$}}
__attribute__((target("fma"))) double own_target(double a, double b, double c) {
  EDIT(return a * b + c, double product = a * b; return product + c);
}
double temporary(double a, double b, double c) { EDIT(return a * b + c, double product = a * b; return product + c); }

// CHECK-DAG: may differ  moved_to_other_target{{$}}
// CHECK-DAG: unchanged   moved_to_same_target{{$}}
__attribute__((target("fma"))) static double fusing(double a, double b, double c) { return a * b + c; }
static double plain(double a, double b, double c) { return a * b + c; }
double moved_to_other_target(double a, double b, double c) { return EDIT(a * b + c, fusing(a, b, c)); }
double moved_to_same_target(double a, double b, double c) { return EDIT(a * b + c, plain(a, b, c)); }

// The back end fuses the first of two products.
// CHECK-DAG: may differ  contracted{{$}}
// CHECK-DAG: unchanged   strict{{$}}
double contracted(double a, double b, double c, double d) {
#pragma clang fp contract(fast)
  return EDIT(a * b + c * d, c * d + a * b);
}
double strict(double a, double b, double c, double d) {
#pragma clang fp contract(off)
  return EDIT(a * b + c * d, c * d + a * b);
}

// A request to vectorise allows the sum to be regrouped.
// CHECK-DAG: may differ  vectorised{{$}}
// CHECK-DAG: may differ  widened{{$}}
// CHECK-DAG: unchanged   unrolled{{$}}
// CHECK-DAG: unchanged   vectorised_in_both{{$}}
#define SUM(name, pragma)                                                                                    \
  float name(const float *a, int n) {                                                                        \
    float s = 0;                                                                                             \
    pragma for (int i = 0; i < n; i++) s += a[i];                                                            \
    return s;                                                                                                \
  }
SUM(vectorised, EDIT(, _Pragma("clang loop vectorize(enable)")))
SUM(widened, EDIT(_Pragma("clang loop vectorize_width(4)"), _Pragma("clang loop vectorize_width(8)")))
SUM(unrolled, EDIT(, _Pragma("unroll 4")))
SUM(vectorised_in_both, _Pragma("clang loop vectorize(enable) unroll_count(2)"))

// Where sums may be regrouped anyway, unrolling decides how.
// CHECK-DAG: may differ  loosely_unrolled{{$}}
// CHECK-DAG: unchanged   loose_in_both{{$}}
#pragma clang fp reassociate(on)
SUM(loosely_unrolled, EDIT(, _Pragma("nounroll")))
SUM(loose_in_both, _Pragma("nounroll"))
