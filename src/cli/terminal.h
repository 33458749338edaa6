/* Ctrl-C, and the progress bar. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "common.h"

/* From now on an interrupt ends the command at once, even within a long factorisation. */
void catch_interrupts(void);

/* Between these two a temporary file may exist, so an interrupt waits. The second is false if one
 * came. */
void hold_interrupts(void);
bool release_interrupts(void);

typedef struct {
    double epsilon, first_residual;
    int percent;
    bool shown;
} progress;

/* An lsbp_monitor, whose context is a zeroed `progress`. It draws on standard error. */
int progress_show(void *context, int64_t iteration, double epsilon, double residual, double target);

void progress_erase(const progress *bar);

#endif
