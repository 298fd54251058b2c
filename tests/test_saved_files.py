"""A file as people really save it gives the clean result, or a message that names the ambiguity."""

import pytest
import yaml
from support import stocks

import acl

CATCH = {2025: 1200.5, 2026: 30}
CLEAN = "year,catch\n2025,1200.5\n2026,30\n"


def with_catch(catch="c.csv"):
    return stocks.supplied() | {"catch": catch}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        "Année de pêche\n\nYEAR;Catch\n2025;1200,5\n2026;30\n".encode("cp1252"),
        'sep=,\nYear , Catch (t),\n2026,30,\n,,\n2025,"1,200.5",\n# provisional\n',
        "year catch\n2025   1200.5\n2026   30",
    ],
)
def test_a_catch_table(project, content):
    project.write("c.csv", content)
    assert project.stock(with_catch()).stock.setting.catch == CATCH


def test_chosen_columns_are_added_and_converted(project):
    project.write("data/c.csv", "yr,trawl,line,total\n2026,1500,500,2000\n")
    block = {"file": "data\\c.csv", "year_column": "yr", "columns": ["trawl", "line"], "unit": "kg"}
    assert project.stock(with_catch(block)).stock.setting.catch == {2026: 2}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("year,catch\n2025,\n2026,3\n", "c.csv:2: catch is empty, which is not a number"),
        ("year,catch\n2025,NA\n2026,3\n", "c.csv:2: catch is NA"),
        ("year,catch\n2025,-1\n2026,3\n", "c.csv:2: catch is -1"),
        ("year,catch\n2023,1\n2026,3\n", "c.csv:3: There is no catch for 2024-2025"),
        ("year,catch\n2026,1\n2026,3\n", "c.csv:3: 2026 is repeated"),
        ("year,catch\n2026,1,200\n", "c.csv:2: The row for 2026 has more cells"),
        ("year,catch\n2026,1\nTotal,1\n", "c.csv:3: year is Total"),
        ("year;catch\n2026;1.200\n", "c.csv:2: 1.200 could be thousands or a fraction"),
        ("year,trawl,total\n2026,1,1\n", "Say which to add up"),
        ("year,catch_lb\n2026,1\n", "looks like lb, but the stock's unit is t"),
    ],
)
def test_a_doubtful_catch_table_is_refused(project, content, message):
    project.write("c.csv", content)
    (fault,) = project.faults(with_catch())
    assert message in fault


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_stock_file_from_windows(project, encoding):
    text = yaml.safe_dump(stocks.dcac(years="2007–2026") | {"name": "Sébaste"}, allow_unicode=True)
    result = project.stock(text.replace("\n", "\r\n").encode(encoding))
    assert result.name == "Sébaste"
    assert result.limits == project.stock(stocks.dcac()).limits


def test_folders_and_patterns_list_each_stock_once_in_order(project):
    for name in ("s/b.yaml", "s/a.YML", "s/deep/c.yaml"):
        project.write(name, stocks.supplied())
    project.write("s/notes.txt", "not a stock")
    project.write("config.yaml", {"years": 2027, "stocks": ["s", "s\\**\\*.yaml"]})
    assert list(acl.run(project.path).stocks) == ["a", "b", "c"]
