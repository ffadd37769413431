"""`_config.yml`, checked before any chapter runs."""

from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

import yaml
from jsonschema import ValidationError
from jupyter_book.config import get_final_config

from fishrpa import held
from fishrpa.errors import InputError
from fishrpa.parameters import Project
from fishrpa.publish.fingerprints import digest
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
    copies: dict[str, bytes]  # of the logo, style sheets and the like, by their staged names

    @classmethod
    def read(cls, project: Project) -> "Settings":
        path = project.root / "_config.yml"
        try:
            written = yaml.safe_load(held.read_text(path)) or {}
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
        return cls(
            project.root,
            config,
            _template(path, written.get("word")),
            _copies(project.root, config),
        )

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

    def use_copies(self, config: Any, folder: Path) -> None:
        """Point Sphinx's `config` at the `copies`, which are staged in `folder`."""

        def moved(name: Any) -> Any:
            place = _place_of(name)
            is_copied = any(f"{each}/".startswith(f"{place}/") for each in self.copies)
            return str(folder / place) if is_copied else name

        for key in FILE_SETTINGS:
            config[key] = moved(config[key])
        for key in FOLDER_SETTINGS:
            config[key] = [moved(name) for name in config[key]]
        if logo := config.html_theme_options.get("logo"):
            logo = {key: moved(name) for key, name in logo.items()}
            config.html_theme_options = {**config.html_theme_options, "logo": logo}


def _copies(root: Path, config: dict[str, Any]) -> dict[str, bytes]:
    logo = config["html_theme_options"].get("logo", {})
    names = [*map(config.get, FILE_SETTINGS), *map(logo.get, ("image_light", "image_dark"))]
    names += [name for key in FOLDER_SETTINGS for name in config.get(key, ())]
    copies = {}
    for name in filter(None, names):
        for path in filter(Path.is_file, files_in(root / name) or [root / name]):
            copies[(_place_of(name) / path.relative_to(root / name)).as_posix()] = held.read_bytes(
                path
            )
    return copies


def _place_of(name: Any) -> PurePosixPath:
    """Apart from the others, since it may lie outside the book."""
    return PurePosixPath("_settings", digest(name), Path(str(name)).name)


def _template(config: Path, word: object) -> Path | None:
    if word in (None, {}, {"template": None}):
        return None
    name = word.get("template") if isinstance(word, dict) and len(word) == 1 else None
    if not isinstance(name, str):
        raise InputError(f"In {config}, `word` takes one key, as in `template: agency.docx`.")
    path = config.parent / Path(name.replace("\\", "/")).expanduser()
    check_template(path)
    held.read_bytes(path)  # so that the build uses the one that was checked
    return path
