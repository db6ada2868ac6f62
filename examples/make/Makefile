# PKG_CONFIG_PATH=PREFIX/lib/pkgconfig make test
CC = clang-22
CFLAGS = -O2
VPATH = ..

override CFLAGS += $(shell pkg-config --cflags congruent)

duplicates:

.PHONY: test
test: duplicates
	./duplicates | grep 'differ by 0$$'
	./duplicates | grep 'offset is 1120$$'
