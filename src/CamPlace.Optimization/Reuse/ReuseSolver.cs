using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// RBF-BCA that keeps the views, and not only the scores. As f = g(σ₁, …, σ_M), each view ever rendered is a free and
/// exact sample of every block's subspace. So the global step recombines views, and only the block step renders.
/// </summary>
internal sealed class ReuseSolver
{
    // Shares of the budget at which the survey ends at the latest, and at which the search settles on one constellation.
    private const double SurveyEnd = 0.35,
        KicksEnd = 0.85;

    private const int SurveyViewsPerBlock = 60;
    private const int FrugalViewsPerBlock = 280;
    private const int FirstClimbs = 5;
    private const int SweepsPerClimb = 6;
    private const int ConstellationsKept = 8,
        Parents = 4;

    private readonly Study study;
    private readonly Parts parts;
    private readonly Archive archive;
    private readonly BlockAscent ascent;
    private readonly Recombination recombination;

    public ReuseSolver(Study study, Parts parts)
    {
        (this.study, this.parts, archive) = (study, parts, new(study));
        (ascent, recombination) = (new(study, archive, parts), new(study, archive));
    }

    /// <summary>
    /// The views that a sweep renders for each block. Seeing each view before choosing the next gets most from a small budget.
    /// Later, and with many blocks, several share the cost of preparing an opening.
    /// </summary>
    private int ViewsPerBlock =>
        Math.Clamp(study.Domain.Blocks.Count / 24, 1, 4) * (ascent.ViewsPerBlock < FrugalViewsPerBlock ? 1 : 3);

    public StopReason Solve()
    {
        archive.Add(study.Start.Samples);
        Survey();
        var climb = new Climb(parts.HasFlag(Parts.Reuse) ? recombination.Assemble() : study.Best);
        for (int i = 0; i < FirstClimbs; i++)
            Ascend(climb, "block");

        List<Constellation> peaks = [climb.At];
        while (study.Progress < KicksEnd && parts.HasFlag(Parts.Kicks | Parts.Reuse))
            Explore(peaks);

        for (climb = new(study.Best, study.Best); ;)
            Ascend(climb, "polish");
    }

    /// <summary>Renders likely views all over each space. Of a few draws, it takes the one farthest from what is known.</summary>
    private void Survey()
    {
        study.Phase = new("prior");
        IReadOnlyList<IBlockSpace> blocks = study.Domain.Blocks;
        int atOnce = Math.Max(1, 8 / blocks.Count);
        for (int drawn = 0; drawn < SurveyViewsPerBlock && study.Progress < SurveyEnd; drawn += atOnce)
        {
            var points = new BlockPoint[atOnce * blocks.Count];
            int[] seeds = Array.ConvertAll(points, _ => study.Random.Next());
            study.Spread(points.Length, i => points[i] = Draw(blocks[i % blocks.Count], new(seeds[i])));
            archive.Add(study.Evaluate([.. points.Chunk(blocks.Count)]).SelectMany(constellation => constellation.Samples));
        }
        study.Phase = new("swap");
    }

    private BlockPoint Draw(IBlockSpace space, Random random)
    {
        const double FarEnough = 0.4;
        Atlas atlas = archive[space];
        Domain domain = atlas.Basis.Domain;
        return Enumerable
            .Range(0, parts.HasFlag(Parts.Exclusion) ? 3 : 1)
            .Select(_ => (parts.HasFlag(Parts.Prior) ? domain.Prior(random) : domain.Snap(domain.Uniform(random)))[0])
            .MaxBy(point =>
                atlas.Nearest(point.Values, 1).Sum(near => Math.Min(FarEnough, atlas.Distance(near.Values, point.Values)))
            );
    }

    /// <summary>Climbs from a kick of one of the best constellations, which are kept unlike each other and in order.</summary>
    private void Explore(List<Constellation> peaks)
    {
        Constellation parent = peaks[(int)(Math.Pow(study.Random.NextDouble(), 2) * Math.Min(peaks.Count, Parents))];
        study.Phase = study.Phase with { Name = "kick" };
        var climb = new Climb(recombination.Kick(parent, peaks), parent);
        for (bool goOn = true; goOn && climb.Sweeps < 3 * SweepsPerClimb;)
            goOn = Ascend(climb, "block", rival: peaks[0].Score) && climb.At.Score < peaks[0].Score;

        Constellation[] alike = [.. peaks.Where(peak => recombination.AreAlike(peak, climb.At))];
        Constellation[] ranked =
        [
            .. peaks
                .Except(alike)
                .Append(alike.Append(climb.At).MaxBy(peak => peak.Score)!)
                .OrderByDescending(peak => peak.Score),
        ];
        peaks.Clear();
        peaks.AddRange(ranked.Take(ConstellationsKept));
    }

    /// <summary>
    /// Some sweeps and then swaps. It gives up, and returns false, once its pace shows that it will not catch a rival.
    /// </summary>
    private bool Ascend(Climb climb, string phase, double rival = double.NegativeInfinity)
    {
        const double SweepsOfHope = 4;
        study.Phase = new(phase, Delta: archive.LargestGap());
        if (study.Options.Delta0 > 0 && study.Phase.Delta <= study.Options.Delta0)
            throw new RunEndedException(StopReason.Delta0);

        bool hopeful = true;
        for (int sweep = 0; sweep < SweepsPerClimb && hopeful; sweep++)
        {
            ascent.Sweep(climb, ViewsPerBlock);
            hopeful = climb.Sweeps < 2 || climb.At.Score + SweepsOfHope * climb.Pace >= rival;
        }
        foreach (Sample sample in climb.At.Samples)
            archive.Promote(sample);
        study.Phase = study.Phase with { Name = "swap" };
        if (parts.HasFlag(Parts.Reuse))
            climb.MoveTo(recombination.Swap(climb.At), archive);

        // Most proposals are repeats only in a space with steps that is all but exhausted.
        if (ascent.Repeats >= SurveyViewsPerBlock * study.Domain.Blocks.Count)
            throw new RunEndedException(StopReason.Finished);
        return hopeful;
    }
}
