#!/usr/bin/python3
"""The speed baseline: irreps and all Clebsch-Gordan matrices by dense NumPy on OpenBLAS.

usage: baseline.py [NAME...]    (names from testdata/workloads.jsonl; needs Debian's python3-numpy and libopenblas0)

Prints one JSON line per group: the seconds for its irreps, the seconds for the matrices of all
pairs a <= b (each the best of three runs), and the worst residual.
The matrices follow the gauge of docs/conventions.md.
"""
import json
import os
import sys
import time
from pathlib import Path
from typing import Any

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # a second thread slows these sizes down

import numpy as np  # noqa: E402

PIVOT = 1e-3  # the gauge takes a candidate that is longer than this
LARGEST_DEFAULT_ORDER = 1100  # larger groups are slow, since irreps() diagonalizes a |G| x |G| matrix

Blocks = list[tuple[int, np.ndarray]]


def cayley_table(permutations: list[list[int]]) -> tuple[np.ndarray, np.ndarray]:
    """Return the multiplication table, in which element 0 is the identity, and the indices of the generators."""
    gens = np.array(permutations)
    elements = [np.arange(gens.shape[1])]
    index, parents = {elements[0].tobytes(): 0}, []
    rows: list[list[int]] = []
    for x, element in enumerate(elements):
        rows.append([])
        for s, product in enumerate(element[gens]):
            if index.setdefault(product.tobytes(), len(elements)) == len(elements):
                elements.append(product)
                parents.append((x, s))
            rows[x].append(index[product.tobytes()])
    steps = np.array(rows)
    columns = np.empty((len(elements),) * 2, np.int32)
    columns[0] = np.arange(len(elements))
    for y, (x, s) in enumerate(parents, 1):
        columns[y] = steps[columns[x], s]
    return columns.T, steps[0]


def irreps(table: np.ndarray) -> list[np.ndarray]:
    """Return each irrep as an array of the matrices of all elements, sorted by dimension.

    The eigenspaces of a random Hermitian matrix that commutes with the regular representation are irreducible.
    One eigenspace is kept for each character.
    """
    n, inverse = len(table), (table == 0).argmax(1)
    shift = table[inverse]
    classes = np.unique(table[table, inverse[:, None]].min(0))
    rng = np.random.default_rng(0)
    f = rng.normal(size=n) + 1j * rng.normal(size=n)
    values, vectors = np.linalg.eigh((f + f[inverse].conj())[shift])
    found: dict[bytes, np.ndarray] = {}
    for v in np.split(vectors, np.flatnonzero(np.diff(values) > 1e-8) + 1, axis=1):
        character = v[shift[classes]].reshape(len(classes), -1) @ v.conj().ravel()
        key = (np.round(character, 5) + 0.0).tobytes()
        if key not in found:
            left = v.conj().T.copy()
            found[key] = np.concatenate([left @ v[rows] for rows in np.array_split(shift, n // 64 + 1)])
    assert sum(r.shape[1] ** 2 for r in found.values()) == n
    return sorted(found.values(), key=lambda r: r.shape[1])


def decompose(reps: list[np.ndarray], characters: np.ndarray, a: int, b: int) -> Blocks:
    """Return the blocks of the CG matrix of reps[a] x reps[b], each as its irrep's index and its columns.

    The gauge's projector is summed over the whole group. `rest` is its diagonal, less what the copies taken so far
    account for, so the last entry above PIVOT**2 is the row at which the next copy is taken.
    """
    A, B = reps[a], reps[b]
    n, da, db = len(A), A.shape[1], B.shape[1]
    series = np.rint((characters.conj() @ (characters[a] * characters[b])).real / n).astype(int)
    j, k = np.divmod(np.arange(da * db), db)
    blocks: Blocks = []
    for c in np.flatnonzero(series):
        weights = reps[c][:, :, -1].conj().T * (reps[c].shape[1] / n)
        weighted = weights[-1][:, None, None] * A
        direct = (weighted.diagonal(0, 1, 2).T @ B.diagonal(0, 1, 2)).real.ravel()
        swapped = np.einsum("gjk,gkj->jk", weighted, B).real.ravel() if a == b else 0
        for sign in (1, -1) if a == b else (0,):
            rest = (direct + sign * swapped) / (1 + abs(sign))
            taken: list[np.ndarray] = []
            for _ in range(round(rest.sum())):
                p = np.flatnonzero(rest > PIVOT**2)[-1]
                image = (A[:, :, j[p], None] * B[:, None, :, k[p]]).reshape(n, -1)
                block = (weights @ image).T
                if sign:
                    block = block + sign * block[k * db + j]
                for _ in range(2):
                    for earlier in taken:
                        block = block - earlier * np.vdot(earlier[:, -1], block[:, -1])
                block /= np.linalg.norm(block[:, -1])
                taken.append(block)
                rest = rest - abs(block[:, -1]) ** 2
            blocks += [(c, block) for block in taken]
    return blocks


def residual(reps: list[np.ndarray], gens: np.ndarray, a: int, b: int, blocks: Blocks) -> float:
    """Return the largest entry by which the blocks fail to be unitary, or to intertwine on a generator."""
    U = np.hstack([block for _, block in blocks])
    errors = [U.conj().T @ U - np.eye(len(U))]
    for s in gens:
        errors.append(np.kron(reps[a][s], reps[b][s]) @ U - np.hstack([block @ reps[c][s] for c, block in blocks]))
    return max(abs(e).max() for e in errors)


def run(group: dict[str, Any]) -> dict[str, Any]:
    """Time one group once. The time for the residuals is not counted."""
    start = time.perf_counter()
    table, gens = cayley_table(group["permutations"])
    reps = irreps(table)
    characters = np.array([r.trace(0, 1, 2) for r in reps])
    irrep_seconds, cg_seconds, worst = time.perf_counter() - start, 0.0, 0.0
    for a in range(len(reps)):
        for b in range(a, len(reps)):
            start = time.perf_counter()
            blocks = decompose(reps, characters, a, b)
            cg_seconds += time.perf_counter() - start
            worst = max(worst, residual(reps, gens, a, b, blocks))
    return {"name": group["name"], "irreps_s": round(irrep_seconds, 5), "cg_s": round(cg_seconds, 5),
            "residual": float(f"{worst:.1e}")}


if __name__ == "__main__":
    for line in (Path(__file__).resolve().parents[2] / "testdata/workloads.jsonl").read_text().splitlines():
        group = json.loads(line)
        if group["name"] in sys.argv[1:] or (not sys.argv[1:] and group["order"] <= LARGEST_DEFAULT_ORDER):
            runs = [run(group) for _ in range(3 if group["order"] <= LARGEST_DEFAULT_ORDER else 1)]
            print(json.dumps({key: min(r[key] for r in runs) for key in runs[0]}), flush=True)
