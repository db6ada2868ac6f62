/* Bubble sort: whether or not a pair is swapped, the next pair's first element is at hand. */
#include "../workloads/workload.h"

KERNEL void sort(int *values, long n) {
  for (long end = n - 1; end > 0; end--)
    for (long i = 0; i < end; i++)
      if (values[i] > values[i + 1]) {
        int larger = values[i];
        values[i] = values[i + 1];
        values[i + 1] = larger;
      }
}

int main(void) {
  static int values[2500];
  for (size_t i = 0; i < COUNT(values); i++)
    values[i] = random_below(100000);
  sort(values, COUNT(values));
  show("sorted", values, sizeof values);
}
