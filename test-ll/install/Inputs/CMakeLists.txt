cmake_minimum_required(VERSION 3.16)
project(checked C)

find_package(Congruent 0.1 REQUIRED)

add_executable(duplicates duplicates.c)
target_link_libraries(duplicates PRIVATE Congruent::Plugin Congruent::Runtime)
