"""Practice, Sheets and Marking. The names and the answers are constructed."""

import json
from zipfile import ZipFile

import openpyxl
from playwright.sync_api import expect
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.seat import Seat

from propulsion.teaching.exercises import practice
from propulsion.teaching.homework import read_homework

from ..harness import Tab

NAMES = ["Student 1", "Student 2", "Student 3", "Student 4", "<img src=x> Student 5"]
SOON = 60_000


def test_practice_keeps_each_topic_s_problem_and_the_link_carries_no_answer(ship):
    board = Dashboard(ship, {"page": "Practice"})
    box = board.page.box
    first = box.state["text"]
    box.do_another(None)
    box.do_hint(None)
    box.do_answer("12")
    before = box.state
    assert before["text"] != first and before["hints"].count("<li>") == 1 and "<math>" in before["hints"]
    assert not before["working"]
    box.do_topic("bp")
    assert (box.state["answer"], box.state["hints"]) == ("", "") and "0.7355 kW" in box.state["factors"]
    box.do_topic(before["topic"])
    assert box.state == before
    linked = Dashboard(ship.copy(), {"page": "Practice", "ship": board.bench.link}).page.box.state
    assert (linked["text"], linked["answer"], linked["hints"]) == (before["text"], "", "")
    assert "run.py" not in json.dumps([board.readout.findings, before])


def test_the_class_and_the_seed_are_in_no_link_and_only_for_the_lecturer(ship):
    board = Dashboard(ship, {"page": "Sheets"})
    link, present = board.bench.link, board.bench.history.present
    board.page.box.do_names("Student 1")
    board.page.box.do_seed("12")
    assert [level for level, _ in board.readout.findings] == ["good", "note"]
    board.open("Marking")
    board.page.box.do_answers("Name,1\nStudent 1,5")
    assert board.page.box.marks and (board.bench.link, board.bench.history.present) == (link, present)
    for title in ("Sheets", "Marking"):
        assert Dashboard(ship.copy(), {"page": title}, Seat(lecturer=False)).page.title == "Desk"


def test_a_file_that_cannot_be_read_leaves_the_names_as_they_were(ship):
    board = Dashboard(ship, {"page": "Sheets"})
    box = board.page.box
    box.uploaded("class.csv", b"ID;Name\n1;Student, A\n2;Student B\n")
    box.uploaded("marks.csv", b"1,2\n3,4\n")
    assert box.state["students"] == ["Student, A", "Student B"]
    assert "marks.csv holds no names" in board.readout.findings[0][1]


def test_sheets_are_made_for_pasted_names_and_their_answers_are_marked(tab, tmp_path):
    page = tab.page
    tab.open("Sheets")
    tab.box("Names").fill("\n".join(NAMES))
    tab.click("No topics")
    for title in ("Torque through a gearbox", "Pitch angle"):
        page.get_by_role("checkbox", name=title).check()
    tab.box("Seed").fill("20240917001")
    with page.expect_download() as download:
        tab.click("Download the sheets and the key")
    download.value.save_as(tmp_path / "sheets.zip")
    paths = ZipFile(tmp_path / "sheets.zip").namelist()
    assert sum(path.startswith("students/") for path in paths) == 5 and "teacher/key.html" in paths
    homework = read_homework(tmp_path / "sheets.zip")
    assert [student.name for student in homework.students] == NAMES
    assert (homework.topics, homework.seed) == (("torque", "pitch-angle"), 20240917001)
    page.reload()
    expect(tab.box("Seed")).to_have_value("20240917001", timeout=SOON)
    tab.click("New seed")

    rows = [[each.name, *(f"{one.answer:.2f}" for one in homework.problems(each))] for each in homework.students]
    rows[1][1], rows[2][2], rows[3][0] = str(float(rows[1][1]) / 60), "", "Student 44"
    tab.open("Marking")
    tab.box("Answers").fill("\n".join(f"{';'.join(row)};{homework.code}" for row in rows))
    expect(page.locator(".finding.bad")).to_contain_text("another seed", timeout=SOON)
    marks = page.get_by_role("table", name="Marks")
    expect(marks).to_have_count(0)
    page.locator(".desk input[type=file]").set_input_files(tmp_path / "sheets.zip")
    expect(marks.locator("td.right")).to_have_count(6, timeout=SOON)
    expect(marks.locator("td.wrong")).to_contain_text("rpm for rev/s")
    expect(marks).to_contain_text(NAMES[4])
    expect(page.get_by_role("table", name="Slips by topic").locator("td")).to_have_text(
        ["Torque through a gearbox", "rpm for rev/s", "1"]
    )
    for words in ('"Student 44" has no sheet', "No answers from: Student 4.", "Student 3, no. 2."):
        expect(page.locator(".cautions")).to_contain_text(words)
    with page.expect_download() as download:
        tab.click("Save the marks")
    download.value.save_as(tmp_path / "marks.xlsx")
    assert [cell.value for cell in openpyxl.load_workbook(tmp_path / "marks.xlsx")["Marks"]["B"][1:]] == [2, 1, 1, 0, 2]


def test_a_phone_has_the_answer_box_under_the_problem(browser, server):
    tab = Tab(browser, f"{server.url}?page=Practice", size=(390, 844), ready="p.problem")
    problem, text = practice("thrust", 1), tab.page.locator("p.problem")
    tab.choose("Topic", "thrust")
    expect(text).to_have_text(problem.text, timeout=SOON)
    above, box = text.bounding_box(), tab.box("Your answer").bounding_box()
    assert above["y"] + above["height"] < box["y"] < 844 - box["height"] and 0 <= box["x"] < 390 - box["width"]
    tab.type("Your answer", f"{problem.answer * 1000:.0f}")
    expect(tab.page.locator(".mark.bad")).to_contain_text("N for kN", timeout=SOON)
    tab.click("Hint")
    expect(tab.page.locator(".hints math").first).to_be_visible(timeout=SOON)
    tab.click("New problem")
    expect(text).not_to_have_text(problem.text, timeout=SOON)
    another = text.inner_text()
    tab.page.reload()
    expect(text).to_have_text(another, timeout=SOON)
    problems = list(tab.problems)
    tab.page.close()
    assert problems == []
