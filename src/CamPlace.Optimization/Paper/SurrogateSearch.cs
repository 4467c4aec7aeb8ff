using CamPlace.Optimization.Studies;
using CamPlace.Optimization.Surrogates;

namespace CamPlace.Optimization.Paper;

/// <summary>
/// Algorithms 1 and 2 of Hänel and Schönlieb (2021): one surrogate of the whole objective, and the search on it.
/// </summary>
internal sealed class SurrogateSearch
{
    /// <summary>Those of six interchangeable blocks. With more, a sample gets only its copy nearest to the best.</summary>
    private const int MostPermutations = 720;

    // These bound the time of a search. A full surrogate starts afresh from half of the samples.
    private const int MostSamples = 400;
    private const int MostCentres = 80_000;

    private const int AscentSteps = 20;

    /// <summary>Lower than the default: proposals are costly and far apart, so a few idle ones show exhaustion.</summary>
    private const int MostIdleProposals = 100;

    private readonly Study study;
    private readonly Symmetry symmetry;
    private readonly Symmetry? nearestCopies;
    private readonly SurrogateBasis basis;
    private readonly int capacity;
    private readonly List<(double[] Point, double Score)> samples = [];
    private Surrogate surrogate;

    public SurrogateSearch(Study study, bool useSymmetry)
    {
        this.study = study;
        study.MostIdleProposals = MostIdleProposals;
        var full = Symmetry.Of(study.Domain);
        symmetry = useSymmetry && full.Order <= MostPermutations ? full : Symmetry.None(study.Domain);
        nearestCopies = useSymmetry && symmetry != full ? full : null;
        basis = new(symmetry);
        capacity = Math.Min(MostSamples, MostCentres / basis.PermutationCount);
        surrogate = new(basis, capacity);
        AddSample(study.Start);
    }

    private double[] Best => Domain.Vector(study.Best.Samples);

    /// <summary>
    /// The n other vertices of the starting simplex. Each moves one more variable of the best point so far, which costs one
    /// view and wastes nothing when the simplex is half of the budget.
    /// </summary>
    public void UpdateSimplex()
    {
        study.Phase = new("simplex");
        foreach ((int i, Variable variable) in study.Domain.Variables.Index())
        {
            double[] vertex = Best;
            double step = Math.Min(0.3 * variable.Scale, variable.Width / 2) * (2 * study.Random.Next(2) - 1);
            vertex[i] += variable.Periodic || variable.Confine(vertex[i] + step) == vertex[i] + step ? step : -step;
            Update(vertex);
        }
    }

    /// <summary>Algorithm 1.</summary>
    public Constellation Update(double[] point) => Update(Enumerable.Repeat(point, 1))[0];

    /// <summary>Algorithm 1 for points that can be evaluated in parallel.</summary>
    public Constellation[] Update(IEnumerable<double[]> points)
    {
        Constellation[] scored = study.Evaluate([.. points.Select(study.Domain.Snap)]);
        Array.ForEach(scored, AddSample);
        return scored;
    }

    /// <summary>Δ over the whole domain.</summary>
    public double LargestGap() => Areas(Subspace.Whole(study.Domain, Best)).Gaps(study.Random)[0].Gap;

    public double[] WholeDomain(double beta) => Search("global", Subspace.Whole(study.Domain, Best), beta);

    public double[] Block(Constellation through, int block, double beta) =>
        Search("block", Subspace.OfBlock(study.Domain, Domain.Vector(through.Samples), block), beta);

    /// <summary>Algorithm 2, by projected gradient ascent from several starts.</summary>
    private double[] Search(string phase, Subspace subspace, double beta)
    {
        study.EndIfInterrupted();
        ExclusionAreas areas = Areas(subspace);
        (double[] Point, double Gap)[] gaps = areas.Gaps(study.Random);
        double delta = gaps[0].Gap;
        double radius = beta * delta;
        study.Phase = new(phase, beta, delta);

        Surrogate.Section section = surrogate.Within(subspace);
        double[] beside = subspace.At((i, variable) => variable.Nudge(subspace.Anchor[i], 1e-3, study.Random));
        double[]?[] starts =
        [
            gaps.Where(gap => gap.Gap >= radius).Take(12).MaxBy(gap => section.At(gap.Point)).Point,
            gaps[0].Point,
            areas.PushOut(beside, radius),
        ];
        var maxima = new (double[] Point, double Value)[starts.Length];
        study.ParallelFor(starts.Length, s =>
            maxima[s] =
                starts[s] is { } start && (s == 0 || start != starts[0])
                    ? Ascend(section, start, subspace, areas, radius)
                    : ([], double.NegativeInfinity)
        );
        return maxima.MaxBy(maximum => maximum.Value).Point;
    }

    private (double[] Point, double Value) Ascend(
        Surrogate.Section section,
        double[] point,
        Subspace subspace,
        ExclusionAreas areas,
        double radius
    )
    {
        Variable[] variables = study.Domain.Variables;
        double[] gradient = new double[point.Length];
        double[] nextGradient = new double[point.Length];
        double value = section.At(point, gradient);
        double stride = 0.1;
        for (int step = 0; step < AscentSteps; step++)
        {
            double length = Math.Sqrt(gradient.Select((slope, i) => Math.Pow(slope * variables[i].Scale, 2)).Sum());
            if (!(length > 0))
                break;
            double[] moved = subspace.At(
                (i, variable) => point[i] + stride * gradient[i] * variable.Scale * variable.Scale / length
            );
            if (areas.PushOut(moved, radius) is { } next && section.At(next, nextGradient) is var nextValue && nextValue > value)
            {
                point = next;
                value = nextValue;
                (gradient, nextGradient) = (nextGradient, gradient);
                stride *= 1.5;
            }
            else
            {
                stride *= 0.4;
            }
        }
        return (point, value);
    }

    private ExclusionAreas Areas(Subspace subspace) => new(symmetry, subspace, samples.Select(sample => sample.Point));

    private void AddSample(Constellation constellation)
    {
        double[] point = Domain.Vector(constellation.Samples);
        AddSample(point, constellation.Score);
        if (nearestCopies?.NearestCopy(point, Best) is { } copy && !copy.SequenceEqual(point))
            AddSample(copy, constellation.Score);
    }

    private void AddSample(double[] point, double score)
    {
        if (surrogate.IsFull)
        {
            // Keep the best samples, for accuracy near the optimum, and some random ones for the rest of the domain.
            surrogate = new(basis, capacity);
            (double[] Point, double Score)[] ranked = [.. samples.OrderByDescending(sample => sample.Score)];
            study.Random.Shuffle(ranked.AsSpan(capacity / 4));
            foreach ((double[] kept, double keptScore) in ranked.Take(capacity / 2))
                surrogate.Add(kept, keptScore);
        }
        samples.Add((point, score));
        surrogate.Add(point, score);
    }
}
