/* The counter steps seldom, on a path that has other work. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word page = 0;
  for (size_t i = 0; i < n; i++) {
    if (__builtin_expect(in[i] < 8, 0)) {
      out[i / 2] = d;
      page++;
    }
    out[i] = page * c + in[i];
  }
}
