// Calls `unproven`, which nothing defines, unless the compiler sees that the two sums stay equal.
// So the program links only if Congruent has run. With SPLIT, one step is in step.c, for a linker to inline.
#ifdef __cplusplus
extern "C" {
#endif
void unproven(void);
unsigned step(unsigned sum, char next);
#ifdef __cplusplus
}
#endif

#ifndef SPLIT
#include "step.c"
#endif

int main(int argc, char **argv) {
  unsigned left = argc, right = argc;
  for (const char *text = argv[0]; *text; text++) {
    left = (left ^ *text) * 16777619;
    right = step(right, *text);
  }
  if (left != right)
    unproven();
  return 0;
}
