"""Pure functions on SI values, a module a subject.

They use arithmetic and NumPy ufuncs only, so that one function serves floats, arrays and formula symbols.
"""

from typing import Any, TypeAlias

Real: TypeAlias = Any  # a float, an array or a formula symbol
