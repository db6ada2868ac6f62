// A coroutine may go on in another thread, so what depends on the thread does not pass a suspension.
// RUN: sed '1i #define NEW' %s > %t.cpp
// RUN: not %root/scripts/congruent-diff %s %t.cpp -- -std=c++20 | FileCheck %s
// CHECK-DAG: may differ  threadLocal(){{$}}
// CHECK-DAG: may differ  threadNumber(){{$}}
// CHECK-DAG: unchanged   arithmetic(int){{$}}
// CHECK-DAG: unchanged   ordinary(){{$}}

#include <coroutine>

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif

struct Task {
  struct promise_type {
    Task get_return_object() { return {}; }
    std::suspend_never initial_suspend() { return {}; }
    std::suspend_never final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() {}
  };
};

extern constinit thread_local int counter;
__attribute__((const)) int self() noexcept;
void use(int, int) noexcept;

Task threadLocal() { int &early = counter; co_await std::suspend_always(); EDIT(early, counter) = 1; }
Task threadNumber() { int early = self(); co_await std::suspend_always(); use(early, EDIT(early, self())); }
Task arithmetic(int x) { int y = x; int early = y + 1; co_await std::suspend_always(); use(early, EDIT(early, y + 1)); }
void ordinary() { int &early = counter; use(0, 0); EDIT(early, counter) = 1; }
