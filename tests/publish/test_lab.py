"""`fishrpa lab`: a chapter in headless Chromium, and what saving does to a source."""

import asyncio
import difflib
import json
import re
import signal
import socket
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest
from fishrpa.cli import main
from fishrpa.parameters import Project
from fishrpa.publish.contents import Chapter
from fishrpa.publish.lab.server import CachedCheckpoints, Sources
from fishrpa.publish.notebooks import _read as read_for_build
from fishrpa.publish.scaffold import start_book
from nbformat import from_dict
from nbformat.v4 import new_code_cell
from playwright.sync_api import sync_playwright
from publish.test_browser import BROWSER, needs_browser
from publish.tiny_book import edit, snapshot, start
from report.chapters import QUICK
from tornado.web import HTTPError

TESTS = Path(__file__).parents[1]
BOOK = Project.bundled().book
CHAPTER = "book/elements/element_14.py"
CHANGE = ' + ["mortality.adult=0.6"]'
KINDS = {
    "bundled": BOOK / "elements/element_14.py",
    "myst": BOOK / "index.md",
    "no header": TESTS / "publish/tiny/book/elements/element_12.py",
    "earlier release": TESTS / "formats/book_1/elements/element_03.py",
}
HELPER = '"""Größen."""\nimport math\n\n\n\ndef area(r):\n\n    return math.pi * r**2  \n# %time it'
PATIENCE = 90_000  # milliseconds, for a busy machine


def saved(folder, name, source, change=lambda cells: None):
    """The bytes of a file after it is opened as a notebook, run, changed and saved."""
    (folder / name).write_bytes(source)

    async def session():
        files = Sources(root_dir=str(folder))
        entry = await files.get(name, type="notebook")
        notebook = from_dict(json.loads(json.dumps(entry["content"])))
        # What JupyterLab adds unasked.
        notebook.metadata.kernelspec.display_name = "Python 3 (ipykernel)"
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        for cell in notebook.cells:
            cell.metadata.update(trusted=True, editable=True, slideshow={"slide_type": ""})
            cell.metadata.setdefault("tags", [])
        change(notebook.cells)
        await files.save({"type": "notebook", "content": notebook}, name)

    asyncio.run(session())
    return (folder / name).read_bytes()


def replacing(old, new):
    def change(cells):
        for cell in cells:
            cell.source = cell.source.replace(old, new)

    return change


def test_an_edit_to_any_page_changes_only_its_line(tmp_path):
    folders = (BOOK, TESTS / "publish/tiny/book", TESTS / "formats/book_1")
    paths = [path for each in folders for path in each.rglob("*") if path.suffix in (".py", ".md")]
    assert set(KINDS.values()) < set(paths)
    old, new = "overrides = []", 'overrides = ["name=Ménomini"]'
    for path in paths:
        source = path.read_bytes()
        edited = saved(tmp_path, path.name, source, replacing(old, new))
        assert edited == source.replace(old.encode(), new.encode()), path


@pytest.mark.parametrize("kind", KINDS)
def test_a_save_with_no_edit_changes_nothing(tmp_path, kind):
    source = KINDS[kind].read_bytes()
    assert saved(tmp_path, KINDS[kind].name, source) == source


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_from_windows_keeps_its_mark_and_line_ends(tmp_path, kind):
    path = KINDS[kind]
    source = path.read_text(encoding="utf-8").replace("\n", "\r\n").encode("utf-8-sig")
    edited = saved(tmp_path, path.name, source, replacing("overrides = []", "overrides = [\n]"))
    assert edited == source.replace(b"overrides = []", b"overrides = [\r\n]")


@pytest.mark.parametrize("place", [0, 3, 1000])
@pytest.mark.parametrize("kind", KINDS)
def test_the_build_reads_a_new_prose_cell(tmp_path, kind, place):
    path = KINDS[kind]
    prose = "%%prose finding\n## Über λ\n\n{% if true %}\n  {{ 1 }} fish\n{% endif %}\n% of them?"
    source = path.read_bytes()
    edited = saved(tmp_path, path.name, source, lambda c: c.insert(place, new_code_cell(prose)))

    before, after = (
        [cell.source for cell in read_for_build(Chapter("page", each)).cells]
        for each in (path, tmp_path / path.name)
    )
    assert after == [*before[:place], prose, *before[place:]]
    lines = difflib.ndiff(source.decode().splitlines(), edited.decode().splitlines())
    assert not [line for line in lines if line.startswith("-")]
    if path.suffix == ".py":
        compile(edited, path.name, "exec")  # the prose is in comments


def test_a_helper_module_gains_no_cells(tmp_path):
    source = HELPER.encode()
    assert saved(tmp_path, "survey.py", source, lambda c: c.append(new_code_cell())) == source
    edited = saved(tmp_path, "survey.py", source, replacing("Größen", "Sizes"))
    assert edited.decode() == HELPER.replace("Größen", "Sizes")


def test_notes_gain_no_front_matter_even_as_a_notebook(tmp_path):
    edited = saved(tmp_path, "summary.notes.md", b"{{ a }} fish\n", replacing("fish", "eggs"))
    assert edited == b"{{ a }} eggs\n"


def test_a_new_tag_is_saved_where_there_is_no_header(tmp_path):
    edited = saved(tmp_path, "a.py", b"# %%\nx = 1\n", lambda c: c[0].metadata.tags.append("hide"))
    assert edited == b'# %% tags=["hide"]\nx = 1\n'


def test_an_edit_matters_more_than_the_layout(tmp_path):
    """The first cell of a script needs no marker, until it is no longer first."""
    edited = saved(tmp_path, "a.py", b"x = 1\n", lambda c: c.insert(0, new_code_cell("y = 2")))
    assert re.findall(rb"# %%\n(.*)", edited) == [b"y = 2", b"x = 1"]


def test_a_broken_header_names_the_way_to_mend_it(tmp_path):
    with pytest.raises(HTTPError, match="Open With > Editor"):
        saved(tmp_path, "a.py", b"# ---\n# jupyter:\n#   kernelspec: {\n# ---\n")


def test_chapters_of_one_name_have_their_own_checkpoints(tmp_path):
    checkpoints = CachedCheckpoints(root_dir=str(tmp_path))
    one, other = (checkpoints.checkpoint_path("last", f"/book/{each}/a.py") for each in "xy")
    assert one != other
    assert [path.name for path in tmp_path.iterdir()] == ["_build"]


def test_it_refuses_outside_a_book(tmp_path, monkeypatch, capsys):
    monkeypatch.delenv("FISHRPA_PROJECT", raising=False)
    monkeypatch.chdir(tmp_path)
    assert main(["lab"]) == 2
    assert "fishrpa init" in capsys.readouterr().err


def test_it_names_the_extra_if_jupyterlab_is_missing(project, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "jupyterlab", None)
    assert main(["lab"]) == 2
    assert 'pip install ".[lab]"' in capsys.readouterr().err


@pytest.mark.parametrize(
    ("given", "used"), [("", "_build/.cache/results"), ("kept", "params/kept")]
)
def test_kernels_get_the_cache_as_an_absolute_path(project, monkeypatch, given, used):
    environment = {"FISHRPA_CACHE": given}
    monkeypatch.setattr("os.environ", environment)
    monkeypatch.setattr("fishrpa.publish.lab.server.LabApp.launch_instance", lambda arguments: None)
    monkeypatch.setattr("signal.signal", lambda number, handler: None)
    monkeypatch.chdir(project.params)
    assert main(["lab"]) == 0
    assert environment["FISHRPA_CACHE"] == str(project.root.resolve() / used)


@pytest.fixture
def home(tmp_path):
    """A user whose own Jupyter has another Python, other viewers and paired notebooks."""
    kernel = {"argv": ["no-such-python"], "display_name": "Another", "language": "python"}
    files = {
        "data/kernels/python3/kernel.json": kernel,
        "config/lab/user-settings/@jupyterlab/docmanager-extension/plugin.jupyterlab-settings": {
            "defaultViewers": {"json": "Editor"}
        },
        "config/jupytext.json": {"formats": "ipynb,py:percent"},
    }
    for name, content in files.items():
        path = tmp_path / "home" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(content), encoding="utf-8")
    return tmp_path / "home"


@pytest.fixture
def book(tmp_path):
    root = tmp_path / "mon étude"
    start_book(root)
    edit(root / CHAPTER, "overrides = []", f"overrides = {QUICK!r}")
    return root


@pytest.fixture
def server(book, home):
    process = start(
        book / "params",
        *("lab", "--", "--no-browser", "--port", 0, "--allow-root"),  # CI runs as root
        JUPYTER_CONFIG_DIR=str(home / "config"),
        JUPYTER_DATA_DIR=str(home / "data"),
        JUPYTER_PREFER_ENV_PATH="0",
        XDG_CONFIG_HOME=str(home / "config"),
        IPYTHONDIR=str(home / "ipython"),
    )
    yield process
    process.terminate()
    print(process.communicate()[0])


def address_of(server):
    """Jupyter prints its address a moment before it listens there."""
    pattern = r"http://localhost:([1-9]\d*)/lab\?token=\w+"
    for line in server.stdout:
        print(line, end="")
        found = re.search(pattern, line)
        while found and server.poll() is None:
            with suppress(ConnectionError), socket.create_connection(("localhost", found[1])):
                return found[0]
            time.sleep(0.05)
    pytest.fail("JupyterLab did not start")


def double_click(tab, path):
    for name in path.split("/"):
        tab.locator(".jp-DirListing-itemText").get_by_text(name, exact=True).dblclick()


def finding_after_run_all(tab):
    last = tab.locator(".jp-CodeCell").last.locator(".jp-InputPrompt")
    earlier = last.text_content()
    tab.get_by_role("menuitem", name="Run", exact=True).click()
    tab.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    errors = tab.locator(".jp-OutputArea [data-mime-type='application/vnd.jupyter.stderr']")
    done = last.filter(has_text=re.compile(rf"^(?!{re.escape(earlier)}$)\[\d+\]"))
    done.or_(errors).first.wait_for(state="attached")
    assert errors.all_text_contents() == []
    return tab.locator(".jp-OutputArea blockquote", has_text="Finding.").text_content()


@needs_browser
@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
@pytest.mark.slow
def test_a_changed_parameter_changes_the_finding(server, book, home):
    sources, settings = snapshot(book / "book"), snapshot(home / "config")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=["--disable-gpu"])
        tab = browser.new_page()
        tab.set_default_timeout(PATIENCE)
        addresses = []
        tab.on("request", lambda request: addresses.append(request.url))
        tab.goto(address_of(server))
        tab.locator(".jp-Launcher").wait_for()  # until then the file list may yet be reset
        double_click(tab, CHAPTER)
        tab.get_by_text("Python 3 (ipykernel) | Idle").wait_for()
        first = finding_after_run_all(tab)

        tab.locator(".jp-Cell .cm-line", has_text="overrides = [").click()
        tab.keyboard.press("ControlOrMeta+End")
        tab.keyboard.insert_text(CHANGE)
        second = finding_after_run_all(tab)
        assert re.findall(r"\d+", first) != re.findall(r"\d+", second)

        with tab.expect_response(lambda r: r.request.method == "PUT" and CHAPTER in r.url):
            tab.keyboard.press("ControlOrMeta+s")

        tab.locator(".jp-BreadCrumbs-home").click()
        double_click(tab, "book/cisco/summary.notes.md")
        tab.locator(".jp-FileEditor").wait_for()
        browser.close()

    server.send_signal(signal.SIGINT)
    assert server.wait(PATIENCE / 1000) == 0
    assert not list(home.glob("data/runtime/kernel-*")), "a kernel was not shut down"
    name, old = CHAPTER.removeprefix("book/"), repr(QUICK).encode()
    sources[name] = sources[name].replace(old, old + CHANGE.encode())
    assert snapshot(book / "book") == sources
    assert snapshot(home / "config") == settings
    assert any((book / "_build/.cache/results").iterdir())
    assert not [each for each in addresses if re.search("/lab/api/(news|update)", each)]
