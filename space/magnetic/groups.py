"""Prints groups.txt: the 1,651 magnetic space groups of spglib's database, in the BNS setting.

A line has three fields, separated by tabs: the BNS number, the symbols, and generators such as -x,y+1/2,-z,-1.
At most one generator reverses time, and it is the last. The database has no symbols of magnetic groups, so they are
derived here from the operations. The function operations_of mends twelve entries that are not as BNS have them.
"""

from fractions import Fraction

import numpy as np
import spglib

Operation = tuple[int, ...]  # a 3x4 matrix, row by row, with the translation in twelfths; then 1 for time reversal, or 0
Direction = tuple[int, int, int]
IDENTITY: Operation = (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0)
X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
# The last group of each crystal family, and the direction to which each part of its symbols refers.
DIRECTIONS = {2: [Z], 15: [Y], 74: [X, Y, Z], 142: [Z, X, (1, -1, 0)], 194: [Z, X, (1, -1, 0)], 230: [Z, (1, 1, 1), (1, -1, 0)]}
# The trace of a proper rotation of each order.
TRACES = {"1": 3, "2": -1, "3": 0, "4": 1, "6": 2}
# The subscript of the lattice for each translation with time reversal, in halves. If there are several, the first counts.
SUBSCRIPTS = {(1, 0, 0): "a", (0, 1, 0): "b", (0, 0, 1): "c", (0, 1, 1): "A", (1, 0, 1): "B", (1, 1, 0): "C", (1, 1, 1): "I"}
# BNS wrote these five groups without the double glide plane e.
BEFORE_E = {39: "A b m 2", 41: "A b a 2", 64: "C m c a", 67: "C m m a", 68: "C c c a"}
# The database has these groups on other axes than their symbols name. The value is the right order of the axes.
REORDERED = {"16.3": [0, 2, 1]} | dict.fromkeys("27.80 32.137 34.158 35.167 37.182 42.221 43.226 44.231".split(), [1, 0, 2])


def matrix(operation: Operation) -> np.ndarray:
    return np.reshape(operation[:12], (3, 4))


def pack(rotation: np.ndarray, twelfths: np.ndarray, reversal: int) -> Operation:
    """Returns the operation with a rotation and a translation in twelfths, modulo whole translations."""
    return (*(int(x) for x in np.column_stack([rotation, np.round(twelfths) % 12]).flat), int(reversal))


def product(a: Operation, b: Operation) -> Operation:
    left, right = matrix(a), matrix(b)
    return pack(left[:, :3] @ right[:, :3], left[:, :3] @ right[:, 3] + left[:, 3], a[12] ^ b[12])


def operations_of(kind: dict, hall: int) -> list[Operation]:
    """Returns the operations of a group in the setting with a Hall number, those without time reversal first."""
    found = spglib.get_magnetic_symmetry_from_database(kind["uni_number"], hall)
    axes = REORDERED.get(kind["bns_number"], [0, 1, 2])
    operations = [pack(r[axes][:, axes], 12 * t[axes], reversal)
                  for r, t, reversal in zip(found["rotations"], found["translations"], found["time_reversals"])]
    found = spglib.get_symmetry_from_database(hall)
    family = [pack(r, 12 * t, 0) for r, t in zip(found["rotations"], found["translations"])]
    if kind["type"] in (1, 3):
        assert sorted((*op[:12], 0) for op in operations) == sorted(family)
        return sorted(operations, key=lambda op: op[12])
    # The operations without time reversal must be those of the family. In the database, 37.184 to 37.186 have others.
    shift = min(op for op in operations if op[12] and np.trace(matrix(op)[:, :3]) == 3)
    return family + [product(shift, op) for op in family]


def generators(operations: list[Operation]) -> list[Operation]:
    """Returns each operation that the earlier ones do not generate. It fails unless the operations are a group."""
    chosen, reached = [], [IDENTITY]
    for candidate in operations:
        if candidate in reached:
            continue
        chosen.append(candidate)
        for a in reached:
            reached.extend({product(a, b) for b in chosen} - set(reached))
    assert sorted(reached) == sorted(operations)
    return chosen or reached


def triplet(operation: Operation) -> str:
    """Returns an operation as the images of the coordinates, followed by -1 if it reverses time."""
    parts = []
    for *row, twelfths in matrix(operation):
        terms = [{1: "+", -1: "-"}[c] + name for c, name in zip(row, "xyz") if c]
        if twelfths:
            terms.append(f"+{Fraction(int(twelfths), 12)}")
        parts.append("".join(terms).lstrip("+"))
    return ",".join(parts + ["-1"] * operation[12])


def prime(element: str, direction: Direction, operations: list[Operation]) -> str:
    """Returns a prime if an element of a symbol, such as 4_1, -3 or n, reverses time. It lies along the direction."""
    sign, order = (-1, "2") if element.isalpha() else (-1, element[1]) if element[0] == "-" else (1, element[0])
    for operation in operations:
        proper = sign * matrix(operation)[:, :3]
        if np.linalg.det(proper) > 0 and np.trace(proper) == TRACES[order] and tuple(proper @ direction) == direction:
            return "'" * operation[12]
    raise ValueError(f"there is no {element} along {direction}")


def subscript(number: int, lattice: str, operations: list[Operation]) -> str:
    """Returns the subscript of the lattice in a group of type IV, which names a translation with time reversal."""
    if number <= 2 or lattice == "F":
        return "S"
    if lattice == "R":
        return "I"
    shifts = [tuple(matrix(op)[:, 3] / 6) for op in operations if op[12] and np.trace(matrix(op)[:, :3]) == 3]
    return next(letter for shift, letter in SUBSCRIPTS.items() if shift in shifts)


def symbol(plain: str, kind: dict, operations: list[Operation]) -> str:
    """Returns the BNS symbol of a group, given spglib's record of it and its symbol without primes, with blanks."""
    lattice, *parts = plain.split()
    if kind["type"] == 2:
        parts.append("1'")
    elif kind["type"] == 3:
        directions = next(value for last, value in DIRECTIONS.items() if kind["number"] <= last)
        parts = ["/".join(element + prime(element, direction, operations) for element in part.split("/"))
                 for part, direction in zip(parts, directions)]
    elif kind["type"] == 4:
        lattice += "_" + subscript(kind["number"], lattice, operations)
    return lattice + "".join(parts)


def main() -> None:
    # BNS take the first setting of each group, but the second origin.
    records = [spglib.get_spacegroup_type(hall) for hall in range(530, 0, -1)]
    settings = {record["number"]: record for record in sorted(records, key=lambda record: record["choice"] == "2")}
    for index in range(1, 1652):
        kind = spglib.get_magnetic_spacegroup_type(index)
        setting = settings[kind["number"]]
        operations = operations_of(kind, setting["hall_number"])
        plain = setting["international"].split("=")[0]
        names = [BEFORE_E[kind["number"]], plain] if kind["number"] in BEFORE_E else [plain]
        symbols = " ".join(symbol(name, kind, operations) for name in names)
        print(kind["bns_number"], symbols, ";".join(map(triplet, generators(operations))), sep="\t")


if __name__ == "__main__":
    main()
