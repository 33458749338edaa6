// The unit cube. "gmsh -3 cube.geo" writes cube.msh.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Transfinite Curve{:} = 2;
Physical Volume("block", 1) = {1};
Physical Surface("base", 2) = {5};
