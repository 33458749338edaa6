/* B, Bᵀ and S as public handles. */
#include "core/guest.h"
#include "solver/system.h"

struct lsbp_operator {
    lsbp_system *system;
    lsbp_operator_kind kind;
};

lsbp_status lsbp_system_get_operator(lsbp_system *system, lsbp_operator_kind kind,
                                     lsbp_operator **op)
{
    CLEAR_OUTPUT(op);
    REQUIRE_GIVEN(system);
    REQUIRE((unsigned)kind <= LSBP_OPERATOR_S, LSBP_ERROR_ARGUMENT,
            "the operator's kind must be LSBP_OPERATOR_B, _B_TRANSPOSED or _S, but is %d",
            (int)kind);
    TRY(ALLOCATE(*op, 1));
    **op = (lsbp_operator){RETAIN(system), kind};
    return LSBP_OK;
}

void lsbp_operator_destroy(lsbp_operator **op)
{
    if (!op || !*op)
        return;
    lsbp_system_destroy(&(*op)->system);
    free(TAKE(*op));
}

lsbp_status lsbp_operator_apply(lsbp_operator *op, int64_t in_count, const double *in,
                                int64_t out_count, double *out)
{
    REQUIRE_GIVEN(op);
    REQUIRE_GIVEN(in);
    REQUIRE_GIVEN(out);
    lsbp_system *const s = op->system;
    const int64_t trials = lsbp_system_trial_count(s);
    const int64_t tests = lsbp_system_test_count(s);
    REQUIRE_LENGTH(in_count, op->kind == LSBP_OPERATOR_B_TRANSPOSED ? tests : trials);
    REQUIRE_LENGTH(out_count, op->kind == LSBP_OPERATOR_B ? tests : trials);
    GUEST(s->normal->threads);
    TRY(require_finite("the operand", in_count, in));

    if (op->kind == LSBP_OPERATOR_B_TRANSPOSED) {
        TRY(kron_run(s->normal->b, (kron_pass){.tests = in, .result = s->out}));
    } else {
        panels_from_array(system_layout(s), in, s->in);
        if (op->kind == LSBP_OPERATOR_B)
            return kron_run(s->normal->b, (kron_pass){.trial = s->in, .tested = out});
        TRY(normal_apply(s->normal, s->in, s->out));
    }
    panels_to_array(system_layout(s), s->out, out);
    return LSBP_OK;
}
