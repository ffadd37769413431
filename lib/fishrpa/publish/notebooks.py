"""A chapter's source as a notebook that names its species."""

import ast
from collections.abc import Callable, Iterable

import jupytext
import nbformat
from nbformat import NotebookNode

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.parameters import Parameters, Project
from fishrpa.publish.contents import Book, Chapter

KERNELSPEC = {"name": "python3", "display_name": "Python 3", "language": "python"}
PROSE_CELLS = {"custom_cell_magics": "prose"}  # lets Jupytext keep them as Markdown in a script
METADATA = {"kernelspec": KERNELSPEC, "jupytext": PROSE_CELLS}
CELL_METADATA = ("tags", "mystnb", "format", "raw_mimetype")  # what MyST-NB reads
FORMATS = {
    ".py": {"extension": ".py", "format_name": "percent", **PROSE_CELLS},
    ".md": "md:myst",
    ".ipynb": "ipynb",
}


def by_name(species: Parameters) -> str:
    return repr(species.path.stem)


def beside_the_notebook(species: Parameters) -> str:
    """Python for the downloaded file or, without it, for the same species as bundled."""
    name, bundled = species.path.name, Project.bundled().params / species.path.name
    if held.is_file(bundled) and held.read_bytes(bundled) == held.read_bytes(species.path):
        return f"{name!r} if Path({name!r}).exists() else {by_name(species)}"
    return repr(name)


def shareable_notebook(
    book: Book, chapter: Chapter, name: Callable[[Parameters], str] = by_name
) -> NotebookNode:
    """The chapter as a notebook. `name` gives Python for a species, which holds no path."""
    notebook = _read(chapter)
    species = name(chapter.species) if chapter.species else _listed(map(name, book.species))
    values = {"species": species, "overrides": _listed(map(repr, book.overrides))}
    cell = next(cell for cell in notebook.cells if has_tag(cell, "parameters"))
    statements = ast.parse(cell.source).body
    for each in notebook.cells:
        if has_tag(each, "parameters", "injected-parameters"):
            _refuse_saved_overrides(chapter, ast.parse(each.source).body)
    # Rewritten, not injected: papermill discards an injected cell when it is run again.
    lines = ["from pathlib import Path", ""] if "Path(" in species else []
    lines += [f"{key} = {value}" for key, value in values.items()]
    lines += [ast.unparse(line) for line in statements if not _assigned_names(line) & values.keys()]
    cell.source = "\n".join(lines)
    return notebook


def papermill_parameters(book: Book, chapter: Chapter) -> dict[str, object]:
    paths = [str(each.path) for each in book.species_of(chapter)]
    return {"species": paths[0] if chapter.species else paths, "overrides": list(book.overrides)}


def has_tag(cell: NotebookNode, *tags: str) -> bool:
    """As in Jupyter Book, remove_input is remove-input."""
    return any(tag.replace("_", "-") in tags for tag in cell.metadata.get("tags", ()))


def _listed(items: Iterable[str]) -> str:
    lines = [f"    {item},\n" for item in items]  # papermill cannot read two = on one line
    return f"[\n{''.join(lines)}]" if lines else "[]"


def _refuse_saved_overrides(chapter: Chapter, statements: list[ast.stmt]) -> None:
    """Used, they would set one chapter against the rest of the book."""
    for statement in statements:
        value = getattr(statement, "value", None)
        is_empty = value is not None and ast.unparse(value) in ("[]", "()", "{}", "None")
        is_set = "overrides" in _assigned_names(statement) and not is_empty
        if is_set or ast.unparse(statement).startswith("overrides."):
            raise InputError(
                f"{chapter.source} was saved with `{ast.unparse(statement)}`, which would hold for "
                "that chapter alone. Put back `overrides = []`, and make the change in the "
                "parameter file, or with `fishrpa build --set KEY=VALUE`."
            )


def _read(chapter: Chapter) -> NotebookNode:
    form, text = FORMATS[chapter.source.suffix], chapter.text
    try:
        source = jupytext.reads(text, fmt=form)
        marked = [ast.parse(cell.source) for cell in source.cells if has_tag(cell, "parameters")]
    except (ValueError, SyntaxError) as error:
        raise InputError(f"{chapter.source} is not a notebook: {error}") from None
    if len(marked) != 1:
        raise InputError(
            f'{chapter.source} needs one cell tagged "parameters" that sets `species` and '
            "`overrides`, as the other chapters have."
        )
    own = {key: source.metadata[key] for key in ("mystnb", "myst") if key in source.metadata}
    notebook = nbformat.v4.new_notebook(metadata=METADATA | own)
    for number, cell in enumerate(source.cells, start=1):
        if cell.metadata.get("language", "python") != "python":  # it would pass for a comment
            raise InputError(
                f"Cell {number} of {chapter.source} has language={cell.metadata.language!r}. "
                'For words with values, write language="prose".'
            )
        metadata = {key: cell.metadata[key] for key in CELL_METADATA if cell.metadata.get(key)}
        make = getattr(nbformat.v4, f"new_{cell.cell_type}_cell")
        notebook.cells.append(make(cell.source, id=f"cell-{number}", metadata=metadata))
        if cell.get("attachments"):
            notebook.cells[-1].attachments = cell.attachments
    return notebook


def _assigned_names(statement: ast.stmt) -> set[str]:
    names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}
