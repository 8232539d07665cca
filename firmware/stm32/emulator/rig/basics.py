US, MS, MHZ = 1e-6, 1e-3, 1_000_000


class Failure(Exception):
    pass


class Restart(Failure):
    pass


def expect(holds: object, complaint: str) -> None:
    if not holds:
        raise Failure(complaint)


def same(got: object, wanted: object, what: str) -> None:
    expect(got == wanted, f"{what}: {got!r}, not {wanted!r}")


def bits(value: int, low: int, count: int = 1) -> int:
    return value >> low & (1 << count) - 1
