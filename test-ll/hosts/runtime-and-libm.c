// The runtime defines no function of the C library, wherever it stands on the command line.
// RUN: clang -O0 %s %runtime -lm -o %t && %t
// RUN: llvm-nm --defined-only --extern-only %runtime | FileCheck %s --implicit-check-not=fmod
// CHECK: __congruent_check

#include <math.h>

int main(int count, char **words) { return (int)floor(fmod(count + 2, 3.0)); }
