/* The command line. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "common.h"

typedef enum { SOLVE = 1, FORWARD = 2, INFO = 4 } command;

typedef enum { DIFFUSION, CAPACITY, REACTION, SOURCE, DIRICHLET, NEUMANN, ROBIN } quantity;

/* A flag of the form [NAME=]VALUES. */
typedef struct {
    quantity what;
    const char *name; /* NULL for everywhere */
    double values[2];
} setting;

typedef struct {
    int count;
    double values[MAX_DIM];
} tuple;

typedef enum { CSV, VTU, PVD, PNG } file_format;

typedef struct {
    const char *path;
    file_format format;
} destination;

/* Numbers that were not given are NaN. */
typedef struct {
    command command;
    bool help, version, json, quiet;
    const char *data, *mesh, *column;
    int layout; /* LSBP_READ_ bits */
    int step, degree, refinements, threads;
    double duration, epsilon, data_error;
    tuple size, velocity;
    int slice_axis;
    double slice;
    int setting_count, time_count, output_count;
    setting *settings;
    double *times; /* rising */
    destination *outputs;
} options;

/* It keeps pointers into the arguments, and cuts some of them in two. */
outcome options_parse(int count, char **arguments, options *o);

void options_clear(options *o);

/* One line of the help, and how its value is read. */
typedef struct flag {
    const char *name, *value, *help; /* a switch has no value */
    int commands;
    outcome (*read)(const struct flag *f, char *text, options *o);
    size_t target; /* the offset of a member of the options, or whatever else `read` needs */
} flag;

/* It ends with a flag that has no name. */
extern const flag FLAGS[];

void print_help(command c);

#endif
