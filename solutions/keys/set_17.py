"""Set 17: a numerical experiment. Every answer rests on the stored runs, digit for digit."""

import functools
from typing import Any

import numpy as np

from turbteach import simulation
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Number
from turbteach.homework._working import named, value_of

GIVEN = {
    1: {"start": Draw(0, 9, 0.25, "turnovers")},
    2: {"start": Draw(0, 10, 0.5, "turnovers"), "height": Draw(16, 26, 1)},
    3: {"start": Draw(0, 10, 0.5, "turnovers"), "height": Draw(35, 65, 1)},
    4: {"start": Draw(4, 24, 0.5, "turnovers")},
}

_METAL, _AIR, _UNSETTLED_WATER = 0, 1, 3
_stored = functools.cache(simulation.stored)

_SIGN = (
    "Check the sign. The mean product is negative, and the eddies' stress or flux is minus that."
)
_MOLECULES = "That is the molecules' share. Give the eddies'."
_FRACTION = "That is a fraction. Give it as a percentage."


def _stretch(p: Any, length: float, name: str = "fine") -> simulation.ChannelRun:
    start = value_of(p.start)
    return _stored(name).between(start, start + length)


def _at(p: Any, run: simulation.ChannelRun, name: str, profile: Any) -> Any:
    return named(name, float(np.interp(value_of(p.height), run.y_plus, profile)))


def _standard_error(values: Any) -> Number:
    count = named("the number of blocks", len(values))
    deviation = named("the standard deviation", float(np.std(values, ddof=1)))
    return Number(
        deviation / np.sqrt(count),
        mistakes={
            "That is the scatter of single blocks. Their mean is known better than that.": deviation,
            "Divide by the square root of the number of blocks, and not by the number.": (
                deviation / count
            ),
            "Your standard deviation has N below the line. For N − 1, give NumPy ddof=1.": (
                float(np.std(values)) / np.sqrt(count)
            ),
        },
    )


def key_0a(p: Any) -> Number:
    turbulent = named("the Reynolds stress", 0.69)
    total = named("the total stress", 1 - named("y⁺", 24) / named("a⁺", 180))
    return Number(
        turbulent / total,
        mistakes={
            "That is a share of the stress on the wall. Divide by the local stress.": turbulent,
            _SIGN: -turbulent / total,
            _MOLECULES: 1 - turbulent / total,
        },
    )


def key_0b(p: Any) -> Number:
    return _standard_error([93.1, 97.4, 95.0, 91.7])


def _fluctuations(p: Any) -> tuple[Any, Any]:
    signal = _stretch(p, 5).probes[30]
    return signal.u - signal.u.mean(), signal.v - signal.v.mean()


def key_1a(p: Any) -> Number:
    u, v = _fluctuations(p)
    product = named("the mean product", float(np.mean(u * v)))
    return Number(
        -product,
        mistakes={
            _SIGN: product,
            "That is the sum of the products. Take their mean.": -product * len(u),
            "That multiplies the fluctuations' sizes. Multiply them reading by reading.": (
                float(u.std() * v.std())
            ),
        },
    )


def key_1b(p: Any) -> Number:
    u, v = _fluctuations(p)
    is_ejection = (u < 0) & (v > 0)
    ejected = named("the sum over the ejections", float(np.sum((u * v)[is_ejection])))
    whole = named("the sum over all the readings", float(np.sum(u * v)))
    return Number(
        100 * ejected / whole,
        mistakes={
            "That is how often ejections happen. Give their share of the stress.": (
                100 * float(is_ejection.mean())
            ),
            "That divides one mean by another. There are fewer ejections than readings, so use sums.": (
                100 * ejected / whole / float(is_ejection.mean())
            ),
            _FRACTION: ejected / whole,
        },
    )


def key_2a(p: Any) -> Number:
    run = _stretch(p, 4)
    viscous = _at(p, run, "the viscous stress", run.slope(run.mean("u")))
    turbulent = _at(p, run, "the Reynolds stress", -run.mean("uv"))
    total = named("the total stress", viscous + turbulent)
    return Number(
        turbulent / total,
        mistakes={
            "That is the Reynolds stress itself. Divide it by the total stress there.": turbulent,
            _MOLECULES: viscous / total,
            "That is the eddies' part over the molecules' part. Divide by the sum of the two.": (
                turbulent / viscous
            ),
            _SIGN: -turbulent / (viscous - turbulent),
        },
    )


def key_2b(p: Any) -> Number:
    run = _stretch(p, 4)
    height = named("y⁺", float(run.y_plus[4]))
    viscous = named("the viscous stress", float(run.slope(run.mean("u"))[4]))
    turbulent = named("the Reynolds stress", float(-run.mean("uv")[4]))
    s = named("s", turbulent / named("the total stress", viscous + turbulent))
    return Number(
        s / height**3,
        mistakes={
            "That is s itself. Divide it by the cube of the height.": s,
            "That divides by the square of the height. The law is a cubic one.": s / height**2,
            _SIGN: -turbulent / (viscous - turbulent) / height**3,
        },
    )


def _heat(p: Any, fluid: int = _METAL) -> tuple[Any, Any]:
    run = _stretch(p, 4)
    gradient = _at(p, run, "the gradient of Θ⁺", run.slope(run.mean("T")[fluid]))
    return gradient, _at(p, run, "the eddies' heat flux", -run.mean("vT")[fluid])


def key_3a(p: Any) -> Number:
    gradient, carried = _heat(p)
    conducted = named("the conducted flux", gradient / named("Pr", 0.025))
    total = named("the whole flux", conducted + carried)
    return Number(
        100 * carried / total,
        mistakes={
            "The conducted flux is the gradient of Θ⁺ over Pr. It looks as if Pr is missing.": (
                100 * carried / (gradient + carried)
            ),
            "That is a share of the flux at the wall. Divide by the flux at your height.": (
                100 * carried
            ),
            _MOLECULES: 100 * conducted / total,
            "That takes the heat flux to be a straight line. Add the two terms that you measure.": (
                100 * carried / (1 - p.height / 180)
            ),
            _FRACTION: carried / total,
        },
    )


def key_3b(p: Any) -> Number:
    run = _stretch(p, 4)
    stress = _at(p, run, "the Reynolds stress", -run.mean("uv"))
    slope = _at(p, run, "the gradient of u⁺", run.slope(run.mean("u")))
    for_momentum = named("the eddy diffusivity of momentum", stress / slope)
    gradient, carried = _heat(p)
    Pr_t = for_momentum / named("the eddy diffusivity of heat", carried / gradient)
    gradient_in_air, carried_in_air = _heat(p, _AIR)
    return Number(
        Pr_t,
        mistakes={
            "That is upside down. The diffusivity of momentum goes on top.": 1 / Pr_t,
            "That is Pr_t/Pr. With Θ⁺, the eddy diffusivity of heat has no Pr in it.": (
                Pr_t / 0.025
            ),
            "That is s/s_T. Pr_t also depends on the molecules' shares, and on Pr.": (
                stress / (stress + slope) * (1 + gradient / 0.025 / carried)
            ),
            "That is for air. The metal is row 0.": for_momentum * gradient_in_air / carried_in_air,
            "That is Churchill's formula. Measure Pr_t from the simulation.": 0.85 + 0.015 / 0.025,
        },
    )


def key_4a(p: Any) -> Number:
    run = _stretch(p, 12, "small")
    y, u, theta = run.y_plus, run.mean("u"), run.mean("T")[_UNSETTLED_WATER]
    Pr = named("Pr", 7)
    flux = named("the flux", named("the slope at the wall", float(run.slope(theta)[0])) / Pr)
    mixed = named("the mixed mean", float(np.trapezoid(u * theta, y) / np.trapezoid(u, y)))
    scale = named("the hydraulic diameter", 4 * named("a⁺", 180)) * Pr
    return Number(
        scale * flux / mixed,
        mistakes={
            "That takes the flux at the wall to be 1. This run has not settled, so measure it.": (
                scale / mixed
            ),
            "That uses the plain mean of Θ⁺. The mixed mean weights it by the velocity.": (
                scale * flux / float(np.trapezoid(theta, y) / y[-1])
            ),
            "That uses Θ⁺ at mid-gap. Use its mixed mean.": scale * flux / float(theta[-1]),
            usual.GAP: scale * flux / mixed / 2,
        },
    )


def key_4b(p: Any) -> Number:
    blocks = _stretch(p, 12, "small").blocks(4)
    return _standard_error([block.Nu[_UNSETTLED_WATER] for block in blocks])
