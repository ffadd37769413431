"""`_config.yml`, checked before any chapter runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from jsonschema import ValidationError
from jupyter_book.config import get_final_config

from fishrpa.errors import InputError
from fishrpa.parameters import Project
from fishrpa.publish.output import files_in
from fishrpa.publish.word.template import check_template

EXTENSION = "fishrpa.publish.extension"
FILE_SETTINGS = ("html_logo", "html_favicon")
FOLDER_SETTINGS = ("html_static_path", "html_extra_path", "templates_path")


@dataclass(frozen=True)
class Settings:
    root: Path
    sphinx: dict[str, Any]  # as Jupyter Book passes them on
    template: Path | None  # for Word

    @classmethod
    def read(cls, project: Project) -> "Settings":
        path = project.root / "_config.yml"
        try:
            written = yaml.safe_load(path.read_text(encoding="utf-8-sig")) or {}
            config, _ = get_final_config(
                user_yaml=path,
                cli_config={"latex_individualpages": False},
                sourcedir=project.root,
                raise_on_invalid=True,
            )
        except (yaml.YAMLError, ValidationError, ValueError) as error:
            raise InputError(f"{path} is not a Jupyter Book configuration: {error}") from None
        config["extensions"] = list(dict.fromkeys([*config["extensions"], EXTENSION]))
        for name in filter(None, map(config.get, FILE_SETTINGS)):
            if "://" not in name and not (project.root / name).is_file():
                raise InputError(f"{path} names {name}, but {project.root} holds no such file.")
        return cls(project.root, config, _template(path, written.get("word")))

    @property
    def title(self) -> str:
        return self.sphinx["html_title"]

    @property
    def author(self) -> str:
        return self.sphinx["author"]

    @property
    def language(self) -> str:
        """A tag such as fr-CA."""
        return str(self.sphinx.get("language") or "en-CA").replace("_", "-")

    @property
    def allows_errors(self) -> bool:
        return self.sphinx["nb_execution_allow_errors"]

    def files(self) -> Iterator[Path]:
        """The logo, style sheets and the like, which Sphinx reads from the project itself."""
        images = self.sphinx["html_theme_options"].get("logo", {}).values()
        names = [*map(self.sphinx.get, FILE_SETTINGS), *images]
        yield from (self.root / name for name in names if name and isinstance(name, str))
        for name in (name for key in FOLDER_SETTINGS for name in self.sphinx.get(key, ())):
            yield from files_in(self.root / name) or [self.root / name]


def _template(config: Path, word: object) -> Path | None:
    if word in (None, {}, {"template": None}):
        return None
    name = word.get("template") if isinstance(word, dict) and len(word) == 1 else None
    if not isinstance(name, str):
        raise InputError(f"In {config}, `word` takes one key, as in `template: agency.docx`.")
    path = config.parent / Path(name.replace("\\", "/")).expanduser()
    check_template(path)
    return path
