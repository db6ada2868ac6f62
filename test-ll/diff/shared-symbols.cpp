// Other files share an inline variable, and the address of an inline function, by its name.
// RUN: sed '1i #define NEW' %s > %t.cpp
// RUN: not %root/scripts/congruent-diff %s %t.cpp -- -std=c++17 | FileCheck %s

#ifdef NEW
using Pet = struct Dog;
#else
using Pet = struct Cat;
#endif

template <class T> struct Registry { static inline int count; static constexpr char tag = 0; };
template <class T> int &counter() { static int count; return count; }
template <class T> int twice(int n) { return 2 * n; }
template <class T> void marker() {}
template <class T> static int own;

// CHECK-DAG: may differ  member(){{$}}
// CHECK-DAG: may differ  local_static(){{$}}
// CHECK-DAG: may differ  constant_address(){{$}}
// CHECK-DAG: may differ  function_address(){{$}}
// CHECK-DAG: unchanged   only_calls(int){{$}}
// CHECK-DAG: unchanged   unshared(){{$}}
int member() { return Registry<Pet>::count; }
int local_static() { return counter<Pet>(); }
const void *constant_address() { return &Registry<Pet>::tag; }
auto function_address() { return &marker<Pet>; }
int only_calls(int n) { return twice<Pet>(n); }
int unshared() { return own<Pet>++; }
