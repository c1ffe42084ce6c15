"""A piston drives a detonation into carbon and oxygen: Lagrangian hydro, and a burn after each step.

cc -O2 -shared -fPIC splitburn.c -o libsplitburn.so -lm && PYTHONPATH=. python3 examples/piston.py
"""

import numpy as np

import splitburn

cells, width, fuel_density, piston, end_time = 100, 1e5, 1e8, 9e8, 6e-3
mass = fuel_density * width
position = width * np.arange(cells + 1)
velocity = np.zeros(cells + 1)
velocity[0] = piston
density = np.full(cells, fuel_density)
fractions = np.tile(0.5 * np.isin(splitburn.SPECIES, ["c12", "o16"]), (cells, 1))
memos = splitburn.new_memos(cells)
burner = splitburn.Burner()
state = burner.eos(density, 3e8, fractions)

time = 0
while time < end_time:
    # Von Neumann and Richtmyer's scheme, between the piston and a wall.
    closing = np.maximum(-np.diff(velocity), 0)
    viscosity = density * closing * (0.5 * state.sound_speed + closing)
    step = min(end_time - time, 0.2 * np.min(np.diff(position) / (state.sound_speed + 2 * closing)))
    push = state.pressure + viscosity
    velocity[1:-1] -= step * np.diff(push) / mass
    position += step * velocity
    energy = state.energy - step * push * np.diff(velocity) / mass
    density = mass / np.diff(position)
    time += step

    state = burner.eos(density, state.temperature, fractions, energy)
    hot = (state.temperature >= 5e8) & (viscosity <= 0.2 * state.pressure)
    own_memos = memos[hot]
    ash = burner.burn(density[hot], step, state.temperature[hot], fractions[hot], own_memos)
    fractions[hot], memos[hot], state.temperature[hot] = ash.mass_fractions, own_memos, ash.temperature
    energy[hot] += ash.energy_release
    state = burner.eos(density, state.temperature, fractions, energy)

burnt = np.count_nonzero(state.temperature > 3e9)
print(f"front {burnt * width / end_time:.3e} cm/s, ash {state.temperature[burnt // 2]:.3e} K")
