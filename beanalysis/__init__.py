"""Statistical reports for FDA product-specific bioequivalence guidances.

The names in `__all__` are the whole Python interface. Every submodule is private and may change.
"""

from typing import TYPE_CHECKING

from beanalysis.core.errors import InputError, ToolError

if TYPE_CHECKING:
    from beanalysis.api import Report, analyze, render

__version__ = "0.1.0"
__all__ = ["InputError", "Report", "ToolError", "analyze", "render"]


def __getattr__(name: str) -> object:
    # Imported on first use, so that `beanalysis --help` does not load pandas.
    if name in __all__:
        from beanalysis import api

        return getattr(api, name)
    raise AttributeError(name)
