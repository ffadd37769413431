"""What a user reads: sentences without their markup, and the output of commands."""

import io

import pandas as pd
from fishrpa.assessment.doubts import doubts
from fishrpa.cli import main
from report.chapters import said


def unmarked(text):
    return " ".join(text.replace("**", "").split())


def read(macro, model):
    return unmarked(said(macro, model))


def warned_of(model):
    """The keys that have a warning."""
    return [doubt.key for doubt in doubts(model)]


def printed(capsys, *arguments):
    """Standard output and standard error."""
    capsys.readouterr()
    assert main([str(each) for each in arguments]) == 0
    return capsys.readouterr()


def csv_of(capsys, *arguments):
    return pd.read_csv(io.StringIO(printed(capsys, *arguments, "--csv").out))


def survey(folder, rate, first=100_000):
    """The `surveys` of a file that lists counts without noise, from 2004 to 2024."""
    rows = "".join(f"{2004 + year},{first * rate**year:.2f}\n" for year in range(21))
    (folder / "counts.csv").write_text(f"year,abundance\n{rows}", encoding="utf-8")
    return [{"kind": "trend", "file": "counts.csv"}]
