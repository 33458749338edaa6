// A plate of two squares, with the view T = 1 + 2x + 3y. "gmsh plate.geo -" writes the plate-*.msh.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {2, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, -4, -3, -2}; Plane Surface(2) = {2};
Transfinite Curve{1:7} = 3; Transfinite Surface{1, 2};
Physical Surface("steel", 1) = {1};
Physical Surface("copper insert", 2) = {2};
Physical Surface("plate", 3) = {1, 2};
Physical Curve("cooled side", 1) = {6};
Physical Curve(5) = {1, 2};
Physical Curve("joint", 7) = {7};
Mesh 2;

Plugin(NewView).Run;
Plugin(ModifyComponents).Expression0 = "1 + 2 * x + 3 * y";
Plugin(ModifyComponents).Run;
View[0].Name = "T";
PostProcessing.Format = 5;
PostProcessing.SaveInterpolationMatrices = 0;
For binary In {0:1}
  Mesh.Binary = binary;
  For k In {0:1}
    Mesh.MshFileVersion = k ? 4.1 : 2.2;
    stem = Sprintf("plate-%g-", Mesh.MshFileVersion);
    Save View[0] StrCat(stem, StrChoice(binary, "binary.msh", "text.msh"));
  EndFor
EndFor

Delete View[0];

Mesh.SaveParametric = 1;
Save "plate-parametric-4.1.msh";
Mesh.Binary = 0;
Mesh.MshFileVersion = 2.2;
SetOrder 2;
Save "plate-parametric-2.2.msh";

Mesh.SaveParametric = 0;
Mesh.MshFileVersion = 4.1;
Mesh.PartitionCreateGhostCells = 1;
Mesh 1;
Mesh 2;
PartitionMesh 2;
Save "plate-partitioned.msh";
