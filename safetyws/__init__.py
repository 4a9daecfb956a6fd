"""A safety workbench for automotive batteries.

The names in `__all__` are the public API, described in docs/python.md. Every other module is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from safetyws.api import asil_of, assess, evidence_frame, hara_frame, load_project
    from safetyws.errors import InputError, RefusedError, SafetywsError

__all__ = [
    "InputError",
    "RefusedError",
    "SafetywsError",
    "__version__",
    "asil_of",
    "assess",
    "evidence_frame",
    "hara_frame",
    "load_project",
]


def __getattr__(name: str) -> Any:
    """Imports on first use, so that the command line starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'safetyws' has no attribute '{name}'")
    return getattr(import_module("safetyws.errors" if name.endswith("Error") else "safetyws.api"), name)
