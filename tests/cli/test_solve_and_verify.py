"""`opi1sumu solve` and `opi1sumu verify`, as a shell sees them."""

import io
import json
import os
import re
import select
import signal
import subprocess
import sys
import warnings
from contextlib import redirect_stderr
from dataclasses import replace
from pathlib import Path
from unittest.mock import Mock

import pytest
from samples import workbook

from opi1sumu import __version__, read_schedule, solve
from opi1sumu._core.progress import progress

COMMAND = [sys.executable, "-m", "opi1sumu"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@pytest.fixture(autouse=True)
def files(cli):
    Path("jobs.csv").write_text("job,deadline\nСтол,2\nB,2\nC,3\n", encoding="utf-8")
    Path("contest.in").write_text("3 2 10\n2 2 3\n")


def test_the_table_leads_with_the_result(cli):
    done = cli("solve", "jobs.csv", "-m", 2, "--plot", "gantt.png")
    assert (done.status, done.err) == (0, "")
    assert done.out.startswith(
        "2 of 3 jobs on time, 1 late, on 2 machines.\nLate: Стол."
    )
    assert "5 operations by slot 2, where there is room for 4" in done.out
    assert Path("gantt.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("method", ["fast", "article"])
def test_a_saved_schedule_verifies_until_it_is_forged(cli, method):
    assert cli("solve", "contest.in", "--method", method, "-o", "out.json").out == ""
    assert cli("verify", "out.json", "--instance", "contest.in").status == 0
    document = json.loads(Path("out.json").read_text())
    document["certificate"]["forced"] += 1
    Path("out.json").write_text(json.dumps(document))
    done = cli("verify", "out.json")
    assert done.status == 1 and "out.json: the certificate claims 6" in done.err


@pytest.mark.parametrize(
    ("change", "status", "message"),
    [
        ({"slots": [3]}, 1, "1 slots for 2 machines"),
        ({"slots": [3, 4.5]}, 2, "jobs[0].slots"),
        ({"slots": [3, 2**70]}, 2, "jobs[0].slots"),
        ({"on_time": "no"}, 2, "jobs[0].on_time"),
        ({"deadline": 1}, 1, "not those of the instance"),
    ],
)
def test_a_damaged_schedule(cli, change, status, message):
    document = json.loads(cli("solve", "contest.in", "--format", "json").out)
    document["jobs"][0] |= change
    Path("out.json").write_text(json.dumps(document))
    done = cli("verify", "out.json", "--instance", "contest.in")
    assert done.status == status and message in done.err


def test_the_method_is_followed(cli):
    Path("roomy.txt").write_text("9\n9\n")
    answers = []
    for method in ("fast", "article"):
        cli("solve", "roomy.txt", "-m", 2, "--method", method, "-o", "out.json")
        answers.append(solve([9, 9], 2, method=method).slots.tolist())
        assert read_schedule("out.json").slots.tolist() == answers[-1]
    assert answers[0] != answers[1]


@pytest.mark.parametrize(
    ("options", "lead"),
    [
        ("", "3 of 4 jobs on time"),
        ("--objective late-weight", "The late jobs weigh 3 in all."),
        ("--weight-column price --time-limit 9.5", "The late jobs weigh 0.5 in all."),
        ("--objective max-lateness", "The largest lateness is 1 slot."),
        ("--objective total-tardiness", "The total tardiness is 2 slots."),
    ],
)
def test_each_objective_is_solved_saved_and_verified(cli, options, lead):
    Path("w.csv").write_text(
        "job,deadline,weight,price\nA,2,3,0.5\nB,2,3,9\nC,3,2,9\nD,3,2,9\n"
    )
    command = ["solve", "w.csv", "-m", 2, *options.split()]
    assert cli(*command).out.startswith(lead)
    assert lead in cli(*command, "-o", "out.json").err
    done = cli("verify", "out.json")
    assert done.status == 0 and lead in done.out


@pytest.mark.parametrize("options", ["", "--format csv", "--format json", "-o r.xlsx"])
def test_a_result_that_is_not_proved_says_so_once(cli, monkeypatch, options):
    def cut_short(*arguments, time_limit, **keywords):
        assert time_limit == 0.25
        warnings.warn("the search stopped early", stacklevel=1)
        return replace(solve(*arguments, **keywords), bound=1)

    monkeypatch.setattr("opi1sumu._cli.solve.solve", cut_short)
    command = "solve jobs.csv -m 9 --objective total-tardiness --time-limit 0.25"
    done = cli(*command.split(), *options.split())
    assert done.status == 0 and (done.out + done.err).count("Not proved optimal") == 1
    assert "note: the search stopped early\n" in done.err


@pytest.mark.parametrize("seconds", ["0", "-1", "nan", "soon"])
def test_a_bad_time_limit(cli, capsys, seconds):
    with pytest.raises(SystemExit, match="2"):
        cli("solve", "jobs.csv", "--time-limit", seconds)
    assert "seconds above 0" in capsys.readouterr().err


def test_the_screen_is_short_and_a_file_is_whole(cli):
    Path("many.txt").write_text("99\n" * 70)
    assert cli("solve", "many.txt", "-m", 2).out.count("\n") < 30
    done = cli("solve", "many.txt", "-m", 2, "-o", "r.pdf")
    assert done.status == 0 and "r.pdf is a table in plain text, not PDF" in done.err
    assert Path("r.pdf").read_text().count(" 99 ") == 70


@posix_only
@pytest.mark.parametrize(("mode", "linked"), [("ab", False), ("wb", True)])
def test_an_open_stream_is_written_where_it_stands(cli, mode, linked):
    with Path("log").open(mode, buffering=0) as log:
        log.write(b"before\n")
        name = f"/dev/fd/{log.fileno()}"
        if linked:  # as /dev/stdout is
            Path("stdout").symlink_to(name)
            name = "stdout"
        cli("solve", "contest.in", "--format", "contest", "-o", name)
        log.write(b"after\n")
    assert Path("log").read_text().startswith("before\n10\n")
    assert Path("log").read_text().splitlines()[5:] == ["after"]


@posix_only
def test_progress_against_a_limit(monkeypatch):
    def shown():
        assert select.select([ours], [], [], 60)[0], "nothing reached the terminal"
        return os.read(ours, 100_000)

    ours, theirs = os.openpty()
    monkeypatch.setattr("opi1sumu._core.progress.QUIET_SECONDS", 0.01)
    with os.fdopen(theirs, "w") as terminal, redirect_stderr(terminal):
        with progress("solving", 60):
            assert re.search(rb"solving\.\.\. \d+ s of 60 \|", shown())
        terminal.flush()
        assert shown().endswith(b"\r")
    os.close(ours)


def test_contest_output(cli):
    assert (
        cli("solve", "contest.in", "--format", "contest").out == "10\n3 4\n1 2\n2 1\n"
    )


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        ("10\r\n1 2\r\n9 8\r\n\r\n3 1\r\n", 0, "Valid and optimal"),
        ("20\n3 4\n4 3\n1 2", 1, "valid, but not optimal: it has 2 late jobs"),
        ("0\n3 4\n1 2\n2 1", 1, "line 1: the fine is given as 0"),
        ("10\n3 4\n3 2\n1 1", 1, "line 3: jobs 1 and 2 are both on machine 1"),
        ("10\n3 3\nx\n2 1", 1, "line 2: job 1 is on two machines"),
        ("10\n3 4\n1\n2 1", 1, "line 3: '1' should be 2 slots"),
        ("10\n3 4\n1 2", 1, "slots on 2 lines, for 3 jobs"),
        ("10\n3 4\n1 2\n2 1\n5 6", 1, "line 5"),
        ("", 1, "empty"),
    ],
)
def test_a_students_answer(cli, answer, status, message):
    Path("answer.txt").write_bytes(answer.encode())
    done = cli("verify", "answer.txt", "--instance", "contest.in")
    assert done.status == status and message in done.out + done.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve jobs.csv", "add -m"),
        ("solve missing.csv -m 2", "missing.csv: No such file"),
        ("solve contest.in -m 3 -o out.json", "--input-format"),
        ("solve jobs.csv -m 1000000000", "limit"),
        ("solve jobs.csv -m 2 -o ./jobs.csv", "is the input file"),
        ("solve jobs.csv -m 2 -o a.png --plot a.png", "both name"),
        ("solve jobs.csv -m 2 -o no/out.json --plot a.png", "does not exist"),
        ("solve jobs.csv -m 2 --plot a.doc", ".png"),
        ("solve jobs.csv -m 2 -o out.ods", ".xlsx or .csv"),
        ("solve missing.csv -o out.xls", ".xlsx or .csv"),
        ("solve missing.csv -o out.xlsx --format csv", "change the ending"),
        ("solve jobs.csv -m 20000 -o out.xlsx --plot a.png", "16,381 machines"),
        ("solve missing.csv -o new/", "new/: this is a folder's name"),
        ("solve missing.csv --plot a.png/", "a.png/: this is a folder's name"),
        ("solve missing.csv --objective max-lateness --method article", "--method"),
        ("solve missing.csv --weight-column w --method article", "--method"),
        ("solve missing.csv --weight-column w --objective late-count", "no weights"),
        ("solve missing.csv --weight-column w --format contest", "contest format"),
        ("verify contest.in", "--instance"),
        ("book build", "checkout"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(cli, arguments, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = cli(*arguments.split())
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_input_is_safe_behind_a_link_or_a_redirection(cli):
    os.link("jobs.csv", "twin.csv")
    assert cli("solve", "jobs.csv", "-m", 2, "-o", "twin.csv").status == 2
    with Path("jobs.csv").open() as stdin:
        command = [*COMMAND, "solve", "-", "-m", "2", "-o", "jobs.csv"]
        assert subprocess.run(command, stdin=stdin, **PIPES).returncode == 2


def test_a_missing_extra_is_named(cli, monkeypatch):
    monkeypatch.setattr("opi1sumu._errors.find_spec", lambda name: None)
    for command, extra in [
        ("lab", "notebooks"),
        ("slides", "notebooks"),
        ("benchmark",) * 2,
    ]:
        done = cli(command)
        assert done.status == 2 and f"[{extra}]" in done.err


def test_version():
    assert __version__ in subprocess.check_output([*COMMAND, "--version"], text=True)


def test_a_console_without_cyrillic():
    command = [*COMMAND, "solve", "jobs.csv", "-m", "2"]
    done = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "ascii"}, **PIPES
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert rb"Late: \u0421" in done.stdout


@posix_only
def test_a_closed_pipe_is_quiet():
    Path("many.txt").write_text("deadline\n" + "9\n" * 9000)
    command = [*COMMAND, "solve", "many.txt", "-m", "2", "--format", "json"]
    with subprocess.Popen(command, **PIPES) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@posix_only
def test_a_pipe_that_closes_before_a_short_result_is_quiet(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        command = [*COMMAND, "solve", "contest.in"]
        done = subprocess.run(command, stdout=pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (141, b"")


@posix_only
def test_a_terminal_sees_progress_and_ctrl_c_is_quiet():
    ours, terminal = os.openpty()
    with subprocess.Popen(
        [*COMMAND, "solve", "-", "-m", "2"],
        stdin=subprocess.PIPE,
        stderr=terminal,
        # A test run in the background would pass on an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"reading..." in os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    said = os.read(ours, 10_000)
    os.close(ours), os.close(terminal)
    assert b"interrupted" in said and b"Traceback" not in said


@pytest.mark.parametrize(
    ("content", "options", "jobs"),
    [
        (b"2 1\n5 6\n", "--input-format list", {"1": 2, "2": 1, "3": 5, "4": 6}),
        (b"job,deadline,moved\nA,2,7\n", "--deadline-column moved", {"A": 7}),
        (b"job,deadline,code\nA,2,X\n", "--name-column code", {"X": 2}),
        (b"job;deadline\nA;1,500\n", "--decimal point", {"A": 1500}),
        (b"job;deadline\nA;1,500\n", "--decimal comma", {"A": 1}),
        ("job,deadline\nСтол,2\n".encode("koi8-r"), "--encoding koi8-r", {"Стол": 2}),
        (workbook(Old=[["d"], [2]], New=[["d"], [7]]), "--sheet New", {"1": 7}),
    ],
    ids=["form", "deadlines", "names", "point", "comma", "encoding", "sheet"],
)
def test_each_option_reaches_the_reader(cli, content, options, jobs):
    Path("given").write_bytes(content)
    done = cli("solve", "given", "-m", 1, "--format", "json", *options.split())
    solved = json.loads(done.out)["jobs"]
    assert {job["name"]: job["deadline"] for job in solved} == jobs


@pytest.mark.parametrize(
    ("options", "start"),
    [
        ("--format table -o out", b"2 of 3 jobs"),
        ("--format tsv -o out", b"job\tdeadline\t"),
        ("--format xlsx -o out.xlsx", b"PK"),
        ("--plot out.SVG", b"<?xml"),
        ("--plot out.pdf", b"%PDF"),
    ],
)
def test_a_file_has_the_format_that_was_asked_for(cli, options, start):
    assert cli("solve", "contest.in", *options.split()).status == 0
    assert Path(options.split()[-1]).read_bytes().startswith(start)


def test_a_workbook_is_kept_off_a_terminal(cli, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    done = cli("solve", "contest.in", "--format", "xlsx")
    assert (done.status, done.out) == (2, "") and "not text" in done.err
    assert cli("solve", "contest.in", "-o", "out.xlsx").status == 0


@pytest.mark.parametrize("option", ["-m 0", "-m 1.5", "--objective makespan"])
def test_a_bad_option_is_a_usage_error(cli, option):
    with pytest.raises(SystemExit, match="2"):
        cli("solve", "jobs.csv", "-m", 2, *option.split())


def test_standard_input_is_solved_and_verified(cli, monkeypatch):
    def piped(name, *arguments):
        stdin = io.TextIOWrapper(io.BytesIO(Path(name).read_bytes()))
        monkeypatch.setattr(sys, "stdin", stdin)
        return cli(*arguments)

    Path("out.json").write_text("an earlier result")
    assert piped("contest.in", "solve", "-", "-o", "out.json").status == 0
    assert piped("out.json", "verify", "-", "--instance", "contest.in").status == 0
    assert piped("contest.in", "verify", "out.json", "--instance", "-").status == 0
    done = piped("out.json", "verify", "-", "--instance", "-")
    assert done.status == 2 and "only one of the two" in done.err


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [(MemoryError, 2, "not enough memory"), (KeyboardInterrupt, 130, "interrupted")],
)
def test_a_solve_that_breaks_off_keeps_the_old_result(
    cli, monkeypatch, error, status, message
):
    monkeypatch.setattr("opi1sumu._cli.solve.solve", Mock(side_effect=error))
    Path("out.json").write_text("old")
    done = cli("solve", "contest.in", "-o", "out.json")
    assert done.status == status and message in done.err
    assert Path("out.json").read_text() == "old"


def test_what_the_reader_left_out_is_said_beside_the_result(cli):
    Path("summed.csv").write_text("job,deadline\nA,2\nB,3\nTotal,5\n")
    done = cli("solve", "summed.csv", "-m", 1, "--format", "contest")
    assert done.out == "0\n1\n2\n" and "'Total'" in done.err


@pytest.mark.parametrize(
    ("label", "advice"), [("profit", "--weight-column"), ("w", "--objective")]
)
def test_only_a_command_that_takes_weights_advises_them(cli, label, advice):
    # Too many jobs for the worksheet, so that `explain` stops after its notes.
    Path("jobs.csv").write_text(f"deadline,{label}\n" + "1,5\n" * 25)
    assert advice in cli("solve", "jobs.csv", "-m", 1).err
    said = cli("explain", "jobs.csv", "-m", 1, "-o", "out.ipynb").err
    assert "all jobs weigh the same" in said and "--" not in said
