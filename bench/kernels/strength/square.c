/* The product of two counters. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word side = d;
  for (size_t i = 0; i < n; i++) {
    out[i] = side * side + c;
    if (in[i] > 200)
      side++;
  }
}
