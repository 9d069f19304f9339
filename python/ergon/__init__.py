"""Exact answers to energy problems: can a system keep going, or reach its goal, and how much must it start with?

>>> import ergon
>>> car = ergon.parse("state W initial accepting\\nW -> R : -12\\nR -> W : +14")
>>> print(car.buchi().least)
>=12
"""

from ._native import version as __version__
from .answer import Answer, Crosscheck, PropertyAnswers, Verification
from .building import Builder, from_arrays, from_networkx
from .errors import Error, InputError, ModelWarning, Undecided
from .functions import Closure, Function, evaluate
from .model import Model, crosscheck, generate, load, parse, verify
from .pictures import Picture
from .profiles import Profile
from .query import Query
from .results import Certificate, Frontier, Witness
from .values import Below, Range, Root, Threshold

__all__ = [
    "Answer", "Below", "Builder", "Certificate", "Closure", "Crosscheck", "Error", "Frontier", "Function", "InputError",
    "Model", "ModelWarning", "Picture", "Profile", "PropertyAnswers", "Query", "Range", "Root", "Threshold",
    "Undecided", "Verification", "Witness", "__version__", "crosscheck", "evaluate", "from_arrays", "from_networkx",
    "generate", "load", "parse", "verify",
]
