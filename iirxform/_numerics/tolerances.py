"""Thresholds that several modules share, or that are easy to confuse with each other.

A threshold that only tunes one algorithm is defined beside that algorithm.
"""

#: The unit roundoff: the largest relative error of rounding a number to double precision.
ROUNDOFF = 2.0**-53


# Response errors, relative to the filter's peak gain.

#: The library's promise: a result with a larger error always comes with a warning.
MAX_SILENT_ERROR = 1e-3
#: A measured error above this gives a warning. It is below `MAX_SILENT_ERROR` because the grid of
#: frequencies can miss the largest error.
WARNING_THRESHOLD = 3e-4


# Distances from the unit circle, from the smallest to the largest. They differ because the values
# that they test have passed through different amounts of rounding.

#: A computed pole is stable only below this radius, because it has an error of a few roundings.
MAX_STABLE_RADIUS = 1 - 8 * ROUNDOFF
#: An evaluation point this close to the circle is on it. exp(1j * w) is at least this accurate.
POINT_ON_CIRCLE_TOLERANCE = 1e-15
#: A simple pole this close to the circle was designed to be on it, as an integrator's pole is.
#: This is the error of a root finder.
MARGINAL_POLE_TOLERANCE = 1e-14
#: A pole of an allpass mapping this close to the circle cancels its own zero, to within rounding.
MAPPING_CANCELLATION_TOLERANCE = 1e-14
#: A root beyond this radius is reflected into the circle before it is mapped. The margin keeps a
#: zero that belongs on the circle from being reflected because of rounding.
REFLECTION_RADIUS = 1 + 1e-12
#: A solved mapping counts as stable only if its poles are below this radius. Closer to the circle,
#: double precision keeps few digits of a pole's distance from it.
MAX_MAPPING_POLE_RADIUS = 1 - 1e-11
#: A pole below this radius is inside by much more than rounding, so it needs no closer test.
WELL_INSIDE_RADIUS = 1 - 1e-10
#: For phase and group delay, a root this close to the circle is on it. The phase then jumps at the
#: root, instead of turning over a range of frequencies that is too narrow to sample.
PHASE_JUMP_TOLERANCE = 1e-10
#: A zero beyond this radius is outside by much more than rounding, so it was designed to be there.
WELL_OUTSIDE_RADIUS = 1 + 1e-9
#: A zero this close to a pole on the circle is the same root, as in a running sum.
POLE_ZERO_CANCELLATION_TOLERANCE = 1e-9


# Other tests for a root on the frequency axis.

#: An analog pole is on the imaginary axis if its real part, relative to its magnitude, is below
#: this. Such a real part is only rounding error.
IMAGINARY_AXIS_TOLERANCE = 1e-15
#: A denominator that is too long to factor has a root on the circle where its value, relative to
#: the norm of its coefficients, is below this. The values are interpolated to about 1e-14.
LONG_DENOMINATOR_ZERO_TOLERANCE = 1e-12
#: A frequency is on a root if their relative difference is below this. Rounding the coefficients
#: moves a root by less.
ROOT_FREQUENCY_TOLERANCE = 1e-10


# How far two roots may be from exact conjugates, relative to their magnitude.

#: For the transformations. A pair that was computed in double precision is at least this close.
CONJUGATE_TOLERANCE = 2e-15
#: For zp2sos and zp2tf. Roots from other programs can be 100 roundings away from symmetry.
IMPORTED_CONJUGATE_TOLERANCE = 2e-14
#: For guessing whether two arrays are (z, p) or (b, a). No design leaves a pole further than this
#: from its conjugate, or outside the circle.
ROOT_DETECTION_TOLERANCE = 1e-9


# How far a mapping's coefficients may be from those of an allpass, relative to the largest one.

#: An allpass that was scaled or rotated in double precision is at least this close.
ROUNDED_ALLPASS_TOLERANCE = 1e-14
#: An allpass that was copied from four printed decimals is at least this close.
PRINTED_ALLPASS_TOLERANCE = 1e-3


# How far FIR taps may be from symmetry, relative to the largest tap.

#: Only rounding causes so little asymmetry, so the group delay is taken to be exactly constant.
ROUNDED_SYMMETRY_TOLERANCE = 1e-14
#: The taps count as symmetric. A least-squares design, such as a Savitzky-Golay filter, can leave
#: this much asymmetry, which is 100 dB below the largest tap.
DESIGNED_SYMMETRY_TOLERANCE = 1e-5
#: The taps are not symmetric, but they are close enough that they were meant to be.
INTENDED_SYMMETRY_TOLERANCE = 2e-2
