"""The state of each macro of `book/text/`, so that rewording one reruns only its own chapters."""

import re
from collections import defaultdict
from pathlib import PurePosixPath

from fishrpa.parameters import Project
from fishrpa.publish.fingerprints import PRESENT, digest
from fishrpa.report.page import releases, sources

_TAG = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_NAME = re.compile(r"""(?<![\w."'])\w+""")
_CALLED = re.compile(r"(?<![\w.])(\w+)\s*\(")


def macro_states(project: Project) -> dict[str, str]:
    """A hash for each name such as "say.scope.verdict". A file, as "say.scope", is only present."""
    versions = defaultdict(list)
    for file, supplied in sources.shared_text(project, {}).items():
        texts = _texts(file.text)
        for macro in supplied:
            name = f"say.{PurePosixPath(file.file).stem}.{macro}"
            versions[name].append(_with_those_it_calls(macro, texts) or file.text)
    files = {name.rpartition(".")[0]: PRESENT for name in versions}
    return files | {name: digest(texts) for name, texts in versions.items()}


def _texts(file: str) -> dict[str, str]:
    """Each macro's own. There are none if other text stands between them, since any may use it."""
    texts: dict[str, str] = defaultdict(str)
    for between, macro, text in releases.split_macros(file):
        if releases.COMMENT.sub("", between).strip():
            return {}
        texts[macro] += text
    return dict(texts)


def _with_those_it_calls(macro: str, texts: dict[str, str]) -> list[str]:
    """A call without `say` stays within the file, and no run reports it."""
    reached = [macro] if macro in texts else []
    for name in reached:
        text = texts[name]
        named = {*_NAME.findall(" ".join(_TAG.findall(text))), *_CALLED.findall(text)}
        reached += sorted((named & texts.keys()) - {*reached})
    return [texts[name] for name in reached]
