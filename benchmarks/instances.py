"""The public tour instances in the data folder."""

import csv
from typing import NamedTuple

import numpy as np

import nx_kleiman as nk
from benchmarks.common import data_folder
from nx_kleiman.inputs.problem_input import weights_of

# The search was tuned on these, so they are left out of every figure.
TUNING = {"dca1389", "fnb1615", "dcc1911", "ley2323", "mlt2597", "dlb3694"}
TUNING |= {"rl1323", "d1655", "u2152", "pcb3038"}


class Instance(NamedTuple):
    name: str
    file: str  # within the data folder
    size: int
    best_known: int

    def read(self):
        return nk.read_tsp(data_folder() / self.file)


def instances(folder, sizes):
    """From "tsplib/tsp", "tsplib/atsp" or "waterloo"."""
    top = folder.split("/")[0]
    index, column = ("optima.csv", "optimum") if top == "tsplib" else ("best.csv", "best_known")
    with open(data_folder() / top / index) as stream:
        rows = list(csv.DictReader(stream))
    listed = [
        Instance(
            r["file"].split("/")[-1].split(".")[0],
            f"{top}/{r['file']}",
            int(r["nodes"]),
            int(r[column]),
        )
        for r in rows
    ]
    return [
        each
        for each in listed
        if each.file.startswith(folder) and each.size in sizes and each.name not in TUNING
    ]


def matrix_of(problem):
    weights, everyone = weights_of(problem)[1], np.arange(len(problem))
    matrix = np.array([weights.between(np.full_like(everyone, v), everyone) for v in everyone])
    np.fill_diagonal(matrix, 0)
    return matrix.astype(np.int64)
