using CamPlace.Optimization.Studies;
using CamPlace.Optimization.Surrogates;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// Algorithm 2 around the best sample of one opening. The search space is a handful of random moves, and Δ is the
/// largest gap among them. More of them bring nothing: the objective has too many kinks for the surrogate's exact maximum.
/// </summary>
internal sealed class BlockSearch
{
    private const int Candidates = 8;

    /// <summary>At the full βΔ, a large β would leave the surrogate no candidates to choose among.</summary>
    private const double ExclusionShare = 0.8;

    /// <summary>
    /// Scores are drawn in by this power, so that a few very poor views do not bend the surrogate near the best.
    /// </summary>
    private const double Compression = 0.75;

    private readonly Study study;
    private readonly Atlas atlas;
    private readonly Parts parts;
    private readonly Random random;
    private readonly BlockPoint centre;
    private readonly Surrogate.Section? surrogate;
    private readonly List<double[]> taken;

    public BlockSearch(Study study, Atlas atlas, Scored[] known, Parts parts, Random random)
    {
        (this.study, this.atlas, this.parts, this.random) = (study, atlas, parts, random);
        Scored best = known.MaxBy(trial => trial.Score);
        (centre, taken) = (best.Sample.Point, [.. known.Select(trial => trial.Sample.Values)]);
        if (!parts.HasFlag(Parts.Surrogate))
            return;
        var fitted = new Surrogate(atlas.Basis, known.Length);
        foreach ((Sample sample, double score) in known)
            fitted.Add(sample.Values, -Math.Pow(best.Score - score, Compression));
        surrogate = fitted.Within(Subspace.Whole(atlas.Basis.Domain, centre.Values));
    }

    /// <summary>The next point to render. It excludes an area for the calls that follow.</summary>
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

        double radius = parts.HasFlag(Parts.Exclusion) ? ExclusionShare * beta * gaps.Max() : 0;
        double[] chosen = space.Snap(
            moves.Where((_, i) => gaps[i] > radius).MaxBy(move => surrogate?.At(move) ?? 0) ?? centre.Values
        );

        // In a space with steps, a short move snaps back to a known point.
        for (double wider = Math.Max(2 * step, 0.05); wider < 4 && IsKnown(chosen); wider *= 1.5)
            chosen = space.Snap(space.Nudge(centre.Values, wider, random));
        taken.Add(chosen);
        return new(space, chosen);
    }

    private bool IsKnown(double[] point) => Gap(point) == 0 || study.Knows(new(centre.Space, point));

    private double Gap(double[] point)
    {
        double gap = double.PositiveInfinity;
        foreach (double[] other in taken)
            gap = double.MinNative(gap, atlas.Distance(point, other));
        return gap;
    }
}
