# cmake -S . -B build -DCMAKE_C_COMPILER=clang-22 -DCMAKE_BUILD_TYPE=Release -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.16)
project(duplicates C)

find_package(Congruent REQUIRED all-targets)

add_executable(duplicates ../duplicates.c)

enable_testing()
add_test(NAME checksums COMMAND duplicates)
set_tests_properties(checksums PROPERTIES PASS_REGULAR_EXPRESSION "differ by 0\n.*offset is 1120\n")
