/* A nest, whose inner counter starts from the outer one. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word row = 0;
  for (size_t start = 0; start + 64 <= n; start += 64) {
    word cell = row;
    for (size_t i = start; i < start + 64; i++) {
      out[i] = cell * c + d;
      if (in[i] > 128)
        cell++;
    }
    if (in[start] > 64)
      row += 2;
  }
}
