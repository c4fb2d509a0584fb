"""Certified smoothness, Betti numbers and Hodge numbers of complex projective varieties.

>>> import betticert
>>> betticert.prove("x^4 + y^4 + z^4 + w^4", variables="x, y, z, w").betti
[1, 0, 22, 0, 1]
"""

from ._api import check, prove
from ._errors import Error, InferredVariablesWarning, InputError, NoVerdict, Rejected
from ._result import Complex, Point, Result

__all__ = [
    "Complex",
    "Error",
    "InferredVariablesWarning",
    "InputError",
    "NoVerdict",
    "Point",
    "Rejected",
    "Result",
    "check",
    "prove",
]
