# What core.cpp offers.
from os import PathLike
from ._convert import Floats, Sites

_Point = tuple[float, float]
_Path = str | PathLike[str]
_Warnings = list[object]
version: str
max_mean: float

class Field: ...
class Medium: ...

def medium(
    law: str | None,
    mean: str | Field,
    is_q: bool,
    sources: object,
    arrays: dict[str, Floats],
    numbers: dict[str, float],
    box: _Point,
    beta: float,
    sigma: str | Field | None,
    /,
) -> tuple[Medium, _Warnings]: ...
def table(
    entries: Floats, box: _Point, on_nodes: bool, /
) -> tuple[Field, Floats]: ...
def shape(medium: Medium, n: int, /) -> tuple[int, int]: ...
def solve(
    medium: Medium, n: int, method: str, start: _Point, stride: int, /
) -> Floats: ...
def solve_at(
    medium: Medium,
    points: Floats,
    n: int,
    method: str,
    start: _Point,
    warn: bool,
    /,
) -> tuple[Floats, _Warnings]: ...
def bracket(
    medium: Medium,
    end: _Point,
    gap: float,
    start: _Point,
    work: float,
    memory: float,
    /,
) -> tuple[float, float, float, Floats, _Warnings]: ...
def polish(
    medium: Medium, end: _Point, start: _Point, within: float, /
) -> tuple[list[tuple[float, Floats, float, float]], _Warnings]: ...
def optimal_curve(
    medium: Medium,
    u: Floats,
    end: _Point,
    n: int,
    eps: float,
    directions: int,
    as_printed: bool,
    warn: bool,
    /,
) -> tuple[Floats, _Warnings]: ...
def energy(medium: Medium, curve: Floats, /) -> float: ...
def simulate(
    medium: Medium,
    n: int,
    seed: int,
    sample: int,
    stride: int,
    start: _Point,
    /,
) -> Floats: ...
def sample_weights(
    medium: Medium, n: int, seed: int, sample: int, stride: int, /
) -> Floats: ...
def ensemble(
    medium: Medium,
    points: Floats,
    n: int,
    seed: int,
    samples: int,
    store: _Path | None,
    corridor: bool,
    warn: bool,
    start: _Point,
    /,
) -> tuple[Floats, _Warnings]: ...
def lattice_warnings(
    medium: Medium, points: Floats, n: int, start: _Point, /
) -> _Warnings: ...
def geodesics(
    medium: Medium,
    ends: Floats,
    n: int,
    seed: int,
    sample: int,
    start: _Point,
    /,
) -> list[tuple[float, Sites]]: ...
def paths_in_medium(
    medium: Medium,
    ends: Floats,
    n: int,
    seed: int,
    sample: int,
    draws: int,
    start: _Point,
    /,
) -> list[list[Sites]]: ...
def paths_in_weights(
    weights: Floats, beta: float, draws: int, seed: int, sample: int, /
) -> list[Sites]: ...
def geodesic(weights: Floats, /) -> tuple[float, Sites]: ...
def passage_times(weights: Floats, /) -> Floats: ...
def free_energy(weights: Floats, beta: float, /) -> float: ...
def plot(
    medium: Medium,
    picture: _Path,
    n: int,
    method: str,
    seed: int,
    ends: Floats,
    samples: int,
    title: str,
    /,
) -> _Warnings: ...
def tracy_widom(beta: int, what: str, s: Floats, /) -> Floats: ...
def tracy_widom_moments(beta: int, /) -> tuple[float, float]: ...
def set_threads(count: int, /) -> None: ...
def threads() -> int: ...
