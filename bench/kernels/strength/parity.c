/* The condition is a bit, which clang adds to the counter. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word odd = 0;
  for (size_t i = 0; i < n; i++) {
    if (in[i] & 1)
      odd++;
    out[i] = odd * c ^ d;
  }
}
