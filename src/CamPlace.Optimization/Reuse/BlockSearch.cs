using CamPlace.Optimization.Studies;
using CamPlace.Optimization.Surrogates;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// Algorithm 2 around the best sample of one partial fusion. The search space is a few random moves, and Δ is the largest
/// gap among them. More moves do not help: the objective has too many kinks for the surrogate's exact maximum to matter.
/// </summary>
internal sealed class BlockSearch
{
    private const int Candidates = 8;
    private const int RetriesOnConflict = 8;

    /// <summary>At the full βΔ, a large β would leave the surrogate no candidates to choose among.</summary>
    private const double ExclusionShare = 0.8;

    /// <summary>
    /// Each score's shortfall from the best is raised to this power, so that a few very poor views do not distort the
    /// surrogate near the best.
    /// </summary>
    private const double Compression = 0.75;

    private readonly Study study;
    private readonly PartialFusion fusion;
    private readonly NearestSampleIndex index;
    private readonly SolverFeatures features;
    private readonly Random random;
    private readonly BlockPoint centre;
    private readonly Surrogate.Section? surrogate;
    private readonly List<double[]> taken;

    public BlockSearch(
        Study study,
        PartialFusion fusion,
        NearestSampleIndex index,
        Scored[] known,
        SolverFeatures features,
        Random random
    )
    {
        this.study = study;
        this.fusion = fusion;
        this.index = index;
        this.features = features;
        this.random = random;
        Scored best = known.MaxBy(trial => trial.Score);
        centre = best.Sample.Point;
        taken = [.. known.Select(trial => trial.Sample.Values)];
        if (!features.HasFlag(SolverFeatures.Surrogate))
            return;
        var fitted = new Surrogate(index.Basis, known.Length);
        foreach ((Sample sample, double score) in known)
        {
            // A penalized score says little about the views around it.
            if (sample == best.Sample || study.Penalty.ConflictsAdded(sample, fusion.OtherBodies) == 0)
                fitted.Add(sample.Values, -Math.Pow(best.Score - score, Compression));
        }
        surrogate = fitted.Within(Subspace.Whole(index.Basis.Domain, centre.Values));
    }

    /// <summary>The next point to render. Later calls treat it as a sample, with its own exclusion area.</summary>
    public BlockPoint Next(double step, double beta)
    {
        IBlockSpace space = centre.Space;
        double[][] moves = new double[Candidates][];
        double[] gaps = new double[Candidates];
        for (int i = 0; i < Candidates; i++)
        {
            moves[i] = space.Nudge(centre.Values, step, random);
            gaps[i] = Gap(moves[i]);
        }

        double radius = features.HasFlag(SolverFeatures.Exclusion) ? ExclusionShare * beta * gaps.Max() : 0;
        double[] chosen = space.Snap(
            moves.Where((_, i) => gaps[i] > radius).MaxBy(move => surrogate?.At(move) ?? 0) ?? centre.Values
        );

        // Beside another block, many moves run into it, and are not worth a view.
        for (int retry = 0; retry < RetriesOnConflict && HasConflict(chosen); retry++)
            chosen = space.Snap(space.Nudge(centre.Values, step, random));

        // In a space with steps, a short move snaps back to a known point.
        for (double wider = Math.Max(2 * step, 0.05); wider < 4 && IsKnown(chosen); wider *= 1.5)
            chosen = space.Snap(space.Nudge(centre.Values, wider, random));
        taken.Add(chosen);
        return new(space, chosen);
    }

    private bool HasConflict(double[] point) =>
        study.Penalty.ConflictsAdded(new BlockPoint(centre.Space, point), fusion.OtherBodies) > 0;

    private bool IsKnown(double[] point) => Gap(point) == 0 || study.IsCached(new BlockPoint(centre.Space, point));

    private double Gap(double[] point)
    {
        double gap = double.PositiveInfinity;
        foreach (double[] other in taken)
            gap = double.MinNative(gap, index.Distance(point, other));
        return gap;
    }
}
