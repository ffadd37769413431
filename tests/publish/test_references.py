"""References as Zotero, Mendeley, EndNote and JabRef export them. Every entry is invented."""

import codecs

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from fishrpa.errors import InputError
from fishrpa.publish.bibliography import as_bibtex
from fishrpa.publish.web.citations import ReferenceListStyle
from publish.tiny_book import fishrpa, make_project, pdf_pages, web_page
from pybtex.backends.html import Backend
from pybtex.database import parse_bytes
from pypdf import PdfReader


def listed(folder, content, encoding=None):
    """The entries of a file, as rich text in the order of the list."""
    path = folder / "mine.bib"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    entries = parse_bytes(as_bibtex([path], encoding), "bibtex").entries.values()
    return [each.text for each in ReferenceListStyle().format_entries(entries)]


def printed(folder, fields, kind="misc"):
    (text,) = listed(folder, f"@{kind}{{key, {fields}}}")
    return text


@pytest.mark.parametrize(
    "title",
    [
        "A 50% decline in fish & frogs, #2 of file_name",
        "From US$5 to US$10, or $5-$10, or $3 (4%) and $6",
        "About ~50 fish (~2 kg) where 1 < x > 0",
        "Maps in C:\\Surveys of R&D; and more",
        "Ménés, Ørret, イワナ and λ",
    ],
)
def test_a_title_that_is_not_latex_is_printed_as_typed(tmp_path, title):
    assert str(printed(tmp_path, f"title = {{{title}}}")) == f"{title}. n.d."


@pytest.mark.parametrize(
    ("title", "shown"),
    [
        (r"{A 50{\%} loss \& {\$}5 of a\_b}", "A 50% loss &amp; $5 of a_b"),
        (r"Fish \&amp; frogs &amp; newts&#8212;all", "Fish &amp; frogs &amp; newts—all"),
        (r"{\'{E}}t\'e \c{c}a na\"{\i}f {\o} \v S", "Été ça naïf ø Š"),
        (r"On \emph{{{Perca}} una} here", "On <em>Perca una</em> here"),
        (r"On {\it Perca} and \mkbibemph{Esox}", "On <em>Perca</em> and <em>Esox</em>"),
        (r"On <i>Perca</i> {\textless}i{\textgreater}Esox", "On <em>Perca</em> <em>Esox</em>"),
        (r"$\delta$13C, $\delta^{15}$N at 4$^\circ$C", "δ13C, δ<sup>15</sup>N at 4°C"),
        (r"CO\textsubscript{2} in m$^{-2}$ \textalpha", "CO<sub>2</sub> in m<sup>-2</sup> α"),
        (r"1990--2000 \textendash{} ``a'' {\textbar} b", "1990–2000 – “a” | b"),
        (
            r"An \unheard{odd} one, {\textasciitilde}5 in St.~Clair",
            "An odd one, ~5 in St.\xa0Clair",
        ),
    ],
)
def test_markup_in_a_title_is_understood(tmp_path, title, shown):
    assert printed(tmp_path, f"title = {{{title}}}").render(Backend()) == f"{shown}. n.d."


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        (
            "article",
            "date = {2019-05-01}, title = {T}, subtitle = {S}, journaltitle = {Notes}, "
            r"volume = {3}, issue = {Suppl.\ 1}, pages = {4 - 9}, month = Sept, doi = {}",
            "T: S. 2019. Notes, 3(Suppl. 1): 4–9.",
        ),
        (
            "online",
            "date = {2019/2021}, title = {T}, url = {www.example.org}, urldate = {2022-01-02}",
            "T. 2019–2021. Available from www.example.org [accessed 2022-01-02].",
        ),
        (
            "report",
            "year = 2001, type = {techreport}, number = {7}, institution = {I}, location = {L}",
            "2001. Technical report 7. I, L.",
        ),
        ("thesis", "type = {phdthesis}, institution = {U}", "n.d. Ph.D. thesis. U."),
        ("mastersthesis", "university = {U}", "n.d. Master’s thesis. U."),
        ("book", "type = {Book}, edition = {2nd ed.}, note = {A}, note = {B}", "n.d. 2nd ed. A."),
        ("misc", "author = {Fish and Lakes Office,}", "Fish and Lakes Office. n.d."),
        ("misc", "author = {Of Fish, Fowl, Fur, Fen}", "Of Fish, Fowl, Fur, Fen. n.d."),
        ("misc", "author = {One, A.\xa0and\xa0Two, B.}", "One, A., and Two, B. n.d."),
        ("misc", "author = {One, Jr., AB and others}", "One, A.B., Jr. et al. n.d."),
        ("misc", "author = {family=Two, given=Al, prefix=van, useprefix=true}", "van Two, A. n.d."),
    ],
)
def test_each_dialect_keeps_its_details(tmp_path, kind, fields, shown):
    assert str(printed(tmp_path, fields, kind)) == shown


@pytest.mark.parametrize(
    ("field", "words", "target"),
    [
        (r"doi = {10.1000/a\_b}", "doi:10.1000/a_b", "doi.org/10.1000/a_b"),
        (r"doi = {DOI: 10.1000/a{\_}b}", "doi:10.1000/a_b", "doi.org/10.1000/a_b"),
        ("doi = {http://dx.doi.org/10.1000%2Fa--b}", "doi:10.1000/a--b", "doi.org/10.1000/a--b"),
        (
            r"doi = {10.1000/(1)2{\textless}3:A$>$2.0.CO;2-\#}",
            "doi:10.1000/(1)2<3:A>2.0.CO;2-#",
            "doi.org/10.1000/(1)2%3C3:A%3E2.0.CO;2-%23",
        ),
        (r"url = {https://example.org/~a/b\%20c\_d}", "/~a/b%20c_d", "example.org/~a/b%20c_d"),
        (
            r"url = {https://example.org/{~}a?b{\&}copy=1}",
            "/~a?b&copy=1",
            "example.org/~a?b&copy=1",
        ),
        (r"url = {\url{https://example.org/\~{}a\#b}}", "/~a#b", "example.org/~a#b"),
        (r"url = {https://example.org/\textasciitilde a}", "/~a", "example.org/~a"),
        ("url = {https://example.org/a https://example.org/b}", "org/b", "example.org/a"),
        (r"howpublished = {At \url{https://example.org/~a--b}}", "/~a--b", "example.org/~a--b"),
        ("note = {See https://example.org/~a%20b.}", "/~a%20b", "example.org/~a%20b"),
    ],
)
def test_an_address_is_printed_and_linked_without_escapes(tmp_path, field, words, target):
    text = printed(tmp_path, field)
    assert str(text).endswith(f"{words}.")
    assert f'href="https://{target}"' in text.render(Backend())


def test_only_web_addresses_are_links(tmp_path):
    assert "href" not in printed(tmp_path, "url = {javascript:alert(1)}").render(Backend())


def test_what_surrounds_the_entries_is_passed_over(tmp_path):
    content = """% Kept by someone@example.org
    @String{LN = {Lake Notes}} @Preamble{"x"}
    % @misc{old,
    %   title = {Withdrawn}}
    @article{a, year = 2001, journal = ln, % checked
      title = {A 50
      % loss}}
    @misc{, year = 2002} @misc{ year = 2003}
    @incollection{b, title = {Part}, crossref = {c}} @book{c, title = {Whole}, date = {2004}}
    @book{c, title = {Whole}, date = {2004}}
    @Comment{jabref-meta: databaseType:biblatex;}"""
    assert list(map(str, listed(tmp_path, content))) == [
        "2002.",
        "2003.",
        "A 50 % loss. 2001. Lake Notes.",
        "Part. 2004. In Whole.",
        "Whole. 2004.",
    ]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16", "utf-16-le", "mac-roman"])
def test_a_file_is_read_however_it_was_saved(tmp_path, encoding):
    content = codecs.encode("% Été\r\n@misc{a,\r\n title = {L’été – œufs}}\r\n", encoding)
    named = encoding if encoding == "mac-roman" else None
    assert list(map(str, listed(tmp_path, content, named))) == ["L’été – œufs. n.d."]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("@misc{b, title = {Open}\n@misc{c, year = 1}", "line 2: this entry cannot be read"),
        ("@misc{b c, title = {T}}", "line 2: .* its key has no spaces"),
        ("@misc{b,\n title = {T {", "line 2: .* braces are paired"),
        ("@misc{A, year = 2}", r"line 2: the key A is already .*mine\.bib, line 1"),
    ],
)
def test_a_faulty_entry_is_named_by_its_line(tmp_path, entry, message):
    with pytest.raises(InputError, match=rf"mine\.bib, {message}"):
        listed(tmp_path, f"@misc{{a, year = 1}}\n{entry}")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.bib cannot be read.*bibtex_bibfiles"):
        as_bibtex([tmp_path / "absent.bib"])


def test_all_three_documents_agree(tmp_path):
    project, url = make_project(tmp_path / "book"), "https://example.org/~a/b%20c_d--e'f"
    files = {
        "_toc.yml": "format: jb-book\nroot: book/index\n"
        "parts: [{chapters: [{file: book/references}]}]",
        "book/elements/summary.md": "# Summary\n\nWords.\n",
        "book/index.md": "# A book\n\nSee {cite:p}`a,b`.[^n]\n\n[^n]: If $x<1$, then this.\n",
        "book/references.bib": rf"""
        @article{{a, author = {{{{100% Ménés & Co}}}}, title = {{A 50% loss}}, date = {{2019-05}},
          journaltitle = {{Fish & Lakes}}, doi = {{https://doi.org/10.1000/a\_b}}}}
        @online{{b, title = {{Only 5% left}}, url = {{{url.replace("_", chr(92) + "_")}}}}}""",
    }
    for chapter in project.book.rglob("*.py"):  # so that no kernel has to start
        chapter.unlink()
    for name, text in files.items():
        (project.root / name).write_text(text, encoding="cp1252")
    fishrpa(project.root, "build")
    out = project.root / "_build"
    word, pages = docx.Document(out / "report.docx"), [web_page(out, "index")]
    pages.append(web_page(out, "references"))
    for text in (
        "".join(page.article.get_text() for page in pages),
        "".join(pdf_pages(out)),
        "".join(paragraph.text for paragraph in word.paragraphs),
    ):
        for words in (
            "(100% Ménés & Co 2019; Only 5% left n.d.)",
            "100% Ménés & Co. 2019. A 50% loss. Fish & Lakes. doi:10.1000/a_b.",
            f"Available from {url}.",
        ):
            assert "".join(words.split()) in "".join(text.split())
    assert "then this" not in "".join(paragraph.text for paragraph in word.paragraphs)
    assert b"this." in word.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES).blob
    notes = [n for page in PdfReader(out / "report.pdf").pages for n in page.annotations or ()]
    for targets in (
        [link["href"] for link in pages[1].select("a[href]")],
        [note.get_object().get("/A", {}).get("/URI") for note in notes],
        [link.target_ref for link in word.part.rels.values()],
    ):
        assert {url, "https://doi.org/10.1000/a_b"} <= set(targets)
