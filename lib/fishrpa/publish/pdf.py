"""The PDF, typeset by Typst with its own fonts where they serve, so the same on any machine."""

import json
import shutil
from dataclasses import asdict
from pathlib import Path

import typst

from fishrpa.errors import BuildError
from fishrpa.publish import ASSETS
from fishrpa.publish.fonts import FONTS
from fishrpa.publish.manuscript import Manuscript, run_pandoc


def write_pdf(manuscript: Manuscript, target: Path) -> None:
    """Typeset beside the manuscript, where its images are. A table too wide is a BuildError."""
    folder = manuscript.path.parent
    for template in ASSETS.glob("*.typ"):
        shutil.copyfile(template, folder / template.name)
    body = folder / "body.typ"
    options = ("--to=typst-smart", "--wrap=none")  # Sphinx has already curled the quotes
    run_pandoc(manuscript.path, body, f"--lua-filter={ASSETS / 'pdf.lua'}", *options)
    try:
        _, warnings = typst.compile_with_warnings(
            folder / "report.typ",
            output=target,
            root=folder,
            font_paths=[FONTS],
            ignore_system_fonts=not manuscript.needs_system_fonts,
            sys_inputs={"title-page": json.dumps(asdict(manuscript), default=str)},
            pdf_tags=True,
        )
    except typst.TypstError as error:
        cause = error.message.replace("assertion failed: ", "")
        raise BuildError(f"The PDF could not be typeset: {cause}") from None
    if warnings:
        raise BuildError(f"The PDF has faults: {'; '.join(each.message for each in warnings)}")
