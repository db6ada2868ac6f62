/* Several steps, up and down, and a turn. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word height = 0;
  for (size_t i = 0; i < n; i++) {
    if (in[i] < 150)
      height += 3;
    else if (in[i] < 250)
      height -= 1;
    else
      height = -height;
    out[i] = height * c + d;
  }
}
