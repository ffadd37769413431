"""Makes the book in tiny/ into a project, and runs the command in it as a user would."""

import io
import os
import shutil
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest import mock

import nbformat
from bs4 import BeautifulSoup
from fishrpa.cli import main
from fishrpa.parameters import Project, starter_text
from publish.warm_kernels import warm_kernels
from pypdf import PdfReader

ODD_NAME = "<b>*Fish* #1 $x$</b>"
JUPYTER_BOOK = ("-c", "from jupyter_book.cli.main import main; main()")
OPENING = """# %% [markdown]
# # {}

# %% tags=["parameters"]
species = None
overrides = []

# %%
import os
from pathlib import Path

"""


def make_project(root):
    shutil.copytree(Path(__file__).with_name("tiny"), root)
    shutil.copy(Project.bundled().root / "_config.yml", root)
    for slug, name in (("perch", "Perch"), ("odd", ODD_NAME)):
        (root / "params" / f"{slug}.yml").write_text(starter_text(name), encoding="utf-8")
    return Project(root)


def only_pages(project, **pages):
    """Leave the book a front page and these, each Markdown under its title or else Python."""
    shutil.rmtree(project.book / "elements")
    files = {"book/index.md": "# A tiny book\n"}
    for name, text in pages.items():
        is_code = not text.startswith("# ")
        files[f"book/{name}.{'py' if is_code else 'md'}"] = OPENING.format(name) * is_code + text
    chapters = ", ".join(f"{{file: book/{name}}}" for name in pages)
    files["_toc.yml"] = f"format: jb-book\nroot: book/index\nparts:\n  - chapters: [{chapters}]\n"
    write(project.root, files)


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def _inherited():
    return {name: value for name, value in os.environ.items() if not name.startswith("FISHRPA_")}


def start(folder, *arguments, python=sys.executable, program=("-m", "fishrpa"), **environment):
    return subprocess.Popen(
        [python, *program, *map(str, arguments)],
        cwd=folder,
        env=_inherited() | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def fishrpa(folder, *arguments, status=0, **environment):
    """What the command printed, once it has ended with `status`. It runs in this process."""
    with (
        chdir(folder),
        mock.patch.dict(os.environ, _inherited() | environment, clear=True),
        warm_kernels(),
        redirect_stdout(io.StringIO()) as printed,
        redirect_stderr(printed),
    ):
        ended = main([*map(str, arguments)])
    assert ended == status, printed.getvalue()
    return printed.getvalue()


def in_own_process(folder, *arguments, status=0, **options):
    """The same, for another program or another Python."""
    process = start(folder, *arguments, **options)
    printed, _ = process.communicate()
    assert process.returncode == status, printed
    return printed


def jupyter_book(folder, *arguments, program=JUPYTER_BOOK, **options):
    return in_own_process(folder, *arguments, program=program, PYTHONUTF8="1", **options)


def papermill(notebook, overrides):
    """The outputs of a run under plain papermill, in the notebook's folder."""
    arguments = [notebook.name, "ran.ipynb", "-y", f"overrides: {overrides}"]
    # As in an activated environment, where the python3 kernel is this interpreter.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [sys.executable, "-m", "papermill", *arguments]
    subprocess.run(command, cwd=notebook.parent, env=os.environ | {"PATH": path}, check=True)
    cells = nbformat.read(notebook.with_name("ran.ipynb"), 4).cells
    return [output for cell in cells for output in cell.get("outputs", ())]


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def append(path, text):
    with path.open("a", encoding="utf-8") as file:
        file.write(text)


def web_page(out, name):
    """The page without its folded code."""
    html = (out / "html" / "book" / f"{name}.html").read_text(encoding="utf-8")
    page = BeautifulSoup(html, "lxml")
    for code in page.select("details.code"):
        code.extract()
    return page


def pdf_pages(out):
    return [" ".join(page.extract_text().split()) for page in PdfReader(out / "report.pdf").pages]


def snapshot(folder):
    """The content of every file, caches aside."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in files
        if ".cache" not in path.relative_to(folder).parts
    }
