"""Operations without effects. A *step* takes a value and returns another of the same type."""

from collections.abc import Callable

from .builder import Builder
from .values import FLOATS, INTEGERS, Region, Value, integer, mangled, one_of, shape, width, with_width

Step = Callable[[Builder, Value], Value]

_WRAP = ("nuw", "nsw")
_FAST = ("nnan", "ninf")
_LOOSE = ("nsz", "arcp", "afn", "reassoc", "contract")
_FLAGS = {
    **dict.fromkeys(("add", "sub", "mul", "shl", "trunc"), _WRAP),
    **dict.fromkeys(("lshr", "ashr", "udiv", "sdiv"), ("exact",)),
    **dict.fromkeys(("fadd", "fsub", "fmul", "fdiv"), _FAST),
    **dict.fromkeys(("zext", "uitofp"), ("nneg",)),
    "or": ("disjoint",),
}
_COMMUTATIVE = ("add", "mul", "and", "or", "xor", "fadd", "fmul")
_ORDERS = ("ult", "ule", "ugt", "uge", "slt", "sle", "sgt", "sge")
_FLOAT_PREDICATES = ("oeq", "oeq", "une", "ueq", "one", "olt", "ule", "ogt", "uge", "ord")
_SWAP_ORDER = str.maketrans("lg", "gl")


def _flags_of(b: Builder, opcode: str) -> str:
    # Always three draws, so that twins with different opcodes stay in step.
    return b.flags(*(*_FLAGS.get(opcode, ()), "", "", "")[:3]).rstrip()


def _loose_flags(b: Builder, type_: str) -> str:
    """Fast-math flags that change the value. Twins that are alike in all else may differ in having them."""
    flags = b.some(_LOOSE, b.style.loose_rate) if type_ in FLOATS else ""
    return "" if flags and b.spelt(0.4) else flags


def callee(b: Builder, name: str) -> str:
    """The function `name`, or a pointer to it that went through memory or a select."""
    if not b.spelt(b.style.indirect_rate):
        return name
    form = b.choose.spelling.choice(("slot", "slot", "constant", "select"))
    if form == "select":
        return b.emit("ptr", f"select i1 true, ptr {name}, ptr null", hidden=True).name
    slot = Value(f"{name}.address", "ptr")
    if form == "slot":
        slot = b.alloca(Region(8, 8))
        b.blocks[0].lines.insert(1, f"store ptr {name}, {slot}")
    return b.emit("ptr", f"load ptr, {slot}", hidden=True).name


def binary(b: Builder, opcode: str, x: Value, y: Value) -> Value:
    """The caller sees to it that a divisor is safe and a shift amount in range."""
    flags = _flags_of(b, opcode) + _loose_flags(b, x.type)
    if opcode in _COMMUTATIVE and b.choose.respell():
        x, y = y, x
    # The bits of a NaN are unspecified, so floating-point results do not count as clean.
    clean = x.clean and y.clean and not flags and x.type not in FLOATS
    return b.emit(x.type, f"{opcode}{flags} {x}, {y.name}", clean)


def masked(b: Builder, x: Value, mask: int) -> Value:
    return b.emit(x.type, f"and {x}, {integer(x.type, mask).name}", x.clean)


def cast(b: Builder, opcode: str, x: Value, type_: str) -> Value:
    flags = _flags_of(b, opcode)
    return b.emit(type_, f"{opcode}{flags} {x} to {type_}", x.clean and not flags and "fpto" not in opcode)


def resize(b: Builder, x: Value, bits: int) -> Value:
    extension = b.choose.detail(("zext", "sext"))
    if bits == width(x.type):
        return x
    return cast(b, extension if bits > width(x.type) else "trunc", x, with_width(x.type, bits))


def compare(b: Builder, x: Value, y: Value, predicate: str = "") -> Value:
    if x.type in FLOATS:
        opcode, flags, predicates = "fcmp", b.flags("nnan", "ninf"), [*_FLOAT_PREDICATES]
    else:
        opcode, flags, predicates = "icmp", b.flags("samesign") * b.style.has_samesign, ["eq", "ne"] * 3
        predicates += _ORDERS
    predicate = predicate or b.choose.detail(predicates)
    if b.choose.respell():
        x, y, predicate = y, x, predicate.translate(_SWAP_ORDER)
    text = f"{opcode}{flags} {predicate} {x}, {y.name}"
    return b.emit(with_width(x.type, 1), text, x.clean and y.clean and not flags)


def select(b: Builder, test: Value, yes: Value, no: Value) -> Value:
    flags = b.flags(*_FAST, "nsz") if yes.type in FLOATS else ""
    result = one_of([yes, no])
    clean = result.clean and test.clean and not flags
    return b.emit(yes.type, f"select{flags} {test}, {yes}, {no}", clean, result.region)


def scalar_type(b: Builder) -> str:
    type_ = b.type()
    return "i32" if shape(type_)[0] else type_


def integer_type(b: Builder) -> str:
    type_ = b.type()
    return "i64" if type_ in FLOATS else type_


def logical(b: Builder, x: Value, y: Value) -> Value:
    form = b.choose.detail(("and", "or", "xor", "lazy and", "lazy or"))
    if form == "lazy and":
        return select(b, x, y, integer("i1", 0))
    return select(b, x, integer("i1", 1), y) if form == "lazy or" else binary(b, form, x, y)


def condition(b: Builder) -> Value:
    """A clean i1: often one that has been tested before, or that shares its operands with one."""
    with b.strictly():
        form = b.choose.pick(("old", "old", "new", "new", "new", "parity", "logical"))
        if form == "old":
            return b.operand("i1")
        if form == "logical":
            return logical(b, condition(b), condition(b))
        if form == "parity":
            return resize(b, b.scope.counter or b.operand("i32"), 1)
        type_ = scalar_type(b)
        return compare(b, b.operand(type_), b.operand(type_))


def _arithmetic(b: Builder, x: Value) -> Value:
    opcode = b.choose.detail(("add", "add", "add", "sub", "sub", "mul", "mul", "and", "or", "xor"))
    y = x if b.choose.chance(0.05) else b.operand(x.type)
    return binary(b, opcode, *b.choose.detail(((x, y), (y, x))))


def _shift(b: Builder, x: Value) -> Value:
    bits = width(x.type)
    amount = integer(x.type, b.choose.detail((1, 2, 3, bits - 1)) % bits)
    if b.choose.chance(0.3):
        amount = masked(b, b.operand(x.type), min(7, bits - 1))
    shifted = binary(b, b.choose.detail(("shl", "shl", "lshr", "ashr")), x, amount)
    return binary(b, b.choose.detail(("lshr", "ashr")), shifted, amount) if b.choose.chance(0.3) else shifted


def _division(b: Builder, x: Value) -> Value:
    if width(x.type) == 1:
        return x
    low = masked(b, b.operand(x.type, clean=True), 6)
    divisor = b.emit(x.type, f"add {low}, {integer(x.type, 2).name}")
    return binary(b, b.choose.detail(("udiv", "sdiv", "urem", "srem")), x, divisor)


def _regrouped(b: Builder, x: Value) -> Value:
    opcode = b.choose.detail(("add", "add", "mul", "and", "or", "xor"))
    terms = [x, *(b.operand(x.type) for _ in range(b.choose.between(2, 3)))]
    while len(terms) > 1:
        if b.choose.respell():
            b.choose.spelling.shuffle(terms)
        terms.append(binary(b, opcode, terms.pop(), terms.pop()))
    return terms[0]


def _identity(b: Builder, x: Value) -> Value:
    """Something that is `x` again, or is one detail away from that."""
    y = b.operand(x.type)
    there, back = b.choose.pick((("add", "sub"), ("sub", "add"), ("xor", "xor"), ("or", "and")))
    return binary(b, back, binary(b, there, x, y), b.choose.detail((y, y, y, x)))


def _recast(b: Builder, x: Value) -> Value:
    other = resize(b, x, width(b.choose.pick(INTEGERS)) if not shape(x.type)[0] else 64)
    return resize(b, _arithmetic(b, other) if b.choose.chance(0.5) else other, width(x.type))


def _choice(b: Builder, x: Value) -> Value:
    y = b.operand(x.type)
    test = b.operand("i1") if b.choose.chance(0.4) else compare(b, x, b.choose.pick((y, b.constant(x.type))))
    return select(b, test, *b.choose.detail(((x, y), (y, x))))


def _freeze(b: Builder, x: Value) -> Value:
    # Frozen poison is any value, and a branch on that would leave the expected output open.
    return b.emit(x.type, f"freeze {x}", x.clean)


def _intrinsic(b: Builder, x: Value) -> Value:
    y, poisons = b.operand(x.type), bool(b.flags("poisons"))
    two = ("smax", "smin", "umax", "umin", "uadd.sat", "ssub.sat", "usub.sat")
    name = b.choose.detail((*two, "abs", "ctlz", "cttz", "ctpop", "bitreverse", "fshl"))
    flag = Value(str(poisons).lower(), "i1", not poisons)
    others = {"abs": [flag], "ctlz": [flag], "cttz": [flag], "fshl": [y, y]}.get(name, [y] * (name in two))
    arguments = [x, *others]
    text = f"call {x.type} @llvm.{name}.{mangled(x.type)}({', '.join(map(str, arguments))})"
    return b.emit(x.type, text, all(argument.clean for argument in arguments))


def _with_overflow(b: Builder, x: Value) -> Value:
    y, name = b.operand(x.type), b.choose.detail(("sadd", "uadd", "ssub", "usub", "smul", "umul"))
    binary(b, name[1:], x, y)
    flag_type, clean = with_width(x.type, 1), x.clean and y.clean
    pair_type = f"{{ {x.type}, {flag_type} }}"
    text = f"call {pair_type} @llvm.{name}.with.overflow.{mangled(x.type)}({x}, {y})"
    pair = b.emit(pair_type, text, hidden=True)
    b.emit(flag_type, f"extractvalue {pair}, 1", clean)
    return b.emit(x.type, f"extractvalue {pair}, 0", clean)


def _aggregate(b: Builder, x: Value) -> Value:
    y = b.operand(x.type)
    whole = Value("zeroinitializer", f"{{ {x.type}, [2 x {x.type}] }}")
    for part in (x, y, None):
        path = b.choose.detail(("0", "1, 0", "1, 1"))
        if part:
            whole = b.emit(whole.type, f"insertvalue {whole}, {part}, {path}", hidden=True)
    return b.emit(x.type, f"extractvalue {whole}, {path}", x.clean and y.clean)


def _lanes(b: Builder, x: Value) -> Value:
    lanes, bits = shape(x.type)
    if not lanes:
        return _arithmetic(b, x)
    y = b.operand(x.type)
    if b.choose.chance(0.5):
        mask = ", ".join(f"i32 {b.choose.detail(range(2 * lanes))}" for _ in range(lanes))
        return b.emit(x.type, f"shufflevector {x}, {y}, <{lanes} x i32> <{mask}>", x.clean and y.clean)
    element = b.emit(f"i{bits}", f"extractelement {y}, i32 {b.choose.detail(range(lanes))}", y.clean)
    element = _arithmetic(b, element)
    text = f"insertelement {x}, {element}, i32 {b.choose.detail(range(lanes))}"
    return b.emit(x.type, text, x.clean and element.clean)


def _pure_call(b: Builder, x: Value) -> Value:
    if shape(x.type)[0]:
        return _lanes(b, x)
    argument, promise = resize(b, x, 32), b.flags("range(i32 0, 100)")
    text = f"call{promise} i32 {callee(b, b.choose.detail(('@pure', '@other_pure')))}({argument})"
    return resize(b, b.emit("i32", text, argument.clean and not promise), width(x.type))


def _float_arithmetic(b: Builder, x: Value) -> Value:
    y = b.operand(x.type)
    return binary(b, b.choose.detail(("fadd", "fsub", "fmul", "fdiv")), *b.choose.detail(((x, y), (y, x))))


def _float_function(b: Builder, x: Value) -> Value:
    flags, y = b.flags(*_FAST) + _loose_flags(b, x.type), b.operand(x.type)
    forms = (
        f"fneg{flags} {x}",
        f"call{flags} {x.type} @llvm.fabs.{mangled(x.type)}({x})",
        f"call{flags} {x.type} @llvm.fma.{mangled(x.type)}({x}, {y}, {x})",
    )
    return b.emit(x.type, b.choose.detail(forms), False)


def _float_recast(b: Builder, x: Value) -> Value:
    whole = cast(b, b.choose.detail(("fptosi", "fptoui", "bitcast")), x, with_width(x.type, width(x.type)))
    return cast(b, b.choose.detail(("sitofp", "uitofp")), whole, x.type)


_INTEGER_STEPS: tuple[Step, ...] = (
    *[_arithmetic] * 8,
    *(_shift, _shift, _division, _regrouped, _regrouped, _identity, _recast, _recast, _choice, _choice),
    *(_freeze, _intrinsic, _with_overflow, _aggregate, _lanes, _pure_call),
)
_FLOAT_STEPS: tuple[Step, ...] = (
    *[_float_arithmetic] * 4,
    _float_function,
    _float_recast,
    _choice,
    _aggregate,
)


def chain(b: Builder, x: Value) -> Value:
    """One to three steps. The result is clean if `x` is and the builder is strict."""
    for _ in range(b.choose.pick((1, 1, 1, 2, 2, 3))):
        stepped = b.choose.pick(_FLOAT_STEPS if x.type in FLOATS else _INTEGER_STEPS)(b, x)
        x = stepped if stepped.clean or not (b.strict and x.clean) else x
    return x


def pure_call(b: Builder) -> Value:
    return _pure_call(b, b.operand("i32"))


def comparison(b: Builder) -> Value:
    """Unlike a condition, this may be poison."""
    type_ = b.type()
    return compare(b, b.operand(type_), b.operand(type_))


def expression(b: Builder) -> Value:
    return chain(b, b.operand(b.type()))
