import pytest
from beamsheet import ProblemError
from beamsheet.homework.layout import stems
from beamsheet.homework.roster import numbered, read_roster

CLASS = [("011", "Aä One"), ("012", "B Two")]
EXPORTS = {
    "moodle": '"First name","Last name","ID number","Email address"\nAä,One,011,a@x\nB,Two,012,b@x\n'.encode(),
    "canvas": (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n,,,,,Manual Posting\n    Points Possible,,,,,10\n"
        'Aä One,011,9,a,S,\nB Two,012,8,b,S,\n"Student, Test",99,,f00,S,\n'
    ).encode("utf-8-sig"),
    "blackboard": '"Last Name"\t"First Name"\t"Username"\t"Student ID"\r\nOne\tAä\ta\t011\r\nTwo\tB\tb\t012\r\n'.encode(
        "utf-16"
    ),
    "excel": 'sep=;\r\nClass list;\r\n;\r\nID;Name\r\n="011";Aä One\r\n;\r\n 012 ;B  Two;;\r\n'.encode("cp1252"),
    "old mac": "Name,Vorname,Matrikelnummer\rOne,Aä,011\rTwo,B,012".encode(),
}


def read(folder, data):
    (folder / "class.csv").write_bytes(data)
    students, warnings = read_roster(folder / "class.csv")
    return [(student.id, student.name) for student in students], [str(warning) for warning in warnings]


@pytest.mark.parametrize("export", EXPORTS)
def test_gradebook_exports(tmp_path, export):
    assert read(tmp_path, EXPORTS[export]) == (CLASS, [])


def test_a_student_without_an_id_goes_by_the_next_column_or_by_name(tmp_path):
    students, warnings = read(tmp_path, b"ID number,Username,Name,Mark\n1,a,A,\n,b,B,\n,,C,\n,,,7\n---\n")
    assert students == [("1", "A"), ("b", "B"), ("C", "C")]
    assert len(warnings) == 2 and "class.csv:5:1: this row has no id or name" in warnings[0]


def test_in_a_single_column_a_comma_is_part_of_the_name(tmp_path):
    assert read(tmp_path, b'name\nOne, A\n"Two, B"\n')[0] == [("One, A", "One, A"), ("Two, B", "Two, B")]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"id\n1\n\n2\n1\n", r":5:1: `1` is also on line 2"),
        (b"1001\n1002\n", "no column is headed"),
        (b"id,name\n", "no students"),
        (b"id,name\n1,One, A\n", ":2:1: this row has more cells"),
        (b'id,note\n1,"late\n2,\n', ":2:1: .*not closed"),
        (b"id\n2.02E+11\n", "rounded"),
        (b"PK\x03\x04", "save it as CSV"),
        (b"id\n" + b"x" * 201, "over 200 characters"),
        (b"id\n" + b"\n".join(b"%d" % n for n in range(10_001)), "more than 10000"),
    ],
    ids=range(9),
)
def test_bad_rosters(tmp_path, data, message):
    with pytest.raises(ProblemError, match=message):
        read(tmp_path, data)


@pytest.mark.parametrize("count", [0, -1, 10_001])
def test_a_count_out_of_bounds(count):
    with pytest.raises(ProblemError, match="1 to 10000"):
        numbered(count)


def test_file_names_are_safe_and_differ_in_more_than_case():
    ids = ["ab", "AB", "ab_2", "../x", "..", "a\\b:c", "NUL", "con.txt", "-rf", "é" * 99, "O'Brien & Söhne"]
    safe = ["ab", "AB_2", "ab_2_2", "__x", "_", "a_b_c", "_NUL", "_con.txt", "_rf", "é" * 40, "O'Brien & Söhne"]
    assert list(stems(ids)) == safe
