#include "solver/precond.h"

#include "core/guest.h"
#include "solver/system.h"

static lsbp_status hand_out(lsbp_system *system, precond_role role, lsbp_precond_kind kind,
                            lsbp_precond **precond)
{
    TRY(ALLOCATE(*precond, 1));
    **precond = (lsbp_precond){.role = role, .system = RETAIN(system), .kind = kind};
    return LSBP_OK;
}

lsbp_status lsbp_system_get_trial_precond(lsbp_system *system, lsbp_precond_kind kind,
                                          lsbp_precond **precond)
{
    CLEAR_OUTPUT(precond);
    REQUIRE_GIVEN(system);
    REQUIRE(kind == LSBP_PRECOND_PLAIN || kind == LSBP_PRECOND_DECAY, LSBP_ERROR_ARGUMENT,
            "the preconditioner's kind must be LSBP_PRECOND_PLAIN or _DECAY, but is %d", (int)kind);
    normal_system *const s = system->normal;
    GUEST(s->threads);
    TRY(normal_add_precond(s, system->problem, &system->discrete, kind));
    TRY(normal_tune(s, kind, s->end, s->epsilon));
    if (kind == LSBP_PRECOND_DECAY)
        decay_make_exact(s->decay);
    return hand_out(system, PRECOND_OF_TRIALS, kind, precond);
}

lsbp_status lsbp_system_get_test_precond(lsbp_system *system, lsbp_precond **precond)
{
    CLEAR_OUTPUT(precond);
    REQUIRE_GIVEN(system);
    return hand_out(system, PRECOND_OF_TESTS, LSBP_PRECOND_PLAIN, precond);
}

lsbp_status lsbp_precond_create_function(lsbp_precond_function function, void *context,
                                         lsbp_release release, lsbp_precond **precond)
{
    CLEAR_OUTPUT(precond);
    REQUIRE_GIVEN(function);
    TRY(hand_out(NULL, PRECOND_FUNCTION, LSBP_PRECOND_CUSTOM, precond));
    (*precond)->function = function;
    (*precond)->context = context;
    (*precond)->release = release;
    return LSBP_OK;
}

void lsbp_precond_destroy(lsbp_precond **precond)
{
    lsbp_precond *const p = precond ? TAKE(*precond) : NULL;
    if (!WAS_LAST(p))
        return;
    if (p->release)
        p->release(p->context);
    lsbp_system_destroy(&p->system);
    free(p);
}

static lsbp_status call_function(const lsbp_precond *p, int64_t count, const double *in,
                                 double *out)
{
    REQUIRE(count >= 0, LSBP_ERROR_ARGUMENT, "lsbp_precond_apply: count is %" PRId64, count);
    const int code = p->function(p->context, count, in, out);
    REQUIRE(code == 0, LSBP_ERROR_CALLBACK, "the preconditioner's callback returned %d", code);
    return require_finite("the preconditioner's result", count, out) == LSBP_OK
               ? LSBP_OK
               : LSBP_ERROR_CALLBACK;
}

lsbp_status lsbp_precond_apply(lsbp_precond *precond, int64_t count, const double *in, double *out)
{
    REQUIRE_GIVEN(precond);
    REQUIRE_GIVEN(in);
    REQUIRE_GIVEN(out);
    if (precond->role == PRECOND_FUNCTION)
        return call_function(precond, count, in, out);
    lsbp_system *const s = precond->system;
    const bool of_tests = precond->role == PRECOND_OF_TESTS;
    REQUIRE_LENGTH(count, of_tests ? lsbp_system_test_count(s) : lsbp_system_trial_count(s));
    GUEST(s->normal->threads);
    TRY(require_finite("the operand", count, in));
    if (of_tests)
        return kron_run(s->normal->b,
                        (kron_pass){.tests = in, .riesz = normal_riesz(s->normal), .tested = out});
    panels_from_array(system_layout(s), in, s->in);
    TRY(normal_precondition(s->normal, precond->kind, s->in, s->out));
    panels_to_array(system_layout(s), s->out, out);
    return LSBP_OK;
}
