"""The page: prose, number formats, tables and downloads. It holds no sentence of the book."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fishrpa.report.page.chapter import Page

__all__ = ["Page"]


def __getattr__(name: str) -> Any:
    if name != "Page":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    # On first use, since the command line needs neither IPython nor matplotlib.
    from fishrpa.report.page.chapter import Page

    return Page
