# Some of the examples, against an installed backpar:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(backpar_examples C CXX Fortran)

find_package(backpar REQUIRED OPTIONAL_COMPONENTS mpi)

add_executable(first first.c)
target_link_libraries(first backpar::backpar m)

add_executable(first_static first.c)
target_link_libraries(first_static backpar::static)

add_executable(handles handles.cpp)
target_link_libraries(handles backpar::backpar)

add_executable(first_f90 first.f90 ${backpar_FORTRAN_MODULE})
target_link_libraries(first_f90 backpar::backpar)

if(backpar_mpi_FOUND)
  add_executable(distributed distributed.c)
  target_link_libraries(distributed backpar::mpi m)
endif()
