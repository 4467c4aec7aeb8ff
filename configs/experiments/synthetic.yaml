# The paper's synthetic experiment (section IV-B). See docs/paper.md.
#   camplace synthetic --config configs/experiments/synthetic.yaml
functions: [ridge, steps]
dimensions: [2, 3, 4, 5]
runs: 20                    # each from a random point of [4, 9) in every variable
beta_cycle: [0.98, 0.6, 0.75, 0.2, 0.01]
delta0: 5
max_evaluations: 2000
# Without this key, the NLopt solvers are left out where the library is missing.
# solvers: [rbf-bca, rbf-bca-parallel, rbf-bca-asymmetric, rbf, nelder-mead, mma, slsqp, sbplx, isres]
