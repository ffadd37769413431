"""Keeps the cross-references of old and new chapters whole, since a build stops at a broken one."""

import re
from collections import defaultdict
from pathlib import Path
from textwrap import dedent, indent

from fishrpa.errors import InputError
from fishrpa.parameters import Project
from fishrpa.parameters.project import source_file
from fishrpa.publish.contents import Book, Chapter, standard_entries
from fishrpa.publish.update.draft import Draft
from fishrpa.publish.update.printed import files_of_page, link_to, page_texts, printed, words_of
from fishrpa.publish.update.toc import general_entries

Target = tuple[str, str]  # the role that cites it, and its name in lower case
_ROLE = re.compile(r"\{(ref|eq|term)\}+`(?:[^`<]*<)?([^`<>{}]+)>?`")
_LABEL = re.compile(r"^ *\(([\w.-]+)\)=", re.MULTILINE)
_EQUATION = re.compile(r" *\$\$(?:(?!\$\$).)+\$\$(?: *\(([\w.-]+)\))?", re.DOTALL)
_GLOSSARY = re.compile(r"([`~:]{3,})\{glossary\}(.*?)\1", re.DOTALL)
_TERM = re.compile(r"^( *)(\w.*)\n(?:\1 +\S.*\n)+", re.MULTILINE)
_EXHIBIT = re.compile(r"\{numref\}+`(?:[^`<]*<)?(\w+)\.(\w+)\.([\w-]+)>?`")
_OWN_EXHIBIT = re.compile(r"""\bref\(\s*["']([\w-]+)["'],\s*(?:chapter=)?["'](\w+)["']\s*\)""")
_ADDED = {
    "eq": "## Equations that other chapters cite\n\n{}",
    "term": "## Further terms\n\n```{{glossary}}\n{}\n```",
}


def mend_labels(draft: Draft, before: Book, after: Book) -> None:
    """Give a chapter each section label, equation or term that only its other version has."""
    texts = page_texts(after)
    _drop_repeats(draft, texts)
    offered: dict[Target, tuple[str, str]] = {}
    for project in (draft.book, Project.bundled()):
        for entry in general_entries(project):
            path = source_file(project.root / entry)
            found = _targets(words_of(project, path)) if path else {}
            offered |= {target: (entry, text) for target, text in found.items()}
    defined = {target for text in texts.values() for target in _targets(text)}
    left_out = [words_of(after.project, each.source) for each in after.left_out]
    defined |= {each for text in left_out for each in _targets(text) if each[0] != "term"}
    waiting = _cited(printed(after))
    hosts = {each.name: each.source for each in after.chapters if each.source.suffix != ".ipynb"}
    added: dict[str, dict[Target, str]] = defaultdict(dict)
    while waiting := (waiting - defined) & offered.keys():
        defined.add(target := min(waiting))
        entry, text = offered[target]
        if entry in hosts:
            added[entry][target] = text
            waiting |= _cited(text)
        elif target not in _cited(printed(before)):
            raise InputError(
                f"New chapters cite “{target[1]}”, from {entry}. List that chapter in _toc.yml, "
                "as a .py or .md file."
            )
    for entry, targets in added.items():
        _add(draft, draft.name(hosts[entry]), targets)


def check_links(before: Book, after: Book) -> None:
    """A chapter that the author took out stays out, so nothing may begin to link to it."""
    usual = general_entries(Project.bundled())
    usual += [e for each in after.species for e in standard_entries(after.project, each.slug)]
    absent = {*usual} - {each.name for each in (*after.chapters, *after.left_out)}
    if linked := [e for e in sorted(absent) if _links_to(e, after) and not _links_to(e, before)]:
        raise InputError(
            f"Today's chapters link to {', '.join(linked)}, which _toc.yml must therefore list."
        )


def _links_to(entry: str, book: Book) -> bool:
    return bool(re.search(link_to(entry), printed(book)))


def lost_exhibits(book: Book) -> set[tuple[str, str, str]]:
    """Each chapter that cites a figure or table which another lacks, that other, and its name."""
    texts = {c.name: _page(book, c) for c in book.chapters if c.species}
    lost = set()
    for page, text in texts.items():
        own = [(page.split("/")[-2], other, name) for name, other in _OWN_EXHIBIT.findall(text)]
        for slug, other, name in [*_EXHIBIT.findall(text), *own]:
            shown = rf"""["']{name}["']\s*,|:name: *"?{slug}\.{other}\.{name}\b"""
            if not re.search(shown, texts.get(f"book/{slug}/{other}", "")):
                lost.add((page, f"book/{slug}/{other}", name))
    return {each for each in lost if each[1] not in [c.name for c in book.left_out]}


def _page(book: Book, chapter: Chapter) -> str:
    return "\n".join(words_of(book.project, path) for path in files_of_page(book, chapter))


def _cited(text: str) -> set[Target]:
    return {(role, " ".join(name.lower().split())) for role, name in _ROLE.findall(text)}


def _targets(text: str) -> dict[Target, str]:
    """With the Markdown that defines each."""
    found = {("ref", each[1].lower()): each[0].strip() for each in _LABEL.finditer(text)}
    found |= {
        ("eq", each[1].lower()): dedent(each[0]) for each in _EQUATION.finditer(text) if each[1]
    }
    for _, glossary in _GLOSSARY.findall(text):
        for term in _TERM.finditer(re.sub(r"(?m)^ *\{%.*%\}\n", "", glossary)):
            found["term", term[2].strip().lower()] = _without_values(dedent(term[0]))
    return found


def _without_values(entry: str) -> str:
    """Another version of the chapter could not fill them in, so their sentences are left out."""
    term, _, meaning = entry.partition("\n")
    sentences = re.split(r"(?<=\.) ", " ".join(meaning.split()))
    plain = " ".join(each for each in sentences if not re.search(r"\{[{%]|[%}]\}", each))
    return f"{term}\n  {plain or 'See the methods.'}"


def _drop_repeats(draft: Draft, texts: dict[Path, str]) -> None:
    """A section may have moved to a new chapter from one that is kept, which keeps its label."""
    new = [path for path in texts if draft.is_todays(path)]
    taken = {target for path in texts.keys() - new for target in _targets(texts[path])}
    for path in new:
        for role, name in sorted(taken & _targets(texts[path]).keys()):
            file, label = draft.name(path), re.escape(name)
            pattern = {
                "ref": rf"^[# ]*\({label}\)=\n",
                "eq": rf"(?<=\$\$) *\({label}\)",
                "term": rf"^((?:# )? *){label}\n(?:\1 +\S.*\n)+",
            }[role]
            draft.write_text(file, re.sub(pattern, "", draft.text(file), flags=re.M | re.I))


def _add(draft: Draft, file: str, targets: dict[Target, str]) -> None:
    """A section's label leads to the chapter's title, and the rest goes at its end."""
    text, mark = draft.text(file), "# " if file.endswith(".py") else ""
    labels = "".join(f"{mark}{each}\n" for (role, _), each in targets.items() if role == "ref")
    text, titles = re.subn(rf"(?m)^(?={mark}# \S)", labels, text.rstrip("\n") + "\n", count=1)
    if labels and not titles:
        raise InputError(f"{file} needs a title, as in “# Methods”, for other chapters to cite.")
    for kind, section in _ADDED.items():
        if found := [each for (role, _), each in targets.items() if role == kind]:
            words = indent(section.format("\n\n".join(found)), mark, lambda _: True)
            text += "\n" + (mark and "# %% [markdown]\n") + words.replace("# \n", "#\n") + "\n"
    draft.write_text(file, text)
