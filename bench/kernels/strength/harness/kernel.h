/* A kernel reads some bytes, and writes for each a word that is a product of counters that are not affine.
   WIDTH, the bits in a word, comes from the command line. */
#ifndef KERNEL_H
#define KERNEL_H

#include <stddef.h>
#include <stdint.h>

#if WIDTH == 32
typedef uint32_t word;
#elif WIDTH == 64
typedef uint64_t word;
#else
typedef unsigned __int128 word;
#endif

void kernel(word *restrict out, const uint8_t *in, size_t n, word c, word d);

#endif
