// Runs pagmo's simple GA on Rastrigin's function, and prints the seconds and the evaluations.
// It can use several cores only as islands, among which the individuals are then shared.
//
// Usage: pagmo_ga GENERATIONS ISLANDS
#include <chrono>
#include <iostream>
#include <string>

#include <pagmo/algorithms/sga.hpp>
#include <pagmo/archipelago.hpp>
#include <pagmo/islands/thread_island.hpp>
#include <pagmo/problems/rastrigin.hpp>

int main(int, char **argv) {
    const unsigned genes = 100, individuals = 1024;
    const unsigned generations = std::stoul(argv[1]), islands = std::stoul(argv[2]);
    const auto began = std::chrono::steady_clock::now();

    // A mutation rate of 1 in 100 draws one gene anew, on average.
    const pagmo::sga ga(generations, 0.9, 1, 1.0 / genes, 1, 2, "single", "uniform", "tournament", 1);
    pagmo::archipelago all(islands, pagmo::thread_island{}, ga, pagmo::rastrigin(genes), individuals / islands, 1u);
    all.evolve();
    all.wait_check();

    unsigned long long evaluations = 0;
    for (const auto &island : all) {
        evaluations += island.get_population().get_problem().get_fevals();
    }
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() << ' ' << evaluations << '\n';
}
