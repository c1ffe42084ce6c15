# @TITLE@
"""The calls of splitburn.h for NumPy arrays, in CGS units and kelvin.

Build the library beside this file first: cc -O2 -shared -fPIC splitburn.c -o libsplitburn.so -lm
"""

import ctypes
import weakref
from collections import namedtuple
from ctypes import c_char_p, c_double, c_int, c_void_p
from pathlib import Path

import numpy as np

_COUNT = @SPECIES@
MEMO_BYTES = @MEMO_BYTES@

_library = ctypes.CDLL(str(Path(__file__).resolve().with_name("libsplitburn.so")))
_library.splitburn_create.restype = c_void_p
_library.splitburn_message.restype = c_char_p
_library.splitburn_destroy.argtypes = [c_void_p]
_library.splitburn_work_done.argtypes = [c_void_p, c_void_p]
_library.splitburn_burn_cells.argtypes = [c_void_p, c_int, c_void_p, c_double] + 5 * [c_void_p]
_library.splitburn_eos_from_temperature.argtypes = [c_void_p, c_double, c_void_p, c_void_p]
_library.splitburn_eos_from_energy.argtypes = [c_void_p, c_double, c_void_p, c_void_p]

if ctypes.c_uint32.in_dll(_library, "splitburn_fingerprint").value != @FINGERPRINT@:
    raise ImportError("libsplitburn.so is of another export than splitburn.py; build it again")

SPECIES = [name.decode() for name in (c_char_p * _COUNT).in_dll(_library, "splitburn_species")]
PROTONS = np.array((c_int * _COUNT).in_dll(_library, "splitburn_protons"))
NUCLEONS = np.array((c_int * _COUNT).in_dll(_library, "splitburn_nucleons"))

Burnt = namedtuple("Burnt", "temperature mass_fractions energy_release status")
State = namedtuple("State", "temperature energy pressure sound_speed heat_capacity")
Work = namedtuple("Work", "steps rejected_steps fallback_steps repeated_burns")


class BurnError(RuntimeError):
    """A cell has failed."""


def new_memos(shape):
    """Empty memos for an array of cells of this shape."""
    return np.zeros(np.broadcast_shapes(shape) + (MEMO_BYTES,), np.uint8)


def _cells(mass_fractions, *scalars):
    """Fresh contiguous copies, broadcast to one shape of cells."""
    fractions = np.asarray(mass_fractions, float)
    if fractions.shape[-1:] != (_COUNT,):
        raise ValueError(f"the last axis of the mass fractions must be the {_COUNT} species, not {fractions.shape}")
    shape = np.broadcast_shapes(fractions.shape[:-1], *map(np.shape, scalars))
    spread = [np.broadcast_to(fractions, shape + (_COUNT,))] + [np.broadcast_to(one, shape) for one in scalars]
    return [np.array(one, float, order="C") for one in spread]


def _error(cell, status):
    return BurnError(f"cell {tuple(map(int, cell))}: {_library.splitburn_message(int(status)).decode()}")


class Burner:
    """A workspace. Each thread needs its own, and other threads go on while it burns."""

    def __init__(self):
        self._workspace = _library.splitburn_create()
        if not self._workspace:
            raise MemoryError("there is no room for a workspace")
        weakref.finalize(self, _library.splitburn_destroy, self._workspace)

    def __reduce__(self):
        """A copy gets a workspace of its own."""
        return Burner, ()

    def burn(self, density, duration, temperature, mass_fractions, memos=None, check=True):
        """Returns new arrays, and changes only the memos.

        A cell that fails raises BurnError. With check=False it is returned as it was, with its status.
        """
        fractions, density, temperature = _cells(mass_fractions, density, temperature)
        shape = density.shape
        if memos is not None:
            if not (memos.dtype == np.uint8 and memos.shape == shape + (MEMO_BYTES,) and memos.flags.carray):
                raise ValueError(f"memos must be those of new_memos({shape})")
            memos = memos.ctypes.data
        release, status = np.zeros(shape), np.zeros(shape, np.intc)
        failures = _library.splitburn_burn_cells(
            self._workspace, density.size, density.ctypes.data, duration, temperature.ctypes.data,
            fractions.ctypes.data, release.ctypes.data, memos, status.ctypes.data)
        if failures and check:
            cell = np.unravel_index(np.flatnonzero(status)[0], shape)
            raise _error(cell, status[cell])
        return Burnt(temperature, fractions, release, status)

    def eos(self, density, temperature, mass_fractions, energy=None):
        """The state at this temperature, or at this energy with the temperature as a guess."""
        find = _library.splitburn_eos_from_temperature if energy is None else _library.splitburn_eos_from_energy
        fractions, density, *given = _cells(mass_fractions, density, temperature, 0 if energy is None else energy)
        states = np.zeros(density.shape + (len(State._fields),))
        states[..., 0], states[..., 1] = given
        for cell in np.ndindex(density.shape):
            status = find(self._workspace, float(density[cell]), fractions[cell].ctypes.data, states[cell].ctypes.data)
            if status:
                raise _error(cell, status)
        return State(*np.moveaxis(states, -1, 0))

    def work(self):
        """Of all its burns. fallback_steps are those that the implicit method took for another."""
        counts = np.zeros(len(Work._fields))
        _library.splitburn_work_done(self._workspace, counts.ctypes.data)
        return Work(*map(int, counts))
