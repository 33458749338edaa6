/* The library is a good guest: it leaves its host's settings alone, and works on any thread. */
#define _GNU_SOURCE /* feenableexcept */
#include "support/cases.h"
#include "support/check.h"

#include <dirent.h>
#include <fenv.h>
#include <locale.h>
#include <omp.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

int openblas_get_num_threads(void);
void openblas_set_num_threads(int threads);

typedef enum { MULTIGRID, DECAY, UNSYMMETRIC, REDUCED, FORWARD, PATHS } path;
enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };
static const double DURATION = 0.05;

/* One solve, and what came of it. CUnit is for the main thread alone. */
typedef struct {
    const example *shared;
    path path;
    int threads;
    pthread_t caller;
    bool strayed;
    lsbp_status status;
    double start;
} visit;

static int note_thread(void *context, int64_t iteration, double epsilon, double residual,
                       double target)
{
    visit *const v = context;
    v->strayed |= !pthread_equal(pthread_self(), v->caller);
    return 0;
}

static int wind(void *context, double t, int64_t count, const double *points, double *values)
{
    for (int64_t i = 0; i < 2 * count; i++)
        values[i] = 1 + points[i];
    return note_thread(context, 0, 0, 0, 0);
}

/* Large enough that the solver wakes its threads. */
static example shared_example(void)
{
    const example e = example_in_box(2, 10, 1, 0, DURATION, true);
    give_formula(&e, lsbp_problem_set_final_data, 1, STEADY, two_bumps);
    give_formula(&e, lsbp_problem_set_initial_data, 1, STEADY, two_bumps);
    return e;
}

/* Makes a problem of its own, on the shared space. */
static lsbp_problem *windy_problem(visit *v)
{
    example e = *v->shared;
    lsbp_field *velocity = NULL;
    need(lsbp_problem_create(e.space, 0, DURATION, &e.problem));
    need(lsbp_field_create_function(2, STEADY, wind, v, NULL, &velocity));
    give(&e, lsbp_problem_set_advection, velocity);
    give_formula(&e, lsbp_problem_set_final_data, 1, STEADY, two_bumps);
    return e.problem;
}

static void *pay(void *context)
{
    visit *const v = context;
    v->caller = pthread_self();
    HANDLE(problem) *own = v->path == UNSYMMETRIC ? windy_problem(v) : NULL;
    HANDLE(solution) *u = NULL;
    example e = *v->shared;
    need(lsbp_solver_create(own ? own : e.problem, &e.solver));
    need(lsbp_solver_set_threads(e.solver, v->threads));
    need(lsbp_solver_set_monitor(e.solver, note_thread, v, NULL));
    use_grid(&e, 16, 1);
    if (v->path == MULTIGRID)
        use_pcg(&e, LSBP_INNER_MULTIGRID, LSBP_PRECOND_PLAIN);
    else if (v->path != REDUCED)
        use_pcg(&e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_DECAY);
    if (v->path != REDUCED)
        need(lsbp_solver_set_epsilon(e.solver, 0.5));
    v->status = (v->path == FORWARD ? lsbp_solver_solve_forward : lsbp_solver_solve)(e.solver, &u);
    lsbp_solver_destroy(&e.solver);
    if (v->status == LSBP_OK)
        v->status = lsbp_solution_evaluate(u, DURATION / 4, 1, (double[]){0.4, 0.45}, &v->start);
    return NULL;
}

static void plan(const example *e, int threads, visit visits[PATHS])
{
    for (path p = 0; p < PATHS; p++)
        visits[p] = (visit){.shared = e, .path = p, .threads = threads};
}

static void *pay_in_turn(void *visits)
{
    for (path p = 0; p < PATHS; p++)
        pay((visit *)visits + p);
    return NULL;
}

/* Each must have found what it finds alone, on one thread. */
static void check_results(const visit visits[PATHS])
{
    static visit alone[PATHS];
    if (!alone[0].threads) {
        plan(visits->shared, 1, alone);
        pay_in_turn(alone);
    }
    for (path p = 0; p < PATHS; p++) {
        CHECK(visits[p].status == LSBP_OK && !visits[p].strayed);
        CLOSE(visits[p].start, alone[p].start, 1e-8);
    }
}

/* A new thread has no OpenMP pool yet, and takes its floating-point mode with it when it ends. */
static void on_a_new_thread(void *(*work)(void *context), void *context)
{
    pthread_t thread;
    CU_ASSERT_FATAL(pthread_create(&thread, NULL, work, context) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
}

static int count_threads(void)
{
    int count = 0;
    DIR *const tasks = opendir("/proc/self/task");
    for (const struct dirent *task; tasks && (task = readdir(tasks));)
        count += task->d_name[0] != '.';
    return tasks && closedir(tasks) == 0 ? count : 0;
}

static void a_solver_takes_the_threads_that_it_is_given(void)
{
    if (count_threads() == 0 || omp_get_thread_limit() < 3) {
        skip_test("threads cannot be counted or started");
        return;
    }
    omp_set_num_threads(1);
    EXAMPLE e = shared_example();
    const int before = count_threads();
    for (int threads = 1; threads <= 3; threads += 2) {
        visit visits[PATHS];
        plan(&e, threads, visits);
        omp_set_num_threads(2);
        pay_in_turn(visits);
        BETWEEN(count_threads() - before, threads - 1, threads - 1);
        check_results(visits);
    }
}

static void ignore(int signal)
{
}

typedef struct {
    int threads, levels, dynamic, chunk, blas_threads;
    omp_sched_t schedule;
    locale_t locale;
    bool blocked[NSIG];
    void (*handlers[NSIG])(int signal);
} settings;

static settings read_settings(void)
{
    settings s = {.threads = omp_get_max_threads(),
                  .levels = omp_get_max_active_levels(),
                  .dynamic = omp_get_dynamic(),
                  .blas_threads = openblas_get_num_threads(),
                  .locale = uselocale((locale_t)0)};
    omp_get_schedule(&s.schedule, &s.chunk);
    sigset_t mask;
    CHECK(pthread_sigmask(SIG_BLOCK, NULL, &mask) == 0);
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action = {0};
        (void)sigaction(number, NULL, &action);
        s.handlers[number] = action.sa_handler;
        s.blocked[number] = sigismember(&mask, number) == 1;
    }
    return s;
}

static void check_settings(const settings *before)
{
    const settings now = read_settings();
    CHECK(now.threads == before->threads && now.levels == before->levels);
    CHECK(now.dynamic == before->dynamic);
    CHECK(now.schedule == before->schedule && now.chunk == before->chunk);
    CHECK(now.blas_threads == before->blas_threads);
    CHECK(now.locale == before->locale);
    for (int number = 1; number < NSIG; number++)
        CHECK(now.handlers[number] == before->handlers[number] &&
              now.blocked[number] == before->blocked[number]);
}

static void the_hosts_settings_stay(void)
{
    openblas_set_num_threads(2);
    omp_set_num_threads(3);
    omp_set_max_active_levels(2);
    omp_set_schedule(omp_sched_guided, 7);
    CHECK(signal(SIGTERM, ignore) != SIG_ERR);
    const bool has_locale = setlocale(LC_ALL, "C.UTF-8") != NULL;
    const settings before = read_settings();
    srandom(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the sequence must repeat
    const long drawn = random();
    srandom(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)

    EXAMPLE e = shared_example();
    visit visits[PATHS];
    plan(&e, 2, visits);
    pay_in_turn(visits);
    check_results(visits);
    check_settings(&before);
    CHECK(random() == drawn);
    CHECK(strcmp(setlocale(LC_ALL, NULL), has_locale ? "C.UTF-8" : "C") == 0);
    CHECK(signal(SIGTERM, SIG_DFL) == ignore);
}

typedef struct {
    example e;
    visit visits[PATHS];
    bool mode_stayed;
} strict_host;

/* Fortran programs often run like this. The host's own pool must keep its mode too. */
static void *pay_with_traps(void *context)
{
    strict_host *const host = context;
    (void)fesetround(FE_UPWARD);
    (void)feenableexcept(TRAPS);
    const int traps = fegetexcept();
    host->e = shared_example();
    plan(&host->e, 2, host->visits);
    pay_in_turn(host->visits);
    bool stayed = true;
#pragma omp parallel num_threads(2) reduction(&& : stayed)
    stayed = fegetround() == FE_UPWARD && fegetexcept() == traps;
    host->mode_stayed = stayed;
    return NULL;
}

static void the_floating_point_mode_stays_and_nothing_traps(void)
{
    strict_host host = {0};
    on_a_new_thread(pay_with_traps, &host);
    CHECK(host.mode_stayed);
    check_results(host.visits);
    example_clear(&host.e);
}

static void threads_of_the_host_solve_at_once(void)
{
    const settings before = read_settings();
    EXAMPLE e = shared_example();
    visit visits[2][PATHS];
    pthread_t threads[2][PATHS];
    for (int i = 0; i < 2; i++) {
        plan(&e, i + 1, visits[i]);
        for (path p = 0; p < PATHS; p++)
            CU_ASSERT_FATAL(pthread_create(&threads[i][p], NULL, pay, &visits[i][p]) == 0);
    }
    for (int i = 0; i < 2; i++) {
        for (path p = 0; p < PATHS; p++)
            CHECK(pthread_join(threads[i][p], NULL) == 0);
        check_results(visits[i]);
    }
    check_settings(&before);
}

static void a_parallel_region_may_solve_with_or_without_nesting(void)
{
    for (int levels = 1; levels <= 2; levels++) {
        omp_set_max_active_levels(levels);
        const settings before = read_settings();
        EXAMPLE e = shared_example();
        visit visits[PATHS];
        plan(&e, 2, visits);
#pragma omp parallel for num_threads(3)
        for (int p = 0; p < PATHS; p++)
            pay(&visits[p]);
        check_results(visits);
        check_settings(&before);
    }
}

static void *refine_nothing(void *message_is_its_own)
{
    lsbp_mesh *mesh = NULL;
    *(bool *)message_is_its_own = !*lsbp_last_error() &&
                                  lsbp_mesh_refine(NULL, 1, &mesh) == LSBP_ERROR_ARGUMENT &&
                                  strstr(lsbp_last_error(), "NULL");
    return NULL;
}

static void each_thread_has_its_own_message(void)
{
    lsbp_mesh *mesh = NULL;
    bool its_own = false;
    const lsbp_status status = lsbp_mesh_create_box(77, NULL, NULL, &mesh);
    on_a_new_thread(refine_nothing, &its_own);
    CHECK(its_own);
    FAILS(status, LSBP_ERROR_ARGUMENT, "77");
}

int main(void)
{
    const test_case tests[] = {TEST(a_solver_takes_the_threads_that_it_is_given),
                               TEST(the_hosts_settings_stay),
                               TEST(the_floating_point_mode_stays_and_nothing_traps),
                               TEST(threads_of_the_host_solve_at_once),
                               TEST(a_parallel_region_may_solve_with_or_without_nesting),
                               TEST(each_thread_has_its_own_message)};
    return RUN(tests);
}
