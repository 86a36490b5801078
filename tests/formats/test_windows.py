"""Time windows, as people save them."""

import csv
import datetime
import pickle
import re

import pytest

import nx_kleiman as nk
from tests.formats.samples import WINDOWS, workbook


@pytest.mark.parametrize("name", WINDOWS)
def test_each_layout_gives_the_same_round(name, answer):
    """The windows force both diagonals of a 3 × 4 rectangle, whose perimeter is 14."""
    assert answer("tsp", name, WINDOWS[name]) == (18, "")


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("solomon.txt", "  1   200", " 25   200", "25 vehicles"),
        ("solomon.txt", "  1   200", "  1     5", "capacity"),
        ("lkh.tsptw", "DIMENSION", "SALESMEN : 2\nDIMENSION", "2 vehicles"),
        ("lkh.tsptw", "TSPTW", "CVRPTW", "PyVRP"),
        ("lkh.tsptw", "4 13 40\n", "", "windows end after 3 of 4"),
        ("matrix.txt", "13 40\n", "", "3 windows"),
        ("matrix.txt", "13 40", "40 13", "before it opens"),
    ],
)
def test_a_fleet_or_a_cut_file_is_refused(name, old, new, words, answer):
    result, message = answer("tsp", name, WINDOWS[name].replace(old, new))
    assert result == "refused" and words in message and "--format" not in message


def test_the_benchmark_files(data):
    with open(data / "windows" / "best.csv") as table:
        best = {row["file"]: float(row["best"]) for row in csv.DictReader(table)}
    instances = {name: nk.read_tsp(data / "windows" / name) for name in best}
    assert all(len(each.constraints.windows) == len(each) for each in instances.values())
    smallest = min(best, key=lambda name: len(instances[name]))
    assert nk.solve_tsp(instances[smallest]).weight == pytest.approx(best[smallest], abs=0.01)


def windows_of(file, *cells, columns="earliest=hours,latest=hours"):
    rows = "".join(f'{i},{i},0,"{cell}"\n' for i, cell in enumerate(cells))
    instance = nk.read_tsp(file("stops.csv", "id,x,y,hours\n" + rows), columns=columns)
    return list(instance.constraints.windows.values())


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        ("08:00-18:30", (8, 18.5)),
        ("8:00 – 9:00", (8, 9)),
        ("8h-12h30", (8, 12.5)),
        ("9 am to 5 pm", (9, 17)),
        ("1:30-3pm", (13.5, 15)),
        ("11-1pm", (11, 13)),
        ("8.30-12.00", (8.5, 12)),
        ("8-17:30", (8, 17.5)),
        ("[480, 540]", (8, 9)),
        ("480-540", (8, 9)),
        ("18:00-0:00", (18, 24)),
    ],
)
@pytest.mark.parametrize("columns", ["earliest=hours,latest=hours", "earliest=hours", "latest=4"])
def test_a_range_in_one_cell(cell, hours, columns, file):
    assert windows_of(file, cell, "", columns=columns) == [(60 * hours[0], 60 * hours[1])]


@pytest.mark.parametrize(
    "cell", ["8:00-12:00, 14:00-18:00", "8-12:00 & 2-6 pm", "[[480, 720], [840, 1080]]"]
)
def test_two_ranges_in_one_cell(cell, file):
    assert windows_of(file, cell, "") == [[(480, 720), (840, 1080)]]


@pytest.mark.parametrize(
    ("cells", "hours"),
    [
        (["22:00-6:00", "23:00-1:00", "2:00-3:00"], [(22, 30), (23, 25), (26, 27)]),
        (["2:00-3:00", "22:15-22:45", "22:00-6:00"], [(26, 27), (22.25, 22.75), (22, 30)]),
        (["8:00-23:00", "17:00-2:00", "9:00-10:00"], [(8, 23), (17, 26), (9, 10)]),
        (["0:30-6:00", "22:00-2:00"], [(0.5, 6), (0, 2)]),
        (["8:00-18:00", "5:00-6:00"], [(8, 18), (5, 6)]),
    ],
)
def test_a_night_shift_ends_the_next_day(cells, hours, file):
    assert windows_of(file, *cells) == [(60 * opens, 60 * closes) for opens, closes in hours]


def test_a_doubtful_night_gets_a_warning(file):
    with pytest.warns(nk.InputWarning, match="next day"):
        windows_of(file, "9:00-8:00", "")


def test_a_stop_that_is_open_twice_in_a_night_has_both_windows(file):
    assert windows_of(file, "22:00-6:00", "5:00-23:00")[1] == [(300, 1380), (1740, 2820)]


def test_windows_with_dates(file):
    rows = "0,0,2026-03-01 22:00,2026-03-02T06:00\n1,0,2026-03-02 01:30,\n"
    instance = nk.read_tsp(file("p.csv", "x,y,a,b\n" + rows), columns="earliest=a,latest=b")
    assert instance.constraints.windows == {0: (1320, 1800), 1: (1530, None)}


def test_a_workbooks_times_keep_their_meaning_in_a_pickle(file):
    late = datetime.timedelta(hours=26)
    rows = [("x", "y", "open", "close"), (0, 0, datetime.time(22), late), (1, 0, None, late)]
    instance = nk.read_tsp(file("p.xlsx", workbook(rows)), columns="earliest=open,latest=close")
    windows = pickle.loads(pickle.dumps(instance.constraints)).windows
    assert windows == {0: (1320, 1560), 1: (None, 1560)}


@pytest.mark.parametrize(
    ("headings", "form"),
    [
        ("tw_start,tw_end", "{},{}"),
        ("start_min,end_min", "{},{}"),
        ("WindowFrom,WindowTo", "{},{}"),
        ("READY TIME,DUE DATE", "{},{}"),
        ("tw_early,tw_late", "{},{}"),
        ("start,end", "{},{}"),
        ("from,to", "{},{}"),
        ("ab,bis", "0:{:02},0:{:02}"),
        ("time_window", "{}-{}"),
        ("Zeiten", "0:{:02}-0:{:02}"),
    ],
)
def test_unnamed_windows_get_the_flag_to_paste(headings, form, answer):
    stops = [("a", 0, 0, 0, 40), ("b", 3, 0, 8, 13), ("c", 3, 4, 0, 8), ("d", 0, 4, 13, 40)]
    rows = "".join(f"{name},{x},{y},{form.format(*window)}\n" for name, x, y, *window in stops)
    table = f"name,x,y,{headings}\n{rows}"
    weight, message = answer("tsp", "stops.csv", table)
    flag = re.search("not used; say (--columns .*earliest=.*)", message)[1]
    assert weight == 14 and answer(f"tsp --speed 60 {flag}", "stops.csv", table) == (18, "")


def test_columns_that_cannot_hold_rules_get_no_advice(answer):
    table = "name,x,y,open,service\na,0,0,yes,plumbing\nb,3,4,no,roofing\n"
    assert answer("tsp", "stops.csv", table) == (10, "")
