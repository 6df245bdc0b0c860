"""Prints settings.txt: the 530 settings of the space groups in spglib's database.

A line has four fields, separated by tabs: the number of the group, spglib's name for the choice of axes or origin,
the symbols of the setting, and generators such as -x,y+1/2,-z. The first setting of each group is the usual one.
"""

from fractions import Fraction

import numpy as np
import spglib

Operation = tuple[int, ...]  # a 3x4 matrix, row by row: the rotation, and the translation in twelfths
# The older symbols of the five groups whose symbols now have a double glide plane e.
BEFORE_E = {39: "Abm2", 41: "Aba2", 64: "Cmca", 67: "Cmma", 68: "Ccca"}


def pack(rotation: np.ndarray, twelfths: np.ndarray) -> Operation:
    """Returns the operation with a rotation and a translation in twelfths, modulo whole translations."""
    return tuple(int(x) for x in np.column_stack([rotation, np.round(twelfths) % 12]).flat)


def product(a: Operation, b: Operation) -> Operation:
    left, right = np.reshape(a, (3, 4)), np.reshape(b, (3, 4))
    return pack(left[:, :3] @ right[:, :3], left[:, :3] @ right[:, 3] + left[:, 3])


def generators(operations: list[Operation]) -> list[Operation]:
    """Returns each operation that the earlier ones do not generate. The list must start with the identity."""
    chosen, reached = [], operations[:1]
    for candidate in operations:
        if candidate in reached:
            continue
        chosen.append(candidate)
        for a in reached:
            reached.extend({product(a, b) for b in chosen} - set(reached))
    return chosen or reached


def triplet(operation: Operation) -> str:
    """Returns an operation as the images of the coordinates, such as -x,y+1/2,-z."""
    parts = []
    for *row, twelfths in np.reshape(operation, (3, 4)):
        terms = [{1: "+", -1: "-"}[c] + name for c, name in zip(row, "xyz") if c]
        if twelfths:
            terms.append(f"+{Fraction(int(twelfths), 12)}")
        parts.append("".join(terms).lstrip("+"))
    return ",".join(parts)


def on_other_axes(symbol: str, choice: str) -> str:
    """Rewrites an orthorhombic symbol without subscripts for the axes that a choice such as 2ba-c names."""
    axes = choice.strip("12").replace("-", "") or "abc"
    renamed = symbol.translate(str.maketrans(axes + axes.upper(), "abcABC"))
    return renamed[0] + "".join(renamed[1 + "abc".index(axis)] for axis in axes)


def full_symbol(kind: dict) -> list[str]:
    """Returns the parts of the full symbol as the International Tables have them. In six groups, spglib differs."""
    lattice, *parts = kind["international_full"].split()
    if kind["number"] in (73, 74):
        parts = [part.replace("2/", "2_1/") for part in parts]
    if 127 <= kind["number"] <= 130:
        parts[-1] = "2/" + parts[-1]
    return [lattice, *parts]


def symbols(kind: dict) -> list[str]:
    """Returns all symbols of a setting, given spglib's record of it. The short Hermann-Mauguin symbol comes first."""
    short, full = kind["international_short"], kind["international_full"].split()
    if 3 <= kind["number"] <= 15:
        short = "".join(part for part in full if part != "1")
    names = [short, "".join(full), "".join(full_symbol(kind))]
    names += [kind["schoenflies"], kind["schoenflies"].replace("C3i", "S6")]
    if kind["number"] in BEFORE_E:
        old = on_other_axes(BEFORE_E[kind["number"]], kind["choice"])
        names.append(old)
        if kind["number"] >= 64:
            names.append(full[0] + "".join(part[:-1] + plane for part, plane in zip(full[1:], old[1:])))
    if kind["choice"] == "H":
        names += ["H" + short[1:], "H" + "".join(full[1:])]
    if kind["number"] >= 195:
        names.append(short.replace("-3", "3"))
    return list(dict.fromkeys(names))


def main() -> None:
    kinds = [spglib.get_spacegroup_type(hall) for hall in range(1, 531)]
    for kind in sorted(kinds, key=lambda kind: (kind["number"], not kind["choice"].startswith("2"))):
        found = spglib.get_symmetry_from_database(kind["hall_number"])
        operations = [pack(r, 12 * t) for r, t in zip(found["rotations"], found["translations"])]
        print(kind["number"], kind["choice"], " ".join(symbols(kind)), ";".join(map(triplet, generators(operations))), sep="\t")


if __name__ == "__main__":
    main()
