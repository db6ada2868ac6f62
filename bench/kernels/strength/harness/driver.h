/* The input of a kernel, and a digest of its output. Nothing here multiplies. */
#include "kernel.h"

enum { LENGTH = 2048 };

/* Runs the kernel on the same random bytes, `rounds` times. */
static inline __attribute__((always_inline)) uint32_t drive(int rounds) {
  static uint8_t in[LENGTH];
  static word out[LENGTH];
  uint32_t state = 1;
  for (size_t i = 0; i < LENGTH; i++) {
    state ^= state << 13, state ^= state >> 17, state ^= state << 5;
    in[i] = state >> 8;
  }
  /* Short multipliers, which are the cheapest for a library routine. */
  for (int round = 0; round < rounds; round++)
    kernel(out, in, LENGTH, 1920, 1081);
  const uint8_t *bytes = (const uint8_t *)out;
  for (size_t i = 0; i < sizeof out; i++)
    state = (state << 7 | state >> 25) + bytes[i];
  return state;
}
