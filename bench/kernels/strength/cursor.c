/* A line and a column, which is reset inside the loop. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word line = 0, column = 0;
  for (size_t i = 0; i < n; i++) {
    out[i] = line * c + column * d;
    column++;
    if (in[i] < 6)
      line++, column = 0;
  }
}
