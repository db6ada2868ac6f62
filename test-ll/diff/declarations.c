// A variable that is declared in a loop keeps nothing from the iteration before.
// RUN: sed '1i #define NEW' %s > %t.c
// RUN: not %root/scripts/congruent-diff %s %t.c | FileCheck %s --check-prefixes=CHECK,PLAIN
// RUN: not %root/scripts/congruent-diff %s %t.c -- -ftrivial-auto-var-init=zero | FileCheck %s --check-prefixes=CHECK,ZERO

#ifdef NEW
#define EDIT(old, new) new
#else
#define EDIT(old, new) old
#endif
#define LOOP(declaration, body) \
  int r = 0; EDIT(declaration, ); for (int i = 0; i < n; i++) { EDIT(, declaration); body; } return r;

int get(int *);

// CHECK-DAG: may differ  in_memory{{$}}
// CHECK-DAG: may differ  in_register{{$}}
// CHECK-DAG: may differ  in_array{{$}}
// CHECK-DAG: unchanged   set_first{{$}}
int in_memory(int n) { LOOP(int last, if (i) r += get(&last); last = i) }
int in_register(int n) { LOOP(int last, if (i) r += last; last = i) }
int in_array(int n) { LOOP(int last[2], if (i) r += last[1]; last[1] = i) }
int set_first(int n) { LOOP(int t, t = i * i; r += t) }

// PLAIN-DAG: unchanged   into_branch{{$}}
int into_branch(int c) { EDIT(int x, ); if (c) { EDIT(, int x); return get(&x); } return 0; }

// PLAIN-DAG: may differ  loses_zero{{$}}
// ZERO-DAG: unchanged   loses_zero{{$}}
int loses_zero(void) { int x EDIT(= 0, ); return x; }

// PLAIN-DAG: may differ  lives_round_goto{{$}}
int lives_round_goto(int n) {
  int first = 1;
again:;
  int x = first ? 1 : x + 1;
  if (!first) return x;
  first = 0;
  x = n + EDIT(0, 1);
  goto again;
}
