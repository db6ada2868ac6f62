// What the default pipelines reduce on each target, and the reason that they give.
// DEFINE: %{run} = %clang -S -o %t.s %s -fno-unroll-loops -fno-caret-diagnostics -Rpass=congruent-sr -Rpass-missed=congruent-sr
// DEFINE: %{rv32} = %{run} --target=riscv32-unknown-elf
// RUN: %{rv32} -O2 -march=rv32i 2>&1 | FileCheck %s --check-prefix=SOFT
// RUN: %{rv32} -O2 -march=rv32im 2>&1 | FileCheck %s --check-prefix=HARD
// RUN: %{run} -O2 --target=x86_64-linux-gnu 2>&1 | FileCheck %s --check-prefix=X86
// RUN: %{run} -Os --target=x86_64-linux-gnu 2>&1 | FileCheck %s --check-prefix=SMALL --implicit-check-not=reduced
// RUN: %{rv32} -Oz -march=rv32i 2>&1 | FileCheck %s --check-prefix=SHRINKS
// RUN: %{rv32} -O1 -march=rv32i 2>&1 | count 0
// RUN: env CONGRUENT=no-sr %{rv32} -O2 -march=rv32i 2>&1 | count 0

typedef unsigned long word;
int more(void);
void use(word);

void seldom_stepped(word c) {
  for (word k = 0; more();) {
    // SOFT: :[[#@LINE+4]]:{{.*}} reduced {{.*}}: the updates cost less
    // HARD: :[[#@LINE+3]]:{{.*}} left {{.*}}: it costs no more than an addition
    // X86: :[[#@LINE+2]]:{{.*}} reduced {{.*}}: the updates cost less
    // SHRINKS: reduced {{.*}}: the code shrinks
    use(k * c);
    // SMALL: :[[#@LINE-1]]:{{.*}} left {{.*}}: it costs no more than an addition
    if (__builtin_expect(more(), 0))
      use(++k);
  }
}

void stepped_in_many_places(word c) {
  for (word k = 1; more();) {
    // SHRINKS: :[[#@LINE+1]]:{{.*}} left {{.*}}: the code would not shrink
    use(k * c);
    if (more())
      use(k += 3);
    if (more())
      use(k -= 5);
  }
}

void seldom_used(word c, const char *text, word n, word *out) {
  for (word i = 0, k = 0; i < n; i++) {
    if (__builtin_expect(text[i] == 7, 0))
      // SOFT: :[[#@LINE+1]]:{{.*}} left {{.*}}: the updates would cost too much
      *out++ = k * c, *out++ = k;
    k += text[i] > 0;
  }
}

void affine(word c) {
  for (word k = 0; more(); k++)
    // SOFT: :[[#@LINE+1]]:{{.*}} left {{.*}}: it is affine
    use(k * c);
}

void affine_in_an_outer_loop(word c) {
  for (word k = 0; more(); k++) {
    // SOFT: :[[#@LINE+2]]:{{.*}} reduced
    // X86: :[[#@LINE+1]]:{{.*}} left {{.*}}: it is affine
    use(k * c);
    while (more()) {
    }
  }
}

void affine_and_wider_than_a_register(unsigned long long c, volatile unsigned long long *out) {
  for (unsigned long long k = 0; more(); k++)
    // SOFT: :[[#@LINE+1]]:{{.*}} reduced
    *out = k * c;
}

void unknown_step(word c) {
  for (word k = 0; more(); k += more())
    // SOFT: :[[#@LINE+1]]:{{.*}} left {{.*}}: a factor is neither a counter nor an invariant
    use(k * c);
}

void crowded(word c, word a, word b, word d, word e, word f, word g, word h) {
  for (word k = 0; more();) {
    // X86: :[[#@LINE+1]]:{{.*}} left {{.*}}: registers are short
    use(k * c);
    use(a), use(b), use(d), use(e), use(f), use(g), use(h);
    if (__builtin_expect(more(), 0))
      use(++k);
  }
}
