// An indirect call turns out to be of a pure function, while MemorySSA is cached.
// RUN: %clang -O2 -c %s -o %t
int square(int) __attribute__((const));
int busy(void);
void note(int);
union word { long whole; int half[2]; };
int f(int (**fn)(int), union word *u, long w, int c, int x) {
  while (busy()) ;
  u->whole = w;
  note(u->half[1]);
  *fn = square;
  if (c) { note(square(x)); *fn = square; }
  return (*fn)(x);
}
