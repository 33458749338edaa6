"""What the command says and leaves behind when something goes wrong."""

import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

from command import BACKPAR, PLATE, CommandTest

SOLVE = "solve u.csv --duration 1 -o v.csv"


class Usage(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_grid("u.csv", 20, 20, lambda x, y: x * y)

    def test_help_and_version(self) -> None:
        for line in ("--help", "help", "solve -h"):
            self.assertIn("Examples:", self.backpar(line).stdout)
        self.assertRegex(self.backpar("--version").stdout, r"^backpar \d+\.\d+\.\d+\n$")

    def test_wrong_usage_is_status_2_and_names_the_cause(self) -> None:
        for line, words in {
            "": "usage",
            "slove u.csv": 'did you mean "solve"',
            "solve u.csv -o v.csv": "--duration T is missing",
            "solve u.csv --duration 1": "-o OUT is missing",
            "forward u.csv --epsilon 1": "does not apply to forward",
            f"{SOLVE} --difusion 2": 'did you mean "--diffusion"',
            f"{SOLVE} --dirichlet lfet=0": 'did you mean "left"',
            f"{SOLVE} --dirichlet 0": "a name before the =",
            f"{SOLVE} --diffusion -1": "positive",
            f"{SOLVE} --diffusion 1,5": '"1,5"',
            f"{SOLVE} --duration nan": '"nan"',
            f"{SOLVE} --size": "needs a value",
            f"{SOLVE} --at 2": "not between 0 and the duration",
            f"{SOLVE} --degree 9": "from 1 to 4",
            f"{SOLVE} --velocity 1": "the domain is 2D",
            f"{SOLVE} --slice z=0": "for a 3D mesh",
            f"{SOLVE} -o v.jpg": ".png",
            f"{SOLVE} -o ./u.csv": "would overwrite the input",
        }.items():
            done = self.backpar(line, status=2)
            self.assertIn(words, done.stderr)
            self.assertEqual((done.stdout, self.files()), ("", ["u.csv"]))

    def test_a_failure_is_status_1_and_writes_nothing(self) -> None:
        (self.folder / "gap.csv").write_text("1.5,2\n3,nan\n")
        for line, words in {
            "solve absent.csv --duration 1 -o v.csv": "absent.csv",
            "solve gap.csv --duration 1 -o v.csv": "gap.csv:2:2:",
            f"{SOLVE} -o absent/v.png": "absent/v.png",
            f"{SOLVE} --refine 200": "limit",
            f"{SOLVE} --size 1e-8": "check the units",
            "forward u.csv --duration 1 --capacity 1e-20 -o v.csv": "check the units",
        }.items():
            self.assertIn(words, self.backpar(line, status=1).stderr)
            self.assertEqual(self.files(), ["gap.csv", "u.csv"])

    def test_a_mistyped_region_gets_the_nearest_name(self) -> None:
        done = self.backpar("solve --duration 1 --diffusion stel=2 -o v.csv", PLATE, status=2)
        self.assertIn('did you mean "steel"', done.stderr)

    def test_an_input_is_safe_behind_a_link_or_a_numbered_name(self) -> None:
        (self.folder / "v_0001.csv").symlink_to("u.csv")
        self.assertIn("overwrite", self.backpar(f"{SOLVE} --at 0,1", status=2).stderr)

    def test_a_write_that_fails_leaves_no_part_of_a_series(self) -> None:
        done = subprocess.run(
            [BACKPAR, *"forward u.csv --duration 1 -o v.pvd".split()], cwd=self.folder,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
            capture_output=True, text=True, check=False)
        self.assertEqual((done.returncode, self.files()), (1, ["u.csv"]))
        self.assertIn("cannot write", done.stderr)

    def test_a_limit_on_memory_gives_a_result_or_a_message(self) -> None:
        if b"__asan_init" in Path(BACKPAR).read_bytes():
            self.skipTest("AddressSanitizer cannot start under such a limit")
        os.mkfifo(self.folder / "pipe")
        line = "solve pipe --duration 1 --refine 2 --threads 4 -o v.csv"
        for megabytes, status in ((60, 1), (200, 0), (330, 0), (1500, 0)):
            with subprocess.Popen([BACKPAR, *line.split()], cwd=self.folder, text=True,
                                  env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
                                  stderr=subprocess.PIPE) as process:
                with open(self.folder / "pipe", "wb") as pipe:
                    pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[0])
                    limit = pages * resource.getpagesize() + megabytes * 10**6
                    resource.prlimit(process.pid, resource.RLIMIT_AS, (limit, limit))
                    resource.prlimit(process.pid, resource.RLIMIT_CPU, (60, 60))
                    pipe.write((self.folder / "u.csv").read_bytes())
                message = process.communicate()[1]
            self.assertEqual(process.returncode, status, message)
            self.assertIn("ulimit" if status else "written", message)

    def test_the_progress_bar_is_for_a_terminal_only(self) -> None:
        self.assertNotIn("%", self.backpar(SOLVE).stderr)
        screen, terminal = pty.openpty()
        with subprocess.Popen([BACKPAR, *SOLVE.split()], cwd=self.folder, stderr=terminal):
            os.close(terminal)
            shown = b""
            while b"written" not in shown:
                shown += os.read(screen, 4096)
        os.close(screen)
        self.assertIn(b"%", shown)

    def test_ctrl_c_ends_the_run_and_leaves_nothing(self) -> None:
        os.mkfifo(self.folder / "pipe")
        line = "solve pipe --duration 1 -o v.csv"
        with subprocess.Popen([BACKPAR, *line.split()], cwd=self.folder, stderr=subprocess.PIPE,
                              text=True) as process, open(self.folder / "pipe", "wb"):
            process.send_signal(signal.SIGINT)
            self.assertIn("interrupted", process.communicate()[1])
        self.assertEqual((process.returncode, self.files()), (1, ["pipe", "u.csv"]))
