"""Commas that YAML takes for separators where their author meant something else."""

import re
from itertools import pairwise

from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from fishrpa.parameters.limits import shortened

TEXT_KEYS = ("source", "label", "name", "place", "scientific_name", "file", "sheet", "group")


def _plain(node: Node) -> str | None:
    return node.value if isinstance(node, ScalarNode) and not node.style else None


def in_text(node: MappingNode) -> str | None:
    """The fix for {source: Smith, 2016}, which YAML reads as a source and a key without a value."""
    for (name, value), (rest, nothing) in pairwise(node.value if node.flow_style else ()):
        is_cut = name.value in TEXT_KEYS and _plain(value) and _plain(nothing) == ""
        gap = rest.end_mark.pointer, nothing.end_mark.pointer
        if is_cut and rest.end_mark.buffer.find(":", *gap) < 0:
            whole = shortened(f"{value.value}, {rest.value}", 200)
            return f'a comma ends the {name.value}; quote it, as "{whole}"'
    return None


def in_numbers(node: SequenceNode) -> str | None:
    """The fix for [9,000, 16,000]. In [100,200,300] all commas are alike, and so separate."""
    items = [_plain(item) or "" for item in node.value]
    touching = [b.start_mark.index == a.end_mark.index + 1 for a, b in pairwise(node.value)]
    splits = [
        bool(touches and re.fullmatch(r"[1-9]\d{0,2} \d{3}(\.\d+)?", f"{before} {after}"))
        for touches, (before, after) in zip(touching, pairwise(items), strict=True)
    ]
    has_zero = any(
        split and after[0] == "0" for split, after in zip(splits, items[1:], strict=True)
    )
    if has_zero or (any(splits) and splits == touching and not all(splits)):
        example = splits.index(True)
        number = "".join(items[example : example + 2])
        return f"a comma splits a number in two; drop the thousands separators, as in {number}"
    return None
