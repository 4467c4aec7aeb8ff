using CamPlace.Optimization;
using CamPlace.Optimization.Journals;

namespace CamPlace.Tests.Solving;

/// <summary>What every solver promises.</summary>
public class SolverContractTests
{
    private static readonly SolverOptions SmallBudget = new() { Budget = new(Views: 90), Seed = 3 };

    public static TheoryData<string> All => [.. Solvers.Names, .. Solvers.Ablations];

    public static TheoryData<string> Searching => [.. Solvers.Names.Except(["corners", "random"])];

    [Theory, MemberData(nameof(All))]
    public void Keeps_a_budget_of_views_and_renders_no_point_twice(string solver)
    {
        foreach (int views in new[] { 3, 4, 7, 100 })
        {
            var lamps = new Lamps(Lamps.Mixed());
            Summary summary = Run(solver, lamps, SmallBudget with { Budget = new(Views: views) });
            Assert.InRange(lamps.Observed.Count, 3, views);
            Assert.Equal(lamps.Observed.Count, summary.Views);
            Assert.Distinct(lamps.Observed);
        }
    }

    [Theory, MemberData(nameof(Searching))]
    public void Spends_a_budget_of_evaluations_exactly(string solver)
    {
        foreach (int evaluations in new[] { 1, 2, 45 })
        {
            var reported = new List<Evaluation>();
            Summary summary = Run(solver, new Lamps(Lamps.Mixed()), SmallBudget with { Budget = new(evaluations) }, reported.Add);
            Assert.Equal((evaluations, StopReason.MaxEvaluations), (summary.Evaluations, summary.StoppedBy));
            Assert.Equal(Enumerable.Range(1, evaluations), reported.Select(evaluation => evaluation.Number).Distinct());
        }
    }

    [Theory, MemberData(nameof(Searching))]
    public void Ends_on_a_budget_of_seconds_alone(string solver) =>
        Assert.Equal(
            StopReason.MaxSeconds,
            Run(solver, new Lamps(Lamps.Mixed()), SmallBudget with { Budget = new(Seconds: 0.02) }).StoppedBy
        );

    [Theory, MemberData(nameof(All))]
    public void Stays_within_the_bounds_and_returns_the_best_that_it_saw(string solver)
    {
        var lamps = new Lamps(Lamps.Mixed());
        Summary summary = Run(solver, lamps, SmallBudget);
        Assert.All(lamps.Observed, point => Assert.True(point.Values is [>= 0 and <= Math.Tau, >= 0 and <= 4]));
        Assert.Equal(lamps.Highest, summary.Score);
        Assert.Equal(lamps.Highest, lamps.ScoreOf(summary.Best));
        Assert.Equal(summary.Score, summary.Improvements[^1].Best);
    }

    [Theory, MemberData(nameof(Searching))]
    public void Improves_on_a_poor_start(string solver)
    {
        var lamps = new Lamps(Lamps.Mixed());
        Assert.True(
            Run(solver, lamps, SmallBudget with { Start = StartRule.Corners }).Score > Run("corners", lamps, SmallBudget).Score
        );
    }

    [Theory, MemberData(nameof(All))]
    public void Repeats_with_its_seed_on_any_number_of_threads(string solver)
    {
        SkipUnlessAvailable(solver);
        var summaries = new Summary[3];
        Parallel.For(0, summaries.Length, i =>
            summaries[i] = Run(
                solver,
                new Lamps(Lamps.Mixed()),
                i == 0
                    ? SmallBudget
                    : SmallBudget with { ParallelLoop = (count, body) => Parallel.For(0, count, j => body(count - 1 - j)) }
            )
        );
        Assert.All(summaries, summary => Assert.Equal(summaries[0].Best, summary.Best));
    }

    [Theory, MemberData(nameof(Searching))]
    public void Renders_nothing_more_once_cancelled_and_still_returns_every_block(string solver)
    {
        foreach (int batches in new[] { 0, 4 })
        {
            using var cancellation = new CancellationTokenSource();
            int seen = 0;
            var lamps = new Lamps(Lamps.Mixed()) { OnObserve = () => (++seen >= batches ? cancellation : null)?.Cancel() };
            Summary summary = Run(solver, lamps, SmallBudget with { Budget = new(Views: 100_000) }, null, cancellation.Token);
            Assert.Equal((StopReason.Interrupted, Math.Max(1, batches), 3), (summary.StoppedBy, seen, summary.Best.Count));
        }
    }

    [Theory, MemberData(nameof(Searching))]
    public void Ends_when_a_space_with_steps_is_exhausted(string solver)
    {
        // Angles 0, 2, 4, 6 and heights 0, 2, 4, for two kinds of lamp.
        var lamps = new Lamps(Lamps.Mixed(step: 2));
        Summary summary = Run(solver, lamps, SmallBudget with { Budget = new(Views: 1_000_000) });
        Assert.InRange(summary.Views, 3, 2 * 4 * 3);
        Assert.True(summary.StoppedBy is StopReason.Finished or StopReason.Delta0);
    }

    [Theory, MemberData(nameof(Searching))]
    public void Stops_at_its_target(string solver)
    {
        Summary summary = Run(
            solver,
            new Lamps(Lamps.Mixed()),
            SmallBudget with
            {
                Budget = new(Views: 5000),
                Start = StartRule.Corners,
                Target = 0.3,
            }
        );
        Assert.Equal(StopReason.Target, summary.StoppedBy);
        Assert.True(summary.Score >= 0.3);
    }

    [Theory, MemberData(nameof(All))]
    public void Works_with_a_cache_that_holds_next_to_nothing(string solver)
    {
        var lamps = new Lamps(Lamps.Mixed());
        Summary summary = Run(solver, lamps, SmallBudget with { CacheBytes = 1 });
        Assert.Equal(lamps.Highest, lamps.ScoreOf(summary.Best));
    }

    [Theory, MemberData(nameof(Searching))]
    public void Resumes_from_half_of_its_journal_to_the_same_end(string solver)
    {
        List<double[]> pages = [];
        using var journal = new Journal([]);
        journal.Grew += () => pages.Add(journal.TakePage());
        Summary whole = Run(solver, new Lamps(Lamps.Mixed()), SmallBudget with { Journal = journal });

        using var half = new Journal(pages.Take(pages.Count / 2));
        Summary resumed = Run(solver, new Lamps(Lamps.Mixed()), SmallBudget with { Journal = half });
        Assert.Equal(whole.Best, resumed.Best);
        Assert.Equal((whole.Evaluations, whole.Views), (resumed.Evaluations, resumed.Views));
    }

    [Theory, MemberData(nameof(Searching))]
    public void Passes_on_what_the_problem_throws(string solver)
    {
        int batches = 0;
        var lamps = new Lamps(Lamps.Mixed()) { OnObserve = () => _ = ++batches < 4 ? 0 : throw new IOException() };
        SkipUnlessAvailable(solver);
        Assert.Throws<IOException>(() => Run(solver, lamps, SmallBudget with { Budget = new(Views: 1000) }));
    }

    [Fact]
    public void A_budget_with_no_limit_or_too_few_views_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Run(Solvers.Default, new Lamps(Lamps.Mixed()), new() { Budget = new() }));
        Assert.Throws<ArgumentException>(() => Run(Solvers.Default, new Lamps(Lamps.Mixed()), new() { Budget = new(Views: 2) }));
    }

    private static void SkipUnlessAvailable(string solver) =>
        Needs.That(Solvers.Lacks(solver) is null, "NLopt (Debian: libnlopt0)");

    private static Summary Run(
        string solver,
        Lamps lamps,
        SolverOptions options,
        Action<Evaluation> progress = null,
        CancellationToken cancellation = default
    )
    {
        SkipUnlessAvailable(solver);
        return Solvers.Run(solver, lamps, options, progress, cancellation);
    }
}
