"""A chapter's source as a notebook that names its species."""

import ast
from collections.abc import Callable

import jupytext
import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from fishrpa.analysis.inputs import values_as_yaml
from fishrpa.errors import InputError
from fishrpa.model import Model
from fishrpa.parameters import Parameters, Project, read_parameters
from fishrpa.publish.contents import Book, Chapter
from fishrpa.report.page import sources

KERNELSPEC = {"name": "python3", "display_name": "Python 3", "language": "python"}
PROSE_CELLS = {"custom_cell_magics": "prose"}  # lets Jupytext keep them as Markdown in a script
METADATA = {"kernelspec": KERNELSPEC, "jupytext": PROSE_CELLS}
FORMATS = {
    ".py": {"extension": ".py", "format_name": "percent", **PROSE_CELLS},
    ".md": "md:myst",
    ".ipynb": "ipynb",
}


def portable_name(species: Parameters) -> str:
    """The name of a species that comes with the package, or else of the file that it needs."""
    bundled = Project.bundled().params / species.path.name
    is_bundled = bundled.is_file() and bundled.read_bytes() == species.path.read_bytes()
    return species.path.stem if is_bundled else species.path.name


def standalone_file(species: Parameters) -> bytes:
    """The parameter file as written or, if it reads a life table, with those columns inside it."""
    if not species.reads_tables:
        return species.path.read_bytes()
    return values_as_yaml(Model(read_parameters(species.path))).encode()


def shareable_notebook(
    book: Book, chapter: Chapter, name: Callable[[Parameters], str] = portable_name
) -> NotebookNode:
    """The chapter as a notebook. It holds no path of this machine."""
    notebook = _read(chapter)
    values = _values(book, chapter, name)
    for cell in notebook.cells:
        if has_tag(cell, "parameters"):
            # Rewritten, not injected: papermill discards an injected cell when it is run again.
            others = [
                ast.unparse(line)
                for line in ast.parse(cell.source).body
                if not _assigned_names(line) & values.keys()
            ]
            cell.source = "\n".join([*map(_assignment, values.keys(), values.values()), *others])
    return notebook


def downloadable_notebook(book: Book, chapter: Chapter) -> NotebookNode:
    """The notebook that readers download, which carries its notes and any reworded sentences."""
    notebook, bundled = shareable_notebook(book, chapter), Project.bundled()
    standard = [sources.read(bundled, path) for path in bundled.text_files()]
    paths = [*book.project.text_files(), book.notes_of(chapter)]
    files = [sources.read(book.project, path) for path in paths if path]
    lines = []
    for file in files:
        if file not in standard:
            text = [f"        {line!r}" for line in file.text.splitlines(keepends=True) or [""]]
            lines += [f"    {file.file!r}: (", *text, "    ),"]
    if lines:
        comment = "# The book's own words for this chapter, from these files."
        code = "\n".join([comment, f"{sources.CARRIED} = {{", *lines, "}"])
        place = next(i for i, cell in enumerate(notebook.cells) if has_tag(cell, "parameters"))
        folded = {"jupyter": {"source_hidden": True}}
        notebook.cells.insert(place + 1, new_code_cell(code, id="book-files", metadata=folded))
    return notebook


def papermill_parameters(book: Book, chapter: Chapter) -> dict[str, object]:
    return _values(book, chapter, lambda species: str(species.path))


def has_tag(cell: NotebookNode, tag: str) -> bool:
    return tag in cell.metadata.get("tags", ())


def _values(book: Book, chapter: Chapter, name: Callable[[Parameters], str]) -> dict[str, object]:
    species = name(chapter.species) if chapter.species else [name(each) for each in book.species]
    return {"species": species, "overrides": list(book.overrides)}


def _assignment(name: str, value: object) -> str:
    if isinstance(value, list) and value:  # papermill cannot read a line with two equals signs
        return "\n".join([f"{name} = [", *(f"    {item!r}," for item in value), "]"])
    return f"{name} = {value!r}"


def _read(chapter: Chapter) -> NotebookNode:
    form = FORMATS[chapter.source.suffix]
    try:
        source = jupytext.reads(chapter.source.read_text(encoding="utf-8-sig"), fmt=form)
        marked = [ast.parse(cell.source) for cell in source.cells if has_tag(cell, "parameters")]
    except (ValueError, SyntaxError) as error:
        raise InputError(f"{chapter.source} is not a notebook in UTF-8: {error}") from None
    if len(marked) != 1:
        raise InputError(
            f'{chapter.source} needs one cell tagged "parameters" that sets `species` and '
            "`overrides`, as the other chapters have."
        )
    notebook = nbformat.v4.new_notebook(metadata=METADATA)
    makers = {"code": new_code_cell, "markdown": nbformat.v4.new_markdown_cell}
    for number, cell in enumerate(source.cells, start=1):
        if cell.metadata.get("language", "python") != "python":  # it would pass for a comment
            raise InputError(
                f"Cell {number} of {chapter.source} has language={cell.metadata.language!r}. "
                'For words with values, write language="prose".'
            )
        if cell.cell_type in makers:
            metadata = {"tags": tags} if (tags := cell.metadata.get("tags")) else {}
            made = makers[cell.cell_type](cell.source, id=f"cell-{number}", metadata=metadata)
            notebook.cells.append(made)
    return notebook


def _assigned_names(statement: ast.stmt) -> set[str]:
    names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}
