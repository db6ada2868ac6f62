// Each function is worded differently with NEW, and none is a change.
// RUN: sed '1i #define NEW' %s > %t.cpp
// RUN: %root/scripts/congruent-diff %s %t.cpp -- -std=c++17 | FileCheck %s --implicit-check-not='unchanged   std::'
// CHECK: unchanged   Tally::add(int) (was Counter::bump(int))
// CHECK: functions: {{[0-9]+}} unchanged{{$}}

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

using Numbers = std::vector<int>;

#ifndef NEW
struct Counter {
  int total = 0, steps = 0;
  void bump(int by) { total += by; steps++; }
};
int renames(int n) { Counter c; c.bump(n); c.bump(2); return c.total; }
long accessors(const Numbers &a, const Numbers &b) { long m = a.size(); long n = b.size(); return m - n; }
int reference(Numbers &v, int i) { return v[i] * v[i]; }
int extremes(int a, int b) { int low = std::min(a, b); int high = std::max(a, b); return high - low; }
int loop(const Numbers &v) { int s = 0; for (size_t i = 0; i < v.size(); ++i) s += v[i]; return s; }
int range(const Numbers &v) { int s = 0; for (int x : v) s += x; return s; }
std::string unwinds(int n) { std::string s; for (int i = 0; i < n; i++) s += "ab"; return s; }
int throws(int n) { if (n < 0) throw std::runtime_error("negative"); return n + 1; }
int lambda(const Numbers &v, int k) { return std::count_if(v.begin(), v.end(), [k](int x) { return x > k; }); }
#else
struct Tally {
  int sum = 0, count = 0;
  void add(int amount) { ++count; sum = sum + amount; }
};
int renames(int n) { Tally tally; tally.add(n); tally.add(2); return tally.sum; }
long accessors(const Numbers &a, const Numbers &b) { long n = b.size(); long m = a.size(); return m - n; }
int reference(Numbers &v, int i) { const int &x = v[i]; return x * x; }
int extremes(int a, int b) { int high = std::max(a, b); int low = std::min(a, b); return high - low; }
int loop(const Numbers &v) { size_t i = 0; int s = 0; while (i < v.size()) { int x = v[i]; s += x; i++; } return s; }
int range(const Numbers &v) { int s = 0; auto at = v.begin(), end = v.end(); while (at != end) { s += *at; ++at; } return s; }
std::string unwinds(int n) { std::string text; int i = 0; while (i < n) { text += "ab"; i++; } return text; }
int throws(int n) { bool bad = n < 0; if (bad) throw std::runtime_error("negative"); return 1 + n; }
int lambda(const Numbers &v, int k) { auto above = [k](int y) { return k < y; }; return std::count_if(v.begin(), v.end(), above); }
#endif
