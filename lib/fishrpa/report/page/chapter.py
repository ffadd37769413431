"""What a chapter shows: its finding, prose, figures, tables and downloads.

In a build, a page displays MyST and saves the files that the MyST names. Anywhere else it displays
Markdown that Jupyter can render, and saves nothing.
"""

import json
import os
import re
from collections.abc import Iterator, Mapping
from inspect import cleandoc
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import pandas as pd
import xarray as xr
from IPython import get_ipython
from IPython.display import display
from matplotlib.figure import Figure

from fishrpa.analysis.scenarios import has_recalibrated_overrides
from fishrpa.assessment import Assessment, assess
from fishrpa.assessment.populations import equal_groups
from fishrpa.errors import InputError
from fishrpa.parameters import Overrides, find_project, parse_overrides
from fishrpa.report.page import faults, note_cells, prose, sources
from fishrpa.report.page.formats import listing
from fishrpa.report.page.markup import Rendered, escape, for_jupyter, one_line, plain
from fishrpa.report.page.style import as_svg
from fishrpa.report.page.suitability import require_suitable
from fishrpa.report.page.tables import by_population, csv_table, markdown_table

if TYPE_CHECKING:
    from fishrpa.model import Model

FILES_VARIABLE = "FISHRPA_PAGE_FILES"  # a build names here the folder for the page's files
SET_VARIABLE = "FISHRPA_PAGE_SET"  # and here, as JSON, the overrides that it announces itself

Labelled = xr.Dataset | xr.DataArray
Data: TypeAlias = pd.DataFrame | Labelled
Item = TypeVar("Item")


class Page:
    """One chapter, for one species or, without a species, for the whole book.

    The latest page of a notebook shows its `%%prose` cells. `say` holds the macros of `book/text/`.
    A chapter that is `written_for` "stocked" or "established" fish, or for one species' slug, stops
    if it is given another.
    """

    def __init__(
        self,
        chapter: str,
        species: str | Path | None = None,
        overrides: Overrides = (),
        written_for: str | None = None,
    ) -> None:
        self.chapter = chapter
        self._model: Model | None = None
        self._slug: str | None = None
        folder = os.environ.get(FILES_VARIABLE)
        self._files = Path(folder) if folder else None
        if species is not None:
            from fishrpa.model import load  # a book-level page may need no model

            self._model = load(species, overrides or ())
            self._slug = self._model.parameters.slug
        self._project = find_project()
        if self._model and written_for:
            require_suitable(self._project, self._model.parameters, chapter, written_for)
        carried = _notebook_variables().get(sources.CARRIED, {})
        references = {"ref": self._cite, "link": self._link_to}
        self._wording = prose.Wording(self._project, carried, references)
        self._wording.check()
        self.say = self._wording.say
        self._notes: dict[str, sources.Source] = {}
        self._set_in_notes: dict[str, Any] = {}
        if self._model:
            self._notes = sources.notes(self._project, self._model.parameters, chapter, carried)
        self._changes = _unannounced(
            overrides if species else _notebook_variables().get("overrides")
        )
        self._is_recalibrated = bool(self._model) and has_recalibrated_overrides(self.model)
        self._exhibits: list[str] = []
        self._cited: dict[str, str] = {}  # where prose first names each exhibit
        self._cells: list[str] = list(_notebook_variables().get("In", ()))
        if shell := get_ipython():
            shell.events.register("post_run_cell", self._note_cell)  # nbval leaves `In` empty
            shell.register_magic_function(self._prose_cell, "cell", "prose")

    @property
    def model(self) -> "Model":
        """The species' model, with the overrides applied."""
        if self._model is None:
            raise InputError(f"Page {self.chapter!r} has no species; pass one to Page().")
        return self._model

    @property
    def assessment(self) -> Assessment:
        """The record that the findings are read from."""
        return assess(self.model)

    @property
    def name(self) -> str:
        """The species' name, escaped for prose and captions."""
        return escape(self.model.parameters.name)

    def ref(self, name: str, chapter: str | None = None, species: str | None = None) -> str:
        """MyST for "Figure 3.1" or "Table 3.1". `species` is another species' slug."""
        return Rendered(f"{{numref}}`{self._label(name, chapter, species)}`")

    def link(self, chapter: str, words: str, species: str | None = None) -> str:
        """MyST that links `words` to a chapter; a build without that chapter shows the words."""
        parts = filter(None, ("book", species or self._slug, chapter))
        return Rendered(f"[{words}](/{'/'.join(parts)}.md)")

    def text(self, myst: str) -> None:
        """Show prose, which may hold paragraphs, lists, equations and `##` headings."""
        if body := _unindented(myst):
            self._show(body, body)

    def finding(self, myst: str) -> None:
        """Show the box that opens a chapter with its answer, then the notes that follow it."""
        if body := _unindented(myst):
            if self._is_recalibrated:
                body += f"\n\n{self.say.summary.recalibrated()}"
            body = self._with_changes(body)
            self._show(
                _directive("admonition", "Finding", {"class": "finding"}, body),
                "> **Finding.** " + body.replace("\n", "\n> "),
            )
        self._show_notes(sources.AFTER_FINDING)

    def end(self) -> None:
        """Show the rest of the species' notes, and check that each cited exhibit was shown."""
        self._show_notes(sources.AFTER_FINDING)
        self._show_notes(sources.AT_END)
        for name, place in self._cited.items():
            if name not in self._exhibits:
                raise faults.ProseError(place, faults.unknown("exhibit", name, self._exhibits))

    def figure(self, name: str, figure: Figure, caption: str, alt: str | None = None) -> None:
        """Show a numbered figure. `alt` describes it to those who cannot see it."""
        label, caption, svg = self._label(name), one_line(caption), as_svg(figure)
        self._exhibits.append(name)
        if self._files:
            self._save(f"{label}.svg", svg)
        else:
            display({"image/svg+xml": svg, "text/plain": _extents(figure)}, raw=True)
        options = {"name": label, "alt": one_line(alt or plain(caption))}
        self._show(
            _directive("figure", f"{label}.svg", options, caption),
            f"**Figure “{name}”.** {caption}",
        )

    def figures(
        self,
        name: str,
        figures: Mapping[str, Figure],
        caption: str | Mapping[str, str],
        alt: str | None = None,
    ) -> None:
        """Show a figure for each population, named NAME, NAME_2 and so on, under its label."""
        for own, label, figure in _numbered(name, figures):
            words = caption if isinstance(caption, str) else caption[label]
            self.figure(
                own, figure, f"*{escape(label)}.* {words}" if self._is_named(label) else words, alt
            )

    def table(
        self,
        name: str,
        table: pd.DataFrame | Mapping[str, pd.DataFrame],
        caption: str,
        data: Data | Mapping[str, Data] | None = None,
    ) -> None:
        """Show a numbered table, without its index, and offer `data` (else the table) as CSV.

        Cells and headers are plain text unless they are `Markup`. Both `table` and `data` may be by
        population, and if there is then no population, there is no table.
        """
        if not isinstance(table, pd.DataFrame):
            if not table:
                return
            groups = equal_groups(table, pd.DataFrame.equals)
            distinct = {listing(labels): table[labels[0]] for labels in groups}
            table = by_population(distinct, always=any(map(self._is_named, distinct)))
        label, caption, rows = self._label(name), one_line(caption), markdown_table(table)
        file = f"{self.chapter}_{name}.csv"
        self._exhibits.append(name)
        self._save(file, _for_excel(table if data is None else _as_frame(data)))
        self._show(
            _directive("table", caption, {"name": label}, rows)
            + "\n\n"
            + _directive("container", "table-download", {}, f"{{download}}`CSV <{file}>`"),
            f"**Table “{name}”.** {caption}\n\n{rows}",
        )

    def download(self, name: str, content: Data | str, description: str) -> None:
        """Offer xarray as NetCDF, a data frame as CSV, or text as `name` with its suffix."""
        file = f"{self.chapter}_{_checked(name)}"
        if isinstance(content, pd.DataFrame):
            file, content = file.removesuffix(".csv") + ".csv", _for_excel(content)
        elif not isinstance(content, str):
            file = file.removesuffix(".nc") + ".nc"
        self._save(file, content)
        description = one_line(description)
        self._show(
            _directive("container", "file-download", {}, f"{{download}}`{file}`: {description}"),
            f"*A build saves `{file}`:* {description}",
        )

    def downloads(self, name: str, contents: Mapping[str, Labelled], description: str) -> None:
        """Offer a NetCDF file for each population, numbered as figures are."""
        for own, label, content in _numbered(name, contents):
            self.download(
                own,
                content,
                f"*{escape(label)}*, {description}" if self._is_named(label) else description,
            )

    def _is_named(self, label: str) -> bool:
        """The name of the species needs no saying, and nor does a list of all its populations."""
        if self._model is None:
            return True
        labels = self._model.parameters.all_population_labels
        lists_all = len(labels) > 1 and label.casefold() == listing(labels).casefold()
        return label != self._model.parameters.name and not lists_all

    def _note_cell(self, result: Any) -> None:
        self._cells.append(result.info.raw_cell)

    def _prose_cell(self, kind: str, cell: str) -> None:
        """Markdown with Jinja, filled in from the notebook. `%%prose finding` boxes it."""
        source, kind = sources.of_cell(self._project, self.chapter, cell), kind.strip()
        if kind == "finding":
            self.finding(self._filled(source))
        elif kind:
            raise faults.ProseError(source.place(0), faults.unknown("kind", kind, ["finding"]))
        else:
            self.text(self._filled(source))

    def _show_notes(self, part: str) -> None:
        if part not in self._notes:
            return
        words, cells = note_cells.split(self._notes.pop(part))
        given = self._variables()
        variables = given | self._set_in_notes  # what notes set must not reach the chapter
        for cell in cells:
            note_cells.run(cell, variables)
        self._set_in_notes = {k: v for k, v in variables.items() if given.get(k, given) is not v}
        code = [cell.text.strip() for cell in cells]
        self._cells += code
        if body := self._filled(words, variables):
            self._show(body, body, {note_cells.CODE: code} if code else {})

    def _variables(self) -> dict[str, Any]:
        own: dict[str, Any] = {"page": self, "model": self._model}
        if self._model:
            own |= {"assessment": self.assessment, "populations": self.assessment.all_populations}
        return own | _notebook_variables()

    def _filled(self, source: sources.Source, variables: Mapping[str, Any] = {}) -> Rendered:
        unset = faults.assigned_in(self._cells)
        return self._wording.render(source, variables or self._variables(), unset)

    def _cite(self, name: str, chapter: str | None = None, species: str | None = None) -> str:
        if chapter is None and species is None:
            self._cited.setdefault(name, faults.current_place())
        return self.ref(name, chapter, species)

    def _link_to(self, chapter: str, words: str, species: str | None = None) -> str:
        return self.link(chapter, escape(words), species)

    def _label(self, name: str, chapter: str | None = None, species: str | None = None) -> str:
        parts = (species or self._slug, chapter or self.chapter, _checked(name))
        return ".".join(filter(None, parts)).lower()

    def _show(self, in_book: str, in_notebook: str, metadata: Mapping[str, Any] = {}) -> None:
        myst = self._with_changes(in_book if self._files else in_notebook)
        shown = {"text/markdown": myst if self._files else for_jupyter(myst)}
        display(shown, raw=True, metadata=dict(metadata))

    def _with_changes(self, myst: str) -> str:
        """The first words of a page say what was overridden, so that no quote can omit it."""
        changes, self._changes = self._changes, []
        return f"{myst}\n\n{self.say.phrases.overridden(changes)}" if changes else myst

    def _save(self, file: str, content: Labelled | str) -> None:
        if self._files is None:
            return
        path = self._files / file
        if path.exists():
            raise InputError(f"This chapter makes {file} twice; give each a name of its own.")
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8", newline="\n")
        else:
            content.to_netcdf(path, engine="h5netcdf")


def _notebook_variables() -> dict[str, Any]:
    shell = get_ipython()
    return shell.user_ns if shell else {}


def _unannounced(overrides: Overrides) -> list[str]:
    announced = parse_overrides(json.loads(os.environ.get(SET_VARIABLE, "[]"))).items()
    changes = parse_overrides(overrides).items()
    return [f"{key} = {value}" for key, value in changes if (key, value) not in announced]


def _unindented(myst: str) -> str:
    """Only a string written in Python carries the indentation of its code."""
    return myst if isinstance(myst, Rendered) else cleandoc(myst)


def _checked(name: str) -> str:
    if not re.fullmatch(r"[\w.-]+", name):
        raise InputError(f"{name!r} cannot name a file; use only letters, digits, _, - and '.'.")
    return name


def _directive(kind: str, argument: str, options: Mapping[str, str], body: str) -> str:
    settings = [
        f":{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in options.items()
    ]
    # Tildes, because the argument of a backtick fence cannot hold a role.
    return "\n".join([f"~~~~{{{kind}}} {argument}", *settings, "", body, "~~~~"])


def _numbered(name: str, items: Mapping[str, Item]) -> Iterator[tuple[str, str, Item]]:
    """Each item, after its own name and its label."""
    for place, (label, item) in enumerate(items.items(), start=1):
        yield name if place == 1 else f"{name}_{place}", label, item


def _for_excel(frame: pd.DataFrame) -> str:
    return "\ufeff" + csv_table(frame)  # the mark is how Excel knows UTF-8


def _as_frame(data: Data | Mapping[str, Data]) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame | Labelled):
        return _flattened(data)
    frames = {label: _flattened(each) for label, each in data.items()}
    whole = pd.concat(frames, names=["population"]).reset_index(0)
    return whole if len(frames) > 1 else whole.drop(columns="population")


def _flattened(data: Data) -> pd.DataFrame:
    if isinstance(data, xr.DataArray):
        data = data.to_dataset(name="value" if data.name in (None, *data.coords) else data.name)
    if isinstance(data, xr.Dataset):
        data = data.to_dataframe() if data.dims else data.expand_dims("_").to_pandas()
    named = [name for name in data.index.names if name not in (None, "_", *data.columns)]
    return data.reset_index(named) if named else data


def _extents(figure: Figure) -> str:
    """The span of the data in each panel, so that a text-only baseline notices a changed plot."""
    limits = [axes.dataLim.get_points().T.round(9) for axes in figure.axes]  # without float noise
    spans = ["x {:z.3g} to {:z.3g}, y {:z.3g} to {:z.3g}".format(*each.flat) for each in limits]
    return f"<Figure: {'; '.join(spans)}>"
