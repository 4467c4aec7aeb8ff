using CamPlace.Optimization;
using CamPlace.Optimization.Experiments;

namespace CamPlace.Tests.Solving;

public class SyntheticTests
{
    [Fact]
    public void The_test_functions_have_the_values_of_their_formulas()
    {
        Assert.Equal(-(3 + 1 + 6) - 2 * (4 + 3 + 7), new TestProblem(TestFunction.Ridge, 3).Value([1, -3, 4]));
        Assert.Equal(-(9 + 0), new TestProblem(TestFunction.Steps, 2).Value([1.2, -2.4]));
    }

    [Theory, InlineData("rbf-bca"), InlineData("rbf-bca-parallel"), InlineData("rbf-bca-reuse")]
    public void Plain_block_ascent_is_stuck_on_the_ridge_where_exclusion_areas_escape(string solver)
    {
        var ridge = new TestProblem(TestFunction.Ridge, 2);
        double[] x = [8, 6];
        for (int step = 0; step < 10; step++)
            x[step % 2] = Enumerable
                .Range(-1000, 2001)
                .Select(i => i / 100.0)
                .MaxBy(value => ridge.Value([value, x[1 - step % 2]]));
        Assert.Equal([6, 6], x);
        Assert.Equal(-16, ridge.Value(x));

        Summary escaped = Solvers.Run(
            solver,
            ridge,
            new()
            {
                Budget = new(150),
                StartAt =
                [
                    [6],
                    [6],
                ],
            }
        );
        Assert.InRange(escaped.Score, -1, 0);
    }

    [Theory, InlineData("rbf-bca"), InlineData("rbf"), InlineData("rbf-bca-reuse")]
    public void A_run_ends_once_the_largest_gap_has_fallen_to_delta0(string solver)
    {
        int Spent(double delta0)
        {
            Summary summary = Solvers.Run(solver, new Lamps(new LampSpace(1)), new() { Budget = new(100_000), Delta0 = delta0 });
            Assert.Equal(StopReason.Delta0, summary.StoppedBy);
            return summary.Evaluations;
        }
        Assert.True(Spent(0.35) > Spent(2));
    }

    [Theory, InlineData("cma-es")]
    [InlineData("nelder-mead"), InlineData("sbplx"), InlineData("mma"), InlineData("slsqp"), InlineData("isres")]
    public void A_baseline_climbs_from_the_corners_to_the_top_step_or_the_one_below(string solver)
    {
        Needs.That(Solvers.Lacks(solver) is null, "NLopt (Debian: libnlopt0)");
        Assert.InRange(
            Solvers.Run(solver, new TestProblem(TestFunction.Steps, 3), new() { Budget = new(4000), Target = -1 }).Score,
            -1,
            0
        );
    }

    [Fact]
    public void Cma_es_learns_the_direction_of_a_ridge_that_no_variable_follows() =>
        Assert.InRange(
            Solvers.Run("cma-es", new TestProblem(TestFunction.Ridge, 5), new() { Budget = new(3000) }).Score,
            -0.05,
            0
        );

    [Fact]
    public void Only_the_parallel_form_has_fewer_sequential_evaluations_than_evaluations()
    {
        SyntheticRun Run(string solver) => SyntheticRun.Of(TestFunction.Ridge, 3, solver, new() { Budget = new(60) }, default);
        Assert.Equal((60, 60), (Run("rbf-bca").Evaluations, Run("rbf-bca").SequentialEvaluations));
        Assert.InRange(Run("rbf-bca-parallel").SequentialEvaluations, 60 / 3, 45);
    }
}
