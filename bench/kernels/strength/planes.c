/* Iterated: a product plus an invariant, multiplied again. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word plane = 0;
  for (size_t i = 0; i < n; i++) {
    out[i] = (plane * c + n) * d;
    if (in[i] > 200)
      plane++;
  }
}
