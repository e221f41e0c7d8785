"""The Python package beside a plain loop and the command, in one run."""

import ctypes
import statistics
import subprocess
import time
from collections.abc import Callable

import numpy as np

import dlpp


def median_seconds(rounds: int, *pieces: Callable[[], object]) -> list[float]:
    """The pieces take turns, so that a busy spell slows them alike."""
    times: list[list[float]] = [[] for _ in pieces]
    for _ in range(rounds):
        for piece, own in zip(pieces, times):
            start = time.perf_counter()
            piece()
            own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in times]


def row(what: str, result: str) -> None:
    print(f"  {what:58} {result}")


def least_calls() -> None:
    print("A whole call from Python at n = 1, which bounds what Python adds")
    medium, one = dlpp.Medium(), np.ones((1, 1))
    calls = {
        "Medium": lambda: dlpp.Medium("1 + x"),
        "solve": lambda: dlpp.solve(medium, n=1),
        "solve_at": lambda: dlpp.solve_at(medium, (1, 1), n=1, warn=False),
        "ensemble": lambda: dlpp.ensemble(medium, (1, 1), n=1, warn=False),
        "passage_times": lambda: dlpp.passage_times(one),
    }
    for name, call in calls.items():
        row(name, f"{1e6 * median_seconds(2000, call)[0]:.0f} µs")


def from_an_array() -> None:
    print("A plain loop over 1001² means, against solve(Medium(means))")
    means = 1 + np.random.default_rng(1).random((1001, 1001))
    plain = ctypes.CDLL("build/tests/plain.so").solve_array
    plain.argtypes = ctypes.c_void_p, ctypes.c_ssize_t
    loop, cells, nodes = median_seconds(
        50,
        lambda: plain(means.ctypes.data, 1000),
        lambda: dlpp.solve(dlpp.Medium(means)),
        lambda: dlpp.solve(dlpp.Medium(means, interp="nodes")),
    )
    row(
        f"on one thread; the loop takes {1e3 * loop:.1f} ms",
        f"cells {loop / cells:.2f}x  nodes {loop / nodes:.2f}x",
    )


def sweep() -> None:
    print("U(1, 1) in 200 media, checked to 1%: the command against Python")
    means = [f"1 + {k / 100}*x*y" for k in range(200)]
    line = "build/bin/dlpp", "solve", "--threads", "1", "--mean"
    command, package = median_seconds(
        3,
        lambda: [subprocess.check_output([*line, mean]) for mean in means],
        lambda: [dlpp.solve_at(dlpp.Medium(mean), (1, 1)) for mean in means],
    )
    row(f"Python takes {package:.2f} s", f"{command / package:.0f}x")


if __name__ == "__main__":
    dlpp.set_threads(1)
    least_calls()
    from_an_array()
    sweep()
