"""Addresses, accesses and objects. Few objects and few offsets, so that accesses often overlap."""

from .builder import Builder
from .expressions import binary, callee, chain, condition, masked, select
from .values import FLOATS, Region, Value, integer, shape, size_of, width

OBJECT_SIZE = 64
ARGUMENT = Region(OBJECT_SIZE, 8, "!2")
_PRIVATE = Region(OBJECT_SIZE, 16, "!4")
_SETTLED = Region(OBJECT_SIZE, 16, "!13", writable=False)
GLOBALS = (
    Value("@shared", "ptr", True, ARGUMENT),
    Value("@apart", "ptr", True, _PRIVATE),
    Value("@table", "ptr", True, Region(OBJECT_SIZE, 16, writable=False)),
    Value("@settled", "ptr", True, _SETTLED),
)
_SCOPES = {"!2": "!alias.scope !10, !noalias !11", "!4": "!alias.scope !11, !noalias !10"}
_TYPES = ("i8", "i16", "i32", "i32", "i64", "i64", "i128", "float", "double", "<2 x i32>", "<4 x i8>")


def _region(pointer: Value) -> Region:
    assert pointer.region
    return pointer.region


def pointer(b: Builder, size: int, *, writing: bool = False) -> Value:
    """A pointer in scope with `size` bytes behind it."""
    candidates = [
        value
        for value in b.scope.values
        if value.region and value.region.size >= size and (value.region.writable or not writing)
    ]
    return candidates[int(b.choose.fraction() ** 0.6 * len(candidates))]


def _element(b: Builder, base: Value, size: int, index: Value, highest: int) -> Value:
    flags = (
        b.choose.spelling.choice(("", " inbounds", " inbounds nuw")) if b.choose.respell() else " inbounds"
    )
    text = f"getelementptr{flags} [{size} x i8], {base}, {index}"
    return b.emit("ptr", text, True, _region(base).at(highest * size, size))


def address(b: Builder, size: int, *, writing: bool = False) -> Value:
    form = b.choose.pick(("plain", "plain", "offset", "offset", "index", "select", *["counter"] * 5))
    if form == "counter" and b.scope.counter and size <= 8:
        index, distance = b.scope.counter, b.choose.detail((-1, 0, 1))
        if distance:
            index = b.emit(index.type, f"add nsw {index}, {distance}")
        return _element(b, pointer(b, 8 * size, writing=writing), size, index, 7)
    if form == "index":
        index = masked(b, b.operand("i32", clean=True), 3)
        return _element(b, pointer(b, 4 * size, writing=writing), size, index, 3)
    base = pointer(b, size, writing=writing)
    if form == "select":
        return select(b, condition(b), base, pointer(b, size, writing=writing))
    if form == "offset":
        offset = min(b.choose.detail((1, 2, 4, 4, 8, 8, 16)), _region(base).size - size)
        text = f"getelementptr inbounds i8, {base}, i64 {offset}"
        return b.emit("ptr", text, True, _region(base).at(offset))
    return base


def access_type(b: Builder) -> str:
    type_, other = b.type(), b.choose.detail(_TYPES)
    return type_ if width(type_) % 8 == 0 else other


def are_apart(one: Value, other: Value) -> bool:
    """Whether the pointers are sure to point into different objects."""
    tags = {_region(one).tbaa, _region(other).tbaa}
    return len(tags) == 2 and "" not in tags


def assume_apart(b: Builder, one: Value, other: Value) -> None:
    b.effect(f'call void @llvm.assume(i1 true) [ "separate_storage"({one}, {other}) ]')


def plain_access(b: Builder, type_: str, place: Value) -> str:
    """The words of a load or store after its address."""
    region = _region(place)
    tail = f", align {min(region.align, size_of(type_))}"
    if b.choose.detail((True, False)) and region.tbaa:
        tail += f", !tbaa {region.tbaa}"
    if b.style.metadata_rate:
        scopes = b.some(
            [f", {_SCOPES.get(region.tbaa)}"], 2 * b.style.metadata_rate * (region.tbaa in _SCOPES)
        )
        tail += scopes + b.some([", !nontemporal !{i32 1}", ", !remark !{}"], b.style.metadata_rate / 2)
    return tail


def _access(b: Builder, type_: str, place: Value, ordering: str, plain: bool) -> tuple[str, str]:
    """The words of a load or store before its type and after its address."""
    region, size = _region(place), size_of(type_)
    kind = (
        ""
        if plain
        else b.choose.detail((*[""] * 30, "volatile", "unordered", "unordered", "monotonic", ordering))
    )
    tail = plain_access(b, type_, place)
    if kind == "volatile":
        return " volatile", tail
    if kind and size <= min(region.align, 8) and not shape(type_)[0]:
        return " atomic", f" {kind}{tail}"
    return "", tail


def load_from(b: Builder, place: Value, type_: str, *, plain: bool = False) -> Value:
    head, tail = _access(b, type_, place, "acquire", plain)
    clean = not b.style.dirty_memory
    if b.style.metadata_rate:
        never_changes = _region(place).tbaa == _SETTLED.tbaa
        tail += b.some([", !invariant.load !{}", ", !invariant.group !{}"], 0.4 * never_changes)
        if b.flags("even") and type_ not in FLOATS:
            tail, clean = f"{tail}, !even !{{}}", False
    if b.flags("range") and type_ not in FLOATS:
        lane, half = f"i{width(type_)}", 1 << (width(type_) - 1)
        low, high = b.choose.spelling.choice(((0, 4), (0, -half), (1, 0), (-half, 2)))
        tail, clean = f"{tail}, !range !{{{lane} {low}, {lane} {high}}}", False
    if b.choose.chance(0.2) and clean:
        tail += ", !noundef !{}"
    return b.emit(type_, f"load{head} {type_}, {place}{tail}", clean)


def store_to(b: Builder, place: Value, value: Value, *, plain: bool = False) -> None:
    if not value.clean and not b.style.dirty_memory:
        value = b.constant(value.type)
    head, tail = _access(b, value.type, place, "release", plain)
    b.effect(f"store{head} {value}, {place}{tail}")


def load(b: Builder) -> Value:
    type_ = access_type(b)
    return load_from(b, address(b, size_of(type_)), type_)


def store(b: Builder) -> None:
    type_ = access_type(b)
    store_to(b, address(b, size_of(type_), writing=True), b.operand(type_))


def reading_call(b: Builder) -> Value:
    name = b.choose.pick(("@read", "@read", "@read", "@read_shared", "@read_shared", "@outside.status"))
    argument = address(b, 4) if name == "@read" else ""
    call = f"call i32 {callee(b, name)}({argument})"
    return b.emit("i32", call, not b.style.dirty_memory)


def lookup(b: Builder, key: Value) -> Value:
    """The word that `key` picks from an array, by a load or a call."""
    place = _element(b, pointer(b, 32), 4, masked(b, key, 7), 7)
    return load_from(b, place, "i32") if b.choose.chance(0.5) else b.emit("i32", f"call i32 @read({place})")


def _fill(b: Builder, place: Value, length: Value) -> None:
    b.effect(
        f"call void @llvm.memset.p0.{length.type}({place}, {b.operand('i8', clean=True)}, {length}, i1 0)"
    )


def _bulk_write(b: Builder) -> None:
    size = b.choose.detail((3, 4, 8, 16, 32))
    target, source = pointer(b, size, writing=True), pointer(b, size)
    length = integer("i64", size)
    if b.choose.chance(0.25):
        length = masked(b, b.operand("i32", clean=True), size)
    if b.choose.chance(0.5):
        _fill(b, target, length)
        return
    apart = source.name == "@table" or are_apart(target, source)
    name = "memcpy" if apart else "memmove"
    b.effect(f"call void @llvm.{name}.p0.p0.{length.type}({target}, {source}, {length}, i1 0)")


def clobber(b: Builder) -> None:
    """Something that writes memory, or may seem to."""
    form = b.choose.pick(("store", "store", "store", "bulk", "write", "clobber", "fence", "volatile"))
    if form == "store":
        store(b)
    elif form == "volatile":
        b.emit("i8", f"load volatile i8, {pointer(b, 1)}", not b.style.dirty_memory)
    elif form == "bulk":
        _bulk_write(b)
    elif form == "write":
        b.effect(
            f"call void {callee(b, '@write')}({address(b, 4, writing=True)}, {b.operand('i32', clean=True)})"
        )
    else:
        b.effect("call void @clobber()" if form == "clobber" else "fence seq_cst")


def accesses(b: Builder) -> None:
    """Several accesses to one place, of mixed types, with other writes between them."""
    type_ = access_type(b)
    place = b.recipe(lambda: address(b, 16, writing=True))
    at = b.play(place)
    value = load_from(b, at, type_) if b.choose.chance(0.6) else b.operand(type_)
    for _ in range(b.choose.between(2, 5)):
        at = b.play(place) if b.choose.chance(0.3) else at
        form = b.choose.pick(("load", "load", "part", "store", "update", "clobber", "other"))
        if form == "load":
            value = load_from(b, at, type_)
        elif form == "part":
            part = b.choose.detail(("i8", "i16", "i32", "float"))
            index = b.choose.detail((0, 1, 2))
            load_from(b, _element(b, at, size_of(part), integer("i64", index), index), part)
        elif form in ("store", "update"):
            store_to(b, at, value if form == "store" else chain(b, value))
        elif form == "clobber":
            clobber(b)
        else:
            b.statements(1)


def recurrence(b: Builder) -> None:
    """`a[i + j] = a[i + k] + a[i + l]`, or the like."""
    type_ = b.choose.pick(("i8", "i32", "i64"))
    base, outer = pointer(b, OBJECT_SIZE, writing=True), b.scope.values
    b.scope.values = [value for value in outer if not value.region] + [base]
    left, right = (load_from(b, address(b, size_of(type_)), type_) for _ in range(2))
    store_to(b, address(b, size_of(type_), writing=True), binary(b, "add", left, right))
    b.scope.values = outer


def _initialise(b: Builder, place: Value) -> None:
    if not b.style.dirty_memory or b.choose.chance(0.5):
        _fill(b, place, integer("i64", OBJECT_SIZE))


def new_object(b: Builder) -> None:
    """A stack or heap object that lives to the end of the run, and may escape to `@clobber`."""
    form = b.choose.pick(("alloca", "alloca", "calloc", "malloc"))
    if form == "alloca":
        place = b.alloca(_PRIVATE)
        b.scope.values.append(place)
    else:
        count = "i64 1, " * (form == "calloc")
        place = b.emit("ptr", f"call noalias ptr @{form}({count}i64 {OBJECT_SIZE})", True, _PRIVATE)
    if form != "calloc":
        _initialise(b, place)
    if b.choose.chance(0.4) and b.is_entry:
        b.effect(f"store {place}, ptr @escaped")
    accesses(b)


def short_lived_slot(b: Builder) -> None:
    slot = b.alloca(_PRIVATE)
    for _ in range(b.choose.between(1, 2)):
        with b.nested():
            b.scope.values.append(slot)
            b.effect(f"call void @llvm.lifetime.start.p0(i64 {OBJECT_SIZE}, {slot})")
            _initialise(b, slot)
            store_to(b, slot, b.operand("i32"))
            accesses(b)
            load_from(b, slot, "i32")
            b.effect(f"call void @llvm.lifetime.end.p0(i64 {OBJECT_SIZE}, {slot})")


def hidden_pointer(b: Builder) -> None:
    """A pointer that goes through a call or through memory, where loads make promises about it."""
    original = pointer(b, 16)
    if b.choose.chance(0.3):
        b.emit("ptr", f"call ptr @same_pointer({original})", True, original.region)
        return
    slot = b.alloca(Region(8, 8))
    stored = select(b, condition(b), original, b.choose.pick((original, Value("null", "ptr"))))
    b.effect(
        f"call void @write_pointer({slot}, {stored})" if b.choose.chance(0.7) else f"store {stored}, {slot}"
    )
    for _ in range(2):
        promises = b.flags(", !nonnull !{}", ", !align !{i64 16}")
        b.emit("ptr", f"load ptr, {slot}{promises}", not promises, None if promises else stored.region)


def wild_address(b: Builder) -> Value:
    """An address that is never accessed, and that its flags may make poison."""
    flags = b.flags(b.choose.detail(("inbounds", "nusw")), "nuw")
    index = b.operand(b.choose.pick(("i32", "i64")))
    form = b.choose.detail(("i8", "i32", "[3 x i32]", "{ i8, i64 }"))
    field = ", i32 1" * (b.choose.detail((True, False)) and form[0] != "i")
    return b.emit("ptr", f"getelementptr{flags} {form}, {pointer(b, 1)}, {index}{field}", False)


def same_address_in(b: Builder, other: Value, wanted: Value) -> Value:
    """A pointer that equals `wanted` but belongs to the object of `other`."""
    to, start = (b.emit("i64", f"ptrtoint {value} to i64", hidden=True) for value in (wanted, other))
    distance = b.emit("i64", f"sub {to}, {start.name}", hidden=True)
    return b.emit("ptr", f"getelementptr i8, {other}, {distance}", hidden=True)
