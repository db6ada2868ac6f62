/* A counter that steps under a condition: the address that each byte would have in a packed table. */
#include "harness/kernel.h"

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d) {
  word kept = 0;
  for (size_t i = 0; i < n; i++) {
    out[i] = kept * c + d;
    if (in[i] > 100)
      kept++;
  }
}
