// backpar in C++11: handles in std::unique_ptr, failures as exceptions, and lambdas as fields.
#include <backpar.h>

#include <cmath>
#include <functional>
#include <iostream>
#include <memory>
#include <stdexcept>

namespace
{

template <class T, void (*destroy)(T **)> struct Deleter {
    void operator()(T *handle) const
    {
        destroy(&handle);
    }
};
template <class T, void (*destroy)(T **)> using Handle = std::unique_ptr<T, Deleter<T, destroy>>;

using Mesh = Handle<lsbp_mesh, lsbp_mesh_destroy>;
using Space = Handle<lsbp_space, lsbp_space_destroy>;
using Field = Handle<lsbp_field, lsbp_field_destroy>;
using Problem = Handle<lsbp_problem, lsbp_problem_destroy>;
using Solver = Handle<lsbp_solver, lsbp_solver_destroy>;
using Solution = Handle<lsbp_solution, lsbp_solution_destroy>;

void check(lsbp_status status)
{
    if (status != LSBP_OK)
        throw std::runtime_error(lsbp_last_error());
}

// Owns the handle before it looks at the status: a solve that was cut short hands one out too.
template <class Owner, class Call, class... Arguments> Owner make(Call call, Arguments... arguments)
{
    typename Owner::pointer handle = nullptr;
    const lsbp_status status = call(arguments..., &handle);
    Owner owner(handle);
    check(status);
    return owner;
}

using Formula = std::function<double(double t, double x, double y)>;

// No exception may pass through the library, so one becomes a failed callback.
int evaluate(void *formula, double t, int64_t count, const double *points, double *values)
{
    try {
        for (int64_t i = 0; i < count; i++)
            values[i] = (*static_cast<Formula *>(formula))(t, points[2 * i], points[2 * i + 1]);
        return 0;
    } catch (...) {
        return 1;
    }
}

Field make_field(const Formula &formula)
{
    std::unique_ptr<Formula> copy(new Formula(formula));
    const lsbp_release release = [](void *context) { delete static_cast<Formula *>(context); };
    auto field =
        make<Field>(lsbp_field_create_function, 1, LSBP_VARIES_IN_SPACE | LSBP_VARIES_IN_TIME,
                    evaluate, copy.get(), release);
    static_cast<void>(copy.release()); // NOLINT(bugprone-unused-return-value): the field owns it
    return field;
}

double recover()
{
    const double pi = std::acos(-1.0), duration = 0.05;
    const auto exact = make_field([pi](double t, double x, double y) {
        return 20 + std::exp(-2 * pi * pi * t) * std::cos(pi * x) * std::cos(pi * y);
    });

    const auto box = make<Mesh>(lsbp_mesh_create_box, 2, nullptr, nullptr);
    const auto mesh = make<Mesh>(lsbp_mesh_refine, box.get(), 8);
    const auto space = make<Space>(lsbp_space_create, mesh.get(), 2);
    const auto problem = make<Problem>(lsbp_problem_create, space.get(), 0.0, duration);
    check(lsbp_problem_set_final_data(problem.get(), exact.get()));
    const auto solver = make<Solver>(lsbp_solver_create, problem.get());
    const auto solution = make<Solution>(lsbp_solver_solve, solver.get());

    double error = 0;
    check(lsbp_solution_error_at(solution.get(), exact.get(), 0, &error));
    return error;
}

} // namespace

int main()
{
    try {
        const double error = recover();
        std::cout << "The L2 error at the start is " << error << '\n';
        return error < 0.01 ? 0 : 1;
    } catch (const std::exception &failure) {
        std::cerr << failure.what() << '\n';
        return 1;
    }
}
