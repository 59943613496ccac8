"""A direct simulation of turbulent flow between heated plates, and the results of a long one.

Most readers need only the stored run, at a⁺ = 180, of a liquid metal, air and water:

>>> run = stored()
>>> run.Pr.tolist(), run.Nu.round().tolist()
([0.025, 0.71, 7.0], [11.0, 36.0, 95.0])

To simulate for yourself, continue the stored turbulence, or ``stir`` a ``HeatedChannel`` of your own:

>>> channel = stored_channel()
>>> record(channel, until=0.1)
<ChannelRun at a⁺ = 180 and Pr = [0.025, 0.71, 7.0], sampled from 0.05 to 0.1 turnovers>

To learn how it works, read ``_spectral.py``, which takes derivatives, and then
``_navier_stokes.py``, which takes one step in time.
"""

from turbteach.simulation._heated_channel import HeatedChannel
from turbteach.simulation._recording import record
from turbteach.simulation._run import ChannelRun, Signal
from turbteach.simulation._snapshots import Snapshot
from turbteach.simulation._stored import stored, stored_channel

__all__ = [
    "ChannelRun",
    "HeatedChannel",
    "Signal",
    "Snapshot",
    "record",
    "stored",
    "stored_channel",
]
