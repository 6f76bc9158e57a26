//go:build pagmo

// Runs one of pagmo's algorithms on a function in Go, again and again, until that function says that it is done.
#include <cstdint>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/de1220.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

extern "C" bool goEvaluate(uintptr_t function, double *x, unsigned dimensions, double *value);

namespace {

struct done {};

struct go_problem {
    uintptr_t function = 0;
    unsigned dimensions = 1;
    double low = 0, high = 1;

    pagmo::vector_double fitness(const pagmo::vector_double &x) const {
        double value;
        if (goEvaluate(function, const_cast<double *>(x.data()), dimensions, &value)) {
            throw done{};
        }
        return {value};
    }

    std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {pagmo::vector_double(dimensions, low), pagmo::vector_double(dimensions, high)};
    }
};

pagmo::algorithm make(int algorithm, unsigned seed) {
    // The default tolerances of 1e-6 would end an attempt before the finest targets.
    const unsigned generations = 1000000;
    const double tolerance = 1e-11;
    switch (algorithm) {
    case 0:
        return pagmo::algorithm{pagmo::sade(generations, 2, 1, tolerance, tolerance, false, seed)};
    case 1:
        return pagmo::algorithm{pagmo::de1220(generations, pagmo::de1220_statics<void>::allowed_variants, 1, tolerance, tolerance, false, seed)};
    case 4:
        return pagmo::algorithm{pagmo::cmaes(generations, -1, -1, -1, -1, 0.2, tolerance, tolerance, false, false, seed)};
    }
    return pagmo::algorithm{pagmo::cmaes(generations, -1, -1, -1, -1, 0.5, tolerance, tolerance, false, true, seed)};
}

} // namespace

extern "C" void pagmo_minimise(int algorithm, unsigned individuals, uintptr_t function, unsigned dimensions, double low, double high, unsigned seed) {
    const pagmo::problem problem{go_problem{function, dimensions, low, high}};
    try {
        for (seed *= 1000;; seed += 2) {
            make(algorithm, seed).evolve(pagmo::population(problem, individuals, seed + 1));
            individuals *= algorithm >= 3 ? 2 : 1;
        }
    } catch (const done &) {
    }
}
