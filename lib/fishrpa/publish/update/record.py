"""What a bundled book held, as digests, by which `fishrpa update` tells an edit from an old copy.

To record a release: `python -m fishrpa.publish.update.record NAME [CHECKOUT]`.
"""

import json
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, YAMLError

from fishrpa.errors import InputError
from fishrpa.parameters import Project
from fishrpa.publish.contents import place_for_species, read_toc, species_of
from fishrpa.publish.corrections import digests, name_of
from fishrpa.publish.output import files_in
from fishrpa.report.page import releases, sources

ORIGIN = ".fishrpa-origin.json"  # in a book: the record of what `init` or `update` gave it
UNFINISHED = "unfinished"  # in that, while an update writes
TOC, CONFIG, REFERENCES = "_toc.yml", "_config.yml", "book/references.bib"
SCHEMA = "params/schema.json"  # written afresh, so never compared
Record = dict[str, str]  # by the name of a file or macro, or by FILE#PART
_ENTRY = re.compile(r"^[ \t]*@\w+\s*[{(]\s*([^\s,=]+)\s*,", re.MULTILINE)


def record(project: Project) -> Record:
    """Of each file, and of each part of those that are merged."""
    found = digests(project)
    for path in [*files_in(project.book), *files_in(project.params), project.root / CONFIG]:
        if (name := name_of(project, path)) not in found and name != SCHEMA:
            found[name] = releases.digest(sources.read(project, path).text)
    for path in project.text_files():
        file = sources.read(project, path)
        for lead, _, macro in releases.split_macros(file.text):
            for each in map(releases.digest, remarks(lead, macro)):
                found[f"{file.file}#{each}"] = each
    if REFERENCES in found:
        cited = entries(sources.read(project, project.root / REFERENCES).text)
        found |= {f"{REFERENCES}#{key}": releases.digest(entry) for key, entry in cited.items()}
    for keys, value in settings(read_config(project)):
        found[setting_name(keys)] = setting_digest(value)
    return dict(sorted((found | {TOC: _layout(project)}).items()))


def remarks(lead: str, macro: str) -> list[str]:
    """The comments in and before a macro, and whatever else stands before it."""
    rest = releases.COMMENT.sub("", lead).strip()
    return [*releases.COMMENT.findall(lead + macro), *filter(None, [rest])]


def entries(bibtex: str) -> dict[str, str]:
    """The text of each entry, by its key in lower case."""
    starts = list(_ENTRY.finditer(bibtex))
    ends = [*(each.start() for each in starts[1:]), len(bibtex)]
    return {
        start[1].lower(): bibtex[start.start() : end].strip()
        for start, end in zip(starts, ends, strict=False)
    }


def read_config(project: Project) -> Any:
    """`_config.yml`, with its comments and quotes."""
    yaml, path = YAML(), project.root / CONFIG
    yaml.preserve_quotes = True  # Jupyter Book would read a bare no as false
    try:
        config = yaml.load(sources.read(project, path).text) or {}
    except YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {error}") from None
    if not isinstance(config, dict):
        raise InputError(f"{path} is not a Jupyter Book configuration.")
    return config


def settings(section: Mapping[str, Any], *above: str) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Each value, after the keys that lead to it."""
    for key, value in section.items():
        if isinstance(value, dict):
            yield from settings(value, *above, key)
        else:
            yield (*above, key), value


def setting_name(keys: tuple[str, ...]) -> str:
    return f"{CONFIG}#{'.'.join(map(str, keys))}"


def setting_digest(value: object) -> str:
    return releases.digest(json.dumps(value, default=str))


def _layout(project: Project) -> str:
    """Of `_toc.yml` with its comments, but without the species, which `init` and `new` vary."""
    toc = read_toc(project)
    general = [part for part in toc["parts"] if not species_of(part, project)]
    place = place_for_species(toc, project) - (len(toc["parts"]) - len(general))
    comments = re.findall(r"#.*\S", sources.read(project, project.root / TOC).text)
    return releases.digest(json.dumps([{**toc, "parts": general}, place, comments], default=str))


def as_json(value: Mapping[str, object]) -> bytes:
    return f"{json.dumps(value, indent=1)}\n".encode()


@dataclass(frozen=True)
class History:
    """The records of a book, of today's bundled one, of the one that it came from, and of all."""

    own: Record
    today: Record
    start: Record
    known: list[Record]

    @classmethod
    def of(cls, project: Project) -> "History":
        own, today, origin = record(project), record(Project.bundled()), {}
        with suppress(OSError, ValueError, TypeError):  # the releases had none
            origin = dict(json.loads(sources.read(project, project.root / ORIGIN).text))
        # Older files may have been put back since, so its origin too must match. The latest wins.
        likely = [origin or today, *reversed(releases.RELEASES.values())]
        start = max(likely, key=lambda each: sum(own.get(k) == v for k, v in each.items()))
        start = origin if origin.pop(UNFINISHED, None) else start
        return cls(own, today, start, [*likely, today])

    def is_unedited(self, name: str, *others: str) -> bool:
        """Whether the book has it as some bundled book had it, under this name or `others`."""
        found = self.own.get(name, "")
        return any(each.get(key) == found for each in self.known for key in (name, *others))

    def is_edited(self, name: str) -> bool:
        is_bundled = name in self.start or name in self.today
        return is_bundled and name in self.own and not self.is_unedited(name)

    def is_current(self, name: str) -> bool:
        return self.own.get(name) == self.today.get(name)

    def is_new(self, name: str) -> bool:
        """If not, and the book lacks it, the author took it out."""
        return name not in self.start


def record_release(name: str, checkout: str | None = None) -> None:
    project = Project(Path(checkout).resolve()) if checkout else Project.bundled()
    releases.FILE.write_bytes(as_json(releases.RELEASES | {name: record(project)}))


if __name__ == "__main__":
    record_release(*sys.argv[1:]) if len(sys.argv) in (2, 3) else sys.exit(__doc__)
