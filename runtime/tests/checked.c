// Calls the runtime as a program built with `check` would. The argument chooses the scenario.
#include <errno.h>
#include <pthread.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct Site {
  uint64_t executions, failures;
  struct Site *next;
  const char *function, *file, *rule;
  uint32_t line, bytes;
} Site;

void __congruent_check(Site *, const void *original, const void *replacement);

enum { Threads = 8, Rounds = 50, Sites = 1000 };
static Site sum = {.function = "sum", .file = "a\xff.c", .rule = "phi", .line = 7, .bytes = 4};
static Site low = {.function = "low", .rule = "load", .bytes = 1};
static Site many[Sites];
static const char *scenario;

static int is(const char *name) { return !strcmp(scenario, name); }

static void check(Site *site, uint32_t original, uint32_t replacement, int times) {
  while (times--)
    __congruent_check(site, &original, &replacement);
}

static void *race(void *unused) {
  for (int i = 0; i < Sites; ++i)
    check(&many[i], 0, i == 500, Rounds);
  return unused;
}

__attribute__((destructor)) static void finish(void) { check(&sum, 1, 1, is("destructor")); }

int main(int count, char **arguments) {
  scenario = arguments[count - 1];
  if (is("equal")) {
    check(&sum, 5, 5, 2);
    check(&low, 0x105, 0x205, 3);
  } else if (is("unequal")) {
    check(&sum, 0x1234, 0xff001234, 3);
    check(&low, 1, 1, 1);
  } else if (is("long")) {
    static char name[5001];
    low.function = memset(name, 'x', 5000);
    check(&low, 1, 2, 1);
  } else if (is("closed")) {
    close(2);
    errno = 0;
    check(&low, 1, 2, 1);
    return errno;
  } else if (is("unloaded")) {
    Site *gone = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *gone = low;
    gone->function = strcpy((char *)(gone + 1), "gone");
    check(&low, 1, 1, 1);
    check(gone, 1, 1, 2);
    return munmap(gone, 4096);
  } else if (is("crowd")) {
    for (int i = 0; i < (1 << 18) + 3; ++i) {
      Site fresh = low;
      check(&fresh, 1, 1, 1);
    }
  } else if (is("threads")) {
    pthread_t threads[Threads];
    for (int i = 0; i < Sites; ++i)
      many[i] = low;
    for (int i = 0; i < Threads; ++i)
      pthread_create(&threads[i], 0, race, 0);
    for (int i = 0; i < Threads; ++i)
      pthread_join(threads[i], 0);
  }
}
