"""Match the results of two traces, apply the tolerance, and decide the verdict.

Results come in *channels*: plots, printed numbers, each file, sounds and final values. Where both
sides use the name of a file, a key or a field, that name is a channel of its own (`channels.py`).
A *series* is the values of one variable, or of one argument of a statement, over the passes of a
loop. One rule applies in each channel (`matching.py`):

- Every series of the script needs equal values of its own in the port.
- The values of one statement keep their order, and a loop matches as a whole. Separate statements
  may come in any order, and a vector may match its elements.

What does not match is *left over* (`leftovers.py`). If both sides have something left over, the
port is wrong. If only the port has, it has added something. If only the script has, that result
is not compared, unless it repeats a matched output, or is a number that the port computed. A
*rival* of a missing series is a leftover of the port that may be a wrong version of it.

Variables of the same name are partners whatever their values (`variables.py`), and the calls of
iirxform's functions are compared by their outputs (`calls.py`). A value that the trace marks as
unreliable neither agrees nor differs.

Nothing here knows about Octave, about the syntax of either language, or about `_blame/`.
"""
