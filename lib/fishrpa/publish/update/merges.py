"""Files that hold both our words and the author's: macros, settings and the bibliography."""

import re
from functools import reduce
from operator import eq
from pathlib import Path, PurePosixPath
from typing import Any

from fishrpa.errors import InputError
from fishrpa.files import decode_text
from fishrpa.parameters import Project
from fishrpa.publish.bibliography import as_bibtex
from fishrpa.publish.scaffold import as_yaml
from fishrpa.publish.update.draft import Draft
from fishrpa.publish.update.record import (
    CONFIG,
    REFERENCES,
    entries,
    read_config,
    remarks,
    setting_name,
    settings,
)
from fishrpa.report.page import releases, sources

_CITATION = re.compile(r"\{cite(?::\w+)?\}+`([^`]+)`")


def update_macros(draft: Draft) -> None:
    bundled, history = Project.bundled(), draft.history
    installed = [sources.read(bundled, path) for path in bundled.text_files()]
    today = {each.file: each.text for each in installed}
    own = set(map(draft.name, draft.project.text_files()))
    for file in sorted(own | today.keys()):
        name = file.removesuffix(".md")
        if file not in own:
            if history.is_new(name):
                draft.write_text(file, today[file])
            continue
        macros = releases.macro_digests(file, draft.text(file))
        is_old = any(history.is_unedited(each) and not history.is_current(each) for each in macros)
        has_changed = history.start.get(name) != history.today.get(name)
        if not history.is_current(name) and (is_old or has_changed):
            if (merged := _merged(draft, file, today.get(file, ""))).strip():
                draft.write_text(file, merged)
            else:
                draft.write(file, None)


def _merged(draft: Draft, file: str, today: str) -> str:
    """Today's file, with the author's macros and comments each in its place."""
    history, prefix = draft.history, f"say.{PurePosixPath(file).stem}."
    pieces = releases.split_macros(draft.text(file))
    edited = {name: text for _, name, text in pieces if not history.is_unedited(prefix + name)}
    # Called without `say`, a macro is sought in this file alone, and with its old arguments.
    called = re.findall(r"(?<![\w.])(?<!macro )(\w+)\(", "".join(edited.values()))
    kept = {name: text for _, name, text in pieces if name in (*edited, *called)}
    own: dict[str, str] = {}
    for lead, name, text in pieces:
        for remark in remarks(lead, "" if name in kept else text):
            if not history.is_unedited(f"{file}#{releases.digest(remark)}"):
                own[name] = f"{own.get(name, '')}{remark}\n"
    *macros, (end, _, _) = releases.split_macros(today)
    merged = "".join(lead + own.pop(name, "") + kept.pop(name, text) for lead, name, text in macros)
    rest = [(own.get(name, "") + kept.get(name, "")).strip() for _, name, _ in pieces]
    return "\n\n\n".join(filter(None, [(merged + end).strip("\n"), *dict.fromkeys(rest)])) + "\n"


def update_config(draft: Draft) -> None:
    """A setting that the author has neither changed nor removed becomes today's."""
    history, bundled = draft.history, Project.bundled()
    if history.is_current(CONFIG):
        return
    if history.is_unedited(CONFIG):
        draft.write_text(CONFIG, sources.read(bundled, bundled.root / CONFIG).text)
        return
    config, today = read_config(draft.project), dict(settings(read_config(bundled)))
    before, own = as_yaml(config), dict(settings(config))
    for keys in own | today:
        name = setting_name(keys)
        is_old = history.own.get(name) == history.start.get(name) and not history.is_current(name)
        # The author may have a value where today has a section, or the reverse.
        clashes = [each for each in own if each != keys and all(map(eq, each, keys))]
        if is_old and not clashes:
            section = reduce(_section, keys[:-1], config)
            if keys in today:
                section[keys[-1]] = today[keys]
            else:
                del section[keys[-1]]
    if (after := as_yaml(config)) != before:
        draft.write_text(CONFIG, after.decode())


def _section(parent: Any, key: str) -> Any:
    return parent.setdefault(key, {})


def update_bibliography(draft: Draft, printed: str) -> None:
    """Correct the entries that are as they came, and add those that `printed` cites."""
    history, bundled, config = draft.history, Project.bundled(), read_config(draft.project)
    names, encoding = config.get("bibtex_bibfiles") or [], config.get("bibtex_encoding")
    files = [PurePosixPath(name).as_posix() for name in names]
    as_bibtex([draft.book.root / file for file in files], encoding)  # it tells of any fault
    texts = {file: _bibtex(draft, file, encoding) for file in files}
    inside = [file for file in files if not Path(file).anchor and ".." not in Path(file).parts]
    file = REFERENCES if REFERENCES in files else next(iter(inside), "")
    today = sources.read(bundled, bundled.root / REFERENCES).text
    text, ours = texts.pop(file, ""), entries(today)
    old, elsewhere = entries(text), {key for each in texts.values() for key in entries(each)}
    merged = today if file == REFERENCES and history.is_unedited(file) else text
    for key, entry in entries(merged).items():
        if key in elsewhere:  # a build refuses two entries with one key, unless they are the same
            merged = merged.replace(entry, old.get(key, ""))
        elif key in ours and history.is_unedited(f"{file}#{key}"):
            merged = merged.replace(entry, ours[key])
    cited = re.findall(r"[^\s,#]+", " ".join(_CITATION.findall(printed)).lower())
    lacking = {*cited} - elsewhere - entries(merged).keys()
    added = [entry for key, entry in (old | ours).items() if key in lacking]
    if added and not file:
        raise InputError(f"New chapters cite {REFERENCES}. Add it to bibtex_bibfiles in {CONFIG}.")
    if (merged := "\n".join([merged.rstrip("\n"), *added, ""]) if added else merged) != text:
        draft.include(file)
        draft.write_text(file, merged, encoding or "utf-8")


def _bibtex(draft: Draft, file: str, encoding: str | None) -> str:
    content = (draft.book.root / file).read_bytes()
    return re.sub("\r\n?", "\n", content.decode(encoding) if encoding else decode_text(content)[0])
