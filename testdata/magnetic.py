"""Prints magnetic.jsonl: the distinct point groups of spglib's 1,651 magnetic space groups, in Cartesian axes."""

import json

import numpy as np
import spglib

# The columns are the hexagonal lattice vectors, in which spglib gives the trigonal and hexagonal groups.
HEXAGONAL = np.array([[1, -0.5, 0], [0, 0.75**0.5, 0], [0, 0, 1]])


def point_group(uni_number: int) -> list[tuple[int, ...]]:
    """Returns the point operations of the magnetic space group with a UNI number.

    Each is the nine entries of its matrix in units of 1e-6, and then 1 if it includes time reversal, else 0.
    """
    number = spglib.get_magnetic_spacegroup_type(uni_number)["number"]
    axes = HEXAGONAL if 143 <= number <= 194 else np.eye(3)
    found = spglib.get_magnetic_symmetry_from_database(uni_number)
    operations = set()
    for rotation, reversal in zip(found["rotations"], found["time_reversals"]):
        cartesian = axes @ rotation @ np.linalg.inv(axes)
        operations.add((*(round(1e6 * x) for x in cartesian.flat), int(reversal)))
    return sorted(operations)


def main() -> None:
    groups = sorted({tuple(point_group(uni_number)) for uni_number in range(1, 1652)})
    for group in groups:
        print(json.dumps(group, separators=(",", ":")))


if __name__ == "__main__":
    main()
