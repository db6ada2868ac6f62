/* Seeded input and a digest of the output, for the workloads and the kernels. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Keeps a function's arguments unknown, as they are in a library. */
#define KERNEL __attribute__((noinline))

#define REQUIRE(condition)                                                                                   \
  do {                                                                                                       \
    if (!(condition)) {                                                                                      \
      fprintf(stderr, "line %d: not true: %s\n", __LINE__, #condition);                                      \
      exit(1);                                                                                               \
    }                                                                                                        \
  } while (0)

/* The next number, below `bound`, of a fixed sequence. */
static inline uint32_t random_below(uint32_t bound) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)((state >> 32) * bound >> 32);
}

/* Numbers from 0 to 1. */
static inline void fill_numbers(double *numbers, size_t count) {
  for (size_t i = 0; i < count; i++)
    numbers[i] = random_below(1024) / 1024.0;
}

/* Lines of words, some much commoner than others, with a stretch of noise now and then. */
static inline void fill_text(unsigned char *text, size_t size) {
  enum { WORDS = 2000, LONGEST = 12, NOISE = 200 };
  static unsigned char words[WORDS][LONGEST];
  for (size_t word = 0; word < WORDS; word++)
    for (size_t i = 0; i < LONGEST; i++)
      words[word][i] = 'a' + random_below(1 + random_below(26));
  size_t at = 0;
  while (at + NOISE < size) {
    uint32_t word = random_below(1 + random_below(1 + random_below(WORDS)));
    memcpy(text + at, words[word], LONGEST);
    at += 2 + word % (LONGEST - 1);
    text[at++] = word % 11 == 10 ? '\n' : ' ';
    if (word % 700 == 699)
      for (size_t i = LONGEST + 1; i < NOISE; i++)
        text[at++] = random_below(256);
  }
  memset(text + at, '.', size - at);
}

/* Prints the size and a digest of some bytes. */
static inline void show(const char *label, const void *data, size_t size) {
  uint64_t digest = 0;
  for (size_t at = 0; at < size; at += sizeof digest) {
    uint64_t word = 0;
    if (size - at >= sizeof word)
      memcpy(&word, (const char *)data + at, sizeof word);
    else
      memcpy(&word, (const char *)data + at, size - at);
    digest = (digest ^ word) * 0x9e3779b97f4a7c15u;
    digest ^= digest >> 29;
  }
  printf("%s: %zu bytes, %016llx\n", label, size, (unsigned long long)digest);
}

#endif
