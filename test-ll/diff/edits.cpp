// Each of these has a small edit with NEW, which reaches it by some feature of C++.
// RUN: sed '1i #define NEW' %s > %t.cpp
// RUN: not %root/scripts/congruent-diff %s %t.cpp | FileCheck %s
// CHECK-DAG: may differ  readsConstructed()
// CHECK-DAG: may differ  readsOnceStatic()
// CHECK-DAG: may differ  makesVirtual()
// CHECK-DAG: may differ  destroysInOrder()
// CHECK-DAG: may differ  catches()
// CHECK-DAG: may differ  promises()
// CHECK-DAG: may differ  usesHelper(int)
// CHECK-DAG: may differ  neverCalled(int)
// CHECK-DAG: may differ  copies(Pair&)
// CHECK-DAG: unchanged   untouched(int)

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif

int compute(int);
int constructed = compute(EDIT(1, 2));
int onceStatic = EDIT(0, compute(3));
int readsConstructed() { return constructed; }
int readsOnceStatic() { return onceStatic; }

struct Shape { virtual int sides() { return EDIT(3, 4); } };
Shape *makesVirtual() { return new Shape; }

struct First { ~First(); };
struct Second { ~Second(); };
void destroysInOrder() { EDIT(First a; Second b, Second b; First a); }
int catches() { try { return compute(0); } catch (EDIT(int, long)) { return 1; } }
int promises() EDIT(, noexcept) { return compute(0); }

inline int helper(int x) { return x + EDIT(1, 2); }
int usesHelper(int x) { int y = helper(x); return EDIT(y, +y); }
inline int neverCalled(int x) { return x * EDIT(3, 5); }

struct Pair { int a, b; };
int copies(Pair &p) { Pair EDIT(&, ) own = p; own.a = 1; return p.a; }
int untouched(int x) { return x + 1; }
