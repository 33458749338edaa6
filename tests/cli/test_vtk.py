"""The command's VTK files and pictures, as VTK and meshio read them."""

from xml.etree import ElementTree

import meshio
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from command import MESHES, PLATE, CommandTest

DOMAINS = {1: MESHES / "made-rod-mm.msh", 2: PLATE, 3: MESHES / "cube.msh"}
MEASURES = {1: 300, 2: 2, 3: 1}


class Files(CommandTest):
    def write_plane(self, dim: int) -> None:
        """A table of 1.5 + 2x + 3y + 4z at the corners of a box that holds the mesh."""
        sides = [[-1, 301]] if dim == 1 else [[-1, 3]] * dim
        points = np.stack(np.meshgrid(*sides), -1).reshape(-1, dim)
        np.savetxt(self.folder / "u.csv", np.c_[points, 1.5 + points @ [2, 3, 4][:dim]])

    def test_each_node_lies_where_vtk_expects_it(self) -> None:
        for dim, mesh in DOMAINS.items():
            self.write_plane(dim)
            for degree in range(1, 5):
                self.backpar(f"forward u.csv --duration 1e-9 --at 0 --degree {degree} -o u.vtu "
                             "--mesh", mesh)
                reader = vtkXMLUnstructuredGridReader()
                reader.SetFileName(str(self.folder / "u.vtu"))
                reader.Update()
                grid = reader.GetOutput()
                measure = 0.0
                for index in range(grid.GetNumberOfCells()):
                    cell = grid.GetCell(index)
                    nodes = vtk_to_numpy(cell.GetPoints().GetData())[:, :dim]
                    edges = nodes[1:dim + 1] - nodes[0]
                    places = np.reshape(cell.GetParametricCoords(), (-1, 3))[:, :dim]
                    self.assertLess(abs(nodes[0] + places @ edges - nodes).max(), 1e-10)
                    measure += np.linalg.det(edges) / [1, 2, 6][dim - 1]
                self.assertAlmostEqual(measure, MEASURES[dim])
                plane = 1.5 + vtk_to_numpy(grid.GetPoints().GetData()) @ [2, 3, 4]
                np.testing.assert_allclose(vtk_to_numpy(grid.GetPointData().GetScalars()), plane,
                                           rtol=1e-6)

    def test_a_series_holds_the_csv_files_values_to_the_last_bit(self) -> None:
        self.backpar("solve --duration 0.1 --at 0,0.025,0.1 -o a&b.pvd -o u.csv", PLATE)
        listed = list(ElementTree.parse(self.folder / "a&b.pvd").iter("DataSet"))
        self.assertEqual([float(item.attrib["timestep"]) for item in listed], [0, 0.025, 0.1])
        for index, item in enumerate(listed):
            mesh = meshio.read(self.folder / item.attrib["file"])
            self.assertEqual(mesh.cells_dict["triangle"].shape, (16, 3))
            np.testing.assert_array_equal(np.c_[mesh.points[:, :2], mesh.point_data["u"]],
                                          self.read_rows(f"u_{index:04}.csv", skip=1))

    def read_picture(self, name: str) -> np.ndarray:
        """Its rows run from the bottom up."""
        reader = vtkPNGReader()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        width, height, _ = reader.GetOutput().GetDimensions()
        pixels = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())
        return pixels.reshape(height, width, 3).astype(int)

    def test_a_map_is_upright_and_grows_lighter_with_the_value(self) -> None:
        self.write_grid("u.csv", 9, 9, lambda _, y: y)
        self.backpar("solve u.csv --duration 1e-6 -o u.png")
        picture = self.read_picture("u.png")
        for share in (0.25, 0.65):
            column = picture[:, int(share * picture.shape[1])]
            coloured = column[np.ptp(column, axis=1) > 0]
            light = (coloured / 255)**2.2 @ [0.2126, 0.7152, 0.0722]
            self.assertGreater(len(light), 400)
            self.assertTrue((np.diff(light[::20]) > 0).all())

    def test_curves_are_grey_and_slices_are_coloured(self) -> None:
        for dim, flags in ((1, ""), (3, "--slice x=0.25")):
            self.write_plane(dim)
            self.backpar(f"solve u.csv --duration 0.01 -o u.png {flags} --mesh", DOMAINS[dim])
            self.assertEqual(np.ptp(self.read_picture("u.png"), axis=2).any(), dim == 3)

    def test_a_title_keeps_clear_of_the_axis_name_on_a_narrow_map(self) -> None:
        self.write_grid("u.csv", 60, 3, lambda _, y: y)
        self.backpar("forward u.csv --duration 1 -o u.png")
        picture = self.read_picture("u.png")[::-1]
        above = picture[:np.ptp(picture, axis=2).any(axis=1).argmax()]
        inked = (above < 255).any(axis=(1, 2)).astype(int)
        self.assertEqual((np.diff(inked) == 1).sum(), 3, "the titles, the names and the frames")
