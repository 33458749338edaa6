"""The command's numbers, against closed forms."""

import json
from math import cos, exp, pi, sin

from command import MESHES, PLATE, TABLES, CommandTest


def mode(x: float, y: float) -> float:
    return cos(pi * x) * cos(pi * y)


class Grids(CommandTest):
    def test_a_mode_grows_back_at_its_rate(self) -> None:
        rate = 0.5 * pi**2 * (1 / 2**2 + 1)
        self.write_grid("end.csv", 21, 33, lambda x, y: 20 + exp(-0.1 * rate) * mode(x, y))
        self.backpar("solve end.csv --duration 0.1 --size 2,1 --diffusion 0.5 --at 0.05,0 -o u.csv")
        self.assertEqual([len(row) for row in self.read_rows("u_0000.csv")], [33] * 21)
        self.assert_grid("u_0000.csv", lambda x, y: 20 + mode(x, y), 0.03)
        self.assert_grid("u_0001.csv", lambda x, y: 20 + exp(-0.05 * rate) * mode(x, y), 0.01)

    def test_capacity_reaction_and_source_enter_the_equation(self) -> None:
        self.write_grid("start.csv", 1, 101, lambda x, _: 2 + cos(pi * x))
        self.backpar("forward start.csv --duration 0.2 --size 1 --capacity 2 --reaction 3 "
                     "--source 6 -o end.csv")
        self.assert_grid("end.csv", lambda x, _: 2 + exp(-0.1 * (pi**2 + 3)) * cos(pi * x), 1e-3)

    def test_a_flow_carries_a_wave(self) -> None:
        self.write_grid("start.csv", 1, 101, lambda x, _: exp(x) * sin(pi * x))
        self.backpar("forward start.csv --duration 0.1 --size 1 --velocity 2 --dirichlet all=0 "
                     "-o end.csv")
        self.assert_grid("end.csv", lambda x, _: exp(x - 0.1 * (pi**2 + 1)) * sin(pi * x), 1e-3)

    def test_each_kind_of_boundary_holds_its_steady_state(self) -> None:
        self.write_grid("u.csv", 6, 5, lambda _, y: 1 + 2 * y)
        for top in ("--dirichlet top=3", "--neumann top=2", "--robin top=4,3.5"):
            for command in ("solve", "forward --degree 2 --refine 1"):
                self.backpar(f"{command} u.csv --duration 0.1 --size 1,1 --dirichlet bottom=1 "
                             f"{top} -o v.csv")
                self.assert_grid("v.csv", lambda _, y: 1 + 2 * y, 1e-4)

    def test_a_held_body_reaches_its_steady_state_after_any_time(self) -> None:
        self.write_grid("u.csv", 9, 9, mode)
        for hold in ("--dirichlet left=3", "--robin top=1,3", "--reaction 2 --source 6"):
            self.backpar(f"forward u.csv --duration 1e20 {hold} -o v.csv")
            self.assert_grid("v.csv", lambda x, y: 3, 1e-9)

    def test_the_report_is_also_json(self) -> None:
        name = 'a"\\.csv'
        self.write_grid(name, 9, 9, mode)
        done = self.backpar("solve --duration 1 --epsilon 0.01 --json -o u.csv", name)
        report = json.loads(done.stdout)
        self.assertEqual((report["data"], report["size"], report["nodes"]), (name, [8, 8], 81))
        self.assertEqual((report["epsilon"], report["written"]), (0.01, ["u.csv"]))

    def test_a_pipe_takes_one_time_after_another(self) -> None:
        self.write_grid("u.csv", 1, 9, mode)
        (self.folder / "pipe.csv").symlink_to("/dev/stdout")
        done = self.backpar("forward u.csv --duration 1 --at 0,0.5,1 -o pipe.csv")
        self.assertEqual((len(done.stdout.splitlines()), self.files()), (3, ["pipe.csv", "u.csv"]))

    def test_a_warning_is_never_kept_quiet(self) -> None:
        self.write_grid("u.csv", 9, 9, lambda x, y: 20 + mode(x, y))
        done = self.backpar("solve u.csv --duration 1 --dirichlet all=0 --quiet --json -o v.csv")
        self.assertIn(f"warning: {json.loads(done.stdout)['warnings'][0]}", done.stderr)


class Meshes(CommandTest):
    def test_two_materials_share_one_flux(self) -> None:
        self.backpar("forward --duration 400 --diffusion 1 --dirichlet 1=0 -o u.csv "
                     "--source 2=1 --degree 2", PLATE, "--diffusion", "copper insert=4")
        for x, _, u in self.read_rows("u.csv", skip=1):
            self.assertAlmostEqual(u, x if x < 1 else 1.125 - (2 - x)**2 / 8, delta=1e-3)

    def test_a_result_serves_as_data_again(self) -> None:
        (self.folder / "u.csv").write_text("x,T\n" + "".join(
            f"{x},{cos(pi * x / 300)}\n" for x in range(301)))
        flags = "--duration 2000 --refine 1 --degree 2 --mesh"
        self.backpar(f"forward u.csv -o v.csv {flags}", MESHES / "made-rod-mm.msh")
        self.backpar(f"solve v.csv -o w.csv {flags}", MESHES / "made-rod-mm.msh")
        self.assertTrue((self.folder / "w.csv").read_text().startswith("x,u\n"))
        for x, u in self.read_rows("w.csv", skip=1):
            self.assertAlmostEqual(u, cos(pi * x / 300), delta=0.01)

    def test_info_describes_each_kind_of_file(self) -> None:
        mesh = json.loads(self.backpar("info --json", PLATE).stdout)
        self.assertEqual((mesh["cells"], mesh["x"], mesh["views"]), (16, [0, 2], ["T"]))
        self.assertIn({"tag": 2, "size": 8, "name": "copper insert"}, mesh["regions"])
        self.assertIn("1 cooled side (2 facets)", self.backpar("info", PLATE).stdout)
        self.assertIn("-25.5 to 130.5", self.backpar("info", TABLES / "grid-camera.csv").stdout)
        table = json.loads(self.backpar("info --json", TABLES / "points.csv").stdout)
        self.assertEqual(table["names"], ["x", "y", "T"])
