"""Times spglib on the structures that the benchmark writes to standard input as JSON. The argument is the tolerance."""

import json
import sys
import time

import numpy as np
import spglib


def cell(structure: dict) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns the lattice, the positions and the numbered species."""
    atoms = structure["Atoms"]
    _, kinds = np.unique([atom["Species"] for atom in atoms], return_inverse=True)
    return np.array(structure["Lattice"]), np.array([atom["Position"] for atom in atoms]), kinds


def main() -> None:
    cells = [cell(structure) for structure in json.load(sys.stdin)]
    start = time.perf_counter()
    numbers = [spglib.get_symmetry_dataset(c, symprec=float(sys.argv[1]))["number"] for c in cells]
    json.dump({"Seconds": time.perf_counter() - start, "Numbers": numbers}, sys.stdout)


if __name__ == "__main__":
    main()
