"""Load the NumPy and SciPy files in a directory, and check that the CG matrices in t7.npz intertwine."""
import sys
from pathlib import Path

import numpy as np
from scipy.io import mmread  # type: ignore[import]
from scipy.sparse import load_npz  # type: ignore[import]


def check_sparse(directory: Path) -> None:
    expected = {
        ("real.npz", "real.mtx"): np.eye(2),
        ("complex.npz", "complex.mtx"): np.array([[0, 2j, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0.1 - 1e-30j]]),
        ("t7-sparse.npz", "t7.mtx"): np.load(directory / "t7.npz")["cg_3_3"],
    }
    for (archive, text), want in expected.items():
        for matrix in load_npz(directory / archive), mmread(directory / text):
            assert np.array_equal(matrix.toarray(), want)
            assert np.iscomplexobj(matrix) == want.imag.any()
    assert np.load(directory / "real.npz")["labels"].tolist() == ["R5", "R5"]


def check(directory: Path) -> None:
    assert np.load(directory / "irrep.npy").tolist() == [[[0, -1], [1, 0]], [[1j, 0], [0, -1j]]]
    assert np.load(directory / "tables.npz")["cayley"][2, 4] == 7
    assert np.load(directory / "hostile.npz")["cayley_labels"][0] == '=HYPERLINK("x")'
    arrays = np.load(directory / "t7.npz")
    labels = ["1", "1'", "1''", "3", "3bar"]
    for b in range(5):
        for a in range(b + 1):
            u, columns = arrays[f"cg_{a}_{b}"], arrays[f"cg_{a}_{b}_labels"]
            for s in range(2):
                image = np.kron(arrays[f"irrep_{a}"][s], arrays[f"irrep_{b}"][s]) @ u
                start = 0
                while start < len(columns):
                    target = arrays[f"irrep_{labels.index(columns[start])}"][s]
                    block = slice(start, start + len(target))
                    assert abs(image[:, block] - u[:, block] @ target).max() < 1e-14
                    start = block.stop


if __name__ == "__main__":
    check(Path(sys.argv[1]))
    check_sparse(Path(sys.argv[1]))
