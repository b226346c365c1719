"""Two masses in a row: wall, spring, mass 1, spring and damper, mass 2.

A force pushes mass 1, and its position is measured. Mass 2 then acts as a vibration absorber:
the zeros of the plant are its own lightly damped modes, with mass 1 held still.
"""
import control as ct
import numpy as np

m1, m2 = 2.0, 0.5  # kg
k1, k2 = 200, 40  # N/m
c = 0.8  # N s/m

# The states are the two positions, and then the two velocities.
A = np.array([[0, 0, 1, 0],
              [0, 0, 0, 1],
              [-(k1 + k2)/m1, k2/m1, -c/m1, c/m1],
              [k2/m2, -k2/m2, c/m2, -c/m2]])
B = np.array([[0], [0], [1/m1], [0]])
C = np.array([[1, 0, 0, 0]])

plant = ct.ss(A, B, C, 0)
ct.bode_plot(plant)
