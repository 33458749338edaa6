#include "options.h"

static const char USAGE[] =
    "backpar runs diffusion backwards: it recovers what a blurred field looked like earlier.\n"
    "\n"
    "Usage:\n"
    "  backpar solve   DATA --duration T [--size LX[,LY] | --mesh FILE] [flags] -o OUT\n"
    "  backpar forward DATA --duration T [--size LX[,LY] | --mesh FILE] [flags] -o OUT\n"
    "  backpar info    FILE\n"
    "\n"
    "solve takes DATA as the state at the end and writes the start. forward does the opposite.\n"
    "info says how a file is understood. The equation, in any consistent units, is\n"
    "\n"
    "  C (du/dt + V . grad u) - div(K grad u) + R u = F\n"
    "\n"
    "DATA is a grid of numbers with its first row at the top, or a Gmsh file with $NodeData. With\n"
    "--mesh it is a table with the columns x, y, z (as many as the mesh has) and a value.\n"
    "The boundary is insulated unless a flag says otherwise. NAME is a physical group's name or\n"
    "number, or all. The sides of a grid are left, right, bottom and top.\n"
    "\n"
    "Flags (with their defaults):\n";

static const char EXAMPLES[] =
    "\n"
    "Examples:\n"
    "  A camera's frame of a steel plate 0.2 m wide, as it was 5 s before:\n"
    "    backpar solve frame.csv --duration 5 --size 0.2 --diffusion 1.2e-5 -o before.png\n"
    "  A part of two materials with a cooled side, as a series for ParaView:\n"
    "    backpar solve nodes.csv --mesh part.msh --duration 60 --diffusion 1.2e-5 \\\n"
    "        --diffusion insert=1.1e-4 --dirichlet cooled=20 -o history.pvd\n"
    "  Check a result by running it forward again:\n"
    "    backpar forward before.csv --duration 5 --size 0.2 --diffusion 1.2e-5 -o again.csv\n"
    "\n"
    "The exit status is 0 if a result was written, 1 after a failure, and 2 for wrong usage.\n";

void print_help(command c)
{
    enum { FLAG_WIDTH = 23 };
    fputs(USAGE, stdout);
    for (const flag *f = FLAGS; f->name; f++)
        if (!c || (f->commands & (int)c))
            printf("  %s %-*s %s\n", f->name, FLAG_WIDTH - (int)strlen(f->name),
                   f->value ? f->value : "", f->help);
    fputs(EXAMPLES, stdout);
}
