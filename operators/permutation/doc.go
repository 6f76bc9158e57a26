// Package permutation has operators for genomes that hold each of 0 to n-1
// once. They know nothing of any problem.
//
// They are the operators of Kabengele Mpunga, "Multi-Agent Genetic Algorithm
// for One Criteria Network Routing Optimization", and of Gen, Lin and Cheng,
// "Priority-based Genetic Algorithm for Bicriteria Network Optimization
// Problem", and the classic ones for tours. Each takes O(n) time for each genome
// that it returns, but for [ZhongOccupation], which sorts.
package permutation
