"""What prose can use besides the notebook's variables: filters, tests and a few functions."""

import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from jinja2 import pass_context
from jinja2.filters import sync_do_map
from jinja2.runtime import Context, LoopContext

from fishrpa.assessment import Assessment, Populations, comparisons
from fishrpa.parameters import capital
from fishrpa.report.page import formats
from fishrpa.report.page.markup import Rendered, escape


def shown(value: Any) -> Rendered:
    """What `{{ value }}` gives: a number to three digits, and text as text."""
    if callable(value):
        str(value)  # an unknown name has its own complaint
        raise TypeError("this is a function or a macro; call it, as in name(model).")
    if hasattr(value, "size"):
        if value.size != 1:
            raise TypeError(f"this holds {value.size} values; choose one, or use | span.")
        value = value.item()
    return escape(formats.number(value) if isinstance(value, float) else value)


def span(values: Iterable[float], form: Callable[..., str] = formats.rough) -> str:
    """From the least to the greatest, or one number if they read the same."""
    ends = [form(np.nanmin(np.asarray(values))), form(np.nanmax(np.asarray(values)))]
    return " to ".join(dict.fromkeys(ends))


def growth_span(rates: Iterable[float]) -> str:
    """An interval of λ, with a third decimal where two would hide which side of 1 it reaches."""
    is_close = any(rate != 1 and formats.fixed(rate, 2) == "1.00" for rate in rates)
    return span(rates, lambda end: formats.fixed(end, 3 if is_close else 2))


@pass_context
def map_over(context: Context, values: Iterable[Any], *arguments: Any, **options: Any) -> Any:
    """Jinja's `map`, which by itself refuses arrays."""
    return sync_do_map(context, list(values), *arguments, **options)


def in_sentence(label: str) -> str:
    """One of our own labels without its first capital. A user's may be a name, such as Huron."""
    return label.lower() if label[1:].islower() else label


def as_noun(label: str) -> str:
    """A parameter's label in a sentence: "Longevity, large-bodied" is "large-bodied longevity"."""
    name, _, qualifier = label.rpartition(", ")
    if not name or " " in qualifier or ", " in name:  # the comma is then part of a name
        name, qualifier = label, ""
    is_plain_word = name[:1].isascii() and name[1:2].islower()  # and not CV or λ
    return f"{qualifier} {name[0].lower() + name[1:] if is_plain_word else name}".strip()


def separator(loop: LoopContext, conjunction: str = "and", last: str = ".") -> Rendered:
    """What follows an item of a list in a sentence."""
    if loop.last:
        return Rendered(last)
    return Rendered(f" {conjunction}" if loop.revindex == 2 else ",")


def continued(sentence: str) -> Rendered:
    """A sentence of ours, to follow words that now open it."""
    text = escape(sentence)
    return Rendered(text[:1].lower() + text[1:] if re.match(r"[A-Z][a-z\s]", text) else text)


@pass_context
def by_wording(
    context: Context, populations: Populations, words: Callable[[Assessment], str]
) -> dict[str, Populations]:
    """The populations for which a macro, or a `call` block, gives the same words."""
    return populations.grouped(lambda each: context.call(words, each))  # type: ignore[arg-type, return-value]


_FORMATS = (
    *("at_most", "change", "chance", "fixed", "group", "interval_name", "limit", "loss"),
    *("number", "percent", "rare", "rate", "reachable", "risk", "rough", "share", "value"),
)
FILTERS: dict[str, Callable[..., Any]] = {
    **{name: getattr(formats, name) for name in _FORMATS},
    "adults": lambda model: formats.adults(model.parameters),
    "against": comparisons.against,
    "as_noun": as_noun,
    "capital": lambda words: Rendered(capital(escape(words))),
    "continued": continued,
    "fixed_span": lambda values, decimals: span(values, lambda end: formats.fixed(end, decimals)),
    "growth": comparisons.growth,
    "growth_span": growth_span,
    "in_letters": formats.count,
    "in_sentence": in_sentence,
    "listing": lambda items, word="and": Rendered(formats.listing(map(shown, items), word)),
    "map": map_over,
    "safe": Rendered,
    "span": span,
    "unbold": lambda words: Rendered(re.sub(r"(?<!\\)\*\*", "", escape(words))),
    "years": lambda value, model: formats.years(value, model.parameters),
}
TESTS = {"known": lambda value: value is not None and not np.isnan(float(value))}
NAMES = {"by_wording": by_wording, "separator": separator}
