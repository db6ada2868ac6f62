"""Write two C files of random functions, each with one edit between them, and check the verdicts on them.

usage: variants.py write SEED COUNT FOLDER     writes old.c, new.c, and both.c with the two and a `main`
       variants.py judge DIFF.json OUTPUT      fails if a function with two results is called unchanged
"""

import copy
import json
import random
import sys
from dataclasses import dataclass, field
from pathlib import Path

PRELUDE = """\
extern unsigned g, h, ga[4], gb[4];
void note(unsigned);
"""
PARAMETERS = "unsigned x, unsigned y, unsigned *p, unsigned *q"
DRIVER = """\
int printf(const char *, ...);
unsigned g, h, ga[4], gb[4];
static unsigned sum;
__attribute__((noinline)) void note(unsigned value) { sum = sum * 33 + value + g + gb[1]; h ^= 5; }
static unsigned run(unsigned (*function)(unsigned, unsigned, unsigned *, unsigned *)) {
  unsigned own[4], *places[] = {own, own + 1, ga, gb + 2};
  sum = 0;
  for (unsigned n = 0; n < 256; n++) {
    g = n % 3, h = n % 7;
    for (unsigned i = 0; i < 4; i++) own[i] = n + i, ga[i] = n * i % 5, gb[i] = n >> i;
    note(function(n % 5, n % 11, places[n & 3], places[n >> 2 & 3]));
    for (unsigned i = 0; i < 4; i++) note(own[i]), note(ga[i]), note(gb[i]), note(h);
  }
  return sum;
}
"""
PLACES = ["x", "y", "z", "w", "g", "h", "p[0]", "p[1]", "q[0]", "ga[1]", "gb[2]", "ga[x & 3]", "gb[y & 3]"]
PLACES += ["la[0]", "la[z & 3]", "lb[w & 3]"]


@dataclass
class Statement:
    """`form` has a `{}` for each of `words` and then for each of `blocks`."""

    form: str
    words: list[str]
    blocks: list[list["Statement"]] = field(default_factory=list)


def word(chance: random.Random) -> str:
    return chance.choice([*PLACES, "1u", "2u", "3u"])


def block(chance: random.Random, depth: int, loop: str) -> list[Statement]:
    return [statement(chance, depth, loop) for _ in range(chance.randint(1, 4 - depth))]


def statement(chance: random.Random, depth: int, loop: str) -> Statement:
    words, i = [word(chance), word(chance)], f"i{depth}"
    test = "{} " + chance.choice(["<", ">", "<=", "==", "!="]) + " {}"
    match chance.randrange(16 if depth < 3 else 11):
        case 8:
            return Statement("note({});", words[:1])
        case 9 | 10:
            return Statement(
                f"if ({test}) {chance.choice(['break', 'continue']) if loop else 'return z'};", words
            )
        case 11 | 12:
            arms = [block(chance, depth + 1, loop), block(chance, depth + 1, loop)[: chance.randrange(2)]]
            return Statement(f"if ({test}) {{{{ {{}} }}}} else {{{{ {{}} }}}}", words, arms)
        case 13 | 14:
            form = f"for (unsigned {i} = 0; {i} < ({{}} & 3); {i}++) {{{{ {{}} }}}}"
            return Statement(form, words[:1], [block(chance, depth + 1, i)])
        case 15:
            form = "switch ({} & 3) {{ case 0: {} break; case 2: {} }}"
            return Statement(form, words[:1], [block(chance, depth + 1, loop) for _ in range(2)])
    value = chance.choice(["{} + {}", "{} - {}", "{} * 3 ^ {}", f"{{}} + {loop or 1}"])
    return Statement(f"{chance.choice(PLACES)} = {value};", words[: value.count("{}")])


def edit(chance: random.Random, body: list[Statement]) -> None:
    """Swap neighbours, move a statement across a brace, repeat one, or change a word."""
    blocks = [body]
    for each in blocks:
        blocks += [inner for one in each for inner in one.blocks if inner]
    chosen = chance.choice([body, chance.choice(blocks)])
    at = chance.randrange(len(chosen))
    one, kind = chosen[at], chance.randrange(8)
    if kind == 0 and one.blocks and at + 1 < len(chosen):
        chance.choice(one.blocks).append(chosen.pop(at + 1))
    elif kind == 1 and one.blocks and at > 0:
        chance.choice(one.blocks).insert(0, chosen.pop(at - 1))
    elif kind == 2:
        chosen.insert(chance.randrange(len(chosen)), one)
    elif kind == 3:
        one.words.reverse()
    elif kind == 4 or len(chosen) == 1:
        one.words[0] = word(chance)
    else:
        chosen[at], chosen[at - 1] = chosen[at - 1], one


def spell(body: list[Statement]) -> str:
    return " ".join(one.form.format(*one.words, *map(spell, one.blocks)) for one in body)


def function(name: str, body: list[Statement]) -> str:
    own = "unsigned z = x ^ y, w = 2, la[4] = {1, 2, 3, 4}, lb[4] = {0};"
    return (
        f"unsigned {name}({PARAMETERS}) {{ {own} {spell(body)} return z + 3 * w + la[x & 3] - lb[y & 3]; }}\n"
    )


def write(seed: int, count: int, folder: Path) -> None:
    chance = random.Random(seed)
    old = [block(chance, 0, "") + block(chance, 1, "") for _ in range(count)]
    new = copy.deepcopy(old)
    for body in new:
        edit(chance, body)
    both = PRELUDE
    for side, bodies in (("old", old), ("new", new)):
        (folder / f"{side}.c").write_text(
            PRELUDE + "".join(function(f"f{n}", b) for n, b in enumerate(bodies))
        )
        both += "".join(function(f"{side}{n}", body) for n, body in enumerate(bodies))
    calls = "".join(f'  printf("f{n} %u %u\\n", run(old{n}), run(new{n}));\n' for n in range(count))
    (folder / "both.c").write_text(f"{both}{DRIVER}int main(void) {{\n{calls}}}\n")


def judge(report: Path, output: Path) -> int:
    status = {entry["name"]: entry["status"] for entry in json.loads(report.read_text())["functions"]}
    differs = {name: old != new for name, old, new in map(str.split, output.read_text().splitlines())}
    unchanged = [name for name in differs if status[name] == "unchanged"]
    wrong = [name for name in unchanged if differs[name]]
    print(f"differ: {sum(differs.values())}, called unchanged: {len(unchanged)}, wrongly: {wrong}")
    return int(bool(wrong))


if sys.argv[1] == "write":
    write(int(sys.argv[2]), int(sys.argv[3]), Path(sys.argv[4]))
else:
    sys.exit(judge(Path(sys.argv[2]), Path(sys.argv[3])))
