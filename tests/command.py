"""Running the command in a process of its own, without waiting each time for its libraries to load.

The process is forked from one that has imported the product, and has run nothing. Forks share the seed of Python's
hashes, so a test that two runs give the same bytes must start one afresh, by naming an environment variable.
"""

import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

FORKS = multiprocessing.get_context("forkserver")
LIBRARIES = ["statsmodels.regression.linear_model", "matplotlib.figure", "openpyxl"]
FORKS.set_forkserver_preload([*LIBRARIES, "beanalysis.cli", "beanalysis.workflows.package"])


def run(*words, cwd=None, **environment):
    command = [sys.executable, "-m", "beanalysis", *map(str, words)]
    if environment:
        return subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=os.environ | environment)
    with tempfile.TemporaryDirectory() as folder:
        streams = Path(folder, "stdout"), Path(folder, "stderr")
        fork = FORKS.Process(target=_as_the_command, args=(command[3:], cwd or Path.cwd(), dict(os.environ), streams))
        fork.start()
        fork.join()
        return subprocess.CompletedProcess(command, fork.exitcode, *(stream.read_text() for stream in streams))


def _as_the_command(words, cwd, environment, streams):
    for descriptor, stream in enumerate(streams, 1):
        os.dup2(os.open(stream, os.O_WRONLY | os.O_CREAT), descriptor)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = None
    sys.argv[1:] = words
    runpy.run_module("beanalysis", run_name="__main__", alter_sys=True)
