import os
import resource
import signal
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pandas as pd
import pytest

from hydrovine.runner import fork_server, hooks
from hydrovine.runner.hand_over.sitecustomize import ADDRESS
from studies import snakemake

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="jobs are forked only on Linux")
START = "import os, sys, time\nimport hydrovine.runner.quick_start\n"
SAY_IF_FORKED = "print('matplotlib' in sys.modules)"


@pytest.fixture(scope="module")
def address():
    """A server, which only the jobs that are given its address can find."""
    with fork_server.running():
        found = os.environ.pop(ADDRESS)
        yield found
        os.environ[ADDRESS] = found


def start(folder, address, code, **environment):
    (folder / "job.py").write_text(START + code)
    return subprocess.Popen(
        [sys.executable, "job.py", "an argument"],
        cwd=folder,
        env=os.environ | {ADDRESS: address, "OMP_NUM_THREADS": "1"} | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def run(*job, **environment):
    process = start(*job, **environment)
    out, error = process.communicate(timeout=120)
    return process.returncode, out.strip(), error


def test_a_forked_job_has_its_own_folder_environment_and_arguments(tmp_path, address):
    code = f"{SAY_IF_FORKED}\nimport tempfile\nprint(os.getcwd(), tempfile.gettempdir(), sys.argv)"
    (scratch := tmp_path / "scratch ü").mkdir()
    status, out, _ = run(tmp_path, address, code, TMPDIR=str(scratch))
    assert (status, out) == (0, f"True\n{tmp_path} {scratch} ['job.py', 'an argument']")


def test_a_job_leaves_nothing_to_the_next(tmp_path, address):
    code = "import numpy\nprint(hasattr(numpy, 'mark'), os.environ.get('MARK'))\nnumpy.mark = 1"
    assert run(tmp_path, address, code, MARK="first")[1] == "False first"
    assert run(tmp_path, address, code)[1] == "False None"


@pytest.mark.parametrize(
    ("code", "status", "message"),
    [
        ("sys.exit()", 0, ""),
        ("sys.exit(3)", 3, ""),
        ("sys.exit('no such station')", 1, "no such station"),
        ("1 / 0", 1, "ZeroDivisionError"),
        ("os.kill(os.getpid(), 9)", 1, "runs out of memory"),
    ],
)
def test_a_jobs_failure_reaches_snakemake(tmp_path, address, code, status, message):
    found, _, error = run(tmp_path, address, code)
    assert found == status
    assert message in error if message else not error


def test_a_job_ends_when_snakemake_kills_it(tmp_path, address):
    job = start(tmp_path, address, "print(os.getpid(), flush=True)\ntime.sleep(600)")
    assert int(job.stdout.readline()) != job.pid
    job.send_signal(signal.SIGKILL)
    assert job.communicate(timeout=120) == ("", "")  # the fork holds these pipes while it lives


def test_a_job_runs_itself_without_a_server_or_with_several_threads(tmp_path, address):
    assert run(tmp_path, str(tmp_path / "gone"), SAY_IF_FORKED)[:2] == (0, "False")
    assert run(tmp_path, address, SAY_IF_FORKED, OMP_NUM_THREADS="2")[:2] == (0, "False")


def test_another_script_is_left_alone_with_its_own_sitecustomize(tmp_path, address):
    (tmp_path / "sitecustomize.py").write_text("import sys\nprint('matplotlib' in sys.modules)")
    (tmp_path / "other.py").write_text("import os\nprint(os.getpid())")
    search_path = os.pathsep.join([os.environ["PYTHONPATH"], str(tmp_path)])
    environment = os.environ | {ADDRESS: address, "OMP_NUM_THREADS": "1", "PYTHONPATH": search_path}
    command = [sys.executable, tmp_path / "other.py"]
    other = subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)
    assert other.communicate(timeout=120)[0].split() == ["False", str(other.pid)]


def test_a_jobs_time_and_memory_are_recorded_and_count_towards_the_run(tmp_path):
    code = (
        "import types\nfrom hydrovine.runner.jobs import logged\n"
        "with logged(types.SimpleNamespace(log=['stage.log'])):\n"
        "    len(b'1' * 400 * 2**20)\n"
        "    while time.process_time() < 1: pass\n"
        "print(time.process_time())"
    )
    with fork_server.running():
        own = os.environ[ADDRESS]
        used = float(run(tmp_path, own, code)[1])
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - sum(before[:2]) > used
    assert ADDRESS not in os.environ
    assert not Path(own).parent.exists()
    job = pd.read_csv(tmp_path / "stage.benchmark.tsv", sep="\t").iloc[0]
    columns = "s h:m:s max_rss max_vms max_uss max_pss io_in io_out mean_load cpu_time"
    assert " ".join(job.index) == columns
    assert 1 <= job.cpu_time <= used + 0.005
    assert job.max_vms > job.max_rss > 400 > job.max_pss


def test_the_server_ends_and_tidies_up_when_snakemake_is_killed():
    code = (
        "import os, time\nfrom hydrovine.runner import fork_server\n"
        "with fork_server.running():\n    print(flush=True)\n    time.sleep(600)"
    )
    with TemporaryDirectory() as scratch:  # pytest's folders can be too long for a socket's path
        command, environment = [sys.executable, "-c", code], os.environ | {"TMPDIR": scratch}
        parent = subprocess.Popen(command, env=environment, stdout=subprocess.PIPE)
        parent.stdout.readline()
        assert os.listdir(scratch)
        parent.kill()
        parent.communicate(timeout=120)  # the server holds this pipe while it lives
        assert not os.listdir(scratch)


@pytest.mark.parametrize(
    ("local", "methods", "served"), [(True, (), True), (False, (), False), (True, ["conda"], False)]
)
def test_only_local_jobs_in_snakemakes_own_python_are_served(local, methods, served):
    deployment = SimpleNamespace(deployment_method=methods)
    with hooks._until_the_end:
        hooks.serve_local_jobs(SimpleNamespace(local_exec=local, deployment_settings=deployment))
        assert (ADDRESS in os.environ) == served
    hooks.serve_local_jobs(SimpleNamespace())  # a Snakemake that has renamed these
    assert ADDRESS not in os.environ


@pytest.mark.parametrize(("flags", "forked"), [((), "True"), (("--no-hooks",), "False")])
def test_snakemake_has_its_jobs_forked_unless_hooks_are_off(tmp_path, flags, forked):
    (tmp_path / "job.py").write_text(
        START + "print('matplotlib' in sys.modules, end='', file=open(snakemake.output[0], 'w'))"
    )
    (tmp_path / "Snakefile").write_text(
        "from hydrovine.runner import hooks\n"
        "onstart: hooks.start(workflow)\n"
        "rule job:\n    output: 'forked.txt'\n    script: 'job.py'\n"
    )
    done = snakemake(tmp_path, *flags)
    assert done.returncode == 0, done.stdout
    assert (tmp_path / "forked.txt").read_text() == forked
