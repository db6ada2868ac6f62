/* All that a kernel needs to run on rv32i under Linux, with no library. Prints the digest. */
#include "driver.h"

/* A round for each bit of the second factor, up to its highest, as in the compilers' own libraries. */
#define SHIFT_AND_ADD(name, type)                                                                            \
  type name(type a, type b) {                                                                                \
    type product = 0;                                                                                        \
    for (; b; a <<= 1, b >>= 1)                                                                              \
      if (b & 1)                                                                                             \
        product += a;                                                                                        \
    return product;                                                                                          \
  }

SHIFT_AND_ADD(__mulsi3, uint32_t)
SHIFT_AND_ADD(__muldi3, uint64_t)

enum { WRITE = 64, EXIT = 93 };

static inline __attribute__((always_inline)) void system_call(long number, long first, const void *second,
                                                              long third) {
  register long a7 __asm__("a7") = number, a0 __asm__("a0") = first, a2 __asm__("a2") = third;
  register const void *a1 __asm__("a1") = second;
  __asm__ volatile("ecall" : "+r"(a0) : "r"(a7), "r"(a1), "r"(a2) : "memory");
}

void _start(void) {
  uint32_t digest = drive(1);
  char text[8];
  for (size_t i = 0; i < sizeof text; i++, digest >>= 4)
    text[i] = 'a' + (digest & 15);
  system_call(WRITE, 1, text, sizeof text);
  system_call(EXIT, 0, NULL, 0);
}
