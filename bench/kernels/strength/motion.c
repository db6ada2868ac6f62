/* Counters that define each other: a position and a speed. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word position = 0, speed = 1;
  for (size_t i = 0; i < n; i++) {
    position += speed;
    if (in[i] < 16)
      speed = d - position;
    out[i] = position * c;
  }
}
