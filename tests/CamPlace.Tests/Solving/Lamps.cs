using CamPlace.Optimization;

namespace CamPlace.Tests.Solving;

/// <summary>
/// Lamps that light the points of a cylinder's side: a coverage problem that is cheap to score and records its calls.
/// </summary>
internal sealed class Lamps(params IBlockSpace[] blocks) : IBlockProblem
{
    public IReadOnlyList<IBlockSpace> Blocks => blocks;

    public List<BlockPoint> Observed { get; } = [];

    /// <summary>The highest score that it gave for a whole constellation.</summary>
    public double Highest { get; private set; } = double.NegativeInfinity;

    public Action OnObserve { get; init; }

    public Lamps DraftProblem { get; init; }

    public bool IsDraftRough { get; init; }

    bool IBlockProblem.HasRoughDraft => IsDraftRough;

    /// <summary>A factor on the radius of every lamp.</summary>
    public double Reach { get; init; } = 1;

    /// <summary>Two lamps of one kind and one of another.</summary>
    public static IBlockSpace[] Mixed(double step = 0)
    {
        var small = new LampSpace(1.1, step);
        return [small, new LampSpace(1.5, step), small];
    }

    public IBlockProblem Draft() => DraftProblem;

    public IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points)
    {
        Observed.AddRange(points);
        OnObserve?.Invoke();
        return [.. points.Select(Light)];
    }

    public double Fuse(IReadOnlyList<IView> views)
    {
        Assert.All(views, view => Assert.Same(this, ((Lit)view).Owner));
        double score = Share(views);
        Highest = views.Count == blocks.Length ? Math.Max(Highest, score) : Highest;
        return score;
    }

    public IVacancy Given(IReadOnlyList<IView> others) => new PartialFusion(others);

    public double[] Scores(Trial[] trials) =>
        [.. trials.Select(trial => Fuse([.. ((PartialFusion)trial.Vacancy).Others, trial.View]))];

    public double ScoreOf(IEnumerable<double[]> values) => Share(blocks.Zip(values, (space, block) => Light(new(space, block))));

    private static double Share(IEnumerable<IView> views) =>
        (double)UInt128.PopCount(views.Aggregate(UInt128.Zero, (lit, view) => lit | ((Lit)view).Points)) / 128;

    private Lit Light(BlockPoint lamp)
    {
        UInt128 lit = 0;
        for (int i = 0; i < 128; i++)
        {
            double around = Math.IEEERemainder(i % 16 * Math.Tau / 16 - lamp.Values[0], Math.Tau);
            double along = i / 16 * 4.0 / 7 - lamp.Values[1];
            lit |= double.Hypot(around, along) <= Reach * ((LampSpace)lamp.Space).Radius ? UInt128.One << i : 0;
        }
        return new(lit, this);
    }

    private sealed record Lit(UInt128 Points, Lamps Owner) : IView
    {
        public long Bytes => 16;
    }

    private sealed record PartialFusion(IReadOnlyList<IView> Others) : IVacancy;
}

/// <param name="step">Values are multiples of this, unless it is zero.</param>
internal sealed class LampSpace(double radius, double step = 0) : IBlockSpace
{
    public double Radius => radius;

    public IReadOnlyList<Variable> Variables { get; } = [new(0, Math.Tau, Periodic: true) { Scale = 2 }, new(0, 4) { Scale = 2 }];

    public double[] Snap(ReadOnlySpan<double> values) =>
        [
            .. values
                .ToArray()
                .Zip(Variables, (value, variable) =>
                    step == 0 ? variable.Confine(value) : Math.Round(variable.Confine(value) / step) * step
                ),
        ];

    public double[] SamplePrior(Random random) => Snap([random.NextDouble() * Math.Tau, random.NextDouble() * 4]);

    public IReadOnlyList<double[]> Corners(int count) => [.. Enumerable.Range(0, count).Select(i => Snap([i, 0]))];
}
